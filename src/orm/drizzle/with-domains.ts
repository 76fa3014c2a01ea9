import { getTableColumns, getTableName, is, SQL, type Table } from 'drizzle-orm';
import { MySqlDialect } from 'drizzle-orm/mysql-core';
import { PgDialect } from 'drizzle-orm/pg-core';
import { SQLiteDialect } from 'drizzle-orm/sqlite-core';
import { npmVersion } from 'drizzle-orm/version';
import { invalidArgument } from '../../domain/errors/issues.js';
import { requireVersion } from '../../domain/peers/supported.js';
import type { Dialect } from '../../storage/index.js';
import { bindingOf } from './binding.js';
import type { Database, DrizzleDialect, QueryConfig } from './internals.js';
import { validateTableKeys } from './metadata/keys.js';
import { override } from '../shared/override.js';
import { wrapRelationalQuery } from './queries/relational.js';
import { rewriteStatement, type StatementInfo } from './queries/rewrite.js';
import {
  buildOuterFields,
  buildSubqueryFields,
  enableLoading,
  rewriteOrderAndGrouping,
} from './queries/selections.js';
import { rewriteConflictTarget } from './queries/conflicts.js';
import { patchSession, statements } from './queries/session.js';
import { prepareInsertRows, prepareUpdateSet } from './queries/writes.js';

/** A Drizzle database or transaction, of any driver. */
export interface DrizzleDatabase {
  readonly select: (...args: never[]) => unknown;
  readonly transaction: (...args: never[]) => unknown;
}

const patchedDialects = new WeakSet<object>();

export const hasDomains = (db: DrizzleDatabase): boolean =>
  patchedDialects.has((db as unknown as Database).dialect);

function dialectOf(dialect: unknown): Dialect {
  if (is(dialect, PgDialect)) return 'postgres';
  if (is(dialect, MySqlDialect)) return 'mysql';
  if (is(dialect, SQLiteDialect)) return 'sqlite';
  throw invalidArgument('The database', 'must be what drizzle() gives for PostgreSQL, MySQL or SQLite');
}

/**
 * Adds support for domain columns to a Drizzle database, and returns the same object. Other databases are not affected.
 * @throws `invalid_argument` if the database is not PostgreSQL, MySQL or SQLite.
 * @throws `invalid_declaration` if its schema has a primary or foreign key that is not allowed.
 * @throws `unsupported_version` if it does not work with the installed Drizzle.
 */
export function withDomains<T extends DrizzleDatabase>(db: T): T {
  requireVersion('drizzle-orm', npmVersion);
  const { dialect, session, _: internals } = db as unknown as Database;
  const name = dialectOf(dialect);
  for (const table of Object.values(internals.fullSchema ?? {})) validateTableKeys(table, name);
  if (!patchedDialects.has(dialect)) patchDialect(dialect, name);
  patchedDialects.add(dialect);
  patchSession(session);
  return db;
}

function patchDialect(dialect: DrizzleDialect, name: Dialect): void {
  // When Drizzle builds a statement, it is not yet known whether it is a subquery or the outermost statement. So each
  // selection is built for a subquery, and these maps record how to rebuild it for the outermost statement.
  const selections = new WeakMap<SQL, (config: QueryConfig) => SQL>();
  const configs = new WeakMap<SQL, QueryConfig>();
  // An error can quote a whole row, including a masked value that the statement did not mention.
  const maskedTables = new Set<string>();
  const recordMaskedTable = (table: Table): Table => {
    for (const binding of Object.values(getTableColumns(table)).map(bindingOf))
      if (binding?.storage.masked) maskedTables.add(getTableName(binding.columns[0].table));
    return table;
  };

  for (const method of ['buildSelectQuery', 'buildUpdateQuery', 'buildDeleteQuery'] as const) {
    override(dialect, method, (original) => (config) => {
      for (const { table } of [config, ...(config.joins ?? [])]) validateTableKeys(table, name);
      const statement = original(rewriteOrderAndGrouping(config));
      configs.set(statement, config);
      return statement;
    });
  }
  override(dialect, 'buildInsertQuery', (original) => (config) => {
    const table = recordMaskedTable(config.table);
    validateTableKeys(table, name);
    const values =
      config.select === true ? config.values : prepareInsertRows(dialect, table, config.values as never);
    const built = original({
      ...config,
      values,
      onConflict:
        name === 'mysql' ? config.onConflict : rewriteConflictTarget(dialect, table, config.onConflict),
    });
    configs.set(is(built, SQL) ? built : built.sql, config);
    return built;
  });
  override(
    dialect,
    'buildUpdateSet',
    (original) => (table, set) => original(table, prepareUpdateSet(dialect, recordMaskedTable(table), set)),
  );
  override(dialect, 'buildSelection', (original) => (fields, options) => {
    for (const { field } of fields) enableLoading(dialect, field);
    const selection = original(buildSubqueryFields(fields), options);
    selections.set(selection, (config) => original(buildOuterFields(fields, config), options));
    return selection;
  });
  /** Rebuilds the SELECT or RETURNING list of the outermost statement for the caller. Subqueries are not changed. */
  const rebuildOuterSelection = (statement: SQL): SQL => {
    const config = configs.get(statement);
    if (config === undefined) return statement;
    const replaceSelection = (query: SQL): SQL =>
      selections.get(query)?.(config) ??
      new SQL(
        query.queryChunks.map((chunk) =>
          is(chunk, SQL) && containsSelection(chunk) ? replaceSelection(chunk) : chunk,
        ),
      );
    const containsSelection = (query: SQL): boolean =>
      !configs.has(query) &&
      (selections.has(query) ||
        query.queryChunks.some((chunk) => is(chunk, SQL) && containsSelection(chunk)));
    return replaceSelection(statement);
  };
  for (const method of [
    'buildRelationalQuery',
    'buildRelationalQueryWithoutPK',
    'buildRelationalQueryWithoutLateralSubqueries',
  ] as const) {
    if (dialect[method]) override(dialect, method, (original) => wrapRelationalQuery(dialect, original));
  }
  override(dialect, 'sqlToQuery', (original) => (statement, source) => {
    const info: StatementInfo = { secrets: new Set() };
    const query = original(rewriteStatement(name, rebuildOuterSelection(statement), info), source);
    const usesMaskedTable = [...maskedTables].some((table) => query.sql.includes(table));
    statements.set(query.params, { ...info, usesMaskedTable });
    return query;
  });
}
