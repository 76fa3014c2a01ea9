// What ten times the input costs, in processor time. Linear work gives a ratio near 10, and quadratic work near 100.
import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import * as core from 'domain-values';
import * as crypto from 'domain-values/crypto';
import { applyPatch, decode, DomainField, encode } from 'domain-values/decorators';
import { PhoneNumber } from 'domain-values/phone';
import { boundaries } from 'domain-values/testing';

const { Composite, Decimal, DomainError, Integer, Money, Range, Text } = core;

/** `prepare` makes an input of a size, and gives the work on it. */
type Row = [work: string, size: number, prepare: (size: number) => () => unknown];

/** The milliseconds of one run, from as many as fill the time. A refusal is as good as a value. */
function cost(work: () => unknown, milliseconds: number): number {
  const start = process.cpuUsage();
  for (let runs = 1; ; runs++) {
    try {
      work();
    } catch (thrown) {
      if (!(thrown instanceof DomainError)) throw thrown;
    }
    const { user, system } = process.cpuUsage(start);
    if (user + system >= milliseconds * 1_000) return (user + system) / 1_000 / runs;
  }
}

const digits = (count: number, step = 7n) => String(step ** BigInt(3 * count)).slice(0, count);
const list = <T>(count: number, item: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => item(index));

/** The work of a function on an input that is made beforehand. */
const on =
  <T>(make: (size: number) => T, work: (input: T, size: number) => unknown) =>
  (size: number) => {
    const input = make(size);
    return () => work(input, size);
  };

const pair = (size: number) => [Decimal.of(digits(size)), Decimal.of(digits(size, 3n))] as const;

const DIGITS: Row[] = [
  ['parse and print a Decimal', 100, on(digits, (text) => String(Decimal.parse(text)))],
  [
    'format and read a Decimal',
    100,
    on(pair, ([a]) => Decimal.parseLocale(a.format({ locale: 'de' }), { locale: 'de' })),
  ],
  ['add', 99, on(pair, ([a, b]) => a.plus(b))],
  ['multiply', 50, on(pair, ([a, b]) => a.times(b))],
  ['divide', 99, on(pair, ([a, b], scale) => a.dividedBy(b, { scale, rounding: 'ceil' }))],
  [
    'split in 100',
    100,
    on(
      (size) => Money.of(digits(size), 'JPY'),
      (money) => money.split(100),
    ),
  ],
  ['an exact quotient', 100, on(pair, ([a, b]) => Money.of(a, 'JPY').exact().dividedBy(b))],
  [
    'steps of an exact chain',
    36,
    on(
      (size) => list(size, () => '1.0041'),
      (factors) => factors.reduce((chain, factor) => chain.times(factor), Money.of(1, 'USD').exact()),
    ),
  ],
];

function holderOf(target: unknown, options: object = {}): new () => object {
  class Holder {}
  (DomainField as any)(target, options)(Holder.prototype, 'value');
  return Holder;
}

const One = holderOf(Integer);
const Ones = holderOf(() => One, { each: true });
const Chain: new () => object = holderOf(() => Chain, { optional: true });
const Series = Composite.domain('Series', { parts: { value: { domain: Integer, each: true } } });

function byEachWay(
  what: string,
  size: number,
  Model: new () => object,
  make: (size: number) => object,
): Row[] {
  return [
    [`${what}: decode`, size, on(make, (input) => decode(Model, input))],
    [`${what}: applyPatch`, size, on(make, (input) => applyPatch(new Model(), input))],
    [
      `${what}: plainToInstance, validate`,
      size,
      on(make, (input) => validateSync(plainToInstance(Model, input))),
    ],
  ];
}

const ones = (size: number) => ({ value: list(size, (value) => ({ value })) });
const keys = (size: number) => ({
  value: [],
  ...Object.fromEntries(list(size, (index) => [`key${index}`, 1])),
});
const chain = (size: number): object => (size > 1 ? { value: chain(size - 1) } : {});
const dollars = Money.of(1e6, 'USD');

const SHAPES: Row[] = [
  ...byEachWay('items', 5_000, Ones, ones),
  [
    'items: encode',
    5_000,
    on(
      (size) => decode(Ones, ones(size)),
      (instance) => encode(instance),
    ),
  ],
  [
    'items: Composite',
    10_000,
    on(
      (size) => ({ value: list(size, Number) }),
      (input) => Series.parse(input),
    ),
  ],
  [
    'items: Money.sum',
    10_000,
    on(
      (size) => dollars.split(size),
      (parts) => Money.sum(parts),
    ),
  ],
  ['items: split', 10_000, (size) => () => dollars.split(size)],
  [
    'items: allocate',
    10_000,
    on(
      (size) => list(size, Number),
      (weights) => dollars.allocate(weights),
    ),
  ],
  ...byEachWay('keys', 2_000, Ones, keys),
  ['keys: Composite', 2_000, on(keys, (input) => Series.parse(input))],
  ...byEachWay('levels', 6, Chain, chain),
  [
    'levels: encode',
    6,
    on(
      (size) => decode(Chain, chain(size)),
      (instance) => encode(instance),
    ),
  ],
  ...byEachWay('issues', 10, Ones, (size) => ({ value: list(size, () => ({ value: true })) })),
  ['maxLength: boundaries', 100_000, (maxLength) => () => boundaries(Text.domain('Long', { maxLength }))],
];

const DOMAINS = [
  ...Object.values<any>({ ...core, ...crypto, PhoneNumber }).filter(
    (each) => each.descriptor && ![core.Enum, Composite, Range].includes(each),
  ),
  Text.domain('Slug', { pattern: /^[a-z]+(?:-[a-z]+)*$/, case: 'lower' }),
  Text.domain('Name', { characters: { set: 'alphabetic', script: 'any' } }),
  Text.domain('Layout', { layout: '(AAA) BBB-CCCC xDD' }),
  Text.domain('Checked', { checkDigit: 'mod97-10' }),
  core.Enum.domain('Enum', { values: ['New', 'Paid'] }),
  Range.domain('Range', { of: Money }),
];

/** Runs of these make patterns search, and make normalisation sort. */
const FILLERS = ['a', '1', ' ', 'a.', '1,', '1 – ', '/', '٣', '😀', '\u0301\u0323', '\uff9e\u0323'];

/** Ten times each is just within one of the lengths beyond which some domain reads no further. */
const LENGTHS = [39, 390, 3_100, 99_000];

/** For one domain, the text whose cost grows most, of those that come to cost a millisecond or else the dearest. */
function worstText(domain: any): Row {
  const { name, examples } = domain.descriptor;
  const example = examples.length > 0 ? String(domain.parse(examples[0])) : 'a';
  const rows = LENGTHS.flatMap((length) =>
    FILLERS.map((filler): Row => {
      const text = (size: number) =>
        example.slice(0, 9) + filler.repeat(size / filler.length) + example.slice(9);
      const read = (input: string) => (
        domain.safeParse(input),
        domain.parseLocale(input, { locale: 'en', zone: 'UTC' })
      );
      return [
        `${name} of ${JSON.stringify(filler).replace(/[\p{M}\uff9e]/gu, (mark) => `\\u{${mark.codePointAt(0)!.toString(16)}}`)}`,
        length,
        on(text, read),
      ];
    }),
  );
  const scored = rows.map((row) => {
    const [small, large] = measure(row, 1);
    return { row, score: large < 1 ? large : large / small };
  });
  return scored.reduce((worst, each) => (each.score > worst.score ? each : worst)).row;
}

function measure([, size, prepare]: Row, milliseconds: number): [small: number, large: number] {
  const least = (work: () => unknown) => Math.min(cost(work, milliseconds), cost(work, milliseconds));
  const large = least(prepare(10 * size));
  return [least(prepare(size)), large];
}

function report(row: Row): void {
  const [small, large] = measure(row, 100);
  const times = [small, large].map((time) => `${time.toFixed(3).padStart(10)} ms`).join('');
  const ratio = large / small;
  console.log(
    `  ${row[0].padEnd(38)}${String(row[1]).padStart(7)}${times}${ratio.toFixed(1).padStart(7)}×${ratio > 20 ? '  STEEP' : ''}`,
  );
}

export function reportScaling(): void {
  console.log('\nscaling: n, the cost of n and of 10n, and their ratio\n digits');
  DIGITS.forEach(report);
  console.log(' characters, by the steepest text for each domain');
  for (const domain of DOMAINS) report(worstText(domain));
  console.log(' items, keys, levels and issues');
  SHAPES.forEach(report);
}
