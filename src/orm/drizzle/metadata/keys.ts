// Validates a table's primary and foreign keys. This can't be done when the table is declared, because a foreign key
// may refer to a table that is declared later.
import { type Column, getTableColumns, is, Table } from 'drizzle-orm';
import { PrimaryKeyBuilder as MySqlPrimaryKey } from 'drizzle-orm/mysql-core';
import { PrimaryKeyBuilder as PgPrimaryKey } from 'drizzle-orm/pg-core';
import { PrimaryKeyBuilder as SQLitePrimaryKey } from 'drizzle-orm/sqlite-core';
import { validateForeignKey, validateKey } from '../../shared/keys.js';
import { override } from '../../shared/override.js';
import type { Dialect, Storage } from '../../../storage/index.js';
import { bindingOf } from '../binding.js';
import {
  EXTRA_COLUMNS,
  EXTRA_CONFIG,
  type ExtraConfig,
  type ForeignKeyReference,
  INLINE_KEYS,
} from '../internals.js';

const inlineForeignKeysOf = (table: Table, dialect: Dialect): { reference: () => ForeignKeyReference }[] =>
  (Reflect.get(table, INLINE_KEYS[dialect]) ?? []) as never;

function findColumnStorage({ table, name }: Column): Storage | undefined {
  // The column is found by name, because a `pgTable` passes copies of its columns to its constraints.
  return bindingOf(Object.values(getTableColumns(table)).find((each) => each.name === name))?.storage;
}

function validateReference(reference: ForeignKeyReference): ForeignKeyReference {
  const keys = reference.foreignColumns.map(findColumnStorage);
  for (const [index, column] of reference.columns.entries())
    validateForeignKey(findColumnStorage(column), keys[index]);
  return reference;
}

function validateConstraints(constraints: ReturnType<ExtraConfig>): ReturnType<ExtraConfig> {
  for (const constraint of Object.values(constraints).flat()) {
    if (isPrimaryKey(constraint)) constraint.columns.map(findColumnStorage).forEach(validateKey);
    else if (constraint?.reference) validateReference(constraint.reference());
  }
  return constraints;
}

const isPrimaryKey = (constraint: unknown): constraint is { readonly columns: readonly Column[] } =>
  [PgPrimaryKey, MySqlPrimaryKey, SQLitePrimaryKey].some((kind) => is(constraint, kind));

/**
 * Patches a table to validate each key whenever Drizzle or drizzle-kit accesses it. At this point the table has its
 * columns, but not yet its constraints.
 */
export function patchKeyAccess(table: Table, dialect: Dialect): void {
  for (const key of inlineForeignKeysOf(table, dialect))
    override(key, 'reference', (original) => () => validateReference(original()));
  let patched: ExtraConfig | undefined;
  Object.defineProperty(table, EXTRA_CONFIG, {
    get: () => patched,
    set(original: ExtraConfig) {
      patched = (columns) => validateConstraints(original(columns));
    },
  });
}

/** The tables that have been validated. Each is identified by its `EXTRA_COLUMNS`, which its aliases share. */
const validatedTables = new WeakSet<object>();

/**
 * Validates all the keys of a table that a statement uses, once per table. It also covers a table without domain
 * columns. A `source` that is not a table is ignored.
 */
export function validateTableKeys(source: unknown, dialect: Dialect): void {
  if (!is(source, Table)) return;
  const columns = Reflect.get(source, EXTRA_COLUMNS) as object | undefined;
  if (columns === undefined || validatedTables.has(columns)) return;
  for (const key of inlineForeignKeysOf(source, dialect)) validateReference(key.reference());
  validateConstraints((Reflect.get(source, EXTRA_CONFIG) as ExtraConfig | undefined)?.(columns) ?? []);
  validatedTables.add(columns);
}
