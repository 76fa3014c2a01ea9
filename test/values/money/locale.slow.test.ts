import { Currency, Decimal, Integer, Money, Percentage, Quantity, Rate } from 'domain-values';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UNITS } from '../../../src/values/units/unit-table.js';
import { decimals, decimalText, wholes } from '../../support/numbers.js';
import { outcome } from '../../support/refusal.js';

const LOCALES = [
  ...'en-US en-GB en-IN en-ZA en-150 de de-AT de-CH fr fr-CH fr-CA es es-PA pt-BR pt-PT pt-CV it nl fy sv'.split(
    ' ',
  ),
  ...'nb fi pl cs hu ru uk tr el he ar ar-EG ar-MA fa ur ps hi bn mr ne ta th my km ja ko zh sw am dz ccp'.split(
    ' ',
  ),
];
const NUMBERING = Intl.supportedValuesOf('numberingSystem').map((system) => `en-u-nu-${system}`);

describe('round trips', () => {
  const locales = fc.constantFrom(...LOCALES, ...NUMBERING);
  const codes = fc.constantFrom(...Currency.list().map(String));
  const units = fc.constantFrom(...Object.values(UNITS).flatMap(Object.keys));
  const long = fc
    .tuple(fc.bigInt(-(10n ** 600n), 10n ** 600n), fc.nat(200))
    .map(([digits, scale]) => decimalText(digits, scale));
  const numbers = fc.oneof(
    decimals.map(({ text }) => text),
    fc.constantFrom('0', '1', '2', '-2'),
    long,
  );
  const values = fc.oneof(
    numbers.map((text) => Decimal.of(text)),
    fc.maxSafeInteger().map((number) => Integer.of(number)),
    numbers.map((text) => Percentage.of(text)),
    fc.tuple(wholes, codes).map(([amount, code]) => Money.of(amount, code).dividedBy(7, 'floor')),
    fc.tuple(numbers, units).map(([text, unit]) => Quantity.of(text, unit)),
    fc
      .tuple(
        numbers,
        fc.oneof(fc.constantFrom('USD', 'EUR', 'JPY', '%'), units),
        fc.oneof(fc.constantFrom('GBP', 'CHF'), units),
      )
      .map(([text, unit, per]) => Rate.of(text, { unit, per })),
  );

  it('through JSON and canonical text', () => {
    fc.assert(
      fc.property(values, (value: any) => {
        expect(value.constructor.parse(JSON.parse(JSON.stringify(value)))).toStrictEqual(value);
        expect(value.constructor.parse(String(value))).toStrictEqual(value);
      }),
      { numRuns: 1000 },
    );
  });

  it.each(LOCALES)('through format in %s, with any display', (locale) => {
    const displays = fc.record(
      {
        grouping: fc.boolean(),
        negative: fc.constant('accounting'),
        currency: fc.constantFrom('symbol', 'narrowSymbol', 'code', 'name'),
        unit: fc.constantFrom('short', 'long', 'symbol'),
      },
      { requiredKeys: [] },
    );
    fc.assert(
      fc.property(values, displays, (value: any, { currency, ...others }) => {
        const Shown = value.constructor.domain('Shown', {
          display: Money.is(value) && currency ? { currency, ...others } : others,
        });
        const text = Shown.parse(value.toJSON()).format({ locale });
        expect(Shown.parseLocale(text, { locale, currency: (value as Money).currency }).toJSON()).toEqual(
          value.toJSON(),
        );
      }),
      { numRuns: Number(process.env.FC_RUNS ?? 30), seed: LOCALES.indexOf(locale) },
    );
  });

  it.each(NUMBERING)('through format in %s', (locale) => {
    const number = Decimal.of('-1234567890.012345678901234567890123');
    expect(Decimal.parseLocale(number.format({ locale }), { locale })).toEqual(number);
  });

  it('from whatever Intl prints', () => {
    const styles = fc.record({
      currencySign: fc.constantFrom('standard', 'accounting'),
      currencyDisplay: fc.constantFrom('symbol', 'narrowSymbol', 'code', 'name'),
      signDisplay: fc.constantFrom('auto', 'always'),
    });
    fc.assert(
      fc.property(wholes, codes, locales, styles, (amount, currency, locale, style) => {
        const text = new Intl.NumberFormat(locale, { style: 'currency', currency, ...style }).format(amount);
        expect(Money.parseLocale(text, { locale, currency })).toEqual(Money.of(amount, currency));
      }),
      { numRuns: Number(process.env.FC_RUNS ?? 1000) },
    );
  });

  it('never throws anything but a DomainError', () => {
    const pieces = fc.constantFrom(
      ...'0 1 234 , . - + ( ) / = % $ € e USD kg per ٣ \u200f \ud800'.split(' '),
      ' ',
    );
    const domains = fc.constantFrom<any>(Decimal, Integer, Percentage, Money, Quantity, Rate, Currency);
    fc.assert(
      fc.property(domains, fc.string({ unit: pieces }), fc.anything(), (domain, text, anything) => {
        expect(outcome(() => domain.parseLocale(text, { locale: 'en' }))).toBeTypeOf('string');
        expect(outcome(() => domain.parse(text))).toBeTypeOf('string');
        expect(outcome(() => domain.parse(anything))).toBeTypeOf('string');
      }),
      { numRuns: 2000 },
    );
  });
});
