import { definitionOf } from './brand.js';
import type { Declaration } from './declare/declaration.js';
import { operationNotAllowed } from './errors/issues.js';
import { ORDER_OPERATIONS } from './ordered.js';
import type { DomainValue } from './value.js';

/**
 * Reads the `operations` option, and replaces each method that is not listed with one that throws. The allowed methods
 * stay as they are, so they are no slower.
 */
export function restrictOperations<V extends DomainValue, S>(
  prototype: V,
  inherited: readonly string[],
  option: unknown,
  declaration: Declaration<V, S>,
): string[] {
  const named = declaration.readList(option, 0).map((name) => declaration.readChoice(name, inherited));
  const allowed = inherited.filter(
    (name) => named.includes(name) || (named.includes('compare') && ORDER_OPERATIONS.includes(name)),
  );
  for (const name of inherited.filter((each) => !allowed.includes(each))) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      writable: true,
      value(this: DomainValue) {
        requireOperation(this, name);
      },
    });
  }
  return allowed;
}

/** Throws `operation_not_allowed` unless the value's domain allows the operation. */
export function requireOperation(value: DomainValue, operation: string): void {
  const { name, operations } = definitionOf(value).descriptor;
  if (!operations.includes(operation)) {
    throw operationNotAllowed(name, operation, `It allows ${['equals', ...operations].join(', ')}.`);
  }
}
