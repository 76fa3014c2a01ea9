import {
  CalendarDate,
  CardNumber,
  Composite,
  Decimal,
  Enum,
  Integer,
  Money,
  Text,
  Timestamp,
} from 'domain-values';
import { diffDatabase, type Migration, violationOf } from 'domain-values/postgres';
import { beforeEach, describe, expect, it } from 'vitest';
import { onEach } from './session.js';

const effects = ({ steps }: Migration): string[] => steps.map(({ stage, effect }) => `${stage} ${effect}`);
const stock = (options: object) => Integer.domain('Stock', options);
const status = (...values: string[]) => Enum.domain('JobStatus', { values });

onEach((session) => {
  beforeEach(() => session.reset());
  const diff = (...args: [any, any?]) => diffDatabase(session.client, ...args);
  const held = (column = 'c') => session.column(`SELECT ${column}::text FROM t ORDER BY 1`);
  const checks = () =>
    session.column(
      `SELECT conname || CASE WHEN convalidated THEN '' ELSE '?' END FROM pg_constraint WHERE contypid <> 0 AND connamespace = 'public'::regnamespace AND contype = 'c' ORDER BY conname`,
    );

  describe('rules', () => {
    beforeEach(async () => {
      await session.create([stock({ min: 0 })]);
      await session.run('CREATE TABLE t (c stock); INSERT INTO t VALUES (0), (0), (3), (9), (NULL)');
    });

    it('stages a narrowing, keeps the old rule if rows fail, and goes on once they are mended', async () => {
      const next = [stock({ min: 5 })];
      const migration = await diff(next);
      expect(effects(migration)).toEqual(['1 narrows', '2 neutral', '3 narrows', '4 neutral']);
      expect(migration.failingRows).toEqual([
        { schema: 'public', table: 't', column: 'c', rule: 'stock_min', count: 3, examples: ['0', '3'] },
      ]);
      expect((await session.failure(migration.sql)).code).toBe('23514');
      expect(await held()).toEqual(['0', '0', '3', '9', null]);
      expect(await checks()).toEqual([
        'stock_limit',
        'stock_min',
        expect.stringMatching(/^stock_min_\w+\?$/),
      ]);
      expect(violationOf(await session.failure('INSERT INTO t VALUES (4)'), next)?.message).toBe(
        'Stock must be at least 5.',
      );
      expect(effects(await diff(next))).toEqual(['1 neutral', '2 narrows', '3 neutral']);

      await session.run('UPDATE t SET c = 5 WHERE c < 5');
      await session.run(migration.sql);
      expect(await checks()).toEqual(['stock_limit', 'stock_min']);
      expect((await diff(next)).steps).toEqual([]);
    });

    it('takes back a narrowing that was left half done', async () => {
      await session.failure((await diff([stock({ min: 5, nullable: false })])).sql);
      await session.migrate([stock({ min: 0 })]);
      expect(await checks()).toEqual(['stock_limit', 'stock_min']);
    });

    it('refuses to run its stages in one transaction', async () => {
      const { steps } = await diff([stock({ min: 0, step: 3 })]);
      expect((await session.failure(`BEGIN; ${steps.map(({ sql }) => sql).join('\n')}`)).code).toBe('25001');
    });

    it('widens in one stage, past an array that would block a narrowing', async () => {
      await session.run(
        'CREATE TYPE pair AS (s stock); CREATE TYPE span AS RANGE (subtype = stock); CREATE TABLE u (list stock[], p pair, s span)',
      );
      const migration = await session.migrate([stock({ min: -5 })]);
      expect([effects(migration), migration.blockers]).toEqual([['1 widens'], []]);
      await session.run('INSERT INTO t VALUES (-5)');
      const blocked = await diff([stock({ min: -5, step: 1 })]);
      expect(blocked.blockers.map(({ object }) => object)).toEqual([
        'column public.u.list',
        'column public.u.p',
        'column public.u.s',
      ]);
      expect((await session.failure(blocked.sql)).code).toBe('0A000');
    });

    it('sets and drops the default and NOT NULL', async () => {
      const next = [stock({ min: 0, default: 7, nullable: false })];
      expect((await diff(next)).failingRows).toMatchObject([{ count: 1, examples: [null] }]);
      const filled = await session.migrate(next, { changes: { Stock: { using: 'coalesce(VALUE, 1)' } } });
      expect(filled.failingRows).toEqual([]);
      await session.run('INSERT INTO t DEFAULT VALUES');
      expect((await session.failure('INSERT INTO t VALUES (NULL)')).code).toBe('23502');
      expect(effects(await session.migrate([stock({ min: 0 })]))).toEqual(['1 widens', '1 neutral']);
      await session.run('INSERT INTO t DEFAULT VALUES');
      expect(await held()).toEqual(['0', '0', '1', '3', '7', '9', null]);
    });

    it('sees edits made by hand, and leaves alone what is not its own', async () => {
      await session.run(
        `ALTER DOMAIN stock ADD CONSTRAINT stock_not_13 CHECK (VALUE <> 13); CREATE DOMAIN theirs AS text CHECK (VALUE <> '')`,
      );
      expect(await diff([stock({ min: 0 })])).toMatchObject({ steps: [], notes: [] });
      await session.run(
        `ALTER DOMAIN stock DROP CONSTRAINT stock_min; ALTER DOMAIN stock ADD CONSTRAINT stock_min CHECK (VALUE > -9); ALTER DOMAIN stock SET DEFAULT random()`,
      );
      await session.migrate([stock({ min: 0 })]);
      await session.failure('INSERT INTO t VALUES (-1)');
      expect(await checks()).toEqual(['stock_limit', 'stock_min', 'stock_not_13', 'theirs_check']);
    });

    it('renames only what is declared, with its checks, and moves it to a schema and an owner', async () => {
      const next = [Integer.domain('OnHand', { min: 0 })];
      expect(await diff(next)).toMatchObject({
        steps: [{ description: 'Create on_hand.' }],
        notes: [expect.stringContaining('stock')],
      });
      const changes = { OnHand: { renamedFrom: 'Stock' } };
      const migration = await session.migrate(next, {
        changes,
        schema: 'shop',
        movedFrom: 'public',
        owner: 'pg_monitor',
      });
      expect(new Set(migration.steps.map(({ effect }) => effect))).toEqual(new Set(['neutral']));
      expect(await session.failure('INSERT INTO t VALUES (-1)')).toMatchObject({
        schema: 'shop',
        dataType: 'on_hand',
        constraint: 'on_hand_min',
      });
      expect(
        await session.column(`SELECT typowner::regrole::text FROM pg_type WHERE typname = 'on_hand'`),
      ).toEqual(['pg_monitor']);
      await session.create([stock({})], { schema: 'shop' });
      await expect(diff(next, { changes, schema: 'shop' })).rejects.toMatchObject({ code: 'unclear_change' });
    });

    it('drops with RESTRICT, and with CASCADE only by name, after listing the columns', async () => {
      await session.run('CREATE DOMAIN theirs AS stock; CREATE TABLE u (id integer, d theirs)');
      const restricted = await diff([], { drop: ['Stock'] });
      expect(restricted.steps.map(({ sql }) => sql)).toEqual([
        'DROP DOMAIN IF EXISTS "public"."stock" RESTRICT;',
      ]);
      expect(restricted.blockers.map(({ object }) => object)).toEqual([
        'column public.t.c',
        'column public.u.d',
        'type theirs',
      ]);
      expect((await session.failure(restricted.sql)).code).toBe('2BP01');
      const { lostColumns, sql } = await session.migrate([], { cascade: ['stock'] });
      expect(lostColumns.map(({ column }) => column)).toEqual(['c', 'd']);
      expect(sql).toContain('public.t.c, public.u.d');
      await expect(diff([stock({})], { drop: ['Stock'] })).rejects.toMatchObject({
        code: 'invalid_argument',
      });
    });
  });

  it('renames and drops the domains of an amount together', async () => {
    await session.create([Money.domain('Cost', { currencies: ['USD'] })]);
    const renamed = await session.migrate([Money.domain('Fee', { currencies: ['USD'] })], {
      changes: { Fee: { renamedFrom: 'Cost' } },
    });
    expect(renamed.notes).toEqual([]);
    expect((await session.migrate([], { drop: ['Fee'] })).steps).toHaveLength(2);
    expect(await checks()).toEqual([]);
  });

  it('masks failing rows as the column’s own domain does', async () => {
    const family = (minLength: number) => {
      const Reference = Text.domain('Reference', { minLength });
      return [Reference, Reference.domain('TaxId', { mask: { keepLast: 2 } })];
    };
    await session.create(family(1));
    await session.run(
      `CREATE DOMAIN theirs AS reference; CREATE TABLE t (a reference, b tax_id, c theirs); INSERT INTO t VALUES ('open', '123456', '654321')`,
    );
    expect((await diff(family(9))).failingRows.map(({ examples }) => examples)).toEqual([
      ['open'],
      ['****56'],
      ['********'],
    ]);
    const recast = await diff([Integer.domain('Reference'), Integer.domain('TaxId')]);
    expect(recast.failingRows).toMatchObject([{ column: 'a', count: undefined }]);
    expect(recast.blockers).toMatchObject([{ object: 'type theirs' }]);
    expect((await session.failure(recast.sql)).message).toBe('A value in t.a has no form in the new type.');
  });

  it('hides failing rows that hold a part which was masked', async () => {
    await session.create([Composite.domain('Payment', { parts: { card: CardNumber, note: Text } })]);
    await session.run(
      `CREATE TABLE t (c payment); INSERT INTO t VALUES ('{"card":"4111111111111111","note":"x"}')`,
    );
    expect((await diff([Composite.domain('Payment', { parts: { note: Text } })])).failingRows).toMatchObject([
      { examples: ['********'] },
    ]);
  });

  describe.each([false, true])('an enumeration (native: %s)', (isNative) => {
    const as = (domain: any, values?: Record<string, string>): [any, any] => [
      [domain],
      { native: isNative ? [domain] : [], changes: { JobStatus: { values } } },
    ];
    beforeEach(async () => {
      await session.migrate(...as(status('waiting', 'running', 'done')));
      await session.run(`CREATE TABLE t (c job_status DEFAULT 'waiting', k integer) PARTITION BY RANGE (k); CREATE TABLE part PARTITION OF t DEFAULT;
        INSERT INTO t VALUES ('waiting'), ('running'), ('done'), (NULL)`);
    });

    it('loses waiting to running', async () => {
      const unmapped = await diff(...as(status('running', 'done')));
      expect(unmapped.failingRows).toMatchObject([{ table: 't', count: 1, examples: ['waiting'] }]);
      await session.failure(unmapped.sql);
      expect(await held()).toEqual(['done', 'running', 'waiting', null]);

      expect(
        (await session.migrate(...as(status('running', 'done'), { waiting: 'running' }))).failingRows,
      ).toEqual([]);
      await session.run('INSERT INTO t DEFAULT VALUES');
      expect(await held()).toEqual(['done', 'running', 'running', 'running', null]);
      await session.failure(`INSERT INTO t VALUES ('waiting')`);
    });

    it('gains values before and after others, and has one renamed', async () => {
      const values = ['new', 'held', 'queued', 'running', 'paused', 'done'];
      const { sql } = await session.migrate(...as(status(...values), { waiting: 'queued' }));
      expect(await held()).toEqual(['done', 'queued', 'running', null]);
      expect(sql).not.toContain('ALTER TABLE %1$s ALTER COLUMN %2$s TYPE');
      if (isNative)
        expect(await session.column('SELECT unnest(enum_range(NULL::job_status))::text')).toEqual(values);
    });

    it('keeps its old rule and rows if one value is left unmapped', async () => {
      await session.failure((await diff(...as(status('queued', 'running'), { waiting: 'queued' }))).sql);
      expect(await held()).toEqual(['done', 'running', 'waiting', null]);
      if (!isNative) expect(await checks()).toContain('job_status_values');
    });
  });

  it('moves arrays of an enum across, and names the view that blocks it', async () => {
    const [before, after] = [status('waiting', 'running'), status('running')];
    await session.create([], { native: [before] });
    await session.run(
      `CREATE TABLE t (c job_status[] DEFAULT '{waiting}'); INSERT INTO t VALUES ('{waiting,running}'); CREATE VIEW v AS SELECT c::text FROM t`,
    );
    expect(await diff([], { native: [after] })).toMatchObject({
      failingRows: [{ count: 1 }],
      blockers: [{ object: expect.stringContaining('view v') }],
    });
    await session.run('DROP VIEW v');
    await session.migrate([], {
      native: [after],
      changes: { JobStatus: { values: { waiting: 'running' } } },
    });
    await session.run('INSERT INTO t DEFAULT VALUES');
    expect(await held()).toEqual(['{running,running}', '{running}']);
  });

  describe.each([false, true])('a composite (native: %s)', (isNative) => {
    const as = (parts: any, change: object = {}): [any, any] => {
      const domain = Composite.domain('Place', { parts });
      return [[domain], { native: isNative ? [domain] : [], changes: { Place: change } }];
    };
    const wires = () => session.column('SELECT jsonb_strip_nulls(to_jsonb(c)) FROM t WHERE num_nulls(c) = 0');
    beforeEach(async () => {
      await session.migrate(...as({ zip: Text, note: Text }));
      await session.run(
        `CREATE TABLE t (c place); INSERT INTO t VALUES (NULL), (${isNative ? `ROW('1', 'x')` : `'{"zip":"1","note":"x"}'`})`,
      );
    });

    it('gains a part', async () => {
      expect((await diff(...as({ zip: Text, note: Text, floor: Integer }))).failingRows).toMatchObject([
        { rule: 'place_floor_required', count: 1 },
      ]);
      await session.migrate(...as({ zip: Text, note: Text, floor: { domain: Integer, optional: true } }));
      const using = isNative ? 'ROW((VALUE).zip, (VALUE).note, 0)' : `VALUE || '{"floor":0}'`;
      await session.migrate(...as({ zip: Text, note: Text, floor: Integer }, { using }));
      expect(await wires()).toEqual([{ zip: '1', note: 'x', floor: 0 }]);
    });

    it('renames and discards parts only as declared', async () => {
      const undeclared = diff(...as({ postcode: Text }));
      if (isNative) await expect(undeclared).rejects.toMatchObject({ code: 'unclear_change' });
      else expect((await undeclared).failingRows).not.toEqual([]);
      const migration = await session.migrate(
        ...as({ postcode: Text }, { parts: { zip: 'postcode', note: null } }),
      );
      expect(migration.failingRows).toEqual([]);
      expect(await wires()).toEqual([{ postcode: '1' }]);
    });

    it('changes the type of a part only with using', async () => {
      const parts = { zip: Integer, note: Text };
      const refused = await diff(...as(parts));
      expect(refused.failingRows).toMatchObject([{ count: 1 }]);
      await session.failure(refused.sql);
      const using = isNative
        ? 'ROW((VALUE).zip::bigint, (VALUE).note)'
        : `jsonb_set(VALUE, '{zip}', (VALUE ->> 'zip')::jsonb)`;
      await session.migrate(...as(parts, { using }));
      expect(await wires()).toEqual([{ zip: 1, note: 'x' }]);
      expect(await session.column('SELECT num_nulls(c) FROM t ORDER BY 1')).toEqual([0, 1]);
    });
  });

  describe('a new base type', () => {
    it('never rounds unasked, converts once, and takes children, defaults and indexes along', async () => {
      const family = (base: any) => [base.domain('Size', { min: 0 }).domain('Shoe', { step: 1 })];
      await session.create(family(Decimal));
      await session.run(
        'CREATE TABLE t (c size DEFAULT 2 UNIQUE, d shoe); INSERT INTO t VALUES (1.5, 40), (3.00, NULL)',
      );
      const refused = await diff(family(Integer));
      expect(refused).toMatchObject({
        failingRows: [{ column: 'c', count: 1, examples: ['1.5'] }],
        blockers: [],
      });
      await session.failure(refused.sql);
      expect(await held()).toEqual(['1.5', '3.00']);

      await session.migrate(family(Integer), { changes: { Size: { using: 'VALUE * 10' } } });
      await session.run('INSERT INTO t DEFAULT VALUES');
      expect([await held(), await held('d')]).toEqual([
        ['15', '20', '30'],
        ['400', null, null],
      ]);
      expect((await session.failure('INSERT INTO t VALUES (15)')).code).toBe('23505');
    });

    it('adopts a domain that was written by hand, and keeps the checks that others put on it', async () => {
      await session.run(
        `CREATE DOMAIN code AS varchar(5) CONSTRAINT not_x CHECK (VALUE <> 'X'); CREATE TABLE t (c code); INSERT INTO t VALUES ('AB')`,
      );
      await session.migrate([Text.domain('Code', { maxLength: 5 })]);
      expect(await held()).toEqual(['AB']);
      expect((await session.failure(`INSERT INTO t VALUES ('X')`)).constraint).toBe('not_x');
    });

    it('reads a day in UTC, whatever the zone of the session', async () => {
      await session.create([CalendarDate.domain('Due')]);
      await session.run(
        `SET TIME ZONE 'Asia/Tokyo'; CREATE TABLE t (c due); INSERT INTO t VALUES ('2026-03-01')`,
      );
      await session.migrate([Timestamp.domain('Due')]);
      expect(await held()).toEqual(['2026-03-01 09:00:00+09']);
    });
  });

  it.each([
    [{ Job: {} }],
    [{ JobStatus: { value: {} } }],
    [{ JobStatus: { values: { running: 'done' } } }],
    [{ JobStatus: { values: { waiting: 'gone' } } }],
    [{ JobStatus: { parts: {} } }],
    [{ JobStatus: { using: '' } }],
  ])('refuses the changes %j', async (changes) => {
    await expect(diff([status('running', 'done')], { changes })).rejects.toMatchObject({
      code: 'invalid_argument',
    });
  });
});
