// What is computed from a list of Money.
import { definitionOf, isValue } from '../../domain/brand.js';
import { unconstrainedDomain } from '../../domain/declare/derive.js';
import { invalidArgument, invalidType } from '../../domain/errors/issues.js';
import type { Definition } from '../../domain/declare/kind.js';
import { requireOperation } from '../../domain/operations.js';
import { compareFixed } from '../number/arithmetic/fixed.js';
import { add, shift, type Whole } from '../number/arithmetic/whole.js';
import { UNIT } from '../units/measure/denomination.js';
import { alike, makeMeasure, requireKin } from '../units/measure/measure.js';
import type { Money } from './money.js';

/** The input, if it is Money. Throws `DomainError` if not. */
export function asMoney(input: unknown): Money {
  if (isValue(input) && definitionOf(input).kind.form === 'money') return input as Money;
  throw invalidType('An amount', 'Money', input);
}

/** The items of a list, a set or any other iterable. Throws `DomainError` for anything else. */
export function itemsOf(items: unknown): readonly unknown[] {
  if (Array.isArray(items)) return items;
  if (typeof items === 'object' && items !== null && Symbol.iterator in items)
    return [...(items as Iterable<unknown>)];
  throw invalidType('The items', 'a list', items);
}

/** The sum, at the finest scale among the amounts, or `undefined` if there is none. */
export function total(amounts: unknown): Money | undefined {
  const items = itemsOf(amounts);
  if (items.length === 0) return undefined;
  let finest = asMoney(items[0]);
  const { currency } = finest;
  let { scale } = finest;
  let allowed: Definition<Money> | undefined;
  let unscaled: Whole = 0;
  for (const item of items) {
    const money = item as Money;
    // A list is nearly always of one domain, which need be checked only once.
    if (!isValue(item) || definitionOf(money) !== allowed) {
      requireOperation(alike(finest, item), 'plus');
      allowed = definitionOf(money);
    }
    if (money.currency !== currency) requireKin(finest, money);
    const finer = money.scale - scale;
    if (finer > 0) {
      unscaled = shift(unscaled, finer);
      scale += finer;
      finest = money;
    }
    unscaled = add(unscaled, finer < 0 ? shift(money.unscaled, -finer) : money.unscaled);
  }
  return makeMeasure(unconstrainedDomain(finest), { unscaled, scale }, finest[UNIT]);
}

/** The first of the least amounts, or of the greatest. */
export function extreme(amounts: unknown, direction: 1 | -1): Money {
  const items = itemsOf(amounts);
  if (items.length === 0) throw invalidArgument('The list', 'must not be empty');
  return items.reduce<Money>((best, item) => {
    const money = alike(best, item);
    requireOperation(money, 'compare');
    requireKin(best, money);
    return compareFixed(money, best) * direction > 0 ? money : best;
  }, asMoney(items[0]));
}
