import { equal, ok } from 'node:assert';
import Big from 'big.js';
import { Currency, Decimal, Integer, Money, Percentage, Quantity, Rate, Unit } from 'domain-values';
import { accepted, fuzz, type Random } from './fuzzer.js';
import { LOCALES, readsBack, readsBackTyped } from './laws.js';

const CURRENCIES = ['USD', 'EUR', 'JPY', 'KWD', 'CHF', 'INR', 'SEK', 'HUF'];
const UNITS = ['kg', 'g', 'h', 'min', 'm', 'km', 'lb', 'd'];

function numberText(random: Random, decimals = random.below(6)): string {
  const whole = String(BigInt(random.digits(random.pick([1, 2, 4, 7, 14, 16, 22]))));
  return `${random.pick(['', '', '-'])}${whole}${decimals ? '.' : ''}${random.digits(decimals)}`;
}

/** big.js reads the same grammar, but for a leading plus. */
function bigOf(text: string): Big | undefined {
  try {
    return new Big(text.replace(/^\+(?!-)/, ''));
  } catch {
    return undefined;
  }
}

fuzz('numbers', {
  seed: (random) => numberText(random) + random.pick(['', '', 'e3', 'E-7', 'e+990']),
  check(text) {
    const [big, decimal] = [bigOf(text), accepted(() => Decimal.parse(text))];
    const integer = accepted(() => Integer.parse(text));
    if (integer) ok(big?.eq(integer.value) && readsBack(Integer, integer));
    equal(accepted(() => Percentage.parse(`${text}%`))?.value, decimal?.value);
    if (decimal === undefined) {
      ok(big === undefined || text.length > 100 || /e[+-]?0*[1-9]\d\d/i.test(text), 'big.js reads it');
      return false;
    }
    ok(big?.eq(decimal.value), `big.js does not read ${decimal.value}`);
    const double = Number(text);
    const fromDouble = accepted(() => Decimal.parse(double));
    if (fromDouble) ok(new Big(double).eq(fromDouble.value));
    return readsBack(Decimal, decimal);
  },
});

const MEASURES: Record<string, [any, (random: Random) => string]> = {
  Money: [Money, (random) => `${numberText(random, random.pick([0, 2]))} ${random.pick(CURRENCIES)}`],
  Quantity: [Quantity, (random) => `${numberText(random)} ${random.pick(UNITS)}`],
  Rate: [
    Rate,
    (random) => `${numberText(random)} ${random.pick(CURRENCIES)} per ${random.pick([...UNITS, 'GBP'])}`,
  ],
  Unit: [Unit, (random) => random.pick(UNITS)],
  Currency: [Currency, (random) => random.pick(CURRENCIES)],
};

const WORDS = [...CURRENCIES, ...UNITS, ' per ', '%', '/', ' = ', 'US$', 'kr', '£', '¥'];

fuzz('amounts, units and rates', {
  setting: (random) => random.pick(Object.keys(MEASURES)),
  seed: (random, name) => MEASURES[name]![1](random),
  words: WORDS,
  batch: 100,
  check(text, name) {
    const [domain] = MEASURES[name]!;
    const value: any = accepted(() => domain.parse(text));
    if (value === undefined) return false;
    if ('isZero' in value) ok(bigOf(text.split(/[ %]/)[0]!)?.eq(String(value.amount ?? value.value)));
    return readsBack(domain, value);
  },
});

const TYPED: Record<string, [any, (random: Random, locale: string) => string]> = {
  Decimal: [Decimal, (random, locale) => printed(random, locale, { maximumFractionDigits: 5 })],
  Integer: [Integer, (random, locale) => printed(random, locale, { maximumFractionDigits: 0 })],
  Percentage: [Percentage, (random, locale) => printed(random, locale, { style: 'percent' })],
  Money: [
    Money,
    (random, locale) =>
      printed(random, locale, {
        style: 'currency',
        currency: random.pick(CURRENCIES),
        currencyDisplay: random.pick(['code', 'symbol', 'name']),
        currencySign: random.pick(['standard', 'accounting']),
      }),
  ],
  Quantity: [
    Quantity,
    (random, locale) => printed(random, locale, { style: 'unit', unit: random.pick(['kilogram', 'meter']) }),
  ],
  Rate: [Rate, (random, locale) => Rate.parse(MEASURES.Rate![1](random)).format({ locale })],
};

function printed(random: Random, locale: string, options: Intl.NumberFormatOptions): string {
  const format = new Intl.NumberFormat(locale, { ...options, useGrouping: random.below(4) > 0 });
  return format.format(numberText(random) as `${number}`);
}

const DIGITS = new Map(
  Intl.supportedValuesOf('numberingSystem').flatMap((numberingSystem) => {
    const format = new Intl.NumberFormat('en', { numberingSystem });
    return Array.from({ length: 10 }, (_, digit) => [format.format(digit), String(digit)] as const);
  }),
);

const DECIMAL_MARKS = new Map<string, string[]>();

function decimalMarks(locale: string, currency = 'USD'): string[] {
  const marks =
    DECIMAL_MARKS.get(locale + currency) ??
    [{}, { numberingSystem: 'latn' }, { style: 'currency', currency } as const].map(
      (style) =>
        new Intl.NumberFormat(locale, { ...style, minimumFractionDigits: 1 })
          .formatToParts(0.5)
          .find(({ type }) => type === 'decimal')!.value,
    );
  DECIMAL_MARKS.set(locale + currency, marks);
  return marks;
}

/** The size of the number in a text, found by the locale's decimal marks alone. */
function sizeIn(text: string, locale: string, currency: string | undefined): Big {
  const marks = decimalMarks(locale, currency);
  const plain = text.replace(/\p{Cf}/gu, '').replace(/\p{Nd}/gu, (digit) => DIGITS.get(digit)!);
  const [, before = '', body = ''] = /^(\D*)(\d(?:\P{L}?\d)*)/su.exec(plain)!;
  const isPoint = (mark: string) => [...marks, '٫'].includes(mark);
  // The point of an abbreviation, as in kr.50, is no decimal mark.
  const leads = isPoint(before.slice(-1)) && /(?:^|[\s\p{Sc}(+−-]).$/u.test(before);
  return new Big((leads ? '.' : '') + body.replace(/\D/gu, (mark) => (isPoint(mark) ? '.' : '')));
}

fuzz('typed numbers and amounts', {
  setting: (random) => ({ name: random.pick(Object.keys(TYPED)), locale: random.pick(LOCALES) }),
  seed: (random, { name, locale }) => TYPED[name]![1](random, locale),
  words: WORDS,
  check(text, { name, locale }) {
    const [domain] = TYPED[name]!;
    const value: any = accepted(() => domain.parseLocale(text, { locale }));
    if (value === undefined) return false;
    if (domain !== Rate) {
      const number = new Big(String(value.amount ?? value.value));
      equal(number.abs().toFixed(), sizeIn(text, locale, value.currency).toFixed());
      if (!value.isZero())
        equal(
          value.isNegative(),
          /(?<![\p{L}\p{M}])[-−–]|[-−–](?!\p{L})|\(.*\d.*\)/su.test(
            text.normalize('NFKC').replace(/\p{Nd}/gu, '0'),
          ),
        );
    }
    // `format` shows no more decimals than `Intl` can.
    return /\.\d{21}/.test(String(value))
      ? readsBack(domain, value)
      : readsBackTyped(domain, value, { locale });
  },
});
