// A cache that stores JSON would store the mask of a masked value, and later load it as if it were the value.
import { Utils } from '@mikro-orm/core';
import { domainOf, isValue } from '../../../domain/brand.js';
import { type Descriptor, isMasked } from '../../../domain/descriptor.js';
import { operationNotAllowed } from '../../../domain/errors/issues.js';

function findMasked(data: unknown, seen: Set<unknown>): Descriptor | undefined {
  if (isValue(data)) return [domainOf(data).descriptor].find(isMasked);
  if (typeof data !== 'object' || data === null || seen.has(data)) return undefined;
  // The rows of a virtual entity are instances, not plain objects.
  if (!Array.isArray(data) && !Utils.isPlainObject(data) && !('__meta' in data)) return undefined;
  seen.add(data);
  return Object.values(data).reduce<Descriptor | undefined>(
    (found, item) => found ?? findMasked(item, seen),
    undefined,
  );
}

/** Returns a result for the cache. If it contains a masked value, it throws when it is written as JSON. */
export function guardCachedResult(result: unknown): unknown {
  const masked = findMasked(result, new Set());
  if (masked === undefined) return result;
  const toJSON = (): never => {
    const advice = 'Leave the property out with fields or exclude, or use a cache in memory.';
    throw operationNotAllowed(
      masked.name,
      'a result cache that stores JSON, which has only its mask',
      advice,
    );
  };
  const copy = Array.isArray(result) ? [...(result as unknown[])] : { ...(result as object) };
  return Object.defineProperty(copy, 'toJSON', { value: toJSON });
}
