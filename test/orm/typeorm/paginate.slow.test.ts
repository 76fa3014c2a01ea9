import {
  CardNumber,
  Decimal,
  DomainError,
  Email,
  Enum,
  Integer,
  Money,
  Text,
  Timestamp,
} from 'domain-values';
import { DomainColumn } from 'domain-values/typeorm';
import { paginate, type PaginateConfig, type PaginateQuery, PaginationType } from 'nestjs-paginate';
import { type DataSource, Entity, Equal, ManyToOne, MoreThan, type Repository, VirtualColumn } from 'typeorm';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { mysqlServer, postgresServer, sqlite, type TestDatabase } from '../../support/databases.js';
import { open } from './open.js';

class Status extends Enum.domain('Status', {
  values: { Pending: { code: 'Z' }, Shipped: { code: 'a:b' }, Done: { code: 'M' } },
}) {}
class Size extends Enum.domain('Size', { values: ['Small', 'Large'] }) {}

@Entity('shops')
class Shop {
  @DomainColumn(Integer, { primary: true }) id!: Integer;
  @DomainColumn(Money) rent!: Money;
  @DomainColumn(Status) status!: Status;
}

@Entity('sales')
class Sale {
  @DomainColumn(Integer, { primary: true }) id!: Integer;
  @DomainColumn(Text) name!: Text;
  @DomainColumn(Email) email!: Email;
  @DomainColumn(Status) status!: Status;
  @DomainColumn(Size) size!: Size;
  @DomainColumn(Integer, { nullable: true }) seats!: Integer | null;
  @DomainColumn(Decimal) weight!: Decimal;
  @DomainColumn(Timestamp) at!: Timestamp;
  @DomainColumn(Money, { store: 'minor' }) total!: Money;
  @DomainColumn(CardNumber, { optional: true }) card?: CardNumber;
  @ManyToOne(() => Shop) shop!: Shop;
  @VirtualColumn({ type: 'integer', query: (alias) => `${alias}.id` }) idCursor!: number;
}

@Entity('visits')
class Visit {
  @DomainColumn(Integer, { primary: true }) id!: Integer;
  @DomainColumn(Timestamp) at!: Timestamp;
  @VirtualColumn({ type: 'integer', query: (alias) => `${alias}.id` }) idCursor!: number;
  @VirtualColumn({ type: 'timestamptz', query: (alias) => `date_trunc('milliseconds', ${alias}.at)` })
  atCursor!: Date;
}

const CARD = '4111111111111111';
const COLUMNS = ['name', 'email', 'status', 'size', 'seats', 'weight', 'at', 'total'];
const ROWS = [
  ['apple', 'ann@example.com', 'Done', 'Large', 10, '9.5', '2026-03-01T10:00:00.000001Z', '10 USD'],
  ['pear', 'bob@example.com', 'Pending', 'Small', 9, '10.25', '2026-03-01T10:00:00Z', '10 EUR'],
  ['pineapple', 'cy@example.org', 'Shipped', 'Small', null, '-1', '2026-02-01T00:00:00Z', '9 USD'],
];
const ALL = [...COLUMNS, 'id', 'card', 'totalCurrency', 'shop.rent', 'shop.status', 'seats~id', 'idCursor'];

describe.each([sqlite, postgresServer, mysqlServer].filter((kind) => kind.available))('$name', (kind) => {
  let database: TestDatabase;
  let source: DataSource;
  let sales: Repository<Sale>;
  let takeLog: () => string[];

  const page = (query: Partial<PaginateQuery>, config: object = {}) =>
    paginate({ path: 'http://localhost/sales', ...query }, sales, {
      sortableColumns: ALL,
      defaultSortBy: [['id', 'ASC']],
      filterableColumns: Object.fromEntries(ALL.map((name) => [name, true])),
      ...config,
    } as PaginateConfig<Sale>);
  /** The ids on a page, or `!code` if it is refused. */
  const ids = (query: Partial<PaginateQuery>, config?: object) =>
    page(query, config).then(
      ({ data }) => data.map(({ id }) => String(id)).join(''),
      (error: unknown) => (error instanceof DomainError ? `!${error.code}` : Promise.reject(error as Error)),
    );
  const NO = '!operation_not_allowed';

  beforeAll(async () => {
    database = await kind.start();
    const entities = kind === postgresServer ? [Shop, Sale, Visit] : [Shop, Sale];
    ({ dataSource: source, takeLog } = await open(database, entities));
    sales = source.getRepository(Sale);
    const shops = [
      { id: 1, rent: '5 USD', status: 'Done' },
      { id: 2, rent: '5 EUR', status: 'Pending' },
    ];
    await source.getRepository(Shop).insert(shops);
    const rows = ROWS.map((row, index) => ({
      ...Object.fromEntries(COLUMNS.map((name, at) => [name, row[at]])),
      id: index + 1,
      shop: { id: index === 1 ? 2 : 1 },
      card: index === 0 ? CARD : undefined,
    }));
    await sales.insert(rows as never);
  });
  afterAll(async () => {
    await source.destroy();
    await database.stop();
  });

  it.each([
    ['name', 'pear', '2'],
    ['name', 'PEAR', ''],
    ['name', '$not:$eq:pear', '13'],
    ['name', '$in:pear,apple', '12'],
    ['name', '$ilike:APPLE', '13'],
    ['name', '$not:$ilike:APPLE', '2'],
    ['name', '$sw:P', '23'],
    ['name', '$gt:b', NO],
    ['name', '$contains:a', NO],
    ['email', 'ann@EXAMPLE.com', '1'],
    ['email', '$ilike:.org', '3'],
    ['email', 'ann', '!invalid_format'],
    ['status', 'Shipped', '3'],
    ['status', 'Z', '!values'],
    ['status', '$in:Done,Pending', '12'],
    ['status', '$gt:Pending', '13'],
    ['status', '$btw:Pending,Shipped', '23'],
    ['status', '$sw:P', NO],
    ['seats', '9', '2'],
    ['seats', '$gte:10', '1'],
    ['seats', '$lt:10', '2'],
    ['seats', '$null', '3'],
    ['seats', '$not:$null', '12'],
    ['seats', '$not:$in:9,11', '1'],
    ['seats', '$ilike:1', NO],
    ['weight', '9.50', '1'],
    ['weight', '$gt:9.6', '2'],
    ['weight', '$btw:-1,9.5', '13'],
    ['at', '2026-03-01T11:00:00+01:00', '2'],
    ['at', '$gt:2026-03-01T10:00:00Z', '1'],
    ['at', '$lte:2026-03-01T10:00:00.000Z', '23'],
    ['at', '$btw:2026-01-01T00:00:00Z,2026-02-02T00:00:00Z', '3'],
    ['total', '10 USD', '1'],
    ['total', '$gte:9 USD', '13'],
    ['total', '$lt:10 USD', '3'],
    ['total', '$not:$eq:10 USD', '23'],
    ['total', '$in:10 EUR,9 USD', '23'],
    ['total', '$btw:9.50 USD,11 USD', '1'],
    ['total', '$btw:1 USD,11 EUR', '!unit_mismatch'],
    ['total', '$gt:5', '!invalid_format'],
    ['total', '$sw:1', NO],
    ['totalCurrency', 'USD', '13'],
    ['shop.rent', '5 EUR', '2'],
    ['shop.status', '$gt:Shipped', '13'],
    ['seats~id', '3', NO],
  ])('filter.%s=%s gives %j', async (column, filter, expected) => {
    expect(await ids({ filter: { [column]: filter } })).toBe(expected);
  });

  it('filters by an expression', async () => {
    expect(await ids({ filterExpression: 'status=$eq:Done OR NOT weight=$gt:0' })).toBe('13');
  });

  it('filters by a masked value, and does not log it', async () => {
    expect(await ids({ filter: { card: CARD } })).toBe('1');
    expect(takeLog().join()).not.toContain(CARD);
  });

  it.each([
    ['name', '123'],
    ['email', '123'],
    ['status', '231'],
    ['weight', '312'],
    ['at', '321'],
    ['total', '231'],
  ])('sortBy=%s gives %s, page by page', async (column, expected) => {
    expect(await ids({ sortBy: [[column, 'DESC']] })).toBe([...expected].reverse().join(''));
    for (const config of [
      {},
      { relations: { shop: true } },
      { paginationType: PaginationType.LIMIT_AND_OFFSET },
    ]) {
      const pages = [1, 2].map((page) => ids({ sortBy: [[column, 'ASC']], limit: 2, page }, config));
      expect((await Promise.all(pages)).join('')).toBe(expected);
    }
  });

  it('sorts NULL last, and by a relation, but not by a group', async () => {
    expect(await ids({ sortBy: [['seats', 'ASC']] }, { nullSort: 'last' })).toBe('213');
    const sortBy: [string, string][] = [
      ['shop.status', 'ASC'],
      ['id', 'DESC'],
    ];
    expect(await ids({ sortBy }, { relations: { shop: true } })).toBe('231');
    expect(await ids({ sortBy: [[['seats', 'id'], 'ASC']] })).toBe(NO);
  });

  it.each([
    ['name', 'APPLE', '13'],
    ['email', 'Example.com', '12'],
    ['size', 'small', '23'],
    ['seats', '1', '1'],
    ['status', 'Done', NO],
    ['shop.status', 'Done', NO],
    ['weight', '9.5', NO],
    ['at', '2026', NO],
    ['total', '10', NO],
    ['card', '4111', NO],
  ])('searching %s for %s gives %j', async (column, search, expected) => {
    expect(await ids({ search }, { searchableColumns: [column], relations: { shop: true } })).toBe(expected);
  });

  it.each([[COLUMNS], [['*']]])('select=%s loads whole values', async (select) => {
    const { data, meta } = await page({ limit: 1 }, { select });
    expect(meta.totalItems).toBe(3);
    expect(COLUMNS.map((name) => String(Reflect.get(data[0]!, name)))).toEqual([
      ...ROWS[0]!.slice(0, -1).map(String),
      '10.00 USD',
    ]);
  });

  it.each([
    ['Equal', { total: Equal(Money.of('10', 'EUR')) }, '2'],
    ['MoreThan', { status: MoreThan(Status.Pending) }, '13'],
    ['a relation', { shop: { rent: Equal(Money.of('5', 'USD')) } }, '13'],
    ['a bare amount', { total: Money.of('10', 'EUR') }, NO],
    ['a bare email', { email: Email.of('ann@example.com') }, NO],
  ])('the where option with %s', async (_, where, expected) => {
    expect(await ids({}, { where })).toBe(expected);
  });

  const paginationType = PaginationType.CURSOR;

  it.each(COLUMNS)('a cursor on %s is refused', async (column) => {
    await expect(page({ sortBy: [[column, 'ASC']] }, { paginationType })).rejects.toThrow(
      `Sale.${column} does not allow a cursor of nestjs-paginate. Use offset paging, or sort by a @VirtualColumn`,
    );
  });

  async function walk(load: (cursor: string | undefined) => ReturnType<typeof paginate<{ id: Integer }>>) {
    let [seen, cursor]: [string, string | undefined] = ['', undefined];
    for (let step = 0; step < 4; step++) {
      const { data, links } = await load(cursor);
      seen += data.map(({ id }) => String(id)).join('');
      if (links.next === undefined) break;
      cursor = new URL(links.next).searchParams.get('cursor')!;
    }
    return seen;
  }

  it.skipIf(kind === sqlite)('a cursor on a virtual column visits each row once', async () => {
    const query = { sortBy: [['idCursor', 'DESC']] as [string, string][], limit: 1 };
    expect(await walk((cursor) => page({ ...query, ...(cursor && { cursor }) }, { paginationType }))).toBe(
      '321',
    );
  });

  it.runIf(kind === postgresServer)(
    'a cursor on a virtual time keeps rows of the same millisecond',
    async () => {
      const visits = source.getRepository(Visit);
      const times = ['00.001900', '00.001200', '00.000999'].map((time) => `2026-03-01T10:00:${time}Z`);
      await visits.insert(times.map((at, index) => ({ id: index + 1, at })));
      const config: PaginateConfig<Visit> = {
        paginationType,
        sortableColumns: ['atCursor', 'idCursor'],
        defaultSortBy: [
          ['atCursor', 'ASC'],
          ['idCursor', 'ASC'],
        ],
      };
      const query = { path: 'http://localhost/visits', limit: 1 };
      expect(await walk((cursor) => paginate({ ...query, ...(cursor && { cursor }) }, visits, config))).toBe(
        '312',
      );
    },
  );
});
