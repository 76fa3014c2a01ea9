import { invalidType, itemCount, limitExceeded } from './errors/issues.js';
import { isList } from './json.js';
import { MAX_ITEMS } from './limits.js';

/** How many items a list may have. */
export interface Cardinality {
  readonly minItems?: number | undefined;
  readonly maxItems?: number | undefined;
}

/** Returns the input if it is a list of an allowed length. Otherwise throws `DomainError`, before any item is read. */
export function readList(
  name: string,
  input: unknown,
  { minItems = 0, maxItems = Infinity }: Cardinality,
): readonly unknown[] {
  if (!isList(input)) throw invalidType(name, 'a list', input);
  if (input.length > maxItems) throw itemCount(name, 'max', maxItems);
  if (input.length > MAX_ITEMS) throw limitExceeded(name, MAX_ITEMS, 'items');
  if (input.length < minItems) throw itemCount(name, 'min', minItems);
  return input;
}

/** Says what is wrong with `minItems` and `maxItems` in a declaration, or returns `undefined`. */
export function cardinalityProblem(each: unknown, { minItems, maxItems }: Cardinality): string | undefined {
  const given = [minItems, maxItems].filter((count) => count !== undefined);
  if (given.length > 0 && each !== true) return 'minItems and maxItems need each: true';
  if (!given.every((count) => Number.isInteger(count) && count >= 0))
    return 'minItems and maxItems must be whole numbers';
  return (minItems ?? 0) > (maxItems ?? Infinity) ? 'minItems is above maxItems' : undefined;
}

/** Shortens an unknown key for an issue's path, so that a huge key does not fill the error. */
export function truncateKey(key: string): string {
  return key.length > 100 ? `${key.slice(0, 100)}…` : key;
}
