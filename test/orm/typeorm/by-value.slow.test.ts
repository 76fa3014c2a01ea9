// Paths on which TypeORM would compare or load something other than the value.
import { inspect } from 'node:util';
import { CalendarDate, CardNumber, Decimal, Duration, Enum, Money, Text, Timestamp } from 'domain-values';
import { DomainColumn, domainColumn, domainTransformer } from 'domain-values/typeorm';
import { type DataSource, Entity, EntitySchema, ManyToOne, Not, PrimaryColumn } from 'typeorm';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { mysqlServer, pglite, postgresServer, sqlite, type TestDatabase } from '../../support/databases.js';
import { open, type Opened } from './open.js';

vi.stubEnv('TZ', 'America/New_York');

class Size extends Enum.domain('Size', { values: ['Small', 'Large'] }) {}

@Entity('sale')
class Sale {
  @PrimaryColumn('integer') id!: number;
  @DomainColumn(Decimal) amount!: Decimal;
  @DomainColumn(Money) total!: Money;
  @DomainColumn(Size) size!: Size;
  @DomainColumn(CardNumber) card!: CardNumber;
  @ManyToOne(() => Sale) parent?: Sale;
}

@Entity('plan')
class Plan {
  @PrimaryColumn('integer') id!: number;
  @DomainColumn(Duration) term!: Duration;
  @DomainColumn(Text, { each: true, type: 'json' }) tags!: Text[];
}

/** A slot has the key. A booking refers to one slot, and a room to many. */
function schemasFor(name: string, key: object): EntitySchema[] {
  const [slot, booking, room] = [`${name}slot`, `${name}booking`, `${name}room`];
  const columns = { id: { type: 'integer', primary: true } } as const;
  const bookings = { type: 'one-to-many', target: booking, inverseSide: 'slot' } as const;
  return [
    new EntitySchema<any>({ name: slot, columns: { at: key as never }, relations: { bookings } }),
    new EntitySchema<any>({
      name: booking,
      columns,
      relations: { slot: { type: 'many-to-one', target: slot, inverseSide: 'bookings' } },
    }),
    new EntitySchema<any>({
      name: room,
      columns,
      relations: { slots: { type: 'many-to-many', target: slot, joinTable: true } },
    }),
  ];
}

const KEYS = [
  ['instant', Timestamp, ['2026-03-01T09:30:00.000001Z', '2026-03-01T09:30:00.000002Z']],
  ['day', CalendarDate, ['2026-03-01', '2026-03-02']],
  ['span', Duration, ['P1D', 'P2D']],
] as const;

const [visa, mastercard] = [CardNumber.of('4111111111111111'), CardNumber.of('5555555555554444')];

for (const kind of [postgresServer.available ? postgresServer : pglite, sqlite, mysqlServer]) {
  describe.skipIf(!kind.available)(`TypeORM on ${kind.name}`, () => {
    let database: TestDatabase;
    let opened: Opened;
    let source: DataSource;
    const sales = () => source.getRepository(Sale).createQueryBuilder('o');
    const ids = (rows: { id: number }[]) => rows.map(({ id }) => id);

    const zoned = new EntitySchema<any>({
      name: 'zoned',
      columns: { at: domainColumn(Timestamp, { primary: true, zone: 'Asia/Tokyo' }) },
      relations: { room: { type: 'many-to-one', target: 'dayroom' } },
    });
    const offer = new EntitySchema<any>({
      name: 'offer',
      columns: {
        id: { type: 'integer', primary: true },
        at: {
          type: 'timestamptz',
          nullable: true,
          transformer: domainTransformer(Timestamp, { infinityAsNull: true }),
        },
        day: {
          type: 'date',
          nullable: true,
          transformer: domainTransformer(CalendarDate, { infinityAsNull: true }),
        },
      },
    });

    beforeAll(async () => {
      database = await kind.start();
      const schemas = KEYS.flatMap(([name, domain]) =>
        schemasFor(name, domainColumn(domain, { primary: true })),
      );
      opened = await open(database, [
        Sale,
        zoned,
        ...schemas,
        ...(kind.dialect === 'postgres' ? [Plan, offer] : []),
      ]);
      source = opened.dataSource;
      await source.getRepository(Sale).insert([
        { id: 1, amount: Decimal.of('10'), total: Money.of('1', 'USD'), size: Size.of('Large'), card: visa },
        {
          id: 2,
          amount: Decimal.of('9'),
          total: Money.of('9', 'EUR'),
          size: Size.of('Small'),
          card: mastercard,
        },
      ]);
    });
    afterAll(() => source.destroy().then(() => database.stop()));

    it.each(['o_amount', '"o_amount"', 'O_AMOUNT', 'o_total', 'o_size', '2'])(
      'orders by the name %s',
      async (key) => {
        expect(ids(await sales().orderBy(key).getMany())).toEqual([2, 1]);
        expect(ids(await sales().distinct().orderBy(key, 'DESC').getMany())).toEqual([1, 2]);
        expect(ids(await sales().leftJoin('o.parent', 'p').orderBy(key).take(1).getMany())).toEqual([2]);
        expect((await sales().orderBy(key).getRawMany()).map((row) => row.o_id)).toEqual([2, 1]);
      },
    );

    it("orders by the caller's own name, and leaves it in a grouped query", async () => {
      expect(ids(await sales().addSelect('o.size', 'rank').orderBy('rank').getMany())).toEqual([2, 1]);
      const groups = sales().select('o.total', 'total').groupBy('o.total').orderBy('total');
      expect((await groups.getRawMany()).map(({ total }) => Number(total))).toEqual([1, 9]);
    });

    it('refuses a name in a list of sort keys', async () => {
      await expect(sales().orderBy('o_total DESC, o_id').getMany()).rejects.toThrow('addOrderBy');
    });

    it.runIf(kind.dialect === 'mysql')('streams the rows of a masked condition, and hides it', async () => {
      const stream = async (query: ReturnType<typeof sales>) =>
        (await (await query.stream()).toArray()).map((row: any) => row.o_id);
      opened.takeLog();
      expect(await stream(sales().where({ card: visa }))).toEqual([1]);
      expect(await stream(sales().where({ card: Not(visa) }))).toEqual([2]);
      const error = await stream(sales().where({ card: visa }).andWhere('missing = 1')).catch(
        (thrown: unknown) => thrown,
      );
      expect(String(error)).toContain('missing');
      expect(inspect([error, opened.takeLog()])).not.toContain(visa.reveal());
    });

    it.each(KEYS)('loads and changes relations to a key of one %s', async (name, domain, texts) => {
      const [slots, bookings, rooms] = ['slot', 'booking', 'room'].map((table) =>
        source.getRepository<any>(name + table),
      ) as [any, any, any];
      const [first, second] = texts.map((text) => ({ at: (domain as typeof Timestamp).parse(text) }));
      await slots.save([first, second]);
      await bookings.save({ id: 1, slot: second });
      await rooms.save({ id: 1, slots: [first, second] });

      for (const relationLoadStrategy of ['join', 'query']) {
        const find = (repository: any, relation: string, more = {}) =>
          repository.find({ relations: { [relation]: true }, relationLoadStrategy, ...more });
        expect(await find(bookings, 'slot', { take: 5 })).toEqual([{ id: 1, slot: second }]);
        expect((await find(rooms, 'slots'))[0].slots).toEqual(expect.arrayContaining([first, second]));
        expect(await find(slots, 'bookings', { where: second })).toEqual([
          { ...second, bookings: [{ id: 1 }] },
        ]);
      }
      expect(await bookings.find({ loadRelationIds: true })).toEqual([{ id: 1, slot: second!.at }]);
      expect(await rooms.find({ loadRelationIds: true })).toEqual([
        { id: 1, slots: [first!.at, second!.at] },
      ]);

      opened.takeLog();
      await bookings.save({ id: 1, slot: second });
      await rooms.save({ id: 1, slots: [first, second] });
      expect(opened.takeLog().filter((line) => !line.startsWith('SELECT'))).toEqual([]);

      await rooms.save({ id: 1, slots: [second] });
      expect(await rooms.find({ relations: { slots: true } })).toEqual([{ id: 1, slots: [second] }]);
      await rooms.save({ id: 1, slots: [] });
      expect(await rooms.find({ relations: { slots: true } })).toEqual([{ id: 1, slots: [] }]);
      await slots.save({ ...second, bookings: [] });
      expect(await bookings.find({ relations: { slot: true } })).toEqual([{ id: 1, slot: null }]);
    });

    it('refuses the relations that TypeORM would miss for a key with a zone', async () => {
      const repository = source.getRepository(zoned);
      await source.getRepository('dayroom').insert({ id: 2 });
      await repository.insert({ at: Timestamp.parse('2026-03-01T09:30:00Z'), room: { id: 2 } });
      expect(await repository.find({ relations: { room: true } })).toMatchObject([{ room: { id: 2 } }]);
      await expect(
        repository.find({ relations: { room: true }, relationLoadStrategy: 'query' }),
      ).rejects.toThrow("Use relationLoadStrategy: 'join'");
      const schemas = schemasFor('local', domainColumn(Timestamp, { primary: true, zone: 'Asia/Tokyo' }));
      await expect(open(database, schemas)).rejects.toMatchObject({ code: 'invalid_declaration' });
    });

    it.runIf(kind.dialect === 'postgres')('skips an upsert only if no value changes', async () => {
      const plans = source.getRepository(Plan);
      const upsert = async (term: string, tag: string) => {
        const row = { id: 1, term: Duration.parse(term), tags: [Text.of(tag)] };
        await plans.upsert(row, { conflictPaths: ['id'], skipUpdateIfNoValuesChanged: true });
        expect(await plans.find()).toEqual([row]);
        return (await source.query('SELECT ctid FROM plan'))[0].ctid;
      };
      await upsert('P1D', 'a');
      await upsert('PT24H', 'a');
      expect(await upsert('PT24H', 'b')).toBe(await upsert('PT24H', 'b'));
    });

    it.runIf(kind.dialect === 'postgres')('keeps an infinity that a transformer loads as null', async () => {
      await source.query(`INSERT INTO offer VALUES (1, 'infinity', '-infinity')`);
      const loaded = await source.getRepository(offer).find();
      expect(loaded).toEqual([{ id: 1, at: null, day: null }]);
      await source.getRepository(offer).save(loaded);
      expect(await source.query('SELECT at, day FROM offer')).toEqual([{ at: Infinity, day: -Infinity }]);
    });
  });
}
