import { parse } from 'csv-parse/sync';
import { Currency, Money, Rate, RateTable } from 'domain-values';
import { expect, it } from 'vitest';
import { DATA, readData } from '../../support/data.js';
import { roundFraction } from '../../support/numbers.js';

it.skipIf(!DATA)('RateTable equals exact fractions on every day of the ECB file', () => {
  const days = parse<Record<string, string>>(readData('ecb-rates.csv'), { columns: true });
  expect(days.length).toBeGreaterThan(1000);
  const inMillionths = (text: string) => BigInt(Math.round(Number(text) * 1e6));
  for (const day of days) {
    const quoted = Object.entries(day).filter(([code, value]) => code.length === 3 && value !== 'N/A');
    const rates = RateTable.of(quoted.map(([unit, value]) => Rate.of(value, { unit, per: 'EUR' })));
    for (const [code, value] of quoted) {
      const top = 123_456_789n * inMillionths(value) * 10n ** BigInt(Currency.of(code).digits!);
      const expected = roundFraction(top, inMillionths(day.USD!) * 100n, 'halfEven');
      expect(rates.convert(Money.parse('1234567.89 USD'), code, 'halfEven').toMinorBigInt()).toBe(expected);
    }
  }
});
