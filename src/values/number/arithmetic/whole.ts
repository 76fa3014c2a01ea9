// Integers of any size. Every sum and product in the library comes down to these functions.
import BigJs, { type Big } from 'big.js';

/**
 * A safe integer is always a number, and never -0. Any other is its digits, because a `Big` can be changed in
 * place and so can't be part of a value. With one spelling for each integer, `===` is equality.
 */
export type Whole = number | string;

// Private, so that an application's settings have no effect.
const Exact = BigJs();

/** Beyond the safe integers. Products and quotients are BigInt's: in big.js their cost is the square of the digits. */
const large = {
  add: (a: Whole, b: Whole): Whole => wholeOf(new Exact(a).plus(b).toFixed()),
  compare: (a: Whole, b: Whole): number => new Exact(a).cmp(b),
  multiply: (a: Whole, b: Whole): Whole => wholeOf(String(BigInt(a) * BigInt(b))),
  quotient: (a: Whole, b: Whole): Whole => wholeOf(String(BigInt(a) / BigInt(b))),
  remainder: (a: Whole, b: Whole): Whole => wholeOf(String(BigInt(a) % BigInt(b))),
};

const MAX = Number.MAX_SAFE_INTEGER;
const POWERS = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** From digits with no leading zero, and perhaps a minus sign. */
export function wholeOf(digits: string): Whole {
  const number = digits.length <= 17 ? Number(digits) : NaN;
  return Math.abs(number) <= MAX ? number + 0 : digits;
}

export function add(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    if (sum <= MAX && sum >= -MAX) return sum;
  }
  return large.add(a, b);
}

export function multiply(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number') {
    const product = a * b;
    if (product <= MAX && product >= -MAX) return product + 0;
  }
  return large.multiply(a, b);
}

/** The quotient, cut towards zero. The divisor is not zero. */
export function quotient(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number') return (a - (a % b)) / b + 0;
  return large.quotient(a, b);
}

/** What `quotient` leaves, with the sign of the dividend. */
export function remainder(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number') return (a % b) + 0;
  return large.remainder(a, b);
}

export function negate(a: Whole): Whole {
  if (typeof a === 'number') return 0 - a;
  return a.startsWith('-') ? a.slice(1) : `-${a}`;
}

export function sign(a: Whole): number {
  return typeof a === 'number' ? Math.sign(a) : a.startsWith('-') ? -1 : 1;
}

export function abs(a: Whole): Whole {
  return sign(a) < 0 ? negate(a) : a;
}

export function compare(a: Whole, b: Whole): number {
  return typeof a === 'number' && typeof b === 'number' ? Math.sign(a - b) : large.compare(a, b);
}

/** Times ten to a power that is not negative. */
export function shift(a: Whole, places: number): Whole {
  if (places === 0 || a === 0) return a;
  if (typeof a === 'number') {
    const shifted = a * (POWERS[places] ?? Infinity);
    if (shifted <= MAX && shifted >= -MAX) return shifted;
  }
  return `${a}${'0'.repeat(places)}`;
}

export function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** The smallest number that both positive numbers divide. */
export function leastCommonMultiple(a: bigint, b: bigint): bigint {
  return (a * b) / greatestCommonDivisor(a, b);
}

/** A `Big` of the application's own constructor, with its own settings. */
export function toBig(text: string): Big {
  return new BigJs(text);
}
