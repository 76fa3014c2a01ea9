// Shares of a whole that add up to it.
import { invalidArgument, limitExceeded } from '../../domain/errors/issues.js';
import { isList } from '../../domain/json.js';
import { MAX_ITEMS } from '../../domain/limits.js';
import {
  digitCount,
  digitsAt,
  type Fixed,
  isMultiple,
  nearScale,
  ONE,
  times,
} from '../number/arithmetic/fixed.js';
import { roundingRequired } from '../number/issues.js';
import { readFactor } from '../number/numeric.js';
import { divideAt, readStep } from '../number/arithmetic/rounding.js';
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
import { alike, Measure, requireKin } from '../units/measure/measure.js';

/** The most digits that one sharing may work on: its parts, times the digits of the total and of a weight. */
const MAX_WORK = 10_000_000;

/** The weights that a caller gave: all plain numbers, or all amounts of one dimension or currency. */
export function readWeights(weights: unknown): Fixed[] {
  if (!isList(weights)) throw invalidArgument('The weights', 'must be a list');
  if (weights.length > MAX_ITEMS) throw limitExceeded('The weights', MAX_ITEMS, 'items');
  const [first] = weights;
  if (!(first instanceof Measure)) return Array.from(weights, readFactor);
  return Array.from(weights, (each) => {
    const weight = alike<Measure>(first, each);
    requireKin(first, weight);
    return times(weight, weight[UNIT].factor);
  });
}

/** The weights of a split into equal parts. */
export function equalWeights(parts: unknown): Fixed[] {
  const { unscaled: count, scale } = nearScale(readFactor(parts), 0);
  if (scale > 0 || sign(count) <= 0)
    throw invalidArgument('The number of parts', 'must be a whole number from 1 up');
  if (typeof count === 'string' || count > MAX_ITEMS) throw limitExceeded('A split', MAX_ITEMS, 'items');
  return new Array<Fixed>(count).fill(ONE);
}

/** Shares in proportion to the weights, by largest remainder. A tie goes to the earlier share. */
export function allocate(total: Fixed, weights: readonly Fixed[], step: unknown): Fixed[] {
  const smallest = { unscaled: 1, scale: total.scale };
  const size = step === undefined ? smallest : nearScale(readStep(step), total.scale);
  if (size.scale > total.scale) throw invalidArgument('step', `must have at most ${total.scale} decimals`);
  if (!isMultiple(total, size)) throw roundingRequired('Round the amount to the step before you share it.');

  const scale = weights.reduce((finest, weight) => Math.max(finest, weight.scale), 0);
  const widest =
    weights.reduce((most, weight) => Math.max(most, digitCount(weight) - weight.scale), 0) + scale;
  if (weights.length * (digitCount(total) + widest) > MAX_WORK)
    throw limitExceeded('A split', MAX_WORK, 'digits in all its parts and weights');
  const counts = weights.map((weight) => digitsAt(weight, scale));
  const sum = counts.reduce<Whole>(add, 0);
  if (sum === 0 || counts.some((count) => sign(count) < 0)) {
    throw invalidArgument('The weights', 'must not be negative, and one must be above zero');
  }

  // A negative total is shared as its opposite is, so that a refund mirrors its charge.
  const steps = abs(divideAt(total, size, 0, 'exact').unscaled);
  const shares = counts.map((count) => {
    const exact = multiply(steps, count);
    const whole = quotient(exact, sum);
    return { whole, rest: add(exact, negate(multiply(whole, sum))) };
  });
  const left = Number(shares.reduce((rest, share) => add(rest, negate(share.whole)), steps));
  for (const share of shares.toSorted((a, b) => compare(b.rest, a.rest)).slice(0, left))
    share.whole = add(share.whole, 1);
  const unit = multiply(size.unscaled, sign(total.unscaled));
  return shares.map(({ whole }) => ({ unscaled: multiply(whole, unit), scale: total.scale }));
}
