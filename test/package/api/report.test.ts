// Any change to the public API fails here. If it is meant, `npm run api` rewrites the report.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { allPeers, entries, manifest, node, project } from '../project.js';
import { codesInSource } from './codes.js';
import { declarationsOf } from './declarations.js';

const fenced = (language: string, text: string): string => `\`\`\`${language}\n${text.trim()}\n\`\`\``;

function entryPoint(folder: string, entry: string, names: readonly string[]): string {
  // Only the loaded module tells a class from the type of one.
  const keys = node(folder, '-p', `Object.keys(require('${entry}')).join()`).trim().split(',');
  // Node adds this key when it requires an ES module that has a default export.
  const values = keys.filter((key) => key !== '__esModule');
  const lines = [...values, ...names.filter((name) => !values.includes(name)).map((name) => `type ${name}`)];
  return `### ${entry}\n\n${fenced('text', lines.join('\n'))}`;
}

function command(folder: string, bin: string): string {
  // In the checkout, the command would hand over to the checkout's own build, which may be old or missing.
  const help = (...words: string[]): string => node(folder, bin, ...words, '--help');
  const subcommands = [...help().matchAll(/^ {2}(\S+) \[options\]/gm)].map((match) => match[1]!);
  return [help(), ...subcommands.map((name) => help(name))].map((text) => fenced('text', text)).join('\n\n');
}

it('has the public API that the report states', async () => {
  const folder = project('api', allPeers);
  const installed = join(folder, 'node_modules/domain-values');
  const files = entries.map((entry): [string, string] => [
    entry,
    manifest.exports[entry.replace('domain-values', '.')].types.default,
  ]);
  // API Extractor does not follow imports within node_modules.
  const copy = join(folder, 'copy');
  cpSync(installed, copy, { recursive: true });
  const { names, exported, reachable } = declarationsOf(copy, new Map(files));
  expect(exported).toContain('export class Money<');
  const { errors, findings } = codesInSource();
  const report = [
    '# The public API',
    '`npm run api` writes this file from the packed package, and a test fails when the two differ.',
    '## Entry points',
    ...[...names].map(([entry, list]) => entryPoint(folder, entry, list)),
    '## Exported declarations',
    'A suffix such as `_2` or `_typeorm` only tells two declarations of one name apart.',
    fenced('ts', exported),
    '## Declarations that are reachable, but not exported',
    fenced('ts', reachable),
    '## Error codes',
    'Besides these, the `kind` of each `Rule` is a code, in snake case, and so are `min_items` and `max_items`.',
    fenced('text', errors.join('\n')),
    '## Codes of findings',
    fenced('text', findings.join('\n')),
    '## The command',
    command(folder, join(installed, manifest.bin['domain-values'])),
  ];
  await expect(`${report.join('\n\n')}\n`, 'If this is meant, run `npm run api`').toMatchFileSnapshot(
    'report.md',
  );
});
