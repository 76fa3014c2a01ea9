import type { Style } from '../../number/locale/notation.js';
import { splitTyped } from '../../number/locale/parse.js';

/** Between them, these numbers take every plural form that a language has. */
const PLURALS = [0, 1, 2, 3, 5, 11, 21, 100, 1_000_000, 0.5, 1.5];

/** The text that `Intl` puts around a number in a style, in each of its plural forms. */
export function printedLabels(locale: string, style: Style): string[] {
  const inflected = style.unit !== undefined || style.currencyDisplay === 'name';
  const format = new Intl.NumberFormat(locale, {
    ...style,
    minimumFractionDigits: 0,
    maximumFractionDigits: 1,
  });
  return (inflected ? PLURALS : [1]).flatMap(
    (number) => splitTyped('', format.format(number), locale)?.label ?? [],
  );
}

/** Gathers the things that each label can stand for. */
export function byLabel<T>(things: readonly T[], labels: (thing: T) => readonly string[]): Map<string, T[]> {
  const meanings = new Map<string, T[]>();
  for (const thing of things) {
    for (const label of new Set(labels(thing))) meanings.set(label, [...(meanings.get(label) ?? []), thing]);
  }
  return meanings;
}
