import { invalidArgument } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import { MAX_DIGITS } from '../../../domain/limits.js';
import { type Fixed, nearScale, times } from './fixed.js';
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

/** The nine modes of `Intl.NumberFormat`, and `exact`, which throws `rounding_required` rather than round. */
export type Rounding = (typeof MODES)[number];

/** Where and how to round: to a number of decimals, or to a multiple of a step such as `'0.05'`. */
export type RoundOptions =
  | { readonly scale: number; readonly step?: undefined; readonly rounding: Rounding }
  | { readonly step: NumberLiteral; readonly scale?: undefined; readonly rounding: Rounding };

const KNOWN_MODES: ReadonlySet<unknown> = new Set(MODES);

/** The mode that a caller named, or `exact`. */
export function readMode(mode: unknown): Rounding {
  if (mode === undefined) return 'exact';
  if (KNOWN_MODES.has(mode)) return mode as Rounding;
  throw invalidArgument('The rounding mode', `must be text, one of ${MODES.join(', ')}`);
}

/** A step that a caller named. */
export function readStep(step: unknown): Fixed {
  const size = readNumber('step', step);
  if (sign(size.unscaled) <= 0) throw invalidArgument('step', 'must be above zero');
  return size;
}

/** The quotient, rounded to an integer. All rounding in the library is done here. */
function divideWhole(dividend: Whole, divisor: Whole, mode: Rounding): Whole {
  if (divisor === 0) throw divisionByZero();
  const cut = quotient(dividend, divisor);
  const left = abs(remainder(dividend, divisor));
  if (left === 0) return cut;
  const direction = sign(dividend) * sign(divisor);
  const half = compare(left, add(abs(divisor), negate(left)));
  return awayFromZero(mode, direction, half, cut) ? add(cut, direction) : cut;
}

/** `half` tells whether the part cut off is below, at or above one half. */
function awayFromZero(mode: Rounding, direction: number, half: number, cut: Whole): boolean {
  switch (mode) {
    case 'halfExpand':
      return half >= 0;
    case 'halfEven':
      return half > 0 || (half === 0 && remainder(cut, 2) !== 0);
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

/** An integer without its last digits, rounded once. */
export function roundOff(digits: Whole, places: number, mode: Rounding): Whole {
  return places === 0 ? digits : divideWhole(digits, shift(1, places), mode);
}

/** `a ÷ b` at a scale, rounded once. */
export function divideAt(a: Fixed, b: Fixed, scale: number, mode: Rounding): Fixed {
  const places = scale - a.scale + b.scale;
  const dividend = shift(a.unscaled, Math.max(places, 0));
  const divisor = shift(b.unscaled, Math.max(-places, 0));
  return { unscaled: divisor === 1 ? dividend : divideWhole(dividend, divisor, mode), scale };
}

/** `a ÷ b`, rounded once as a caller's `RoundOptions` say. With none, it is exact in the fewest decimals. */
export function divideAs(a: Fixed, b: Fixed, options: unknown): Fixed {
  if (options === undefined) return divideExactly(a, b);
  const { scale, step, rounding } = isRecord(options) ? options : ({} as Record<string, unknown>);
  if ((scale === undefined) === (step === undefined)) {
    throw invalidArgument('The rounding options', 'must be { scale, rounding } or { step, rounding }');
  }
  const mode = readMode(rounding);
  if (step !== undefined) {
    const size = readStep(step);
    return times(divideAt(a, times(b, size), 0, mode), size);
  }
  if (typeof scale !== 'number' || !Number.isInteger(scale) || scale < 0 || scale > MAX_DIGITS) {
    throw invalidArgument('scale', `must be a whole number from 0 to ${MAX_DIGITS}`);
  }
  return divideAt(a, b, scale, mode);
}

function divideExactly(a: Fixed, b: Fixed): Fixed {
  if (b.unscaled === 0) throw divisionByZero();
  // A quotient that ends needs one decimal for each 2 or 5 in its divisor, and n digits hold under 4n of them.
  const enough = a.scale + 4 * String(b.unscaled).length;
  for (const scale of [a.scale, enough]) {
    const cut = divideAt(a, b, scale, 'trunc');
    const back = times(cut, b);
    if (back.unscaled === shift(a.unscaled, back.scale - a.scale)) return nearScale(cut, 0);
  }
  throw roundingRequired("Pass { scale, rounding }, such as { scale: 4, rounding: 'halfEven' }.");
}
