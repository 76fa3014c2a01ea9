// typeorm-transactional changes TypeORM's prototypes, so these tests need a process of their own.
import { CardNumber, Integer, Money } from 'domain-values';
import { DomainColumn, withDomains } from 'domain-values/typeorm';
import { DataSource, Entity, type Logger, MoreThan, PrimaryColumn, type Repository } from 'typeorm';
import {
  addTransactionalDataSource,
  deleteDataSourceByName,
  initializeTransactionalContext,
  Propagation,
  StorageDriver,
  Transactional,
} from 'typeorm-transactional';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { pglite, postgresServer, type TestDatabase } from '../../support/databases.js';
import { optionsFor } from './open.js';

class Stock extends Integer.domain('Stock', { min: 0, max: 10 }) {}

@Entity('sales')
class Sale {
  @PrimaryColumn('integer') id!: number;
  @DomainColumn(Money) total!: Money;
  @DomainColumn(Stock) stock!: Stock;
  @DomainColumn(CardNumber, { optional: true }) card?: CardNumber;
}

class Service {
  @Transactional() async run<T>(work: () => Promise<T>): Promise<T> {
    return work();
  }

  @Transactional({ propagation: Propagation.REQUIRES_NEW }) async runApart<T>(
    work: () => Promise<T>,
  ): Promise<T> {
    return work();
  }
}

const ORDERS: Record<string, (source: DataSource) => Promise<DataSource>> = {
  'add(withDomains(ds)).initialize()': (source) =>
    addTransactionalDataSource(withDomains(source)).initialize(),
  'withDomains(add(ds)).initialize()': (source) =>
    withDomains(addTransactionalDataSource(source)).initialize(),
  'add(await withDomains(ds).initialize())': async (source) =>
    addTransactionalDataSource(await withDomains(source).initialize()),
};

const CARD = '4111111111111111';
const service = new Service();
const kind = postgresServer.available ? postgresServer : pglite;
let database: TestDatabase;

beforeAll(async () => {
  initializeTransactionalContext({ storageDriver: StorageDriver.ASYNC_LOCAL_STORAGE });
  database = await kind.start();
});
afterAll(() => database.stop());

describe.each(Object.keys(ORDERS))('%s', (order) => {
  const log: string[] = [];
  let source: DataSource;
  let sales: Repository<Sale>;
  const stored = async () =>
    (await sales.find({ order: { id: 'ASC' } })).map(
      ({ total, stock }) => `${String(total)} x${String(stock)}`,
    );

  beforeAll(async () => {
    const record = (...args: unknown[]) => log.push(JSON.stringify(args.slice(0, -1)));
    const logger = {
      logQuery: record,
      logQueryError: record,
      logSchemaBuild() {},
      log() {},
    } as unknown as Logger;
    const options = { ...optionsFor(database), entities: [Sale], synchronize: true, logger };
    source = await ORDERS[order]!(new DataSource(options));
    sales = source.getRepository(Sale);
  });
  afterAll(async () => {
    deleteDataSourceByName('default');
    await source.destroy();
  });
  beforeEach(async () => {
    await sales.clear();
    await sales.insert({ id: 1, total: Money.of('5', 'USD'), stock: Stock.of(9) });
  });

  describe.each<[string, <T>(work: () => Promise<T>) => Promise<T>]>([
    ['outside a transaction', (work) => work()],
    ['in @Transactional', (work) => service.run(work)],
    ['in two @Transactional', (work) => service.run(() => service.run(work))],
    ['in dataSource.transaction', (work) => (database.poolSize > 1 ? source.transaction(work) : work())],
  ])('%s', (_, run) => {
    const total = Money.of('7', 'EUR');

    it.each<[string, () => Promise<unknown>]>([
      ['update', () => sales.update(1, { total })],
      ['save', () => sales.save({ id: 1, total })],
      ['upsert', () => sales.upsert({ id: 1, total, stock: Stock.of(9) }, ['id'])],
      ['a builder', () => source.createQueryBuilder().update(Sale).set({ total }).where({ id: 1 }).execute()],
    ])('%s stores the currency', async (_, write) => {
      await run(write);
      expect(await stored()).toEqual(['7.00 EUR x9']);
    });

    it('compares by value', async () => {
      const count = (currency: 'USD' | 'EUR') => sales.countBy({ total: MoreThan(Money.of('1', currency)) });
      expect(await run(async () => [await count('USD'), await count('EUR')])).toEqual([1, 0]);
    });

    it('increments within the bounds', async () => {
      await run(() => sales.increment({ id: 1 }, 'stock', 1));
      await expect(run(() => sales.increment({ id: 1 }, 'stock', 1))).rejects.toMatchObject({
        code: 'out_of_range',
      });
      expect(await stored()).toEqual(['5.00 USD x10']);
    });

    it('stores a card, and keeps it out of the log and of errors', async () => {
      const card = CardNumber.of(CARD);
      await run(() => sales.update(1, { card }));
      const error = await run(() => sales.insert({ id: 1, total, stock: Stock.of(1), card })).catch(
        (e: unknown) => e,
      );
      const rows = await run(() => source.query('SELECT card FROM sales WHERE card = $1', [card]));
      expect(rows).toEqual([{ card: CARD }]);
      expect(String(error)).toContain('duplicate key');
      expect(log.join() + JSON.stringify(error)).not.toContain(CARD);
    });
  });

  it('rolls back every kind of write', async () => {
    const failing = service.run(async () => {
      await source
        .createQueryBuilder()
        .update(Sale)
        .set({ total: Money.of('7', 'EUR') })
        .where({ id: 1 })
        .execute();
      await service.run(() => sales.decrement({ id: 1 }, 'stock', 2));
      expect(await stored()).toEqual(['7.00 EUR x7']);
      throw new Error('undo');
    });
    await expect(failing).rejects.toThrow('undo');
    expect(await stored()).toEqual(['5.00 USD x9']);
  });

  it.skipIf(kind === pglite)('keeps an inner REQUIRES_NEW when the outer transaction fails', async () => {
    const failing = service.run(async () => {
      await sales.update(1, { total: Money.of('7', 'EUR') });
      await service.runApart(() => sales.insert({ id: 2, total: Money.of('8', 'JPY'), stock: Stock.of(1) }));
      throw new Error('undo');
    });
    await expect(failing).rejects.toThrow('undo');
    expect(await stored()).toEqual(['5.00 USD x9', '8 JPY x1']);
  });
});
