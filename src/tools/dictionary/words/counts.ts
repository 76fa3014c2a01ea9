import type { Count } from '../page.js';

/** Formats a count with its noun: `1 digit`, `2 digits`. */
export function formatCount(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? singular : plural}`;
}

/** Joins items as an English list: `a, b or c`. */
export function joinWords(items: readonly string[], conjunction: 'and' | 'or'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1) ?? ''}`;
}

/** Describes a range of counts: `exactly 2 digits`, `1 to 5 digits`, `any number of digits`. */
export function describeCount({ min, max }: Count, singular: string, plural = `${singular}s`): string {
  if (min === max) return `exactly ${formatCount(min, singular, plural)}`;
  if (max === Infinity)
    return min === 0 ? `any number of ${plural}` : `at least ${formatCount(min, singular, plural)}`;
  return `${min === 0 ? 'at most' : `${min.toLocaleString('en')} to`} ${formatCount(max, singular, plural)}`;
}

/** Formats a count for a diagram: `1`, `0..1`, `1..*`. */
export function formatMultiplicity({ min, max }: Count): string {
  return min === max ? String(min) : `${min}..${max === Infinity ? '*' : max}`;
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
