import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { findBreaks } from './breaks.js';

const section = (heading: string, language: string, text: string) =>
  `## ${heading}\n\n\`\`\`${language}\n${text}\n\`\`\`\n\n`;

/** A report of some declarations. `A` and `f` are exported, and any other that says so. */
function reportOf(code: string): string {
  const marked = code.replace(
    /(?<!export |abstract )\b(?:abstract )?(?:class|interface|type|function) [Af]\b/g,
    'export $&',
  );
  const names = [...marked.matchAll(/export (?:abstract )?(class|function|\w+) (\w+)/g)].map(
    ([, kind, name]) => (kind === 'class' || kind === 'function' ? name! : `type ${name!}`),
  );
  return section('domain-values', 'text', names.join('\n')) + section('Exported declarations', 'ts', marked);
}

describe('declarations', () => {
  it.each([
    ['class A {}', 'class A {} export class B {}'],
    ['class A { a(): void }', 'class A { a(): void; b(): void; static c: 1 }'],
    ['class A { a: 1; b: 2 }', 'class A { /** Two. */ b: 2; a: 1 }'],
    ['class A { get a(): 1 }', 'class A { readonly a: 1 }'],
    ['class A { a(): 1 }', 'class B<T> { a(): T } class A extends B<1> {}'],
    ['class A<T> { a: T }', 'class A<U, V = 1> { a: U }'],
    ['function f(a: 1): 1', 'function f(a: 2): 2; function f(a: 1): 1'],
    ['function f(a: 1): 1', 'function f(b?: 1, c?: 2, ...d: 3[]): 1'],
    ['function f(a: 1): 1', 'function f(a: 1 | 2): 1'],
    ["function f(a: 'b'): 1", 'function f(a: string): 1'],
    ['function f(a: { b: 1 }): { c: 1 }', 'function f(a: { b?: 1; d?: 2 }): { c: 1; e: 2 }'],
    ['function f(a: (b: 1) => 1): 1', 'function f(a: (b: 1, c: 2) => 1 | 2): 1'],
    ['function f(a: 1): a is 1', 'function f(b: 1): b is 1'],
    ['function f<T extends 1>(a: T): T', 'function f<U extends 1 | 2>(a: U): U'],
    ['function f(a: B): 1; class B {}', 'function f(a: C): 1; class B {} type C = B | 2'],
    [
      'function f(a: B): 1; type B = { b: 1 }',
      'function f(a: B & C): 1; type B = { b: 1 }; type C = { c?: 1 }',
    ],
    ['interface A { a?: 1 }', 'interface A { a?: 1 | undefined; b?: 2 }'],
    ['interface A {}', "interface A extends Pick<B, 'b'> {} interface B { b?: 1 }"],
    ["type A = 'a' | 'b'", "type A = 'c' | 'b' | 'a'"],
    ['type A = { a: 1 } | { b: 1 }', 'type A = { b: 1; c?: 1 } | { a: 1 }'],
    ["type A = Pick<B, 'a'>", "type A = Pick<B, 'a' | 'b'>"],
    ['type A = B[]; type B = 1 | B[]', 'type A = C[]; type C = 1 | C[]'],
    ['type A = B; type B = 1', 'type A = B_2; type B = 2; type B_2 = 1'],
    ['type A = N.B; namespace N { export { B } } type B = 1', 'type A = B; type B = 1'],
    [
      'type A = (typeof L)[number]; const L: readonly [1]',
      'type A = (typeof L)[number]; const L: readonly [2, 1]',
    ],
    ['type A<T> = { [K in keyof T]: T[K] }', 'type A<U> = { [P in keyof U]: U[P] }'],
    ["import { B } from 'b'; type A = B", "import { B as B_2 } from 'b'; type A = B_2"],
  ])('may change from `%s` to `%s`', (before, after) => {
    expect(findBreaks(reportOf(before), reportOf(after))).toEqual([]);
  });

  it.each([
    [
      'class A {} export class B {}',
      'class A {} class B {}',
      'run-time export B from domain-values was removed',
    ],
    ['type A = 1; export type B = 1', 'type A = 1', 'type export B from domain-values was removed'],
    ['class A { a(): 1 }', 'class A {}', 'A.a was removed'],
    ['class A { static a: 1 }', 'class A { a: 1 }', 'A.a (static) was removed'],
    ['class A { a: 1 }', 'class A { readonly a: 1 }', 'A.a is now readonly'],
    ['class A { a: 1 }', 'class A { protected a: 1 }', 'A.a is now protected'],
    ['class A { a: 1 }', 'class A { a?: 1 }', 'A.a may now be missing'],
    ['class A {}', 'class A { private constructor() }', 'A.constructor is now private'],
    ['class A {}', 'class A { constructor(a: 1) }', 'A.constructor(a) is new and required'],
    ['class A {}', 'abstract class A {}', 'A changed from class to abstract class'],
    ['abstract class A {}', 'abstract class A { abstract a(): 1 }', 'A.a is new and required'],
    ['class A extends B {} class B { b: 1 }', 'class A extends B {} class B {}', 'B.b was removed'],
    ['class A extends B {} class B { b: 1 }', 'class A {} class B { b: 1 }', 'A.b was removed'],
    ['class A extends B {} export class B {}', 'class A {} export class B {}', 'A no longer extends B'],
    ['class A extends Error {}', 'class A {}', 'A no longer extends Error'],
    ['class A<T> {}', 'class A<T, U> {}', 'A<U> is new and required'],
    ['class A<T = 1> {}', 'class A<T = 2> {}', 'A<T> lost its default, 1'],
    ['function f(): 1; function f(a: 2): 2', 'function f(): 1', 'f lost the overload function f(a: 2): 2'],
    ['function f(a: 1): 1', 'function f(): 1', 'f(a) was removed'],
    ['function f(a?: 1): 1', 'function f(a: 1): 1', 'f(a) is now required'],
    ['function f(): 1', 'function f(a: 1): 1', 'f(a) is new and required'],
    ['function f(): 1', 'function f(this: 1): 1', 'f(this) changed from unknown to 1'],
    ['function f(a: 1 | 2): 1', 'function f(a: 1): 1', 'f(a) no longer includes 2'],
    ['function f(): 1', 'function f(): 1 | null', 'f() changed from 1 to 1 | null'],
    ['function f(a: { b?: 1 }): 1', 'function f(a: { b: 1 }): 1', 'f(a).b is now required'],
    ['function f(a: (b: 1) => 1): 1', 'function f(a: (b: 1 | 2) => 1): 1', 'f(a)(b) changed from 1 to 1 | 2'],
    ['function f<T extends 1 | 2>(): T', 'function f<T extends 1>(): T', 'f<T> no longer includes 2'],
    ['function f<T, U>(): T', 'function f<T, U>(): U', 'f() changed from T to U'],
    ['function f(a: B): 1; interface B { b?: 1 }', 'function f(a: B): 1; interface B {}', 'B.b was removed'],
    ['interface A {}', 'interface A { a: 1 }', 'A.a is new and required'],
    ['interface A { a: 1 }', 'interface A { a: 2 }', 'A.a changed from 1 to 2'],
    ['interface A { a: 1 }', 'interface A { a: 1 | null }', 'A.a may now be missing'],
    ["type A = 'a' | 'b'", "type A = 'a' | 'c'", "A no longer includes 'b'"],
    ['type A = B; type B = 1', 'type A = C; type C = 2', 'A changed from B to C'],
    ['type A = B', 'type A = B & { a: 1 }', 'A changed from B to B & { a: 1; }'],
    ['type A = Omit<B, 1>', 'type A = Omit<B, 1 | 2>', 'A changed from Omit<B, 1> to Omit<B, 1 | 2>'],
    [
      'type A = (typeof L)[0]; const L: readonly [1, 2]',
      'type A = (typeof L)[0]; const L: readonly [1]',
      'L no longer includes 2',
    ],
    ["import { B } from 'b'; type A = B", "import { C } from 'b'; type A = C", 'A changed from B to C'],
  ])('may not change from `%s` to `%s`', (before, after, change) => {
    expect(findBreaks(reportOf(before), reportOf(after))).toEqual([change]);
  });

  it('are rejected if the comparison does not know their kind', () => {
    expect(() => findBreaks(reportOf('enum E {}'), '')).toThrow('unknown declaration');
  });
});

describe('a command', () => {
  const help = (text: string) =>
    section('The command', 'text', `Usage: tool ${text.replace(': -', '\n\nOptions:\n  -')}`);

  it.each([
    ['sql: --a  one', 'sql: --b  two\n  -a, --a  the first', []],
    ['sql <files...>: --a <name>', 'sql [options] <modules...>: --a <text>', []],
    ['sql: --a <x>  (choices: "b")', 'sql: --a <x>  (choices: "c",\n      "b")', []],
    ['sql: --a  one\n  --b  two', 'sql: --b  not --a', ['flag --a of tool sql was removed']],
    ['sql: -a, --all', 'sql: --all', ['flag -a of tool sql was removed']],
    ['sql: --a', 'sql: --a <name>', ['flag --a of tool sql was removed']],
    [
      'sql: --a <x>  (choices: "b", "c")',
      'sql: --a <x>  (choices: "b")',
      ['choice "c" for --a of tool sql was removed'],
    ],
    [
      'sql: --a <x>  (default: b)',
      'sql: --a <x>  (default: c)',
      ['default b for --a of tool sql was removed'],
    ],
    ['sql <files...>', 'sql <file>', ['argument 1 <value...> of tool sql was removed']],
    ['sql', 'sql <file>', ['command tool sql with 0 required argument(s) was removed']],
  ])('that changes from %j to %j breaks %j', (before, after, breaks) => {
    expect(findBreaks(help(before), help(after))).toEqual(breaks);
  });
});

describe('the real report', () => {
  const report = readFileSync('test/package/api/report.md', 'utf8');

  it.each([
    ['### domain-values/phone\n', '### domain-values/tel\n', 'entry point domain-values/phone was removed'],
    ['\nMoneyBag\n', '\ntype MoneyBag\n', 'run-time export MoneyBag from domain-values was removed'],
    ['\nunit_mismatch\n', '\n', 'error code unit_mismatch was removed'],
    ['\nduplicate_model\n', '\n', 'finding code duplicate_model was removed'],
    ['--if-not-exists', '--if-missing', 'flag --if-not-exists of domain-values sql was removed'],
    ['readonly trim?: boolean;', '', 'TextOptions.trim was removed'],
    ['"halfEven", ', '', 'MODES no longer includes "halfEven"'],
    ['readonly gross: "144";', '', 'UNITS.count.gross was removed'],
    ['isEndOfMonth(): boolean;', '', 'CalendarDate.isEndOfMonth was removed'],
  ])('is broken by changing %j to %j', (from, to, change) => {
    expect(findBreaks(report, report.replace(from, to))).toContain(change);
  });

  it.each([
    ['Kin<', 'Related<'],
    ['Text_2', 'Text_3'],
    ['interface TextOptions {', 'interface TextOptions { readonly added?: true;'],
    ["type Form = 'text'", "type Form = 'added' | 'text'"],
    ['type TextRule = ', "type TextRule = { readonly kind: 'added' } | "],
    ['"halfEven", ', '"halfEven", "added", '],
  ])('is not broken by changing %j to %j', (from, to) => {
    expect(report).toContain(from);
    expect(findBreaks(report, report.replaceAll(from, to))).toEqual([]);
  });

  it('is rejected if it has a section that the comparison does not know', () => {
    expect(() => findBreaks(report, report + section('Events', 'text', 'a'))).toThrow(
      'unknown section, "Events"',
    );
  });
});
