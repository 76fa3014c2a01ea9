// `domainColumn` in an `EntitySchema`. Its audit flags are tested with the audit columns.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Currency, Integer, Money, Text, Timestamp, Uuid } from 'domain-values';
import { domainColumn, sumOf } from 'domain-values/typeorm';
import { DataSource, EntitySchema, type EntitySchemaColumnOptions, MoreThan } from 'typeorm';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { rejection } from '../../storage/conformance.js';
import { Handle } from '../../storage/domains.js';
import { mysqlServer, pglite, postgresServer, sqlite } from '../../support/databases.js';
import { open } from './open.js';

class Customer {
  id!: Uuid;
  handle!: Handle;
}

interface Order {
  id: Integer;
  total: Money;
  note?: Text;
  customer: Customer;
  shipping: { currency: Currency; fee: Money };
}

const Customers = new EntitySchema<Customer>({
  name: 'Customer',
  target: Customer,
  columns: {
    id: domainColumn(Uuid, { primary: true, generated: 'uuid' }),
    handle: domainColumn(Handle, { unique: true }),
  },
});

const Shipping = new EntitySchema<Order['shipping']>({
  name: 'Shipping',
  columns: {
    currency: domainColumn(Currency),
    fee: domainColumn(Money, { from: { currency: 'currency' } }),
  },
});

const Orders = new EntitySchema<Order>({
  name: 'Order',
  columns: {
    id: domainColumn(Integer, { primary: true, generated: true }),
    total: domainColumn(Money, { currencyColumn: 'total_in' }),
    note: domainColumn(Text, { optional: true, default: 'none' }),
  },
  embeddeds: { shipping: { schema: Shipping } },
  relations: { customer: { type: 'many-to-one', target: 'Customer' } },
  indices: [{ columns: ['totalCurrency', 'total'] }],
});

const KINDS = [postgresServer.available ? postgresServer : pglite, sqlite, mysqlServer];

it.each(KINDS.filter(({ available }) => available))(
  'stores, finds and guards values on $name',
  async (kind) => {
    const database = await kind.start();
    const { dataSource, schemaChanges } = await open(database, [Customers, Orders]);
    onTestFinished(() => dataSource.destroy().then(() => database.stop()));
    const [customers, orders] = [dataSource.getRepository(Customer), dataSource.getRepository(Orders)];

    const customer = await customers.save({ handle: Handle.of('Ada') });
    await expect(customers.insert({ handle: Handle.of('ADA') })).rejects.toThrow(/unique|duplicate/i);
    const shipping = { fee: Money.parse('2 GBP') };
    const { id } = await orders.save({ total: Money.parse('12.50 USD'), customer, shipping });
    await orders.save({ total: Money.parse('99 USD'), customer, shipping });
    await orders.update({ id }, { total: Money.parse('7 EUR') });

    const found = await orders.find({
      where: { total: MoreThan(Money.parse('5 EUR')) },
      relations: { customer: true },
    });
    expect(
      found.map((order) =>
        [order.id, order.total, order.note, order.shipping.currency, order.customer.id].join(),
      ),
    ).toEqual([`1,7.00 EUR,none,GBP,${String(customer.id)}`]);
    expect(found[0]?.customer).toBeInstanceOf(Customer);
    expect(Object.keys(found[0] ?? {})).not.toContain('totalCurrency');
    expect(String(await sumOf(orders, 'total'))).toBe('7.00 EUR, 99.00 USD');
    expect(
      (await rejection(orders.update({ id }, { shipping: { currency: Currency.of('USD') } }))).code,
    ).toBe('unit_mismatch');
    expect(await schemaChanges()).toEqual([]);
    expect(dataSource.options.entities).toEqual([Customers, Orders]);
  },
);

describe('a schema', () => {
  const schemaOf = (columns: Record<string, EntitySchemaColumnOptions>) =>
    new EntitySchema<Record<string, unknown>>({
      name: 'Thing',
      columns: { id: { type: 'integer', primary: true }, ...columns },
    });

  it('is found by a file pattern', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'schemas-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    vi.stubGlobal('schemaInFile', schemaOf({ total: domainColumn(Money) }));
    onTestFinished(() => void vi.unstubAllGlobals());
    writeFileSync(join(folder, 'thing.cjs'), 'exports.Thing = globalThis.schemaInFile;');
    const { dataSource } = await open(await sqlite.start(), [join(folder, '*.cjs')]);
    await dataSource.getRepository('Thing').insert({ id: 1, total: Money.parse('7 EUR') });
    expect(await dataSource.query('SELECT * FROM thing')).toEqual([
      { id: 1, total: 7, totalCurrency: 'EUR' },
    ]);
    await dataSource.destroy();
  });

  it('needs withDomains', async () => {
    const entities = [schemaOf({ version: domainColumn(Integer, { version: true }) })];
    await expect(new DataSource({ type: 'sqljs', entities }).initialize()).rejects.toThrow(
      'needs withDomains',
    );
  });

  it.each<[string, Record<string, EntitySchemaColumnOptions>]>([
    ['Thing.a: nullable is beside domainColumn', { a: { ...domainColumn(Text), nullable: true } }],
    ['needs the name aCurrency', { a: domainColumn(Money), aCurrency: { type: 'text' } }],
    [
      'both createDate and updateDate',
      { a: domainColumn(Timestamp, { createDate: true, updateDate: true }) },
    ],
    ['Use Integer', { a: domainColumn(Text, { version: true }) }],
    // @ts-expect-error An unknown option does not compile.
    ['no option nulable', { a: domainColumn(Text, { nulable: true }) }],
  ])('is refused: %s', async (advice, columns) => {
    expect((await rejection(open(await sqlite.start(), [schemaOf(columns)]))).message).toContain(advice);
  });
});
