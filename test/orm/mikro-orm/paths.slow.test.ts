import { inspect } from 'node:util';
import { type FilterQuery, LoadStrategy, raw, type SqlEntityManager } from '@mikro-orm/postgresql';
import { CalendarDate, CardNumber, Currency, Money, Text, Timestamp } from 'domain-values';
import { decode, encode } from 'domain-values/decorators';
import { findInvalidRows, sumOf } from 'domain-values/mikro-orm';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { rejection } from '../../storage/conformance.js';
import { Code, Handle, Price, Status } from '../../storage/domains.js';
import { DATABASES, type TestDatabase } from '../../support/databases.js';
import {
  Customer,
  CustomerId,
  Employee,
  entities,
  Invoice,
  Label,
  Order,
  OrderId,
  Person,
} from './entities.js';
import { open, type Opened } from './open.js';

const price = (text: string): Price => Price.parse(text);
const money = (text: string): Money => Money.parse(text);
const at = (micros: number): Timestamp => Timestamp.of(`2025-11-02T04:45:00.12345${micros}Z`);
const CARD = CardNumber.of('4111111111111111');
const KIM = CustomerId.of('7c9e6679-7425-40de-944b-e07fc1f90ae7');
const DUE = CalendarDate.of('2025-03-01');

const codeOf = async (call: () => unknown): Promise<string> =>
  (await rejection(Promise.resolve().then(call))).code;
const totalsIn = (orders: Iterable<Order>): string =>
  [...orders].map(({ total }) => String(total)).join(', ');

for (const kind of DATABASES) {
  describe.skipIf(!kind.available)(`MikroORM's paths on ${kind.name}`, () => {
    let database: TestDatabase;
    let opened: Opened;
    let em: SqlEntityManager;
    let ids: [OrderId, OrderId, OrderId];

    const fresh = (): SqlEntityManager => opened.orm.em.fork();
    const totals = async (where: FilterQuery<Order> = {}): Promise<string> =>
      totalsIn(await fresh().find(Order, where, { orderBy: { id: 'asc' } }));
    const writes = (): string[] => opened.takeLog().filter((line) => /\b(update|insert|delete)\b/.test(line));

    beforeAll(async () => {
      database = await kind.start();
      opened = await open(database, { entities });
    });
    afterAll(async () => {
      await opened.orm.close();
      await database.stop();
    });
    beforeEach(async () => {
      em = fresh();
      for (const entity of [Order, Customer, Label, Invoice, Person])
        await em.nativeDelete<object>(entity, {});
      const customer = em.create(Customer, { id: KIM, handle: Handle.of('Kim'), card: CARD });
      const labels = ['A', 'B'].map((id) => em.create(Label, { id: Code.of(id) }));
      const orders = [
        em.create(Order, {
          customer,
          labels,
          status: Status.Delivered,
          total: price('10 USD'),
          placedAt: at(1),
          dueOn: DUE,
          tags: [Text.of('a'), Text.of('b')],
          shipping: { fee: price('2 EUR') },
        }),
        em.create(Order, { customer, status: Status.Pending, total: price('9 USD'), placedAt: at(2) }),
        em.create(Order, { total: price('10 EUR'), placedAt: at(3) }),
      ];
      await em.flush();
      ids = orders.map(({ id }) => id) as typeof ids;
      em = fresh();
      opened.takeLog();
    });

    it('leaves nothing for a second schema diff', async () => {
      expect(await opened.schemaChanges()).toEqual([]);
    });

    it('generates typed keys, and keeps one entity for each', async () => {
      expect(ids[0]).toBeInstanceOf(OrderId);
      const reference = em.getReference(Customer, KIM);
      const order = await em.findOneOrFail(Order, ids[0]);
      expect(order.customer).toBe(reference);
      expect(await em.findOne(Order, { id: OrderId.of(ids[0].value) })).toBe(order);
      expect(await em.insert(Customer, { handle: Handle.of('lee') })).toBeInstanceOf(CustomerId);
      const id = await em.insert(Order, { total: price('1 JPY') });
      expect(await em.findOneOrFail(Order, id)).toMatchObject({ id, status: Status.Pending });
      expect(await codeOf(() => em.findOne(Order, KIM as never))).toBe('domain_mismatch');
    });

    it.each([LoadStrategy.JOINED, LoadStrategy.SELECT_IN])(
      'populates by %s, and then writes nothing',
      async (strategy) => {
        const options = {
          strategy,
          populate: ['orders.labels'],
          populateOrderBy: { orders: { status: 'desc' } },
        } as const;
        const { orders, card } = await em.findOneOrFail(Customer, KIM, options);
        expect([totalsIn(orders), card?.equals(CARD)]).toEqual(['10.00 USD, 9.00 USD', true]);
        expect(orders[0]).toMatchObject({ placedAt: at(1), dueOn: DUE, shipping: { fee: price('2 EUR') } });
        expect(orders[0]!.labels.getIdentifiers()).toEqual([Code.of('A'), Code.of('B')]);
        await em.find(Order, {});
        await em.flush();
        expect(writes()).toEqual([]);
      },
    );

    it('changes relations, and removes by key', async () => {
      const [first, second, third] = await em.find(
        Order,
        {},
        { populate: ['labels'], orderBy: { id: 'asc' } },
      );
      first!.labels.remove(em.getReference(Label, Code.of('A')));
      third!.customer = em.getReference(Customer, KIM);
      await em.remove(second!).flush();
      expect(await totals({ customer: KIM })).toBe('10.00 USD, 10.00 EUR');
      expect([await totals({ labels: Code.of('A') }), await totals({ labels: Code.of('B') })]).toEqual([
        '',
        '10.00 USD',
      ]);
    });

    it('updates several entities at once, a list changed in place and a removed value', async () => {
      const [first, second] = await em.find(Order, {}, { orderBy: { id: 'asc' } });
      first!.tags!.pop();
      first!.shipping!.fee = price('3 JPY');
      delete first!.dueOn;
      second!.total = price('900 JPY');
      await em.flush();
      const loaded = await fresh().findOneOrFail(Order, ids[0]);
      expect([loaded.tags, loaded.dueOn, { ...loaded.shipping }]).toEqual([
        [Text.of('a')],
        undefined,
        { fee: price('3 JPY') },
      ]);
      expect(await totals()).toBe('10.00 USD, 900 JPY, 10.00 EUR');
      opened.takeLog();
      await em.flush();
      expect(writes()).toEqual([]);
    });

    it('loads an amount whole in a partial select, and on refresh', async () => {
      const order = await em.findOneOrFail(Order, ids[0], { fields: ['total'] });
      expect(order.total).toEqual(price('10 USD'));
      await em.flush();
      expect(writes()).toEqual([]);
      await em.nativeUpdate(Order, { customer: { handle: Handle.of('KIM') } }, { total: price('4 EUR') });
      expect((await em.refreshOrFail(order)).total).toEqual(price('4 EUR'));
    });

    it('is a model too, and serialises without secrets or companions', async () => {
      em.persist(decode(Order, { total: '5 USD', status: 'Pending' }));
      expect(em.create(Order, { total: '6 USD' as never }).total).toEqual(price('6 USD'));
      await em.flush();
      const order = await fresh().findOneOrFail(Order, { total: price('5 USD') });
      expect(encode(order)).toMatchObject({
        id: order.id.value,
        status: 'Pending',
        total: { amount: '5.00', currency: 'USD' },
      });
      expect(JSON.stringify(await em.findOneOrFail(Customer, KIM, { populate: ['orders'] }))).not.toMatch(
        /41111111|Currency|Folded/,
      );
    });

    it.each<[string, () => FilterQuery<Order>, string]>([
      ['a bare list', () => ({ total: [price('10 EUR'), price('9 EUR')] }), '10.00 EUR'],
      ['$nin', () => ({ total: { $nin: [price('10 USD')] } }), '9.00 USD, 10.00 EUR'],
      ['$not', () => ({ $not: { total: price('10 USD') } }), '9.00 USD, 10.00 EUR'],
      [
        '$or',
        () => ({ $or: [{ total: price('10 EUR') }, { status: { $gt: Status.Accepted } }] }),
        '10.00 USD, 10.00 EUR',
      ],
      ['a currency', () => ({ total: { currency: 'EUR' } }), '10.00 EUR'],
      ['$not around $ne', () => ({ $not: { dueOn: { $ne: DUE } } }), '10.00 USD'],
      ['$not around $exists', () => ({ $not: { dueOn: { $exists: true } } }), '9.00 USD, 10.00 EUR'],
      ['$exists', () => ({ dueOn: { $exists: true } }), '10.00 USD'],
      ['$ne null', () => ({ dueOn: { $ne: null } }), '10.00 USD'],
      ['$contains', () => ({ tags: { $contains: [Text.of('b')] as never } }), '10.00 USD'],
      ['$overlap', () => ({ tags: { $overlap: [Text.of('c')] as never } }), ''],
      ['an embedded amount', () => ({ shipping: { fee: { $gt: price('1 EUR') } } }), '10.00 USD'],
      ['its other currency', () => ({ shipping: { fee: price('2 USD') } }), ''],
      ['a relation', () => ({ customer: { card: CARD, handle: { $like: 'k%' } } }), '10.00 USD, 9.00 USD'],
      ['keys', () => [ids[1], ids[2]], '9.00 USD, 10.00 EUR'],
      ['a foreign key', () => ({ customer: { $in: [KIM] } }), '10.00 USD, 9.00 USD'],
      ['SQL on the right', () => ({ total: { $lt: raw('1000') } }), '9.00 USD'],
      ['a value in SQL', () => ({ [raw('placed_at > ?', [at(2)])]: [] }), '10.00 EUR'],
    ])('finds by %s', async (_, where, expected) => {
      expect(await totals(where())).toBe(expected);
    });

    it.each<[string, () => unknown]>([
      ['a bare list for a list', () => totals({ tags: [Text.of('a')] })],
      [
        'an amount as one parameter',
        () =>
          em
            .qb(Order)
            .where('total = ?', [price('1 USD')])
            .getResult(),
      ],
      ['a secret that MikroORM has copied', () => em.find(Customer, {}, { filters: ['known'] })],
      [
        'a secret in a joined subquery',
        () =>
          em
            .qb(Order)
            .join(em.qb(Customer).where({ card: CARD }), 'c')
            .execute(),
      ],
      ['an amount set by SQL', () => em.nativeUpdate(Order, {}, { total: raw<any, Price>('total + 1') })],
      [
        'an upsert of one of the amounts that share a currency',
        () => em.upsert(Invoice, { id: 1, currency: Currency.of('EUR'), net: money('1 EUR') }),
      ],
    ])('refuses %s', async (_, call) => {
      expect(await codeOf(call)).toBe('operation_not_allowed');
    });

    it('goes by value in filters, collections, joins and clones', async () => {
      expect(totalsIn(await em.find(Order, {}, { filters: ['large'] }))).toBe('10.00 USD');
      expect(await em.count(Customer, { orders: { $some: { total: price('9 EUR') } } })).toBe(0);
      expect(await em.count(Customer, { orders: { $some: { total: price('9 USD') } } })).toBe(1);
      const [[joined], count] = await fresh()
        .qb(Customer, 'c')
        .leftJoinAndSelect('c.orders', 'o', { 'o.total': { $gt: price('9 USD') } })
        .where({ card: CARD })
        .getResultAndCount();
      expect([totalsIn(joined!.orders), count]).toEqual(['10.00 USD', 1]);
      const populateWhere = { orders: { status: { $lt: Status.Accepted } } };
      const found = await fresh().findOneOrFail(Customer, KIM, {
        populate: ['orders'],
        populateWhere,
        strategy: 'joined',
      });
      expect(totalsIn(found.orders)).toBe('9.00 USD');
      expect(await em.qb(Order).select('total').groupBy('total').execute()).toHaveLength(3);
    });

    it('sorts a page of joined rows by value', async () => {
      const page = async (orderBy: object): Promise<string> =>
        totalsIn(
          await fresh().find(Order, {}, { populate: ['labels'], strategy: 'joined', limit: 2, orderBy }),
        );
      expect(await page({ status: 'asc' })).toBe('9.00 USD, 10.00 EUR');
      expect(await page({ total: 'desc' })).toBe('10.00 USD, 9.00 USD');
    });

    it('pages by cursor to the microsecond, and refuses a cursor of amounts', async () => {
      const second = async (orderBy: object): Promise<string> => {
        const after = await em.findByCursor(Order, {}, { first: 1, orderBy });
        return totalsIn(await em.findByCursor(Order, {}, { first: 1, orderBy, after }));
      };
      expect(await second({ placedAt: 'asc', id: 'asc' })).toBe('9.00 USD');
      expect(await second({ status: 'desc' })).toBe('10.00 EUR');
      expect(await codeOf(() => second({ total: 'asc' }))).toBe('operation_not_allowed');
      const after = await em.findByCursor(Label, {}, { first: 1, orderBy: { id: 'asc' } });
      expect(
        (await em.findByCursor(Label, {}, { first: 1, orderBy: { id: 'asc' }, after })).items,
      ).toMatchObject([{ id: Code.of('B') }]);
    });

    it('upserts whole values, and leaves the others', async () => {
      const one = await em.upsert(Order, { id: ids[0], total: price('5 JPY') });
      const [other] = await em.upsertMany(Order, [{ id: ids[1], placedAt: at(9), total: price('1 EUR') }]);
      expect([one.status, other!.status, one.shipping?.fee]).toEqual([
        Status.Delivered,
        Status.Pending,
        price('2 EUR'),
      ]);
      expect(await totals()).toBe('5 JPY, 1.00 EUR, 10.00 EUR');
      const card = CardNumber.of('4000000000061111');
      const customer = await em.upsert(Customer, { id: KIM, handle: Handle.of('kim'), card });
      expect(customer.card).toBe(card);
      opened.takeLog();
      await em.flush();
      expect(writes()).toEqual([]);
    });

    it('upserts by a unique property, and gives the row that is there', async () => {
      const found = await em.upsert(Customer, { handle: Handle.of('KIM') }, { onConflictFields: ['handle'] });
      expect([found.id, found.card?.equals(CARD), await em.count(Customer)]).toEqual([KIM, true, 1]);
    });

    it('finds by itself that a unique ignoreCase property is the target', async () => {
      const one = await em.fork().upsert(Customer, { handle: Handle.of('KIM') });
      await expect(em.fork().upsertMany(Customer, [{ handle: Handle.of('lee') }])).rejects.toMatchObject({
        code: 'operation_not_allowed',
      });
      expect([one.id, await em.count(Customer)]).toEqual([KIM, 1]);
    });

    it('leaves out an amount that is excluded', async () => {
      const [order] = await em.fork().find(Order, { id: ids[0] }, { exclude: ['total'] });
      expect(Object.keys(JSON.parse(JSON.stringify(order)))).not.toContain('total');
      expect((order as any).total).toBeUndefined();
    });

    it.skipIf(kind.dialect === 'mysql')('upserts only where a condition holds by value', async () => {
      const upsert = (id: OrderId): Promise<unknown> =>
        em
          .qb(Order)
          .insert({ id, total: price('1 JPY') })
          .onConflict('id')
          .merge()
          .where({ total: price('10 EUR') })
          .execute();
      await upsert(ids[0]);
      await upsert(ids[2]);
      expect(await totals({ status: { $ne: Status.Pending } })).toBe('10.00 USD, 1 JPY');
    });

    it('takes a default from the database, and checks a required value', async () => {
      const order = em.create(Order, { total: price('1 JPY') });
      await em.flush();
      expect(String(order.days)).toBe('7');
      expect(await codeOf(() => em.nativeUpdate(Order, order.id, { total: null }))).toBe('required');
    });

    it('never reads minor units as a wire form when upsertMany reloads a row', async () => {
      const rows = ids.map((id) => ({ id, total: price('1 JPY') }));
      expect(totalsIn(await em.upsertMany(Order, rows, { onConflictAction: 'ignore' }))).toBe(
        '10.00 USD, 9.00 USD, 10.00 EUR',
      );
    });

    it('keeps a currency property and its amounts in agreement', async () => {
      const invoice = em.create(Invoice, {
        id: 1,
        currency: Currency.of('USD'),
        net: money('10 USD'),
        tax: money('2 USD'),
      });
      await em.flush();
      invoice.net = money('11 USD');
      await em.flush();
      invoice.currency = Currency.of('EUR');
      expect(await codeOf(() => em.flush())).toBe('unit_mismatch');
      Object.assign(invoice, { net: money('11 EUR'), tax: money('2 EUR') });
      await em.flush();
      expect({ ...(await fresh().findOneOrFail(Invoice, 1)) }).toEqual({ ...invoice });
    });

    it('stores the amounts of children in one table', async () => {
      em.create(Person, { id: 1 });
      em.create(Employee, { id: 2, wage: price('20 EUR') });
      await em.flush();
      const other = fresh();
      expect(await other.find(Person, {}, { orderBy: { id: 'asc' } })).toMatchObject([
        { id: 1 },
        { wage: price('20 EUR') },
      ]);
      expect(await other.count(Employee, { wage: price('20 USD') })).toBe(0);
      opened.takeLog();
      await other.flush();
      expect(writes()).toEqual([]);
    });

    it('caches a result by its values, and never one secret for another', async () => {
      const count = async (card: CardNumber): Promise<number> =>
        (await fresh().find(Customer, { card }, { cache: 60_000 })).length;
      expect([await count(CARD), await count(CardNumber.of('4000000000061111'))]).toEqual([1, 0]);
      const cached = (): Promise<Order[]> =>
        fresh().find(Order, { total: price('10 USD') }, { cache: 60_000 });
      await cached();
      opened.takeLog();
      expect([totalsIn(await cached()), opened.takeLog()]).toEqual(['10.00 USD', []]);
    });

    it('shows no secret of a row that the database refuses', async () => {
      const error: unknown = await em
        .nativeUpdate(Customer, KIM, { id: raw<any, CustomerId>('null') })
        .catch((thrown: unknown) => thrown);
      expect(error).toBeInstanceOf(Error);
      expect(inspect(error, { depth: 9 })).not.toContain('41111111');
    });

    it('sums each row once', async () => {
      expect(String(await sumOf(em, Order, 'total', { labels: { id: [Code.of('A'), Code.of('B')] } }))).toBe(
        '10.00 USD',
      );
      expect(String(await sumOf(em, Order, 'shipping.fee', { customer: { card: CARD } }))).toBe('2.00 EUR');
      expect(opened.takeLog().join()).not.toContain('41111111');
    });

    it('finds the invalid rows of a table of several pages', async () => {
      await em.insertMany(
        Person,
        Array.from({ length: 1_100 }, (_, id) => ({ id, kind: 'person' })),
      );
      await em.execute('UPDATE person SET age = 0 WHERE id IN (0, 1099)');
      const found = [];
      for await (const { key, property, issues } of findInvalidRows(em, Person))
        found.push([key, property, issues[0]!.code]);
      expect(found).toEqual([
        [{ id: 0 }, 'age', 'min'],
        [{ id: 1099 }, 'age', 'min'],
      ]);
    });

    it('names the entity and the column when a load fails', async () => {
      await em.execute('UPDATE orders SET shipping_fee = -1 WHERE shipping_fee > 0');
      expect((await rejection(totals())).message).toContain('Order.shipping.fee (column shipping_fee)');
    });
  });
}
