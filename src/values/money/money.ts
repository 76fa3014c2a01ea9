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
import { invalidArgument } from '../../domain/errors/issues.js';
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
import {
  absFixed,
  type Fixed,
  negateFixed,
  ONE,
  plus,
  formatFixed,
  times,
} from '../number/arithmetic/fixed.js';
import type { Integer } from '../number/integer.js';
import { notWhole, unsafeInteger } from '../number/issues.js';
import { readFactor, type Writable } from '../number/numeric.js';
import type { Percentage } from '../number/percentage.js';
import type { BigLike, NumberLiteral } from '../number/read-number.js';
import {
  divideAndRound,
  divideToScale,
  readRoundingMode,
  type Rounding,
  type RoundOptions,
} from '../number/arithmetic/rounding.js';
import { makeScalar } from '../number/scalar.js';
import { allocate, createEqualWeights, readWeights } from './allocation.js';
import { formatAmount } from '../units/measure/amount-text.js';
import type { Currency } from './currency/currency.js';
import { type Denomination, UNIT } from '../units/measure/denomination.js';
import { ExactMoney, roundToMoneyScale } from './exact-money.js';
import { readDefaultAmount, AmountInput } from '../units/measure/measure-kind.js';
import { Measure, requireConvertible } from '../units/measure/measure.js';
import { fromMinor, toMinor } from './minor-units.js';
import {
  moneyResult,
  createMoney,
  multiplyMoney,
  requireSameCurrency,
  addMoney,
} from './money-arithmetic.js';
import { moneyKind, type MoneyOptions } from './money-kind.js';
import { findMinOrMax, sumMoney } from './money-totals.js';
import { addTax, extractTax, type Taxed } from './tax.js';
import { divideByRate, roundResult, multiplyByRate } from '../units/measure/products.js';
import type { Quantity } from '../units/quantity.js';
import { isRate, type Rate, divideToRate } from '../units/rate.js';
import { CURRENCY_SLOT, type MeasureState, resolveDenomination } from '../units/measure/slot.js';
import type * as Typed from '../units/measure/types.js';

/** The wire form of Money. */
export interface MoneyJson<C extends string = string> {
  amount: string;
  currency: C;
}

export type { Taxed };

type Code<T extends Money> = Typed.Allowed<T['currency']>;
type In<T extends Money, C extends string> = Typed.Narrowed<T, T['currency'], Money<C>>;

/** An exact amount of money in currency `C`. It has the currency's decimals, unless its domain sets `scale`. */
export class Money<out C extends string = string> extends Measure<MoneyJson<C>> {
  declare readonly [TYPES]: { readonly family: 'Money'; readonly argument: C; readonly wide: Money };
  declare static readonly '~standard': StandardProps<MoneyJson, Money>;

  /** The currency code, such as `'USD'`. */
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
    // Deep equality needs only the code, so the denomination goes in the private field that every value has.
    brandValue(this, new.target, currency);
  }

  /** Creates a child domain. Throws `invalid_declaration` if the options contradict each other. */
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

  /** Creates Money from an amount and a currency, or from Money of another domain. Throws `DomainError` if invalid. */
  static of<T extends Money, const C extends string>(
    this: Domain<T>,
    amount: NumberLiteral | BigLike | Decimal | Integer,
    currency: (C | Currency<C>) & Typed.Matching<Code<T>, C>,
  ): In<T, C>;
  static of<T extends Money, C extends string>(this: Domain<T>, money: Typed.MoneyFor<Code<T>, C>): In<T, C>;
  static of(this: Domain<Money>, amount: unknown, currency?: unknown): Money {
    if (currency === undefined && isValue(amount)) return read(this, amount);
    return createMoney(this, amount, currency);
  }

  /** Creates Money from a whole number of minor units: 1250 is 12.50 USD. Throws `DomainError` if invalid. */
  static ofMinor<T extends Money, const C extends string>(
    this: Domain<T>,
    minor: NumberLiteral | Integer,
    currency: (C | Currency<C>) & Typed.Matching<Code<T>, C>,
  ): In<T, C> {
    const { name, state } = definitionOf<T, MeasureState>(this);
    const unit = resolveDenomination(name, state, CURRENCY_SLOT, currency);
    return read(this, new AmountInput(formatFixed(fromMinor(minor, unit)), unit)) as never;
  }

  /** Returns the domain's default amount in `currency`. Throws `required` if the domain has no default. */
  static ofDefault<T extends Money, const C extends string>(
    this: Domain<T>,
    currency: C | Currency<C>,
  ): In<T, C> {
    return readDefaultAmount(this, currency) as never;
  }

  static zero<T extends Money, const C extends string>(this: Domain<T>, currency: C | Currency<C>): In<T, C> {
    return read(this, new AmountInput(0, currency)) as never;
  }

  /** Adds amounts that have the same currency. Pass `currency` if the list can be empty. */
  static sum<C extends string>(amounts: Iterable<Typed.MoneyIn<C>>, currency?: C | Currency<C>): Money<C>;
  static sum(this: Domain<Money> | undefined, amounts: unknown, currency?: unknown): Money {
    const sum = sumMoney(amounts);
    if (sum !== undefined && (currency === undefined || currency === sum.currency)) return sum;
    if (currency === undefined) throw invalidArgument('The sum of an empty list', 'needs a currency');
    const zero = read(unconstrainedDomain<Money>(this ?? Money), new AmountInput(0, currency));
    if (sum !== undefined) requireConvertible(zero, sum);
    return sum ?? zero;
  }

  /** Returns the smallest amount. All amounts must have the same currency. */
  static min<T extends Money>(amounts: Iterable<T>): T {
    return findMinOrMax(amounts, -1) as T;
  }

  /** Returns the largest amount. All amounts must have the same currency. */
  static max<T extends Money>(amounts: Iterable<T>): T {
    return findMinOrMax(amounts, 1) as T;
  }

  /** @internal */
  override get [UNIT](): Denomination {
    return privateDataOf(this) as Denomination;
  }

  get amount(): Decimal {
    return makeScalar(Decimal, this);
  }

  /** Adds `other` and validates the result in this value's domain. Pass `rounding` if `other` has more decimals. */
  plus(other: Typed.MoneyIn<this['currency']>, rounding?: Rounding): this;
  plus<Own extends string, Other extends string>(
    this: Typed.MoneyIn<Own>,
    other: Typed.MoneyFor<Own, Other>,
    rounding?: Rounding,
  ): this;
  plus(other: unknown, rounding?: Rounding): this {
    return addMoney(this, other, 1, rounding);
  }

  /** Subtracts `other` and validates the result in this domain. Pass `rounding` if `other` has more decimals. */
  minus(other: Typed.MoneyIn<this['currency']>, rounding?: Rounding): this;
  minus<Own extends string, Other extends string>(
    this: Typed.MoneyIn<Own>,
    other: Typed.MoneyFor<Own, Other>,
    rounding?: Rounding,
  ): this;
  minus(other: unknown, rounding?: Rounding): this {
    return addMoney(this, other, -1, rounding);
  }

  /** Multiplies by a number, or by a rate per this currency. Only a whole count needs no rounding mode. */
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
    if (isRate(factor)) return roundResult(multiplyByRate(this, factor), rounding);
    return multiplyMoney(this, readFactor(factor), rounding);
  }

  /** Divides by a number or a rate. A rate converts backwards: USD divided by a rate in USD per EUR is EUR. */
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
    if (isRate(divisor)) return roundResult(divideByRate(this, divisor), rounding);
    return moneyResult(
      this,
      divideToScale(this, readFactor(divisor), this.scale, readRoundingMode(rounding)),
    );
  }

  /** Divides and truncates towards zero. The remainder has the sign of this amount. */
  quotientAndRemainder<N extends number>(
    divisor: Count<N>,
  ): Record<'quotient' | 'remainder', Money<this['currency']>> {
    const count = readFactor(divisor);
    if (count.scale > 0) throw notWhole('The divisor');
    const quotient = divideToScale(this, count, this.scale, 'trunc');
    return {
      quotient: moneyResult(this, quotient),
      remainder: moneyResult(this, plus(this, negateFixed(times(quotient, count)))),
    };
  }

  /** Starts a calculation that keeps an exact fraction, and rounds only once, when you call `round`. */
  exact(): ExactMoney<this['currency']> {
    return ExactMoney.start(this);
  }

  /** Rounds to fewer decimals, or to a step such as `'0.05'` for cash. The result keeps this amount's scale. */
  round(options: RoundOptions): Money<this['currency']> {
    return moneyResult(this, roundToMoneyScale(this, ONE, this.scale, options));
  }

  /** Divides this amount by another in the same currency: 10 USD to 4 USD is 2.5. */
  ratioTo(other: Typed.MoneyIn<this['currency']>, options: RoundOptions): Decimal;
  ratioTo<Own extends string, Other extends string>(
    this: Typed.MoneyIn<Own>,
    other: Typed.MoneyFor<Own, Other>,
    options: RoundOptions,
  ): Decimal;
  ratioTo(other: unknown, options: RoundOptions): Decimal {
    return makeScalar(Decimal, divideAndRound(this, requireSameCurrency(this, other), options));
  }

  /** Divides by a Quantity to get a unit price, or by Money to get an exchange rate. */
  per<P extends string>(
    basis: Typed.QuantityIn<P> | Typed.MoneyIn<P>,
    options: RoundOptions,
  ): Rate<this['currency'], P> {
    return divideToRate(this, basis, options) as never;
  }

  /** Splits the amount by weight, with the largest remainder method. The shares add up to this amount exactly. */
  allocate(
    weights: readonly Factor[] | readonly Money[] | readonly Quantity[],
    options?: { readonly step?: NumberLiteral },
  ): Money<this['currency']>[] {
    return allocate(this, readWeights(weights), options?.step).map((part) => moneyResult(this, part));
  }

  /** Splits the amount as evenly as possible, larger shares first. The shares add up to this amount exactly. */
  split(parts: number | Integer, options?: { readonly step?: NumberLiteral }): Money<this['currency']>[] {
    return allocate(this, createEqualWeights(parts), options?.step).map((part) => moneyResult(this, part));
  }

  /** Adds tax to this net amount. Only the tax is rounded. */
  addTax(rate: Percentage, rounding: Rounding): Taxed<this['currency']> {
    return addTax(this, rate, rounding);
  }

  /** Splits this gross amount into net and tax. The net amount is rounded, and the tax is the rest. */
  extractTax(rate: Percentage, rounding: Rounding): Taxed<this['currency']> {
    return extractTax(this, rate, rounding);
  }

  negate(): Money<this['currency']> {
    return moneyResult(this, negateFixed(this));
  }

  abs(): Money<this['currency']> {
    return moneyResult(this, absFixed(this));
  }

  /**
   * Returns the amount in minor units, such as cents. Pass `rounding` if it has more decimals than its currency. Throws
   * if the result is not a safe integer.
   */
  toMinor(rounding?: Rounding): number {
    const minor = toMinor(this, this[UNIT], rounding);
    if (typeof minor === 'string') throw unsafeInteger('A number of minor units', 'Use toMinorBigInt.');
    return minor;
  }

  /** Returns the amount in minor units, such as cents, as a `bigint`. Pass `rounding` if it has more decimals. */
  toMinorBigInt(rounding?: Rounding): bigint {
    return BigInt(toMinor(this, this[UNIT], rounding));
  }

  reveal(): MoneyJson<C> {
    return { amount: formatFixed(this), currency: this.currency };
  }

  format(options?: FormatOptions): string {
    const { display } = definitionOf(this).descriptor;
    return formatAmount(this, this[UNIT], resolveLocale(options?.locale), display);
  }

  static {
    defineBuiltIn<Measure, MeasureState>(this, 'Money', moneyKind, {
      description: 'An exact amount of a currency.',
      examples: ['12.50 USD'],
    });
  }
}
