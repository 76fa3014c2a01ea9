import { definitionOf, isValue } from '../../domain/brand.js';
import { invalidType } from '../../domain/errors/issues.js';
import { OrderedValue } from '../../domain/ordered.js';
import { type Fixed, movePoint } from './arithmetic/fixed.js';
import { unitMismatch } from './issues.js';
import { readNumber } from './read-number.js';
import { sign, type Whole } from './arithmetic/whole.js';

/** A value that is an exact decimal number, alone or with a unit. */
export abstract class Numeric<Wire = unknown> extends OrderedValue<Wire> {
  // Each class that has values assigns these in its own constructor. Class fields, and each constructor on the way
  // up, are several times slower once many domains share a class.
  /** @internal */
  declare readonly unscaled: Whole;

  /** The number of decimals that the value holds. */
  declare readonly scale: number;

  isZero(): boolean {
    return this.unscaled === 0;
  }

  /** Whether it is above zero. */
  isPositive(): boolean {
    return sign(this.unscaled) > 0;
  }

  /** Whether it is below zero. */
  isNegative(): boolean {
    return sign(this.unscaled) < 0;
  }
}

/** The pure number by which something is multiplied or divided. A percentage counts as its fraction. */
export function readFactor(input: unknown): Fixed {
  if (!isValue(input)) return readNumber('The factor', input);
  const { kind, name } = definitionOf(input);
  if (kind.form === 'percentage') return movePoint(input as Numeric, -2);
  if (kind.form === 'decimal' || kind.form === 'integer') return input as Numeric;
  if (!(input instanceof Numeric)) throw invalidType('The factor', 'a number', input);
  throw unitMismatch('a plain number', name, 'The units would not cancel.');
}

/** A value as its own constructor sees it, before it is frozen. */
export type Writable<T> = { -readonly [K in keyof T]: T[K] };
