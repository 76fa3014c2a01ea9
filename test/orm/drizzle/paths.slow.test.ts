import { inspect } from 'node:util';
import { CalendarDate, CardNumber, Currency, Decimal, Money, Text, Timestamp } from 'domain-values';
import { findInvalidRows, sumOf } from 'domain-values/drizzle';
import * as op from 'drizzle-orm';
import { asc, desc, eq, gt, sql } from 'drizzle-orm';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { rejection } from '../../storage/conformance.js';
import { Dollars, Handle, Price, Status, Stay } from '../../storage/domains.js';
import { DATABASES, type TestDatabase } from '../../support/databases.js';
import { CORES, open, type Opened } from './open.js';
import { CustomerId, OrderId, shopOf } from './shop.js';

const price = (text: string): Price => Price.parse(text);
const money = (text: string): Money => Money.parse(text);
const CARD = CardNumber.of('4111111111111111');
const KIM = CustomerId.of('7c9e6679-7425-40de-944b-e07fc1f90ae7');

/** The code of the refusal, whether the builder throws it or the query does. */
const codeOf = async (call: () => unknown): Promise<string> =>
  (await rejection(Promise.resolve().then(call))).code;

for (const kind of DATABASES) {
  describe.skipIf(!kind.available)(`Drizzle's paths on ${kind.name}`, () => {
    const { dialect } = kind;
    const core = CORES[dialect];
    const schema = shopOf(core);
    const { customers, orders, invoices, people } = schema;
    let database: TestDatabase;
    let opened: Opened<typeof schema>;
    let db: typeof opened.db;

    const whole = {
      exact: money('1234567890123456.78 USD'),
      ratio: Decimal.of(dialect === 'sqlite' ? '0.123456789012345' : '0.1000000000000000000001'),
      cents: Dollars.of('9999999999.99', 'USD'),
      placedAt: Timestamp.of('2025-11-02T04:45:00.123456Z'),
      dueOn: CalendarDate.of('2025-03-01'),
      stay: Stay.parse({ start: '2026-03-01', end: '2026-03-05' }),
      tags: [Text.of('a'), Text.of('b')],
    };
    const totals = async (where?: op.SQL): Promise<string> =>
      (await db.select().from(orders).where(where).orderBy(orders.id))
        .map(({ total }) => String(total))
        .join(', ');

    beforeAll(async () => {
      database = await kind.start();
      opened = await open(database, schema, 'snake_case');
      ({ db } = opened);
    });
    afterAll(async () => {
      await opened.close();
      await database.stop();
    });
    beforeEach(async () => {
      for (const table of [orders, customers, invoices, people]) await db.delete(table);
      await db.insert(customers).values({ id: KIM, handle: Handle.of('Kim'), card: CARD });
      await db.insert(orders).values([
        {
          customerId: KIM,
          status: Status.Delivered,
          total: price('10 USD'),
          netTotal: price('10 EUR'),
          ...whole,
        },
        {
          customerId: KIM,
          status: Status.Pending,
          total: price('9 USD'),
          netTotal: price('9 USD'),
          note: Text.of('a'),
        },
        { total: price('10 EUR'), netTotal: price('8 EUR'), note: Text.of('A') },
      ]);
    });

    it('gives rows their declared properties and no others, and names companions by the casing', async () => {
      const [row] = await db.select().from(orders).orderBy(orders.id);
      expect(row).toMatchObject(whole);
      expect(Object.keys(row!).filter((key) => key.endsWith('Currency'))).toEqual([]);
      expect(await opened.query('SELECT net_total_currency FROM orders')).toHaveLength(3);
    });

    it('generates typed keys, and fills a default', async () => {
      const insert = (table: any, row: object): Promise<any[]> =>
        (db.insert(table).values(row) as any)[dialect === 'mysql' ? '$returningId' : 'returning']();
      expect((await insert(customers, { handle: Handle.of('lee') }))[0].id).toBeInstanceOf(CustomerId);
      const [{ id }] = await insert(orders, { total: price('1 JPY') });
      expect(id).toBeInstanceOf(OrderId);
      expect(await db.select().from(orders).where(eq(orders.id, id))).toMatchObject([
        { status: Status.Accepted },
      ]);
    });

    it.skipIf(dialect === 'mysql')('returns whole values from writes', async () => {
      const where = eq(orders.total, price('10 USD'));
      expect(await db.update(orders).set({ rank: 1 }).where(where).returning()).toMatchObject([whole]);
      expect(await db.delete(orders).where(where).returning({ a: orders.total })).toEqual([
        { a: price('10 USD') },
      ]);
    });

    describe('relational queries', () => {
      it('keep every digit and microsecond of nested rows', async () => {
        const [found] = await db.query.customers.findMany({ with: { orders: true } });
        expect([found!.id, found!.card!.reveal()]).toEqual([KIM, CARD.reveal()]);
        expect(found!.orders.find(({ exact }) => exact !== null)).toMatchObject(whole);
        expect(Object.keys(found!)).toEqual(['id', 'handle', 'card', 'orders']);
      });

      it('filter, sort and choose columns by value', async () => {
        const found = await db.query.orders.findMany({
          columns: { total: true },
          extras: { isLarge: gt(orders.total, price('9 USD')).as('is_large') },
          where: (row, { lt }) => lt(row.status, Status.Delivered),
          orderBy: orders.status,
        });
        expect(found.map(({ total, isLarge, ...rest }) => [String(total), Boolean(isLarge), rest])).toEqual([
          ['9.00 USD', false, {}],
          ['10.00 EUR', false, {}],
        ]);
        expect(await db.query.customers.findFirst({ columns: { card: false } })).toEqual({
          id: KIM,
          handle: Handle.of('Kim'),
        });
      });

      it('find nothing where there is nothing', async () => {
        expect(await db.query.invoices.findFirst()).toBeUndefined();
      });

      it('filter and sort nested rows by value', async ({ skip }) => {
        // Drizzle's SQL for these has a correlated derived table, which MariaDB lacks.
        if (database.isMariaDb) return skip();
        const found = await db.query.orders.findFirst({
          where: eq(orders.total, price('9 USD')),
          with: {
            customer: {
              with: { orders: { where: gt(orders.total, price('1 USD')), orderBy: [asc(orders.status)] } },
            },
          },
        });
        expect(found!.customer!.orders.map(({ status }) => status)).toEqual([
          Status.Pending,
          Status.Delivered,
        ]);
        expect(found!.customer!.orders[1]).toMatchObject(whole);
      });
    });

    it.each<[string, () => op.SQL, string]>([
      ['notInArray', () => op.notInArray(orders.total, [price('10 USD')]), '9.00 USD, 10.00 EUR'],
      ['notBetween', () => op.notBetween(orders.total, price('9 USD'), price('10 USD')), '10.00 EUR'],
      ['not', () => op.not(eq(orders.note, Text.of('a'))), '10.00 EUR'],
      [
        'not around others',
        () => op.not(op.or(op.ne(orders.note, Text.of('a')), eq(orders.total, price('1 JPY')))!),
        '9.00 USD',
      ],
      ['ilike', () => op.ilike(orders.note, 'a'), '9.00 USD, 10.00 EUR'],
      ['notLike', () => op.notLike(orders.note, 'a'), '10.00 EUR'],
      ['arrayContains', () => op.arrayContains(orders.tags, [Text.of('b')]), '10.00 USD'],
      ['arrayOverlaps', () => op.arrayOverlaps(orders.tags, [Text.of('b'), Text.of('c')]), '10.00 USD'],
      ['arrayContained', () => op.arrayContained(orders.tags, [Text.of('b')]), ''],
      ['equal columns', () => eq(orders.total, orders.netTotal), '9.00 USD'],
      ['unequal columns', () => op.ne(orders.total, orders.netTotal), '10.00 USD, 10.00 EUR'],
      ['a greater column', () => op.gte(orders.total, orders.netTotal), '9.00 USD, 10.00 EUR'],
      ['a template', () => sql`${orders.total} > ${price('9 USD')}`, '10.00 USD'],
      ['a value in SQL', () => sql`coalesce(${orders.ratio}, 0) = ${whole.ratio} and 1 = 1`, '10.00 USD'],
      [
        'a subquery',
        () =>
          op.inArray(
            orders.customerId,
            db
              .select({ id: customers.id })
              .from(customers)
              .where(eq(customers.handle, Handle.of('KIM'))),
          ),
        '10.00 USD, 9.00 USD',
      ],
    ])('finds by %s', async (_, where, expected) => {
      expect(await totals(where())).toBe(expected);
    });

    it.each<[string, () => unknown]>([
      ['an amount as one parameter', () => totals(sql`1 = 1 and ${orders.total} = ${price('1 USD')}`)],
      ['columns of two families', () => totals(eq(orders.note, orders.status))],
      [
        'a placeholder for an amount',
        () =>
          db
            .select()
            .from(orders)
            .where(eq(orders.total, sql.placeholder('a')))
            .toSQL(),
      ],
      ['the sum of an amount', () => db.select({ a: op.sum(orders.total) }).from(orders)],
      ['a count of distinct amounts', () => db.select({ a: op.countDistinct(orders.total) }).from(orders)],
      [
        'an amount in a subquery',
        () => totals(op.inArray(orders.total, db.select({ a: orders.total }).from(orders))),
      ],
      ['the greatest of an enum', () => db.select({ a: op.max(orders.status) }).from(orders)],
      ['an amount set by SQL', () => db.update(orders).set({ total: sql`${orders.netTotal}` })],
      ['an amount in a union', () => db.select().from(orders).union(db.select().from(orders))],
    ])('refuses %s', async (_, call) => {
      expect(await codeOf(call)).toBe('operation_not_allowed');
    });

    it('refuses an absent value, and a list that is too long', async () => {
      expect(await codeOf(() => db.insert(orders).values({} as never))).toBe('required');
      expect(await codeOf(() => db.update(orders).set({ total: null as never }))).toBe('required');
      expect(await codeOf(() => db.update(orders).set({ tags: [...whole.tags, ...whole.tags] }))).toBe(
        'max_items',
      );
    });

    it('carries amounts through aliases, joins, subqueries and common table expressions', async () => {
      const other = core.alias(orders, 'other');
      const joined = await db.select().from(orders).innerJoin(other, eq(other.total, orders.netTotal));
      expect(joined.map((row) => String(row.other.total)).sort()).toEqual(['10.00 EUR', '9.00 USD']);

      const inner = db.select({ total: orders.total, at: orders.placedAt }).from(orders).as('inner_rows');
      expect(
        await db
          .select()
          .from(inner)
          .where(gt(inner.total, price('9 USD'))),
      ).toEqual([{ total: price('10 USD'), at: whole.placedAt }]);

      const named = db.$with('named').as(db.select().from(orders).where(eq(orders.status, Status.Delivered)));
      expect(await db.with(named).select().from(named)).toMatchObject([whole]);

      const both = db
        .select({ total: orders.total })
        .from(orders)
        .unionAll(db.select({ total: orders.total }).from(orders))
        .as('both_rows');
      const distinct = await db.selectDistinct().from(both).orderBy(desc(both.total));
      expect(distinct.map(({ total }) => String(total))).toEqual(['10.00 USD', '9.00 USD', '10.00 EUR']);
    });

    it('groups an amount with its currency, and counts and sums by value', async () => {
      const groups = await db
        .select({ total: orders.total, n: op.count() })
        .from(orders)
        .groupBy(orders.total);
      expect(groups.map(({ n }) => n)).toEqual([1, 1, 1]);
      expect(await db.$count(orders, eq(orders.total, price('10 EUR')))).toBe(1);
      expect(await db.select({ at: op.max(orders.placedAt) }).from(orders)).toEqual([{ at: whole.placedAt }]);
      const either = sql`${orders.customerId} is not null or 1 = 0`;
      expect(String(await sumOf(db, orders.total, either))).toBe('19.00 USD');
    });

    it('fills placeholders with stored forms', async () => {
      const run = (query: any, values: object): Promise<any[]> => query.prepare('').execute(values);
      const by = (column: op.Column) =>
        db
          .select({ total: orders.total })
          .from(orders)
          .where(eq(column, sql.placeholder('a')));
      expect(await run(by(orders.note), { a: Text.of('A') })).toEqual([{ total: price('10 EUR') }]);
      expect(await run(by(orders.ratio), { a: whole.ratio })).toEqual([{ total: price('10 USD') }]);
      expect(await run(by(orders.ratio), { a: Decimal.of('0.1') })).toEqual([]);
      const values = { total: sql.placeholder('a'), netTotal: sql.placeholder('b') };
      await run(db.insert(orders).values(values), { a: price('7 JPY'), b: null });
      expect(await totals(op.isNull(orders.netTotal))).toBe('7 JPY');
    });

    it('moves the currency with the amount in an upsert', async () => {
      const [{ id }] = (await db.select().from(orders).orderBy(orders.id)) as unknown as [{ id: OrderId }];
      const upsert = (total: unknown): Promise<unknown> => {
        const insert = db.insert(orders).values({ id, total: price('5 JPY') }) as any;
        return insert[dialect === 'mysql' ? 'onDuplicateKeyUpdate' : 'onConflictDoUpdate']({
          target: orders.id,
          set: { total },
        });
      };
      await upsert(dialect === 'mysql' ? sql`values(${orders.total})` : sql`excluded.total`);
      expect(await totals(eq(orders.id, id))).toBe('5 JPY');
      await upsert(price('6 EUR'));
      expect(await totals(eq(orders.id, id))).toBe('6.00 EUR');
    });

    it.skipIf(dialect === 'mysql')('upserts by a column that ignores case', async () => {
      const handle = Handle.of('KIM');
      await db
        .insert(customers)
        .values({ handle })
        .onConflictDoNothing({ target: [customers.handle] });
      await db
        .insert(customers)
        .values({ handle })
        .onConflictDoUpdate({ target: customers.handle, set: { handle } });
      expect(await db.select({ id: customers.id, handle: customers.handle }).from(customers)).toEqual([
        { id: KIM, handle },
      ]);
    });

    it('keeps a declared currency column and its amounts in agreement', async () => {
      await db.insert(invoices).values({ id: 1, net: money('10 USD'), tax: money('2 USD') });
      expect(await codeOf(() => db.update(invoices).set({ currency: Currency.of('EUR') }))).toBe(
        'unit_mismatch',
      );
      expect(await codeOf(() => db.update(invoices).set({ net: money('1 EUR') }))).toBe('unit_mismatch');
      await db.update(invoices).set({ net: money('11 USD'), tax: null });
      expect(await db.select().from(invoices)).toEqual([
        { id: 1, currency: Currency.of('USD'), net: money('11 USD'), tax: null },
      ]);
    });

    it('makes a caseless domain unique, and shows no secret of a failed transaction', async () => {
      opened.takeLog();
      const insert = (tx: any): any => tx.insert(customers).values({ handle: Handle.of('KIM'), card: CARD });
      const attempt = async () =>
        db.transaction((tx) => (dialect === 'sqlite' ? insert(tx).run() : insert(tx)));
      const error: unknown = await attempt().catch((thrown: unknown) => thrown);
      expect(inspect(error, { depth: 9 })).toMatch(/unique|duplicate/i);
      expect(inspect([error, opened.takeLog()], { depth: 9 })).not.toContain('41111111');
    });

    it('finds the invalid rows of a table of several pages', async () => {
      await db.insert(people).values(Array.from({ length: 1_100 }, (_, seat) => ({ team: seat % 2, seat })));
      await opened.query('UPDATE people SET age = 0 WHERE seat IN (0, 1099)');
      const found = [];
      for await (const { key, column, issues } of findInvalidRows(db, people))
        found.push([key, column, issues[0]!.code]);
      expect(found).toEqual([
        [{ team: 0, seat: 0 }, 'age', 'min'],
        [{ team: 1, seat: 1099 }, 'age', 'min'],
      ]);
    });

    it('names the column, as the database does, when a load fails', async () => {
      await opened.query('UPDATE orders SET net_total = -1');
      expect((await rejection(totals())).message).toContain('orders.netTotal (column net_total)');
    });
  });
}
