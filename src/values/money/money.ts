import { read } from '../../domain/read.js';
import {
  brandValue,
  definitionOf,
  requireConstructorKey,
  privateDataOf,
  isValue,
  type CONSTRUCTOR_KEY,
} from '../../domain/brand.js';
import { defineBuiltIn, deriveDomain, unconstrainedDomain } from '../../domain/declare/derive.js';
import { invalidArgument, invalidType } from '../../domain/errors/issues.js';
import { type FormatOptions, resolveLocale } from '../../domain/locale.js';
import type {
  Child,
  DerivedDomain,
  Domain,
  DomainOptions,
  StandardProps,
  TYPES,
  Widened,
} from '../../domain/types.js';
import { Decimal } from '../number/decimal.js';
import type { Count, Factor } from '../number/factor.js';
import { absolute, type Fixed, negated, ONE, plus, print, times } from '../number/arithmetic/fixed.js';
import type { Integer } from '../number/integer.js';
import { notWhole, unsafeInteger } from '../number/issues.js';
import { readFactor, type Writable } from '../number/numeric.js';
import { Percentage } from '../number/percentage.js';
import type { BigLike, NumberLiteral } from '../number/read-number.js';
import {
  divideAs,
  divideAt,
  readMode,
  type Rounding,
  type RoundOptions,
} from '../number/arithmetic/rounding.js';
import { makeScalar } from '../number/scalar.js';
import { allocate, equalWeights, readWeights } from './allocation.js';
import { formatAmount } from '../units/measure/amount-text.js';
import type { Currency } from './currency/currency.js';
import { type Denomination, UNIT } from '../units/measure/denomination.js';
import { ExactMoney, roundedAt } from './exact-money.js';
import { defaultIn, Parts } from '../units/measure/measure-kind.js';
import { Measure, requireKin } from '../units/measure/measure.js';
import { fromMinor, toMinor } from './minor-units.js';
import { computed, moneyOf, productOf, sameCurrency, sumOf } from './money-arithmetic.js';
import { moneyKind, type MoneyOptions } from './money-kind.js';
import { extreme, total } from './money-totals.js';
import { overRate, settle, timesRate } from '../units/measure/products.js';
import type { Quantity } from '../units/quantity.js';
import { isRate, type Rate, ratePer } from '../units/rate.js';
import { CURRENCY, type MeasureState, resolve } from '../units/measure/slot.js';
import type * as Typed from '../units/measure/types.js';

/** The wire form of Money. */
export interface MoneyJson<C extends string = string> {
  amount: string;
  currency: C;
}

/** An amount before and after tax. `net` and `tax` always add up to `gross`. */
export interface Taxed<C extends string> {
  readonly net: Money<C>;
  readonly tax: Money<C>;
  readonly gross: Money<C>;
}

type Code<T extends Money> = Typed.Allowed<T['currency']>;
type In<T extends Money, C extends string> = Typed.Narrowed<T, T['currency'], Money<C>>;

/** An exact amount of the currency `C`, with that currency's decimals unless its domain sets a scale. */
export class Money<out C extends string = string> extends Measure<MoneyJson<C>> {
  declare readonly [TYPES]: { readonly family: 'Money'; readonly argument: C; readonly wide: Money };
  declare static readonly '~standard': StandardProps<MoneyJson, Money>;

  /** The currency's code. */
  declare readonly currency: C;

  declare readonly compare: Typed.MoneyComparison<C, -1 | 0 | 1>;
  declare readonly isLessThan: Typed.MoneyComparison<C, boolean>;
  declare readonly isLessThanOrEqual: Typed.MoneyComparison<C, boolean>;
  declare readonly isGreaterThan: Typed.MoneyComparison<C, boolean>;
  declare readonly isGreaterThanOrEqual: Typed.MoneyComparison<C, boolean>;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, amount: Fixed, currency: Denomination) {
    requireConstructorKey(key, new.target);
    super();
    (this as Writable<Fixed>).unscaled = amount.unscaled;
    (this as Writable<Fixed>).scale = amount.scale;
    this.currency = currency.symbol as C;
    // The code says all that deep equality needs of a currency, so the rest goes in the private field that it has anyway.
    brandValue(this, new.target, currency);
  }

  /** Derives a domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<
    D extends Domain<Money>,
    const Name extends string,
    const Choice extends string | Currency = string,
  >(
    this: D,
    name: Name,
    options?: DomainOptions<Widened<D['prototype']>, MoneyJson | NumberLiteral> & MoneyOptions<Choice>,
  ): DerivedDomain<D, Child<In<D['prototype'], Typed.SymbolsOf<Choice>>, Name>> {
    return deriveDomain(this, name, options);
  }

  /** From an amount and a currency, or from Money of another domain. Throws `DomainError`. */
  static of<T extends Money, const C extends string>(
    this: Domain<T>,
    amount: NumberLiteral | BigLike | Decimal | Integer,
    currency: (C | Currency<C>) & Typed.Matching<Code<T>, C>,
  ): In<T, C>;
  static of<T extends Money, C extends string>(this: Domain<T>, money: Typed.MoneyFor<Code<T>, C>): In<T, C>;
  static of(this: Domain<Money>, amount: unknown, currency?: unknown): Money {
    if (currency === undefined && isValue(amount)) return read(this, amount);
    return moneyOf(this, amount, currency);
  }

  /** From a whole number of the currency's minor unit: 1250 is 12.50 USD. Throws `DomainError`. */
  static ofMinor<T extends Money, const C extends string>(
    this: Domain<T>,
    minor: NumberLiteral | Integer,
    currency: (C | Currency<C>) & Typed.Matching<Code<T>, C>,
  ): In<T, C> {
    const { name, state } = definitionOf<T, MeasureState>(this);
    const unit = resolve(name, state, CURRENCY, currency);
    return read(this, new Parts(print(fromMinor(minor, unit)), unit)) as never;
  }

  /** The domain's default, in this currency. Throws `required` if it has none. */
  static ofDefault<T extends Money, const C extends string>(
    this: Domain<T>,
    currency: C | Currency<C>,
  ): In<T, C> {
    return defaultIn(this, currency) as never;
  }

  static zero<T extends Money, const C extends string>(this: Domain<T>, currency: C | Currency<C>): In<T, C> {
    return read(this, new Parts(0, currency)) as never;
  }

  /** The sum of amounts in one currency. Name the currency if the list can be empty. */
  static sum<C extends string>(amounts: Iterable<Typed.MoneyIn<C>>, currency?: C | Currency<C>): Money<C>;
  static sum(this: Domain<Money> | undefined, amounts: unknown, currency?: unknown): Money {
    const sum = total(amounts);
    if (sum !== undefined && (currency === undefined || currency === sum.currency)) return sum;
    if (currency === undefined) throw invalidArgument('The sum of an empty list', 'needs a currency');
    const zero = read(unconstrainedDomain<Money>(this ?? Money), new Parts(0, currency));
    if (sum !== undefined) requireKin(zero, sum);
    return sum ?? zero;
  }

  /** The least of amounts in one currency. */
  static min<T extends Money>(amounts: Iterable<T>): T {
    return extreme(amounts, -1) as T;
  }

  /** The greatest of amounts in one currency. */
  static max<T extends Money>(amounts: Iterable<T>): T {
    return extreme(amounts, 1) as T;
  }

  /** @internal */
  override get [UNIT](): Denomination {
    return privateDataOf(this) as Denomination;
  }

  get amount(): Decimal {
    return makeScalar(Decimal, this);
  }

  /** The sum, in this value's domain, whose rules are checked again. An operand with more decimals needs a mode. */
  plus(other: Typed.MoneyIn<this['currency']>, rounding?: Rounding): this;
  plus<Own extends string, Other extends string>(
    this: Typed.MoneyIn<Own>,
    other: Typed.MoneyFor<Own, Other>,
    rounding?: Rounding,
  ): this;
  plus(other: unknown, rounding?: Rounding): this {
    return sumOf(this, other, 1, rounding);
  }

  /** The difference, in this value's domain, whose rules are checked again. */
  minus(other: Typed.MoneyIn<this['currency']>, rounding?: Rounding): this;
  minus<Own extends string, Other extends string>(
    this: Typed.MoneyIn<Own>,
    other: Typed.MoneyFor<Own, Other>,
    rounding?: Rounding,
  ): this;
  minus(other: unknown, rounding?: Rounding): this {
    return sumOf(this, other, -1, rounding);
  }

  /** By a whole count, which needs no mode; by any other number; or by a rate per this currency. */
  times<N extends number>(count: Count<N>): Money<this['currency']>;
  times(factor: Factor, rounding: Rounding): Money<this['currency']>;
  times<U extends string>(
    rate: Typed.RateIn<U, this['currency']>,
    rounding: Typed.ModeFor<U>,
  ): Money<Typed.CodesIn<U>>;
  times<Own extends string, U extends string, P extends string>(
    this: Typed.MoneyIn<Own>,
    rate: Typed.RateIn<U, P> & Typed.Matching<Own, P>,
    rounding: Typed.ModeFor<U>,
  ): Money<Typed.CodesIn<U>>;
  times<Own extends string, U extends string, P extends string>(
    this: Typed.MoneyIn<Own>,
    rate: Typed.RateIn<U, P> & Typed.Matching<Own, P>,
    ...options: Typed.OptionsFor<U>
  ): Typed.MeasuredIn<U>;
  times(factor: unknown, rounding?: unknown): unknown {
    if (isRate(factor)) return settle(timesRate(this, factor), rounding);
    return productOf(this, readFactor(factor), rounding);
  }

  /** By a number, or by a rate in this currency, which converts backwards. */
  dividedBy(divisor: Factor, rounding: Rounding): Money<this['currency']>;
  dividedBy<P extends string>(
    rate: Typed.RateIn<this['currency'], P>,
    rounding: Typed.ModeFor<P>,
  ): Money<Typed.CodesIn<P>>;
  dividedBy<Own extends string, U extends string, P extends string>(
    this: Typed.MoneyIn<Own>,
    rate: Typed.RateIn<U, P> & Typed.Matching<Own, U>,
    rounding: Typed.ModeFor<P>,
  ): Money<Typed.CodesIn<P>>;
  dividedBy<Own extends string, U extends string, P extends string>(
    this: Typed.MoneyIn<Own>,
    rate: Typed.RateIn<U, P> & Typed.Matching<Own, U>,
    ...options: Typed.OptionsFor<P>
  ): Typed.MeasuredIn<P>;
  dividedBy(divisor: unknown, rounding?: unknown): unknown {
    if (isRate(divisor)) return settle(overRate(this, divisor), rounding);
    return computed(this, divideAt(this, readFactor(divisor), this.scale, readMode(rounding)));
  }

  /** The quotient cut towards zero, and what is left, which has this amount's sign. */
  quotientAndRemainder<N extends number>(
    divisor: Count<N>,
  ): Record<'quotient' | 'remainder', Money<this['currency']>> {
    const count = readFactor(divisor);
    if (count.scale > 0) throw notWhole('The divisor');
    const quotient = divideAt(this, count, this.scale, 'trunc');
    return {
      quotient: computed(this, quotient),
      remainder: computed(this, plus(this, negated(times(quotient, count)))),
    };
  }

  /** Starts a chain that stays an exact fraction until its one `round`. */
  exact(): ExactMoney<this['currency']> {
    return ExactMoney.start(this);
  }

  /** To fewer decimals, or to a step such as `'0.05'` for cash. The result holds as many decimals as before. */
  round(options: RoundOptions): Money<this['currency']> {
    return computed(this, roundedAt(this, ONE, this.scale, options));
  }

  /** How many times the other amount goes into this one. */
  ratioTo(other: Typed.MoneyIn<this['currency']>, options: RoundOptions): Decimal;
  ratioTo<Own extends string, Other extends string>(
    this: Typed.MoneyIn<Own>,
    other: Typed.MoneyFor<Own, Other>,
    options: RoundOptions,
  ): Decimal;
  ratioTo(other: unknown, options: RoundOptions): Decimal {
    return makeScalar(Decimal, divideAs(this, sameCurrency(this, other), options));
  }

  /** The price of one unit of the quantity, or the exchange rate that two amounts imply. */
  per<P extends string>(
    basis: Typed.QuantityIn<P> | Typed.MoneyIn<P>,
    options: RoundOptions,
  ): Rate<this['currency'], P> {
    return ratePer(this, basis, options) as never;
  }

  /** Parts in proportion to the weights, which add up to the whole. What is left goes by largest remainder. */
  allocate(
    weights: readonly Factor[] | readonly Money[] | readonly Quantity[],
    options?: { readonly step?: NumberLiteral },
  ): Money<this['currency']>[] {
    return allocate(this, readWeights(weights), options?.step).map((part) => computed(this, part));
  }

  /** Parts as equal as can be, which add up to the whole. The earlier ones are the larger. */
  split(parts: number | Integer, options?: { readonly step?: NumberLiteral }): Money<this['currency']>[] {
    return allocate(this, equalWeights(parts), options?.step).map((part) => computed(this, part));
  }

  /** Takes this amount as the net, and rounds the tax on it. */
  addTax(rate: Percentage, rounding: Rounding): Taxed<this['currency']> {
    const tax = divideAt(times(this, taxFraction(rate)), ONE, this.scale, readMode(rounding));
    return { net: computed(this, this), tax: computed(this, tax), gross: computed(this, plus(this, tax)) };
  }

  /** Takes this amount as the gross, and rounds the net within it. The tax is the rest. */
  extractTax(rate: Percentage, rounding: Rounding): Taxed<this['currency']> {
    const net = divideAt(this, plus(ONE, taxFraction(rate)), this.scale, readMode(rounding));
    return {
      net: computed(this, net),
      tax: computed(this, plus(this, negated(net))),
      gross: computed(this, this),
    };
  }

  negate(): Money<this['currency']> {
    return computed(this, negated(this));
  }

  abs(): Money<this['currency']> {
    return computed(this, absolute(this));
  }

  /** In the currency's minor unit. An amount with finer decimals needs a mode. Throws beyond a safe integer. */
  toMinor(rounding?: Rounding): number {
    const minor = toMinor(this, this[UNIT], rounding);
    if (typeof minor === 'string') throw unsafeInteger('A number of minor units', 'Use toMinorBigInt.');
    return minor;
  }

  /** As `toMinor`, at any size. */
  toMinorBigInt(rounding?: Rounding): bigint {
    return BigInt(toMinor(this, this[UNIT], rounding));
  }

  reveal(): MoneyJson<C> {
    return { amount: print(this), currency: this.currency };
  }

  format(options?: FormatOptions): string {
    return formatAmount(
      this,
      this[UNIT],
      resolveLocale(options?.locale),
      definitionOf(this).descriptor.display,
    );
  }

  static {
    defineBuiltIn<Measure, MeasureState>(this, 'Money', moneyKind, {
      description: 'An exact amount of a currency.',
      examples: ['12.50 USD'],
    });
  }
}

function taxFraction(rate: unknown): Fixed {
  if (!Percentage.is(rate)) throw invalidType('The tax rate', 'a Percentage', rate);
  return readFactor(rate);
}
