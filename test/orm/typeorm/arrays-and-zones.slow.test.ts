// Lists in PostgreSQL arrays, and timestamps in columns that hold a local time.
import { CardNumber, Decimal, type Domain, Integer, Money, Text, Timestamp } from 'domain-values';
import { findInvalidRows } from 'domain-values/typeorm';
import {
  ArrayContainedBy,
  ArrayContains,
  ArrayOverlap,
  In,
  LessThan,
  LessThanOrEqual,
  MoreThan,
  MoreThanOrEqual,
  Not,
  type Repository,
} from 'typeorm';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { rejection } from '../../storage/conformance.js';
import { Handle } from '../../storage/domains.js';
import { mysqlServer, pglite, postgresServer, sqlite } from '../../support/databases.js';
import { domainColumn, entityOf, plain, type Reopened, Sessions } from './existing-table.js';

const postgres = postgresServer.available ? postgresServer : pglite;
const zone = 'America/New_York';

const idsOf = async (rows: Repository<any>, where: object): Promise<number[]> =>
  (await rows.find({ where, order: { id: 'ASC' } })).map(({ id }) => id);

async function invalidRowsOf(rows: Repository<any>): Promise<string[]> {
  const found = [];
  for await (const { key, issues } of findInvalidRows(rows))
    found.push(`${String(key.id)} ${issues[0]?.code}`);
  return found;
}

describe('an array column', () => {
  const list = { each: true, array: true, nullable: true };
  let sessions: Sessions;
  let opened: Reopened;

  beforeAll(async () => {
    sessions = new Sessions(await postgres.start());
    opened = await sessions.withDomains(
      entityOf('lists', {
        value: domainColumn(Integer, { ...list, type: 'integer', maxItems: 3 }),
        cards: domainColumn(CardNumber, list),
        handles: domainColumn(Handle, list),
        prices: domainColumn(Decimal, { ...list, precision: 5, scale: 2, sqlDefault: "'{1.50}'" }),
        times: domainColumn(Timestamp, { ...list, zone }),
      }),
    );
    await opened.dataSource.synchronize();
    await opened.rows.insert([[1, 2], [2, 3], [], null].map((value, index) => ({ id: index + 1, value })));
  });
  afterAll(async () => {
    await sessions.close();
    await sessions.database.stop();
  });

  it.each([
    ['contains 2', ArrayContains([2]), [1, 2]],
    ['contains 2 and a number too large for it', ArrayContains([2, 2 ** 40]), []],
    ['overlaps 3 and a number too large for it', ArrayOverlap([3, 2 ** 40]), [2]],
    ['is contained by 1, 2 and 9', ArrayContainedBy([1, 2, 9]), [1, 3]],
    ['does not contain 1', Not(ArrayContains([1])), [2, 3]],
    [
      'is one of two lists',
      In([
        [2, 1],
        [2, 3],
      ]),
      [2],
    ],
  ])('finds a list that %s', async (_title, value, ids) => {
    expect(await idsOf(opened.rows, { value })).toEqual(ids);
  });

  it('saves a change in place, and loads what the database filled in', async () => {
    const row = await opened.rows.save({ id: 5, times: ['2026-07-01T12:00:00.000001Z'] });
    expect(String(row.prices)).toBe('1.5');
    const loaded = await opened.rows.findOneByOrFail({ id: 5 });
    loaded.times.push(Timestamp.parse('2026-01-01T12:00Z'));
    await opened.rows.save(loaded);
    expect((await opened.rows.findOneByOrFail({ id: 5 })).times).toEqual(loaded.times);
    expect(await opened.dataSource.query('SELECT times::text FROM lists WHERE id = 5')).toEqual([
      { times: '{"2026-07-01 08:00:00.000001","2026-01-01 07:00:00"}' },
    ]);
    expect(await opened.changes()).toEqual([]);
  });

  it('refuses an item that would be rounded, and a test that SQL would get wrong', async () => {
    expect((await rejection(opened.rows.insert({ id: 6, prices: ['1.005'] }))).code).toBe('not_storable');
    expect((await rejection(idsOf(opened.rows, { handles: ArrayContains(['kim']) }))).code).toBe(
      'operation_not_allowed',
    );
  });

  it('keeps masked items out of logs and errors', async () => {
    const cards = ['4111111111111111'];
    await opened.rows.insert({ id: 7, cards });
    expect(await idsOf(opened.rows, { cards: ArrayContains(cards) })).toEqual([7]);
    const error: any = await opened.rows.insert({ id: 7, cards }).catch((thrown: unknown) => thrown);
    expect(error.code).toBe('23505');
    expect(JSON.stringify([opened.log, error, error.message])).not.toContain(cards[0]);
  });

  it('lists the arrays that would not load', async () => {
    await opened.dataSource.query(
      "INSERT INTO lists (id, value) VALUES (11, '{1,NULL}'), (12, '{{1},{2}}'), (13, '[0:0]={1}'), (14, '{1,2,3,4}')",
    );
    expect(await invalidRowsOf(opened.rows)).toEqual([
      '11 required',
      '12 invalid_format',
      '13 invalid_format',
      '14 max_items',
    ]);
    await opened.rows.delete({ id: MoreThan(10) });
  });
});

it.each<[string, Domain, object]>([
  ['only PostgreSQL has arrays', Text, { each: true, array: true }],
  ['array needs each', Text, { array: true }],
  ['no room for a currency', Money, { each: true, array: true }],
  ['splits its items at each comma', Text, { each: true, type: 'simple-array' }],
  ['zone is for a Timestamp', Text, { zone }],
  ['must be an IANA name', Timestamp, { zone: 'EST' }],
  ['needs no zone', Timestamp, { zone, type: 'timestamptz' }],
  ['enum is for an Enum', Text, { enum: ['a'] }],
])('refuses a declaration with "%s"', async (words, domain, options) => {
  const start = async (): Promise<unknown> =>
    new Sessions(await sqlite.start()).withDomains(
      entityOf('refused', { held: domainColumn(domain, options) }),
    );
  expect((await rejection(start())).message).toContain(words);
});

for (const kind of [postgres, sqlite, mysqlServer]) {
  describe.skipIf(!kind.available)(`a column of New York times on ${kind.name}`, () => {
    // The clocks went back from 02:00 to 01:00 at 06:00Z on this day.
    const on = (time: string): Timestamp => Timestamp.parse(`2025-11-02T${time}Z`);
    let sessions: Sessions;
    let opened: Reopened;

    beforeAll(async () => {
      sessions = new Sessions(await kind.start());
      const stock = await sessions.stock([
        entityOf('times', { at: plain({ type: Date, ...(kind.dialect === 'mysql' && { precision: 6 }) }) }),
      ]);
      await stock.query(`INSERT INTO times VALUES (1, '2025-11-02 00:30:00'), (2, '2025-11-02 01:30:00.000'),
        (3, '2025-11-02 01:59:59.999999'), (4, '2025-11-02 02:00:00')`);
      opened = await sessions.withDomains(entityOf('times', { at: domainColumn(Timestamp, { zone }) }));
    });
    afterAll(async () => {
      await sessions.close();
      await sessions.database.stop();
    });

    it('stays as it is, and loads a repeated time as its first instant', async () => {
      expect(await opened.changes()).toEqual([]);
      const loaded = await opened.rows.find({ order: { at: 'DESC' } });
      expect(loaded.map(({ at }) => at)).toEqual(['07:00', '05:59:59.999999', '05:30', '04:30'].map(on));
    });

    it.each(['04:30', '05:30', '06:00', '06:30', '06:59:59.999999', '07:00'])(
      'compares with %sZ as the values do',
      async (time) => {
        const all = await opened.rows.find({ order: { id: 'ASC' } });
        const operators = [
          [LessThan, [-1]],
          [LessThanOrEqual, [-1, 0]],
          [MoreThan, [1]],
          [MoreThanOrEqual, [0, 1]],
          [(at: Timestamp) => at, [0]],
        ] as [(at: Timestamp) => unknown, number[]][];
        for (const [operator, signs] of operators) {
          const expected = all.filter(({ at }) => signs.includes(at.compare(on(time)))).map(({ id }) => id);
          expect(await idsOf(opened.rows, { at: operator(on(time)) })).toEqual(expected);
        }
      },
    );

    it('writes the local time, and refuses an instant that would load as another', async () => {
      await opened.rows.insert({ id: 5, at: '2025-07-01T12:00:00.25Z' });
      const [{ at }] = await opened.dataSource.query(
        'SELECT CAST(at AS CHAR(30)) AS at FROM times WHERE id = 5',
      );
      expect(at).toMatch(/^2025-07-01 08:00:00\.25/);
      expect((await rejection(opened.rows.insert({ id: 6, at: on('06:30') }))).code).toBe('not_storable');
    });

    it('lists a time that the zone skipped', async () => {
      await opened.dataSource.query("INSERT INTO times VALUES (9, '2025-03-09 02:30:00')");
      expect(await invalidRowsOf(opened.rows)).toEqual(['9 invalid_format']);
      await opened.rows.delete({ id: 9 });
    });
  });
}
