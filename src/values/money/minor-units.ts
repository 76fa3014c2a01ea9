// Converts amounts to and from whole minor units, such as cents. Payment services use these.
import { operationNotAllowed } from '../../domain/errors/issues.js';
import { type Fixed, movePoint, padOrTrimZeros, ONE } from '../number/arithmetic/fixed.js';
import { notWhole } from '../number/issues.js';
import { readFactor } from '../number/numeric.js';
import { divideToScale, readRoundingMode } from '../number/arithmetic/rounding.js';
import type { Whole } from '../number/arithmetic/whole.js';
import type { Denomination } from '../units/measure/denomination.js';

function requireMinorDigits({ symbol, details: { digits } }: Denomination): number {
  if (digits === undefined)
    throw operationNotAllowed(symbol, 'minor units', 'ISO 4217 gives it none: use the amount.');
  return digits;
}

export function fromMinor(minor: unknown, currency: Denomination): Fixed {
  const count = padOrTrimZeros(readFactor(minor), 0);
  if (count.scale > 0) throw notWhole('A number of minor units');
  return movePoint(count, -requireMinorDigits(currency));
}

export function toMinor(amount: Fixed, currency: Denomination, rounding: unknown): Whole {
  return divideToScale(amount, ONE, requireMinorDigits(currency), readRoundingMode(rounding)).unscaled;
}
