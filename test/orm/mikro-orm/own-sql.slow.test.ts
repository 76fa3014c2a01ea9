// Where the user's own SQL, a subquery or Knex meets a domain column, the answer is by value or the call is refused.
import { inspect } from 'node:util';
import { Collection, Entity, ManyToOne, OneToMany, PrimaryKey, raw, type Rel, wrap } from '@mikro-orm/core';
import { CardNumber, Decimal, Money, Quantity } from 'domain-values';
import { DomainProperty } from 'domain-values/mikro-orm';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { rejection } from '../../storage/conformance.js';
import { Handle, Status } from '../../storage/domains.js';
import { mysqlServer, pglite, postgresServer, sqlite, type TestDatabase } from '../../support/databases.js';
import { open, type Opened } from './open.js';

@Entity()
class Shop {
  @PrimaryKey({ type: 'integer' }) id!: number;
  @OneToMany(() => Sale, 'shop') sales = new Collection<Sale>(this);
}

@Entity()
class Sale {
  @PrimaryKey({ type: 'integer' }) id!: number;
  @ManyToOne(() => Shop) shop!: Rel<Shop>;
  @DomainProperty(Decimal) amount!: Decimal;
  @DomainProperty(Money) total!: Money;
  @DomainProperty(Money, { store: 'minor', optional: true }) fee?: Money;
  @DomainProperty(Quantity, { optional: true }) time?: Quantity;
  @DomainProperty(Handle) buyer!: Handle;
  @DomainProperty(Status) status?: Status;
  @DomainProperty(CardNumber, { unique: true }) card!: CardNumber;
}

@Entity({ expression: 'select id, total, total_currency from sale' })
class Takings {
  @DomainProperty(Money) total!: Money;
}

@Entity()
class Account {
  @PrimaryKey({ type: 'integer' }) id!: number;
  @DomainProperty(Money, { concurrencyCheck: true }) balance!: Money;
}

class JsonCache {
  private readonly texts = new Map<string, string>();
  get = (key: string): unknown => JSON.parse(this.texts.get(key) ?? 'null') ?? undefined;
  set = (key: string, data: unknown): void => void this.texts.set(key, JSON.stringify(data));
  remove = (key: string): void => void this.texts.delete(key);
  clear = (): void => this.texts.clear();
}

const VISA = '4111111111111111';
const CARD = CardNumber.of(VISA);
const ROWS = [
  ['10', '10 USD', 'Bob', VISA],
  ['9', '9 USD', 'bob', '5555555555554444'],
  ['9.5', '9 EUR', 'Kim', '4242424242424242'],
] as const;

const idsOf = async (rows: PromiseLike<{ id: number }[]>) => (await rows).map(({ id }) => id).join();
const refusalOf = async (call: () => unknown) => {
  const { code, message } = await rejection(Promise.resolve().then(call));
  return `${code}: ${message}`;
};

describe.each(
  [postgresServer.available ? postgresServer : pglite, sqlite, mysqlServer].filter(
    ({ available }) => available,
  ),
)('on $name', (kind) => {
  let database: TestDatabase;
  let opened: Opened;
  const fresh = () => opened.orm.em.fork();
  const sales = (alias = 's') => fresh().createQueryBuilder(Sale, alias);
  const second = (field: string) => sales('t').select(field).where({ id: 2 }).getKnexQuery();

  beforeAll(async () => {
    database = await kind.start();
    opened = await open(database, {
      entities: [Shop, Sale, Takings, Account],
      resultCache: { adapter: JsonCache as never },
    });
    const em = fresh();
    const shop = em.create(Shop, { id: 1 });
    ROWS.forEach(([amount, total, buyer, card], index) =>
      em.create(Sale, { id: index + 1, shop, amount, total, buyer, card } as never),
    );
    await em.flush();
  });
  afterAll(async () => {
    await opened.orm.close();
    await database.stop();
  });

  it.each([
    [['id', 'amount'], 'amount', '2,3,1'],
    [['*'], 'amount', '2,3,1'],
    [['id', 'amount'], '(amount)', '2,3,1'],
    [['id', 'amount'], '2', '2,3,1'],
    [['id', 'total'], 'total desc, id', '1,2,3'],
    [['id', 'amount'], 'coalesce(null, amount, 0)', '2,3,1'],
  ])('selects %j in the order raw(%j)', async (fields, order, ids) => {
    expect(
      await idsOf(
        sales()
          .select(fields)
          .orderBy({ [raw(order)]: 'asc' })
          .execute(),
      ),
    ).toBe(ids);
  });

  it("orders by a joined column's name, and by a name that the user gave", async () => {
    const [shop] = await fresh()
      .createQueryBuilder(Shop, 'p')
      .joinAndSelect('p.sales', 's')
      .orderBy({ [raw('s__amount')]: 'asc' })
      .getResult();
    expect(shop?.sales.getIdentifiers()).toEqual([2, 3, 1]);
    const negated = sales().select(['id', raw('-s.amount as amount')]);
    expect(await idsOf(negated.orderBy({ [raw('amount')]: 'asc' }).execute())).toBe('1,3,2');
  });

  it('runs the Knex query of a masked condition, in a transaction and as a stream', async () => {
    expect(await idsOf(sales().where({ card: CARD }).getKnexQuery())).toBe('1');
    const others = await fresh().transactional(async (em) =>
      idsOf(
        em
          .createQueryBuilder(Sale)
          .where({ card: { $ne: CARD } })
          .orderBy({ id: 'asc' })
          .getKnexQuery(),
      ),
    );
    expect(others).toBe('2,3');
    // Knex needs another package to stream from PostgreSQL.
    if (database.dialect === 'postgres') return;
    expect(await idsOf(sales().where({ card: CARD }).getKnexQuery().stream().toArray())).toBe('1');
    // Only MySQL's drivers write the parameters into an error.
    if (database.dialect !== 'mysql') return;
    const failing = sales().select(raw('missing')).where({ card: CARD }).getKnexQuery().stream();
    const error = inspect(await failing.toArray().catch((thrown: unknown) => thrown));
    expect(error).toContain('missing');
    expect(error).not.toContain(VISA);
  });

  it('writes through a Knex query, and hides a card in its error', async () => {
    await sales()
      .update({ fee: Money.parse('1.25 EUR') })
      .where({ id: 3 })
      .getKnexQuery();
    expect(String((await fresh().findOneOrFail(Sale, 3)).fee)).toBe('1.25 EUR');
    const error: unknown = await sales()
      .update({ card: CARD })
      .where({ id: 2 })
      .getKnexQuery()
      .catch((thrown: unknown) => thrown);
    expect(String(error)).toMatch(/unique|duplicate/i);
    expect(inspect(error, { depth: 5 })).not.toContain(VISA);
  });

  it.each([
    ['total', '$in', '2'],
    ['total', '$nin', '1,3'],
    ['total', '$eq', '2'],
    ['total', '$ne', '1,3'],
    ['amount', '$in', '2'],
    ['amount', '$gt', '1,3'],
    ['buyer', '$in', '1,2'],
    ['card', '$in', '2'],
  ])('compares %s with a subquery by %s', async (field, operator, ids) => {
    expect(
      await idsOf(
        sales()
          .where({ [field]: { [operator]: second(field) } })
          .orderBy({ id: 'asc' })
          .getResult(),
      ),
    ).toBe(ids);
    const joined = fresh()
      .createQueryBuilder(Shop, 'p')
      .select('s.id')
      .join('p.sales', 's', { [`s.${field}`]: { [operator]: second(field) } });
    expect(await idsOf(joined.orderBy({ 's.id': 'asc' }).execute())).toBe(ids);
  });

  it.each([
    ['total', '$in', 'fee'],
    ['total', '$in', 'amount'],
    ['amount', '$in', 'total'],
    ['total', '$gt', 'total'],
    ['status', '$gt', 'status'],
    ['time', '$in', 'time'],
  ])('refuses %s %s a subquery of %s', async (field, operator, selected) => {
    expect(
      await refusalOf(() =>
        sales()
          .where({ [field]: { [operator]: second(selected) } })
          .getResult(),
      ),
    ).toContain(
      `operation_not_allowed: Sale.${field} does not allow ${operator} with a subquery of Sale.${selected}`,
    );
  });

  it('orders, filters and loads the rows of a subquery', async () => {
    const inner = () => sales('t').select(['id', 'amount', 'total']);
    const outer = () => fresh().createQueryBuilder(Sale).from(inner(), 'u').select(['id', 'total']);
    expect(await idsOf(outer().orderBy({ amount: 'asc' }).execute())).toBe('2,3,1');
    expect(
      await idsOf(
        outer()
          .where({ total: Money.parse('9 EUR') })
          .execute(),
      ),
    ).toBe('3');
    const all = await fresh().createQueryBuilder(sales('t')).orderBy({ total: 'asc' }).getResult();
    expect(all.map(({ total }) => String(total))).toEqual(['9.00 EUR', '9.00 USD', '10.00 USD']);
    const joined = sales()
      .select('s.id')
      .join(inner(), 'u', { 'u.id': raw('s.id') });
    expect(await idsOf(joined.orderBy({ [raw('u.amount')]: 'asc' }).execute())).toBe('2,3,1');
  });

  it('loads a joined subquery, and refuses one that would log a card', async () => {
    const join = (where: object) =>
      fresh()
        .createQueryBuilder(Shop, 'p')
        .joinAndSelect(['p.sales', sales('t').where(where)], 's')
        .getResult();
    const [shop] = await join({ total: Money.parse('9 EUR') });
    expect(shop?.sales.map(({ total }) => String(total))).toEqual(['9.00 EUR']);
    expect(await refusalOf(() => join({ card: CARD }))).toContain('use in a joined subquery');
  });

  it('counts and groups by value, or refuses', async () => {
    expect(await sales().getCount('amount', true)).toBe(3);
    expect(await sales().getCount('buyer', true)).toBe(2);
    expect(await sales().getCount('total')).toBe(3);
    expect(await refusalOf(() => sales().getCount('total', true))).toContain('Use groupBy');
    expect(await sales().select('total').groupBy('total').execute()).toHaveLength(3);
    expect(await sales().select('buyer').groupBy(['id', 'buyer']).execute()).toHaveLength(3);
    for (const field of ['buyer', 'time'])
      expect(await refusalOf(() => void sales().groupBy(field))).toContain(
        `Sale.${field} does not allow groupBy`,
      );
    if (database.dialect !== 'postgres') return;
    for (const [field, ids] of Object.entries({ total: '3,2,1', buyer: '1,3', status: '1' }))
      expect(
        await idsOf(
          sales()
            .distinctOn(field)
            .orderBy({ [field]: 'asc', id: 'asc' })
            .execute(),
        ),
      ).toBe(ids);
    const distinct = sales()
      .select('amount', true)
      .orderBy({ [raw('amount')]: 'asc' });
    expect(await refusalOf(() => distinct.execute())).toContain('ordering under DISTINCT');
  });

  it('makes values of what assign is given', async () => {
    const em = fresh();
    const sale = await em.findOneOrFail(Sale, 1);
    wrap(sale).assign({ card: '378282246310005' } as never);
    em.assign(sale, { total: { amount: '5', currency: 'EUR' } } as never);
    expect([sale.card.reveal(), sale.total]).toEqual(['378282246310005', Money.parse('5 EUR')]);
    expect(JSON.stringify(sale)).not.toContain('378282246310005');
    expect(await refusalOf(() => wrap(sale).assign({ card: '1' } as never))).toContain('Sale.card');
    expect(CardNumber.is(sale.card)).toBe(true);
  });

  it('refuses to put a masked value in a cache of JSON', async () => {
    for (const call of [
      () => fresh().find(Sale, {}, { cache: 9000 }),
      () => fresh().findOne(Sale, 1, { cache: 9000 }),
    ])
      expect(await refusalOf(call)).toContain('CardNumber does not allow a result cache that stores JSON');
    const cached = () => fresh().findOneOrFail(Sale, 1, { cache: 9000, exclude: ['card'] });
    await cached();
    opened.takeLog();
    expect([String((await cached()).total), opened.takeLog()]).toEqual(['10.00 USD', []]);
  });

  it("loads Money from the two columns of the user's SQL", async () => {
    const [row] = await fresh().execute('select * from sale where id = 3');
    expect(String(fresh().map(Sale, row!).total)).toBe('9.00 EUR');
    expect(await refusalOf(() => fresh().map(Sale, { id: 3, total: '9' } as never))).toContain(
      'Select total and total_currency',
    );
    const takings = await fresh().find(Takings, { total: { $gt: Money.parse('9 USD') } });
    expect(takings.map(({ total }) => String(total))).toEqual(['10.00 USD']);
  });

  it('refuses a batch under concurrencyCheck on Money, and stores nothing', async () => {
    const em = fresh();
    const accounts = [1, 2].map((id) => em.create(Account, { id, balance: Money.parse('1 USD') }));
    await em.flush();
    for (const account of accounts) account.balance = Money.parse('2 USD');
    expect(await refusalOf(() => em.flush())).toContain('Set useBatchUpdates: false');
    expect(await fresh().count(Account, { balance: Money.parse('1 USD') })).toBe(2);

    opened.orm.config.set('useBatchUpdates', false);
    const single = fresh();
    for (const account of await single.findAll(Account)) account.balance = Money.parse('2 EUR');
    await single.flush();
    expect(await fresh().count(Account, { balance: Money.parse('2 EUR') })).toBe(2);
  });
});
