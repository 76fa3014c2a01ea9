import { invalidArgument } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import { MAX_DIGITS } from '../../../domain/limits.js';
import { type Fixed, padOrTrimZeros, times } from './fixed.js';
import { divisionByZero, roundingRequired } from '../issues.js';
import { type NumberLiteral, readNumber } from '../read-number.js';
import { abs, add, compare, negate, quotient, remainder, shift, sign, type Whole } from './whole.js';

export const MODES = [
  'ceil',
  'floor',
  'expand',
  'trunc',
  'halfCeil',
  'halfFloor',
  'halfExpand',
  'halfTrunc',
  'halfEven',
  'exact',
] as const;

/**
 * A rounding mode: one of the nine modes of `Intl.NumberFormat`, or `exact`. `exact` never rounds. It throws
 * `rounding_required` instead.
 */
export type Rounding = (typeof MODES)[number];

/** How to round a result: to `scale` decimals, or to a multiple of a `step` such as `'0.05'`. */
export type RoundOptions =
  | { readonly scale: number; readonly step?: undefined; readonly rounding: Rounding }
  | { readonly step: NumberLiteral; readonly scale?: undefined; readonly rounding: Rounding };

const KNOWN_MODES: ReadonlySet<unknown> = new Set(MODES);

/** Validates a rounding mode. The default is `exact`. */
export function readRoundingMode(mode: unknown): Rounding {
  if (mode === undefined) return 'exact';
  if (KNOWN_MODES.has(mode)) return mode as Rounding;
  throw invalidArgument('The rounding mode', `must be text, one of ${MODES.join(', ')}`);
}

/** Reads a step, which must be greater than zero. */
export function readStep(step: unknown): Fixed {
  const size = readNumber('step', step);
  if (sign(size.unscaled) <= 0) throw invalidArgument('step', 'must be above zero');
  return size;
}

/** Divides and rounds to an integer. All rounding in the library happens here. */
function divideWhole(dividend: Whole, divisor: Whole, mode: Rounding): Whole {
  if (divisor === 0) throw divisionByZero();
  const truncated = quotient(dividend, divisor);
  const rest = abs(remainder(dividend, divisor));
  if (rest === 0) return truncated;
  const direction = sign(dividend) * sign(divisor);
  const half = compare(rest, add(abs(divisor), negate(rest)));
  return shouldRoundAway(mode, direction, half, truncated) ? add(truncated, direction) : truncated;
}

/** Returns whether to round away from zero. `half` is -1, 0 or 1 if the dropped fraction is below, at or above 0.5. */
function shouldRoundAway(mode: Rounding, direction: number, half: number, truncated: Whole): boolean {
  switch (mode) {
    case 'halfExpand':
      return half >= 0;
    case 'halfEven':
      return half > 0 || (half === 0 && remainder(truncated, 2) !== 0);
    case 'halfTrunc':
      return half > 0;
    case 'halfCeil':
      return half > 0 || (half === 0 && direction > 0);
    case 'halfFloor':
      return half > 0 || (half === 0 && direction < 0);
    case 'ceil':
      return direction > 0;
    case 'floor':
      return direction < 0;
    case 'expand':
      return true;
    case 'trunc':
      return false;
    case 'exact':
      throw roundingRequired();
  }
}

/** Removes the last `places` digits of an integer, and rounds once. */
export function roundOffDigits(digits: Whole, places: number, mode: Rounding): Whole {
  return places === 0 ? digits : divideWhole(digits, shift(1, places), mode);
}

/** Returns `a ÷ b`, rounded once to `scale` decimals. */
export function divideToScale(a: Fixed, b: Fixed, scale: number, mode: Rounding): Fixed {
  const places = scale - a.scale + b.scale;
  const dividend = shift(a.unscaled, Math.max(places, 0));
  const divisor = shift(b.unscaled, Math.max(-places, 0));
  return { unscaled: divisor === 1 ? dividend : divideWhole(dividend, divisor, mode), scale };
}

/**
 * Returns `a ÷ b`, rounded once by the user's `RoundOptions`. Without options the quotient must be exact, and it has as
 * few decimals as possible.
 */
export function divideAndRound(a: Fixed, b: Fixed, options: unknown): Fixed {
  if (options === undefined) return divideExactly(a, b);
  const { scale, step, rounding } = isRecord(options) ? options : ({} as Record<string, unknown>);
  if ((scale === undefined) === (step === undefined)) {
    throw invalidArgument('The rounding options', 'must be { scale, rounding } or { step, rounding }');
  }
  const mode = readRoundingMode(rounding);
  if (step !== undefined) {
    const size = readStep(step);
    return times(divideToScale(a, times(b, size), 0, mode), size);
  }
  if (typeof scale !== 'number' || !Number.isInteger(scale) || scale < 0 || scale > MAX_DIGITS) {
    throw invalidArgument('scale', `must be a whole number from 0 to ${MAX_DIGITS}`);
  }
  return divideToScale(a, b, scale, mode);
}

function divideExactly(a: Fixed, b: Fixed): Fixed {
  if (b.unscaled === 0) throw divisionByZero();
  // A terminating quotient needs at most one decimal for each factor 2 or 5 of the divisor. A divisor with n digits has
  // fewer than 4n such factors.
  const maxScale = a.scale + 4 * String(b.unscaled).length;
  for (const scale of [a.scale, maxScale]) {
    const truncated = divideToScale(a, b, scale, 'trunc');
    const product = times(truncated, b);
    if (product.unscaled === shift(a.unscaled, product.scale - a.scale)) return padOrTrimZeros(truncated, 0);
  }
  throw roundingRequired("Pass { scale, rounding }, such as { scale: 4, rounding: 'halfEven' }.");
}
