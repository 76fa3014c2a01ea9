import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { EntitySchema, type FilterQuery, MikroORM, wrap } from '@mikro-orm/core';
import { LibSqlDriver } from '@mikro-orm/libsql';
import { MariaDbDriver } from '@mikro-orm/mariadb';
import { PostgreSqlDriver } from '@mikro-orm/postgresql';
import {
  CalendarDate,
  CardNumber,
  Currency,
  Decimal,
  Duration,
  Enum,
  Money,
  Text,
  Timestamp,
  Uuid,
  YesNo,
} from 'domain-values';
import { domainProperty, domainType, withDomains } from 'domain-values/mikro-orm';

class Status extends Enum.domain('Status', { values: { Pending: { code: 'P' }, Done: { code: 'D' } } }) {}
class Dollars extends Money.domain('Dollars', { currencies: ['USD'] }) {}

class Customer {
  id!: Uuid;
  name!: Text;
  card!: CardNumber;
}

class Order {
  id!: number;
  customer!: Customer;
  status = Status.Pending;
  paid = YesNo.of(false);
  tags = [Text.of('a'), Text.of('b')];
  dueOn = CalendarDate.of('2025-03-01');
  wait = Duration.of('P1DT2H');
  placedAt!: Timestamp;
  fee!: Dollars;
  totalAmount!: Decimal;
  totalCurrency!: Currency;

  get total(): Money {
    return Money.of(this.totalAmount, this.totalCurrency);
  }

  set total(total: Money) {
    this.totalAmount = total.amount;
    this.totalCurrency = Currency.of(total.currency);
  }
}

const entities = [
  new EntitySchema<Customer>({
    class: Customer,
    properties: {
      id: { type: domainType(Uuid), primary: true },
      name: { type: domainType(Text) },
      card: { type: domainType(CardNumber) },
    },
  }),
  new EntitySchema<Omit<Order, 'total'>>({
    class: Order,
    tableName: 'orders',
    properties: {
      id: { type: 'integer', primary: true },
      customer: { kind: 'm:1', entity: () => Customer },
      status: { type: domainType(Status) },
      paid: { type: domainType(YesNo) },
      tags: { type: domainType(Text, { each: true }) },
      dueOn: { type: domainType(CalendarDate) },
      wait: { type: domainType(Duration) },
      placedAt: { type: domainType(Timestamp) },
      fee: { type: domainType(Dollars, { store: 'minor' }) },
      totalAmount: { type: domainType(Decimal), fieldName: 'total' },
      totalCurrency: { type: domainType(Currency) },
    },
  }),
];

const KIM = Uuid.of('7c9e6679-7425-40de-944b-e07fc1f90ae7');
const CARD = CardNumber.of('4111111111111111');
const at = (micros: number) => Timestamp.of(`2025-11-02T04:45:00.12345${micros}Z`);
const refused = { code: 'operation_not_allowed' };

async function check(orm: MikroORM, log: string[]): Promise<void> {
  const fresh = () => orm.em.fork();
  const totals = async (where: FilterQuery<Order>) =>
    (await fresh().find(Order, where, { orderBy: { totalCurrency: 'asc', totalAmount: 'asc' } }))
      .map(({ total }) => String(total))
      .join(', ');
  await orm.schema.execute(await orm.schema.getCreateSchemaSQL({ wrap: false }));
  assert.equal(await orm.schema.getUpdateSchemaSQL({ wrap: false }), '');

  let em = fresh();
  const customer = em.create(Customer, { id: KIM, name: Text.of('Kim'), card: CARD });
  const orders = ['10 USD', '9.20 USD', '9.20 EUR'].map((total, index) =>
    Object.assign(new Order(), {
      id: index + 1,
      customer,
      total: Money.parse(total),
      fee: Dollars.of(index + 9, 'USD'),
      placedAt: at(index),
    }),
  );
  await em.persist(orders).flush();
  const [row] = await em
    .getConnection()
    .execute('select status, fee, total, total_currency from orders where id = 3');
  assert.deepEqual(
    [row?.status, Number(row?.fee), Number(row?.total), row?.total_currency],
    ['P', 1100, 9.2, 'EUR'],
  );

  em = fresh();
  const order = await em.findOneOrFail(Order, 3, { populate: ['customer'] });
  for (const key of ['status', 'paid', 'tags', 'dueOn', 'wait', 'placedAt', 'fee', 'total'] as const)
    assert.deepEqual(order[key], orders[2]?.[key]);
  assert.deepEqual([order.customer.id, order.customer.card.reveal()], [KIM, CARD.reveal()]);
  assert.ok(!JSON.stringify(order).includes(CARD.reveal()));
  order.total = Money.parse('9.2 EUR');
  log.length = 0;
  await em.flush();
  assert.equal(log.join(), '');

  assert.equal(await totals({}), '9.20 EUR, 9.20 USD, 10.00 USD');
  assert.equal(
    await totals({ totalCurrency: Currency.of('USD'), totalAmount: { $lt: Decimal.of('10') } }),
    '9.20 USD',
  );
  assert.equal(await totals({ fee: { $gt: Dollars.of('10', 'USD') } }), '9.20 EUR');
  assert.equal(await totals({ placedAt: at(1), status: { $in: [Status.Pending] } }), '9.20 USD');
  assert.equal(await totals({ id: 1, customer: { card: CARD, name: { $like: 'K%' } } }), '10.00 USD');
  assert.equal(await totals({ id: 1, customer: KIM }), '10.00 USD');
  // This file is also type-checked against MikroORM 6, where the method has other parameters.
  const pager = fresh() as unknown as {
    findByCursor(entity: unknown, options: object): Promise<{ items: Order[] }>;
  };
  const page = { first: 1, orderBy: { placedAt: 'asc' } };
  const next = await pager.findByCursor(Order, { ...page, after: await pager.findByCursor(Order, page) });
  assert.equal(next.items[0]?.id, 2);

  order.total = Money.parse('7 JPY');
  wrap(order).assign({ status: Status.Done });
  await em.flush();
  assert.equal(await totals({ status: Status.Done }), '7 JPY');

  await assert.rejects(totals({ status: { $gt: Status.Pending } }), refused);
  await assert.rejects(fresh().nativeUpdate(Order, 1, { fee: '12.50' as never }), refused);
  await assert.rejects(fresh().nativeUpdate(Order, 1, { fee: Money.parse('1 EUR') as never }), {
    name: 'DomainError',
  });
  await assert.rejects(fresh().upsert(Customer, { id: KIM, name: Text.of('Bob'), card: CARD }), refused);
  assert.equal(
    await totals({ fee: Dollars.of('9', 'USD'), customer: { name: Text.of('Kim') } }),
    '10.00 USD',
  );
  const upserted = await fresh().upsert(
    Object.assign(new Customer(), { id: KIM, name: Text.of('Bob'), card: CARD }),
  );
  assert.deepEqual(
    [upserted.card.reveal(), await fresh().count(Customer, { name: Text.of('Bob') })],
    [CARD.reveal(), 1],
  );

  await em.getConnection().execute("update orders set status = 'X'");
  await assert.rejects(totals({}), /Status holds a value that breaks the rule/);
}

for (const fullLevel of [() => withDomains({} as never), () => domainProperty(Money)])
  assert.throws(fullLevel, { code: 'unsupported_version', message: /domainType/ });

const servers = [
  [PostgreSqlDriver, process.env.DATABASE_URL],
  [MariaDbDriver, process.env.MYSQL_URL],
] as const;
const databases = [
  { driver: LibSqlDriver, dbName: ':memory:' },
  ...servers.flatMap(([driver, clientUrl]) =>
    clientUrl ? { driver, clientUrl, dbName: `test_${randomBytes(8).toString('hex')}` } : [],
  ),
];
for (const database of databases) {
  const log: string[] = [];
  const orm = await MikroORM.init({
    ...(database as object),
    entities,
    debug: ['query'],
    logger: (line) => log.push(line),
  });
  try {
    await orm.schema.ensureDatabase();
    await check(orm, log);
    console.log(`Checked ${database.driver.name}.`);
  } finally {
    if ('clientUrl' in database) await orm.schema.dropDatabase();
    await orm.close();
  }
}
