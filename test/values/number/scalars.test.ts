import Big from 'big.js';
import { Decimal, Integer, Money, Percentage } from 'domain-values';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { codes, outcome, refusal } from '../../support/refusal.js';
import { table } from '../table.js';

class Age extends Integer.domain('Age', { min: 0, max: 150 }) {}
class AdultAge extends Age.domain('AdultAge', { min: 18 }) {}
class Floor extends Integer.domain('Floor') {}
class Weight extends Decimal.domain('Weight', { exclusiveMin: '0', exclusiveMax: '1000', scale: 2 }) {}
class Discount extends Percentage.domain('Discount', { min: '0', max: '100%', step: '0.5' }) {}

describe('Decimal', () => {
  table<[unknown, string]>([
    ['12.50', '12.50'],
    ['-0.00', '0.00'],
    [-0, '0'],
    ['+007.5', '7.5'],
    ['.5', '0.5'],
    ['1.5e3', '1500'],
    ['15E-3', '0.015'],
    [19.99, '19.99'],
    [0.00000005, '0.00000005'],
    [1e21, '1000000000000000000000'],
    [Number.MAX_SAFE_INTEGER, '9007199254740991'],
    [12345678901234567890n, '12345678901234567890'],
    [new Big('1.5e-7'), '0.00000015'],
    ['9'.repeat(1000), '9'.repeat(1000)],
    [0.1 + 0.2, '!invalid_format'],
    [JSON.parse('90071992547409.93'), '!invalid_format'],
    [2 ** 53, '!invalid_format'],
    [NaN, '!invalid_format'],
    [Infinity, '!invalid_format'],
    ...['', '-', '.', '-.', '1.2.3', '1,5', ' 1', '0x10', '1e', '١٢', '--1'].map((text): [string, string] => [
      text,
      '!invalid_format',
    ]),
    ['1e5000000', '!limit_exceeded'],
    ['1e1000', '!limit_exceeded'],
    ['1e-1001', '!limit_exceeded'],
    ['9'.repeat(1001), '!limit_exceeded'],
    [new Big('1e5000000'), '!limit_exceeded'],
    [10n ** 1000n, '!limit_exceeded'],
    [null, '!invalid_type'],
    [true, '!invalid_type'],
    [['1'], '!invalid_type'],
  ])('reads $1', (input, expected) => {
    expect(outcome(() => Decimal.parse(input).toJSON())).toBe(expected);
  });

  it('says what to do with a number that has lost digits', () => {
    expect(refusal(() => Decimal.of(0.1 + 0.2)).message).toContain('send it as a string');
  });

  it.each([
    ['1.5', '1.50'],
    ['1.500', '1.50'],
    ['999.99', '999.99'],
    ['1.501', '!scale'],
    ['0', '!exclusive_min'],
    ['1000', '!exclusive_max'],
  ])('holds %s as a Weight: %s', (input, expected) => {
    expect(outcome(() => Weight.of(input))).toBe(expected);
  });

  it.each<[any, string, string]>([
    [{ precision: 5, scale: 2 }, '999.99', '999.99'],
    [{ precision: 5, scale: 2 }, '1000', '!precision'],
    [{ precision: 2, scale: 2 }, '0.99', '0.99'],
    [{ precision: 3 }, '1.234', '!precision'],
    [{ minScale: 3 }, '1.5', '1.500'],
    [{ minScale: 3 }, '1.23456', '1.23456'],
    [{ step: '0.25' }, '-1.750', '-1.750'],
    [{ step: '0.25' }, '1.3', '!step'],
    [{ min: '1', max: '1' }, '1.0', '1.0'],
    [{ min: '2', max: '1' }, '1', '!invalid_declaration'],
    [{ exclusiveMin: '1', max: '1' }, '1', '!invalid_declaration'],
    [{ min: 'abc' }, '1', '!invalid_declaration'],
    [{ step: '0' }, '1', '!invalid_declaration'],
    [{ precision: 2, scale: 3 }, '0', '!invalid_declaration'],
    [{ minScale: 3, scale: 2 }, '0', '!invalid_declaration'],
    [{ display: { decimal: 2 } }, '0', '!invalid_declaration'],
  ])('with %j holds %s: %s', (options, input, expected) => {
    expect(outcome(() => Decimal.domain('Test', options).of(input))).toBe(expected);
  });

  it('lets a child hold fewer decimals, but not more, and no more digits before the point', () => {
    const Cost = Decimal.domain('Cost', { precision: 5, scale: 2 });
    expect(outcome(() => Cost.domain('Whole', { scale: 0 }).of('999'))).toBe('999');
    expect(outcome(() => Cost.domain('Whole', { scale: 0 }).of('1000'))).toBe('!precision');
    expect(outcome(() => Cost.domain('Finer', { scale: 3 }))).toBe('!invalid_declaration');
  });

  it('keeps sums in the domain, and gives the built-in for the rest', () => {
    const weight = Weight.of('600');
    expect(weight.minus('0.5')).toStrictEqual(Weight.of('599.5'));
    expect(codes(() => weight.plus(weight))).toEqual(['exclusive_max']);
    expect(weight.times('2.5')).toStrictEqual(Decimal.of('1500.000'));
    expect(weight.negate().abs()).toStrictEqual(Decimal.of('600.00'));
    expect(weight.times(Percentage.of('10')).value).toBe('60.0000');
    expectTypeOf(weight.minus(weight.minus(599))).toEqualTypeOf<Weight>();
    expectTypeOf(weight.times(2)).toEqualTypeOf<Decimal>();
  });

  it('equals across scales', () => {
    expect(Decimal.of('1.0').equals(Decimal.of('1.00'))).toBe(true);
    expect(Decimal.of('1').equals(Integer.of(1))).toBe(false);
    expect(Decimal.of('1')).not.toEqual(Percentage.of('1'));
  });

  it('shares no Big', () => {
    const value = Decimal.of('123456789012345678901234567890');
    value.toBig().c[0] = 9;
    expect(value.toBig().toFixed()).toBe('123456789012345678901234567890');
  });

  it('refuses a zero divisor, a unit, and a result beyond the limit', () => {
    expect(codes(() => Decimal.of(1).dividedBy(0, { scale: 2, rounding: 'ceil' }))).toEqual([
      'division_by_zero',
    ]);
    // @ts-expect-error Money is not a factor
    expect(codes(() => Decimal.of(1).times(Money.of(1, 'USD')))).toEqual(['unit_mismatch']);
    expect(codes(() => Decimal.of('1e600').times('1e600'))).toEqual(['limit_exceeded']);
    expect(codes(() => Decimal.of('1e-600').times('1e-600'))).toEqual(['limit_exceeded']);
  });
});

describe('Integer', () => {
  it.each<[unknown, string]>([
    [42, '42'],
    ['42', '42'],
    ['42.00', '42'],
    [42n, '42'],
    [1.5, '!invalid_format'],
    ['9007199254740992', '!limit_exceeded'],
    [false, '!invalid_type'],
  ])('reads %s: %s', (input, expected) => {
    expect(outcome(() => JSON.stringify(Integer.parse(input)))).toBe(expected);
  });

  it('does not mix families', () => {
    // @ts-expect-error an Age is not a Floor
    expect(codes(() => Age.of(1).plus(Floor.of(1)))).toEqual(['domain_mismatch']);
    // @ts-expect-error an Age is not a Floor
    expect(codes(() => Age.of(1).isLessThan(Floor.of(2)))).toEqual(['domain_mismatch']);
    expect(codes(() => Age.of(Floor.of(1)))).toEqual(['domain_mismatch']);
    expect(AdultAge.of(20).plus(Age.of(1))).toStrictEqual(AdultAge.of(21));
  });

  it('reports the tighter of two broken bounds', () => {
    expect(refusal(() => AdultAge.of(-1)).issues.map(({ params }) => params.min)).toEqual(['18']);
  });

  it('orders', () => {
    const [one, two] = [Age.of(1), Age.of(2)];
    expect([one.compare(two), two.compare(one), one.compare(one)]).toEqual([-1, 1, 0]);
    expect([
      one.isLessThan(two),
      one.isLessThanOrEqual(one),
      one.isGreaterThan(two),
      one.isGreaterThanOrEqual(one),
    ]).toEqual([true, true, false, true]);
  });

  it('computes', () => {
    expect(Age.of(100).times(3)).toStrictEqual(Integer.of(300));
    expect(Age.of(3).times('1.5')).toStrictEqual(Decimal.of('4.5'));
    expect(Age.of(1).dividedBy(3, { scale: 2, rounding: 'trunc' })).toStrictEqual(Decimal.of('0.33'));
    expect(Integer.of(-7).quotientAndRemainder(2)).toEqual({
      quotient: Integer.of(-3),
      remainder: Integer.of(-1),
    });
    expect(Integer.of(-7).abs().negate().toBig().toFixed()).toBe('-7');
    expect(codes(() => Integer.of(Number.MAX_SAFE_INTEGER).plus(1))).toEqual(['limit_exceeded']);
    expect(Decimal.of(Age.of(3)).value).toBe('3');
  });
});

describe('Percentage', () => {
  it('is written with its sign', () => {
    expect(Percentage.of('8.25').toJSON()).toBe('8.25%');
    expect(Percentage.ofFraction('0.0825')).toEqual(Percentage.parse('8.25%'));
    expect(Percentage.ofFraction(Decimal.of('0.5')).toString()).toBe('50%');
    expect(Percentage.of('8.25').toFraction().value).toBe('0.0825');
    expect(Percentage.of(new Big('8.25')).toBig().toFixed()).toBe('8.25');
  });

  it.each([0.5, '0.5'])('refuses the bare number %j as ambiguous', (input) => {
    expect(refusal(() => Percentage.parse(input)).issues[0]?.params.reason).toBe('percent_sign');
  });

  it('is bounded in points', () => {
    expect(outcome(() => Discount.of('12.5').plus('87.5%'))).toBe('100.0%');
    expect(refusal(() => Discount.of('100.5')).message).toBe('Discount must be at most 100%.');
    expect(codes(() => Discount.ofFraction('0.123'))).toEqual(['step']);
  });

  it('computes', () => {
    expect(Discount.of('15').complement()).toStrictEqual(Percentage.of('85'));
    expect(Discount.of('50').times(Discount.of('10')).equals(Percentage.of('5'))).toBe(true);
    expect(Percentage.of('5').dividedBy(12, { scale: 3, rounding: 'halfEven' }).toString()).toBe('0.417%');
    expect(Percentage.of('-5.55').round({ scale: 1, rounding: 'trunc' }).abs().negate().toString()).toBe(
      '-5.5%',
    );
  });
});

describe('operations', () => {
  class Rank extends Integer.domain('Rank', { operations: ['compare', 'plus'] }) {}
  class Fixed extends Rank.domain('Fixed', { operations: [] }) {}

  it('allows only those named', () => {
    expect(Rank.of(1).plus(1).isGreaterThan(Rank.of(1))).toBe(true);
    expect(refusal(() => Rank.of(1).times(2))).toMatchObject({
      code: 'operation_not_allowed',
      issues: [{ params: { domain: 'Rank', operation: 'times' } }],
    });
    expect(codes(() => Fixed.of(1).isLessThan(Fixed.of(2)))).toEqual(['operation_not_allowed']);
    expect(codes(() => Fixed.of(1).minus(1))).toEqual(['operation_not_allowed']);
    expect(Fixed.of(1).equals(Rank.of(1))).toBe(true);
  });

  it('only narrows, and names only operations', () => {
    expect(codes(() => Rank.domain('Wider', { operations: ['times'] }))).toEqual(['invalid_declaration']);
    // @ts-expect-error no such method
    expect(codes(() => Integer.domain('Odd', { operations: ['add'] }))).toEqual(['invalid_declaration']);
  });
});
