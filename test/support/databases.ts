// Empty databases for tests. Test files run in parallel, so each gets its own.
import { randomBytes } from 'node:crypto';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import mysql from 'mysql2/promise';
import pg from 'pg';
import type { Dialect } from '../../src/storage/index.js';
import { createPglite } from './pglite.js';

export interface TestDatabase {
  readonly dialect: Dialect;
  /** Empty for SQLite, which each ORM opens in memory with its own driver. */
  readonly url: string;
  /** The most connections to hold at once. PGlite is one session, so it takes one. */
  readonly poolSize: number;
  readonly isMariaDb: boolean;
  /** Drops the database. Close its connections first. */
  stop(): Promise<void>;
}

export interface DatabaseKind {
  readonly name: string;
  readonly dialect: Dialect;
  /** False where it needs a server that the environment does not name. Use it with `describe.skipIf`. */
  readonly available: boolean;
  start(): Promise<TestDatabase>;
}

const { DATABASE_URL = '', MYSQL_URL = '' } = process.env;

function freshUrl(server: string): { name: string; url: string } {
  const name = `test_${randomBytes(8).toString('hex')}`;
  const url = new URL(server);
  url.pathname = `/${name}`;
  return { name, url: url.href };
}

async function onPostgres(statement: string): Promise<void> {
  const client = new pg.Client(DATABASE_URL);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

async function onMysql(statement: string): Promise<unknown> {
  const connection = await mysql.createConnection(MYSQL_URL);
  const [rows] = await connection.query(statement).finally(() => connection.end());
  return rows;
}

export const pglite: DatabaseKind = {
  name: 'PGlite',
  dialect: 'postgres',
  available: true,
  async start() {
    const db = await createPglite();
    // The spare connections let a client connect while the one before it is still closing.
    const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0, maxConnections: 4 });
    await server.start();
    return {
      dialect: 'postgres',
      url: `postgres://postgres@${server.getServerConn()}/postgres`,
      poolSize: 1,
      isMariaDb: false,
      async stop() {
        await server.stop();
        await db.close();
      },
    };
  },
};

export const postgresServer: DatabaseKind = {
  name: 'PostgreSQL at DATABASE_URL',
  dialect: 'postgres',
  available: DATABASE_URL !== '',
  async start() {
    const { name, url } = freshUrl(DATABASE_URL);
    await onPostgres(`CREATE DATABASE ${name}`);
    const stop = (): Promise<void> => onPostgres(`DROP DATABASE ${name} WITH (FORCE)`);
    return { dialect: 'postgres', url, poolSize: 4, isMariaDb: false, stop };
  },
};

export const mysqlServer: DatabaseKind = {
  name: 'MySQL at MYSQL_URL',
  dialect: 'mysql',
  available: MYSQL_URL !== '',
  async start() {
    const { name, url } = freshUrl(MYSQL_URL);
    // The default collation of this character set ignores case and accents, as those of most databases do.
    await onMysql(`CREATE DATABASE ${name} CHARACTER SET utf8mb4`);
    const isMariaDb = JSON.stringify(await onMysql('SELECT VERSION()')).includes('MariaDB');
    const stop = async (): Promise<void> => {
      await onMysql(`DROP DATABASE ${name}`);
    };
    return { dialect: 'mysql', url, poolSize: 4, isMariaDb, stop };
  },
};

export const sqlite: DatabaseKind = {
  name: 'SQLite',
  dialect: 'sqlite',
  available: true,
  start: () =>
    Promise.resolve({
      dialect: 'sqlite',
      url: '',
      poolSize: 1,
      isMariaDb: false,
      stop: () => Promise.resolve(),
    }),
};

export const DATABASES: readonly DatabaseKind[] = [pglite, sqlite, postgresServer, mysqlServer];
