// Each way in which TypeORM reads or writes a column.
import { inspect } from 'node:util';
import {
  CalendarDate,
  CardNumber,
  Currency,
  Decimal,
  Money,
  type MoneyBag,
  Percentage,
  Rate,
  Text,
  Timestamp,
} from 'domain-values';
import { decode } from 'domain-values/decorators';
import { DomainColumn, findInvalidRows, InUnits, sumOf } from 'domain-values/typeorm';
import {
  And,
  Any,
  ArrayContainedBy,
  ArrayContains,
  ArrayOverlap,
  Brackets,
  type DataSource,
  Entity,
  Equal,
  type FindOptionsWhere,
  ILike,
  In,
  IsNull,
  JsonContains,
  LessThan,
  MoreThan,
  Not,
  NotBrackets,
  Or,
  PrimaryColumn,
  Raw,
  type Repository,
} from 'typeorm';
import { afterAll, beforeAll, beforeEach, describe, expect, expectTypeOf, it } from 'vitest';
import { rejection } from '../../storage/conformance.js';
import { Code, Handle, Price, Status } from '../../storage/domains.js';
import { DATABASES, pglite, type TestDatabase } from '../../support/databases.js';
import {
  Account,
  Customer,
  CustomerId,
  Day,
  ENTITIES,
  Event,
  Invoice,
  Line,
  Loan,
  Order,
  OrderId,
  Stock,
  Tag,
  Visit,
} from './entities.js';
import { open, type Opened } from './open.js';
import { transformedEntity, transformerCases } from './transformer-cases.js';

const CARD = '4111111111111111';
const price = (text: string): Price => Price.parse(text);
const money = (text: string): Money => Money.parse(text);
const code = (text: string): Code => Code.of(text);
const totals = (orders: readonly Order[]): string[] => orders.map(({ total }) => String(total));
const codeOf = async (call: Promise<unknown>): Promise<string> => (await rejection(call)).code;

for (const kind of DATABASES) {
  describe.skipIf(!kind.available)(`TypeORM on ${kind.name}`, () => {
    const { dialect } = kind;
    const quoted = (name: string): string => (dialect === 'mysql' ? `\`${name}\`` : `"${name}"`);
    const now = {
      postgres: 'now()',
      mysql: 'UTC_TIMESTAMP(6)',
      sqlite: "strftime('%Y-%m-%dT%H:%M:%f000Z', 'now')",
    }[dialect];

    /** Mapped onto a table that was made by hand. */
    @Entity('legacy', { synchronize: false })
    class Legacy {
      @PrimaryColumn('integer') id!: number;
      @DomainColumn(Code, { name: 'sku', type: 'char', length: 5 }) code!: Code;
      @DomainColumn(Money, {
        name: 'cents',
        store: 'minor',
        type: 'smallint',
        currencyColumn: { name: 'iso', type: 'char', length: 3 },
      })
      total!: Money;
      @DomainColumn(CardNumber, { optional: true }) card?: CardNumber;
      @DomainColumn(Timestamp, { sqlDefault: now }) seen!: Timestamp;
    }
    const Transformed = transformedEntity(dialect);

    let database: TestDatabase;
    let opened: Opened;
    let dataSource: DataSource;
    let orders: Repository<Order>;
    let customers: Repository<Customer>;
    let kim: Customer;
    let first: Order;

    const updates = (): string[] => opened.takeLog().filter((line) => /^(UPDATE|INSERT|DELETE)/.test(line));
    const found = async (where: FindOptionsWhere<Order> | FindOptionsWhere<Order>[]): Promise<string[]> =>
      totals(await orders.find({ where, order: { id: 'ASC' } }));
    const reloaded = (): Promise<Order> => orders.findOneByOrFail({ id: first.id });

    beforeAll(async () => {
      database = await kind.start();
      opened = await open(database, [...ENTITIES, Legacy, Transformed], { cache: true });
      ({ dataSource } = opened);
      orders = dataSource.getRepository(Order);
      customers = dataSource.getRepository(Customer);
      const instant = { postgres: 'timestamptz', mysql: 'datetime(6)', sqlite: 'text' }[dialect];
      await dataSource.query(`CREATE TABLE legacy (id integer PRIMARY KEY, sku char(5), cents smallint, iso char(3),
        card varchar(19), seen ${instant} DEFAULT (${now}), CHECK (id < 10000), CHECK (cents <> 13))`);
    });
    afterAll(async () => {
      await dataSource.destroy();
      await database.stop();
    });
    beforeEach(async () => {
      for (const table of [
        'invoices',
        'orders',
        'customers',
        'tags',
        'events',
        'days',
        'accounts',
        'legacy',
      ]) {
        await dataSource.query(`DELETE FROM ${table}`);
      }
      kim = customers.create({ handle: Handle.of('Kim'), card: CardNumber.of(CARD) });
      first = await orders.save(
        orders.create({
          total: price('10 USD'),
          status: Status.Delivered,
          discount: Percentage.of('8.25'),
          fx: Rate.of('1.1684', { unit: 'USD', per: 'EUR' }),
          flags: [code('A'), code('B')],
          shipping: { fee: money('5 EUR'), due: CalendarDate.of('2025-03-01') },
          customer: await customers.save(kim),
          lines: ['X', 'Y'].map((product) => ({ product: code(product), units: Decimal.of('1.5') })),
          tags: [{ code: code('NEW') }],
        }),
      );
      await orders.save({ total: price('9 USD'), customer: kim, flags: [code('A')] });
      await orders.save({ total: price('10 EUR'), status: Status.Accepted });
      opened.takeLog();
    });

    it('leaves nothing for a second schema diff', async () => {
      expect(await opened.schemaChanges()).toEqual([]);
    });

    describe('writes', () => {
      it('gives a saved entity its generated key and its defaults, as values', async () => {
        const order = await orders.save(orders.create({ total: price('1 USD') }));
        expect([OrderId.is(order.id), CustomerId.is(kim.id)]).toEqual([true, true]);
        expect([order.status, String(order.placedAt), order.flags]).toEqual([
          Status.Pending,
          '2026-03-01T07:08:09.123456Z',
          [],
        ]);
        expect(order.discount).toBeUndefined();
        expect(Object.keys(order)).not.toContain('totalCurrency');
        const event = await dataSource.manager.save(new Event());
        expect([event.id.version, event.stock.value, event.note.value]).toEqual([7, 10, "it's \\ :here"]);
        expect(await dataSource.manager.findOneBy(Event, { id: event.id })).toEqual(event);
      });

      it('sends nothing for an untouched graph', async () => {
        await orders.save(first);
        await orders.save(
          await orders.find({
            where: { customer: { id: kim.id } },
            relations: { customer: true, lines: true, tags: true },
          }),
        );
        await customers.save(await customers.find());
        expect(updates()).toEqual([]);
      });

      it('keeps an amount whole through create, merge and preload', async () => {
        expect(String(orders.merge(await reloaded(), { total: price('3 EUR') }).total)).toBe('3.00 EUR');
        expect(orders.create({ total: '3 EUR' as never }).total).toBeInstanceOf(Price);
        const loaded = await orders.preload({ id: first.id, shipping: { fee: money('7 JPY') } });
        await orders.save(loaded!);
        const { total, shipping } = await reloaded();
        expect([total, shipping.fee, shipping.due].map(String)).toEqual(['10.00 USD', '7 JPY', '2025-03-01']);
        expect(await orders.preload({ id: OrderId.of(999_999) })).toBeUndefined();
      });

      it('inserts many rows, and a list of columns', async () => {
        const days = dataSource.getRepository(Day);
        const [one, two] = [CalendarDate.of('2025-03-01'), CalendarDate.of('2025-03-02')];
        const { identifiers } = await days.insert([{ day: one, takings: money('1 USD') }]);
        expect(identifiers).toEqual([{ day: one }]);
        await days
          .createQueryBuilder()
          .insert()
          .into(Day, ['day', 'takings'])
          .values({ day: two, takings: money('2 EUR') })
          .execute();
        expect((await days.find({ order: { day: 'ASC' } })).map(({ takings }) => String(takings))).toEqual([
          '1.00 USD',
          '2.00 EUR',
        ]);
      });

      it('upserts the currency with the amount', async () => {
        const days = dataSource.getRepository(Day);
        const day = CalendarDate.of('2025-03-01');
        const takings = async (): Promise<string> => String((await days.findOneByOrFail({ day })).takings);
        await days.upsert({ day, takings: money('1 USD') }, ['day']);
        await days.upsert({ day, takings: money('1 EUR') }, ['day']);
        expect(await takings()).toBe('1.00 EUR');
        await days
          .createQueryBuilder()
          .insert()
          .values({ day, takings: money('1 JPY') })
          .orUpdate(['takings'], ['day'])
          .execute();
        expect(await takings()).toBe('1 JPY');
      });

      it('leaves a column that has a default alone in an upsert that does not name it', async () => {
        await orders.update(first.id as never, { placedAt: Timestamp.of('2020-01-01T00:00Z') });
        const events = dataSource.getRepository(Event);
        const { id } = await events.save({ note: Text.of('kept') });
        const row = { id, stock: Stock.of(1) };
        await events.upsert(row, ['id']);
        await events.save(row);
        expect((await events.findOneByOrFail({ id })).note.value).toBe('kept');
        expect(String((await reloaded()).placedAt)).toBe('2020-01-01T00:00:00.000Z');
      });

      it('updates and deletes by an amount, in its currency alone', async () => {
        await orders.update(
          { total: price('10 EUR') },
          { total: price('11 JPY'), shipping: { fee: money('1 CHF') } },
        );
        expect(await found({ shipping: { fee: money('1 CHF') } })).toEqual(['11 JPY']);
        await orders.softDelete({ total: LessThan(price('10 USD')) });
        expect(await found({})).toEqual(['10.00 USD', '11 JPY']);
        await orders.restore({ total: price('9 USD') });
        await orders.delete({ total: MoreThan(price('9 USD')) });
        expect(await found({})).toEqual(['9.00 USD', '11 JPY']);
      });

      it.for<[string, 'ASC' | 'DESC', string]>([
        ['status', 'ASC', '9.00 USD'],
        ['status', 'DESC', '10.00 USD'],
        ['orders.status', 'ASC', '9.00 USD'],
        ['total', 'ASC', '10.00 EUR'],
        ['shipping.fee', 'DESC', '9.00 USD'],
      ])(
        'limits a write to the first row by the value of %s %s',
        async ([key, direction, total], { skip }) => {
          if (dialect !== 'mysql') skip();
          await orders.update({ total: price('9 USD') }, { shipping: { fee: money('1 USD') } });
          const builder = () => orders.createQueryBuilder();
          await builder()
            .update()
            .set({ flags: [code('Z')] })
            .orderBy(key, direction)
            .limit(1)
            .execute();
          expect(await found({ flags: ArrayContains([code('Z')]) })).toEqual([total]);
          await builder().softDelete().orderBy(key, direction).limit(1).execute();
          expect(await found({})).toEqual(
            ['10.00 USD', '9.00 USD', '10.00 EUR'].filter((each) => each !== total),
          );
          await builder().softDelete().execute();
          await builder().restore().orderBy(key, direction).limit(1).execute();
          expect(await found({})).toEqual([total]);
        },
      );

      it('refuses to limit a write by what has no order', async () => {
        expect(await codeOf(orders.createQueryBuilder().softDelete().orderBy('flags').execute())).toBe(
          'operation_not_allowed',
        );
      });

      it('keeps the currency when SQL computes the amount', async () => {
        await orders.update({ id: first.id }, { total: () => `${quoted('total')} * 2` });
        expect(String((await reloaded()).total)).toBe('20.00 USD');
      });

      it('does not change an entity by returning its columns', async ({ skip }) => {
        if (dialect !== 'postgres') return skip();
        const row = { total: price('1 EUR'), placedAt: Timestamp.of('2026-01-01T00:00:00.000001Z') };
        await orders.createQueryBuilder().insert().values(row).returning('*').execute();
        expect([row.total, row.placedAt].map(String)).toEqual(['1.00 EUR', '2026-01-01T00:00:00.000001Z']);
      });

      it('refuses a missing or null value of a required property', async () => {
        expect(await codeOf(orders.insert({}))).toBe('required');
        expect(await codeOf(orders.update({ id: first.id }, { total: null as never }))).toBe('required');
      });

      it('loads NULL as absent, and clears a value that is taken away', async () => {
        const order = await reloaded();
        delete order.discount;
        Object.assign(order, { fx: undefined });
        await orders.save(order);
        const { discount, fx } = await reloaded();
        expect([discount, fx]).toEqual([undefined, undefined]);
        opened.takeLog();
        await orders.save(order);
        expect(updates()).toEqual([]);
      });

      it('leaves what a partial select did not load, however often it is saved', async () => {
        const part = await orders.findOneOrFail({
          where: { id: first.id },
          select: { id: true, total: true },
        });
        expect([String(part.total), part.status]).toEqual(['10.00 USD', undefined]);
        await orders.save(Object.assign(part, { total: price('4 EUR') }));
        await orders.save(part);
        const { total, discount, status } = await reloaded();
        expect([total, discount, status].map(String)).toEqual(['4.00 EUR', '8.25%', 'Delivered']);
      });

      it('holds unique a text whose case is ignored', async () => {
        await customers.save({ handle: Handle.of('Émile') });
        await expect(customers.save({ handle: Handle.of('éMILE') })).rejects.toThrow(/unique|duplicate/i);
        await customers.update({ handle: Handle.of('KIM') }, { handle: Handle.of('Lee') });
        expect((await customers.findOneByOrFail({ handle: Handle.of('LEE') })).handle.value).toBe('Lee');
        await customers.upsert(
          { id: kim.id, handle: Handle.of('lee'), card: CardNumber.of('4000000000061111') },
          ['handle'],
        );
        expect((await customers.findOneByOrFail({ id: kim.id })).card?.reveal()).toBe('4000000000061111');
      });

      it('steps an integer within its bounds, and nothing else', async () => {
        const events = dataSource.getRepository(Event);
        const { id } = await events.save(new Event());
        await events.increment({ id }, 'stock', 5);
        await dataSource.transaction((manager) => manager.decrement(Event, { id }, 'stock', 15));
        expect(await codeOf(events.decrement({ id }, 'stock', 1))).toBe('out_of_range');
        expect((await events.findOneByOrFail({ id })).stock.value).toBe(0);
        expect(await codeOf(orders.increment({ id: first.id }, 'total', 1))).toBe('operation_not_allowed');
      });
    });

    describe('an amount whose currency is a property', () => {
      const texts = async (): Promise<string[]> => {
        const { net, tax, currency } = await dataSource.manager.findOneByOrFail(Invoice, { id: 1 });
        return [net, tax, currency].map(String);
      };
      let invoices: Repository<Invoice>;
      beforeEach(async () => {
        invoices = dataSource.getRepository(Invoice);
        await invoices.save({ id: 1, net: money('5 EUR') });
      });

      it('has one column for it, which the amount fills', async () => {
        expect(invoices.metadata.columns.map(({ databaseName }) => databaseName)).toEqual([
          'id',
          'net',
          'currency',
          'tax',
          'orderId',
        ]);
        expect(await texts()).toEqual(['5.00 EUR', '0.00 EUR', 'EUR']);
        await invoices.save({ ...decode(Invoice, { net: '7', tax: '1', currency: 'JPY' }), id: 1 });
        await invoices.update(1, { tax: money('2 JPY') });
        expect(await texts()).toEqual(['7 JPY', '2 JPY', 'JPY']);
      });

      it('refuses each change that would leave them apart', async () => {
        const [usd, currency] = [money('5 USD'), Currency.of('USD')];
        expect(await codeOf(invoices.insert({ id: 2, net: money('5 EUR'), currency }))).toBe('unit_mismatch');
        expect(await codeOf(invoices.update(1, { currency }))).toBe('unit_mismatch');
        expect(await codeOf(invoices.update(1, { net: usd, tax: usd }))).toBe('unit_mismatch');
        expect(await codeOf(invoices.save({ id: 1, net: usd }))).toBe('unit_mismatch');
        expect(
          await codeOf(invoices.save({ ...(await invoices.findOneByOrFail({ id: 1 })), currency })),
        ).toBe('unit_mismatch');
        expect(await codeOf(invoices.upsert({ id: 1, net: usd, currency }, ['id']))).toBe(
          'operation_not_allowed',
        );
        expect(await texts()).toEqual(['5.00 EUR', '0.00 EUR', 'EUR']);
      });

      it('is shared down a hierarchy in one table', async () => {
        await dataSource.manager.save(Loan, {
          code: code('L'),
          balance: money('1 CHF'),
          limit: money('9 CHF'),
        });
        await dataSource.manager.save(Account, { code: code('A'), balance: money('2 USD') });
        const [account, loan] = await dataSource.manager.find(Account, { order: { code: 'ASC' } });
        expect([account!.balance, (loan as Loan).limit].map(String)).toEqual(['2.00 USD', '9.00 CHF']);
        expect(
          await codeOf(dataSource.manager.update(Account, { code: code('L') }, { balance: money('1 USD') })),
        ).toBe('unit_mismatch');
        await dataSource.manager.update(Account, { code: code('A') }, { balance: money('1 EUR') });
      });
    });

    describe('conditions', () => {
      it('takes one operator in two queries, and leaves it as it was', async () => {
        const dear = MoreThan(price('9 USD'));
        expect([await found({ total: dear }), await found({ total: dear })]).toEqual([
          ['10.00 USD'],
          ['10.00 USD'],
        ]);
        expect(dear.value).toEqual(price('9 USD'));
      });

      it.each<[string, FindOptionsWhere<Order> | FindOptionsWhere<Order>[], string[]]>([
        ['Equal', { total: Equal(price('10 EUR')) }, ['10.00 EUR']],
        ['And', { total: And(MoreThan(money('-1 USD')), LessThan(money('10 USD'))) }, ['9.00 USD']],
        ['Or', { total: Or(Equal(money('9 USD')), MoreThan(money('0 EUR'))) }, ['9.00 USD', '10.00 EUR']],
        ['Not In', { total: Not(In([money('10 USD'), money('9 EUR')])) }, ['9.00 USD', '10.00 EUR']],
        ['Any', { status: Any([Status.Pending, Status.Accepted]) }, ['9.00 USD', '10.00 EUR']],
        ['Not IsNull', { fx: Not(IsNull()) }, ['10.00 USD']],
        ['Or IsNull', { discount: Not(Or(IsNull(), MoreThan(Percentage.of(9)))) }, ['10.00 USD']],
        ['null', { shipping: { fee: null as never } }, ['9.00 USD', '10.00 EUR']],
        ['Raw', { total: Raw((total) => `${total} < :most`, { most: Decimal.of(10) }) }, ['9.00 USD']],
        [
          'Raw within And',
          {
            total: And(
              Raw((total) => `${total} > :least`, { least: 9 }),
              Not(money('10 USD')),
            ),
          },
          ['10.00 EUR'],
        ],
        ['a currency alone', { total: InUnits({ currency: 'USD' }) }, ['10.00 USD', '9.00 USD']],
        ['a wire form', { status: 'Accepted' as never }, ['10.00 EUR']],
        [
          'a list of alternatives',
          [{ total: price('9 USD') }, { status: Status.Accepted }],
          ['9.00 USD', '10.00 EUR'],
        ],
        ['ArrayContains', { flags: ArrayContains([code('B'), code('A')]) }, ['10.00 USD']],
        ['ArrayOverlap', { flags: ArrayOverlap([code('A'), code('Z')]) }, ['10.00 USD', '9.00 USD']],
        ['ArrayContainedBy', { flags: ArrayContainedBy([code('A'), code('Z')]) }, ['9.00 USD', '10.00 EUR']],
      ])('finds by %s, in find options and in a query builder', async (_, where, expected) => {
        expect(await found(where)).toEqual(expected);
        expect(totals(await orders.createQueryBuilder('o').where(where).orderBy('o.id').getMany())).toEqual(
          expected,
        );
        expect(await orders.countBy(where)).toBe(expected.length);
      });

      it('finds through relations', async () => {
        expect(
          await found({ customer: { card: CardNumber.of(CARD) }, lines: { product: ILike('x') as never } }),
        ).toEqual(['10.00 USD']);
        expect(await found({ customer: { id: kim.id } })).toEqual(['10.00 USD', '9.00 USD']);
        expect(await found({ customer: In([kim.id]) })).toEqual(['10.00 USD', '9.00 USD']);
        expect(await found({ customer: IsNull() })).toEqual(['10.00 EUR']);
        expect(await customers.existsBy({ orders: { total: price('10 EUR') } })).toBe(false);
        expect((await orders.delete({ customer: { id: kim.id }, total: price('9 USD') })).affected).toBe(1);
      });

      it('finds within brackets', async () => {
        const query = orders
          .createQueryBuilder('o')
          .where(
            new Brackets((inner) =>
              inner.where({ total: price('9 USD') }).orWhere({ total: price('10 EUR') }),
            ),
          )
          .andWhere(new NotBrackets((inner) => inner.where({ status: Status.Pending })));
        expect(totals(await query.clone().getMany())).toEqual(['10.00 EUR']);
      });

      it('binds values as their stored forms', async () => {
        const where = (condition: string, parameters: object): Promise<string[]> =>
          orders.createQueryBuilder('o').where(condition, parameters).orderBy('o.id').getMany().then(totals);
        expect(await where('o.status IN (:...all)', { all: [Status.Accepted] })).toEqual(['10.00 EUR']);
        expect(await where('o.discount * 2 > :least', { least: Percentage.of(16) })).toEqual(['10.00 USD']);
        expect(
          await where('o.customer = :id AND o.placedAt = :at', { id: kim.id, at: first.placedAt }),
        ).toHaveLength(2);
        expect(
          await where('o.total = :amount AND o.totalCurrency = :code', {
            amount: first.total.amount,
            code: Currency.of('USD'),
          }),
        ).toEqual(['10.00 USD']);
        expect(await codeOf(where('o.total = :total', { total: first.total }))).toBe('operation_not_allowed');
        const rows = await dataSource.query(
          `SELECT id FROM customers WHERE card = ${dialect === 'postgres' ? '$1' : '?'}`,
          [kim.card],
        );
        expect(rows).toHaveLength(1);
        expect(opened.takeLog().join()).not.toContain(CARD);
      });

      it('refuses what it can’t answer rightly', async () => {
        expect(await codeOf(found({ flags: JsonContains({ a: 1 }) }))).toBe('operation_not_allowed');
        expect(await codeOf(found({ total: { amount: Decimal.of(10) } as never }))).toBe('invalid_format');
        expect(await codeOf(found({ customer: { id: first.id as never } }))).toBe('domain_mismatch');
        expect(await codeOf(orders.find({ order: { total: { amount: 'DESC' } as never } }))).toBe(
          'invalid_argument',
        );
        expect(await codeOf(orders.sum('total' as never))).toBe('operation_not_allowed');
      });

      it('caches values whole, and never takes one masked value for another', async ({ skip }) => {
        // TypeORM's cache takes a second connection while it holds the first.
        if (kind === pglite) return skip();
        const cached = (): Promise<Order[]> => orders.find({ where: { id: first.id }, cache: 60_000 });
        expect(await cached()).toEqual(await cached());
        const holders = (card: string): Promise<Customer[]> =>
          customers.find({ where: { card: CardNumber.of(card) }, cache: 60_000 });
        expect([(await holders(CARD)).length, (await holders('4000000000061111')).length]).toEqual([1, 0]);
      });
    });

    describe('ordering', () => {
      it('pages through joins by value', async () => {
        const page = (order: object, skip: number): Promise<string[]> =>
          orders.find({ relations: { lines: true }, order, skip, take: 2 }).then(totals);
        expect(await page({ total: 'ASC' }, 1)).toEqual(['9.00 USD', '10.00 USD']);
        expect(await page({ status: 'DESC' }, 0)).toEqual(['10.00 USD', '10.00 EUR']);
        const [rows, count] = await orders
          .createQueryBuilder('o')
          .leftJoinAndSelect('o.lines', 'l')
          .orderBy('o.status')
          .take(1)
          .getManyAndCount();
        expect([totals(rows), count]).toEqual([['9.00 USD'], 3]);
      });

      it('loads and counts with one builder at once', async () => {
        const query = orders
          .createQueryBuilder('o')
          .leftJoinAndSelect('o.lines', 'l')
          .orderBy('o.total')
          .take(1);
        const [rows, count] = await Promise.all([query.getMany(), query.getCount()]);
        expect([totals(rows), count]).toEqual([['10.00 EUR'], 3]);
      });

      it('sorts a partial or a distinct select by value, and not by its text', async () => {
        const query = orders.createQueryBuilder('o').select(['o.id', 'o.total']).orderBy('o.total', 'DESC');
        expect(totals(await query.getMany())).toEqual(['10.00 USD', '9.00 USD', '10.00 EUR']);
        expect(totals(await query.distinct().getMany())).toEqual(['10.00 USD', '9.00 USD', '10.00 EUR']);
      });

      it('leaves the columns of a subquery as they are', async () => {
        const latest = orders.createQueryBuilder('i').select('i.placedAt').getQuery();
        expect(
          await orders.createQueryBuilder('o').where(`o.placedAt IN (${latest})`).getMany(),
        ).toHaveLength(3);
      });
    });

    describe('keys', () => {
      it.each(['join', 'query'] as const)('loads relations by %s', async (relationLoadStrategy) => {
        const [order] = await orders.find({
          where: { id: first.id },
          relations: { customer: true, lines: true, tags: true },
          relationLoadStrategy,
        });
        expect([order!.customer?.id, order!.buyer, order!.tags[0]?.code]).toEqual([
          kim.id,
          kim.id,
          code('NEW'),
        ]);
        expect(order!.lines.map(({ orderId }) => orderId)).toEqual([first.id, first.id]);
        const [customer] = await customers.find({ relations: { orders: true }, relationLoadStrategy });
        expect(customer!.orders).toHaveLength(2);
      });

      it('loads the keys of relations as values', async () => {
        const order = await orders.findOneOrFail({ where: { id: first.id }, loadRelationIds: true });
        expect([order.customer, order.tags]).toEqual([kim.id, [code('NEW')]]);
        const [customer] = await customers.find({ loadRelationIds: true });
        expect(customer!.orders).toContainEqual(first.id);
      });

      it('changes relations by save', async () => {
        const order = await orders.findOneOrFail({
          where: { id: first.id },
          relations: { tags: true, lines: true },
        });
        order.tags = [dataSource.manager.create(Tag, { code: code('OLD') })];
        order.customer = customers.create({ handle: Handle.of('Lee') });
        order.lines[0]!.units = Decimal.of(2);
        await orders.save(order);
        await dataSource.manager.save(Invoice, { id: 1, net: money('1 USD'), order });
        const { order: saved } = await dataSource.manager.findOneOrFail(Invoice, {
          where: { id: 1 },
          relations: { order: { tags: true, customer: true } },
        });
        expect([saved!.tags.map((tag) => tag.code.value), saved!.customer?.handle.value]).toEqual([
          ['OLD'],
          'Lee',
        ]);
        expect(await dataSource.manager.countBy(Line, { units: Decimal.of(2) })).toBe(1);
      });

      it('takes a bare key wherever TypeORM takes one', async () => {
        const relation = (name: string) => orders.createQueryBuilder().relation(name).of(first.id);
        await relation('tags').remove(code('NEW'));
        expect(await relation('tags').loadMany()).toEqual([]);
        await relation('tags').add(code('NEW'));
        expect(await relation('tags').loadMany()).toEqual([{ code: code('NEW') }]);
        await relation('customer').set(null);
        await orders.update({ id: first.id }, { customer: kim.id as never });
        expect((await reloaded()).buyer).toEqual(kim.id);
        expect(await orders.createQueryBuilder().whereInIds([first.id]).getCount()).toBe(1);
        await orders.delete([first.id] as never);
        await orders.remove(await orders.findBy({ status: Status.Accepted }));
        expect(await found({})).toEqual(['9.00 USD']);
      });

      it('updates by a key in its wire form', async () => {
        await customers.save({ id: kim.id.value as never, handle: Handle.of('Lee') });
        await customers.update(kim.id.value, { handle: Handle.of('Max') });
        expect((await customers.find()).map(({ handle }) => handle.value)).toEqual(['Max']);
      });

      it('refuses a foreign key of another domain', async () => {
        for (const customer of [{ id: code('A') }, code('A')] as never[]) {
          expect(await codeOf(orders.insert({ total: price('1 USD'), customer }))).toBe('domain_mismatch');
          expect(await codeOf(orders.update({ id: first.id }, { customer }))).toBe('domain_mismatch');
        }
        expect((await reloaded()).buyer).toEqual(kim.id);
      });

      it('pages by a key that is an instant, whatever the zone of the session', async () => {
        const at = Timestamp.of('2026-03-01T07:08:09.123456Z');
        await dataSource.manager.save(Visit, { at, customer: kim });
        const visits = await dataSource.transaction(async (manager) => {
          if (dialect === 'postgres') await manager.query("SET LOCAL TIME ZONE 'Asia/Tokyo'");
          return manager.find(Visit, { relations: { customer: true }, take: 1 });
        });
        expect(visits.map((visit) => visit.at)).toEqual([at]);
      });

      it('finds by more keys than SQLite can nest', async () => {
        const ids = Array.from({ length: 1500 }, (_, index) => OrderId.of(first.id.value + index));
        expect(await orders.createQueryBuilder().whereInIds(ids).getCount()).toBe(3);
      });
    });

    it('sums each row once, however many related rows match', async () => {
      const sum = await sumOf(orders, 'total', { lines: { units: MoreThan(Decimal.of(1)) } });
      expectTypeOf(sum).toEqualTypeOf<MoneyBag>();
      expect(String(sum)).toBe('10.00 USD');
      await orders.softDelete({ total: price('9 USD') });
      expect(String(await sumOf(orders, 'total'))).toBe('10.00 EUR, 10.00 USD');
      expect(String(await sumOf(orders, 'shipping.fee', { status: Status.Delivered }))).toBe('5.00 EUR');
      // @ts-expect-error An enumeration has no sum.
      expect(await codeOf(sumOf(orders, 'status'))).toBe('operation_not_allowed');
    });

    describe('a table that exists already', () => {
      let legacy: Repository<Legacy>;
      beforeEach(() => void (legacy = dataSource.getRepository(Legacy)));

      it('is mapped as it is, with what the database makes to the microsecond', async () => {
        const saved = await legacy.save(legacy.create({ id: 1, code: code('AB'), total: money('3.20 USD') }));
        expect(await legacy.findBy({ code: code('AB'), seen: saved.seen })).toEqual([saved]);
        expect(await dataSource.query('SELECT cents, iso FROM legacy')).toEqual([{ cents: 320, iso: 'USD' }]);
        if (dialect !== 'sqlite')
          expect(await codeOf(legacy.update(1, { total: money('327.68 USD') }))).toBe('not_storable');
      });

      it('keeps a masked column out of an error that quotes the whole row', async () => {
        await legacy.insert({ id: 1, code: code('AB'), total: money('1 USD'), card: CardNumber.of(CARD) });
        const error: unknown = await legacy
          .update(1, { total: money('0.13 USD') })
          .catch((thrown: unknown) => thrown);
        expect(String(error)).toMatch(/constraint/i);
        expect(inspect([error, opened.takeLog()], { depth: 9 })).not.toContain(CARD);
      });

      it('has its bad rows found, and repaired without being loaded', async () => {
        const good = Array.from({ length: 1200 }, (_, index) => `(${index + 1}, 'A', 1, 'USD', NULL)`);
        const bad = ["(0, NULL, 1, 'USD', NULL)", "(2000, 'A', 1, 'usd', '4111111111111112')"];
        await dataSource.query(
          `INSERT INTO legacy (id, sku, cents, iso, card) VALUES ${[...good, ...bad].join(', ')}`,
        );
        expect((await rejection(legacy.findBy({ id: 0 }))).message).toMatch(
          /^Legacy\.code \(column sku\).* required/,
        );
        const invalid = async (): Promise<unknown[]> => {
          const rows = [];
          for await (const { key, column, issues } of findInvalidRows(legacy))
            rows.push([key.id, column, issues[0]?.code]);
          return rows;
        };
        expect(await invalid()).toEqual([
          [0, 'sku', 'required'],
          [2000, 'cents', 'unknown_currency'],
          [2000, 'card', 'check_digit'],
        ]);
        await legacy.update({ id: 0 }, { code: code('B') });
        await legacy.update({ id: 2000 }, { total: money('0.01 USD'), card: null as never });
        expect(await invalid()).toEqual([]);
      });
    });

    describe('domainTransformer', () =>
      transformerCases(() => ({ rows: dataSource.getRepository(Transformed), updates })));
  });
}
