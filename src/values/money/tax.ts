// Adds tax to a net amount, and extracts it from a gross amount.
import { invalidType } from '../../domain/errors/issues.js';
import { type Fixed, negateFixed, ONE, plus, times } from '../number/arithmetic/fixed.js';
import { divideToScale, readRoundingMode } from '../number/arithmetic/rounding.js';
import { readFactor } from '../number/numeric.js';
import { Percentage } from '../number/percentage.js';
import { moneyResult } from './money-arithmetic.js';
import type { Money } from './money.js';

/** An amount before tax (`net`) and after tax (`gross`). `net` plus `tax` always equals `gross`. */
export interface Taxed<C extends string> {
  readonly net: Money<C>;
  readonly tax: Money<C>;
  readonly gross: Money<C>;
}

export function addTax<T extends Money>(net: T, rate: unknown, rounding: unknown): Taxed<T['currency']> {
  const tax = divideToScale(times(net, readTaxRate(rate)), ONE, net.scale, readRoundingMode(rounding));
  return { net: moneyResult(net, net), tax: moneyResult(net, tax), gross: moneyResult(net, plus(net, tax)) };
}

export function extractTax<T extends Money>(
  gross: T,
  rate: unknown,
  rounding: unknown,
): Taxed<T['currency']> {
  const net = divideToScale(gross, plus(ONE, readTaxRate(rate)), gross.scale, readRoundingMode(rounding));
  return {
    net: moneyResult(gross, net),
    tax: moneyResult(gross, plus(gross, negateFixed(net))),
    gross: moneyResult(gross, gross),
  };
}

function readTaxRate(rate: unknown): Fixed {
  if (!Percentage.is(rate)) throw invalidType('The tax rate', 'a Percentage', rate);
  return readFactor(rate);
}
