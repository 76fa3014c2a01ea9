// How the compiler checks units. Where it can't tell, it lets the call through to the check at run time.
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

/** Any text, with these offered first by an editor. */
type Hinted<Hint extends string> = Hint | (string & Record<never, never>);

/** The symbol of a unit. */
export type AnyUnit = Hinted<UnitSymbol>;

/** What an option can list: a symbol or a code, the name of a dimension, or a custom unit or currency. */
export type UnitChoice = Hinted<UnitSymbol | Dimension | 'money' | '%'> | Unit | Currency;

/** The symbols that an option allows. `money` stands for any currency, which the compiler knows only as text. */
export type SymbolsOf<Choice> = Choice extends { readonly value: infer Symbol extends string }
  ? Symbol
  : Choice extends Dimension
    ? keyof Table[Choice] & string
    : Choice extends 'money'
      ? string
      : Choice & string;

/** What converts to what: a built-in unit's dimension, a currency's code, or anything for a custom unit. */
type Kin<U extends string> = U extends UnitSymbol
  ? { [D in Dimension]: U extends keyof Table[D] ? D : never }[Dimension]
  : U extends Uppercase<U>
    ? U
    : string;

/** The type that a compile error names when units can't match. No value has it. */
export interface UnitMismatch<Expected, Received> {
  readonly expected: Expected;
  readonly received: Received;
}

/** No requirement if `Received` could convert to `Expected`, and one that nothing meets if it can't. */
export type Matching<Expected extends string, Received extends string> = [
  Kin<Expected> & Kin<Received>,
] extends [never]
  ? UnitMismatch<Expected, Received>
  : unknown;

/** As `Matching`, but with no conversion: `Received` must be able to be one of `Expected`. */
export type Among<Expected extends string, Received extends string> = [Expected & Received] extends [never]
  ? UnitMismatch<Expected, Received>
  : unknown;

// A method reads its receiver's units through a `this` parameter: in a conditional type, the class's own type
// arguments would stop a Money<'USD'> from being a Money<string>.
// Operands are described by their family and units alone, which the compiler compares far faster than classes.

/** Money in `C`. */
export interface MoneyIn<C extends string> {
  readonly [TYPES]: { readonly family: 'Money' };
  readonly currency: C;
}

/** A quantity in `U`. */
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

/** Money whose currency, `C`, could be `Expected`. */
export type MoneyFor<Expected extends string, C extends string> = MoneyIn<C> & Matching<Expected, C>;

/** A quantity whose unit, `U`, could convert to `Expected`. */
export type QuantityFor<Expected extends string, U extends string> = QuantityIn<U> & Matching<Expected, U>;

/** The codes among `U`. Those of custom currencies are in capitals, and the symbols of custom units are not. */
export type CodesIn<U extends string> = string extends U
  ? string
  : U extends UnitSymbol | '%'
    ? never
    : U extends Uppercase<U>
      ? U
      : never;

/** The mode for a result in `U`, if that could be Money. */
export type ModeFor<U extends string> = [CodesIn<U>] extends [never] ? never : Rounding;

/** What follows the operand when a result in `U` is not Money: nothing, if it is exact. */
export type OptionsFor<U extends string> = string extends U
  ? [options: RoundOptions]
  : [Exclude<U, CodesIn<U>>] extends [never]
    ? [mode: never]
    : [options?: RoundOptions];

/** A result in `U` that is not Money. */
export type MeasuredIn<U extends string> = string extends U
  ? Quantity | Percentage
  : U extends '%'
    ? Percentage
    : Quantity<Exclude<U, CodesIn<U>>>;

/** The values of a domain `T` in one unit: `Built` itself for the built-in, and both for a derived domain. */
export type Narrowed<T, Argument, Built> = unknown extends Argument ? Built : T & Built;

/** What a domain `T` allows in one of its slots. */
export type Allowed<Argument> = unknown extends Argument ? string : Argument & string;

// Each comparison is taken from a method, since only a method's parameters leave Money<'USD'> a Money<string>.

/** A comparison with Money that could be in `C`. */
export type MoneyComparison<C extends string, Result> = {
  compare(other: MoneyIn<C>): Result;
  compare<Own extends string, Other extends string>(this: MoneyIn<Own>, other: MoneyFor<Own, Other>): Result;
}['compare'];

/** A comparison with a quantity that could convert to `U`. */
export type QuantityComparison<U extends string, Result> = {
  compare(other: QuantityIn<U>): Result;
  compare<Own extends string, Other extends string>(
    this: QuantityIn<Own>,
    other: QuantityFor<Own, Other>,
  ): Result;
}['compare'];
