// Compiles examples against the library's source, with the options of an ordinary strict project.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { type Block, withClaims } from './blocks.js';

const { paths } = JSON.parse(readFileSync('tsconfig.json', 'utf8')).compilerOptions as {
  paths: Record<string, [string]>;
};
const entries = Object.fromEntries(Object.entries(paths).map(([name, [file]]) => [name, [resolve(file)]]));

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2023,
  // The default adds the DOM, which is large, and which no example uses.
  lib: ['lib.es2023.d.ts'],
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  types: ['node'],
  paths: entries,
};

/** The compiler's errors in the blocks, each with its place. All the blocks share one program. */
export function findCompileErrors(blocks: readonly Block[]): string[] {
  const files = new Map(blocks.map((block, index) => [resolve(`example-${index}.ts`), block]));
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (file) => files.get(resolve(file))?.code ?? ts.sys.readFile(file);
  // Module resolution asks about the same paths many times.
  host.directoryExists = memoize((path) => ts.sys.directoryExists(path));
  host.fileExists = memoize((path) => ts.sys.fileExists(path));
  // Doc comments are much of the text of the libraries' declarations, and they don't affect types.
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  const program = ts.createProgram([...files.keys()], OPTIONS, host);
  return [...files].flatMap(([file, { place }]) => {
    const source = program.getSourceFile(file)!;
    const found = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    return found.map(({ messageText }) => `${place}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
  });
}

function memoize(test: (path: string) => boolean): (path: string) => boolean {
  const answers = new Map<string, boolean>();
  return (path) => answers.get(path) ?? answers.set(path, test(path)).get(path)!;
}

/** The block as a JavaScript module that asserts its results, and imports the library's source. */
export function toModule(block: Block): string {
  const { outputText } = ts.transpileModule(withClaims(block), { compilerOptions: OPTIONS });
  return outputText.replace(/'(domain-values[^']*)'/g, (_quoted, name: string) =>
    JSON.stringify(entries[name]![0]),
  );
}
