import { read } from '../../domain/read.js';
import {
  brandValue,
  definitionOf,
  requireConstructorKey,
  isValue,
  type CONSTRUCTOR_KEY,
} from '../../domain/brand.js';
import { defineBuiltIn, deriveDomain, unconstrainedDomain } from '../../domain/declare/derive.js';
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
import type { Factor } from '../number/factor.js';
import { absFixed, type Fixed, negateFixed, ONE, formatFixed, times } from '../number/arithmetic/fixed.js';
import type { Integer } from '../number/integer.js';
import { type DecimalOptions, scaleOptions } from '../number/number-options.js';
import { readFactor, type Writable } from '../number/numeric.js';
import type { BigLike, NumberLiteral } from '../number/read-number.js';
import { divideAndRound, type RoundOptions } from '../number/arithmetic/rounding.js';
import { makeScalar } from '../number/scalar.js';
import { formatAmount, parseLocalizedQuantity } from './measure/amount-text.js';
import { type Denomination, UNIT } from './measure/denomination.js';
import { readDefaultAmount, createMeasureKind, AmountInput } from './measure/measure-kind.js';
import {
  requireMeasureOperand,
  convertAmount,
  makeMeasure,
  Measure,
  unitAmountOf,
  readTargetUnit,
} from './measure/measure.js';
import type { Money } from '../money/money.js';
import { divideByRate, roundResult, multiplyByRate } from './measure/products.js';
import { Rate, divideToRate } from './rate.js';
import { UNIT_SLOT, type MeasureState } from './measure/slot.js';
import { addMeasures } from './measure/sums.js';
import type * as Typed from './measure/types.js';
import type { Unit } from './unit.js';

/** The wire form of a quantity. */
export interface QuantityJson<U extends string = string> {
  value: string;
  unit: U;
}

/**
 * The options of a Quantity domain. A bound without a unit, such as `'0'`, applies to every unit. A bound such as
 * `'2 kg'` is converted to the unit of each value.
 */
interface QuantityOptions<Choice> extends DecimalOptions {
  /** The allowed unit symbols, dimension names and custom units. By default, every built-in unit is allowed. */
  readonly units?: Choice | readonly Choice[];
}

type In<T extends Quantity, U extends string> = Typed.Narrowed<T, T['unit'], Quantity<U>>;

const quantityKind = createMeasureKind({
  form: 'quantity',
  keys: ['value', 'unit'],
  slots: [UNIT_SLOT],
  example: '2.5 h',
  options: scaleOptions,
  operations: ['to', 'ratioTo', 'per'],
  parseLocalized: parseLocalizedQuantity,
});

/** An exact amount in unit `U`. You can add and compare quantities of the same dimension, such as kg and lb. */
export class Quantity<out U extends string = string> extends Measure<QuantityJson<U>> {
  declare readonly [TYPES]: { readonly family: 'Quantity'; readonly argument: U; readonly wide: Quantity };
  declare static readonly '~standard': StandardProps<QuantityJson, Quantity>;

  /** The unit symbol, such as `'kg'`. */
  declare readonly unit: U;

  declare readonly compare: Typed.QuantityComparison<U, -1 | 0 | 1>;
  declare readonly isLessThan: Typed.QuantityComparison<U, boolean>;
  declare readonly isLessThanOrEqual: Typed.QuantityComparison<U, boolean>;
  declare readonly isGreaterThan: Typed.QuantityComparison<U, boolean>;
  declare readonly isGreaterThanOrEqual: Typed.QuantityComparison<U, boolean>;

  /** @internal */
  declare readonly [UNIT]: Denomination;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, value: Fixed, unit: Denomination) {
    requireConstructorKey(key, new.target);
    super();
    (this as Writable<Fixed>).unscaled = value.unscaled;
    (this as Writable<Fixed>).scale = value.scale;
    this[UNIT] = unit;
    this.unit = unit.symbol as U;
    brandValue(this, new.target);
  }

  /** Creates a child domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<
    D extends Domain<Quantity>,
    const Name extends string,
    const Choice extends Typed.UnitChoice = string,
  >(
    this: D,
    name: Name,
    options?: DomainOptions<Widened<D['prototype']>, QuantityJson | NumberLiteral> & QuantityOptions<Choice>,
  ): DerivedDomain<D, Child<In<D['prototype'], Typed.SymbolsOf<Choice>>, Name>> {
    return deriveDomain(this, name, options);
  }

  /**
   * Creates a quantity from a number and a unit, or from a quantity of another domain. Throws `DomainError` if the
   * input is invalid.
   */
  static of<T extends Quantity, const U extends Typed.AnyUnit>(
    this: Domain<T>,
    value: NumberLiteral | BigLike | Decimal | Integer,
    unit: (U | Unit<U>) & Typed.Among<Typed.Allowed<T['unit']>, U>,
  ): In<T, U>;
  static of<T extends Quantity, U extends string>(
    this: Domain<T>,
    quantity: Typed.QuantityIn<U> & Typed.Among<Typed.Allowed<T['unit']>, U>,
  ): In<T, U>;
  static of(this: Domain<Quantity>, value: unknown, unit?: unknown): Quantity {
    return read(this, unit === undefined && isValue(value) ? value : new AmountInput(value, unit));
  }

  /** Returns the domain's default in `unit`. Throws `required` if the domain has no default. */
  static ofDefault<T extends Quantity, const U extends Typed.AnyUnit>(
    this: Domain<T>,
    unit: U | Unit<U>,
  ): In<T, U> {
    return readDefaultAmount(this, unit) as never;
  }

  get value(): Decimal {
    return makeScalar(Decimal, this);
  }

  /** Adds `other`, in this value's unit and domain. Pass `options` if the unit conversion is not exact. */
  plus(other: Typed.QuantityIn<this['unit']>, options?: RoundOptions): this;
  plus<Own extends string, Other extends string>(
    this: Typed.QuantityIn<Own>,
    other: Typed.QuantityFor<Own, Other>,
    options?: RoundOptions,
  ): this;
  plus(other: unknown, options?: RoundOptions): this {
    return addMeasures(this, other, 1, options);
  }

  /** Subtracts `other`, in this value's unit and domain. Pass `options` if the unit conversion is not exact. */
  minus(other: Typed.QuantityIn<this['unit']>, options?: RoundOptions): this;
  minus<Own extends string, Other extends string>(
    this: Typed.QuantityIn<Own>,
    other: Typed.QuantityFor<Own, Other>,
    options?: RoundOptions,
  ): this;
  minus(other: unknown, options?: RoundOptions): this {
    return addMeasures(this, other, -1, options);
  }

  /** Multiplies by a number (exactly), or by a rate per a unit of this dimension: h × USD per h is USD. */
  times(factor: Factor): Quantity<this['unit']>;
  times<R extends string>(
    rate: Typed.RateIn<R, this['unit']>,
    rounding: Typed.ModeFor<R>,
  ): Money<Typed.CodesIn<R>>;
  times<Own extends string, R extends string, P extends string>(
    this: Typed.QuantityIn<Own>,
    rate: Typed.RateIn<R, P> & Typed.Matching<Own, P>,
    rounding: Typed.ModeFor<R>,
  ): Money<Typed.CodesIn<R>>;
  times<Own extends string, R extends string, P extends string>(
    this: Typed.QuantityIn<Own>,
    rate: Typed.RateIn<R, P> & Typed.Matching<Own, P>,
    ...options: Typed.OptionsFor<R>
  ): Typed.MeasuredIn<R>;
  times(factor: unknown, rounding?: unknown): unknown {
    if (Rate.is(factor)) return roundResult(multiplyByRate(this, factor), rounding);
    return quantityResult(this, times(this, readFactor(factor)));
  }

  /** Divides by a number, or by a rate in a unit of this dimension: km ÷ km per h is h. */
  dividedBy(divisor: Factor, options: RoundOptions): Quantity<this['unit']>;
  dividedBy<Own extends string, R extends string, P extends string>(
    this: Typed.QuantityIn<Own>,
    rate: Typed.RateIn<R, P> & Typed.Matching<Own, R>,
    rounding: Typed.ModeFor<P>,
  ): Money<Typed.CodesIn<P>>;
  dividedBy<Own extends string, R extends string, P extends string>(
    this: Typed.QuantityIn<Own>,
    rate: Typed.RateIn<R, P> & Typed.Matching<Own, R>,
    ...options: Typed.OptionsFor<P>
  ): Typed.MeasuredIn<P>;
  dividedBy(divisor: unknown, rounding?: unknown): unknown {
    if (Rate.is(divisor)) return roundResult(divideByRate(this, divisor), rounding);
    return quantityResult(this, divideAndRound(this, readFactor(divisor), rounding));
  }

  /** Converts to another unit of the same dimension. Pass `options` if the conversion is not exact. */
  to<Own extends string, const Other extends Typed.AnyUnit>(
    this: Typed.QuantityIn<Own>,
    unit: (Other | Unit<Other>) & Typed.Matching<Own, Other>,
    options?: RoundOptions,
  ): Quantity<Other>;
  to(unit: unknown, options?: RoundOptions): Quantity {
    const target = readTargetUnit(this, UNIT_SLOT, unit);
    return makeMeasure(
      unconstrainedDomain<Quantity>(this),
      divideAndRound(...convertAmount(this, unitAmountOf(target)), options),
      target,
    );
  }

  round(options: RoundOptions): Quantity<this['unit']> {
    return quantityResult(this, divideAndRound(this, ONE, options));
  }

  /** Divides this quantity by another of the same dimension: 1 kg to 400 g is 2.5. */
  ratioTo<Own extends string, Other extends string>(
    this: Typed.QuantityIn<Own>,
    other: Typed.QuantityFor<Own, Other>,
    options: RoundOptions,
  ): Decimal;
  ratioTo(other: unknown, options: RoundOptions): Decimal {
    const [numerator, denominator] = convertAmount(requireMeasureOperand(this, other), this);
    return makeScalar(Decimal, divideAndRound(times(this, denominator), numerator, options));
  }

  /** Divides by a Quantity or by Money to get a rate: 100 km per 2 h is 50 km per h. */
  per<P extends string>(
    basis: Typed.QuantityIn<P> | Typed.MoneyIn<P>,
    options: RoundOptions,
  ): Rate<this['unit'], P> {
    return divideToRate(this, basis, options) as never;
  }

  negate(): Quantity<this['unit']> {
    return quantityResult(this, negateFixed(this));
  }

  abs(): Quantity<this['unit']> {
    return quantityResult(this, absFixed(this));
  }

  reveal(): QuantityJson<U> {
    return { value: formatFixed(this), unit: this.unit };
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
    defineBuiltIn<Measure, MeasureState>(this, 'Quantity', quantityKind, {
      description: 'An exact amount of a unit.',
      examples: ['2.5 h'],
    });
  }
}

function quantityResult<T extends Quantity>(quantity: T, value: Fixed): Quantity<T['unit']> {
  return makeMeasure(unconstrainedDomain(quantity), value, quantity[UNIT]);
}
