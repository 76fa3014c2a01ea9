// Splits a total into shares that add up to it exactly.
import { invalidArgument, limitExceeded } from '../../domain/errors/issues.js';
import { isList } from '../../domain/json.js';
import { MAX_ITEMS } from '../../domain/limits.js';
import {
  countDigits,
  unscaledAt,
  type Fixed,
  isMultiple,
  padOrTrimZeros,
  ONE,
  times,
} from '../number/arithmetic/fixed.js';
import { roundingRequired } from '../number/issues.js';
import { readFactor } from '../number/numeric.js';
import { divideToScale, readStep } from '../number/arithmetic/rounding.js';
import {
  abs,
  add,
  compare,
  multiply,
  negate,
  quotient,
  sign,
  type Whole,
} from '../number/arithmetic/whole.js';
import { UNIT } from '../units/measure/denomination.js';
import { requireMeasureOperand, Measure, requireConvertible } from '../units/measure/measure.js';

/** The limit on the work of one allocation: the number of shares × (digits of the total + digits of a weight). */
const MAX_ALLOCATION_WORK = 10_000_000;

/** Reads the weights. They must be all plain numbers, or all amounts with the same dimension or currency. */
export function readWeights(weights: unknown): Fixed[] {
  if (!isList(weights)) throw invalidArgument('The weights', 'must be a list');
  if (weights.length > MAX_ITEMS) throw limitExceeded('The weights', MAX_ITEMS, 'items');
  const [first] = weights;
  if (!(first instanceof Measure)) return Array.from(weights, readFactor);
  return Array.from(weights, (each) => {
    const weight = requireMeasureOperand<Measure>(first, each);
    requireConvertible(first, weight);
    return times(weight, weight[UNIT].factor);
  });
}

/** Returns a weight of 1 for each of `parts` equal shares. */
export function createEqualWeights(parts: unknown): Fixed[] {
  const { unscaled: count, scale } = padOrTrimZeros(readFactor(parts), 0);
  if (scale > 0 || sign(count) <= 0)
    throw invalidArgument('The number of parts', 'must be a whole number from 1 up');
  if (typeof count === 'string' || count > MAX_ITEMS) throw limitExceeded('A split', MAX_ITEMS, 'items');
  return new Array<Fixed>(count).fill(ONE);
}

/** Splits `total` by weight, with the largest remainder method. In a tie, the earlier share gets the extra step. */
export function allocate(total: Fixed, weights: readonly Fixed[], step: unknown): Fixed[] {
  const smallest = { unscaled: 1, scale: total.scale };
  const size = step === undefined ? smallest : padOrTrimZeros(readStep(step), total.scale);
  if (size.scale > total.scale) throw invalidArgument('step', `must have at most ${total.scale} decimals`);
  if (!isMultiple(total, size)) throw roundingRequired('Round the amount to the step before you share it.');

  const scale = weights.reduce((largest, weight) => Math.max(largest, weight.scale), 0);
  const weightDigits =
    weights.reduce((most, weight) => Math.max(most, countDigits(weight) - weight.scale), 0) + scale;
  if (weights.length * (countDigits(total) + weightDigits) > MAX_ALLOCATION_WORK)
    throw limitExceeded('A split', MAX_ALLOCATION_WORK, 'digits in all its parts and weights');
  const counts = weights.map((weight) => unscaledAt(weight, scale));
  const sum = counts.reduce<Whole>(add, 0);
  if (sum === 0 || counts.some((count) => sign(count) < 0)) {
    throw invalidArgument('The weights', 'must not be negative, and one must be above zero');
  }

  // Split the absolute value and restore the sign afterwards, so that a refund has the same shares as its charge.
  const steps = abs(divideToScale(total, size, 0, 'exact').unscaled);
  const shares = counts.map((count) => {
    const exact = multiply(steps, count);
    const whole = quotient(exact, sum);
    return { whole, rest: add(exact, negate(multiply(whole, sum))) };
  });
  const leftoverSteps = Number(shares.reduce((rest, share) => add(rest, negate(share.whole)), steps));
  for (const share of shares.toSorted((a, b) => compare(b.rest, a.rest)).slice(0, leftoverSteps))
    share.whole = add(share.whole, 1);
  const unit = multiply(size.unscaled, sign(total.unscaled));
  return shares.map(({ whole }) => ({ unscaled: multiply(whole, unit), scale: total.scale }));
}
