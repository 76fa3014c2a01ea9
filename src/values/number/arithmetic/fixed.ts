// Exact decimal arithmetic. As in SQL, a sum has the larger of the two scales, and a product has their total.
import * as whole from './whole.js';

/** A decimal number: `unscaled` × 10^-`scale`. The scale is never negative. */
export interface Fixed {
  readonly unscaled: whole.Whole;
  readonly scale: number;
}

export const ONE: Fixed = { unscaled: 1, scale: 0 };

/** Returns the unscaled digits at `scale`, which must be at least the number's own: 1.5 at scale 3 is 1500. */
export function unscaledAt(number: Fixed, scale: number): whole.Whole {
  return whole.shift(number.unscaled, scale - number.scale);
}

export function plus(a: Fixed, b: Fixed): Fixed {
  const scale = Math.max(a.scale, b.scale);
  return { unscaled: whole.add(unscaledAt(a, scale), unscaledAt(b, scale)), scale };
}

export function negateFixed({ unscaled, scale }: Fixed): Fixed {
  return { unscaled: whole.negate(unscaled), scale };
}

export function absFixed({ unscaled, scale }: Fixed): Fixed {
  return { unscaled: whole.abs(unscaled), scale };
}

export function times(a: Fixed, b: Fixed): Fixed {
  return { unscaled: whole.multiply(a.unscaled, b.unscaled), scale: a.scale + b.scale };
}

export function compareFixed(a: Fixed, b: Fixed): number {
  const scaleDifference = a.scale - b.scale;
  return scaleDifference < 0
    ? whole.compare(whole.shift(a.unscaled, -scaleDifference), b.unscaled)
    : whole.compare(a.unscaled, whole.shift(b.unscaled, scaleDifference));
}

export function isMultiple(number: Fixed, step: Fixed): boolean {
  const scale = Math.max(number.scale, step.scale);
  return whole.remainder(unscaledAt(number, scale), unscaledAt(step, scale)) === 0;
}

/** Moves the decimal point to the right, or to the left if `places` is negative. */
export function movePoint({ unscaled, scale }: Fixed, places: number): Fixed {
  if (places <= scale) return { unscaled, scale: scale - places };
  return { unscaled: whole.shift(unscaled, places - scale), scale: 0 };
}

/**
 * Adds or removes trailing zeros to get as close to `scale` as possible. It never rounds: 1.250 at scale 1 is 1.25, so
 * the caller must check the scale of the result.
 */
export function padOrTrimZeros(number: Fixed, scale: number): Fixed {
  if (number.scale === scale) return number;
  if (number.scale < scale || number.unscaled === 0) {
    return { unscaled: number.unscaled === 0 ? 0 : unscaledAt(number, scale), scale };
  }
  const digits = String(number.unscaled);
  let zeros = 0;
  while (zeros < number.scale - scale && digits[digits.length - 1 - zeros] === '0') zeros++;
  return { unscaled: whole.parseWhole(digits.slice(0, digits.length - zeros)), scale: number.scale - zeros };
}

/** Counts the digits, without a single 0 before the point: 12.50 has four, and 0.05 has two. */
export function countDigits({ unscaled, scale }: Fixed): number {
  return Math.max(String(whole.abs(unscaled)).length, scale);
}

/** Formats the number as plain text, with all its decimals and without an exponent. */
export function formatFixed({ unscaled, scale }: Fixed): string {
  if (scale === 0) return String(unscaled);
  const one = whole.shift(1, scale);
  if (typeof unscaled === 'number' && typeof one === 'number' && unscaled >= 0) {
    const fraction = unscaled % one;
    return `${(unscaled - fraction) / one}.${String(one + fraction).slice(1)}`;
  }
  const digits = String(whole.abs(unscaled)).padStart(scale + 1, '0');
  return `${whole.sign(unscaled) < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}
