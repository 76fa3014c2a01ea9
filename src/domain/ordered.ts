import { requireSameFamily } from './read.js';
import { definitionOf } from './brand.js';
import { operationNotAllowed } from './errors/issues.js';
import type { Relative } from './types.js';
import { DomainValue } from './value.js';

/** The comparison methods of every ordered domain. Allowing `compare` allows all of them. */
export const ORDER_OPERATIONS: readonly string[] = [
  'compare',
  'isLessThan',
  'isLessThanOrEqual',
  'isGreaterThan',
  'isGreaterThanOrEqual',
];

/** Compares two values, even if their domain's `operations` forbids it. Throws `DomainError` across families. */
export function compareValues(value: DomainValue, other: unknown): -1 | 0 | 1 {
  const { kind, name } = definitionOf(value);
  if (kind.compare === undefined) throw operationNotAllowed(name, 'compare', 'Its values have no order.');
  const difference = kind.compare(value, requireSameFamily(value, other));
  return difference < 0 ? -1 : difference > 0 ? 1 : 0;
}

/** A value that can be sorted. A comparison throws `DomainError` across families, currencies or dimensions. */
export abstract class OrderedValue<Wire = unknown> extends DomainValue<Wire> {
  /** Returns -1 if this value is less than the other, 0 if they are equal, and 1 if it is greater. */
  compare(other: Relative<this>): -1 | 0 | 1 {
    return compareValues(this, other);
  }

  isLessThan(other: Relative<this>): boolean {
    return compareValues(this, other) < 0;
  }

  isLessThanOrEqual(other: Relative<this>): boolean {
    return compareValues(this, other) <= 0;
  }

  isGreaterThan(other: Relative<this>): boolean {
    return compareValues(this, other) > 0;
  }

  isGreaterThanOrEqual(other: Relative<this>): boolean {
    return compareValues(this, other) >= 0;
  }
}
