import { isValue } from '../../domain/brand.js';
import { isRecord } from '../../domain/json.js';
import { AMOUNT_FORMS } from '../../model/forms.js';
import type { Storage } from '../../storage/index.js';

/** Whether a condition has only units. For example, `{ currency: 'USD' }` matches any amount in that currency. */
export function hasOnlyUnits({ domain, options }: Storage, given: unknown): given is Record<string, unknown> {
  const keys = options.each === true ? undefined : AMOUNT_FORMS[domain.descriptor.form]?.unitKeys;
  if (keys === undefined || !isRecord(given) || isValue(given)) return false;
  const entries = Object.entries(given);
  return entries.length > 0 && entries.every(([key, unit]) => keys.includes(key) && unit !== undefined);
}
