import { Integer } from 'domain-values';
import { diffDatabase } from 'domain-values/postgres';
import pg from 'pg';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { onServer } from './session.js';

const before = [Integer.domain('Stock')];
const after = [Integer.domain('Stock', { min: 0 })];

onServer((session) => {
  let writer: pg.Client;
  let migrator: pg.Client;
  beforeEach(async () => {
    await session.reset();
    await session.create(before);
    await session.run('CREATE TABLE t (c stock)');
    [writer, migrator] = [new pg.Client(session.url), new pg.Client(session.url)];
    await Promise.all([writer.connect(), migrator.connect()]);
  });
  afterEach(() => Promise.all([writer.end(), migrator.end()]));

  /** Starts the migration, and returns once it is waiting. Its end gives the error, if there was one. */
  async function startMigration(): Promise<{ end: Promise<any> }> {
    const { sql } = await diffDatabase(session.client, after);
    const end = migrator.query(sql).then(
      () => undefined,
      (error: unknown) => error,
    );
    const waiting = `SELECT count(*)::integer FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'`;
    await expect.poll(() => session.column(waiting), { timeout: 30_000 }).toEqual([1]);
    return { end };
  }

  const IN_A_NEW_TABLE = 'BEGIN; CREATE TABLE late (c stock); INSERT INTO late VALUES (-1)';

  it('lets a bad row past a plain ADD CONSTRAINT, which is why a narrowing is staged', async () => {
    await writer.query(IN_A_NEW_TABLE);
    await migrator.query('ALTER DOMAIN stock ADD CHECK (VALUE >= 0)');
    await writer.query('COMMIT');
    expect(await session.column('TABLE late')).toEqual(['-1']);
  });

  it.each([['BEGIN; INSERT INTO t VALUES (-1)'], [IN_A_NEW_TABLE]])(
    'finds the row of an older transaction: %s',
    async (sql) => {
      await writer.query(sql);
      const { end } = await startMigration();
      expect((await session.failure('INSERT INTO t VALUES (-2)')).constraint).toBe('stock_min');
      await writer.query('COMMIT');
      expect(await end).toMatchObject({ code: '23514' });
      expect((await diffDatabase(session.client, after)).failingRows).toMatchObject([
        { count: 1, examples: ['-1'] },
      ]);
    },
  );

  it('waits as a role that can’t see into other sessions, and lets good rows be written meanwhile', async () => {
    await session.run(
      'GRANT USAGE ON SCHEMA public TO PUBLIC; ALTER DOMAIN stock OWNER TO pg_read_all_settings',
    );
    await migrator.query('SET ROLE pg_read_all_settings');
    await writer.query('BEGIN; INSERT INTO t VALUES (1)');
    const { end } = await startMigration();
    await session.run('INSERT INTO t VALUES (2)');
    await writer.query('COMMIT');
    expect(await end).toBeUndefined();
    expect((await diffDatabase(session.client, after)).steps).toEqual([]);
  });
});
