import Big from 'big.js';
import { Decimal, Money } from 'domain-values';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { decimals, MODES } from '../../support/numbers.js';
import { outcome } from '../../support/refusal.js';

describe('rounding', () => {
  it.each(MODES)('%s breaks ties as Intl does, at any size', (rounding) => {
    const intl = new Intl.NumberFormat('en', {
      maximumFractionDigits: 0,
      roundingMode: rounding,
      useGrouping: false,
      signDisplay: 'negative',
    });
    for (const whole of ['0', '1', '2', '9007199254740991', '900719925474099', '123456789012345678901234']) {
      for (const text of ['.4', '.5', '.6'].flatMap((end) => [whole + end, `-${whole}${end}`])) {
        expect(Decimal.of(text).round({ scale: 0, rounding }).value).toBe(intl.format(text as `${number}`));
      }
    }
  });

  it('leaves an exact value alone in any mode', () => {
    fc.assert(
      fc.property(decimals, fc.constantFrom(...MODES, 'exact'), ({ text, scale }, rounding) => {
        expect(Decimal.of(text).round({ scale, rounding }).value).toBe(text);
      }),
    );
  });

  it.each<[string, any, string]>([
    ['-0.125', { scale: 2, rounding: 'halfExpand' }, '-0.13'],
    ['2.6749999', { scale: 2, rounding: 'halfExpand' }, '2.67'],
    ['-0.001', { scale: 2, rounding: 'halfExpand' }, '0.00'],
    ['1.5', { scale: 3, rounding: 'exact' }, '1.500'],
    ['1.26', { step: '0.25', rounding: 'ceil' }, '1.50'],
    ['1250', { step: 100, rounding: 'halfEven' }, '1200'],
    ['1.25', { scale: 1, rounding: 'exact' }, '!rounding_required'],
    ['1.25', { scale: 1 }, '!rounding_required'],
    ['1.25', { scale: 1, rounding: 'up' }, '!invalid_argument'],
    ['1.25', { scale: -1, rounding: 'ceil' }, '!invalid_argument'],
    ['1.25', { scale: 1e9, rounding: 'ceil' }, '!invalid_argument'],
    ['1.25', { step: 0, rounding: 'ceil' }, '!invalid_argument'],
    ['1.25', { step: 1, scale: 1, rounding: 'ceil' }, '!invalid_argument'],
    ['1.25', 'ceil', '!invalid_argument'],
  ])('%s by %j is %s', (value, options, expected) => {
    expect(outcome(() => Decimal.of(value).round(options))).toBe(expected);
  });
});

describe('an application’s big.js settings', () => {
  afterEach(() => Object.assign(Big, { DP: 20, RM: 1, strict: false }));

  it('have no effect', () => {
    Object.assign(Big, { DP: 0, RM: 3, strict: true });
    const third = Money.of('100000000000000000000', 'USD').dividedBy(3, 'halfEven');
    expect(third.toString()).toBe('33333333333333333333.33 USD');
    expect(third.amount.toBig().toFixed(2)).toBe('33333333333333333333.33');
  });
});
