// The list of what the full binding patches or relies on in Drizzle, and the check of that list.
import * as drizzle from 'drizzle-orm';
import * as errors from 'drizzle-orm/errors';
import * as mysql from 'drizzle-orm/mysql-core';
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';
import { npmVersion } from 'drizzle-orm/version';
import { requireVersion, unsupportedVersion } from '../../domain/peers/supported.js';
import type { Dialect } from '../../storage/index.js';
import { COLUMNS, EXTRA_COLUMNS, EXTRA_CONFIG, INLINE_KEYS, RELATIONAL_BUILDERS } from './internals.js';
import { parseTemplate } from './queries/operators.js';

const PLAIN_LEVEL = 'Or use domainType from domain-values/drizzle, which works with any version.';

/** Each dialect's builders. They are alike enough to be typed as PostgreSQL's. */
const CORES = {
  postgres: () => ({ ...pg, table: pg.pgTable, prepared: pg.PgPreparedQuery }),
  mysql: () => ({ ...mysql, table: mysql.mysqlTable, prepared: mysql.MySqlPreparedQuery }),
  sqlite: () => ({ ...sqlite, table: sqlite.sqliteTable, prepared: sqlite.SQLitePreparedQuery }),
} as unknown as Record<
  Dialect,
  () => typeof pg & { table: typeof pg.pgTable; prepared: { prototype: object } }
>;

/** For each object, the paths of its members. A path that ends in `()` must be a function. */
const MEMBERS = {
  db: ['_', 'transaction()', 'session.prepareQuery()', 'session.transaction()'],
  dialect: [
    'buildSelectQuery()',
    'buildInsertQuery()',
    'buildUpdateQuery()',
    'buildDeleteQuery()',
    'buildUpdateSet()',
    'buildSelection()',
    'sqlToQuery()',
    'escapeName()',
    'casing.getColumnCasing()',
  ],
  errors: ['DrizzleQueryError()'],
  preparedQuery: ['queryWithCache()'],
  columnBuilder: ['build()', 'setName()', 'config.isUnique', 'foreignKeyConfigs'],
  column: [
    'mapToDriverValue()',
    'mapFromDriverValue()',
    'getSQLType()',
    'defaultFn',
    'onUpdateFn',
    'generated',
  ],
  table: [COLUMNS, EXTRA_COLUMNS, EXTRA_CONFIG],
  select: ['config.table', 'config.fields', 'config.distinct', 'config.setOperators'],
  subquery: ['_.sql', '_.alias', '_.isWith'],
  sql: ['queryChunks', 'decoder', 'shouldInlineParams'],
  aliasedSql: ['sql', 'fieldAlias', 'isSelectionField'],
  parameter: ['value', 'encoder'],
} as const;

/** The SQL by which each of Drizzle's operators is recognised. */
const TEMPLATES = {
  eq: '? = ?',
  ne: '? <> ?',
  lt: '? < ?',
  lte: '? <= ?',
  gt: '? > ?',
  gte: '? >= ?',
  inArray: '? in ?',
  notInArray: '? not in ?',
  between: '? between ? and ?',
  notBetween: '? not between ? and ?',
  like: '? like ?',
  notLike: '? not like ?',
  ilike: '? ilike ?',
  notIlike: '? not ilike ?',
  arrayContains: '? @> ?',
  arrayContained: '? <@ ?',
  arrayOverlaps: '? && ?',
  not: 'not ?',
  asc: '? asc',
  desc: '? desc',
  sum: 'sum(?)',
  sumDistinct: 'sum(distinct ?)',
  avg: 'avg(?)',
  avgDistinct: 'avg(distinct ?)',
  min: 'min(?)',
  max: 'max(?)',
  countDistinct: 'count(distinct ?)',
} as const;

function hasMember(owner: unknown, member: string | symbol): boolean {
  const path = typeof member === 'symbol' ? [member] : member.replace('()', '').split('.');
  let value = owner;
  for (const key of path) {
    if (!(key in Object(value))) return false;
    value = Reflect.get(Object(value) as object, key);
  }
  return !String(member).endsWith('()') || typeof value === 'function';
}

/** Throws `unsupported_version` unless `owner` has all these members. */
export function requireMembers(name: string, owner: unknown, members: readonly (string | symbol)[]): void {
  const missing = members.find((member) => !hasMember(owner, member));
  if (missing !== undefined) throw unknownMember(`${name}.${String(missing)}`);
}

function unknownMember(name: string): Error {
  return unsupportedVersion(
    'drizzle-orm',
    npmVersion,
    `Its ${name} is missing or has changed. ${PLAIN_LEVEL}`,
  );
}

/** Throws `unsupported_version` unless the full binding supports the installed version. */
export function requireDrizzleVersion(): void {
  requireVersion('drizzle-orm', npmVersion, PLAIN_LEVEL);
}

/** Throws `unsupported_version` unless this database, and Drizzle itself, have every member in the list. */
export function requireKnownDrizzle(db: { readonly dialect: unknown }, dialect: Dialect): void {
  const core = CORES[dialect]();
  const columnBuilder = core.customType({ dataType: () => 'text' })();
  const table = core.table('sample', { column: columnBuilder });
  const select = new core.QueryBuilder().select().from(table);
  const sql = drizzle.sql`${table.column}`;
  const owners: Record<keyof typeof MEMBERS, unknown> = {
    db,
    dialect: db.dialect,
    errors,
    preparedQuery: core.prepared.prototype,
    columnBuilder,
    column: table.column,
    table,
    select,
    subquery: new drizzle.Subquery(sql, {}, 'sample'),
    sql,
    aliasedSql: sql.as('sample'),
    parameter: new drizzle.Param(0),
  };
  for (const [name, owner] of Object.entries(owners)) requireMembers(name, owner, MEMBERS[name as 'db']);
  requireMembers('table', table, [INLINE_KEYS[dialect]]);
  const relationalBuilders = RELATIONAL_BUILDERS[dialect].map((name) => `${name}()`);
  requireMembers('dialect', db.dialect, relationalBuilders);
  for (const [name, text] of Object.entries(TEMPLATES)) {
    const operator = drizzle[name as 'between'] as typeof drizzle.between | undefined;
    if (operator === undefined || parseTemplate(operator(table.column, [0], [0]))?.text !== text)
      throw unknownMember(`operator ${name}`);
  }
}
