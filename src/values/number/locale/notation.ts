// How a locale writes numbers, learnt from what `Intl` prints.
import { BoundedCache } from '../../../domain/cache.js';

/** The options of `Intl.NumberFormat` that choose a style. Every format in the library is made from one. */
export type Style = Pick<
  Intl.NumberFormatOptions,
  'style' | 'currency' | 'currencyDisplay' | 'currencySign' | 'unit' | 'unitDisplay' | 'numberingSystem'
>;

export interface Notation {
  /** The digits 0 to 9. */
  readonly digits: readonly string[];
  readonly decimal: string;
  readonly group: string;
  /** The size of the group next to the decimal mark, and that of the others. India's are 3 and 2. */
  readonly lastGroup: number;
  readonly otherGroups: number;
}

const notations = new BoundedCache<Notation>();

export function notationOf(locale: string, style: Style): Notation {
  return notations.get(`${locale} ${JSON.stringify(style)}`, () => {
    const format = new Intl.NumberFormat(locale, {
      ...style,
      minimumFractionDigits: 1,
      maximumFractionDigits: 1,
    });
    const parts = format.formatToParts(1234567890);
    const partsOf = (type: string): string[] =>
      parts.flatMap((part) => (part.type === type ? [part.value] : []));
    const groups = partsOf('integer').map((group) => [...group]);
    const digits = groups.flat();
    const sizes = groups.slice(1).map((group) => group.length);
    return {
      digits: [...digits.slice(9, 10), ...digits.slice(0, 9)],
      decimal: partsOf('decimal')[0] ?? '.',
      group: partsOf('group')[0] ?? '',
      lastGroup: sizes.at(-1) ?? 3,
      otherGroups: sizes.at(-2) ?? 3,
    };
  });
}

/** The digits of an integer, in the groups that a notation puts them in. */
export function groupsOf(integer: string, { lastGroup, otherGroups }: Notation): string[] {
  const groups: string[] = [];
  for (let end = integer.length, size = lastGroup; end > 0; end -= size, size = otherGroups) {
    groups.push(integer.slice(Math.max(0, end - size), end));
  }
  return groups.reverse();
}
