import { isValue } from '../../domain/brand.js';
import { isRecord } from '../../domain/json.js';
import { UNIT_KEYS } from '../../model/field.js';
import type { Storage } from '../../storage/index.js';

/** Whether a condition has only units. For example, `{ currency: 'USD' }` matches any amount in that currency. */
export function hasOnlyUnits({ domain, options }: Storage, given: unknown): given is Record<string, unknown> {
  const keys = options.each === true ? undefined : UNIT_KEYS[domain.descriptor.form];
  if (keys === undefined || !isRecord(given) || isValue(given)) return false;
  const entries = Object.entries(given);
  return entries.length > 0 && entries.every(([key, unit]) => keys.includes(key) && unit !== undefined);
}
