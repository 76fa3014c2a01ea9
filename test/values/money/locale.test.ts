import { Currency, Decimal, Integer, Money, Percentage, Quantity, Rate } from 'domain-values';
import { describe, expect, it } from 'vitest';
import { outcome, refusal } from '../../support/refusal.js';
import { table } from '../table.js';

const spaced = (text: string) => text.replace(/\s/g, ' ');

describe('format', () => {
  table<[any, any, string, string, string]>([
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
  ])('formats $1 $3 in $4 with display $2', (base, display, input, locale, expected) => {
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

  table<[any, string, any, string]>([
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
  ])('parses $2 as $1 with $3', (domain, text, options, expected) => {
    expect(outcome(() => domain.parseLocale(text, { locale: 'en-US', ...options }))).toBe(expected);
  });
});
