import { type Descriptor, isMasked } from '../../../domain/descriptor.js';
import type { Domain } from '../../../domain/types.js';
import { storageOf } from '../../../storage/index.js';
import { literal } from '../sql/quote.js';

/** Why a domain's default is not in SQL, if it has one that is not. */
export function whyNoDefault(descriptor: Descriptor, isNative: boolean): string | undefined {
  if (descriptor.default === undefined) return undefined;
  if (typeof descriptor.default === 'function') return 'It is a function. Give the column a default in SQL.';
  if (isMasked(descriptor)) return 'It is masked, and the catalog would show it to all.';
  return isNative ? 'A native type has no default. Give the column one.' : undefined;
}

/** The default of each of a domain's columns, as SQL. */
export function defaultsOf(domain: Domain, isNative: boolean): string[] {
  const { descriptor } = domain;
  if (descriptor.default === undefined || whyNoDefault(descriptor, isNative) !== undefined) return [];
  const { columns, toColumns } = storageOf(domain, 'postgres');
  // An amount's default can be a number alone, which leaves the currency or unit to the row.
  const isPartial = columns.length > 1 && typeof descriptor.default === 'string';
  const stored = isPartial ? [descriptor.default] : toColumns(descriptor.default);
  return stored.map((value) => (typeof value === 'string' ? literal(value) : String(value)));
}
