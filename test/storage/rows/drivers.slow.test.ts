// rowsOf on real drivers, in a zone that is not UTC.
import { Decimal, type DomainError, Duration, Money, Text, TimeOfDay, Timestamp } from 'domain-values';
import type { RowMapper } from 'domain-values/sql';
import pg from 'pg';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { mysqlServer, pglite, postgresServer, sqlite, type TestDatabase } from '../../support/databases.js';
import { refusal } from '../../support/refusal.js';
import { Stay } from '../domains.js';
import { STORED_FORMS } from '../stored-forms.js';
import {
  type Client,
  connectMysql,
  connectPg,
  connectPostgresJs,
  createTableSql,
  DRIVERS,
  mapperOf,
  quote,
  revealed,
} from './drivers.js';

process.env.TZ = 'America/St_Johns';

/** The stored forms that each driver changes unless they are fetched with `select`. */
const NEEDS_SELECT: Record<string, string[]> = {
  pg: ['timestamp', 'deadline', 'date', 'duration', 'elapsed'],
  'postgres.js': ['timestamp', 'deadline', 'date'],
  mysql2: ['timestamp', 'deadline', 'date'],
};

const codeOf = (error: unknown) => (error as DomainError).code;

it('runs in a zone that is not UTC', () => {
  expect(new Date('2026-01-01').getTimezoneOffset()).toBe(210);
});

for (const kind of [postgresServer.available ? postgresServer : pglite, mysqlServer, sqlite]) {
  describe.skipIf(!kind.available)(kind.name, () => {
    const { dialect } = kind;
    let database: TestDatabase;
    let client: Client;
    let count = 0;
    beforeAll(async () => {
      database = await kind.start();
    });
    afterAll(() => database.stop());

    const create = async (mapper: RowMapper<any>): Promise<string> => {
      const table = `table_${++count}`;
      await client.query(createTableSql(dialect, table, mapper).replace('CREATE', 'CREATE TEMPORARY'));
      return table;
    };
    const load = async (mapper: RowMapper<any>, table: string, items = mapper.select) =>
      (await client.select(table, items)).map((row) => revealed(mapper.fromRow(row).held));

    describe.each(DRIVERS.filter((driver) => driver.dialect === dialect))('$name', (driver) => {
      beforeAll(async () => {
        client = await driver.connect(database.url);
      });
      afterAll(() => client.close());

      it.each(Object.entries(STORED_FORMS))(
        'has the stored form of %s',
        async (name, { field, wire, types, row }) => {
          const mapper = mapperOf({ held: { ...field, nullable: true } }, { dialect });
          expect(mapper.columns.map((column) => column.name)).toEqual(Object.keys(row[dialect]));
          expect(mapper.columns.map(({ type }) => type).join(', ')).toBe(types[dialect]);
          const table = await create(mapper);
          await client.query(`INSERT INTO ${table} VALUES (${Object.values(row[dialect]).join()})`);
          await client.insert(table, mapper.toRow({ held: wire }));
          await client.insert(table, mapper.toRow({ held: null }));
          expect(await load(mapper, table)).toEqual([wire, wire, undefined]);

          const distinct = await client.select(table, [
            `COUNT(DISTINCT ${quote(dialect, mapper.columns[0]!.name)}) AS n`,
          ]);
          expect(Number(distinct[0].n)).toBe(1);

          const plain = load(mapper, table, ['*']);
          if (NEEDS_SELECT[driver.name.replace('Kysely on ', '').split(' ')[0]!]?.includes(name))
            await expect(plain).rejects.toThrow(
              /^Held.held \(column held\) came from the driver as .*select/,
            );
          else expect(await plain).toEqual([wire, wire, undefined]);
        },
      );

      it.each([
        [{ domain: Timestamp, zone: 'America/New_York' }, '2025-07-01T12:00:00.000001Z'],
        [
          { domain: Timestamp, type: dialect === 'postgres' ? 'timestamp' : 'datetime' },
          '2025-07-01T12:00:00.000001Z',
        ],
        [{ domain: TimeOfDay }, '09:30:00.000123'],
        [{ domain: Text, name: 'a "b" `c`; --' }, "it's"],
        [{ domain: Decimal, name: 'é'.repeat(31) }, '1.5'],
      ])('round-trips case %#', async (field, wire) => {
        const mapper = mapperOf({ held: field }, { dialect });
        const table = await create(mapper);
        await client.insert(table, mapper.toRow({ held: wire }));
        expect(await load(mapper, table)).toEqual([wire]);
      });

      it.runIf(dialect === 'postgres').each([
        [Text, ['a "b"', 'NULL', 'c,d']],
        [Decimal, ['1.00000000000000000001']],
        [Timestamp, ['2025-07-01T12:00:00.000001Z']],
        [Duration, ['P1D']],
      ])('round-trips array %#, and never loads it changed', async (domain, wire) => {
        const mapper = mapperOf({ held: { domain, each: true, array: true } }, { dialect });
        const table = await create(mapper);
        await client.insert(table, mapper.toRow({ held: wire }));
        expect(await load(mapper, table)).toEqual([wire]);
        expect([[wire], 'invalid_argument']).toContainEqual(await load(mapper, table, ['*']).catch(codeOf));
      });

      it('orders by the column, and not by its text', async () => {
        const mapper = mapperOf({ held: { domain: Decimal } }, { dialect });
        const table = await create(mapper);
        for (const held of ['10', '9']) await client.insert(table, mapper.toRow({ held }));
        const rows = await client.query(`SELECT ${mapper.select.join()} FROM ${table} ORDER BY held`);
        expect(rows.map((row) => String(mapper.fromRow(row).held))).toEqual(['9', '10']);
      });

      it('keeps the columns of a join apart', async () => {
        const mappers = ['a', 'b'].map((table) => mapperOf({ held: { domain: Money } }, { dialect, table }));
        const tables = [await create(mappers[0]!), await create(mappers[1]!)];
        await client.insert(tables[0]!, mappers[0]!.toRow({ held: '9.20 EUR' }));
        await client.insert(tables[1]!, mappers[1]!.toRow({ held: '1.00 USD' }));
        const items = mappers.flatMap(({ select }) => select);
        const [row] = await client.query(
          `SELECT ${items.join()} FROM ${tables[0]!} a CROSS JOIN ${tables[1]!} b`,
        );
        expect(mappers.map((mapper) => String(mapper.fromRow(row).held))).toEqual(['9.20 EUR', '1.00 USD']);
      });

      it('fails on a column that the table lacks', async () => {
        const table = await create(mapperOf({ other: { domain: Text } }, { dialect }));
        await expect(load(mapperOf({ held: { domain: Text } }, { dialect }), table)).rejects.toThrow(/held/);
      });

      it('never rounds 64 bits of minor units', async () => {
        const mapper = mapperOf({ held: { domain: Money, store: 'minor' } }, { dialect });
        const table = await create(mapper);
        await client.query(`INSERT INTO ${table} VALUES (10000000000000001, 'USD')`);
        const exact = [{ amount: '100000000000000.01', currency: 'USD' }];
        const attempt = (items: readonly string[]) => load(mapper, table, items).catch(codeOf);
        const isFloat = driver.name === 'sql.js';
        expect(await attempt(mapper.select)).toEqual(isFloat ? 'invalid_argument' : exact);
        expect(await attempt(['*'])).toEqual(isFloat || dialect === 'mysql' ? 'invalid_argument' : exact);
      });
    });

    if (dialect === 'sqlite') return;

    describe('a driver that is set to parse decimals as floats, and not dates', () => {
      beforeEach(() => {
        const { builtins } = pg.types;
        const types = new pg.TypeOverrides();
        types.setTypeParser(builtins.NUMERIC, parseFloat);
        types.setTypeParser(builtins.TIMESTAMPTZ, String);
        client =
          dialect === 'mysql'
            ? connectMysql(database.url, 'query', { decimalNumbers: true, dateStrings: true })
            : connectPg(database.url, { types });
      });
      afterEach(() => client.close());

      it('needs select for a decimal', async () => {
        const mapper = mapperOf({ held: { domain: Decimal } }, { dialect });
        const table = await create(mapper);
        await client.insert(table, mapper.toRow({ held: '1.00000000000000000001' }));
        const [row] = await client.select(table, ['*']);
        expect(row.held).toBe(1);
        expect(refusal(() => mapper.fromRow(row)).message).toContain('a float');
        expect(await load(mapper, table)).toEqual(['1.00000000000000000001']);
      });

      it('needs none for a timestamp', async () => {
        const mapper = mapperOf({ held: { domain: Timestamp } }, { dialect });
        const table = await create(mapper);
        await client.insert(table, mapper.toRow({ held: '2025-07-01T12:00:00.000001Z' }));
        expect(await load(mapper, table, ['*'])).toEqual(['2025-07-01T12:00:00.000001Z']);
      });
    });

    if (dialect === 'mysql') return;

    describe('postgres.js 3 with no options', () => {
      beforeEach(() => {
        client = connectPostgresJs(database.url, 3);
      });
      afterEach(() => client.close());

      it.each([
        [{ domain: Timestamp }, '2025-07-01T12:00:00.123Z'],
        [{ domain: Timestamp, zone: 'Asia/Tokyo' }, '2025-07-01T12:00:00.123Z'],
        [{ domain: Stay }, { start: '2026-03-01', end: '2026-03-05' }],
        [{ domain: Text, each: true }, ['a']],
      ])('stores case %# unchanged, in a new and in a prepared statement', async (field, wire) => {
        const mapper = mapperOf({ held: field }, { dialect });
        const table = await create(mapper);
        await client.insert(table, mapper.toRow({ held: wire }));
        await client.insert(table, mapper.toRow({ held: wire }));
        expect(await load(mapper, table)).toEqual([wire, wire]);
      });

      it('drops the microseconds of plain text, and fails on those of toRow', async () => {
        const held = '2025-07-01T12:00:00.123456Z';
        const mapper = mapperOf({ held: { domain: Timestamp } }, { dialect });
        const table = await create(mapper);
        await expect(client.insert(table, mapper.toRow({ held }))).rejects.toThrow('Invalid time value');
        await client.insert(table, { held });
        expect(await load(mapper, table)).toEqual(['2025-07-01T12:00:00.123Z']);
      });
    });
  });
}
