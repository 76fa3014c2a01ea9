// Builds the package into dist/. "Packaging" in docs/architecture.md explains the result.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, relative, resolve, sep } from 'node:path';
import process from 'node:process';
import ts from 'typescript';

const dist = resolve('dist');

/** These folders declare the value types. They have one set of declarations, so a Money is the same type everywhere. */
const SHARED_TYPES = /^src\/(domain|values|model|storage)\//;

/** Only Node runs the command, so it needs no CommonJS copy. */
const ESM_ONLY = /^src\/tools\/cli\//;

function write(path, text) {
  mkdirSync(dirname(join(dist, path)), { recursive: true });
  writeFileSync(join(dist, path), text);
}

function toCommonJs(code) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  // `import.meta.url` is only ever passed to `createRequire`, which takes a path too.
  return ts.transpileModule(code.replaceAll('import.meta.url', '__filename'), { compilerOptions }).outputText;
}

function reExportFromCommonJs(path) {
  return `export * from '${posix.relative(posix.dirname(path), `cjs/${path.replace(/\.d\.ts$/, '.js')}`)}';\n`;
}

function writeBothFormats(file, text) {
  const path = relative(dist, file).replaceAll(sep, '/');
  const isDeclaration = path.endsWith('.d.ts');
  write(path, isDeclaration && SHARED_TYPES.test(path) ? reExportFromCommonJs(path) : text);
  if (!ESM_ONLY.test(path)) write(`cjs/${path}`, isDeclaration ? text : toCommonJs(text));
}

const config = ts.getParsedCommandLineOfConfigFile('tsconfig.build.json', {}, ts.sys);
const program = ts.createProgram(config.fileNames, config.options);
rmSync(dist, { recursive: true, force: true });
const problems = [
  ...config.errors,
  ...ts.getPreEmitDiagnostics(program),
  ...program.emit(undefined, writeBothFormats).diagnostics,
];
write('cjs/package.json', '{ "type": "commonjs" }\n');

if (problems.length > 0) {
  process.stderr.write(ts.formatDiagnostics(problems, ts.createCompilerHost(config.options)));
  process.exitCode = 1;
}
