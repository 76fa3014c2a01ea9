import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Command, Option } from 'commander';
import { dataDictionary, type DictionaryOptions } from '../dictionary/index.js';
import { loadModules, type LoadOptions, createTsconfigOption } from './load-module.js';

interface DocsOptions extends LoadOptions, DictionaryOptions {
  readonly out?: string;
}

export function addDocsCommand(program: Command): void {
  program
    .command('docs')
    .description('write the data dictionary, as Markdown or as one HTML page')
    .argument('<modules...>', 'TypeScript or JavaScript files that export domains or models')
    .option('-o, --out <file>', 'write to this file, and not to stdout')
    .addOption(
      new Option('--format <format>', '(default: html for a file that ends in .html, else markdown)').choices(
        ['markdown', 'html'],
      ),
    )
    .option('--title <text>', 'the heading (default: "Data dictionary")')
    .option('--locale <tag>', 'the locale of examples, defaults and labels (default: en)')
    .addOption(createTsconfigOption())
    .action(async (paths: readonly string[], options: DocsOptions) => {
      const { out, title, locale } = options;
      const format = options.format ?? (/\.html?$/i.test(out ?? '') ? 'html' : 'markdown');
      const text = dataDictionary(await loadModules(paths, options), { format, title, locale });
      if (out === undefined) return void process.stdout.write(text);
      mkdirSync(dirname(out), { recursive: true });
      writeFileSync(out, text);
      process.stderr.write(`Wrote ${out}.\n`);
    });
}
