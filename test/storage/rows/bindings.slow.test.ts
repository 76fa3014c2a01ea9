// A table that one binding creates and writes loads through every other.
import { describe, expect, it } from 'vitest';
import { read } from '../../../src/domain/read.js';
import { adapter as drizzle } from '../../orm/drizzle/adapter.js';
import { adapter as mikroOrm } from '../../orm/mikro-orm/adapter.js';
import { adapter as typeorm } from '../../orm/typeorm/adapter.js';
import { mysqlServer, postgresServer, sqlite, type TestDatabase } from '../../support/databases.js';
import type { Field, Session } from '../adapter.js';
import { Handle, Price } from '../domains.js';
import { STORED_FORMS } from '../stored-forms.js';
import { createTableSql, DRIVERS, mapperOf, quote, revealed } from './drivers.js';

process.env.TZ = 'America/St_Johns';

const CASES: Record<string, { field: Field; wire: unknown }> = {
  ...STORED_FORMS,
  handle: { field: { domain: Handle, unique: true }, wire: 'Kim' },
  net: { field: { domain: Price, currencyColumn: 'shared' }, wire: { amount: '9.20', currency: 'EUR' } },
  tax: { field: { domain: Price, currencyColumn: 'shared' }, wire: { amount: '0.80', currency: 'EUR' } },
  missing: { field: { domain: Price, nullable: true }, wire: undefined },
};

const mapCases = <T>(convert: (each: (typeof CASES)[string], name: string) => T): Record<string, T> =>
  Object.fromEntries(Object.entries(CASES).map(([name, each]) => [name, convert(each, name)]));

const FIELDS = mapCases(({ field }) => field);
const VALUES = mapCases(({ field: { domain, each }, wire }) => {
  if (wire === undefined) return null;
  return each
    ? (wire as unknown[]).map((item) => read(domain, item, 'stored'))
    : read(domain, wire, 'stored');
});

type Binding = Pick<Session, 'insert' | 'find' | 'query' | 'close'>;

async function openRows({ dialect, url }: TestDatabase): Promise<Binding> {
  const mapper = mapperOf(FIELDS, { dialect });
  const client = await DRIVERS.find((driver) => driver.dialect === dialect)!.connect(url);
  await client.query(createTableSql(dialect, 'wide', mapper, 'id integer'));
  return {
    query: (text) => client.query(text),
    async insert(table, row) {
      await client.insert(table, { id: 1, ...mapper.toRow(row) });
    },
    find: async (table) => (await client.select(table, mapper.select)).map(mapper.fromRow),
    async close() {
      await client.close();
    },
  };
}

const BINDINGS = [
  ...[typeorm, mikroOrm, drizzle].map((adapter) => ({
    name: adapter.name,
    open: (database: TestDatabase): Promise<Binding> => adapter.open(database, { wide: FIELDS }),
  })),
  { name: 'rowsOf', open: openRows },
];

// PGlite is left out, because its one session can't serve four pools.
for (const kind of [postgresServer, mysqlServer, sqlite]) {
  describe.skipIf(!kind.available)(kind.name, () => {
    it('loads the table of each binding through every other', async ({ onTestFinished }) => {
      const database = await kind.start();
      const sessions: Binding[] = [];
      onTestFinished(async () => {
        for (const session of sessions) await session.close();
        await database.stop();
      });
      const isServer = kind.dialect !== 'sqlite';
      for (const [index, { open }] of BINDINGS.entries()) {
        const session = await open(database);
        sessions.push(session);
        await session.insert('wide', { id: 1, ...VALUES });
        await session.query(`ALTER TABLE wide RENAME TO wide_${index}`);
        // MikroORM and Drizzle give this constraint the same name, which PostgreSQL allows only once.
        if (kind.dialect === 'postgres')
          await session.query(
            `ALTER TABLE wide_${index} DROP CONSTRAINT IF EXISTS "wide_handleFolded_unique"`,
          );
      }

      /** Each binding has its own SQLite in memory, so the table is copied as SQL. */
      const dumpOf = async (writer: Binding, table: string): Promise<string[]> => {
        const [created] = await writer.query(`SELECT sql FROM sqlite_master WHERE name = '${table}'`);
        const columns = await writer.query(`SELECT name FROM pragma_table_info('${table}')`);
        const literals = columns.map(({ name }) => `QUOTE(${quote('sqlite', String(name))})`);
        const [row] = await writer.query(`SELECT ${literals.join(" || ',' || ")} AS list FROM ${table}`);
        return [
          String(created!.sql).replace(table, 'wide'),
          `INSERT INTO wide VALUES (${String(row!.list)})`,
        ];
      };
      for (const [index, writer] of sessions.entries()) {
        const table = `wide_${index}`;
        const setUp = isServer ? [`ALTER TABLE ${table} RENAME TO wide`] : await dumpOf(writer, table);
        for (const [at, reader] of sessions.entries()) {
          for (const statement of setUp) await reader.query(statement);
          const loaded = (await reader.find('wide')).map((row) => mapCases((_, name) => revealed(row[name])));
          expect(loaded, `${BINDINGS[index]!.name} to ${BINDINGS[at]!.name}`).toEqual([
            mapCases(({ wire }) => wire),
          ]);
          await reader.query(isServer ? `ALTER TABLE wide RENAME TO ${table}` : 'DROP TABLE wide');
        }
      }
    });
  });
}
