import { BoundedCache } from '../../../domain/cache.js';
import type { Declaration } from '../../../domain/declare/declaration.js';
import type { Json } from '../../../domain/json.js';
import { MAX_DIGITS } from '../../../domain/limits.js';
import type { DomainValue } from '../../../domain/value.js';
import { absFixed, type Fixed, padOrTrimZeros, ONE, formatFixed } from '../arithmetic/fixed.js';
import { splitDigitGroups, notationOf, type NumberStyle } from './notation.js';
import { divideToScale, MODES, type Rounding } from '../arithmetic/rounding.js';
import { shift, sign } from '../arithmetic/whole.js';

/** Options for how `format` displays a number. */
export interface NumberDisplay {
  /** The number of decimals to show. If a value has more and `rounding` is not set, all its decimals are shown. */
  readonly decimals?: number;
  readonly rounding?: Rounding;
  /** Set to `false` to omit the thousands separators. */
  readonly grouping?: boolean;
  /** `accounting` puts a negative amount in parentheses, in the locales that have this convention. */
  readonly negative?: 'minus' | 'accounting';
  /** How to show the currency. The default is `symbol`. */
  readonly currency?: 'symbol' | 'narrowSymbol' | 'code' | 'name';
  /** How to show the unit: by its `short` (the default) or `long` name in the locale, or by its `symbol`. */
  readonly unit?: 'short' | 'long' | 'symbol';
}

const DISPLAY_CHOICES: Readonly<Record<string, readonly string[]>> = {
  rounding: MODES,
  negative: ['minus', 'accounting'],
  currency: ['symbol', 'narrowSymbol', 'code', 'name'],
  unit: ['short', 'long', 'symbol'],
};

/** Reads the `display` option of a numeric domain, and merges it into the display options of the parent. */
export function readNumberDisplay<V extends DomainValue, S>(
  option: unknown,
  declaration: Declaration<V, S>,
): void {
  const given = declaration.readObject(option, ['decimals', 'grouping', ...Object.keys(DISPLAY_CHOICES)]);
  for (const [key, value] of Object.entries(given)) {
    declaration.option = `display.${key}`;
    const choices = DISPLAY_CHOICES[key];
    let setting: Json;
    if (choices) setting = declaration.readChoice(value, choices);
    else
      setting =
        key === 'decimals' ? declaration.readCount(value, 0, MAX_DIGITS) : declaration.readBoolean(value);
    declaration.display = { ...declaration.display, [key]: setting };
  }
}

// Above these limits, `Intl` rejects the number of decimals or prints infinity.
const MAX_INTL_DECIMALS = 20;
const MAX_INTL_DIGITS = 300;

const numberFormatCache = new BoundedCache<Intl.NumberFormat>(500);

const STYLE_KEYS = ['style', 'currency', 'currencyDisplay', 'currencySign', 'unit', 'unitDisplay'] as const;

/**
 * The formatter that was used last. Consecutive values usually have the same style, and building a cache key takes as
 * long as formatting.
 */
let lastFormatter:
  | { locale: string; style: NumberStyle; decimals: number; grouping: boolean; format: Intl.NumberFormat }
  | undefined;

function isSameStyle(a: NumberStyle, b: NumberStyle): boolean {
  const sameCurrency =
    a.currency === b.currency && a.currencyDisplay === b.currencyDisplay && a.currencySign === b.currencySign;
  return sameCurrency && a.style === b.style && a.unit === b.unit && a.unitDisplay === b.unitDisplay;
}

function getNumberFormat(
  locale: string,
  style: NumberStyle,
  decimals: number,
  grouping: boolean,
): Intl.NumberFormat {
  if (
    lastFormatter?.locale === locale &&
    lastFormatter.decimals === decimals &&
    lastFormatter.grouping === grouping &&
    isSameStyle(lastFormatter.style, style)
  ) {
    return lastFormatter.format;
  }
  const format = numberFormatCache.get(
    [locale, decimals, grouping, ...STYLE_KEYS.map((key) => style[key])].join(),
    () => {
      const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
      return new Intl.NumberFormat(locale, { ...style, ...digits, ...(!grouping && { useGrouping: false }) });
    },
  );
  lastFormatter = { locale, style, decimals, grouping, format };
  return format;
}

/** Formats a number for a locale. It drops no significant digit unless `display.rounding` is set. */
export function formatNumber(
  value: Fixed,
  locale: string,
  style: NumberStyle,
  display: NumberDisplay,
): string {
  const { decimals = value.scale, rounding = 'exact', grouping = true } = display;
  const number =
    rounding === 'exact' ? padOrTrimZeros(value, decimals) : divideToScale(value, ONE, decimals, rounding);
  if (display.negative !== 'accounting' || sign(number.unscaled) >= 0) {
    return formatDigits(number, locale, style, grouping);
  }
  // `Intl` has an accounting style only for currencies.
  if (style.currency !== undefined)
    return formatDigits(number, locale, { ...style, currencySign: 'accounting' }, grouping);
  return `(${formatDigits(absFixed(number), locale, style, grouping)})`;
}

function formatDigits(number: Fixed, locale: string, style: NumberStyle, grouping: boolean): string {
  const { unscaled, scale } = number;
  if (typeof unscaled === 'number' && Math.abs(unscaled) < 1e15 && scale <= 15 && style.style !== 'percent') {
    // `Intl` formats a number faster than text. With up to 15 digits, the nearest double prints the same digits.
    return getNumberFormat(locale, style, scale, grouping).format(unscaled / Number(shift(1, scale)));
  }
  // The percent style multiplies by 100, but the number is already in percentage points.
  const toIntlInput = (text: string) => (style.style === 'percent' ? `${text}e-2` : text) as `${number}`;
  const text = formatFixed(number);
  if (number.scale <= MAX_INTL_DECIMALS && text.length <= MAX_INTL_DIGITS) {
    return getNumberFormat(locale, style, number.scale, grouping).format(toIntlInput(text));
  }
  // The number is too long for `Intl`. Format a shorter placeholder, then replace its digits with the real ones.
  const [signed = '', fraction = ''] = text.split('.');
  const integer = signed.replace('-', '');
  const isHuge = integer.length > MAX_INTL_DIGITS;
  const placeholder = `${isHuge ? signed.slice(0, 10) : signed}${fraction && '.1'}`;
  const notation = notationOf(locale, style);
  const localizeDigits = (digits: string): string =>
    digits.replace(/\d/g, (digit) => notation.digits[Number(digit)] ?? digit);
  return getNumberFormat(locale, style, fraction === '' ? 0 : 1, grouping && !isHuge)
    .formatToParts(toIntlInput(placeholder))
    .map(({ type, value }) => {
      if (type === 'fraction') return localizeDigits(fraction);
      if (type !== 'integer' || !isHuge) return value;
      return localizeDigits(grouping ? splitDigitGroups(integer, notation).join(notation.group) : integer);
    })
    .join('');
}
