import { Currency, Money } from 'domain-values';
import { describe, expect, it } from 'vitest';
import { DATA, readData } from '../../support/data.js';
import { codes } from '../../support/refusal.js';

describe('Currency', () => {
  it('knows a code’s digits, number and status', () => {
    expect(Currency.of('KWD')).toMatchObject({
      value: 'KWD',
      digits: 3,
      numericCode: '414',
    });
    expect([Currency.of('USD').isWithdrawn(), Currency.of('HRK').isWithdrawn()]).toEqual([false, true]);
    expect(Currency.of('XAU').digits).toBeUndefined();
    expect(JSON.stringify(Currency.of('EUR'))).toBe('"EUR"');
    expect(Currency.of('EUR').equals(Currency.parse('EUR'))).toBe(true);
  });

  it('is named in a locale, and read back', () => {
    expect(Currency.of('USD').format({ locale: 'de' })).toBe('US-Dollar');
    for (const text of ['US-Dollar', '$', 'usd'])
      expect(Currency.parseLocale(text, { locale: 'de' }).value).toBe('USD');
  });

  it('has domains that list and refuse', () => {
    const POINTS = Currency.custom('POINTS', { digits: 0 });
    class Tender extends Currency.domain('Tender', {
      currencies: ['USD', POINTS, 'HRK'],
      withdrawn: false,
    }) {}
    expect(Tender.list().map(String)).toEqual(['POINTS', 'USD']);
    expect(codes(() => Tender.parse('HRK'))).toEqual(['withdrawn']);
    expect(codes(() => Tender.parse('EUR'))).toEqual(['currencies']);
    expect(codes(() => Currency.parse('POINTS'))).toEqual(['unknown_currency']);
    const Anything = Money.domain('Anything', { currencies: [...Currency.list(), POINTS] });
    expect(['5 POINTS', '5 NOK'].map((text) => Anything.parse(text).toString())).toEqual([
      '5 POINTS',
      '5.00 NOK',
    ]);
  });

  it.each<[any, any]>([
    ['USD', { digits: 2 }],
    ['MB', { digits: 2 }],
    ['btc', { digits: 8 }],
    ['BTC', {}],
    ['BTC', undefined],
    ['BTC', { digits: 8, symbol: '1' }],
    ['BTC', { digits: 8, name: 'Bitcoin' }],
  ])('refuses the custom currency %s %j', (code, options) => {
    expect(codes(() => Currency.custom(code, options))).toEqual(['invalid_declaration']);
  });

  it.skipIf(!DATA)('has all of ISO 4217', () => {
    const iso = JSON.parse(readData('iso4217.json'));
    expect(
      Currency.list().map((each) => [each.value, each.numericCode, each.digits, each.isWithdrawn()]),
    ).toEqual(
      iso.map((row: any) => [
        row.code,
        row.numeric ?? undefined,
        row.minorUnits ?? undefined,
        row.status === 'withdrawn',
      ]),
    );
    for (const { code } of iso) expect(Money.of('75.00', code).amount.toBig().toFixed()).toBe('75');
  });
});
