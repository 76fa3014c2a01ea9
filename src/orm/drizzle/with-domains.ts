import { getTableColumns, getTableName, is, SQL, type Table } from 'drizzle-orm';
import { MySqlDialect } from 'drizzle-orm/mysql-core';
import { PgDialect } from 'drizzle-orm/pg-core';
import { SQLiteDialect } from 'drizzle-orm/sqlite-core';
import { invalidArgument } from '../../domain/errors/issues.js';
import type { Dialect } from '../../storage/index.js';
import { bindingOf } from './binding.js';
import {
  type Database,
  type DrizzleDialect,
  isSelectBuilder,
  type QueryConfig,
  RELATIONAL_BUILDERS,
} from './internals.js';
import { requireDrizzleVersion, requireKnownDrizzle } from './members.js';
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
import { prepareInsertSelect, validateSetOperations } from './queries/copies.js';
import { patchSessions, statements } from './queries/session.js';
import { validateSubqueryColumns } from './queries/subqueries.js';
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

/** Returns the database, or the primary and the replicas if it comes from `withReplicas`. */
function databasesOf(db: Database): readonly Database[] {
  if (db.$primary === undefined) return [db];
  if (db.$replicas) return [db.$primary, ...db.$replicas].flatMap(databasesOf);
  const problem =
    'hides its replicas. Call withDomains on the primary and on each replica, and then withReplicas';
  throw invalidArgument('The database', problem);
}

/**
 * Adds support for domain columns to a Drizzle database, its transactions and its replicas, and returns the same
 * object. Other databases are not affected.
 * @throws `invalid_argument` if the database is not PostgreSQL, MySQL or SQLite, or if it hides its replicas.
 * @throws `invalid_declaration` if its schema has a primary or foreign key that is not allowed.
 * @throws `unsupported_version` if it does not work with the installed Drizzle.
 */
export function withDomains<T extends DrizzleDatabase>(db: T): T {
  requireDrizzleVersion();
  const databases = databasesOf(db as unknown as Database);
  for (const database of databases) {
    const name = dialectOf(database.dialect);
    requireKnownDrizzle(database, name);
    for (const table of Object.values(database._.fullSchema ?? {})) validateTableKeys(table, name);
  }
  for (const database of databases) {
    const { dialect } = database;
    if (!patchedDialects.has(dialect)) patchDialect(dialect, dialectOf(dialect));
    patchedDialects.add(dialect);
    patchSessions(database);
  }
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
      validateSetOperations(config);
      const rewritten = rewriteOrderAndGrouping(dialect, config);
      validateSubqueryColumns(dialect, rewritten, configs);
      const statement = original(rewritten);
      configs.set(statement, rewritten);
      return statement;
    });
  }
  override(dialect, 'buildInsertQuery', (original) => (config) => {
    const table = recordMaskedTable(config.table);
    validateTableKeys(table, name);
    let { values } = config;
    if (isSelectBuilder(values)) values = prepareInsertSelect(dialect, table, values);
    else if (config.select !== true) values = prepareInsertRows(dialect, table, values as never);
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
  for (const method of RELATIONAL_BUILDERS[name])
    override(dialect, method, (original) => wrapRelationalQuery(dialect, original));
  override(dialect, 'sqlToQuery', (original) => (statement, source) => {
    const info: StatementInfo = { secrets: new Set() };
    const query = original(rewriteStatement(name, rebuildOuterSelection(statement), info), source);
    const usesMaskedTable = [...maskedTables].some((table) => query.sql.includes(table));
    statements.set(query.params, { ...info, usesMaskedTable });
    return query;
  });
}
