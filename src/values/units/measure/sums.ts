// Adds and subtracts quantities and rates, whose units may differ.
import { definitionOf, domainOf } from '../../../domain/brand.js';
import { type Fixed, padOrTrimZeros, negateFixed, ONE, plus, times } from '../../number/arithmetic/fixed.js';
import { roundingRequired } from '../../number/issues.js';
import { divideAndRound } from '../../number/arithmetic/rounding.js';
import { PER, UNIT } from './denomination.js';
import { requireMeasureOperand, type Amount, convertAmount, makeMeasure, type Measure } from './measure.js';
import type { MeasureState } from './slot.js';

/**
 * Adds the operand, or subtracts it if `sign` is -1. The result has the receiver's units and domain. Without `options`,
 * it must be exact.
 */
export function addMeasures<V extends Measure>(
  receiver: V,
  operand: unknown,
  sign: 1 | -1,
  options: unknown,
): V {
  const [numerator, denominator] = convertAmount(requireMeasureOperand(receiver, operand), receiver);
  const term = sign < 0 ? negateFixed(numerator) : numerator;
  let sum: Fixed;
  if (options !== undefined) {
    sum = divideAndRound(plus(times(receiver, denominator), term), denominator, options);
  } else {
    sum = plus(receiver, denominator === ONE ? term : divideAndRound(term, denominator, undefined));
    const { scale = sum.scale } = definitionOf<V, MeasureState>(receiver).state;
    if (padOrTrimZeros(sum, scale).scale > scale)
      throw roundingRequired(`Pass { scale: ${scale}, rounding }.`);
  }
  return makeMeasure(domainOf(receiver), sum, receiver[UNIT], (receiver as Amount)[PER]);
}
