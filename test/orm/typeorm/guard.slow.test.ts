import { CardNumber, Integer, Money } from 'domain-values';
import { DomainColumn, withDomains } from 'domain-values/typeorm';
import {
  DataSource,
  DeleteQueryBuilder,
  Entity,
  EntityManager,
  InsertQueryBuilder,
  PrimaryColumn,
  type Repository,
  SelectQueryBuilder,
  UpdateQueryBuilder,
} from 'typeorm';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { mysqlServer, postgresServer, sqlite, type TestDatabase } from '../../support/databases.js';
import { open, optionsFor } from './open.js';

class Stock extends Integer.domain('Stock', { min: 0, max: 10 }) {}

@Entity('sales')
class Sale {
  @PrimaryColumn('integer') id!: number;
  @DomainColumn(Money) total!: Money;
  @DomainColumn(Stock) stock!: Stock;
  @DomainColumn(CardNumber, { optional: true }) card?: CardNumber;
}

@Entity('notes')
class Note {
  @PrimaryColumn('integer') id!: number;
}

const total = Money.of('7', 'EUR');
const change = { total, card: CardNumber.of('4111111111111111') };
const undo: (() => void)[] = [];
const restore = () =>
  undo
    .splice(0)
    .reverse()
    .forEach((step) => step());

function define(target: object, key: string, value: unknown) {
  const before = Object.getOwnPropertyDescriptor(target, key);
  undo.push(() =>
    before ? Object.defineProperty(target, key, before) : Reflect.deleteProperty(target, key),
  );
  Object.defineProperty(target, key, { value, configurable: true, writable: true });
}

/** Puts TypeORM's own method back in place of the patch. */
const replace = (target: object, key: string, from: object = Object.getPrototypeOf(target)) =>
  define(target, key, Reflect.get(from, key));

const refused = (patch: string) => ({
  code: 'patch_replaced',
  issues: [{ params: { patch }, message: expect.stringContaining(patch) }],
});

describe.each([sqlite, postgresServer, mysqlServer].filter((kind) => kind.available))('$name', (kind) => {
  let database: TestDatabase;
  let source: DataSource;
  let sales: Repository<Sale>;
  const stored = async () =>
    (await sales.find()).map((sale) => `${String(sale.total)} x${String(sale.stock)} ${String(sale.card)}`);
  const update = () => sales.update(1, change);
  const UPDATED = ['7.00 EUR x9 ************1111'];

  async function expectRefusal(patch: string, run: () => Promise<unknown>) {
    await expect(run()).rejects.toMatchObject(refused(patch));
    restore();
    expect(await stored()).toEqual(['5.00 USD x9 undefined']);
  }

  beforeAll(async () => {
    database = await kind.start();
    source = (await open(database, [Sale, Note])).dataSource;
    sales = source.getRepository(Sale);
  });
  afterAll(async () => {
    await source.destroy();
    await database.stop();
  });
  beforeEach(async () => {
    await sales.clear();
    await sales.insert({ id: 1, total: Money.of('5', 'USD'), stock: Stock.of(9) });
  });
  afterEach(() => {
    restore();
    vi.restoreAllMocks();
  });

  const PATCHES = [
    'dataSource.createQueryBuilder',
    'dataSource.createEntityManager',
    'driver.normalizeType',
    'driver.preparePersistentValue',
    'driver.prepareHydratedValue',
    'driver.createGeneratedMap',
    'driver.createSchemaBuilder',
    'driver.escapeQueryWithParameters',
    // SQLite has one query runner, which stays patched.
    ...(kind === sqlite ? [] : ['driver.createQueryRunner']),
  ];
  const locate = (patch: string) =>
    [patch.startsWith('driver') ? source.driver : source, patch.split('.')[1]!] as const;

  it.each(PATCHES)('%s replaced: refuses reads and writes', async (patch) => {
    for (const run of [
      update,
      () => sales.save({ id: 1, ...change }),
      () => sales.delete({ total }),
      stored,
    ]) {
      replace(...locate(patch));
      await expectRefusal(patch, run);
    }
  });

  it.each(PATCHES)('%s wrapped: works', async (patch) => {
    const [target, key] = locate(patch);
    vi.spyOn(target as unknown as Record<string, () => unknown>, key);
    await update();
    expect(await stored()).toEqual(UPDATED);
  });

  it.each([
    ['total', 'transformer'],
    ['total', 'setEntityValue'],
    ['totalCurrency', 'getEntityValue'],
  ])('the column %s with its %s replaced: refuses reads and writes', async (property, key) => {
    for (const run of [update, () => sales.save({ id: 1, ...change }), stored]) {
      replace(sales.metadata.findColumnWithPropertyName(property)!, key);
      await expectRefusal(`Sale.${property}.${key}`, run);
    }
  });

  it('patches the builders of any function that is assigned to createQueryBuilder', async () => {
    class OwnBuilder extends SelectQueryBuilder<Sale> {}
    const before = Reflect.get(source, 'createQueryBuilder');
    undo.push(() => (source.createQueryBuilder = before));
    const mock = vi.fn(
      (...args: []) => new OwnBuilder(DataSource.prototype.createQueryBuilder.apply(source, args)),
    );
    source.createQueryBuilder = mock as never;
    await update();
    expect(await stored()).toEqual(UPDATED);
    expect(Reflect.get(source, 'createQueryBuilder')).toHaveBeenCalledTimes(2);
  });

  it('dataSource.buildMetadatas replaced: refuses to start', async () => {
    const other = withDomains(
      new DataSource({ ...optionsFor(database), entities: [Sale], synchronize: true }),
    );
    replace(other, 'buildMetadatas');
    await expectRefusal('dataSource.buildMetadatas', () => other.initialize());
  });

  it('dataSource.logger redefined: refuses', async () => {
    define(source, 'logger', { logQuery() {} });
    await expectRefusal('dataSource.logger', update);
  });

  it('queryRunner.query replaced: refuses, and rolls the transaction back', async () => {
    await expectRefusal('queryRunner.query', () =>
      source.transaction(async (manager) => {
        await manager.update(Sale, 1, { stock: Stock.of(1) });
        replace(manager.queryRunner!, 'query');
        await manager.update(Sale, 1, change);
      }),
    );
  });

  it('queryRunner.query wrapped by a function that waits first: works', async () => {
    await source.transaction(async (manager) => {
      const runner = manager.queryRunner!;
      const query = runner.query.bind(runner);
      define(runner, 'query', (...args: [string]) => Promise.resolve().then(() => query(...args)));
      await manager.update(Sale, 1, change);
    });
    expect(await stored()).toEqual(UPDATED);
  });

  it.each(['increment', 'decrement', 'sum', 'average', 'minimum', 'maximum'] as const)(
    'manager.%s replaced: refuses it',
    async (key) => {
      const run = (manager: EntityManager) => {
        replace(manager, key, EntityManager.prototype);
        return key === 'increment' || key === 'decrement'
          ? manager[key](Sale, { id: 1 }, 'stock', 50)
          : manager[key](Sale, 'total' as never);
      };
      await expectRefusal(`manager.${key}`, () => run(source.manager));
      await expectRefusal(`manager.${key}`, () => source.transaction<unknown>(run));
    },
  );

  it('manager.increment wrapped: works, and so does SQL that looks like it', async () => {
    const spy = vi.spyOn(source.manager, 'increment');
    await sales.increment({ id: 1 }, 'stock', -3);
    await sales.update(1, { stock: () => `${source.driver.escape('stock')} + 1` });
    expect(await stored()).toEqual(['5.00 USD x7 undefined']);
    expect(spy).toHaveBeenCalledTimes(1);
  });

  const BUILDERS = {
    SelectQueryBuilder: [SelectQueryBuilder, () => sales.createQueryBuilder('s')],
    UpdateQueryBuilder: [UpdateQueryBuilder, () => sales.createQueryBuilder().update().set(change)],
    InsertQueryBuilder: [
      InsertQueryBuilder,
      () =>
        sales
          .createQueryBuilder()
          .insert()
          .values({ id: 2, stock: Stock.of(1), ...change }),
    ],
    DeleteQueryBuilder: [DeleteQueryBuilder, () => sales.createQueryBuilder().delete()],
  } as const;
  const send = (builder: { execute(): Promise<unknown> }) =>
    builder instanceof SelectQueryBuilder ? builder.getMany() : builder.execute();

  describe.each([
    'SelectQueryBuilder.getWhereCondition',
    'SelectQueryBuilder.getWhereInIdsCondition',
    'SelectQueryBuilder.getWherePredicateCondition',
    'SelectQueryBuilder.createWhereConditionExpression',
    'SelectQueryBuilder.buildWhere',
    'SelectQueryBuilder.buildOrder',
    'SelectQueryBuilder.buildEscapedEntityColumnSelects',
    'SelectQueryBuilder.createOrderByExpression',
    'SelectQueryBuilder.clone',
    'SelectQueryBuilder.loadRawResults',
    'SelectQueryBuilder.executeEntitiesAndRawResults',
    'UpdateQueryBuilder.getValueSet',
    'UpdateQueryBuilder.getWhereCondition',
    'UpdateQueryBuilder.createOrderByExpression',
    'InsertQueryBuilder.createInsertExpression',
    'InsertQueryBuilder.createReturningExpression',
    'DeleteQueryBuilder.getWhereCondition',
  ])('%s', (patch) => {
    const [name, key] = patch.split('.') as [keyof typeof BUILDERS, string];
    const [Original, create] = BUILDERS[name];

    it('replaced: refuses', async () => {
      const builder = create();
      replace(builder, key, Original.prototype);
      await expectRefusal(patch, () => send(builder));
    });

    it('wrapped: works', async () => {
      const builder = create();
      vi.spyOn(builder as unknown as Record<string, () => unknown>, key);
      await expect(send(builder)).resolves.toBeDefined();
    });
  });

  it.each(Object.values(BUILDERS))(
    'a builder that lost its patched class is refused (%#)',
    async (Original, create) => {
      await expectRefusal('dataSource.createQueryBuilder', () =>
        send(Object.setPrototypeOf(create(), Original.prototype)),
      );
    },
  );

  it('a builder made with new is refused, as a subquery too, unless its entity has no domains', async () => {
    const from = (entity: new () => object) =>
      new SelectQueryBuilder(source).select('x.id').from(entity, 'x');
    await expectRefusal('dataSource.createQueryBuilder', () => from(Sale).getMany());
    expect(() => from(Sale).where({ total }).getQuery()).toThrow('did not come from it');
    expect(await from(Note).getMany()).toEqual([]);
  });

  it('a prototype that makes its own builders is refused', async () => {
    define(EntityManager.prototype, 'createQueryBuilder', () => new SelectQueryBuilder(source));
    await expectRefusal('dataSource.createQueryBuilder', update);
  });

  it('a prototype that skips a patched method is refused', async () => {
    define(UpdateQueryBuilder.prototype, 'createUpdateExpression', () => 'UPDATE sales SET total = 7');
    await expectRefusal('UpdateQueryBuilder.getValueSet', update);
  });
});
