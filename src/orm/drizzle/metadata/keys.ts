// Checks a table's primary and foreign keys. They may name tables that are declared later, so it can't be done at once.
import { type Column, getTableColumns, is, Table } from 'drizzle-orm';
import { PrimaryKeyBuilder as MySqlPrimaryKey } from 'drizzle-orm/mysql-core';
import { PrimaryKeyBuilder as PgPrimaryKey } from 'drizzle-orm/pg-core';
import { PrimaryKeyBuilder as SQLitePrimaryKey } from 'drizzle-orm/sqlite-core';
import { checkKey, checkReference } from '../../shared/keys.js';
import { override } from '../../shared/override.js';
import type { Dialect, Storage } from '../../../storage/index.js';
import { bindingOf } from '../binding.js';
import { EXTRA_COLUMNS, EXTRA_CONFIG, type ExtraConfig, INLINE_KEYS, type Reference } from '../internals.js';

const inlineKeys = (table: Table, dialect: Dialect): { reference: () => Reference }[] =>
  (Reflect.get(table, INLINE_KEYS[dialect]) ?? []) as never;

function storageOf({ table, name }: Column): Storage | undefined {
  // A `pgTable` gives its constraints copies of its columns.
  return bindingOf(Object.values(getTableColumns(table)).find((each) => each.name === name))?.storage;
}

function checkedReference(reference: Reference): Reference {
  const keys = reference.foreignColumns.map(storageOf);
  for (const [index, column] of reference.columns.entries()) checkReference(storageOf(column), keys[index]);
  return reference;
}

function checkedConstraints(constraints: ReturnType<ExtraConfig>): ReturnType<ExtraConfig> {
  for (const constraint of Object.values(constraints).flat()) {
    if (isPrimaryKey(constraint)) constraint.columns.map(storageOf).forEach(checkKey);
    else if (constraint?.reference) checkedReference(constraint.reference());
  }
  return constraints;
}

const isPrimaryKey = (constraint: unknown): constraint is { readonly columns: readonly Column[] } =>
  [PgPrimaryKey, MySqlPrimaryKey, SQLitePrimaryKey].some((kind) => is(constraint, kind));

/** Checks each key whenever Drizzle or drizzle-kit reads it. The table has its columns, and not yet its constraints. */
export function watchKeys(table: Table, dialect: Dialect): void {
  for (const key of inlineKeys(table, dialect))
    override(key, 'reference', (stock) => () => checkedReference(stock()));
  let watched: ExtraConfig | undefined;
  Object.defineProperty(table, EXTRA_CONFIG, {
    get: () => watched,
    set(stock: ExtraConfig) {
      watched = (columns) => checkedConstraints(stock(columns));
    },
  });
}

/** By a member that a table's aliases share with it. */
const checked = new WeakSet<object>();

/** Checks all the keys of what a statement names, once, if it is a table. It need have no domain column of its own. */
export function checkKeys(source: unknown, dialect: Dialect): void {
  if (!is(source, Table)) return;
  const columns = Reflect.get(source, EXTRA_COLUMNS) as object | undefined;
  if (columns === undefined || checked.has(columns)) return;
  for (const key of inlineKeys(source, dialect)) checkedReference(key.reference());
  checkedConstraints((Reflect.get(source, EXTRA_CONFIG) as ExtraConfig | undefined)?.(columns) ?? []);
  checked.add(columns);
}
