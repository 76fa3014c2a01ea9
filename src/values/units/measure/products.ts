// Multiplying and dividing by a rate: the units cancel, and the one that is left decides the sort of result.
import { invalidArgument } from '../../../domain/errors/issues.js';
import { type Fixed, times } from '../../number/arithmetic/fixed.js';
import { unitMismatch } from '../../number/issues.js';
import { Percentage } from '../../number/percentage.js';
import { divideAs, divideAt, readMode } from '../../number/arithmetic/rounding.js';
import { makeScalar } from '../../number/scalar.js';
import { type Denomination, PER, PERCENT, UNIT } from './denomination.js';
import { type Amount, converted, makeMeasure, oneOf, unitsOf } from './measure.js';
import { Money } from '../../money/money.js';
import { Quantity } from '../quantity.js';
import type { Rate } from '../rate.js';

/** A fraction with a denomination, before its one rounding. */
export interface Unrounded {
  readonly numerator: Fixed;
  readonly denominator: Fixed;
  readonly unit: Denomination;
}

/** `amount × rate`, where the amount is in the rate's basis or converts to it. */
export function timesRate(amount: Amount, rate: Rate): Unrounded {
  const [numerator, denominator] = cancelled(amount, rate[PER], rate);
  return { numerator: times(numerator, rate), denominator, unit: rate[UNIT] };
}

/** `amount ÷ rate`, where the amount is in the rate's unit or converts to it. */
export function overRate(amount: Amount, rate: Rate): Unrounded {
  const [numerator, denominator] = cancelled(amount, rate[UNIT], rate);
  return { numerator, denominator: times(denominator, rate), unit: rate[PER] };
}

function cancelled(amount: Amount, side: Denomination, rate: Rate): [Fixed, Fixed] {
  if (amount[UNIT].kin === side.kin && amount[PER] === undefined) return converted(amount, oneOf(side));
  throw unitMismatch(side.symbol, unitsOf(amount), `The rate is in ${unitsOf(rate)}.`);
}

/** Rounds once: Money by a mode, at its currency's scale, and anything else by `RoundOptions`. */
export function settle(
  { numerator, denominator, unit }: Unrounded,
  rounding: unknown,
): Money | Quantity | Percentage {
  if (unit.isCurrency) {
    return makeMeasure<Money>(Money, divideAt(numerator, denominator, unit.scale, readMode(rounding)), unit);
  }
  if (typeof rounding === 'string') {
    throw invalidArgument(
      `A result in ${unit.symbol}`,
      'is not Money, so it takes { scale, rounding } and not a mode',
    );
  }
  const number = divideAs(numerator, denominator, rounding);
  return unit === PERCENT ? makeScalar(Percentage, number) : makeMeasure<Quantity>(Quantity, number, unit);
}
