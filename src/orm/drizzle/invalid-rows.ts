import { type Column, getTableColumns, is, sql, type Table } from 'drizzle-orm';
import { getTableConfig as mysqlConfig, MySqlTable } from 'drizzle-orm/mysql-core';
import { getTableConfig as pgConfig, PgTable } from 'drizzle-orm/pg-core';
import { getTableConfig as sqliteConfig, type SQLiteTable } from 'drizzle-orm/sqlite-core';
import { invalidArgument } from '../../domain/errors/issues.js';
import { bindingOf } from './binding.js';
import type { Columns, Database, Selector } from './internals.js';
import { scanTable } from '../shared/invalid-rows.js';
import type { InvalidRow } from '../shared/results.js';
import { enableLoading, selectWholeValue } from './queries/selections.js';
import type { DrizzleDatabase } from './with-domains.js';

function compositeKeyOf(table: Table): readonly Column[] {
  if (is(table, PgTable)) return pgConfig(table).primaryKeys[0]?.columns ?? [];
  const config = is(table, MySqlTable) ? mysqlConfig(table) : sqliteConfig(table as SQLiteTable);
  return config.primaryKeys[0]?.columns ?? [];
}

/**
 * Scans a whole table page by page, and yields each stored value that would fail to load.
 * @throws `invalid_argument` if the table has no primary key.
 */
export async function* findInvalidRows(db: DrizzleDatabase, table: Table): AsyncGenerator<InvalidRow, void> {
  const { dialect } = db as unknown as Database;
  const entries = Object.entries(getTableColumns(table) as Columns);
  const composite = compositeKeyOf(table).map(({ name }) => name);
  const keys = entries.filter(([, { name, primary }]) => primary || composite.includes(name));
  if (keys.length === 0) throw invalidArgument('The table', 'must have a primary key');
  const checked = entries.flatMap(([property, column]) => {
    const binding = bindingOf(column);
    return binding ? [[property, column, binding.storage] as const] : [];
  });
  const fields = [...keys, ...checked].map(([property, column]) => {
    const binding = bindingOf(column);
    enableLoading(dialect, column);
    return [property, binding ? selectWholeValue(column, binding) : sql`${column}`] as const;
  });
  const order = keys.map(([, column]) => sql`${column}`);

  yield* scanTable({
    keyNames: keys.map(([property]) => property),
    columns: checked.map(([property, column, storage]) => ({
      property,
      column: dialect.casing.getColumnCasing(column),
      storage,
      nullable: !column.notNull,
    })),
    async fetchPage(after, limit) {
      const rows = await (db as unknown as Selector)
        .select(Object.fromEntries(fields))
        .from(table)
        .where(after && sql`${order} > ${after}`)
        .orderBy(...order)
        .limit(limit);
      return rows.map((row) => ({
        key: keys.map(([property]) => row[property]),
        values: checked.map(([property]) => row[property]),
      }));
    },
  });
}
