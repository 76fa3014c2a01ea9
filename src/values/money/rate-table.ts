import { CONSTRUCTOR_KEY } from '../../domain/brand.js';
import { guardedConstructor, invalidArgument, invalidType } from '../../domain/errors/issues.js';
import { requireOperation } from '../../domain/operations.js';
import { type Fixed, ONE, plus, times } from '../number/arithmetic/fixed.js';
import { divideAndRound, type Rounding, type RoundOptions } from '../number/arithmetic/rounding.js';
import type { Currency } from './currency/currency.js';
import { BUILT_IN_DENOMINATIONS, type Denomination, PER, UNIT } from '../units/measure/denomination.js';
import { missingRate, unknownCurrency } from '../units/measure/issues.js';
import { makeMeasure } from '../units/measure/measure.js';
import { listAmounts, type MoneyBag } from './money-bag.js';
import { readIterable } from './money-totals.js';
import type { Money } from './money.js';
import { roundResult } from '../units/measure/products.js';
import { Rate, type RateJson } from '../units/rate.js';
import { denominationOf } from '../units/measure/slot.js';

type Fraction = readonly [numerator: Fixed, denominator: Fixed];

/**
 * A set of exchange rates at one point in time. It converts with a direct rate, with an inverse rate or through its
 * base currency, and rounds only once.
 */
export class RateTable {
  readonly rates: readonly Rate[];
  /** The code of the base currency. The table converts through it when it has no rate for a currency pair. */
  readonly base: string | undefined;
  readonly #byPair = new Map<string, Rate>();
  readonly #currencies = new Map<string, Denomination>();

  private constructor(key: typeof CONSTRUCTOR_KEY, rates: readonly unknown[], base: unknown) {
    if ((key as unknown) !== CONSTRUCTOR_KEY) throw guardedConstructor('RateTable', 'RateTable.of(...)');
    for (const rate of rates) {
      if (!Rate.is(rate)) throw invalidType('Each rate', 'a Rate', rate);
      const pair = `${rate.unit} per ${rate.per}`;
      if (!rate[UNIT].isCurrency || !rate[PER].isCurrency || !rate.isPositive()) {
        throw invalidArgument(`The rate in ${pair}`, 'must be between two currencies, and above zero');
      }
      if (this.#byPair.has(pair)) throw invalidArgument(`The rate in ${pair}`, 'must be given only once');
      this.#byPair.set(pair, rate);
      this.#currencies.set(rate.unit, rate[UNIT]).set(rate.per, rate[PER]);
    }
    this.rates = Object.freeze([...this.#byPair.values()]);
    const isInEveryRate = (code: string): boolean =>
      this.rates.every(({ unit, per }) => unit === code || per === code);
    this.base =
      base === undefined ? [...this.#currencies.keys()].find(isInEveryRate) : this.#readCurrency(base).symbol;
    Object.freeze(this);
  }

  /** Creates a table. If you omit `base`, the base is the currency that appears in every rate, if there is one. */
  static of(rates: Iterable<Rate>, options?: { readonly base?: string | Currency }): RateTable {
    return new RateTable(CONSTRUCTOR_KEY, readIterable(rates), options?.base);
  }

  /**
   * Converts Money, or the total of a MoneyBag, to the currency `to`, and rounds to that currency's decimals. Throws
   * `missing_rate` if the table lacks a rate that it needs.
   */
  convert<const C extends string>(
    money: Money | MoneyBag,
    to: C | Currency<C>,
    rounding: Rounding,
  ): Money<C> {
    const unit = this.#readCurrency(to);
    let [numerator, denominator]: Fraction = [{ unscaled: 0, scale: 0 }, ONE];
    for (const amount of listAmounts(money)) {
      requireOperation(amount, 'times');
      const [top, bottom] = this.#findRate(amount.currency, unit.symbol);
      numerator = plus(times(numerator, bottom), times(times(amount, top), denominator));
      denominator = times(denominator, bottom);
    }
    return roundResult({ numerator, denominator, unit }, rounding) as Money<C>;
  }

  /** Returns the rate for any pair that the table can convert. Pass `options` to round a rate that is not exact. */
  rate<const U extends string, const P extends string>(
    units: { readonly unit: U | Currency<U>; readonly per: P | Currency<P> },
    options?: RoundOptions,
  ): Rate<U, P> {
    const given = units as Partial<typeof units> | undefined;
    const [unit, per] = [this.#readCurrency(given?.unit), this.#readCurrency(given?.per)];
    return makeMeasure<Rate>(
      Rate,
      divideAndRound(...this.#findRate(per.symbol, unit.symbol), options),
      unit,
      per,
    ) as Rate<U, P>;
  }

  toJSON(): { base: string | undefined; rates: RateJson[] } {
    return { base: this.base, rates: this.rates.map((rate) => rate.toJSON()) };
  }

  #readCurrency(input: unknown): Denomination {
    const found =
      typeof input === 'string'
        ? (this.#currencies.get(input) ?? BUILT_IN_DENOMINATIONS.get(input))
        : denominationOf(input);
    if (!found?.isCurrency) throw unknownCurrency('A conversion');
    return found;
  }

  #findRate(from: string, to: string): Fraction {
    const direct = this.#findPairRate(from, to);
    if (direct) return direct;
    const [first, second] =
      this.base === undefined ? [] : [this.#findPairRate(from, this.base), this.#findPairRate(this.base, to)];
    if (!first || !second) throw missingRate(from, to);
    return [times(first[0], second[0]), times(first[1], second[1])];
  }

  #findPairRate(from: string, to: string): Fraction | undefined {
    if (from === to) return [ONE, ONE];
    const forwards = this.#byPair.get(`${to} per ${from}`);
    const backwards = this.#byPair.get(`${from} per ${to}`);
    return forwards ? [forwards, ONE] : backwards && [ONE, backwards];
  }
}
