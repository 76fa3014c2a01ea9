import { Currency, Money, MoneyBag, Percentage, Quantity, Rate, RateTable } from 'domain-values';
import { describe, expect, it } from 'vitest';
import { codes, outcome, refusal } from '../../support/refusal.js';
import { table } from '../table.js';

const r = (text: string) => Rate.parse(text);
const q = (text: string) => Quantity.parse(text);
const m = (text: string) => Money.parse(text);
const FOUR = { scale: 4, rounding: 'halfEven' } as const;

describe('Rate', () => {
  table<[string, () => unknown]>([
    ['{"value":"85.500","unit":"USD","per":"h"}', () => JSON.stringify(r('85.500 USD per h'))],
    ['128.25 USD', () => r('85.500 USD per h').times(q('90 min'), 'halfEven')],
    ['128.25 USD', () => q('90 min').times(r('85.500 USD per h'), 'halfEven')],
    ['3333.33 USD', () => r('10000 USD per h').times(q('20 min'), 'halfEven')],
    ['187 JPY', () => m('1 EUR').times(r('186.75 JPY per EUR'), 'halfEven')],
    ['85.59 EUR', () => m('100 USD').dividedBy(r('1.1684 USD per EUR'), 'halfEven')],
    ['116.84 USD', () => r('1.1684 USD per EUR').times(m('100 EUR'), 'exact')],
    ['1.1696 h', () => m('100 USD').dividedBy(r('85.5 USD per h'), FOUR)],
    ['0.4167%', () => r('5% per yr').times(q('1 mo'), FOUR)],
    ['25 km', () => Rate.of(50, { unit: 'km', per: 'h' }).times(Quantity.of(30, 'min'))],
    ['!unit_mismatch', () => r('5 % per yr').times(q('30 d'), FOUR)],
    ['!invalid_argument', () => r('50 km per h').times(q('1 h'), 'halfEven')],
    ['!invalid_argument', () => r('50 USD per h').times(q('1 h'), FOUR)],
    ['!unit_mismatch', () => m('1 USD').times(r('1.1684 USD per EUR'), 'halfEven')],
    ['186.9440 JPY per EUR', () => r('160 JPY per USD').times(r('1.1684 USD per EUR'))],
    ['186.9440 JPY per EUR', () => r('1.1684 USD per EUR').times(r('160 JPY per USD'))],
    ['1 USD per h', () => r('2 USD per kg').times(r('500 g per h'))],
    ['!unit_mismatch', () => r('2 USD per kg').times(r('2 EUR per h'))],
    ['76.950 USD per h', () => r('85.5 USD per h').times(Percentage.of(90))],
    ['0.8559 EUR per USD', () => r('1.1684 USD per EUR').inverse(FOUR)],
    ['!operation_not_allowed', () => r('5 % per yr').inverse(FOUR)],
    ['1.5 USD per min', () => r('90 USD per h').to({ per: 'min' })],
    ['10 m per s', () => r('36 km per h').to({ unit: 'm', per: 's' })],
    ['!unit_mismatch', () => r('90 USD per h').to({ unit: 'EUR' })],
    ['150 USD per h', () => r('90 USD per h').plus(r('1 USD per min'))],
    ['!unit_mismatch', () => r('90 USD per h').minus(r('1 EUR per h'))],
    [
      'true,false',
      () => [r('60 USD per h').equals(r('1 USD per min')), r('1 USD per EUR').equals(r('1 EUR per USD'))],
    ],
    ['true', () => r('1 USD per lb').isGreaterThan(r('2 USD per kg'))],
    ['-0.3333 USD per h', () => r('1 USD per h').dividedBy(3, FOUR).negate().round(FOUR)],
    ['!unknown_unit', () => r('1 USD per %')],
    ['!invalid_format', () => r('1 USD')],
  ])('$2 gives $1', (expected, call) => {
    expect(outcome(call)).toBe(expected);
  });

  it('refuses a slash, and says why', () => {
    for (const call of [() => r('1.1684 EUR/USD'), () => Rate.of('1.1684', 'EUR/USD' as any)]) {
      expect(refusal(call).message).toContain('USD per EUR');
    }
  });
});

describe('a cost application rate', () => {
  class CostRate extends Rate.domain('CostRate', {
    unit: 'money',
    per: ['h', 'unit'],
    min: '0',
    exclusiveMax: '100000',
    minScale: 3,
    display: { decimals: 3, rounding: 'halfExpand' },
    nullable: false,
    default: '0',
  }) {}

  it.each([
    ['85.5 USD per h', '85.500 USD per h'],
    ['99999.99999 JPY per unit', '99999.99999 JPY per unit'],
    ['100000 USD per h', '!exclusive_max'],
    ['-0.001 USD per h', '!min'],
    ['1 USD per kg', '!per'],
    ['1 kg per h', '!unit'],
  ])('holds %s: %s', (input, expected) => {
    expect(outcome(() => CostRate.parse(input))).toBe(expected);
  });

  it('is shown with three decimals, and is zero by default', () => {
    expect(CostRate.parse('85.12345 USD per h').format({ locale: 'en-US' })).toBe('$85.123/hr');
    expect(CostRate.ofDefault({ unit: 'EUR', per: 'unit' }).toString()).toBe('0.000 EUR per unit');
  });

  it('gives Money by a matching basis only', () => {
    const rate = CostRate.of('85.5', { unit: 'USD', per: 'h' });
    expect(rate.times(Quantity.of(2, 'h'), 'halfEven')).toStrictEqual(Money.of(171, 'USD'));
    // @ts-expect-error the basis is time
    expect(codes(() => rate.times(Quantity.of(2, 'unit'), 'halfEven'))).toEqual(['unit_mismatch']);
  });
});

describe('RateTable', () => {
  const table = RateTable.of([r('1.1684 USD per EUR'), r('186.75 JPY per EUR'), r('0.87058 GBP per EUR')]);

  it.each([
    ['100 EUR', 'USD', '116.84 USD'],
    ['100 USD', 'EUR', '85.59 EUR'],
    // By way of 85.59 EUR it would be 15984.
    ['100 USD', 'JPY', '15983 JPY'],
    ['100 CHF', 'CHF', '100.00 CHF'],
    ['100 USD', 'CHF', '!missing_rate'],
    ['100 USD', 'kg', '!unknown_currency'],
  ])('converts %s to %s: %s', (money, to, expected) => {
    expect(outcome(() => table.convert(m(money), to, 'halfEven'))).toBe(expected);
  });

  it('rounds a bag’s total once', () => {
    const bag = MoneyBag.of([m('0.01 USD'), m('1 JPY')]);
    expect(table.convert(bag, 'EUR', 'halfEven').toString()).toBe('0.01 EUR');
  });

  it('gives cross rates, and prefers a direct one', () => {
    expect(table.base).toBe('EUR');
    expect(table.rate({ unit: 'USD', per: 'GBP' }, FOUR).toString()).toBe('1.3421 USD per GBP');
    const direct = RateTable.of([...table.rates, r('2 USD per GBP')], { base: 'EUR' });
    expect(direct.convert(m('1 GBP'), 'USD', 'exact').toString()).toBe('2.00 USD');
    expect(direct.convert(m('1 GBP'), 'JPY', 'floor').toString()).toBe('214 JPY');
  });

  it('converts into a custom currency', () => {
    const Crypto = Rate.domain('Crypto', { unit: 'USD', per: Currency.custom('BTC', { digits: 8 }) });
    const coins = RateTable.of([...table.rates, Crypto.parse('60000 USD per BTC')], { base: 'USD' });
    expect(coins.convert(m('100 EUR'), 'BTC', 'floor').toString()).toBe('0.00194733 BTC');
  });

  it.each([['0 USD per EUR'], ['1 USD per h'], ['1 USD per EUR', '2 USD per EUR']])(
    'refuses %s',
    (...rates) => {
      expect(codes(() => RateTable.of(rates.map(r)))).toEqual(['invalid_argument']);
    },
  );
});
