// class-transformer walks through an input of any size, so the safety limits are applied before it sees the input.
import type { DomainError } from '../../domain/errors/error.js';
import { limitExceeded } from '../../domain/errors/issues.js';
import { isList } from '../../domain/json.js';
import { MAX_DEPTH, MAX_ITEMS } from '../../domain/limits.js';

/** The most keys that one object may have. class-transformer compares each key with every other key. */
const MAX_KEYS = 10_000;

/**
 * Returns the error for the first limit that the input exceeds, if any. `levels` is the depth that is still allowed.
 */
export function findLimitError(name: string, input: unknown, levels: number): DomainError | undefined {
  if (typeof input !== 'object' || input === null) return undefined;
  if (levels <= 1) return limitExceeded(name, MAX_DEPTH, 'levels');
  if (isList(input) && input.length > MAX_ITEMS) return limitExceeded(name, MAX_ITEMS, 'items');
  const members = Object.values(input);
  if (!isList(input) && members.length > MAX_KEYS) return limitExceeded(name, MAX_KEYS, 'keys');
  for (const member of members) {
    const error = findLimitError(name, member, levels - 1);
    if (error !== undefined) return error;
  }
  return undefined;
}
