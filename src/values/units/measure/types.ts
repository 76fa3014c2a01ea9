// Types that check units at compile time. If the compiler cannot decide, it allows the call, and the run-time check
// decides.
import type { TYPES } from '../../../domain/types.js';
import type { Percentage } from '../../number/percentage.js';
import type { Rounding, RoundOptions } from '../../number/arithmetic/rounding.js';
import type { Currency } from '../../money/currency/currency.js';
import type { Quantity } from '../quantity.js';
import type { UNITS } from '../unit-table.js';
import type { Unit } from '../unit.js';

type Table = typeof UNITS;

/** The dimensions of the built-in units. */
export type Dimension = keyof Table;

/** The symbols of the built-in units. */
export type UnitSymbol = { [D in Dimension]: keyof Table[D] }[Dimension];

/** Any string. An editor suggests the strings in `Hint`. */
type Hinted<Hint extends string> = Hint | (string & Record<never, never>);

/** The symbol of a unit. */
export type AnyUnit = Hinted<UnitSymbol>;

/** An entry in a list of allowed units: a unit symbol, a currency code, a dimension, or a custom unit or currency. */
export type UnitChoice = Hinted<UnitSymbol | Dimension | 'money' | '%'> | Unit | Currency;

/** The symbols that an option allows. `money` means any currency, so it becomes `string`. */
export type SymbolsOf<Choice> = Choice extends { readonly value: infer Symbol extends string }
  ? Symbol
  : Choice extends Dimension
    ? keyof Table[Choice] & string
    : Choice extends 'money'
      ? string
      : Choice & string;

/**
 * The conversion group of `U`: the dimension of a built-in unit, the code of a currency, or `string` for a custom unit.
 * Two units can be converted only if their groups overlap.
 */
type Kin<U extends string> = U extends UnitSymbol
  ? { [D in Dimension]: U extends keyof Table[D] ? D : never }[Dimension]
  : U extends Uppercase<U>
    ? U
    : string;

/** Appears in the compile error when two units are incompatible. No value has this type. */
export interface UnitMismatch<Expected, Received> {
  readonly expected: Expected;
  readonly received: Received;
}

/** Is `unknown` if `Received` may be convertible to `Expected`. Otherwise it causes a compile error. */
export type Matching<Expected extends string, Received extends string> = [
  Kin<Expected> & Kin<Received>,
] extends [never]
  ? UnitMismatch<Expected, Received>
  : unknown;

/** Is `unknown` if `Received` may be one of `Expected`, without conversion. Otherwise it causes a compile error. */
export type Among<Expected extends string, Received extends string> = [Expected & Received] extends [never]
  ? UnitMismatch<Expected, Received>
  : unknown;

// Methods get the receiver's units from a `this` parameter. If a conditional type used the class's own type parameters,
// Money<'USD'> would not be assignable to Money<string>. Operand types list only the family and the units, because the
// compiler compares these much faster than classes.

/** Money in currency `C`. */
export interface MoneyIn<C extends string> {
  readonly [TYPES]: { readonly family: 'Money' };
  readonly currency: C;
}

/** A quantity in unit `U`. */
export interface QuantityIn<U extends string> {
  readonly [TYPES]: { readonly family: 'Quantity' };
  readonly unit: U;
}

/** A rate in `U` per `P`. */
export interface RateIn<U extends string, P extends string> {
  readonly [TYPES]: { readonly family: 'Rate' };
  readonly unit: U;
  readonly per: P;
}

/** Money in currency `C`, where `C` must be compatible with `Expected`. */
export type MoneyFor<Expected extends string, C extends string> = MoneyIn<C> & Matching<Expected, C>;

/** A quantity in unit `U`, where `U` must be convertible to `Expected`. */
export type QuantityFor<Expected extends string, U extends string> = QuantityIn<U> & Matching<Expected, U>;

/** The currency codes in `U`. Custom currency codes are uppercase, and custom unit symbols never are. */
export type CodesIn<U extends string> = string extends U
  ? string
  : U extends UnitSymbol | '%'
    ? never
    : U extends Uppercase<U>
      ? U
      : never;

/** The rounding mode parameter for a result in `U`. It is `never` if the result cannot be Money. */
export type ModeFor<U extends string> = [CodesIn<U>] extends [never] ? never : Rounding;

/** The rounding options parameter for a result in `U` that is not Money. An exact result does not need it. */
export type OptionsFor<U extends string> = string extends U
  ? [options: RoundOptions]
  : [Exclude<U, CodesIn<U>>] extends [never]
    ? [mode: never]
    : [options?: RoundOptions];

/** The type of a result in `U` that is not Money: a Quantity or a Percentage. */
export type MeasuredIn<U extends string> = string extends U
  ? Quantity | Percentage
  : U extends '%'
    ? Percentage
    : Quantity<Exclude<U, CodesIn<U>>>;

/** A value of domain `T` in a known unit: `Built` for a built-in domain, and `T & Built` for a child domain. */
export type Narrowed<T, Argument, Built> = unknown extends Argument ? Built : T & Built;

/** The codes or symbols that a domain allows, or `string` if it does not restrict them. */
export type Allowed<Argument> = unknown extends Argument ? string : Argument & string;

// Each comparison type is extracted from a method. Only method parameters are bivariant, which keeps Money<'USD'>
// assignable to Money<string>.

/** A comparison method whose operand is Money that may be in currency `C`. */
export type MoneyComparison<C extends string, Result> = {
  compare(other: MoneyIn<C>): Result;
  compare<Own extends string, Other extends string>(this: MoneyIn<Own>, other: MoneyFor<Own, Other>): Result;
}['compare'];

/** A comparison method whose operand is a quantity that may be convertible to unit `U`. */
export type QuantityComparison<U extends string, Result> = {
  compare(other: QuantityIn<U>): Result;
  compare<Own extends string, Other extends string>(
    this: QuantityIn<Own>,
    other: QuantityFor<Own, Other>,
  ): Result;
}['compare'];
