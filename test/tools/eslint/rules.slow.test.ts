import { resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import plugin from 'domain-values/eslint';
import { Linter, type Rule } from 'eslint';
import ts from 'typescript';
import tseslint from 'typescript-eslint';
import { describe, expect, it } from 'vitest';
import type { Cases } from './cases.js';
import { coercion, condition, currencies, mask, sort } from './conversion-cases.js';
import { comparison, lookup } from './identity-cases.js';
import * as shop from './shop.js';

const TABLES: Record<string, Cases> = {
  'no-coercion': coercion,
  'no-default-sort': sort,
  'no-identity-comparison': comparison,
  'no-identity-lookup': lookup,
  'no-masked-string': mask,
  'no-mixed-currencies': currencies,
  'no-yes-no-condition': condition,
};

// Each piece of code is a file of one program, and exists only in memory.
const HEAD = `import { ${Object.keys(shop).join(', ')} } from './shop.js';\n`;
const pieces = Object.values(TABLES).flatMap(({ valid, invalid }) => [
  ...valid,
  ...invalid.flatMap(({ code, fixed, suggests = [] }) => [code, ...(fixed ? [fixed] : []), ...suggests]),
]);
const pathOf = (name: string) => resolve('test/tools/eslint', name).replaceAll('\\', '/');
const fileOf = (code: string) => pathOf(`case-${pieces.indexOf(code)}.ts`);
const files = new Map(pieces.map((code) => [fileOf(code), HEAD + code]));
files.set(
  pathOf('published.d.ts'),
  `import type { Child, DerivedDomain, Secret } from 'domain-values';
  declare const Published_base: DerivedDomain<typeof Secret, Child<Secret, 'Published'>>;
  export declare class Published extends Published_base {}`,
);

const options: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.esnext.d.ts'],
  module: ts.ModuleKind.Preserve,
  types: [],
  paths: {
    'domain-values': [resolve('src/index.ts')],
    'domain-values/crypto': [resolve('src/values/text/crypto/index.ts')],
  },
};
const host = ts.createCompilerHost(options, true);
host.fileExists = (file) => files.has(file) || ts.sys.fileExists(file);
host.readFile = (file) => files.get(file) ?? ts.sys.readFile(file);
const program = ts.createProgram([...files.keys()], options, host);

const linter = new Linter();
const lint = (code: string, programs = [program]) =>
  linter.verify(
    HEAD + code,
    [
      plugin.configs.recommended,
      { languageOptions: { parser: tseslint.parser, parserOptions: { programs } } },
    ],
    fileOf(code),
  );

function apply(code: string, fixes: Rule.Fix[]): string {
  return fixes
    .toSorted((a, b) => b.range[0] - a.range[0])
    .reduce((whole, { range, text }) => whole.slice(0, range[0]) + text + whole.slice(range[1]), HEAD + code)
    .slice(HEAD.length);
}

function expectRight(code: string): void {
  const source = program.getSourceFile(fileOf(code));
  const errors = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
  expect(lint(code)).toEqual([]);
}

const run = (code: string): unknown =>
  runInNewContext(ts.transpile(code, { target: ts.ScriptTarget.ES2022 }), { ...shop });

it('has a table for every rule', () => {
  expect(Object.keys(TABLES)).toEqual(Object.keys(plugin.rules));
});

describe.each(Object.entries(TABLES))('%s', (rule, { valid, invalid }) => {
  it.each(valid)('accepts %s', (code) => expectRight(code));

  it.each(invalid.map((each) => [each.code, each] as const))('reports %s', async (code, expected) => {
    const { says = '', fixed, suggests = [], gives, count = 1 } = expected;
    const messages = lint(code);
    expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(count).fill(`domain-values/${rule}`));
    expect(messages[0]!.message).toContain(says);
    expect(
      apply(
        code,
        messages.flatMap(({ fix }) => fix ?? []),
      ),
    ).toBe(fixed ?? code);
    expect(
      messages.flatMap(({ suggestions = [] }) => suggestions.map(({ fix }) => apply(code, [fix]))),
    ).toEqual(suggests);
    const results = fixed ? [fixed] : suggests;
    results.forEach(expectRight);
    if (results[0] !== undefined) expect(await run(results[0])).toEqual(gives);
  });
});

it('only suggests without strictNullChecks, where any value may be null', () => {
  const loose = Object.assign(Object.create(program) as ts.Program, {
    getCompilerOptions: () => ({ ...options, strictNullChecks: false }),
  });
  const [message] = lint('ann === ann2', [loose]);
  expect([message!.fix, message!.suggestions?.[0]?.desc]).toEqual([undefined, 'Write `ann.equals(ann2)`.']);
});
