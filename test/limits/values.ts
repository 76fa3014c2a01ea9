// The limits on digits and characters, for every built-in domain.
import * as core from 'domain-values';
import * as crypto from 'domain-values/crypto';
import { PhoneNumber } from 'domain-values/phone';
import { ACCEPTED, byEach, type Case, EXCEEDED, listOf, nested } from './case.js';
import { thrownBy, type Way, waysIntoDomain } from './ways.js';

const { Composite, Decimal, Enum, Integer, Money, Percentage, Quantity, Range, Rate, Text, Url } = core;

/** The bare forms that have no values, by a domain derived from each. */
const STAND_INS = {
  Enum: Enum.domain('Status', { values: ['New', 'Paid'] }),
  Composite: Composite.domain('Note', { parts: { text: Text } }),
  Range: Range.domain('Band', { of: Integer }),
};

const BUILT_IN = Object.entries<any>({ ...core, ...crypto, PhoneNumber, ...STAND_INS }).filter(
  ([, each]) => typeof each === 'function' && 'descriptor' in each,
);

/** What `of` takes after a number. */
const UNITS: Record<string, unknown> = { Money: 'USD', Quantity: 'kg', Rate: { unit: 'USD', per: 'h' } };

function allWays(name: string, domain: any): Record<string, Way> {
  return {
    ...waysIntoDomain(domain),
    of: (input) => thrownBy(() => (name in UNITS ? domain.of(input, UNITS[name]) : domain.of(input))),
    parseLocale: (text) => thrownBy(() => domain.parseLocale(text, { locale: 'en', zone: 'UTC' })),
  };
}

/** A domain with a short syntax or a list of values refuses a long text as it does any other that it does not know. */
const UNKNOWN: Record<string, [asWire: string, asTyped: string]> = {
  CalendarDate: ['invalid_format', EXCEEDED],
  Duration: ['invalid_format', EXCEEDED],
  TimeOfDay: ['invalid_format', EXCEEDED],
  Timestamp: ['invalid_format', EXCEEDED],
  TimeZone: ['invalid_format', EXCEEDED],
  Currency: ['unknown_currency', EXCEEDED],
  Unit: ['unknown_unit', EXCEEDED],
  Enum: ['values', 'values'],
  CountryCode: [EXCEEDED, 'invalid_format'],
  Composite: [EXCEEDED, 'operation_not_allowed'],
  Range: [EXCEEDED, 'invalid_format'],
  YesNo: ['invalid_format', 'invalid_format'],
};

function* everyDomain(): Generator<Case> {
  const tooLong = '7'.repeat(1_000_001);
  const [deep, wide] = [[nested(5_000)], listOf(100_001, 1)];
  for (const [name, domain] of BUILT_IN) {
    for (const [way, read] of Object.entries(allWays(name, domain))) {
      const isTyped = /locale/i.test(way);
      const code = UNKNOWN[name]?.[Number(isTyped)] ?? EXCEEDED;
      yield {
        name: `${name} of 1,000,001 characters, by ${way}`,
        run: () => read(name === 'Percentage' ? `${tooLong}%` : tooLong),
        code,
      };
      yield { name: `${name} of 5,000 levels, by ${way}`, run: () => read(deep), code: 'invalid_type' };
      yield { name: `${name} of 100,001 items, by ${way}`, run: () => read(wide), code: 'invalid_type' };
    }
  }
}

const NUMBERS: [any, suffix: string][] = [
  [Decimal, ''],
  [Integer, ''],
  [Percentage, '%'],
  [Money, ' JPY'],
  [Quantity, ' kg'],
  [Rate, ' USD per h'],
];

function* digits(): Generator<Case> {
  for (const [domain, suffix] of NUMBERS) {
    const { name } = domain.descriptor;
    const { of, parseLocale, 'decode in a locale': typed, ...wire } = allWays(name, domain);
    const written = { ...wire, parseLocale: parseLocale!, 'decode in a locale': typed! };
    const beyond = { '1,001 digits': '9'.repeat(1_001), '1,001 decimals': `0.${'9'.repeat(1_001)}` };
    for (const [what, number] of Object.entries(beyond)) {
      yield* byEach(written, `${name} of ${what}`, () => number + suffix, EXCEEDED);
      yield* byEach({ of: of! }, `${name} of ${what}`, () => number, EXCEEDED);
    }
    for (const number of ['1e1000', '1e-1001', '1e5000000', '1e-5000000', `1e${'9'.repeat(400)}`]) {
      const what = `${name} of ${number.slice(0, 10)}`;
      yield* byEach(wire, what, () => number + suffix, EXCEEDED);
      yield* byEach({ of: of! }, what, () => number, EXCEEDED);
    }
    yield* byEach({ of: of! }, `${name} of a bigint of 9,000,000 digits`, () => 1n << 30_000_000n, EXCEEDED);
    if (domain === Integer) continue;
    yield* byEach(written, `${name} of 1,000 digits`, () => '9'.repeat(1_000) + suffix, ACCEPTED);
    yield* byEach(wire, `${name} of 1e999`, () => `1e999${suffix}`, ACCEPTED);
  }
}

function* characters(): Generator<Case> {
  const ways = allWays('Text', Text);
  yield* byEach(ways, 'Text of 1,000,000 letters', () => 'a'.repeat(1e6), ACCEPTED);
  yield* byEach(ways, 'Text of 1,000,000 emoji', () => '😀'.repeat(1e6), ACCEPTED);
  yield* byEach(ways, 'Text of 1,000,001 emoji', () => '😀'.repeat(1e6 + 1), EXCEEDED);
  yield* byEach(ways, 'Text of 999,998 combining marks', () => '\u0301\u0323'.repeat(499_999), EXCEEDED);
  const Upper = Text.domain('Upper', { case: 'upper' });
  yield* byEach(allWays('Upper', Upper), 'text that doubles in capitals', () => 'ß'.repeat(1e6), EXCEEDED);
  const urls = allWays('Url', Url);
  yield* byEach(
    urls,
    'Url with a long host',
    () => `https://a${'\u0301\u0323'.repeat(15_000)}.example`,
    EXCEEDED,
  );
  yield* byEach(urls, 'Url with a long user', () => `https://${'a'.repeat(7_000)}@example.com`, ACCEPTED);
  const { parseLocale } = allWays('Rate', Rate);
  const typed = { parseLocale: parseLocale! };
  yield* byEach(
    typed,
    'a Rate with a label of marks',
    () => `1 kg${'\uff9e\u0323'.repeat(1_990)}/h`,
    'unknown_unit',
  );
  yield* byEach(typed, 'a Rate of digits alone', () => '1'.repeat(4_000), 'invalid_format');
  const notes = allWays('Note', STAND_INS.Composite);
  yield* byEach(notes, 'JSON text 5,000,000 deep', () => '['.repeat(5e6) + ']'.repeat(5e6), EXCEEDED);
  const { parse } = notes;
  yield* byEach(
    { parse: parse! },
    'JSON text 500,000 deep',
    () => '['.repeat(5e5) + ']'.repeat(5e5),
    'invalid_type',
  );
}

function repeated<T>(start: T, step: (last: T, count: number) => T, times = 100_000): T {
  let last = start;
  for (let count = 1; count <= times; count++) last = step(last, count);
  return last;
}

function* arithmetic(): Generator<Case> {
  const most = '9'.repeat(1_000);
  const [yen, mostYen] = [Money.of(1_000_000, 'JPY'), Money.of(most, 'JPY')];
  const coarse = { scale: 0, rounding: 'ceil' } as const;
  const calls: [string, string, () => unknown][] = [
    [
      'a Decimal squared again and again',
      EXCEEDED,
      () => repeated(Decimal.of(3), (last) => last.times(last)),
    ],
    ['a Decimal that gains decimals', EXCEEDED, () => repeated(Decimal.of(1), (last) => last.times('0.1'))],
    ['a Percentage that gains digits', EXCEEDED, () => repeated(Percentage.of(1), (last) => last.times(99))],
    ['an Integer that doubles', EXCEEDED, () => repeated(Integer.of(1), (last) => last.times(2))],
    ['a Decimal sum', EXCEEDED, () => Decimal.of(most).plus(1)],
    ['a Decimal quotient', EXCEEDED, () => Decimal.of(most).dividedBy('1e-999', coarse)],
    ['a Decimal rounded up', EXCEEDED, () => Decimal.of(most).round({ step: '10', rounding: 'ceil' })],
    ['a third, to 1,000 decimals', ACCEPTED, () => Decimal.of(1).dividedBy(3, { ...coarse, scale: 1_000 })],
    ['a scale of 1e9', 'invalid_argument', () => Decimal.of(1).round({ ...coarse, scale: 1e9 })],
    ['a Money sum', EXCEEDED, () => mostYen.plus(yen)],
    ['Money.sum', EXCEEDED, () => Money.sum([mostYen, yen])],
    ['a Money product', EXCEEDED, () => mostYen.times(2)],
    ['a factor of 1e5000000', EXCEEDED, () => yen.times('1e5000000', 'ceil')],
    ['minor units of 1e5000000', EXCEEDED, () => Money.ofMinor('1e5000000', 'USD')],
    ['a conversion of units', EXCEEDED, () => Quantity.of(most, 'kg').to('g')],
    ['a Rate product', EXCEEDED, () => Rate.of(most, { unit: 'USD', per: 'h' }).times(2)],
    ['a chain of products', EXCEEDED, () => repeated(yen.exact(), (last) => last.times('1.0000001'))],
    ['a chain of quotients', EXCEEDED, () => repeated(yen.exact(), (last) => last.dividedBy('1.0000001'))],
    [
      'a chain of sums',
      EXCEEDED,
      () => repeated(yen.exact(), (last, n) => last.plus(yen.exact().dividedBy(n))),
    ],
    ['the end of a chain', EXCEEDED, () => mostYen.exact().times(2).round('ceil')],
    [
      '360 months of interest',
      ACCEPTED,
      () => repeated(yen.exact(), (last) => last.times('1.0041'), 360).round('ceil'),
    ],
    ['a split in 100,001', EXCEEDED, () => yen.split(100_001)],
    ['a split in 1e15', EXCEEDED, () => yen.split(1e15)],
    ['a split in 100,000', ACCEPTED, () => yen.split(100_000)],
    ['a split of 1,000 digits in 100,000', EXCEEDED, () => mostYen.split(100_000)],
    ['a split of 1,000 digits in 1,000', ACCEPTED, () => mostYen.split(1_000)],
    ['100,001 weights', EXCEEDED, () => yen.allocate(listOf(100_001, 1))],
    ['100,000 weights', ACCEPTED, () => yen.allocate(Array.from({ length: 100_000 }, (_, index) => index))],
    ['a weight of 1e5000000', EXCEEDED, () => yen.allocate(['1e5000000'])],
    ['100,000 weights, one of them tiny', EXCEEDED, () => yen.allocate(['1e-999', ...listOf(99_999, 1)])],
  ];
  for (const [name, code, call] of calls) yield { name, code, run: () => thrownBy(call) };
}

/** Each name is cut from a text of 2 MB, and the heap would not hold all of those. */
function* caches(): Generator<Case> {
  const spelling = (bits: number) =>
    'america/argentina/buenos_aires'.replace(/[a-z]/g, (letter, at: number) =>
      at < 12 && (bits >> at) & 1 ? letter.toUpperCase() : letter,
    );
  const cut = (name: string) => (name + ' '.repeat(2e6)).slice(0, name.length);
  const readAll = () => repeated<unknown>(0, (_, bits) => core.TimeZone.parse(cut(spelling(bits))), 400);
  yield { name: 'names of zones, cut from long texts', code: ACCEPTED, run: () => thrownBy(readAll) };
}

export const VALUE_CASES = { everyDomain, digits, characters, arithmetic, caches };
