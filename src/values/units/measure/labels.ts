import type { NumberStyle } from '../../number/locale/notation.js';
import { trySplitLocalized } from '../../number/locale/parse.js';

/** Together, these numbers cover every plural category of every language. */
const PLURAL_SAMPLES = [0, 1, 2, 3, 5, 11, 21, 100, 1_000_000, 0.5, 1.5];

/** Returns the labels that `Intl` puts around a number in this style, for each plural category. */
export function listIntlLabels(locale: string, style: NumberStyle): string[] {
  const inflected = style.unit !== undefined || style.currencyDisplay === 'name';
  const format = new Intl.NumberFormat(locale, {
    ...style,
    minimumFractionDigits: 0,
    maximumFractionDigits: 1,
  });
  return (inflected ? PLURAL_SAMPLES : [1]).flatMap(
    (number) => trySplitLocalized('', format.format(number), locale)?.label ?? [],
  );
}

/** Builds an index from each label to the items that have it. */
export function indexByLabel<T>(
  items: readonly T[],
  labels: (item: T) => readonly string[],
): Map<string, T[]> {
  const index = new Map<string, T[]>();
  for (const item of items) {
    for (const label of new Set(labels(item))) index.set(label, [...(index.get(label) ?? []), item]);
  }
  return index;
}
