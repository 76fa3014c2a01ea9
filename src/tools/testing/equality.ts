import { isValue } from '../../domain/brand.js';

/**
 * An equality tester for vitest or Jest. Register it with `expect.addEqualityTesters([domainEquality])`. Matchers such
 * as `toEqual` then compare domain values with `equals`, at any depth. For example, `1.0` equals `1.00`, and two masked
 * values are equal if their hidden contents are.
 */
export function domainEquality(a: unknown, b: unknown): boolean | undefined {
  // If only one side is a domain value, the test runner decides: the other may be a matcher such as `expect.any`.
  return isValue(a) && isValue(b) ? a.equals(b) : undefined;
}
