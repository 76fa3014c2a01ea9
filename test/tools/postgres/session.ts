// A connection to an empty database, on PGlite and on the server.
import type { Domain } from 'domain-values';
import {
  createDomainSql,
  diffDatabase,
  type DomainSqlOptions,
  type MigrationOptions,
} from 'domain-values/postgres';
import type { PGlite } from '@electric-sql/pglite';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect } from 'vitest';
import { postgresServer } from '../../support/databases.js';
import { createPglite } from '../../support/pglite.js';

export class Session {
  /** Empty on PGlite, which is called in the process. */
  url = '';
  client!: { query(sql: string, values?: unknown[]): Promise<{ rows: any[] }> };
  /** Runs text that may hold several statements. */
  run!: (sql: string) => Promise<unknown>;

  async rows(sql: string, values?: unknown[]): Promise<any[]> {
    return (await this.client.query(sql, values)).rows;
  }

  /** The first column of each row. */
  async column(sql: string, values?: unknown[]): Promise<any[]> {
    return (await this.rows(sql, values)).map((row) => Object.values(row)[0]);
  }

  /** What a script throws. Its transaction is rolled back. */
  async failure(sql: string): Promise<any> {
    const error = await this.run(sql).then(
      () => expect.unreachable('The database accepted it.'),
      (thrown: unknown) => thrown,
    );
    await this.run('ROLLBACK');
    return error;
  }

  async reset(): Promise<void> {
    const schemas = await this.column(
      `SELECT quote_ident(nspname) FROM pg_namespace WHERE nspname !~ '^(pg_|information_schema)'`,
    );
    await this.run(`ROLLBACK; DROP SCHEMA ${schemas.join(', ')} CASCADE; CREATE SCHEMA public`);
  }

  async create(domains: readonly Domain[], options?: DomainSqlOptions): Promise<void> {
    for (const statement of createDomainSql(domains, options).statements) await this.client.query(statement);
  }

  /** Migrates, twice over, and expects no difference to be left. */
  async migrate(domains: readonly Domain[], options?: MigrationOptions) {
    const migration = await diffDatabase(this.client, domains, options);
    expect(migration.sql).not.toContain('?');
    for (const { sql } of migration.steps) await this.client.query(sql);
    await this.run(migration.sql);
    expect((await diffDatabase(this.client, domains, options)).sql).toBe('');
    return migration;
  }
}

export function onServer(define: (session: Session) => void): void {
  describe.skipIf(!postgresServer.available)(postgresServer.name, () => {
    const session = new Session();
    let stop: () => Promise<void>;
    beforeAll(async () => {
      const database = await postgresServer.start();
      const client = new pg.Client(database.url);
      await client.connect();
      Object.assign(session, { url: database.url, client, run: (sql: string) => client.query(sql) });
      stop = () => client.end().then(() => database.stop());
    });
    afterAll(() => stop());
    define(session);
  });
}

export function onEach(define: (session: Session) => void): void {
  describe('PGlite', () => {
    const session = new Session();
    let client: PGlite;
    beforeAll(async () => {
      client = await createPglite();
      Object.assign(session, { client, run: (sql: string) => client.exec(sql) });
    });
    afterAll(() => client.close());
    define(session);
  });
  onServer(define);
}
