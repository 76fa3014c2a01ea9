import { getTableColumns, getTableName, is, SQL, type Table } from 'drizzle-orm';
import { MySqlDialect } from 'drizzle-orm/mysql-core';
import { PgDialect } from 'drizzle-orm/pg-core';
import { SQLiteDialect } from 'drizzle-orm/sqlite-core';
import { invalidArgument } from '../../domain/errors/issues.js';
import type { Dialect } from '../../storage/index.js';
import { bindingOf } from './binding.js';
import type { Database, DrizzleDialect, QueryConfig } from './internals.js';
import { checkKeys } from './metadata/keys.js';
import { override } from '../shared/override.js';
import { losslessly } from './queries/relational.js';
import { type Findings, rewritten } from './queries/rewrite.js';
import { arranged, innerFields, outerFields, ready } from './queries/selections.js';
import { onFolded } from './queries/conflicts.js';
import { adaptSession, statements } from './queries/session.js';
import { insertedRows, updatedSet } from './queries/writes.js';

/** A Drizzle database or transaction, of any driver. */
export interface DrizzleDatabase {
  readonly select: (...args: never[]) => unknown;
  readonly transaction: (...args: never[]) => unknown;
}

const adapted = new WeakSet<object>();

export const hasDomains = (db: DrizzleDatabase): boolean => adapted.has((db as unknown as Database).dialect);

function dialectOf(dialect: unknown): Dialect {
  if (is(dialect, PgDialect)) return 'postgres';
  if (is(dialect, MySqlDialect)) return 'mysql';
  if (is(dialect, SQLiteDialect)) return 'sqlite';
  throw invalidArgument('The database', 'must be what drizzle() gives for PostgreSQL, MySQL or SQLite');
}

/**
 * Readies a database for domain columns, and returns it. It changes that one object, and no other database.
 * @throws `invalid_argument` if it is not for PostgreSQL, MySQL or SQLite, and `invalid_declaration` for a bad key in
 * its schema.
 */
export function withDomains<T extends DrizzleDatabase>(db: T): T {
  const { dialect, session, _: known } = db as unknown as Database;
  const name = dialectOf(dialect);
  for (const table of Object.values(known.fullSchema ?? {})) checkKeys(table, name);
  if (!adapted.has(dialect)) adaptDialect(dialect, name);
  adapted.add(dialect);
  adaptSession(session);
  return db;
}

function adaptDialect(dialect: DrizzleDialect, name: Dialect): void {
  // A statement is built before it is known to be the outermost, so its own selection is noted for later.
  const selections = new WeakMap<SQL, (config: QueryConfig) => SQL>();
  const configs = new WeakMap<SQL, QueryConfig>();
  // An error can quote a whole row, and so a masked value that the statement never named.
  const maskedTables = new Set<string>();
  const noting = (table: Table): Table => {
    for (const binding of Object.values(getTableColumns(table)).map(bindingOf))
      if (binding?.storage.masked) maskedTables.add(getTableName(binding.columns[0].table));
    return table;
  };

  for (const method of ['buildSelectQuery', 'buildUpdateQuery', 'buildDeleteQuery'] as const) {
    override(dialect, method, (stock) => (config) => {
      for (const { table } of [config, ...(config.joins ?? [])]) checkKeys(table, name);
      const statement = stock(arranged(config));
      configs.set(statement, config);
      return statement;
    });
  }
  override(dialect, 'buildInsertQuery', (stock) => (config) => {
    const table = noting(config.table);
    checkKeys(table, name);
    const values =
      config.select === true ? config.values : insertedRows(dialect, table, config.values as never);
    const built = stock({
      ...config,
      values,
      onConflict: name === 'mysql' ? config.onConflict : onFolded(dialect, table, config.onConflict),
    });
    configs.set(is(built, SQL) ? built : built.sql, config);
    return built;
  });
  override(
    dialect,
    'buildUpdateSet',
    (stock) => (table, set) => stock(table, updatedSet(dialect, noting(table), set)),
  );
  override(dialect, 'buildSelection', (stock) => (fields, options) => {
    for (const { field } of fields) ready(dialect, field);
    const selection = stock(innerFields(fields), options);
    selections.set(selection, (config) => stock(outerFields(fields, config), options));
    return selection;
  });
  /** The statement with what it selects or returns as a caller is to get it. Statements within it stay as they are. */
  const outermost = (statement: SQL): SQL => {
    const config = configs.get(statement);
    if (config === undefined) return statement;
    const replaced = (query: SQL): SQL =>
      selections.get(query)?.(config) ??
      new SQL(query.queryChunks.map((chunk) => (is(chunk, SQL) && leadsOn(chunk) ? replaced(chunk) : chunk)));
    const leadsOn = (query: SQL): boolean =>
      !configs.has(query) &&
      (selections.has(query) || query.queryChunks.some((chunk) => is(chunk, SQL) && leadsOn(chunk)));
    return replaced(statement);
  };
  for (const method of [
    'buildRelationalQuery',
    'buildRelationalQueryWithoutPK',
    'buildRelationalQueryWithoutLateralSubqueries',
  ] as const) {
    if (dialect[method]) override(dialect, method, (stock) => losslessly(dialect, stock));
  }
  override(dialect, 'sqlToQuery', (stock) => (statement, source) => {
    const findings: Findings = { secrets: new Set() };
    const query = stock(rewritten(name, outermost(statement), findings), source);
    const namesMasked = [...maskedTables].some((table) => query.sql.includes(table));
    statements.set(query.params, { ...findings, namesMasked });
    return query;
  });
}
