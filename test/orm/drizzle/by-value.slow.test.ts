// Statements in which SQL would take stored forms for values.
import { inspect } from 'node:util';
import {
  CardNumber,
  Currency,
  Decimal,
  Duration,
  Enum,
  Integer,
  Money,
  Quantity,
  Text,
  Timestamp,
} from 'domain-values';
import { withDomains } from 'domain-values/drizzle';
import { asc, count, desc, eq, gt, inArray, type SQL, sql } from 'drizzle-orm';
import { drizzle as onPostgresJs } from 'drizzle-orm/postgres-js';
import postgres from 'postgres';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { rejection } from '../../storage/conformance.js';
import { Dollars, Handle, Price, Ratio, Status } from '../../storage/domains.js';
import { mysqlServer, pglite, postgresServer, sqlite, type TestDatabase } from '../../support/databases.js';
import { CORES, open, type Opened } from './open.js';

class Euros extends Money.domain('Euros', { currencies: ['EUR'] }) {}
class Stage extends Enum.domain('Stage', { values: { Pending: { code: 'D' }, Delivered: { code: 'P' } } }) {}

const CARD = CardNumber.of('4111111111111111');
const messageOf = async (call: () => unknown): Promise<string> => {
  const { code, message } = await rejection(Promise.resolve().then(call));
  expect(code).toBe('operation_not_allowed');
  return message;
};

for (const kind of [sqlite, postgresServer.available ? postgresServer : pglite, mysqlServer]) {
  describe.skipIf(!kind.available)(`Drizzle by value on ${kind.name}`, () => {
    const { dialect } = kind;
    const { table, domain, integer, withReplicas } = CORES[dialect];
    const items = table('items', {
      id: integer().primaryKey(),
      total: domain(Price),
      amount: domain(Decimal),
      status: domain(Status),
      handle: domain(Handle),
      note: domain(Text, { length: 20 }),
      time: domain(Quantity),
      span: domain(Duration),
      card: domain(CardNumber),
    });
    const forms = table('forms', {
      cents: domain(Dollars, { store: 'minor', singleColumn: true }),
      dollars: domain(Dollars, { singleColumn: true }),
      euros: domain(Euros, { singleColumn: true }),
      ratio: domain(Ratio),
      whole: domain(Integer),
      stage: domain(Stage),
      at: domain(Timestamp),
      local: domain(Timestamp, { zone: 'America/New_York' }),
    });
    const minor = table('minor', { total: domain(Price, { store: 'minor' }) });
    const major = table('major', { total: domain(Price) });
    const copy = table('copy', { total: domain(Money) });
    const bills = table('bills', {
      currency: domain(Currency),
      net: domain(Money, { currencyColumn: 'currency' }),
    });
    const fees = table('fees', {
      currency: domain(Currency),
      fee: domain(Money, { currencyColumn: 'currency' }),
    });
    const schema = { items, forms, minor, major, copy, bills, fees };
    let database: TestDatabase;
    let opened: Opened<typeof schema>;
    let db: typeof opened.db;

    beforeAll(async () => {
      database = await kind.start();
      opened = await open(database, schema);
      ({ db } = opened);
      const rows = [
        ['10 USD', '10', 'Delivered', 'Bob', 'a', '60 min', 'P1D'],
        ['9 USD', '9', 'Pending', 'bob', 'A', '1 h', 'PT24H'],
        ['10 EUR', '100', 'Pending', 'Kim', 'a', '2 h', 'P1D'],
      ].map(([total, amount, status, handle, note, time, span], index) => {
        return { id: index + 1, total, amount, status, handle, note, time, span, card: CARD };
      });
      await db.insert(items).values(rows as never);
      for (const each of [minor, major]) await db.insert(each).values({ total: Price.parse('9.20 EUR') });
      await db.insert(bills).values({ net: Money.parse('1 USD') });
      await db.insert(fees).values({ fee: Money.parse('9.20 EUR') });
      await db.insert(forms).values({ whole: Integer.of(7) });
    });
    afterAll(async () => {
      await opened.close();
      await database.stop();
    });

    const one = (column: any): any => db.select({ a: column }).from(column.table);

    it('refuses to copy minor units to a decimal column, and stores nothing', async () => {
      expect(await messageOf(() => db.insert(major).select(db.select().from(minor)))).toContain(
        'differently',
      );
      expect(await messageOf(() => db.insert(minor).select((qb) => qb.select().from(major)))).toContain(
        'differently',
      );
      expect(await db.$count(major)).toBe(1);
    });

    it('copies between columns that are stored alike', async () => {
      await db.insert(copy).select((qb) => qb.select().from(major));
      expect(await db.select().from(copy)).toEqual([{ total: Money.parse('9.20 EUR') }]);
      await db.update(forms).set({ ratio: forms.whole });
      expect(String((await one(forms.ratio))[0].a)).toBe('7.000');
      expect(await one(items.amount).unionAll(one(forms.ratio))).toHaveLength(4);
    });

    it.each<[string, () => unknown, string]>([
      ['a union of cents and dollars', () => one(forms.dollars).unionAll(one(forms.cents)), 'differently'],
      ['a union of dollars and euros', () => one(forms.dollars).union(one(forms.euros)), 'differently'],
      ['a union in a subquery', () => one(major.total).unionAll(one(minor.total)).as('rows'), 'differently'],
      ['a union of two zones', () => one(forms.at).unionAll(one(forms.local)), 'differently'],
      [
        'a union of enums with other codes',
        () => one(items.status).unionAll(one(forms.stage)),
        'differently',
      ],
      ['a union of text and cards', () => one(items.note).unionAll(one(items.card)), 'mask'],
      ['a distinct union of caseless text', () => one(items.handle).union(one(items.handle)), 'Bob and bob'],
      ['an update from cents', () => db.update(forms).set({ dollars: forms.cents }), 'differently'],
      ['an update that would round', () => db.update(forms).set({ whole: forms.ratio }), 'round'],
      ['an update from a subquery', () => db.update(forms).set({ whole: one(items.amount) }), 'round'],
      [
        'cents among dollars',
        () => one(forms.at).where(inArray(forms.cents, one(forms.dollars))),
        'subquery',
      ],
      ['a comparison of two zones', () => one(forms.at).where(eq(forms.at, forms.local)), 'another column'],
      [
        "a copy with another amount's currency",
        () =>
          db
            .insert(bills)
            .select(db.select({ currency: bills.currency, net: fees.fee }).from(bills).crossJoin(fees)),
        'currency of another',
      ],
      ['groups of caseless text', () => one(items.handle).groupBy(items.handle), 'groupBy'],
      ['groups of quantities', () => one(items.time).groupBy(items.time), 'groupBy'],
      ['distinct quantities', () => db.selectDistinct({ a: items.time }).from(items), 'selectDistinct'],
    ])('refuses %s', async (_, call, reason) => {
      expect(await messageOf(call)).toContain(reason);
    });

    it('refuses an amount from a subquery that has two currency columns of one name', async () => {
      const both = () => db.select({ net: bills.net, fee: fees.fee }).from(bills).crossJoin(fees);
      const [inner, named] = [both().as('inner_rows'), db.$with('named').as(both())];
      const filtered = () =>
        db
          .select({ n: count() })
          .from(inner)
          .where(gt(inner.fee, Money.parse('1 USD')));
      for (const call of [() => db.select().from(inner), () => db.with(named).select().from(named), filtered])
        expect(await messageOf(call)).toContain('several columns named currency');
      expect(await both()).toEqual([{ net: Money.parse('1 USD'), fee: Money.parse('9.20 EUR') }]);
    });

    it.each([
      ['span', ['P1D 2', 'PT24H 1']],
      ['note', ['A 1', 'a 2']],
    ] as const)('keeps different values of %s in different groups', async (key, expected) => {
      const groups = await db.select({ a: items[key], n: count() }).from(items).groupBy(items[key]);
      expect(groups.map(({ a, n }) => `${String(a)} ${n}`).sort()).toEqual(expected);
      expect(await db.selectDistinct({ a: items[key] }).from(items)).toHaveLength(2);
    });

    it('groups any column together with its primary key', async () => {
      expect(await one(items.time).groupBy(items.id, items.time)).toHaveLength(3);
      expect(await db.selectDistinct().from(items)).toHaveLength(3);
    });

    it.runIf(dialect === 'postgres').each([
      ['status', [2, 1]],
      ['total', [3, 2, 1]],
      ['handle', [1, 3]],
      ['time', [1, 3]],
    ] as const)('selects the first row of each %s', async (key, expected) => {
      const rows = await db.selectDistinctOn([items[key]]).from(items).orderBy(items[key], items.id);
      expect(rows.map(({ id }) => id)).toEqual(expected);
    });

    it('sorts distinct values of an enum', async () => {
      const rows = await db.selectDistinct({ a: items.status }).from(items).orderBy(desc(items.status));
      expect(rows.map(({ a }) => a)).toEqual([Status.Delivered, Status.Pending]);
    });

    it.each<[string, SQL, string]>([
      ['amount', sql`amount`, '9,10,100'],
      ['amount DESC', sql.raw('amount DESC'), '100,10,9'],
      ['an identifier', asc(sql.identifier('amount')), '9,10,100'],
      ['a position', sql`1`, '9,10,100'],
      ['a list', sql`coalesce(${items.id} - ${items.id}, 1, 2), amount desc`, '100,10,9'],
    ])('orders numbers by %s', async (_, key, expected) => {
      const selected = await db.select({ amount: items.amount }).from(items).orderBy(key);
      const found = await db.query.items.findMany({ columns: { amount: true }, orderBy: key });
      for (const rows of [selected, found])
        expect(rows.map(({ amount }) => String(amount)).join()).toBe(expected);
    });

    it('orders a select that has a subquery among its fields', async () => {
      const n = db
        .select({ n: count().as('n') })
        .from(major)
        .as('counted');
      const rows = await db
        .select({ n, id: items.id })
        .from(items)
        .orderBy(sql`amount`);
      expect(rows).toEqual([2, 1, 3].map((id) => ({ n: 1, id })));
    });

    it('compares by value on a replica', async () => {
      const both = withDomains(withReplicas(opened.another(), [opened.another()]));
      const rows = await both.select({ id: items.id }).from(items).where(gt(items.status, Status.Pending));
      expect(rows).toEqual([{ id: 1 }]);
    });

    it.runIf(dialect === 'mysql')('hides a card in the error of an iterator', async () => {
      const query = (card: any): any => one(items.id).where(sql`${eq(items.card, card)} and missing = 1`);
      const iterators = [
        () => query(CARD).iterator(),
        () => query(sql.placeholder('card')).prepare().iterator({ card: CARD }),
      ];
      for (const iterator of iterators) {
        const error = inspect(
          await iterator()
            .next()
            .catch((thrown: unknown) => thrown),
        );
        expect(error).toContain('missing');
        expect(error).not.toContain('41111111');
      }
    });

    it.runIf(kind === postgresServer)('works in nested transactions on postgres.js', async () => {
      const log: unknown[] = [];
      const client = postgres(database.url, { max: 1 });
      const other = withDomains(
        onPostgresJs(client, { logger: { logQuery: (...entry) => log.push(entry) } }),
      );
      const nested = <T>(work: (tx: any) => Promise<T>): Promise<T> =>
        other.transaction((outer) => outer.transaction((middle) => middle.transaction(work)));
      const join = (tx: any): Promise<unknown> =>
        tx.select().from(major).innerJoin(items, eq(items.card, CARD)).orderBy(items.id);
      try {
        expect(await nested(join)).toMatchObject(
          [1, 2, 3].map((id) => ({ major: { total: Price.parse('9.20 EUR') }, items: { id } })),
        );
        const error = await nested((tx) => tx.insert(items).values({ id: 1, card: CARD })).catch(
          (thrown: unknown) => thrown,
        );
        const shown = inspect([error, log], { depth: 9, showHidden: true });
        expect(shown).toContain('duplicate key');
        expect(shown).not.toContain('41111111');
      } finally {
        await client.end();
      }
    });
  });
}
