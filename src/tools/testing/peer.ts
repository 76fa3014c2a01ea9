/**
 * An optional peer, loaded when it is first needed, or `undefined` if the project lacks it. It is sought from the
 * project and from the running script, since a test runner that compiles to CommonJS can't read `import.meta`.
 */
export function optionalPeer(name: string): unknown {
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
