// Multiplies and divides amounts by rates. One unit cancels, and the remaining unit decides whether the result is
// Money, a Quantity or a Percentage.
import { invalidArgument } from '../../../domain/errors/issues.js';
import { type Fixed, times } from '../../number/arithmetic/fixed.js';
import { unitMismatch } from '../../number/issues.js';
import { Percentage } from '../../number/percentage.js';
import { divideAndRound, divideToScale, readRoundingMode } from '../../number/arithmetic/rounding.js';
import { makeScalar } from '../../number/scalar.js';
import { type Denomination, PER, PERCENT, UNIT } from './denomination.js';
import { type Amount, convertAmount, makeMeasure, unitAmountOf, formatUnits } from './measure.js';
import { Money } from '../../money/money.js';
import { Quantity } from '../quantity.js';
import type { Rate } from '../rate.js';

/** An exact result that has not been rounded yet: a fraction and its denomination. */
export interface UnroundedAmount {
  readonly numerator: Fixed;
  readonly denominator: Fixed;
  readonly unit: Denomination;
}

/** Returns `amount × rate`. The amount must be convertible to the rate's `per` unit. */
export function multiplyByRate(amount: Amount, rate: Rate): UnroundedAmount {
  const [numerator, denominator] = convertToRateSide(amount, rate[PER], rate);
  return { numerator: times(numerator, rate), denominator, unit: rate[UNIT] };
}

/** Returns `amount ÷ rate`. The amount must be convertible to the rate's `unit`. */
export function divideByRate(amount: Amount, rate: Rate): UnroundedAmount {
  const [numerator, denominator] = convertToRateSide(amount, rate[UNIT], rate);
  return { numerator, denominator: times(denominator, rate), unit: rate[PER] };
}

function convertToRateSide(amount: Amount, side: Denomination, rate: Rate): [Fixed, Fixed] {
  if (amount[UNIT].conversionGroup === side.conversionGroup && amount[PER] === undefined)
    return convertAmount(amount, unitAmountOf(side));
  throw unitMismatch(side.symbol, formatUnits(amount), `The rate is in ${formatUnits(rate)}.`);
}

/**
 * Rounds a result once and returns it as a value. Money takes a rounding mode and gets its currency's scale. A Quantity
 * or a Percentage takes `RoundOptions`.
 */
export function roundResult(
  { numerator, denominator, unit }: UnroundedAmount,
  rounding: unknown,
): Money | Quantity | Percentage {
  if (unit.isCurrency) {
    return makeMeasure<Money>(
      Money,
      divideToScale(numerator, denominator, unit.scale, readRoundingMode(rounding)),
      unit,
    );
  }
  if (typeof rounding === 'string') {
    throw invalidArgument(
      `A result in ${unit.symbol}`,
      'is not Money, so it takes { scale, rounding } and not a mode',
    );
  }
  const number = divideAndRound(numerator, denominator, rounding);
  return unit === PERCENT ? makeScalar(Percentage, number) : makeMeasure<Quantity>(Quantity, number, unit);
}
