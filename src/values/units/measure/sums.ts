// Adding quantities and rates, whose units may differ.
import { definitionOf, domainOf } from '../../../domain/brand.js';
import { type Fixed, nearScale, negated, ONE, plus, times } from '../../number/arithmetic/fixed.js';
import { roundingRequired } from '../../number/issues.js';
import { divideAs } from '../../number/arithmetic/rounding.js';
import { PER, UNIT } from './denomination.js';
import { alike, type Amount, converted, makeMeasure, type Measure } from './measure.js';
import type { MeasureState } from './slot.js';

/** The sum or difference, in the receiver's units and domain. It is exact unless `options` say how to round. */
export function sumInUnitsOf<V extends Measure>(
  receiver: V,
  operand: unknown,
  sign: 1 | -1,
  options: unknown,
): V {
  const [numerator, denominator] = converted(alike(receiver, operand), receiver);
  const term = sign < 0 ? negated(numerator) : numerator;
  let sum: Fixed;
  if (options !== undefined) {
    sum = divideAs(plus(times(receiver, denominator), term), denominator, options);
  } else {
    sum = plus(receiver, denominator === ONE ? term : divideAs(term, denominator, undefined));
    const { scale = sum.scale } = definitionOf<V, MeasureState>(receiver).state;
    if (nearScale(sum, scale).scale > scale) throw roundingRequired(`Pass { scale: ${scale}, rounding }.`);
  }
  return makeMeasure(domainOf(receiver), sum, receiver[UNIT], (receiver as Amount)[PER]);
}
