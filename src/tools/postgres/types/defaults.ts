import { type Descriptor, isMasked } from '../../../domain/descriptor.js';
import type { Domain } from '../../../domain/types.js';
import { storageOf } from '../../../storage/index.js';
import { quoteLiteral } from '../sql/quote.js';

/** Returns the reason why a domain's default is left out of the SQL, or `undefined` if nothing is left out. */
export function explainMissingDefault(descriptor: Descriptor, isNative: boolean): string | undefined {
  if (descriptor.default === undefined) return undefined;
  if (typeof descriptor.default === 'function') return 'It is a function. Give the column a default in SQL.';
  if (isMasked(descriptor)) return 'It is masked, and the catalog would show it to all.';
  return isNative ? 'A native type has no default. Give the column one.' : undefined;
}

/** Returns the SQL default for each of a domain's columns. */
export function columnDefaultsOf(domain: Domain, isNative: boolean): string[] {
  const { descriptor } = domain;
  if (descriptor.default === undefined || explainMissingDefault(descriptor, isNative) !== undefined)
    return [];
  const { columns, toColumns } = storageOf(domain, 'postgres');
  // An amount's default can be just a number. Each row must then supply its own currency or unit.
  const isPartial = columns.length > 1 && typeof descriptor.default === 'string';
  const stored = isPartial ? [descriptor.default] : toColumns(descriptor.default);
  return stored.map((value) => (typeof value === 'string' ? quoteLiteral(value) : String(value)));
}
