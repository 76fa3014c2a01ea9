// A Drizzle database on a test database, with tables made by drizzle-kit and a log that tests can read.
import { createRequire } from 'node:module';
import { mysqlDomain, pgDomain, sqliteDomain, withDomains } from 'domain-values/drizzle';
import { sql } from 'drizzle-orm';
import * as mysqlCore from 'drizzle-orm/mysql-core';
import { drizzle as onMysql } from 'drizzle-orm/mysql2';
import { drizzle as onPostgres, type NodePgDatabase } from 'drizzle-orm/node-postgres';
import * as pgCore from 'drizzle-orm/pg-core';
import { drizzle as onSqlite } from 'drizzle-orm/sql-js';
import * as sqliteCore from 'drizzle-orm/sqlite-core';
import mysql from 'mysql2/promise';
import pg from 'pg';
import initSqlJs from 'sql.js';
import type { Dialect } from '../../../src/storage/index.js';
import type { TestDatabase } from '../../support/databases.js';

// Its ES module calls `require`.
export const kit = createRequire(import.meta.url)('drizzle-kit/api');

export type Core = typeof pgCore & { table: typeof pgCore.pgTable; domain: typeof pgDomain };

/** The builders of each dialect. They are typed as PostgreSQL's, so that one test serves all three. */
export const CORES = {
  postgres: { ...pgCore, table: pgCore.pgTable, domain: pgDomain },
  mysql: { ...mysqlCore, integer: mysqlCore.int, table: mysqlCore.mysqlTable, domain: mysqlDomain },
  sqlite: { ...sqliteCore, table: sqliteCore.sqliteTable, domain: sqliteDomain },
} as unknown as Record<Dialect, Core>;

type Schema = Record<string, unknown>;

export interface Opened<S extends Schema> {
  readonly db: NodePgDatabase<S>;
  /** Another Drizzle database on the same connections, without `withDomains`. */
  readonly another: () => any;
  readonly query: (text: string) => Promise<Record<string, unknown>[]>;
  readonly takeLog: () => string[];
  /** What `drizzle-kit push` would run. */
  readonly schemaChanges: () => Promise<string[]>;
  readonly close: () => Promise<void>;
}

/** What `drizzle-kit generate` writes for a first migration. */
export async function ddlOf(dialect: Dialect, schema: Schema, casing?: 'snake_case'): Promise<string[]> {
  if (dialect === 'postgres')
    return kit.generateMigration(
      kit.generateDrizzleJson({}),
      kit.generateDrizzleJson(schema, undefined, undefined, casing),
    );
  const name = dialect === 'mysql' ? 'MySQL' : 'SQLite';
  const snapshot = kit[`generate${name}DrizzleJson`];
  return kit[`generate${name}Migration`](await snapshot({}), await snapshot(schema, undefined, casing));
}

/**
 * The columns that differ, compared as `drizzle-kit push` compares them. Its API for MySQL gives no ALTER
 * statements, and it can't read a MariaDB table that has JSON.
 */
async function mysqlChanges(pool: mysql.Pool, schema: Schema, casing?: string): Promise<string[]> {
  const [rows] = await pool.query<any[]>(
    'SELECT table_name t, column_name c, column_type y, is_nullable n FROM information_schema.columns WHERE table_schema = DATABASE()',
  );
  const asMysql = (type: string): string => type.replace(/int\(\d+\)/, 'int').replace('longtext', 'json');
  const found = rows.map(({ t, c, y, n }) => `${t}.${c} ${asMysql(y)} ${String(n === 'NO')}`);
  const { tables } = await kit.generateMySQLDrizzleJson(schema, undefined, casing);
  const declared = Object.values<any>(tables).flatMap((table) =>
    Object.values<any>(table.columns).map(
      ({ name, type, notNull }) => `${table.name}.${name} ${type} ${notNull}`,
    ),
  );
  return [
    ...declared.filter((each) => !found.includes(each)),
    ...found.filter((each) => !declared.includes(each)),
  ];
}

async function connect(
  { dialect, url, poolSize, isMariaDb }: TestDatabase,
  config: Schema & { casing?: string | undefined },
) {
  const { casing } = config;
  if (dialect === 'sqlite') {
    const client = new (await initSqlJs()).Database();
    const db = onSqlite(client, config as object);
    return {
      db,
      another: () => onSqlite(client),
      query: (text: string) => Promise.resolve().then(() => db.all(sql.raw(text))),
      push: (schema: Schema) => kit.pushSQLiteSchema(schema, db),
      close: () => Promise.resolve().then(() => client.close()),
    };
  }
  if (dialect === 'mysql') {
    const pool = mysql.createPool({ uri: url, connectionLimit: poolSize });
    // MariaDB has no lateral joins.
    const db = onMysql(pool, { ...(config as object), mode: isMariaDb ? 'planetscale' : 'default' });
    return {
      db,
      another: () => onMysql(pool),
      query: async (text: string) => (await pool.query(text))[0],
      push: async (schema: Schema) => ({ statementsToExecute: await mysqlChanges(pool, schema, casing) }),
      close: () => pool.end(),
    };
  }
  const pool = new pg.Pool({ connectionString: url, max: poolSize });
  const db = onPostgres(pool, config as object);
  return {
    db,
    another: () => onPostgres(pool),
    query: async (text: string) => (await pool.query(text)).rows,
    push: (schema: Schema) => kit.pushSchema(schema, db),
    close: () => pool.end(),
  };
}

export async function open<S extends Schema>(
  database: TestDatabase,
  schema: S,
  casing?: 'snake_case',
): Promise<Opened<S>> {
  const log: string[] = [];
  const logger = {
    logQuery: (text: string, parameters: unknown[]) => log.push(`${text} ${JSON.stringify(parameters)}`),
  };
  const { db, another, query, push, close } = await connect(database, { schema, logger, casing });
  for (const statement of await ddlOf(database.dialect, schema, casing)) await query(statement);
  return {
    db: withDomains(db) as NodePgDatabase<S>,
    another,
    query: query as Opened<S>['query'],
    takeLog: () => log.splice(0),
    schemaChanges: async () => (await push(schema)).statementsToExecute,
    close,
  };
}
