// Finds a locale's digits and separators by inspecting the output of `Intl`.
import { BoundedCache } from '../../../domain/cache.js';

/** The `Intl.NumberFormat` options that select a style. Every number formatter in the library is built from these. */
export type NumberStyle = Pick<
  Intl.NumberFormatOptions,
  'style' | 'currency' | 'currencyDisplay' | 'currencySign' | 'unit' | 'unitDisplay' | 'numberingSystem'
>;

export interface Notation {
  /** The digits 0 to 9. */
  readonly digits: readonly string[];
  readonly decimal: string;
  readonly group: string;
  /** The size of the digit group next to the decimal separator, and of the other groups. India uses 3 and 2. */
  readonly lastGroup: number;
  readonly otherGroups: number;
}

const notationCache = new BoundedCache<Notation>();

export function notationOf(locale: string, style: NumberStyle): Notation {
  return notationCache.get(`${locale} ${JSON.stringify(style)}`, () => {
    const format = new Intl.NumberFormat(locale, {
      ...style,
      minimumFractionDigits: 1,
      maximumFractionDigits: 1,
    });
    const parts = format.formatToParts(1234567890);
    const valuesOfType = (type: string): string[] =>
      parts.flatMap((part) => (part.type === type ? [part.value] : []));
    const groups = valuesOfType('integer').map((group) => [...group]);
    const digits = groups.flat();
    const sizes = groups.slice(1).map((group) => group.length);
    return {
      digits: [...digits.slice(9, 10), ...digits.slice(0, 9)],
      decimal: valuesOfType('decimal')[0] ?? '.',
      group: valuesOfType('group')[0] ?? '',
      lastGroup: sizes.at(-1) ?? 3,
      otherGroups: sizes.at(-2) ?? 3,
    };
  });
}

/** Splits the digits of an integer into groups: `'1234567'` becomes `['1', '234', '567']` in en-US. */
export function splitDigitGroups(integer: string, { lastGroup, otherGroups }: Notation): string[] {
  const groups: string[] = [];
  for (let end = integer.length, size = lastGroup; end > 0; end -= size, size = otherGroups) {
    groups.push(integer.slice(Math.max(0, end - size), end));
  }
  return groups.reverse();
}
