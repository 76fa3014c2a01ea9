import { read } from '../../domain/read.js';
import {
  brandValue,
  definitionOf,
  requireConstructorKey,
  isValue,
  type CONSTRUCTOR_KEY,
} from '../../domain/brand.js';
import { defineBuiltIn, deriveDomain, unconstrainedDomain } from '../../domain/declare/derive.js';
import { invalidType, operationNotAllowed } from '../../domain/errors/issues.js';
import { isRecord } from '../../domain/json.js';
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
import { unitMismatch } from '../number/issues.js';
import { type DecimalOptions, scaleOptions } from '../number/number-options.js';
import { readFactor, type Writable } from '../number/numeric.js';
import type { BigLike, NumberLiteral } from '../number/read-number.js';
import { divideAndRound, type RoundOptions } from '../number/arithmetic/rounding.js';
import { makeScalar } from '../number/scalar.js';
import { formatRate, parseLocalizedRate } from './measure/amount-text.js';
import type { Currency } from '../money/currency/currency.js';
import { type Denomination, PER, PERCENT, UNIT } from './measure/denomination.js';
import { ambiguousSlash, wrongLayout } from './measure/issues.js';
import { readDefaultAmount, createMeasureKind, AmountInput } from './measure/measure-kind.js';
import {
  convertAmount,
  makeMeasure,
  Measure,
  unitAmountOf,
  readTargetUnit,
  formatUnits,
} from './measure/measure.js';
import type { Money } from '../money/money.js';
import { roundResult, multiplyByRate } from './measure/products.js';
import type { Quantity } from './quantity.js';
import { type MeasureState, RATE_PER_SLOT, RATE_UNIT_SLOT } from './measure/slot.js';
import { addMeasures } from './measure/sums.js';
import type * as Typed from './measure/types.js';
import type { Unit } from './unit.js';

/** The wire form of a rate. */
export interface RateJson<U extends string = string, P extends string = string> {
  value: string;
  unit: U;
  per: P;
}

/** The two units of a rate. For 85 USD per hour, `unit` is `'USD'` and `per` is `'h'`. */
interface RateUnits<U extends string, P extends string> {
  readonly unit: U | Currency<U> | Unit<U>;
  readonly per: P | Currency<P> | Unit<P>;
}

/**
 * The options of a Rate domain. `unit` and `per` each accept currency codes, unit symbols, custom currencies and units,
 * dimension names, or `money` for any currency.
 */
interface RateOptions<UnitChoice, PerChoice> extends DecimalOptions {
  readonly unit?: UnitChoice | readonly UnitChoice[];
  readonly per?: PerChoice | readonly PerChoice[];
}

type In<T extends Rate, U extends string, P extends string> = Typed.Narrowed<T, T['unit'], Rate<U, P>>;
type Fitting<T extends Rate, U extends string, P extends string> = Typed.Among<Typed.Allowed<T['unit']>, U> &
  Typed.Among<Typed.Allowed<T['per']>, P>;
type Convertible<U extends string, P extends string, A extends string, B extends string> = Typed.Matching<
  U,
  A
> &
  Typed.Matching<P, B>;

type Basis<Per extends string, B extends string> = (Typed.QuantityIn<B> | Typed.MoneyIn<B>) &
  Typed.Matching<Per, B>;

const rateKind = createMeasureKind({
  form: 'rate',
  keys: ['value', 'unit', 'per'],
  slots: [RATE_UNIT_SLOT, RATE_PER_SLOT],
  example: '85.50 USD per h',
  options: scaleOptions,
  operations: ['to', 'inverse'],
  parseLocalized: parseLocalizedRate,
});

/** An amount of `U` per one `P`, such as an exchange rate, a unit price, a speed or a percentage per year. */
export class Rate<out U extends string = string, out P extends string = string> extends Measure<
  RateJson<U, P>
> {
  declare readonly [TYPES]: { readonly family: 'Rate'; readonly argument: U; readonly wide: Rate };
  declare static readonly '~standard': StandardProps<RateJson, Rate>;

  /** The currency code, unit symbol or `%` that the rate is in: `'USD'` for 85 USD per h. */
  declare readonly unit: U;
  /** The currency code or unit symbol that the rate is per (its basis): `'h'` for 85 USD per h. */
  declare readonly per: P;
  /** @internal */
  declare readonly [PER]: Denomination;

  /** @internal */
  declare readonly [UNIT]: Denomination;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, value: Fixed, unit: Denomination, per: Denomination) {
    requireConstructorKey(key, new.target);
    super();
    (this as Writable<Fixed>).unscaled = value.unscaled;
    (this as Writable<Fixed>).scale = value.scale;
    this[UNIT] = unit;
    this.unit = unit.symbol as U;
    this.per = per.symbol as P;
    this[PER] = per;
    brandValue(this, new.target);
  }

  /** Creates a child domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<
    D extends Domain<Rate>,
    const Name extends string,
    const UnitChoice extends Typed.UnitChoice = string,
    const PerChoice extends Typed.UnitChoice = string,
  >(
    this: D,
    name: Name,
    options?: DomainOptions<Widened<D['prototype']>, RateJson | NumberLiteral> &
      RateOptions<UnitChoice, PerChoice>,
  ): DerivedDomain<
    D,
    Child<In<D['prototype'], Typed.SymbolsOf<UnitChoice>, Typed.SymbolsOf<PerChoice>>, Name>
  > {
    return deriveDomain(this, name, options);
  }

  /** Creates a rate from a number and two units, or from a rate of another domain. Throws `DomainError` if invalid. */
  static of<T extends Rate, const U extends Typed.AnyUnit, const P extends Typed.AnyUnit>(
    this: Domain<T>,
    value: NumberLiteral | BigLike | Decimal | Integer,
    units: RateUnits<U, P> & Fitting<T, U, P>,
  ): In<T, U, P>;
  static of<T extends Rate, U extends string, P extends string>(
    this: Domain<T>,
    rate: Typed.RateIn<U, P> & Fitting<T, U, P>,
  ): In<T, U, P>;
  static of(this: Domain<Rate>, value: unknown, units?: unknown): Rate {
    return read(
      this,
      units === undefined && isValue(value) ? value : new AmountInput(value, ...readRateUnits(this, units)),
    );
  }

  /** Returns the domain's default in the given units. Throws `required` if the domain has no default. */
  static ofDefault<T extends Rate, const U extends Typed.AnyUnit, const P extends Typed.AnyUnit>(
    this: Domain<T>,
    units: RateUnits<U, P> & Fitting<T, U, P>,
  ): In<T, U, P> {
    return readDefaultAmount(this, ...readRateUnits(this, units)) as never;
  }

  get value(): Decimal {
    return makeScalar(Decimal, this);
  }

  /** Adds `other`, in this rate's units and domain. Pass `options` if the unit conversion is not exact. */
  plus(other: Typed.RateIn<this['unit'], this['per']>, options?: RoundOptions): this;
  plus<OwnUnit extends string, OwnPer extends string, A extends string, B extends string>(
    this: Typed.RateIn<OwnUnit, OwnPer>,
    other: Typed.RateIn<A, B> & Convertible<OwnUnit, OwnPer, A, B>,
    options?: RoundOptions,
  ): this;
  plus(other: unknown, options?: RoundOptions): this {
    return addMeasures(this, other, 1, options);
  }

  /** Subtracts `other`, in this rate's units and domain. Pass `options` if the unit conversion is not exact. */
  minus(other: Typed.RateIn<this['unit'], this['per']>, options?: RoundOptions): this;
  minus<OwnUnit extends string, OwnPer extends string, A extends string, B extends string>(
    this: Typed.RateIn<OwnUnit, OwnPer>,
    other: Typed.RateIn<A, B> & Convertible<OwnUnit, OwnPer, A, B>,
    options?: RoundOptions,
  ): this;
  minus(other: unknown, options?: RoundOptions): this {
    return addMeasures(this, other, -1, options);
  }

  /**
   * Multiplies by a number (exactly), by an amount (USD per h × h is USD), or by another rate if one unit cancels (USD
   * per EUR × EUR per GBP is USD per GBP).
   */
  times(factor: Factor): Rate<this['unit'], this['per']>;
  times<OwnUnit extends string, OwnPer extends string>(
    this: Typed.RateIn<OwnUnit, OwnPer>,
    basis: NoInfer<Typed.QuantityIn<OwnPer> | Typed.MoneyIn<OwnPer>>,
    rounding: Typed.ModeFor<OwnUnit>,
  ): Money<Typed.CodesIn<OwnUnit>>;
  times<OwnUnit extends string, OwnPer extends string, B extends string>(
    this: Typed.RateIn<OwnUnit, OwnPer>,
    basis: Basis<OwnPer, B>,
    rounding: Typed.ModeFor<OwnUnit>,
  ): Money<Typed.CodesIn<OwnUnit>>;
  times<OwnUnit extends string, OwnPer extends string, B extends string>(
    this: Typed.RateIn<OwnUnit, OwnPer>,
    basis: Basis<OwnPer, B>,
    ...options: Typed.OptionsFor<OwnUnit>
  ): Typed.MeasuredIn<OwnUnit>;
  times<OwnUnit extends string, OwnPer extends string, A extends string, B extends string>(
    this: Typed.RateIn<OwnUnit, OwnPer>,
    rate: Typed.RateIn<A, B> & Typed.Matching<OwnPer, A>,
    options?: RoundOptions,
  ): Rate<OwnUnit, B>;
  times<OwnUnit extends string, OwnPer extends string, A extends string, B extends string>(
    this: Typed.RateIn<OwnUnit, OwnPer>,
    rate: Typed.RateIn<A, B> & Typed.Matching<OwnUnit, B>,
    options?: RoundOptions,
  ): Rate<A, OwnPer>;
  times(this: Rate, factor: unknown, rounding?: unknown): unknown {
    if (Rate.is(factor)) return multiplyRates(this, factor, rounding);
    if (isValue(factor) && factor instanceof Measure)
      return roundResult(multiplyByRate(factor, this), rounding);
    return rateResult(this, times(this, readFactor(factor)));
  }

  dividedBy(divisor: Factor, options: RoundOptions): Rate<this['unit'], this['per']> {
    return rateResult(this, divideAndRound(this, readFactor(divisor), options));
  }

  /**
   * Returns the inverse rate: USD per EUR becomes EUR per USD. To convert an amount backwards, divide it by the rate
   * instead, which rounds only once.
   */
  inverse(options: RoundOptions): Rate<this['per'], this['unit']> {
    if (this[UNIT] === PERCENT)
      throw operationNotAllowed('A rate in %', 'inverse', 'Nothing is counted per percent.');
    return makeMeasure(
      unconstrainedDomain<Rate>(this),
      divideAndRound(ONE, this, options),
      this[PER],
      this[UNIT],
    ) as never;
  }

  /** Converts to other units of the same dimensions. Pass `options` if the conversion is not exact. */
  to<
    OwnUnit extends string,
    OwnPer extends string,
    const A extends Typed.AnyUnit = OwnUnit,
    const B extends Typed.AnyUnit = OwnPer,
  >(
    this: Typed.RateIn<OwnUnit, OwnPer>,
    units: Partial<RateUnits<A, B>> & Convertible<OwnUnit, OwnPer, A, B>,
    options?: RoundOptions,
  ): Rate<A, B>;
  to(units: unknown, options?: RoundOptions): Rate {
    const [unit, per] = readRateUnits(this, units);
    const target = unitAmountOf(
      unit === undefined ? this[UNIT] : readTargetUnit(this, RATE_UNIT_SLOT, unit),
      per === undefined ? this[PER] : readTargetUnit(this, RATE_PER_SLOT, per),
    );
    return makeMeasure(
      unconstrainedDomain<Rate>(this),
      divideAndRound(...convertAmount(this, target), options),
      target[UNIT],
      target[PER],
    );
  }

  round(options: RoundOptions): Rate<this['unit'], this['per']> {
    return rateResult(this, divideAndRound(this, ONE, options));
  }

  negate(): Rate<this['unit'], this['per']> {
    return rateResult(this, negateFixed(this));
  }

  abs(): Rate<this['unit'], this['per']> {
    return rateResult(this, absFixed(this));
  }

  reveal(): RateJson<U, P> {
    return { value: formatFixed(this), unit: this.unit, per: this.per };
  }

  format(options?: FormatOptions): string {
    const { display } = definitionOf(this).descriptor;
    return formatRate(this, this[UNIT], this[PER], resolveLocale(options?.locale), display);
  }

  static {
    defineBuiltIn<Measure, MeasureState>(this, 'Rate', rateKind, {
      description: 'So many of one unit or currency for one of another.',
      examples: ['85.50 USD per h'],
    });
  }
}

/** Returns `amount ÷ basis` as a rate: 170 USD and 2 h make 85 USD per h. */
export function divideToRate(amount: Money | Quantity, basis: unknown, options: unknown): Rate {
  if (!isValue(basis) || !(basis instanceof Measure) || Rate.is(basis)) {
    throw invalidType('The basis', 'a Quantity or Money', basis);
  }
  return makeMeasure<Rate>(Rate, divideAndRound(amount, basis, options), amount[UNIT], basis[UNIT]);
}

function multiplyRates(a: Rate, b: Rate, options: unknown): Rate {
  const [outer, inner] = a[PER].conversionGroup === b[UNIT].conversionGroup ? [a, b] : [b, a];
  if (outer[PER].conversionGroup !== inner[UNIT].conversionGroup) {
    throw unitMismatch(`a rate in ${a.per} or per ${a.unit}`, formatUnits(b), 'The units would not cancel.');
  }
  const [numerator, denominator] = convertAmount(inner, unitAmountOf(outer[PER], inner[PER]));
  const product = times(outer, numerator);
  const value =
    denominator === ONE && options === undefined ? product : divideAndRound(product, denominator, options);
  return makeMeasure(unconstrainedDomain(a), value, outer[UNIT], inner[PER]);
}

function readRateUnits(domain: Domain<Rate> | Rate, units: unknown): [unit: unknown, per: unknown] {
  if (isRecord(units)) return [units.unit, units.per];
  const { name } = definitionOf(domain);
  throw typeof units === 'string' && units.includes('/')
    ? ambiguousSlash(name)
    : wrongLayout(name, "{ unit: 'USD', per: 'h' }");
}

function rateResult<T extends Rate>(rate: T, value: Fixed): Rate<T['unit'], T['per']> {
  return makeMeasure(unconstrainedDomain(rate), value, rate[UNIT], rate[PER]);
}

/** Does the same as `Rate.is`, but is faster when the input is not a rate. */
export function isRate(input: unknown): input is Rate {
  return isValue(input) && definitionOf(input).kind.form === 'rate';
}
