/**
 * The version of a package that this one would import, for peers that do not export their version. It is `undefined`
 * where no package.json can be read, as in a bundle or a browser.
 */
export function installedVersion(name: string): string | undefined {
  try {
    // An import of these modules would break a browser bundle.
    const { createRequire } = process.getBuiltinModule('node:module');
    const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
    // `require` cannot be used to read the file: a package's `exports` may hide it.
    const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
    const file = folders.map((folder) => `${folder}/${name}/package.json`).find(existsSync);
    return file && (JSON.parse(readFileSync(file, 'utf8')) as { version: string }).version;
  } catch {
    return undefined;
  }
}

/** Loads a CommonJS file of a package that this one would import. It returns `undefined` in a bundle or a browser. */
export function requireInNode(path: string): unknown {
  try {
    return process.getBuiltinModule('node:module').createRequire(import.meta.url)(path) as unknown;
  } catch {
    return undefined;
  }
}
