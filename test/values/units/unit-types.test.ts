// `tsc` checks the types here, and vitest that each call which must not compile also throws.
import { Currency, type Decimal, Money, Percentage, Quantity, Rate } from 'domain-values';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { outcome } from '../../support/refusal.js';
import { table } from '../table.js';

class Price extends Money.domain('Price', { currencies: ['USD', 'EUR'] }) {}
class Cost extends Money.domain('Cost') {}
class Weight extends Quantity.domain('Weight', { units: 'mass' }) {}

const eur = Money.of('10', 'EUR');
const usd = Money.of('10', 'USD');
const hours = Quantity.of('2', 'h');
const fx = Rate.of('1.25', { unit: 'USD', per: 'EUR' });
const wage = Rate.of('85', { unit: 'USD', per: 'h' });
const TWO = { scale: 2, rounding: 'halfEven' } as const;

describe('the compiler', () => {
  it('takes code that is generic in a currency or a unit', () => {
    const inDollars = <C extends string>(money: Money<C>, rate: Rate<'USD', C>) => money.times(rate, 'ceil');
    const back = <C extends string>(money: Money<C>, rate: Rate<C, 'EUR'>) => money.dividedBy(rate, 'ceil');
    const costs = <U extends string>(rate: Rate<'USD', U>, used: Quantity<U>) => [
      rate.times(used, 'ceil'),
      used.times(rate, 'ceil'),
    ];
    expectTypeOf(inDollars(eur, fx)).toEqualTypeOf<Money<'USD'>>();
    expectTypeOf(costs(wage, hours)).toEqualTypeOf<Money<'USD'>[]>();
    expect([inDollars(eur, fx), back(usd, fx), ...costs(wage, hours)].join()).toBe(
      '12.50 USD,8.00 EUR,170.00 USD,170.00 USD',
    );
  });

  it('follows units through each operation', () => {
    expectTypeOf(eur).toEqualTypeOf<Money<'EUR'>>();
    expectTypeOf(eur.plus(eur).times(3)).toEqualTypeOf<Money<'EUR'>>();
    expectTypeOf(eur.times(Percentage.of(19), 'ceil')).toEqualTypeOf<Money<'EUR'>>();
    expectTypeOf(eur.times(fx, 'ceil')).toEqualTypeOf<Money<'USD'>>();
    expectTypeOf(usd.dividedBy(fx, 'ceil')).toEqualTypeOf<Money<'EUR'>>();
    expectTypeOf(wage.times(hours, 'ceil')).toEqualTypeOf<Money<'USD'>>();
    expectTypeOf(hours.times(wage, 'ceil')).toEqualTypeOf<Money<'USD'>>();
    expectTypeOf(usd.dividedBy(wage, TWO)).toEqualTypeOf<Quantity<'h'>>();
    expectTypeOf(
      Rate.of(5, { unit: '%', per: 'yr' }).times(Quantity.of(6, 'mo'), TWO),
    ).toEqualTypeOf<Percentage>();
    expectTypeOf(eur.exact().times(fx).dividedBy(3).round('ceil')).toEqualTypeOf<Money<'USD'>>();
    expectTypeOf(eur.ratioTo(eur, TWO)).toEqualTypeOf<Decimal>();
    expectTypeOf(eur.per(hours, TWO)).toEqualTypeOf<Rate<'EUR', 'h'>>();
    expectTypeOf(fx.times(eur.per(hours, TWO))).toEqualTypeOf<Rate<'USD', 'h'>>();
    expectTypeOf(wage.times(fx.inverse(TWO))).toEqualTypeOf<Rate<'EUR', 'h'>>();
    expectTypeOf(wage.to({ per: 'd' })).toEqualTypeOf<Rate<'USD', 'd'>>();
    expectTypeOf(hours.to('min')).toEqualTypeOf<Quantity<'min'>>();
    expectTypeOf(Money.sum(eur.split(2))).toEqualTypeOf<Money<'EUR'>>();
    expectTypeOf(Money.of(1, Currency.of('CHF'))).toEqualTypeOf<Money<'CHF'>>();
  });

  it('keeps domains apart, and in their family', () => {
    const price = Price.of('1', 'USD');
    expectTypeOf(price.plus(Cost.of('1', 'USD'))).toExtend<Price>();
    expectTypeOf(price.times(2)).toEqualTypeOf<Money<'USD'>>();
    expectTypeOf(Price.parse('1 USD')).toEqualTypeOf<Price>();
    expectTypeOf(Price.parse('1 USD').currency).toEqualTypeOf<'USD' | 'EUR'>();
    expectTypeOf(Price.of(usd).currency).toEqualTypeOf<'USD'>();
    expectTypeOf<Price>().toExtend<Money>();
    expectTypeOf<Money<'USD'>>().toExtend<Money>();
    expectTypeOf<Rate<'USD', 'h'>>().toExtend<Rate>();
    expectTypeOf<Money<'USD'>>().not.toExtend<Price>();
    expectTypeOf<Cost>().not.toExtend<Price>();
  });

  it('lets through whatever could be right', () => {
    const unknown = Money.parse('10 EUR');
    expectTypeOf(unknown).toEqualTypeOf<Money>();
    const either = Price.parse('10 EUR');
    const other = Money.of('10', 'EUR' as 'EUR' | 'GBP');
    const double = <C extends string>(money: Money<C>): Money<C> => money.plus(money.times(1));
    const results = [
      eur.plus(unknown),
      unknown.plus(eur),
      either.plus(eur),
      eur.plus(either),
      either.plus(other),
      double(eur),
    ];
    expect(new Set(results.map(String))).toEqual(new Set(['20.00 EUR']));
    expect(either.isLessThan(other)).toBe(false);
    expect(either.times(fx, 'exact').toString()).toBe('12.50 USD');
    expectTypeOf(unknown.times(Rate.parse('2 USD per EUR'), 'exact')).toEqualTypeOf<Money>();
    expect(Weight.parse('1 kg').plus(Quantity.of(1, 'g')).toString()).toBe('1.001 kg');
    expect(outcome(() => unknown.plus(usd))).toBe('!unit_mismatch');
  });

  table<[string, () => unknown]>([
    // @ts-expect-error two currencies
    ['unit_mismatch', () => eur.plus(usd)],
    // @ts-expect-error two currencies
    ['unit_mismatch', () => eur.isLessThan(usd)],
    // @ts-expect-error two currencies
    ['unit_mismatch', () => eur.ratioTo(usd, TWO)],
    // @ts-expect-error no currency in common
    ['unit_mismatch', () => Price.parse('1 USD').minus(Money.of(1, 'GBP'))],
    // @ts-expect-error money times money
    ['unit_mismatch', () => eur.times(eur, 'halfEven')],
    // @ts-expect-error money plus a quantity
    ['unit_mismatch', () => eur.plus(hours)],
    // @ts-expect-error money plus a percentage
    ['unit_mismatch', () => eur.plus(Percentage.of(1))],
    // @ts-expect-error money plus a number
    ['invalid_type', () => eur.plus(1)],
    // @ts-expect-error the rate is per EUR
    ['unit_mismatch', () => usd.times(fx, 'halfEven')],
    // @ts-expect-error the rate is in USD
    ['unit_mismatch', () => eur.dividedBy(fx, 'halfEven')],
    // @ts-expect-error the rate is per hour
    ['unit_mismatch', () => usd.times(wage, 'halfEven')],
    // @ts-expect-error the rate is per hour
    ['unit_mismatch', () => wage.times(Quantity.of(1, 'kg'), 'halfEven')],
    // @ts-expect-error nothing cancels
    ['unit_mismatch', () => wage.times(wage)],
    // @ts-expect-error two dimensions
    ['unit_mismatch', () => hours.plus(Quantity.of(1, 'kg'))],
    // @ts-expect-error a month has no fixed hours
    ['unit_mismatch', () => hours.to('mo')],
    // @ts-expect-error needs a mode
    ['rounding_required', () => eur.times(Percentage.of('0.01'))],
    // @ts-expect-error needs a mode
    ['rounding_required', () => eur.times(1.0001)],
    // @ts-expect-error needs a mode
    ['rounding_required', () => eur.dividedBy(3)],
    // @ts-expect-error needs a mode
    ['rounding_required', () => Money.of('0.01', 'EUR').times(fx)],
    // @ts-expect-error needs a mode
    ['rounding_required', () => wage.times(Quantity.of(1, 'min'))],
    // @ts-expect-error not one of its currencies
    ['currencies', () => Price.of('1', 'GBP')],
    // @ts-expect-error not one of its units
    ['units', () => Weight.of('1', 'h')],
    // @ts-expect-error the constructor is closed
    ['guarded_constructor', () => new Money('1', 'USD')],
  ])('rejects $2, which throws $1', (code, call) => {
    expect(outcome(call)).toBe(`!${code}`);
  });
});
