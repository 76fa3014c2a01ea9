// Making, adding and multiplying Money: the library's hottest code. Each has a `new` of its own, and reads what it
// needs of the receiver before any branch, while the engine still knows its class from the call.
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
import { held } from '../number/number-options.js';
import { bounded } from '../number/read-number.js';
import { divideAt, readMode, roundOff } from '../number/arithmetic/rounding.js';
import { add, multiply, negate, type Whole } from '../number/arithmetic/whole.js';
import type { Denomination } from '../units/measure/denomination.js';
import { numberIn } from '../units/measure/measure-kind.js';
import { alike, type MeasureMaker, requireKin } from '../units/measure/measure.js';
import type { Money } from './money.js';
import { CURRENCY, type MeasureState, resolve } from '../units/measure/slot.js';

/** An amount and a currency as Money of a domain. Throws `DomainError`. */
export function moneyOf(domain: Domain<Money>, amount: unknown, currency: unknown): Money {
  const definition = definitionOf<Money, MeasureState>(domain);
  const { name, state } = definition;
  const given = numberIn(name, amount);
  const unit = resolve(name, state, CURRENCY, currency);
  const number = held(name, given, state.scale ?? unit.scale);
  return freezeAndValidate(definition, new (domain as MeasureMaker<Money>)(CONSTRUCTOR_KEY, number, unit));
}

/** The operand, if it is Money in the same currency. Throws `DomainError` if not. */
export function sameCurrency(money: Money, operand: unknown): Money {
  const other = alike(money, operand);
  requireKin(money, other);
  return other;
}

/** The sum or difference, in the receiver's domain and with its decimals. */
export function sumOf<T extends Money>(money: T, operand: unknown, sign: 1 | -1, rounding: unknown): T {
  const { unscaled, scale, '~definition': definition } = money as WithDefinition<T>;
  const domain = domainOf(money) as MeasureMaker<T>;
  const currency = privateDataOf(money) as Denomination;
  // Only Money hides a denomination, so one test shows both the operand's family and its currency.
  if (!hasPrivateData(operand, currency)) sameCurrency(money, operand);
  const other = operand as Money;
  const term = sign < 0 ? negate(other.unscaled) : other.unscaled;
  const sum = other.scale === scale ? add(unscaled, term) : roundedSum(money, term, other.scale, rounding);
  return freezeAndValidate(
    definition,
    new domain(CONSTRUCTOR_KEY, bounded(definition.name, { unscaled: sum, scale }), currency),
  );
}

function roundedSum(money: Money, unscaled: Whole, scale: number, rounding: unknown): Whole {
  return divideAt(plus(money, { unscaled, scale }), ONE, money.scale, readMode(rounding)).unscaled;
}

/** The product, rounded to the receiver's decimals. */
export function productOf<T extends Money>(money: T, factor: Fixed, rounding: unknown): Money<T['currency']> {
  const { unscaled, scale, '~definition': definition } = money as WithDefinition<T>;
  const product = roundOff(multiply(unscaled, factor.unscaled), factor.scale, readMode(rounding));
  return unruledMoney(definition, { unscaled: product, scale }, privateDataOf(money) as Denomination);
}

/** An amount that was computed from some Money: in its currency and with its settings, but under no rule. */
export function computed<T extends Money>(money: T, amount: Fixed): Money<T['currency']> {
  return unruledMoney((money as WithDefinition<T>)[DEFINITION], amount, privateDataOf(money) as Denomination);
}

function unruledMoney<T extends Money>(from: Definition<T>, amount: Fixed, currency: Denomination): T {
  const domain = unconstrainedDomainFor(from) as MeasureMaker<T>;
  return freezeValue(new domain(CONSTRUCTOR_KEY, bounded('Money', amount), currency));
}
