// Makes GROUP BY and DISTINCT go by value, or refuses them where SQL can't.
import { Column, getTableName, is, type SQL } from 'drizzle-orm';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { castToBytes } from '../../../storage/forms/text-column.js';
import { castToText, column } from '../../../storage/sql.js';
import { bindingOf, toColumnSql, unitColumnsOf } from '../binding.js';
import { columnFormOf } from '../forms.js';

/**
 * Throws `operation_not_allowed` if SQL could take equal values of `key` for different ones. That can't matter if the
 * column is unique, or if its table's primary key is among `allKeys`. Leave out `allKeys` for rows of several tables.
 */
export function requireOneSpelling(key: unknown, operation: string, allKeys?: readonly unknown[]): void {
  const storage = bindingOf(key)?.storage;
  if (storage === undefined || !columnFormOf(storage).hasSeveralSpellings(storage)) return;
  const table = getTableName((key as Column).table);
  const isRowKey = (other: unknown): boolean =>
    is(other, Column) && other.primary && getTableName(other.table) === table;
  if (allKeys && (storage.columns[1]?.role === 'folded' || allKeys.some(isRowKey))) return;
  const advice =
    'Equal values of it can be stored differently, like Bob and bob, or 60 min and 1 h. Do this in code, or use SQL of your own, such as sql`lower(${column})`.';
  throw operationNotAllowed(storage.label, operation, advice);
}

/** Returns the extra keys that keep different values apart: `a` and `A` on MySQL, or `P1D` and `PT24H` on PostgreSQL. */
export function exactKeysOf(key: unknown): SQL[] {
  const binding = bindingOf(key);
  if (binding === undefined) return [];
  const { storage } = binding;
  const keys = columnFormOf(storage).needsTextKey(storage)
    ? [castToText(storage.dialect, column(0))]
    : storage.columns.flatMap(({ collation, role }, index) =>
        collation === undefined || role === 'folded' ? [] : [castToBytes(column(index))],
      );
  return keys.map((parts) => toColumnSql(key as Column, binding, parts));
}

/** Returns the SQL keys that group rows by the value of `key`, which is one of `allKeys`. */
export function groupKeysOf(key: unknown, operation: string, allKeys: readonly unknown[]): unknown[] {
  requireOneSpelling(key, operation, allKeys);
  return [key, ...unitColumnsOf(key), ...exactKeysOf(key)];
}
