import { CONSTRUCTOR_KEY } from '../../domain/brand.js';
import { guardedConstructor, invalidArgument, invalidType } from '../../domain/errors/issues.js';
import { requireOperation } from '../../domain/operations.js';
import { type Fixed, ONE, plus, times } from '../number/arithmetic/fixed.js';
import { divideAs, type Rounding, type RoundOptions } from '../number/arithmetic/rounding.js';
import type { Currency } from './currency/currency.js';
import { BUILT_IN, type Denomination, PER, UNIT } from '../units/measure/denomination.js';
import { missingRate, unknownCurrency } from '../units/measure/issues.js';
import { makeMeasure } from '../units/measure/measure.js';
import { contents, type MoneyBag } from './money-bag.js';
import { itemsOf } from './money-totals.js';
import type { Money } from './money.js';
import { settle } from '../units/measure/products.js';
import { Rate, type RateJson } from '../units/rate.js';
import { denominationIn } from '../units/measure/slot.js';

type Fraction = readonly [numerator: Fixed, denominator: Fixed];

/** Exchange rates at one moment. It converts directly, backwards or through its base, and rounds once. */
export class RateTable {
  readonly rates: readonly Rate[];
  /** The code of the currency through which it converts when it has no rate for a pair. */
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
    const inEveryRate = (code: string): boolean =>
      this.rates.every(({ unit, per }) => unit === code || per === code);
    this.base =
      base === undefined ? [...this.#currencies.keys()].find(inEveryRate) : this.#currency(base).symbol;
    Object.freeze(this);
  }

  /** A table of the rates. Its base is the one named, or else the currency that is in every rate. */
  static of(rates: Iterable<Rate>, options?: { readonly base?: string | Currency }): RateTable {
    return new RateTable(CONSTRUCTOR_KEY, itemsOf(rates), options?.base);
  }

  /** An amount, or the total of a bag, in a currency and at its scale. Throws `missing_rate` if it can't. */
  convert<const C extends string>(
    money: Money | MoneyBag,
    to: C | Currency<C>,
    rounding: Rounding,
  ): Money<C> {
    const unit = this.#currency(to);
    let [numerator, denominator]: Fraction = [{ unscaled: 0, scale: 0 }, ONE];
    for (const amount of contents(money)) {
      requireOperation(amount, 'times');
      const [top, bottom] = this.#fraction(amount.currency, unit.symbol);
      numerator = plus(times(numerator, bottom), times(times(amount, top), denominator));
      denominator = times(denominator, bottom);
    }
    return settle({ numerator, denominator, unit }, rounding) as Money<C>;
  }

  /** The rate for any pair that it can convert. It needs `options` if that rate is not exact. */
  rate<const U extends string, const P extends string>(
    units: { readonly unit: U | Currency<U>; readonly per: P | Currency<P> },
    options?: RoundOptions,
  ): Rate<U, P> {
    const given = units as Partial<typeof units> | undefined;
    const [unit, per] = [this.#currency(given?.unit), this.#currency(given?.per)];
    return makeMeasure<Rate>(
      Rate,
      divideAs(...this.#fraction(per.symbol, unit.symbol), options),
      unit,
      per,
    ) as Rate<U, P>;
  }

  toJSON(): { base: string | undefined; rates: RateJson[] } {
    return { base: this.base, rates: this.rates.map((rate) => rate.toJSON()) };
  }

  #currency(input: unknown): Denomination {
    const found =
      typeof input === 'string'
        ? (this.#currencies.get(input) ?? BUILT_IN.get(input))
        : denominationIn(input);
    if (!found?.isCurrency) throw unknownCurrency('A conversion');
    return found;
  }

  #fraction(from: string, to: string): Fraction {
    const direct = this.#leg(from, to);
    if (direct) return direct;
    const [first, second] =
      this.base === undefined ? [] : [this.#leg(from, this.base), this.#leg(this.base, to)];
    if (!first || !second) throw missingRate(from, to);
    return [times(first[0], second[0]), times(first[1], second[1])];
  }

  #leg(from: string, to: string): Fraction | undefined {
    if (from === to) return [ONE, ONE];
    const forwards = this.#byPair.get(`${to} per ${from}`);
    const backwards = this.#byPair.get(`${from} per ${to}`);
    return forwards ? [forwards, ONE] : backwards && [ONE, backwards];
  }
}
