import type { Count } from '../page.js';

/** `1 digit`, `2 digits`. */
export function counted(count: number, one: string, several = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : several}`;
}

/** `a, b or c`. */
export function series(items: readonly string[], last: 'and' | 'or'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1) ?? ''}`;
}

/** `exactly 2 digits`, `1 to 5 digits`, `any number of digits`. */
export function howMany({ min, max }: Count, one: string, several = `${one}s`): string {
  if (min === max) return `exactly ${counted(min, one, several)}`;
  if (max === Infinity)
    return min === 0 ? `any number of ${several}` : `at least ${counted(min, one, several)}`;
  return `${min === 0 ? 'at most' : `${min.toLocaleString('en')} to`} ${counted(max, one, several)}`;
}

/** As a diagram writes it: `1`, `0..1`, `1..*`. */
export function multiplicity({ min, max }: Count): string {
  return min === max ? String(min) : `${min}..${max === Infinity ? '*' : max}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
