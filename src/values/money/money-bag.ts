import { read } from '../../domain/read.js';
import { CONSTRUCTOR_KEY } from '../../domain/brand.js';
import { guardedConstructor, operationNotAllowed } from '../../domain/errors/issues.js';
import { unconstrainedDomain } from '../../domain/declare/derive.js';
import { requireOperation } from '../../domain/operations.js';
import { negated } from '../number/arithmetic/fixed.js';
import type { Currency } from './currency/currency.js';
import { UNIT } from '../units/measure/denomination.js';
import { Parts } from '../units/measure/measure-kind.js';
import { makeMeasure } from '../units/measure/measure.js';
import { asMoney, itemsOf } from './money-totals.js';
import { Money, type MoneyJson } from './money.js';
import { denominationIn } from '../units/measure/slot.js';

/** Amounts in several currencies, each kept apart. It never converts: a `RateTable` does. */
export class MoneyBag implements Iterable<Money> {
  /** One amount for each currency, in the order of their codes. None is zero. */
  readonly amounts: readonly Money[];

  /** The zeros too, which know their currency if it is a custom one, and their scale. */
  readonly #sums: readonly Money[];

  private constructor(key: typeof CONSTRUCTOR_KEY, sums: readonly Money[]) {
    if ((key as unknown) !== CONSTRUCTOR_KEY) throw guardedConstructor('MoneyBag', 'MoneyBag.of(...)');
    this.#sums = sums;
    this.amounts = Object.freeze(sums.filter((sum) => !sum.isZero()));
    Object.freeze(this);
  }

  /** The sums of the amounts, by currency. */
  static of(amounts: Iterable<Money> = []): MoneyBag {
    const lists = new Map<string, Money[]>();
    for (const money of Array.from(itemsOf(amounts), asMoney)) {
      const list = lists.get(money.currency);
      if (list) list.push(money);
      else lists.set(money.currency, [money]);
    }
    const sums = [...lists.values()].map((list) => Money.sum(list));
    return new MoneyBag(
      CONSTRUCTOR_KEY,
      sums.sort((a, b) => (a.currency < b.currency ? -1 : 1)),
    );
  }

  /** What it holds of one currency, which may be zero. Name a custom one that it has never held by its value. */
  get<const C extends string>(currency: C | Currency<C>): Money<C> {
    const unit = denominationIn(currency);
    const held = this.#sums.find((money) => money.currency === (unit?.symbol ?? currency));
    const zero = (): Money =>
      unit?.isCurrency
        ? makeMeasure<Money>(Money, { unscaled: 0, scale: unit.scale }, unit)
        : read<Money>(Money, new Parts(0, currency));
    return (held ?? zero()) as Money<C>;
  }

  plus(other: Money | MoneyBag): MoneyBag {
    return MoneyBag.of([...this.#sums, ...contents(other)]);
  }

  minus(other: Money | MoneyBag): MoneyBag {
    const opposites = contents(other).map((money) => {
      requireOperation(money, 'minus');
      return makeMeasure(unconstrainedDomain(money), negated(money), money[UNIT]);
    });
    return MoneyBag.of([...this.#sums, ...opposites]);
  }

  isEmpty(): boolean {
    return this.amounts.length === 0;
  }

  equals(other: unknown): boolean {
    if (!(other instanceof MoneyBag) || other.amounts.length !== this.amounts.length) return false;
    return this.amounts.every((money, index) => money.equals(other.amounts[index]));
  }

  [Symbol.iterator](): Iterator<Money> {
    return this.amounts[Symbol.iterator]();
  }

  /** The wire forms of its amounts. */
  toJSON(): MoneyJson[] {
    return this.amounts.map((money) => money.toJSON());
  }

  toString(): string {
    return this.amounts.join(', ');
  }

  /** Always throws, so that `a + b` and `a < b` can't go silently wrong. */
  valueOf(): never {
    throw operationNotAllowed('MoneyBag', 'valueOf', 'Use methods such as plus and equals.');
  }
}

/** The amounts in a bag, or the one that is not in a bag. */
export function contents(input: unknown): readonly Money[] {
  return input instanceof MoneyBag ? input.amounts : [asMoney(input)];
}
