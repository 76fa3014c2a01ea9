import { Ajv2020 } from 'ajv/dist/2020.js';
import {
  CalendarDate,
  Decimal,
  Duration,
  Integer,
  jsonSchema,
  Money,
  Quantity,
  Rate,
  Text,
  Timestamp,
} from 'domain-values';
import { boundaries } from 'domain-values/testing';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { TABLE } from './declarations.js';

afterEach(() => vi.useRealTimers());

describe.each(TABLE)('the boundaries of $name', ({ domain, codes }) => {
  it('are plain data, judged as the domain judges it, and break each of its rules', () => {
    vi.useFakeTimers({ now: new Date('2026-06-15T20:00:00Z'), toFake: ['Date'] });
    const found = boundaries(domain);
    const { inside, outside } = JSON.parse(JSON.stringify(found)) as typeof found;
    expect({ inside, outside }).toEqual(found);
    expect(inside.length).toBeGreaterThan(0);
    // A test takes time, and the verdicts must outlast it.
    vi.setSystemTime(Date.now() + 30_000);
    const matchesSchema = new Ajv2020({ strict: false, validateFormats: false }).compile(jsonSchema(domain));
    for (const input of inside) {
      expect(matchesSchema(domain.parse(input).reveal()), JSON.stringify(input)).toBe(true);
    }
    for (const { input, code, path = [] } of outside) {
      expect(domain.safeParse(input).issues?.[0], JSON.stringify(input)).toMatchObject({ code, path });
    }
    expect(outside.map(({ code }) => code)).toEqual(expect.arrayContaining(codes));
  });
});

const usd = (amount: string) => ({ amount, currency: 'USD' });
const yen = (amount: string) => ({ amount, currency: 'JPY' });

describe('boundaries', () => {
  it.each([
    [
      Integer.domain('Digit', { min: 1, exclusiveMax: 10 }),
      [1, 2, 8, 9],
      { min: 0, exclusive_max: 10, invalid_format: '' },
    ],
    [
      Integer.domain('MultipleOfSix', { min: 1, max: 20, step: 6 }),
      [6, 12, 18],
      { min: 0, max: 24, step: 7 },
    ],
    [Integer, [2 ** 53 - 1, 0, -1], { limit_exceeded: '9007199254740992' }],
    [
      Decimal.domain('FourDigits', { exclusiveMin: '-1.5', precision: 4, scale: 2 }),
      ['-1.49', '99.99', '0.00'],
      { exclusive_min: '-1.50', precision: '100.00', scale: '0.001' },
    ],
    [
      Money.domain('SmallPrice', { max: '9.99', currencies: ['USD', 'JPY'] }),
      [usd('9.99'), usd('9.98'), yen('9')],
      { max: yen('10'), scale: usd('0.001') },
    ],
    [
      Quantity.domain('Pounds', { units: 'lb', max: '2 kg', scale: 3 }),
      [{ value: '4.409', unit: 'lb' }],
      { max: { value: '4.410', unit: 'lb' } },
    ],
    [
      Rate.domain('CallRate', { unit: 'USD', per: ['h', 'min'], min: '90 USD per h', scale: 2 }),
      [{ value: '1.50', unit: 'USD', per: 'min' }],
      { min: { value: '1.49', unit: 'USD', per: 'min' } },
    ],
    [
      CalendarDate.domain('BeforeMarch', { exclusiveMax: '2024-03-01' }),
      ['2024-02-29', '2024-02-28'],
      { exclusive_max: '2024-03-01' },
    ],
    [
      Timestamp.domain('Since2026', { min: '2026-01-01T00:00:00Z', precision: 3 }),
      ['2026-01-01T00:00:00.001Z'],
      { min: '2025-12-31T23:59:59.999Z' },
    ],
    [Duration.domain('UpToAMonth', { max: 'P1M', precision: 0 }), ['P1M', 'PT672H'], { max: 'PT672H1S' }],
    [
      Text.domain('ShortText', { minLength: 2, maxLength: 4, examples: ['Tea'] }),
      ['Tea', 'aa', 'aaa', 'aaaa', ' Tea ', '😀😀😀😀'],
      { min_length: 'a', max_length: 'aaaaa', invalid_format: 'Tea\0' },
    ],
    [Text.domain('PatternText', { pattern: /^x\d{2,3}$/ }), ['x00', 'x000'], { pattern: 'x0000' }],
    [
      Text.domain('UpperCase', { case: 'upper', wrongCase: 'refuse', examples: ['AB'] }),
      ['AB', '', ' '],
      { case: 'ab' },
    ],
    [
      Text.domain('MaskedCode', {
        layout: 'NNN-N',
        checkDigit: 'luhn',
        mask: { keepLast: 1 },
        examples: ['1230'],
      }),
      ['1230', '123-0'],
      { check_digit: '1231', invalid_format: '***0', layout: '' },
    ],
  ])('finds the exact boundaries of $0', (domain, inside, outside) => {
    const found = boundaries(domain);
    for (const input of inside) expect(found.inside).toContainEqual(input);
    for (const [code, input] of Object.entries(outside))
      expect(found.outside).toContainEqual({ input, code });
  });

  it('breaks each of several patterns, and each of several checks, by itself', () => {
    const Parent = Text.domain('Parent', { pattern: /^[a-f]+$/ });
    const Child = Parent.domain('Child', {
      pattern: /^.{3}$/,
      checks: {
        noB: { test: ({ value }) => !value.startsWith('b'), message: 'b' },
        noC: { test: ({ value }) => !value.startsWith('c'), message: 'c' },
      },
    });
    const messages = boundaries(Child).outside.map(
      ({ input }) => Child.safeParse(input).issues?.[0]?.message,
    );
    expect(messages).toEqual(
      expect.arrayContaining(['Child must match /^[a-f]+$/.', 'Child must match /^.{3}$/.', 'b', 'c']),
    );
  });

  it('reads today in the zone of the domain', () => {
    vi.useFakeTimers({ now: new Date('2026-06-15T20:00:00Z'), toFake: ['Date'] });
    const { inside, outside } = boundaries(CalendarDate.domain('Due', { notPast: true, zone: 'Asia/Tokyo' }));
    expect(inside).toContain('2026-06-16');
    expect(outside).toContainEqual({ input: '2026-06-15', code: 'not_past' });
  });

  it('gives the same in every call, and no input twice', () => {
    const { domain } = TABLE.find(({ name }) => name === 'Address')!;
    const { inside, outside } = boundaries(domain);
    expect(boundaries(domain)).toEqual({ inside, outside });
    const texts = [...inside, ...outside.map(({ input }) => input)].map((input) => JSON.stringify(input));
    expect(new Set(texts).size).toBe(texts.length);
  });
});
