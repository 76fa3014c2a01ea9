// Exact decimal arithmetic. Sums take the larger scale and products the sum of the scales, as in SQL.
import * as whole from './whole.js';

/** A decimal number: `unscaled` × 10^-`scale`. The scale is never negative. */
export interface Fixed {
  readonly unscaled: whole.Whole;
  readonly scale: number;
}

export const ONE: Fixed = { unscaled: 1, scale: 0 };

/** The digits of a number at a scale that is not below its own. */
export function digitsAt(number: Fixed, scale: number): whole.Whole {
  return whole.shift(number.unscaled, scale - number.scale);
}

export function plus(a: Fixed, b: Fixed): Fixed {
  const scale = Math.max(a.scale, b.scale);
  return { unscaled: whole.add(digitsAt(a, scale), digitsAt(b, scale)), scale };
}

export function negated({ unscaled, scale }: Fixed): Fixed {
  return { unscaled: whole.negate(unscaled), scale };
}

export function absolute({ unscaled, scale }: Fixed): Fixed {
  return { unscaled: whole.abs(unscaled), scale };
}

export function times(a: Fixed, b: Fixed): Fixed {
  return { unscaled: whole.multiply(a.unscaled, b.unscaled), scale: a.scale + b.scale };
}

export function compareFixed(a: Fixed, b: Fixed): number {
  const finer = a.scale - b.scale;
  return finer < 0
    ? whole.compare(whole.shift(a.unscaled, -finer), b.unscaled)
    : whole.compare(a.unscaled, whole.shift(b.unscaled, finer));
}

export function isMultiple(number: Fixed, step: Fixed): boolean {
  const scale = Math.max(number.scale, step.scale);
  return whole.remainder(digitsAt(number, scale), digitsAt(step, scale)) === 0;
}

/** The number times a power of ten. */
export function movePoint({ unscaled, scale }: Fixed, places: number): Fixed {
  if (places <= scale) return { unscaled, scale: scale - places };
  return { unscaled: whole.shift(unscaled, places - scale), scale: 0 };
}

/** The same value, as near to a scale as adding or dropping zeros brings it. */
export function nearScale(number: Fixed, scale: number): Fixed {
  if (number.scale === scale) return number;
  if (number.scale < scale || number.unscaled === 0) {
    return { unscaled: number.unscaled === 0 ? 0 : digitsAt(number, scale), scale };
  }
  const digits = String(number.unscaled);
  let zeros = 0;
  while (zeros < number.scale - scale && digits[digits.length - 1 - zeros] === '0') zeros++;
  return { unscaled: whole.wholeOf(digits.slice(0, digits.length - zeros)), scale: number.scale - zeros };
}

/** How many digits the number has when written out, not counting a lone 0 before the point. */
export function digitCount({ unscaled, scale }: Fixed): number {
  return Math.max(String(whole.abs(unscaled)).length, scale);
}

/** Plain decimal text, with every decimal and never an exponent. */
export function print({ unscaled, scale }: Fixed): string {
  if (scale === 0) return String(unscaled);
  const one = whole.shift(1, scale);
  if (typeof unscaled === 'number' && typeof one === 'number' && unscaled >= 0) {
    const fraction = unscaled % one;
    return `${(unscaled - fraction) / one}.${String(one + fraction).slice(1)}`;
  }
  const digits = String(whole.abs(unscaled)).padStart(scale + 1, '0');
  return `${whole.sign(unscaled) < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}
