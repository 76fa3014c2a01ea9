// What an existing PostgreSQL database may have: other output styles, days in an interval, and infinity.
import { CalendarDate, Duration, Text, Timestamp } from 'domain-values';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { storageOf } from '../../src/storage/index.js';
import { adapter as drizzle } from '../orm/drizzle/adapter.js';
import { adapter as mikroOrm } from '../orm/mikro-orm/adapter.js';
import { adapter as typeOrm } from '../orm/typeorm/adapter.js';
import { pglite, postgresServer, type TestDatabase } from '../support/databases.js';
import { outcome, refusal } from '../support/refusal.js';
import type { Session, Tables } from './adapter.js';
import { Elapsed } from './domains.js';

const kind = postgresServer.available ? postgresServer : pglite;
const endless = { nullable: true, infinityAsNull: true };

const TABLES: Tables = {
  times: {
    at: { domain: Timestamp },
    local: { domain: Timestamp, zone: 'America/New_York' },
    day: { domain: CalendarDate },
  },
  spans: { span: { domain: Duration } },
  stays: { elapsed: { domain: Elapsed } },
  offers: {
    name: { domain: Text },
    at: { domain: Timestamp, ...endless },
    day: { domain: CalendarDate, ...endless },
  },
  finite: { at: { domain: Timestamp, nullable: true }, day: { domain: CalendarDate, nullable: true } },
};

const SPANS = ['PT0S', 'P1D', 'PT24H', 'P1Y2M', 'P3DT4H5M6.5S', 'P1Y2M3DT4H5M6.000007S', 'PT0.5S', 'P1MT1S'];
const SIGNED_SPANS = [...SPANS, ...SPANS.slice(1).map((text) => `-${text}`)];
const STAYS = [
  ['1 day 02:00:00', 'PT26H'],
  ['-1 days -02:00:00.25', '-PT26H0.25S'],
  ['1 day -00:00:00.5', 'PT23H59M59.5S'],
  ['-1 days +24:00:00', 'PT0S'],
  ['26:00:00', 'PT26H'],
];
const at = Timestamp.parse('2026-03-01T09:30:00.000001Z');
const day = CalendarDate.parse('2026-03-01');

describe.each([typeOrm, mikroOrm, drizzle])('$name on an existing PostgreSQL database', (adapter) => {
  let database: TestDatabase;
  let session: Session;
  const texts = async (table: string, property: string) =>
    (await session.find(table)).map((row) => String(row[property]));

  beforeAll(async () => {
    database = await kind.start();
    // With one connection, SET applies to every later query.
    session = await adapter.open({ ...database, poolSize: 1 }, TABLES);
    await session.insert('times', { id: 1, at, local: at, day });
    for (const [id, text] of SIGNED_SPANS.entries())
      await session.insert('spans', { id, span: Duration.parse(text) });
    await session.query(`INSERT INTO stays VALUES ${STAYS.map(([text], id) => `(${id}, '${text}')`).join()}`);
  });
  afterAll(() => session.close().then(() => database.stop()));

  it.each([
    ['SQL, DMY', 'sql_standard'],
    ['German', 'iso_8601'],
    ['Postgres, MDY', 'postgres_verbose'],
    ['ISO, MDY', 'postgres'],
  ])('loads and finds under DateStyle %s and IntervalStyle %s', async (dateStyle, intervalStyle) => {
    await session.query(`SET DateStyle = '${dateStyle}'`);
    await session.query(`SET IntervalStyle = ${intervalStyle}`);
    expect(await session.query('SHOW IntervalStyle')).toEqual([{ IntervalStyle: intervalStyle }]);
    await session.update('times', 1, { at, local: at, day });
    expect(await session.find('times', { where: ['day', ['=', day]] })).toEqual([
      { id: 1, at, local: at, day },
    ]);
    expect(await texts('spans', 'span')).toEqual(SIGNED_SPANS);
    expect(await session.find('spans', { where: ['span', ['=', Duration.parse('P1D')]] })).toHaveLength(1);
    expect(await texts('stays', 'elapsed')).toEqual(STAYS.map(([, loaded]) => loaded));
  });

  it('finds a fixed duration that is stored with days', async () => {
    const found = await session.find('stays', { where: ['elapsed', ['=', Elapsed.parse('PT26H')]] });
    expect(found.map(({ id }) => id)).toEqual([0, 4]);
    expect(await session.find('stays', { where: ['elapsed', ['=', Duration.parse('P1DT2H')]] })).toEqual([]);
  });

  it('loads infinity as null, and keeps it when the row is saved', async () => {
    await session.query(`INSERT INTO offers (id, name, at, day) VALUES (1, 'a', 'infinity', '-infinity')`);
    await session.insert('offers', { id: 2, name: Text.of('b'), at, day });
    expect(await session.find('offers')).toMatchObject([
      { at: null, day: null },
      { at, day },
    ]);
    await session.resave?.('offers', 1, {});
    await session.resave?.('offers', 1, { name: Text.of('c') });
    expect(
      await session.query('SELECT CAST(at AS TEXT), CAST(day AS TEXT) FROM offers WHERE id = 1'),
    ).toEqual([{ at: 'infinity', day: '-infinity' }]);
    expect(await session.find('offers', { where: ['at', ['>', at]] })).toMatchObject([{ id: 1 }]);
  });

  it.each(['at', 'day'])('names the option when %s holds infinity', async (column) => {
    await session.query('DELETE FROM finite');
    await session.query(`INSERT INTO finite (id, ${column}) VALUES (1, 'infinity')`);
    await expect(session.find('finite')).rejects.toThrow('infinityAsNull: true');
  });

  it('refuses infinityAsNull on a required property', async () => {
    const tables = { required: { at: { domain: Timestamp, infinityAsNull: true } } };
    await expect(adapter.open(database, tables)).rejects.toThrow(/infinityAsNull needs/);
  });
});

describe('what still does not load', () => {
  it.each([
    [Elapsed, '1 mon 2 days'],
    [Elapsed, '0-1'],
    [Duration, '1 day -02:00:00'],
    [Duration, '+0-0 +1 -2:00:00'],
    [Duration, '@ 1 day -2 hours ago'],
    [Duration, 'P1DT-2H'],
    [Duration, ''],
  ])('the interval %$', (domain, text) => {
    expect(outcome(() => storageOf(domain, 'postgres').fromColumns(text))).toMatch(/^!/);
  });

  it.each(['01/03/2026', '01.03.2026', '03-01-2026'])(
    'the date %s, which was not fetched as ISO text',
    (text) => {
      expect(refusal(() => storageOf(CalendarDate, 'postgres').fromColumns(text)).message).toContain(
        'DateStyle',
      );
    },
  );

  it.each([
    [Text, {}],
    [Timestamp, { each: true }],
  ])('infinityAsNull on other columns, case %$', (domain, options) => {
    expect(outcome(() => storageOf(domain, 'postgres', { ...options, infinityAsNull: true }))).toBe(
      '!invalid_declaration',
    );
  });
});
