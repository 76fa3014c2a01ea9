// The real drivers, each used as docs/sql.md shows.
import { DomainField } from 'domain-values/decorators';
import { type Row, type RowMapper, rowsOf, type RowsOptions } from 'domain-values/sql';
import { Kysely, MysqlDialect, PostgresDialect, sql as kyselySql } from 'kysely';
import { createPool } from 'mysql2';
import mysql from 'mysql2/promise';
import pg from 'pg';
import postgres from 'postgres';
import postgres3 from 'postgres-3';
import initSqlJs from 'sql.js';
import type { Dialect } from '../../../src/storage/index.js';
import type { Field } from '../adapter.js';

export interface Client {
  query(text: string): Promise<any[]>;
  insert(table: string, row: Row): Promise<unknown>;
  /** Runs `SELECT <items> FROM <table>`. */
  select(table: string, items: readonly string[]): Promise<any[]>;
  close(): unknown;
}

export interface Driver {
  readonly name: string;
  readonly dialect: Dialect;
  readonly connect: (url: string) => Client | Promise<Client>;
}

export const quote = (dialect: Dialect, name: string): string =>
  dialect === 'mysql' ? mysql.escapeId(name, true) : pg.escapeIdentifier(name);

export const createTableSql = (
  dialect: Dialect,
  table: string,
  { columns }: Pick<RowMapper<never>, 'columns'>,
  ...more: string[]
): string =>
  `CREATE TABLE ${table} (${[...more, ...columns.map(({ name, type, nullable }) => `${quote(dialect, name)} ${type}${nullable ? '' : ' NOT NULL'}`)].join(', ')})`;

/** The mapper of a model that has these fields. */
export function mapperOf(
  fields: Record<string, (Field & Record<string, unknown>) | Field>,
  options: RowsOptions,
): RowMapper<any> {
  class Held {}
  const columns = Object.entries(fields).map(
    ([property, { domain, each = false, nullable = false, ...column }]) => {
      (DomainField(domain, { each, nullable }) as PropertyDecorator)(Held.prototype, property);
      return [property, column];
    },
  );
  return rowsOf(Held as new () => any, { ...options, columns: Object.fromEntries(columns) } as never);
}

function clientOf(
  dialect: Dialect,
  run: (text: string, values: any[]) => Promise<any>,
  close: () => unknown,
): Client {
  return {
    query: (text) => run(text, []),
    select: (table, items) => run(`SELECT ${items.join(', ')} FROM ${table}`, []),
    insert(table, row) {
      const names = Object.keys(row).map((name) => quote(dialect, name));
      const marks = names.map((_, index) => (dialect === 'postgres' ? `$${index + 1}` : '?'));
      return run(`INSERT INTO ${table} (${names.join()}) VALUES (${marks.join()})`, Object.values(row));
    },
    close,
  };
}

export function connectPg(url: string, config: pg.PoolConfig = {}): Client {
  const pool = new pg.Pool({ connectionString: url, max: 1, ...config });
  return clientOf(
    'postgres',
    async (text, values) => (await pool.query(text, values)).rows,
    () => pool.end(),
  );
}

export function connectPostgresJs(url: string, version: 3 | 4, options: object = {}): Client {
  const sql = (version === 3 ? (postgres3 as unknown as typeof postgres) : postgres)(url, {
    max: 1,
    ...options,
  });
  return {
    query: (text) => sql.unsafe(text),
    select: (table, items) => sql`SELECT ${sql.unsafe(items.join(', '))} FROM ${sql(table)}`,
    insert: (table, row) => sql`INSERT INTO ${sql(table)} ${sql(row)}`,
    close: () => sql.end(),
  };
}

/** The option `types` that docs/sql.md gives for postgres.js 3. */
const types = {
  date: {
    to: 1184,
    from: [1082, 1114, 1184],
    serialize: (time: Date | string) => (time instanceof Date ? time.toISOString() : time),
    parse: (text: string) => new Date(text),
  },
};

export function connectMysql(
  url: string,
  method: 'query' | 'execute',
  options: mysql.PoolOptions = {},
): Client {
  const pool = mysql.createPool({ uri: url, connectionLimit: 1, ...options });
  const run = async (text: string, values: any[]) =>
    (await (method === 'query' ? pool.query(text, values) : pool.execute(text, values)))[0];
  return clientOf('mysql', run, () => pool.end());
}

export async function connectSqlJs(useBigInt = false): Promise<Client> {
  const db = new (await initSqlJs()).Database();
  const run = (text: string, values: any[]) => {
    const statement: any = db.prepare(text, values);
    const rows = [];
    while (statement.step()) rows.push(statement.getAsObject(null, { useBigInt }));
    statement.free();
    return rows;
  };
  return clientOf(
    'sqlite',
    (text, values) => Promise.resolve().then(() => run(text, values)),
    () => db.close(),
  );
}

function connectKysely(dialect: PostgresDialect | MysqlDialect): Client {
  const db = new Kysely<Record<string, Row>>({ dialect });
  return {
    query: async (text) => (await kyselySql.raw(text).execute(db)).rows,
    select: (table, items) =>
      db
        .selectFrom(table)
        .select(items.map((item) => kyselySql.raw(item) as never))
        .execute(),
    insert: (table, row) => db.insertInto(table).values(row).execute(),
    close: () => db.destroy(),
  };
}

export const DRIVERS: readonly Driver[] = [
  { name: 'pg', dialect: 'postgres', connect: connectPg },
  { name: 'postgres.js 4', dialect: 'postgres', connect: (url) => connectPostgresJs(url, 4) },
  { name: 'postgres.js 3', dialect: 'postgres', connect: (url) => connectPostgresJs(url, 3, { types }) },
  {
    name: 'Kysely on pg',
    dialect: 'postgres',
    connect: (url) =>
      connectKysely(new PostgresDialect({ pool: new pg.Pool({ connectionString: url, max: 1 }) })),
  },
  { name: 'mysql2 query', dialect: 'mysql', connect: (url) => connectMysql(url, 'query') },
  { name: 'mysql2 execute', dialect: 'mysql', connect: (url) => connectMysql(url, 'execute') },
  {
    name: 'Kysely on mysql2',
    dialect: 'mysql',
    connect: (url) => connectKysely(new MysqlDialect({ pool: createPool(url) })),
  },
  { name: 'sql.js', dialect: 'sqlite', connect: () => connectSqlJs() },
  { name: 'sql.js with bigints', dialect: 'sqlite', connect: () => connectSqlJs(true) },
];

export const revealed = (held: any): unknown => (Array.isArray(held) ? held.map(revealed) : held?.reveal());
