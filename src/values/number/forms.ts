// The table of forms for numbers, money and units.
import type { FormTable } from '../../domain/descriptor.js';
import { type Fixed, movePoint } from './arithmetic/fixed.js';

/** What the shared numeric code needs to know about a form. */
interface NumericTraits {
  /** Converts a value to a multiplier. It is `undefined` if the value has a unit, and so cannot be one. */
  readonly toFactor: ((value: Fixed) => Fixed) | undefined;
  /** The decimals of a value if its domain sets no `scale`: none, those of its currency, or those of the input. */
  readonly decimals: 'none' | 'currency' | 'input';
  /** Returns whether a bound in `unit` applies without conversion, given the units that the domain lists. */
  readonly isBoundInOwnUnit: (unit: string, listed: readonly { readonly symbol: string }[]) => boolean;
}

/** The entry is `undefined` for a form whose values do not extend `Numeric`. */
export const NUMERIC_TRAITS: FormTable<NumericTraits | undefined> = {
  integer: { toFactor: (value) => value, decimals: 'none', isBoundInOwnUnit: () => false },
  decimal: { toFactor: (value) => value, decimals: 'input', isBoundInOwnUnit: () => false },
  percentage: { toFactor: (value) => movePoint(value, -2), decimals: 'input', isBoundInOwnUnit: () => false },
  // A bound such as `'5 USD'` rejects every other currency, so no value is ever converted.
  money: { toFactor: undefined, decimals: 'currency', isBoundInOwnUnit: () => true },
  quantity: {
    toFactor: undefined,
    decimals: 'input',
    isBoundInOwnUnit: (unit, listed) => listed.length === 1 && listed[0]?.symbol === unit,
  },
  rate: { toFactor: undefined, decimals: 'input', isBoundInOwnUnit: () => false },
  text: undefined,
  uuid: undefined,
  enum: undefined,
  boolean: undefined,
  currency: undefined,
  unit: undefined,
  timestamp: undefined,
  date: undefined,
  time: undefined,
  duration: undefined,
  zone: undefined,
  composite: undefined,
  range: undefined,
};
