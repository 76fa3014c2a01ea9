// class-transformer walks the whole of a value with no limit, so what a stock property is given is measured first.
import type { DomainError } from '../../domain/errors/error.js';
import { limitExceeded } from '../../domain/errors/issues.js';
import { isList } from '../../domain/json.js';
import { MAX_DEPTH, MAX_ITEMS } from '../../domain/limits.js';

/** It compares each key of an object with every other. */
const MAX_KEYS = 10_000;

/** The error for the first limit that a value breaks, if it breaks one. It may have so many levels. */
export function brokenLimit(name: string, input: unknown, levels: number): DomainError | undefined {
  if (typeof input !== 'object' || input === null) return undefined;
  if (levels <= 1) return limitExceeded(name, MAX_DEPTH, 'levels');
  if (isList(input) && input.length > MAX_ITEMS) return limitExceeded(name, MAX_ITEMS, 'items');
  const members = Object.values(input);
  if (!isList(input) && members.length > MAX_KEYS) return limitExceeded(name, MAX_KEYS, 'keys');
  for (const member of members) {
    const broken = brokenLimit(name, member, levels - 1);
    if (broken !== undefined) return broken;
  }
  return undefined;
}
