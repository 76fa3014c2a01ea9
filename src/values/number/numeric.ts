import { definitionOf, isValue } from '../../domain/brand.js';
import { invalidType } from '../../domain/errors/issues.js';
import { OrderedValue } from '../../domain/ordered.js';
import type { Fixed } from './arithmetic/fixed.js';
import { NUMERIC_TRAITS } from './forms.js';
import { unitMismatch } from './issues.js';
import { readNumber } from './read-number.js';
import { sign, type Whole } from './arithmetic/whole.js';

/** The base class of values that are an exact decimal number, with or without a unit. */
export abstract class Numeric<Wire = unknown> extends OrderedValue<Wire> {
  // The constructors of Scalar, Money, Quantity and Rate assign these fields. Class fields, or a constructor at each
  // level of inheritance, are several times slower when many domains share a base class.
  /** @internal */
  declare readonly unscaled: Whole;

  /** The number of decimals that the value has: 2 for `12.50`. */
  declare readonly scale: number;

  isZero(): boolean {
    return this.unscaled === 0;
  }

  /** Returns whether the value is greater than zero. */
  isPositive(): boolean {
    return sign(this.unscaled) > 0;
  }

  /** Returns whether the value is less than zero. */
  isNegative(): boolean {
    return sign(this.unscaled) < 0;
  }
}

/** Reads a multiplier or a divisor, which must have no unit. A percentage is read as a fraction: 25% is 0.25. */
export function readFactor(input: unknown): Fixed {
  if (!isValue(input)) return readNumber('The factor', input);
  const { kind, name } = definitionOf(input);
  const toFactor = NUMERIC_TRAITS[kind.form]?.toFactor;
  if (toFactor) return toFactor(input as Numeric);
  if (!(input instanceof Numeric)) throw invalidType('The factor', 'a number', input);
  throw unitMismatch('a plain number', name, 'The units would not cancel.');
}

/** Removes `readonly`, so that a constructor can assign fields before the value is frozen. */
export type Writable<T> = { -readonly [K in keyof T]: T[K] };
