// The sum, minimum and maximum of a list of Money.
import { definitionOf, isValue } from '../../domain/brand.js';
import { unconstrainedDomain } from '../../domain/declare/derive.js';
import { invalidArgument, invalidType } from '../../domain/errors/issues.js';
import type { Definition } from '../../domain/declare/kind.js';
import { requireOperation } from '../../domain/operations.js';
import { compareFixed } from '../number/arithmetic/fixed.js';
import { add, shift, type Whole } from '../number/arithmetic/whole.js';
import { UNIT } from '../units/measure/denomination.js';
import { requireMeasureOperand, makeMeasure, requireConvertible } from '../units/measure/measure.js';
import type { Money } from './money.js';

/** Returns the input. Throws `DomainError` unless it is Money. */
export function requireMoney(input: unknown): Money {
  if (isValue(input) && definitionOf(input).kind.form === 'money') return input as Money;
  throw invalidType('An amount', 'Money', input);
}

/** Returns the items of an array, a Set or another iterable object. Throws `DomainError` for any other input. */
export function readIterable(items: unknown): readonly unknown[] {
  if (Array.isArray(items)) return items;
  if (typeof items === 'object' && items !== null && Symbol.iterator in items)
    return [...(items as Iterable<unknown>)];
  throw invalidType('The items', 'a list', items);
}

/** Adds the amounts, at the largest scale among them. Returns `undefined` for an empty list. */
export function sumMoney(amounts: unknown): Money | undefined {
  const items = readIterable(amounts);
  if (items.length === 0) return undefined;
  let mostPrecise = requireMoney(items[0]);
  const { currency } = mostPrecise;
  let { scale } = mostPrecise;
  let checkedDefinition: Definition<Money> | undefined;
  let unscaled: Whole = 0;
  for (const item of items) {
    const money = item as Money;
    // The items nearly always have the same domain, so the domain is checked only when it changes.
    if (!isValue(item) || definitionOf(money) !== checkedDefinition) {
      requireOperation(requireMeasureOperand(mostPrecise, item), 'plus');
      checkedDefinition = definitionOf(money);
    }
    if (money.currency !== currency) requireConvertible(mostPrecise, money);
    const extraDecimals = money.scale - scale;
    if (extraDecimals > 0) {
      unscaled = shift(unscaled, extraDecimals);
      scale += extraDecimals;
      mostPrecise = money;
    }
    unscaled = add(unscaled, extraDecimals < 0 ? shift(money.unscaled, -extraDecimals) : money.unscaled);
  }
  return makeMeasure(unconstrainedDomain(mostPrecise), { unscaled, scale }, mostPrecise[UNIT]);
}

/** Returns the smallest amount if `direction` is -1, or the largest if it is 1. In a tie, the first one wins. */
export function findMinOrMax(amounts: unknown, direction: 1 | -1): Money {
  const items = readIterable(amounts);
  if (items.length === 0) throw invalidArgument('The list', 'must not be empty');
  return items.reduce<Money>((best, item) => {
    const money = requireMeasureOperand(best, item);
    requireOperation(money, 'compare');
    requireConvertible(best, money);
    return compareFixed(money, best) * direction > 0 ? money : best;
  }, requireMoney(items[0]));
}
