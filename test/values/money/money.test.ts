/* eslint-disable domain-values/no-mixed-currencies, domain-values/no-identity-lookup -- It tests these mistakes. */
import { Currency, Decimal, Integer, Money, MoneyBag, Percentage, Quantity, Rate } from 'domain-values';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { wholes } from '../../support/numbers.js';
import { codes, outcome, refusal } from '../../support/refusal.js';
import { table } from '../table.js';

const usd = (amount: string) => Money.of(amount, 'USD');
const minor = (parts: Money[]) => parts.map((part) => part.toMinor());

class Price extends Money.domain('Price', { min: '0', currencies: ['USD', 'EUR'] }) {}
class FuelPrice extends Money.domain('FuelPrice', { scale: 3, max: '10' }) {}
const BTC = Currency.custom('BTC', { digits: 8, symbol: '₿' });
class Wallet extends Money.domain('Wallet', { currencies: ['USD', BTC] }) {}

describe('reading Money', () => {
  it.each<[unknown, string]>([
    [{ amount: '12.5', currency: 'USD' }, '12.50 USD'],
    [{ amount: 19.99, currency: 'EUR' }, '19.99 EUR'],
    ['12.500 USD', '12.50 USD'],
    ['1200 JPY', '1200 JPY'],
    ['1.5 KWD', '1.500 KWD'],
    ['75.00 HRK', '75.00 HRK'],
    ['1.5 XAU', '1.50 XAU'],
    ['12.505 USD', '!scale'],
    ['1.5 JPY', '!scale'],
    ['1 usd', '!unknown_currency'],
    ['1 kg', '!unknown_currency'],
    ['1 BTC', '!unknown_currency'],
    ['1 __proto__', '!unknown_currency'],
    ['12.50', '!invalid_format'],
    [{ amount: '1' }, '!invalid_format'],
    [{ amount: 1250, currency: 'USD', scale: 2 }, '!invalid_format'],
    [{ amount: JSON.parse('90071992547409.93'), currency: 'USD' }, '!invalid_format'],
    [{ amount: '1e5000000', currency: 'USD' }, '!limit_exceeded'],
    [{ amount: null, currency: 'USD' }, '!invalid_type'],
    [12.5, '!invalid_type'],
    [[], '!invalid_type'],
    [Quantity.of(1, 'kg'), '!domain_mismatch'],
  ])('%j is %s', (input, expected) => {
    expect(outcome(() => Money.parse(input))).toBe(expected);
  });

  it('has an amount and a currency', () => {
    const money = usd('12.5');
    expect(money.amount).toStrictEqual(Decimal.of('12.50'));
    expect(money.currency).toBe('USD');
    expect(JSON.stringify(money)).toBe('{"amount":"12.50","currency":"USD"}');
    expect(Money.of(money.amount, Currency.of('USD'))).toEqual(money);
  });

  it('goes to and from minor units', () => {
    expect(Money.ofMinor(-7, 'USD').toString()).toBe('-0.07 USD');
    expect(Money.ofMinor(1250, 'JPY').toString()).toBe('1250 JPY');
    const huge = Money.ofMinor(2n ** 70n, 'KWD');
    expect(huge.toMinorBigInt()).toBe(2n ** 70n);
    expect(codes(() => huge.toMinor())).toEqual(['limit_exceeded']);
    expect(codes(() => Money.ofMinor(1.5, 'USD'))).toEqual(['invalid_format']);
    expect(codes(() => Money.ofMinor(1, 'XAU'))).toEqual(['operation_not_allowed']);
    expect(FuelPrice.ofMinor(179, 'EUR').toString()).toBe('1.790 EUR');
    expect(codes(() => FuelPrice.of('1.799', 'EUR').toMinor())).toEqual(['rounding_required']);
    expect(FuelPrice.of('1.799', 'EUR').toMinor('floor')).toBe(179);
  });

  it('is equal only in one currency', () => {
    expect(Price.of('1', 'USD').equals(FuelPrice.of('1', 'USD'))).toBe(true);
    expect(usd('1').equals(Money.of('1', 'EUR'))).toBe(false);
    expect(usd('1')).not.toEqual(Money.of('1', 'EUR'));
    expect(usd('1')).not.toEqual(usd('2'));
    expect(usd('-0')).toStrictEqual(usd('1').times(0).negate());
  });
});

describe('a Money domain', () => {
  it('checks its rules, in sums too', () => {
    expect(codes(() => Price.parse('-1 GBP'))).toEqual(['currencies', 'min']);
    expect(Price.of('1', 'USD').plus(usd('2'))).toStrictEqual(Price.of('3', 'USD'));
    expect(codes(() => Price.of('1', 'USD').minus(usd('2')))).toEqual(['min']);
  });

  it('gives Money from other operations, with its settings but not its rules', () => {
    expect(Price.of('1', 'USD').times(-3)).toStrictEqual(usd('-3'));
    const tank = FuelPrice.of('1.799', 'EUR').times(41);
    expect(tank.plus(Money.of('0.01', 'EUR')).toString()).toBe('73.769 EUR');
    expect(FuelPrice.is(tank)).toBe(false);
    expect(codes(() => Money.of(tank))).toEqual(['scale']);
    expect(Money.of(tank.round({ scale: 2, rounding: 'halfEven' })).toString()).toBe('73.76 EUR');
  });

  it('asks for a mode to add finer Money', () => {
    expect(codes(() => usd('1').plus(FuelPrice.of('0.005', 'USD')))).toEqual(['rounding_required']);
    expect(usd('1').plus(FuelPrice.of('0.005', 'USD'), 'halfExpand')).toEqual(usd('1.01'));
    expect(usd('1').minus(FuelPrice.of('0.010', 'USD'))).toEqual(usd('0.99'));
  });

  table<[any, any, string, string]>([
    [Money, { min: '5 USD' }, '5 USD', '5.00 USD'],
    [Money, { min: '5 USD' }, '9 EUR', '!min'],
    [Money, { withdrawn: false }, '75 HRK', '!withdrawn'],
    [Money, { step: '0.05' }, '1.02 CHF', '!step'],
    [Money, { precision: 10, scale: 2 }, '100000000 USD', '!precision'],
    [Money, { scale: 4 }, '1.2345 XAU', '1.2345 XAU'],
    [Price, { scale: 0 }, '1.50 USD', '!scale'],
    [Price, { currencies: ['EUR'] }, '1 USD', '!currencies'],
    [Price, { scale: 3 }, '1 USD', '!invalid_declaration'],
    [Price, { currencies: ['GBP'] }, '1 GBP', '!invalid_declaration'],
    [Price, { currencies: ['USD', BTC] }, '1 USD', '!invalid_declaration'],
    [Price, { max: '-1' }, '1 USD', '!invalid_declaration'],
    [Money, { currencies: ['XYZ'] }, '1 USD', '!invalid_declaration'],
    [Money, { currencies: [] }, '1 USD', '!invalid_declaration'],
    [Money, { min: '1', default: '0' }, '1 USD', '!invalid_declaration'],
  ])('$1 with $2 reads $3', (parent, options, input, expected) => {
    expect(outcome(() => parent.domain('Test', options).parse(input))).toBe(expected);
  });

  it('takes a default with no currency, which is whole once the currency is fixed', () => {
    class Fee extends Money.domain('Fee', { default: '0' }) {}
    expect(Fee.ofDefault('JPY')).toStrictEqual(Fee.zero('JPY'));
    expect(Fee.domain('EuroFee', { currencies: ['EUR'] }).descriptor.default).toEqual({
      amount: '0.00',
      currency: 'EUR',
    });
    expect(codes(() => Price.ofDefault('USD'))).toEqual(['required']);
  });

  it('takes the custom currencies that it lists, and no others', () => {
    const coins = Wallet.of('0.5', BTC);
    expect(Wallet.parse(coins.toJSON())).toEqual(coins);
    expect(coins.dividedBy(3, 'trunc').toString()).toBe('0.16666666 BTC');
    expect(coins.toMinor()).toBe(50_000_000);
    expect(codes(() => Money.of('1', BTC))).toEqual(['unknown_currency']);
    expect(codes(() => Money.of(coins))).toEqual(['unknown_currency']);
    expect(Wallet.descriptor.settings.customUnits).toEqual([
      { symbol: 'BTC', dimension: 'money', factor: '1', digits: 8 },
    ]);
  });

  it('restricts operations, through lists and bags too', () => {
    const limit = Money.domain('Limit', { operations: ['compare'] }).of('1', 'USD');
    for (const call of [
      () => limit.plus(limit),
      () => limit.exact(),
      () => Money.sum([usd('1'), limit]),
      () => MoneyBag.of([limit]),
    ]) {
      expect(codes(call)).toEqual(['operation_not_allowed']);
    }
    expect(Money.max([usd('0'), limit])).toBe(limit);
  });
});

describe('computing with Money', () => {
  it('follows the example in the README', () => {
    const net = Money.of('19.99', 'EUR').times(3);
    const tax = net.times(Percentage.of('19'), 'halfExpand');
    const dollars = net.plus(tax).times(Rate.of('1.1684', { unit: 'USD', per: 'EUR' }), 'halfEven');
    expect([net, tax, dollars].map(String)).toEqual(['59.97 EUR', '11.39 EUR', '83.38 USD']);
  });

  table<[string, () => unknown]>([
    ['1.01 USD', () => usd('1').times('1.005', 'halfExpand')],
    ['6.00 USD', () => usd('2').times(Integer.of(3))],
    ['33.33 USD', () => usd('100').dividedBy(3, 'halfEven')],
    ['100.00 USD', () => usd('100').exact().dividedBy(3).times(3).round('exact')],
    ['0.3333', () => usd('1').ratioTo(usd('3'), { scale: 4, rounding: 'halfEven' })],
    ['33.333 USD per h', () => usd('100').per(Quantity.of(3, 'h'), { scale: 3, rounding: 'halfEven' })],
    ['1.05 CHF', () => Money.of('1.03', 'CHF').round({ step: '0.05', rounding: 'halfExpand' })],
    ['12.00 USD', () => usd('12.34').round({ scale: 0, rounding: 'floor' })],
    ['12.34 USD', () => usd('12.34').round({ scale: 5, rounding: 'floor' })],
    ['!invalid_argument', () => usd('12.34').round({ step: '0.003', rounding: 'floor' })],
    ['-33.33 USD,-0.01 USD', () => Object.values(usd('-100').quotientAndRemainder(3))],
    ['1.00 USD', () => usd('-1').abs()],
    ['true,false,false', () => [usd('0').isZero(), usd('0').isPositive(), usd('0').isNegative()]],
    ['!division_by_zero', () => usd('1').dividedBy(0, 'floor')],
    ['!division_by_zero', () => usd('1').exact().dividedBy(0)],
    ['6.00 USD', () => Money.sum(new Set([usd('1'), usd('2'), Price.of('3', 'USD')]))],
    ['3.005 USD', () => Money.sum([usd('1'), FuelPrice.of('1.005', 'USD'), usd('1')])],
    ['0 JPY', () => Money.sum([], 'JPY')],
    ['!invalid_argument', () => Money.sum([])],
    ['!unit_mismatch', () => Money.sum<string>([usd('1')], 'EUR')],
    ['!unit_mismatch', () => Money.sum<string>([usd('1'), Money.of('1', 'EUR')])],
    ['!invalid_type', () => Money.sum([usd('1'), null as any])],
    ['-1.00 USD,2.00 USD', () => [Money.min([usd('2'), usd('-1')]), Money.max([usd('2'), usd('-1')])]],
    ['!invalid_argument', () => Money.min([])],
    ['!unit_mismatch', () => Money.max<Money>([usd('1'), Money.of('1', 'EUR')])],
  ])('$2 gives $1', (expected, call) => {
    expect(outcome(call)).toBe(expected);
  });

  it('sums beyond a safe integer', () => {
    fc.assert(
      fc.property(fc.array(wholes), (cents) => {
        const sum = Money.sum(
          cents.map((each) => Money.ofMinor(each, 'USD')),
          'USD',
        );
        expect(sum.toMinorBigInt()).toBe(cents.reduce((a, b) => a + b, 0n));
      }),
    );
  });
});

describe('an exact chain', () => {
  const third = usd('100').exact().dividedBy(3);

  it('refuses to round to more decimals than its Money holds', () => {
    const four = { scale: 4, rounding: 'halfEven' } as const;
    expect(codes(() => third.round(four))).toEqual(['invalid_argument']);
    expect(String(third.toDecimal(four))).toBe('33.3333');
  });

  it('adds, converts and rounds once', () => {
    expect(third.plus(third).plus(third).minus(usd('1')).round('exact')).toEqual(usd('99'));
    expect(third.times(Rate.of('150', { unit: 'JPY', per: 'USD' })).round('exact')).toEqual(
      Money.of('5000', 'JPY'),
    );
    expect(
      third
        .dividedBy(Rate.of('2', { unit: 'USD', per: 'EUR' }))
        .round('ceil')
        .toString(),
    ).toBe('16.67 EUR');
    expect(third.round({ step: '0.05', rounding: 'halfEven' })).toEqual(usd('33.35'));
    expect(third.toDecimal({ scale: 4, rounding: 'trunc' }).value).toBe('33.3333');
    expect(third.times(Percentage.of('1.5')).dividedBy(-8).toDecimal().value).toBe('-0.0625');
  });

  it('can’t be mistaken for Money', () => {
    expect(String(third)).toBe('100/3 USD');
    expect(third).toEqual(usd('200').exact().dividedBy(6));
    expect(third).not.toEqual(usd('100').exact());
    expect(codes(() => JSON.stringify(third))).toEqual(['operation_not_allowed']);
    expect(codes(() => third.toDecimal())).toEqual(['rounding_required']);
    // @ts-expect-error another currency
    expect(codes(() => third.plus(Money.of('1', 'EUR')))).toEqual(['unit_mismatch']);
    expect(codes(() => third.dividedBy(Rate.of('2', { unit: 'USD', per: 'h' })))).toEqual(['unit_mismatch']);
  });

  it('is bounded', () => {
    expect(codes(() => third.times('1e999').times('1e999').times('1e999'))).toEqual(['limit_exceeded']);
  });
});

describe('allocation', () => {
  it.each([
    [7, [0, 1, 1], [0, 4, 3]],
    [10, [81, 19], [8, 2]],
    [-100, [1, 1, 1], [-34, -33, -33]],
    [5, ['0.3', '0.70'], [2, 3]],
    [0, [1, 2], [0, 0]],
    [100, [Percentage.of('25'), Percentage.of('75')], [25, 75]],
    [100, [usd('1'), usd('4')], [20, 80]],
    [100, [Quantity.of('500', 'g'), Quantity.of('1.5', 'kg')], [25, 75]],
  ])('shares %i cents by %j', (cents, weights, expected) => {
    expect(minor(Money.ofMinor(cents, 'USD').allocate(weights))).toEqual(expected);
  });

  it('splits, in steps too', () => {
    expect(minor(usd('-1').split(3))).toEqual([-34, -33, -33]);
    expect(minor(Money.of('1', 'CHF').split(3, { step: '0.05' }))).toEqual([35, 35, 30]);
  });

  table<[string, () => unknown]>([
    ['invalid_argument', () => usd('1').allocate([0, 0])],
    ['invalid_argument', () => usd('1').allocate([2, -1])],
    ['invalid_argument', () => usd('1').allocate([])],
    ['unit_mismatch', () => usd('1').allocate([usd('1'), Money.of('1', 'EUR')])],
    ['invalid_argument', () => usd('1').split(0)],
    ['invalid_argument', () => usd('1').split(1.5)],
    ['limit_exceeded', () => usd('1').split(1e9)],
    ['invalid_argument', () => usd('1').split(2, { step: '0.001' })],
    ['rounding_required', () => usd('1.02').split(2, { step: '0.05' })],
  ])('rejects $2 with $1', (code, call) => {
    expect(refusal(call).code).toBe(code);
  });

  it('keeps the total, and gives each part within one step of its share', () => {
    const weightLists = fc
      .array(fc.bigInt(0n, 10n ** 18n), { minLength: 1 })
      .filter((list) => list.some(Boolean));
    fc.assert(
      fc.property(wholes, weightLists, fc.constantFrom(1n, 5n, 100n), (steps, weights, step) => {
        const whole = Money.ofMinor(steps * step, 'USD');
        const parts = whole.allocate(weights, { step: Money.ofMinor(step, 'USD').amount.value });
        expect(Money.sum(parts)).toEqual(whole);
        const sum = weights.reduce((a, b) => a + b);
        parts.forEach((part, index) => {
          const error = part.toMinorBigInt() * sum - steps * step * weights[index]!;
          expect(error < step * sum && -error < step * sum).toBe(true);
          expect(part.toMinorBigInt() % step).toBe(0n);
        });
      }),
    );
  });
});

describe('tax', () => {
  it('comes out of a gross, and goes on a net', () => {
    const rate = Percentage.of('20');
    expect(Object.values(Money.of('9.99', 'EUR').extractTax(rate, 'halfExpand')).join()).toBe(
      '8.33 EUR,1.66 EUR,9.99 EUR',
    );
    expect(Object.values(Money.of('8.33', 'EUR').addTax(rate, 'halfExpand')).join()).toBe(
      '8.33 EUR,1.67 EUR,10.00 EUR',
    );
    // @ts-expect-error 20 could be 20% or 2000%
    expect(codes(() => usd('1').addTax(20, 'ceil'))).toEqual(['invalid_type']);
  });

  it('always has parts that sum to the whole', () => {
    fc.assert(
      fc.property(wholes, fc.nat(5000), (cents, points) => {
        const [money, rate] = [Money.ofMinor(cents, 'EUR'), Percentage.of(points / 100)];
        for (const { net, tax, gross } of [
          money.addTax(rate, 'halfEven'),
          money.extractTax(rate, 'halfEven'),
        ]) {
          expect(net.plus(tax)).toEqual(gross);
        }
      }),
    );
  });
});

describe('MoneyBag', () => {
  const bag = MoneyBag.of([usd('1'), Money.of('5', 'EUR'), usd('2')]);

  it('keeps currencies apart, and never changes', () => {
    expect(String(bag.plus(Money.of('100', 'JPY')).minus(usd('3')))).toBe('5.00 EUR, 100 JPY');
    expect(JSON.stringify(bag)).toBe(
      '[{"amount":"5.00","currency":"EUR"},{"amount":"3.00","currency":"USD"}]',
    );
    expect([bag.get('USD'), bag.get('GBP'), bag.get(BTC)].map(String)).toEqual([
      '3.00 USD',
      '0.00 GBP',
      '0.00000000 BTC',
    ]);
    expect(bag.minus(bag).isEmpty()).toBe(true);
    expect(Object.isFrozen(bag) && Object.isFrozen(bag.amounts)).toBe(true);
  });

  it('still knows a custom currency that has come to zero', () => {
    const BTC = Currency.custom('BTC', { digits: 8 });
    const coin = Money.domain('Coin', { currencies: [BTC] }).of('1', BTC);
    const spent = MoneyBag.of([coin]).minus(coin).plus(usd('1'));
    expect(String(spent.get('BTC'))).toBe('0.00000000 BTC');
    expect(spent).toEqual(MoneyBag.of([usd('1')]));
  });

  it('is equal by its amounts', () => {
    expect(bag.equals(MoneyBag.of([...bag].reverse()))).toBe(true);
    expect(bag.equals(bag.plus(usd('1')))).toBe(false);
    expect(bag).not.toEqual(bag.plus(usd('1')));
  });

  it('holds only Money', () => {
    expect(codes(() => MoneyBag.of(['1 USD' as any]))).toEqual(['invalid_type']);
  });
});
