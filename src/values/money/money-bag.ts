import { read } from '../../domain/read.js';
import { CONSTRUCTOR_KEY } from '../../domain/brand.js';
import { guardedConstructor, operationNotAllowed } from '../../domain/errors/issues.js';
import { unconstrainedDomain } from '../../domain/declare/derive.js';
import { requireOperation } from '../../domain/operations.js';
import { negateFixed } from '../number/arithmetic/fixed.js';
import type { Currency } from './currency/currency.js';
import { UNIT } from '../units/measure/denomination.js';
import { AmountInput } from '../units/measure/measure-kind.js';
import { makeMeasure } from '../units/measure/measure.js';
import { requireMoney, readIterable } from './money-totals.js';
import { Money, type MoneyJson } from './money.js';
import { denominationOf } from '../units/measure/slot.js';

/** A collection of Money with one total for each currency. It never converts: use a `RateTable` for that. */
export class MoneyBag implements Iterable<Money> {
  /** The total for each currency, sorted by currency code. Totals of zero are left out. */
  readonly amounts: readonly Money[];

  /** All totals, including zeros. A zero is kept because it records its scale and any custom currency. */
  readonly #sums: readonly Money[];

  private constructor(key: typeof CONSTRUCTOR_KEY, sums: readonly Money[]) {
    if ((key as unknown) !== CONSTRUCTOR_KEY) throw guardedConstructor('MoneyBag', 'MoneyBag.of(...)');
    this.#sums = sums;
    this.amounts = Object.freeze(sums.filter((sum) => !sum.isZero()));
    Object.freeze(this);
  }

  /** Creates a bag by adding up the amounts of each currency. */
  static of(amounts: Iterable<Money> = []): MoneyBag {
    const lists = new Map<string, Money[]>();
    for (const money of Array.from(readIterable(amounts), requireMoney)) {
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

  /**
   * Returns the total in one currency, which may be zero. For a custom currency that was never added to the bag, pass
   * the `Currency` value instead of its code.
   */
  get<const C extends string>(currency: C | Currency<C>): Money<C> {
    const unit = denominationOf(currency);
    const sum = this.#sums.find((money) => money.currency === (unit?.symbol ?? currency));
    const zero = (): Money =>
      unit?.isCurrency
        ? makeMeasure<Money>(Money, { unscaled: 0, scale: unit.scale }, unit)
        : read<Money>(Money, new AmountInput(0, currency));
    return (sum ?? zero()) as Money<C>;
  }

  plus(other: Money | MoneyBag): MoneyBag {
    return MoneyBag.of([...this.#sums, ...listAmounts(other)]);
  }

  minus(other: Money | MoneyBag): MoneyBag {
    const negatedAmounts = listAmounts(other).map((money) => {
      requireOperation(money, 'minus');
      return makeMeasure(unconstrainedDomain(money), negateFixed(money), money[UNIT]);
    });
    return MoneyBag.of([...this.#sums, ...negatedAmounts]);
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

  /** Returns the wire form of each amount. */
  toJSON(): MoneyJson[] {
    return this.amounts.map((money) => money.toJSON());
  }

  toString(): string {
    return this.amounts.join(', ');
  }

  /** Always throws, so that `a + b` and `a < b` cannot silently return a wrong result. */
  valueOf(): never {
    throw operationNotAllowed('MoneyBag', 'valueOf', 'Use methods such as plus and equals.');
  }
}

/** Returns the amounts of a MoneyBag, or a list of one for a single Money value. */
export function listAmounts(input: unknown): readonly Money[] {
  return input instanceof MoneyBag ? input.amounts : [requireMoney(input)];
}
