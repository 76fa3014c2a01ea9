// Arithmetic on integers of any size. Every sum and product in the library uses these functions.
import BigJs, { type Big } from 'big.js';

/**
 * An integer of any size. A safe integer is always a number, and never -0. A larger integer is a string of digits,
 * because a `Big` is mutable and so cannot be part of a value. Each integer has one representation, so `===` tests
 * equality.
 */
export type Whole = number | string;

// A separate big.js constructor, so that the application's big.js settings do not affect the library.
const PrivateBig = BigJs();

/**
 * Arithmetic outside the safe integer range. It multiplies and divides with BigInt, because big.js takes quadratic time
 * for these operations.
 */
const largeIntegers = {
  add: (a: Whole, b: Whole): Whole => parseWhole(new PrivateBig(a).plus(b).toFixed()),
  compare: (a: Whole, b: Whole): number => new PrivateBig(a).cmp(b),
  multiply: (a: Whole, b: Whole): Whole => parseWhole(String(BigInt(a) * BigInt(b))),
  quotient: (a: Whole, b: Whole): Whole => parseWhole(String(BigInt(a) / BigInt(b))),
  remainder: (a: Whole, b: Whole): Whole => parseWhole(String(BigInt(a) % BigInt(b))),
};

const MAX_SAFE = Number.MAX_SAFE_INTEGER;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** Parses digits that have an optional minus sign and no leading zero. */
export function parseWhole(digits: string): Whole {
  const number = digits.length <= 17 ? Number(digits) : NaN;
  return Math.abs(number) <= MAX_SAFE ? number + 0 : digits;
}

export function add(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    if (sum <= MAX_SAFE && sum >= -MAX_SAFE) return sum;
  }
  return largeIntegers.add(a, b);
}

export function multiply(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number') {
    const product = a * b;
    if (product <= MAX_SAFE && product >= -MAX_SAFE) return product + 0;
  }
  return largeIntegers.multiply(a, b);
}

/** Divides and truncates towards zero. The divisor must not be zero. */
export function quotient(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number') return (a - (a % b)) / b + 0;
  return largeIntegers.quotient(a, b);
}

/** Returns the remainder of `quotient`, which has the sign of the dividend. */
export function remainder(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number') return (a % b) + 0;
  return largeIntegers.remainder(a, b);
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
  return typeof a === 'number' && typeof b === 'number' ? Math.sign(a - b) : largeIntegers.compare(a, b);
}

/** Multiplies by 10 to the power of `places`, which must not be negative. */
export function shift(a: Whole, places: number): Whole {
  if (places === 0 || a === 0) return a;
  if (typeof a === 'number') {
    const shifted = a * (POWERS_OF_TEN[places] ?? Infinity);
    if (shifted <= MAX_SAFE && shifted >= -MAX_SAFE) return shifted;
  }
  return `${a}${'0'.repeat(places)}`;
}

export function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** Both numbers must be positive. */
export function leastCommonMultiple(a: bigint, b: bigint): bigint {
  return (a * b) / greatestCommonDivisor(a, b);
}

/** Creates a `Big` with the shared big.js constructor, so that the application's settings apply to it. */
export function toBig(text: string): Big {
  return new BigJs(text);
}
