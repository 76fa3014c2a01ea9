// The sums and products of Money. They are the library's hottest code, so each reads a field only once.
import { admit } from '../domain/admit.js';
import { definitionOf, domainOf, hiddenIn, KEY } from '../domain/brand.js';
import { unruled } from '../domain/derive.js';
import type { Domain } from '../domain/types.js';
import { type Fixed, ONE, plus } from '../number/fixed.js';
import { bounded } from '../number/read-number.js';
import { divideAt, readMode } from '../number/rounding.js';
import { add, multiply, negate } from '../number/whole.js';
import type { Denomination } from './denomination.js';
import { alike, type MeasureMaker, requireKin } from './measure.js';
import type { Money } from './money.js';

/** The operand, if it is Money in the same currency. Throws `DomainError` if not. */
export function sameCurrency(money: Money, operand: unknown): Money {
  const other = alike(money, operand);
  if (other.currency !== money.currency) requireKin(money, other);
  return other;
}

/** The sum or difference, in the receiver's domain and with its decimals. */
export function sumOf<T extends Money>(money: T, operand: unknown, sign: 1 | -1, rounding: unknown): T {
  const other = sameCurrency(money, operand);
  const { unscaled, scale } = money;
  const term = { unscaled: sign < 0 ? negate(other.unscaled) : other.unscaled, scale: other.scale };
  const sum =
    term.scale === scale
      ? { unscaled: add(unscaled, term.unscaled), scale }
      : divideAt(plus(money, term), ONE, scale, readMode(rounding));
  return inCurrencyOf(money, domainOf(money), sum);
}

/** The product, rounded to the receiver's decimals. */
export function productOf<T extends Money>(money: T, factor: Fixed, rounding: unknown): Money<T['currency']> {
  const { unscaled, scale } = money;
  const product = { unscaled: multiply(unscaled, factor.unscaled), scale: scale + factor.scale };
  return computed(money, divideAt(product, ONE, scale, readMode(rounding)));
}

/** An amount that was computed from some Money: in its currency and with its settings, but under no rule. */
export function computed<T extends Money>(money: T, amount: Fixed): Money<T['currency']> {
  return inCurrencyOf(money, unruled(money), amount);
}

function inCurrencyOf<T extends Money>(money: T, domain: Domain<T>, amount: Fixed): T {
  const definition = definitionOf(domain);
  const currency = hiddenIn(money) as Denomination;
  return admit(definition, new (domain as MeasureMaker<T>)(KEY, bounded(definition.name, amount), currency));
}
