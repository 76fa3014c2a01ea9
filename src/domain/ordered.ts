import { requireSameFamily } from './read.js';
import { definitionOf } from './brand.js';
import { operationNotAllowed } from './errors/issues.js';
import type { Relative } from './types.js';
import { DomainValue } from './value.js';

/** The operations of every ordered kind. To allow `compare` is to allow them all. */
export const ORDER_OPERATIONS: readonly string[] = [
  'compare',
  'isLessThan',
  'isLessThanOrEqual',
  'isGreaterThan',
  'isGreaterThanOrEqual',
];

/** The order of two values, whatever their domain's `operations`. Throws `DomainError` across families. */
export function compareValues(value: DomainValue, other: unknown): -1 | 0 | 1 {
  const { kind, name } = definitionOf(value);
  if (kind.compare === undefined) throw operationNotAllowed(name, 'compare', 'Its values have no order.');
  const difference = kind.compare(value, requireSameFamily(value, other));
  return difference < 0 ? -1 : difference > 0 ? 1 : 0;
}

/** A value with an order. Each comparison throws `DomainError` across families, currencies and dimensions. */
export abstract class OrderedValue<Wire = unknown> extends DomainValue<Wire> {
  /** -1, 0 or 1, as this is less than, equal to or greater than the other. */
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
