// What the entry points export, and every declaration that can be reached from them.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import ts from 'typescript';

const compilerOptions = { module: 'nodenext', strict: true, skipLibCheck: true, types: [] };

export interface Declarations {
  /** For each entry point, the names of all that it exports. */
  readonly names: ReadonlyMap<string, readonly string[]>;
  readonly exported: string;
  /** Those that have no name that a user can import. */
  readonly reachable: string;
}

/** Reads the package at `folder`. `files` has the declaration file of each entry point, from there. */
export function declarationsOf(folder: string, files: ReadonlyMap<string, string>): Declarations {
  const found = exportsOf(folder, files);
  // API Extractor takes one entry point. A report for each would repeat the kernel's types in all of them.
  const lines = found
    .filter((one) => one === found.find(({ name, symbol }) => name === one.name && symbol === one.symbol))
    .map(({ entry, file, name, symbol }) => {
      const clashes = found.some((other) => other.name === name && other.symbol !== symbol);
      const alias = clashes ? `${name}_${basename(entry).replaceAll('-', '_')}` : name;
      return `export { ${name} as ${alias} } from '${file.replace(/\.d\.ts$/, '.js')}';`;
    });
  const all = join(folder, 'all.d.ts');
  writeFileSync(all, lines.join('\n'));

  const blocks = extract(folder, all).split('\n\n');
  const isExported = (block: string): boolean => /^export /m.test(block);
  return {
    names: new Map(
      [...files.keys()].map((entry) => [
        entry,
        found
          .filter((one) => one.entry === entry)
          .map(({ name }) => name)
          .sort(),
      ]),
    ),
    exported: blocks.filter((block) => isExported(block) || block.startsWith('import ')).join('\n\n'),
    reachable: blocks.filter((block) => !isExported(block) && !block.startsWith('import ')).join('\n\n'),
  };
}

function exportsOf(folder: string, files: ReadonlyMap<string, string>) {
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, folder);
  const program = ts.createProgram(
    [...files.values()].map((file) => join(folder, file)),
    options,
  );
  const checker = program.getTypeChecker();
  return [...files].flatMap(([entry, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(folder, file))!)!)
      .map((exported) => {
        const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
        return { entry, file, name: exported.name, symbol };
      }),
  );
}

function extract(folder: string, file: string): string {
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: file,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [file] } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFolder: folder,
        reportTempFolder: join(folder, 'temp'),
        reportFileName: 'all',
      },
    },
  });
  const errors: string[] = [];
  const { succeeded } = Extractor.invoke(config, {
    localBuild: true,
    messageCallback(message) {
      if ((message.logLevel as string) === 'error') errors.push(message.text);
      message.handled = true;
    },
  });
  if (!succeeded) throw new Error(errors.join('\n'));
  // Its notes on what has a doc comment are no part of the API.
  return /```ts\n(.*)```/s
    .exec(readFileSync(join(folder, 'all.api.md'), 'utf8'))![1]!
    .replace(/^ *\/\/(?!.*@deprecated).*\n/gm, '')
    .trim();
}
