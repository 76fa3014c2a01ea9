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
import { absolute, type Fixed, negated, ONE, print, times } from '../number/arithmetic/fixed.js';
import type { Integer } from '../number/integer.js';
import { unitMismatch } from '../number/issues.js';
import { type DecimalOptions, scaleOptions } from '../number/number-options.js';
import { readFactor, type Writable } from '../number/numeric.js';
import type { BigLike, NumberLiteral } from '../number/read-number.js';
import { divideAs, type RoundOptions } from '../number/arithmetic/rounding.js';
import { makeScalar } from '../number/scalar.js';
import { formatRate, readTypedRate } from './measure/amount-text.js';
import type { Currency } from '../money/currency/currency.js';
import { type Denomination, PER, PERCENT, UNIT } from './measure/denomination.js';
import { slashedPair, wrongShape } from './measure/issues.js';
import { defaultIn, measureKind, Parts } from './measure/measure-kind.js';
import { converted, makeMeasure, Measure, oneOf, targetOf, unitsOf } from './measure/measure.js';
import type { Money } from '../money/money.js';
import { settle, timesRate } from './measure/products.js';
import type { Quantity } from './quantity.js';
import { type MeasureState, RATE_BASIS, RATE_UNIT } from './measure/slot.js';
import { sumInUnitsOf } from './measure/sums.js';
import type * as Typed from './measure/types.js';
import type { Unit } from './unit.js';

/** The wire form of a rate. */
export interface RateJson<U extends string = string, P extends string = string> {
  value: string;
  unit: U;
  per: P;
}

/** The two sides of a rate: so many `unit` for one `per`. */
interface RateUnits<U extends string, P extends string> {
  readonly unit: U | Currency<U> | Unit<U>;
  readonly per: P | Currency<P> | Unit<P>;
}

/** The options of a Rate domain. Each side takes codes, symbols, custom values, dimensions, or `money`. */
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

const rateKind = measureKind({
  form: 'rate',
  keys: ['value', 'unit', 'per'],
  slots: [RATE_UNIT, RATE_BASIS],
  example: '85.50 USD per h',
  options: scaleOptions,
  operations: ['to', 'inverse'],
  parseLocalized: readTypedRate,
});

/** So many `U` for one `P`: an exchange rate, a price per unit, a speed, or percent per period. */
export class Rate<out U extends string = string, out P extends string = string> extends Measure<
  RateJson<U, P>
> {
  declare readonly [TYPES]: { readonly family: 'Rate'; readonly argument: U; readonly wide: Rate };
  declare static readonly '~standard': StandardProps<RateJson, Rate>;

  /** A currency's code, a unit's symbol, or `%`. */
  declare readonly unit: U;
  /** The basis: a currency's code or a unit's symbol. */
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

  /** Derives a domain. Throws `invalid_declaration` if the options contradict each other. */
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

  /** From a number and its two units, or from a rate of another domain. Throws `DomainError`. */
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
      units === undefined && isValue(value) ? value : new Parts(value, ...sides(this, units)),
    );
  }

  /** The domain's default, in these units. Throws `required` if it has none. */
  static ofDefault<T extends Rate, const U extends Typed.AnyUnit, const P extends Typed.AnyUnit>(
    this: Domain<T>,
    units: RateUnits<U, P> & Fitting<T, U, P>,
  ): In<T, U, P> {
    return defaultIn(this, ...sides(this, units)) as never;
  }

  get value(): Decimal {
    return makeScalar(Decimal, this);
  }

  /** The sum, in this rate's units and domain. It needs `options` if the conversion is not exact. */
  plus(other: Typed.RateIn<this['unit'], this['per']>, options?: RoundOptions): this;
  plus<OwnUnit extends string, OwnPer extends string, A extends string, B extends string>(
    this: Typed.RateIn<OwnUnit, OwnPer>,
    other: Typed.RateIn<A, B> & Convertible<OwnUnit, OwnPer, A, B>,
    options?: RoundOptions,
  ): this;
  plus(other: unknown, options?: RoundOptions): this {
    return sumInUnitsOf(this, other, 1, options);
  }

  /** The difference, in this rate's units and domain. It needs `options` if the conversion is not exact. */
  minus(other: Typed.RateIn<this['unit'], this['per']>, options?: RoundOptions): this;
  minus<OwnUnit extends string, OwnPer extends string, A extends string, B extends string>(
    this: Typed.RateIn<OwnUnit, OwnPer>,
    other: Typed.RateIn<A, B> & Convertible<OwnUnit, OwnPer, A, B>,
    options?: RoundOptions,
  ): this;
  minus(other: unknown, options?: RoundOptions): this {
    return sumInUnitsOf(this, other, -1, options);
  }

  /** Exactly by a number; by an amount of its basis; or by a rate with which one unit cancels. */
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
    if (Rate.is(factor)) return crossRate(this, factor, rounding);
    if (isValue(factor) && factor instanceof Measure) return settle(timesRate(factor, this), rounding);
    return computed(this, times(this, readFactor(factor)));
  }

  dividedBy(divisor: Factor, options: RoundOptions): Rate<this['unit'], this['per']> {
    return computed(this, divideAs(this, readFactor(divisor), options));
  }

  /** The same rate from the other side. To convert backwards with one rounding, divide by the rate instead. */
  inverse(options: RoundOptions): Rate<this['per'], this['unit']> {
    if (this[UNIT] === PERCENT)
      throw operationNotAllowed('A rate in %', 'inverse', 'Nothing is counted per percent.');
    return makeMeasure(
      unconstrainedDomain<Rate>(this),
      divideAs(ONE, this, options),
      this[PER],
      this[UNIT],
    ) as never;
  }

  /** In other units of the same dimensions. It needs `options` if the conversion is not exact. */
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
    const [unit, per] = sides(this, units);
    const target = oneOf(
      unit === undefined ? this[UNIT] : targetOf(this, RATE_UNIT, unit),
      per === undefined ? this[PER] : targetOf(this, RATE_BASIS, per),
    );
    return makeMeasure(
      unconstrainedDomain<Rate>(this),
      divideAs(...converted(this, target), options),
      target[UNIT],
      target[PER],
    );
  }

  round(options: RoundOptions): Rate<this['unit'], this['per']> {
    return computed(this, divideAs(this, ONE, options));
  }

  negate(): Rate<this['unit'], this['per']> {
    return computed(this, negated(this));
  }

  abs(): Rate<this['unit'], this['per']> {
    return computed(this, absolute(this));
  }

  reveal(): RateJson<U, P> {
    return { value: print(this), unit: this.unit, per: this.per };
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

/** `amount ÷ basis`, as a rate in their two units. */
export function ratePer(amount: Money | Quantity, basis: unknown, options: unknown): Rate {
  if (!isValue(basis) || !(basis instanceof Measure) || Rate.is(basis)) {
    throw invalidType('The basis', 'a Quantity or Money', basis);
  }
  return makeMeasure<Rate>(Rate, divideAs(amount, basis, options), amount[UNIT], basis[UNIT]);
}

function crossRate(a: Rate, b: Rate, options: unknown): Rate {
  const [outer, inner] = a[PER].kin === b[UNIT].kin ? [a, b] : [b, a];
  if (outer[PER].kin !== inner[UNIT].kin) {
    throw unitMismatch(`a rate in ${a.per} or per ${a.unit}`, unitsOf(b), 'The units would not cancel.');
  }
  const [numerator, denominator] = converted(inner, oneOf(outer[PER], inner[PER]));
  const product = times(outer, numerator);
  const value =
    denominator === ONE && options === undefined ? product : divideAs(product, denominator, options);
  return makeMeasure(unconstrainedDomain(a), value, outer[UNIT], inner[PER]);
}

function sides(domain: Domain<Rate> | Rate, units: unknown): [unit: unknown, per: unknown] {
  if (isRecord(units)) return [units.unit, units.per];
  const { name } = definitionOf(domain);
  throw typeof units === 'string' && units.includes('/')
    ? slashedPair(name)
    : wrongShape(name, "{ unit: 'USD', per: 'h' }");
}

function computed<T extends Rate>(rate: T, value: Fixed): Rate<T['unit'], T['per']> {
  return makeMeasure(unconstrainedDomain(rate), value, rate[UNIT], rate[PER]);
}

/** As `Rate.is`, but quicker to say no. */
export function isRate(input: unknown): input is Rate {
  return isValue(input) && definitionOf(input).kind.form === 'rate';
}
