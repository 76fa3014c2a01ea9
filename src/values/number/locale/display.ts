import { BoundedCache } from '../../../domain/cache.js';
import type { Declaration } from '../../../domain/declare/declaration.js';
import type { Json } from '../../../domain/json.js';
import { MAX_DIGITS } from '../../../domain/limits.js';
import type { DomainValue } from '../../../domain/value.js';
import { absolute, type Fixed, nearScale, ONE, print } from '../arithmetic/fixed.js';
import { groupsOf, notationOf, type Style } from './notation.js';
import { divideAt, MODES, type Rounding } from '../arithmetic/rounding.js';
import { shift, sign } from '../arithmetic/whole.js';

/** How `format` shows a number. */
export interface NumberDisplay {
  /** The decimals to show. Without a `rounding`, a value that has more shows them all. */
  readonly decimals?: number;
  readonly rounding?: Rounding;
  /** `false` leaves out the marks between thousands. */
  readonly grouping?: boolean;
  /** `accounting` puts a negative amount in brackets, in the locales that do so. */
  readonly negative?: 'minus' | 'accounting';
  /** How a currency is named: `symbol` by default. */
  readonly currency?: 'symbol' | 'narrowSymbol' | 'code' | 'name';
  /** How a unit is named: in the locale's words, `short` by default, or by its `symbol`. */
  readonly unit?: 'short' | 'long' | 'symbol';
}

const CHOICES: Readonly<Record<string, readonly string[]>> = {
  rounding: MODES,
  negative: ['minus', 'accounting'],
  currency: ['symbol', 'narrowSymbol', 'code', 'name'],
  unit: ['short', 'long', 'symbol'],
};

/** Reads the `display` option of a numeric domain, over its parent's. */
export function displayOption<V extends DomainValue, S>(
  option: unknown,
  declaration: Declaration<V, S>,
): void {
  const given = declaration.readObject(option, ['decimals', 'grouping', ...Object.keys(CHOICES)]);
  for (const [key, value] of Object.entries(given)) {
    declaration.option = `display.${key}`;
    const choices = CHOICES[key];
    let read: Json;
    if (choices) read = declaration.readChoice(value, choices);
    else
      read =
        key === 'decimals' ? declaration.readCount(value, 0, MAX_DIGITS) : declaration.readBoolean(value);
    declaration.display = { ...declaration.display, [key]: read };
  }
}

// Beyond these `Intl` refuses the decimals, or prints infinity.
const INTL_DECIMALS = 20;
const INTL_DIGITS = 300;

const formats = new BoundedCache<Intl.NumberFormat>(500);

const STYLE_KEYS = ['style', 'currency', 'currencyDisplay', 'currencySign', 'unit', 'unitDisplay'] as const;

/** Values are mostly shown in runs of one style, and to build a cache key costs as much as to format. */
let latest:
  | { locale: string; style: Style; decimals: number; grouping: boolean; format: Intl.NumberFormat }
  | undefined;

function isSameStyle(a: Style, b: Style): boolean {
  const sameCurrency =
    a.currency === b.currency && a.currencyDisplay === b.currencyDisplay && a.currencySign === b.currencySign;
  return sameCurrency && a.style === b.style && a.unit === b.unit && a.unitDisplay === b.unitDisplay;
}

function formatOf(locale: string, style: Style, decimals: number, grouping: boolean): Intl.NumberFormat {
  if (
    latest?.locale === locale &&
    latest.decimals === decimals &&
    latest.grouping === grouping &&
    isSameStyle(latest.style, style)
  ) {
    return latest.format;
  }
  const format = formats.get(
    [locale, decimals, grouping, ...STYLE_KEYS.map((key) => style[key])].join(),
    () => {
      const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
      return new Intl.NumberFormat(locale, { ...style, ...digits, ...(!grouping && { useGrouping: false }) });
    },
  );
  latest = { locale, style, decimals, grouping, format };
  return format;
}

/** A number in a locale and a style, with no digit lost unless the display names a rounding. */
export function formatNumber(value: Fixed, locale: string, style: Style, display: NumberDisplay): string {
  const { decimals = value.scale, rounding = 'exact', grouping = true } = display;
  const number = rounding === 'exact' ? nearScale(value, decimals) : divideAt(value, ONE, decimals, rounding);
  if (display.negative !== 'accounting' || sign(number.unscaled) >= 0) {
    return formatDigits(number, locale, style, grouping);
  }
  // `Intl` has an accounting style for currencies alone.
  if (style.currency !== undefined)
    return formatDigits(number, locale, { ...style, currencySign: 'accounting' }, grouping);
  return `(${formatDigits(absolute(number), locale, style, grouping)})`;
}

function formatDigits(number: Fixed, locale: string, style: Style, grouping: boolean): string {
  const { unscaled, scale } = number;
  if (typeof unscaled === 'number' && Math.abs(unscaled) < 1e15 && scale <= 15 && style.style !== 'percent') {
    // `Intl` is faster with a number than with text, and the nearest one to 15 digits prints as those digits.
    return formatOf(locale, style, scale, grouping).format(unscaled / Number(shift(1, scale)));
  }
  // The percent style multiplies by 100, and the number is in points already.
  const forIntl = (text: string) => (style.style === 'percent' ? `${text}e-2` : text) as `${number}`;
  const text = print(number);
  if (number.scale <= INTL_DECIMALS && text.length <= INTL_DIGITS) {
    return formatOf(locale, style, number.scale, grouping).format(forIntl(text));
  }
  // Let `Intl` lay out a number of the same sort, and put the real digits in its place.
  const [signed = '', fraction = ''] = text.split('.');
  const integer = signed.replace('-', '');
  const huge = integer.length > INTL_DIGITS;
  const stand = `${huge ? signed.slice(0, 10) : signed}${fraction && '.1'}`;
  const notation = notationOf(locale, style);
  const local = (digits: string): string =>
    digits.replace(/\d/g, (digit) => notation.digits[Number(digit)] ?? digit);
  return formatOf(locale, style, fraction === '' ? 0 : 1, grouping && !huge)
    .formatToParts(forIntl(stand))
    .map(({ type, value }) => {
      if (type === 'fraction') return local(fraction);
      if (type !== 'integer' || !huge) return value;
      return local(grouping ? groupsOf(integer, notation).join(notation.group) : integer);
    })
    .join('');
}
