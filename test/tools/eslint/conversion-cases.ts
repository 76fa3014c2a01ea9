import { type Cases, fix, report, suggest } from './cases.js';

export const condition: Cases = {
  valid: [
    'if (no.value && !maybeNo?.value) {}',
    'if (maybeAnn && !nobody) {}',
    'if (maybeNo !== undefined) {}',
    'maybeNo ?? yes',
    'maybeNo && maybeNo.value',
    'if (!maybeNo || maybeNo.value) {}',
    'maybeNo ? maybeNo.value : true',
    '(flag?: YesNo) => { if (!flag) return 0; return flag.value; }',
    'const kept = ann.value && yes',
    'users.map((each) => each.active)',
    'users.filter(() => { const inner = () => { return no; }; return inner().value; })',
    '<T>(a: T, b: any, c: unknown, d: YesNo | string) => !a || !b || !c || !d',
  ],
  invalid: [
    fix('if (no) 1; else 2;', 'if (no.value) 1; else 2;', 2),
    fix('Member.of(false) ? 1 : 2', 'Member.of(false).value ? 1 : 2', 2),
    fix('!no', '!no.value', true),
    fix('!!(no)', '!!(no.value)', false),
    fix('no && "shown"', 'no.value && "shown"', false),
    fix('if (yes && no) 1; else 2;', 'if (yes.value && no.value) 1; else 2;', 2, 2),
    fix(
      'if (no || yes.not() || Member.of(false)) 1; else 2;',
      'if (no.value || yes.not().value || Member.of(false).value) 1; else 2;',
      2,
      3,
    ),
    fix('while (no) {} 1', 'while (no.value) {} 1', 1),
    fix('do {} while (no); 1', 'do {} while (no.value); 1', 1),
    fix('for (; no; ) {} 1', 'for (; no.value; ) {} 1', 1),
    fix('Boolean(no)', 'Boolean(no.value)', false),
    fix(
      '(async () => !(await Promise.resolve(no)))()',
      '(async () => !((await Promise.resolve(no)).value))()',
      true,
    ),
    fix('users.filter((u) => u.active).length', 'users.filter((u) => u.active.value).length', 1),
    fix(
      'users.every(function (u) { return u.active; })',
      'users.every(function (u) { return u.active.value; })',
      false,
    ),
    fix('users.every((u) => u.active || false)', 'users.every((u) => u.active.value || false)', false),
    fix(
      'function ok(a: unknown): asserts a {} ok(yes); 1',
      'function ok(a: unknown): asserts a {} ok(yes.value); 1',
      1,
    ),
    suggest('!maybeNo', ['!maybeNo?.value', '!(maybeNo != null)'], true),
    suggest(
      'if (user?.active) 1; else 2;',
      ['if (user?.active.value) 1; else 2;', 'if (user?.active != null) 1; else 2;'],
      2,
    ),
    suggest('const a = no || "other"; a', ['const a = no.value || "other"; a'], 'other'),
    suggest('[no].some(Boolean)', ['[no].some((item) => item.value)'], false),
    suggest(
      'const isOn = (a: YesNo) => a; [no].some(isOn)',
      ['const isOn = (a: YesNo) => a; [no].some((item) => isOn(item).value)'],
      false,
    ),
    report('let flag = no; flag ||= yes', '??='),
  ],
};

export const coercion: Cases = {
  valid: [
    '`${eur}` + String(eur) + eur.toString()',
    'two.value + 1 > Number(half.value)',
    '(a: any, b: string | Money) => a + 1 + ("" + b)',
    '<T extends number>(a: T, b: T) => a < b',
    'new Date(noon.toDate()) < new Date()',
    '!maybeAnn && typeof eur && eur instanceof Money',
    'const Number = (a: Money) => a; Number(eur)',
    '(a: { valueOf(): never }) => "" + a',
  ],
  invalid: [
    fix('eur < tenEur', 'eur.isLessThan(tenEur)', true),
    fix('!(eur >= tenEur)', '!(eur.isGreaterThanOrEqual(tenEur))', true),
    fix('noon <= noon', 'noon.isLessThanOrEqual(noon)', true),
    fix('status > Status.Paid', 'status.isGreaterThan(Status.Paid)', false),
    fix('String(eur + tenEur)', 'String(eur.plus(tenEur))', '19.00 EUR'),
    fix('String(two - 1)', 'String(two.minus(1))', '1'),
    fix(
      'let sum = eur; sum += tenEur; `${sum}`',
      'let sum = eur; sum = sum.plus(tenEur); `${sum}`',
      '19.00 EUR',
    ),
    fix(
      '[tenEur, eur].sort((a, b) => a - b).join()',
      '[tenEur, eur].sort((a, b) => a.compare(b)).join()',
      '9.00 EUR,10.00 EUR',
    ),
    fix('"Total " + eur', '"Total " + eur.toString()', 'Total 9.00 EUR'),
    fix('nobody + "!"', 'String(nobody) + "!"', 'undefined!'),
    fix('let text = ""; text += card', 'let text = ""; text += card.toString()', '************1111'),
    fix('"" + bag', '"" + bag.toString()', '9.00 EUR'),
    fix('Number(two)', 'two.value', 2),
    fix('+two', 'two.value', 2),
    suggest(
      'new Date(noon).toISOString()',
      ['noon.toDate().toISOString()', "noon.toDate('floor').toISOString()"],
      '2026-03-01T12:00:00.000Z',
    ),
    suggest('String(-eur)', ['String(eur.negate())'], '-9.00 EUR'),
    suggest('Number(noon)', ['noon.epochMilliseconds'], Date.UTC(2026, 2, 1, 12)),
    suggest('String(noon - noon)', ['String(noon.since(noon))'], 'PT0S'),
    report('eur < usd', '`isLessThan`'),
    report('ann < bob', '.toString()'),
    report('eur * 2', '`times`'),
    report('2 / half', '`dividedBy`'),
    report('two | 0', '`.value`'),
    report('let count = two; count++', 'plus(1)'),
    report('Number(eur)', 'toMinor'),
    report('[half].map(Number)', '`Number`'),
    report('Math.max(eur, tenEur)', 'Money.max'),
    report('Math.min(...[two])', '`compare`'),
    report('Math.round(half)', 'Math.round'),
    report('eur.valueOf()', 'throws'),
  ],
};

export const sort: Cases = {
  valid: [
    '[eur].sort((a, b) => a.compare(b))',
    '["b", "a"].sort(); emails.toSorted()',
    '<T>(a: T[], b: any[], c: (Money | string)[]) => [a.sort(), b.sort(), c.sort()]',
    '({ sort: () => eur }).sort()',
  ],
  invalid: [
    fix(
      '[tenEur, eur].sort().join()',
      '[tenEur, eur].sort((a, b) => a.compare(b)).join()',
      '9.00 EUR,10.00 EUR',
    ),
    fix(
      '[Status.Lost, status].toSorted().join()',
      '[Status.Lost, status].toSorted((a, b) => a.compare(b)).join()',
      'Open,Lost',
    ),
    fix(
      '[Integer.of(10), two].sort(undefined).join()',
      '[Integer.of(10), two].sort((a, b) => a.compare(b)).join()',
      '2,10',
    ),
    report('[eur, undefined].sort()', 'a.compare(b)'),
    report('[card].sort()', 'by its mask'),
    report('[yes, no].sort()', 'Pass a function'),
  ],
};

const masked = (before: string, value: string, after: string, gives: unknown) =>
  suggest(
    before + value + after,
    ['reveal', 'format'].map((name) => `${before}${value}.${name}()${after}`),
    gives,
  );

export const mask: Cases = {
  valid: [
    '`${secret.reveal()} ${secret.format()} ${ann}`',
    '`${card} ${TaxId.of("123456789")}`',
    'const sql = (_: TemplateStringsArray, ...values: unknown[]) => values; sql`${secret}`',
    '[secret].concat(secret)',
    '<T extends Text>(a: T, b: any, c: unknown, d: Secret | string) => `${a}${b}${c}${d}`',
    '`${hash ? "set" : "unset"} ${hash && "set"}`',
    'class Password extends Text.domain("Word") {}; `${Password.of("a")}`',
  ],
  invalid: [
    masked('`${', 'secret', '}`', 'key'),
    masked('"a" + ', 'password', '', 'aplum ladder orbit'),
    masked('let text = ""; text += ', 'secret', '', 'key'),
    masked('String(', 'ApiKey.of("k")', ')', 'k'),
    masked('["a", ', 'secret', '].join(":")', 'a:key'),
    masked('`${', 'Pin.of("1")', '}`', '1'),
    masked('`${', 'ShortPin.of("1")', '}`', '1'),
    masked('class Own extends Pin {}; `${', 'Own.of("1")', '}`', '1'),
    masked('`${', 'HiddenTaxId.of("1")', '}`', '1'),
    masked('`${', 'HiddenCard.of(card)', '}`', '4111111111111111'),
    masked('`${', 'Token.of("1")', '}`', '1'),
    masked('class Own extends Token {}; `${', 'Own.of("1")', '}`', '1'),
    masked('"a".concat(', 'secret', ')', 'akey'),
    suggest('secret.toString()', ['secret.reveal()', 'secret.format()'], 'key'),
    suggest(
      '`${hash ?? "none"}`',
      ['`${hash?.reveal() ?? "none"}`', '`${hash?.format() ?? "none"}`'],
      'none',
    ),
    report('const parts = ["a", secret]; parts.join("")', 'each Secret'),
    report('const keys = [secret]; keys.map(String)', '.reveal()'),
    report(
      'import type { Published } from "./published.js"; (keys: Published[]) => `${keys}`',
      'each Published',
    ),
  ],
};

export const currencies: Cases = {
  valid: [
    'Money.sum([eur, tenEur], "EUR")',
    'Money.sum([eur, either, anyMoney])',
    '(list: Money<"EUR" | "USD">[]) => Money.sum(list, "EUR")',
    '(list: (Money<"EUR"> | Money<"USD">)[]) => Money.max(list)',
    '<C extends string>(a: Money<C>, b: any) => Money.sum([a, b, eur])',
    'const euros = [eur, usd].filter((each) => each.currency === "EUR"); Money.sum(euros)',
    'eur.equals(either) || eur.equals(ann)',
    '({ sum: (list: Money[]) => list }).sum([eur, usd])',
  ],
  invalid: [
    report('Money.sum([eur, usd])', 'throws for EUR and USD'),
    report('Money.sum([anyMoney, either, Money.of("1", "GBP")])', 'EUR or USD and GBP'),
    report('Price.sum([Price.of("1", "EUR"), usd])', 'MoneyBag'),
    report('Money.sum([eur], "USD")', 'EUR and USD'),
    report('(euros: Money<"EUR">[]) => Money.sum([...euros, usd])', 'EUR and USD'),
    report('const both = [eur, usd]; Money.sum(both)', 'EUR and USD'),
    report('(pair: [Money<"EUR">, Money<"USD">]) => Money.min(pair)', '`min` throws'),
    report('Money.max([eur, usd])', '`max` throws'),
    report('eur.equals(usd)', 'always false'),
  ],
};
