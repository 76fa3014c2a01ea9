// Creates, adds and multiplies Money. This is the library's hottest code, so it is written for speed. Each function has
// its own `new` expression. Each also reads the receiver's fields before any branch, while the JavaScript engine still
// knows the receiver's class from the method call.
import { freezeAndValidate } from '../../domain/read.js';
import {
  DEFINITION,
  type WithDefinition,
  definitionOf,
  domainOf,
  privateDataOf,
  hasPrivateData,
  CONSTRUCTOR_KEY,
} from '../../domain/brand.js';
import { unconstrainedDomainFor } from '../../domain/declare/derive.js';
import type { Definition } from '../../domain/declare/kind.js';
import { freezeValue } from '../../domain/declare/subclass.js';
import type { Domain } from '../../domain/types.js';
import { type Fixed, ONE, plus } from '../number/arithmetic/fixed.js';
import { fitToScale } from '../number/number-options.js';
import { enforceDigitLimit } from '../number/read-number.js';
import { divideToScale, readRoundingMode, roundOffDigits } from '../number/arithmetic/rounding.js';
import { add, multiply, negate, type Whole } from '../number/arithmetic/whole.js';
import type { Denomination } from '../units/measure/denomination.js';
import { readAmountNumber } from '../units/measure/measure-kind.js';
import {
  requireMeasureOperand,
  type MeasureConstructor,
  requireConvertible,
} from '../units/measure/measure.js';
import type { Money } from './money.js';
import { CURRENCY_SLOT, type MeasureState, resolveDenomination } from '../units/measure/slot.js';

/** Creates Money of `domain` from an amount and a currency. Throws `DomainError` if either is invalid. */
export function createMoney(domain: Domain<Money>, amount: unknown, currency: unknown): Money {
  const definition = definitionOf<Money, MeasureState>(domain);
  const { name, state } = definition;
  const given = readAmountNumber(name, amount);
  const unit = resolveDenomination(name, state, CURRENCY_SLOT, currency);
  const number = fitToScale(name, given, state.scale ?? unit.scale);
  return freezeAndValidate(
    definition,
    new (domain as MeasureConstructor<Money>)(CONSTRUCTOR_KEY, number, unit),
  );
}

/** Returns the operand. Throws `DomainError` unless it is Money in the same currency. */
export function requireSameCurrency(money: Money, operand: unknown): Money {
  const other = requireMeasureOperand(money, operand);
  requireConvertible(money, other);
  return other;
}

/** Adds the operand, or subtracts it if `sign` is -1. The result has the domain and the scale of `money`. */
export function addMoney<T extends Money>(money: T, operand: unknown, sign: 1 | -1, rounding: unknown): T {
  const { unscaled, scale, '~definition': definition } = money as WithDefinition<T>;
  const domain = domainOf(money) as MeasureConstructor<T>;
  const currency = privateDataOf(money) as Denomination;
  // Only Money has a denomination as its private data, so one test covers the operand's family and its currency.
  if (!hasPrivateData(operand, currency)) requireSameCurrency(money, operand);
  const other = operand as Money;
  const term = sign < 0 ? negate(other.unscaled) : other.unscaled;
  const sum = other.scale === scale ? add(unscaled, term) : addAndRound(money, term, other.scale, rounding);
  return freezeAndValidate(
    definition,
    new domain(CONSTRUCTOR_KEY, enforceDigitLimit(definition.name, { unscaled: sum, scale }), currency),
  );
}

function addAndRound(money: Money, unscaled: Whole, scale: number, rounding: unknown): Whole {
  return divideToScale(plus(money, { unscaled, scale }), ONE, money.scale, readRoundingMode(rounding))
    .unscaled;
}

/** Multiplies, and rounds the result to the scale of `money`. */
export function multiplyMoney<T extends Money>(
  money: T,
  factor: Fixed,
  rounding: unknown,
): Money<T['currency']> {
  const { unscaled, scale, '~definition': definition } = money as WithDefinition<T>;
  const product = roundOffDigits(
    multiply(unscaled, factor.unscaled),
    factor.scale,
    readRoundingMode(rounding),
  );
  return createUnconstrainedMoney(
    definition,
    { unscaled: product, scale },
    privateDataOf(money) as Denomination,
  );
}

/** Wraps the result of a calculation on `money`. It keeps the currency and the domain's settings, but no rules. */
export function moneyResult<T extends Money>(money: T, amount: Fixed): Money<T['currency']> {
  return createUnconstrainedMoney(
    (money as WithDefinition<T>)[DEFINITION],
    amount,
    privateDataOf(money) as Denomination,
  );
}

function createUnconstrainedMoney<T extends Money>(
  from: Definition<T>,
  amount: Fixed,
  currency: Denomination,
): T {
  const domain = unconstrainedDomainFor(from) as MeasureConstructor<T>;
  return freezeValue(new domain(CONSTRUCTOR_KEY, enforceDigitLimit('Money', amount), currency));
}
