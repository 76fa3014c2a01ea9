import { Currency, Decimal, Integer, Money, Percentage, Quantity, Rate } from 'domain-values';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UNITS } from '../../../src/values/units/unit-table.js';
import { decimals, decimalText, wholes } from '../../support/numbers.js';
import { outcome, refusal } from '../../support/refusal.js';

const LOCALES = [
  ...'en-US en-GB en-IN en-ZA en-150 de de-AT de-CH fr fr-CH fr-CA es es-PA pt-BR pt-PT pt-CV it nl fy sv'.split(
    ' ',
  ),
  ...'nb fi pl cs hu ru uk tr el he ar ar-EG ar-MA fa ur ps hi bn mr ne ta th my km ja ko zh sw am dz ccp'.split(
    ' ',
  ),
];
const NUMBERING = Intl.supportedValuesOf('numberingSystem').map((system) => `en-u-nu-${system}`);
const spaced = (text: string) => text.replace(/\s/g, ' ');

describe('format', () => {
  it.each<[any, any, string, string, string]>([
    [Money, undefined, '1234.5 USD', 'en-US', '$1,234.50'],
    [Money, undefined, '1250.75 HUF', 'hu', '1250,75 Ft'],
    [Money, undefined, '-1234567.5 INR', 'en-IN', '-₹12,34,567.50'],
    [Money, undefined, '123456789012345678901234.56 EUR', 'de', '123.456.789.012.345.678.901.234,56 €'],
    [Money, { currency: 'code', grouping: false }, '1234.5 USD', 'en-US', 'USD 1234.50'],
    [Money, { currency: 'name' }, '2 EUR', 'en', '2.00 euros'],
    [Money, { currency: 'name' }, '1234.5 CHF', 'en-NL', 'CHF 1,234.50'],
    [Money, { negative: 'accounting' }, '-5 USD', 'en-US', '($5.00)'],
    [Money, { decimals: 0, rounding: 'halfEven' }, '2.50 USD', 'en-US', '$2'],
    [Money, { decimals: 0, rounding: 'halfEven' }, '-0.40 USD', 'en-US', '$0'],
    [Money, { decimals: 0 }, '2.00 USD', 'en-US', '$2'],
    [Money, { decimals: 0 }, '2.55 USD', 'en-US', '$2.55'],
    [Decimal, { negative: 'accounting', decimals: 2 }, '-1234.5', 'en', '(1,234.50)'],
    [Decimal, undefined, '-0.000000000000000000000000123', 'de', '-0,000000000000000000000000123'],
    [Decimal, undefined, '1e402', 'en', `1${',000'.repeat(134)}`],
    [Integer, undefined, '1234567', 'ar-EG', '١٬٢٣٤٬٥٦٧'],
    [Percentage, undefined, '8.25%', 'fr', '8,25 %'],
    [Percentage, undefined, '8.25%', 'tr', '%8,25'],
    [Quantity, undefined, '2.5 kg', 'ru', '2,5 кг'],
    [Quantity, { unit: 'long' }, '2.5 h', 'de', '2,5 Stunden'],
    [Quantity, { unit: 'symbol' }, '2.5 h', 'de', '2,5 h'],
    [Quantity, undefined, '1200 kWh', 'en', '1,200 kWh'],
    [Rate, undefined, '85.500 EUR per h', 'de', '85,500 €/Std.'],
    [Rate, undefined, '1.1684 USD per EUR', 'en-US', '€1 = $1.1684'],
    [Rate, undefined, '5 % per yr', 'en-US', '5%/yr'],
  ])('case %#', (base, display, input, locale, expected) => {
    expect(spaced(base.domain('Shown', { display }).parse(input).format({ locale }))).toBe(expected);
  });

  it('keeps a domain’s display through an operation', () => {
    const Ledger = Money.domain('Ledger', { display: { negative: 'accounting' } });
    expect(Ledger.of(5, 'USD').negate().format({ locale: 'en-US' })).toBe('($5.00)');
  });

  it('shows a custom currency, and reads it back', () => {
    const currencies = [
      Currency.custom('BTC', { digits: 8, symbol: '₿' }),
      Currency.custom('POINTS', { digits: 0 }),
    ];
    const Wallet = Money.domain('Wallet', { currencies });
    expect(spaced(Wallet.parse('0.5 BTC').format({ locale: 'de' }))).toBe('0,50000000 ₿');
    expect(spaced(Wallet.parse('1200 POINTS').format({ locale: 'en' }))).toBe('POINTS 1,200');
    expect(
      ['₿0.5', '1,200 points'].map((text) => Wallet.parseLocale(text, { locale: 'en' }).currency),
    ).toEqual(['BTC', 'POINTS']);
  });
});

describe('parseLocale', () => {
  it.each([
    ['45,000', 'en', '45000.00'],
    ['45,000', 'de', '45.00'],
    ['23 500,40', 'fr', '23500.40'],
    ['23\u00a0500,40', 'fr', '23500.40'],
    ['23\u202f500,40 €', 'fr', '23500.40'],
    ['−5,00', 'sv', '-5.00'],
    ['(5.00)', 'en', '-5.00'],
    ['€(5.00)', 'en', '-5.00'],
    ['5.00-', 'en', '-5.00'],
    ["1'234.50", 'de-CH', '1234.50'],
    ['1’234.50', 'en', '1234.50'],
    ['12,34,567.00', 'en-IN', '1234567.00'],
    [' +12.50 € ', 'en', '12.50'],
    ['€ 12,50', 'de', '12.50'],
    ['12.50 eur', 'en', '12.50'],
    ['€.5', 'en', '0.50'],
    ['１，２３４．５', 'ja', '1234.50'],
    ['12.5', 'ar-EG', '12.50'],
    ['12,50', 'fr-CH', '12.50'],
  ])('reads %j in %s as %s', (text, locale, expected) => {
    expect(Money.parseLocale(text, { locale, currency: 'EUR' }).amount.value).toBe(expected);
  });

  it.each([
    ['2.500,75', 'en', 'group'],
    ['12,50', 'en', 'group'],
    ['0,123', 'en', 'group'],
    ['1,234 567', 'en', 'group'],
    ['12,34,567', 'en', 'group'],
    ['12.50', 'de', 'group'],
    ['1.2.3', 'en', 'group'],
    ['12.50', 'fr', 'mark'],
    ['1-2', 'en', 'mark'],
    ['abc', 'en', 'number'],
    ['', 'en', 'number'],
    ['12 apples', 'en', 'stray_text'],
    ['1.2E+11', 'en', 'stray_text'],
    ['1.2M', 'en', 'stray_text'],
    ['(5', 'en', 'stray_text'],
    ['--5', 'en', 'sign'],
    ['(-5)', 'en', 'sign'],
  ])('refuses %j in %s: %s', (text, locale, reason) => {
    expect(refusal(() => Money.parseLocale(text, { locale, currency: 'EUR' })).issues).toMatchObject([
      { code: 'invalid_format', params: { reason } },
    ]);
  });

  it.each<[any, string, any, string]>([
    [Money, '$5', { currency: 'EUR' }, '!unit_mismatch'],
    [Money, '5 GBP', { currency: 'EUR' }, '!unit_mismatch'],
    [Money, 'CA$5', { currency: 'USD' }, '!unit_mismatch'],
    [Money, '$5', { currency: 'CAD' }, '5.00 CAD'],
    [Money, 'US$5', { currency: 'USD' }, '5.00 USD'],
    [Money, '$5', {}, '5.00 USD'],
    [Money, '$5', { locale: 'en-CA' }, '5.00 CAD'],
    [Money, '5 zł', {}, '5.00 PLN'],
    [Money, 'F CFA 5', {}, '5 XOF'],
    [Money, 'FCFA 5', {}, '5 XAF'],
    [Money, '5 kr', {}, '!invalid_format'],
    [Money.domain('Nordic', { currencies: ['SEK', 'EUR'] }), '5 kr', {}, '5.00 SEK'],
    [Money, '5', {}, '!invalid_format'],
    [Money.domain('Pounds', { currencies: ['GBP'] }), '5', {}, '5.00 GBP'],
    [Money, '1.005', { currency: 'USD' }, '!scale'],
    [Money, '9'.repeat(5000), { currency: 'USD' }, '!limit_exceeded'],
    [Decimal, '$5', {}, '!invalid_format'],
    [Integer, '1,000', {}, '1000'],
    [Percentage, '8,25 %', { locale: 'de' }, '8.25%'],
    [Percentage, '8.25', {}, '!invalid_format'],
    [Quantity, '1,200 m²', {}, '1200 m2'],
    [Quantity, '2 hours', {}, '2 h'],
    [Quantity, '2', {}, '!invalid_format'],
    [Quantity, '2 furlongs', {}, '!unknown_unit'],
    [Quantity.domain('Kilos', { units: 'kg' }), '2', {}, '2 kg'],
    [Rate, '$85.50 per hour', {}, '85.50 USD per h'],
    [Rate, '85.50/h', { currency: 'EUR' }, '85.50 EUR per h'],
    [Rate, '1.1684 USD per EUR', {}, '1.1684 USD per EUR'],
    [Rate, '1.1684 EUR/USD', {}, '!invalid_format'],
    [Rate, '100 JPY = 0.54 EUR', {}, '!invalid_format'],
    [Rate.domain('Wage', { unit: 'USD', per: 'h' }), '85.50', {}, '85.50 USD per h'],
  ])('case %#', (domain, text, options, expected) => {
    expect(outcome(() => domain.parseLocale(text, { locale: 'en-US', ...options }))).toBe(expected);
  });
});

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
