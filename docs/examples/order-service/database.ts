import { randomBytes } from 'node:crypto';
import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import pg from 'pg';
import { UsageError } from './usage-error.js';

export interface Database {
  readonly name: string;
  readonly url: string;
  readonly schema: string;
  readonly poolSize: number;
  close(): Promise<void>;
}

/** An empty place for the tables, which lasts until it is closed. */
export function openDatabase(url: string | undefined): Promise<Database> {
  return url ? onServer(url) : inProcess();
}

async function inProcess(): Promise<Database> {
  const db = await PGlite.create();
  const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0 });
  await server.start();
  return {
    name: 'PostgreSQL in this process (PGlite)',
    url: `postgres://postgres@${server.getServerConn()}/postgres`,
    schema: 'public',
    poolSize: 1,
    close: () => server.stop().then(() => db.close()),
  };
}

/** Each run has a schema of its own, so it meets neither your tables nor those of another run. */
async function onServer(url: string): Promise<Database> {
  const schema = `order_service_${randomBytes(6).toString('hex')}`;
  const run = async (sql: string): Promise<void> => {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
    await client.connect();
    await client.query(sql).finally(() => client.end());
  };
  if (!/^postgres(ql)?:\/\//.test(url)) throw new UsageError('DATABASE_URL must start with postgres://.');
  await run(`CREATE SCHEMA ${schema}`).catch((error: unknown) => {
    const { message, code = '' } = error as NodeJS.ErrnoException;
    throw new UsageError(`Can’t make a schema on the server at DATABASE_URL: ${message || code}`);
  });
  return {
    name: `PostgreSQL at DATABASE_URL, in the temporary schema ${schema}`,
    url,
    schema,
    poolSize: 5,
    close: () => run(`DROP SCHEMA ${schema} CASCADE`),
  };
}
