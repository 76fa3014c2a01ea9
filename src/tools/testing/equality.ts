import { isValue } from '../../domain/brand.js';

/**
 * For `expect.addEqualityTesters([domainEquality])`, in vitest or Jest. `toEqual` and its kin then compare values
 * by `equals` wherever they are, so that `1.0` equals `1.00`, and a masked value its twin.
 */
export function domainEquality(a: unknown, b: unknown): boolean | undefined {
  // A value and anything else are left to the runner, since that may be a matcher such as `expect.any`.
  return isValue(a) && isValue(b) ? a.equals(b) : undefined;
}
