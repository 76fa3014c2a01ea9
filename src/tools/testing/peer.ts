/**
 * Loads an optional peer dependency. Returns `undefined` if the project has not installed it. The package is resolved
 * from the working directory and from the running script, because a test runner that compiles to CommonJS cannot read
 * `import.meta`.
 */
export function loadOptionalPeer(name: string): unknown {
  if (typeof process === 'undefined') return undefined;
  const { createRequire } = process.getBuiltinModule('node:module');
  for (const from of [`${process.cwd()}/`, process.argv[1] ?? '']) {
    let file: string;
    try {
      file = createRequire(from).resolve(name);
    } catch {
      continue;
    }
    return createRequire(from)(file);
  }
  return undefined;
}
