// TypeORM's audit columns with domains, in tables that TypeORM made for plain columns.
import { Integer, Timestamp } from 'domain-values';
import { decode, encode } from 'domain-values/decorators';
import { DomainColumn, domainColumn, domainTransformer } from 'domain-values/typeorm';
import {
  Between,
  Column,
  type ColumnOptions,
  CreateDateColumn,
  DataSource,
  DeleteDateColumn,
  Entity,
  EntitySchema,
  In,
  LessThan,
  MoreThan,
  OptimisticLockVersionMismatchError,
  PrimaryColumn,
  type Repository,
  UpdateDateColumn,
  VersionColumn,
} from 'typeorm';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { mysqlServer, pglite, postgresServer, sqlite, type TestDatabase } from '../../support/databases.js';
import { open, type Opened, optionsFor } from './open.js';

const KINDS = [postgresServer.available ? postgresServer : pglite, sqlite, mysqlServer];

abstract class Row {
  @PrimaryColumn('integer') id!: number;
  @Column('varchar') title!: string;
  @Column('integer', { default: 0 }) views!: number;
}

abstract class Audited extends Row {
  @CreateDateColumn() @DomainColumn(Timestamp) createdAt!: Timestamp;
  @DomainColumn(Timestamp) @UpdateDateColumn({ name: 'changed' }) updatedAt!: Timestamp;
  @DeleteDateColumn() @DomainColumn(Timestamp, { nullable: true }) deletedAt!: Timestamp | null;
  @DomainColumn(Integer) @VersionColumn() version!: Integer;
}

@Entity('inherited')
class Inherited extends Audited {}

@Entity('reversed')
class Reversed extends Row {
  @DomainColumn(Timestamp, { optional: true }) @CreateDateColumn() createdAt?: Timestamp;
  @UpdateDateColumn() @DomainColumn(Timestamp, { name: 'changed' }) updatedAt!: Timestamp;
  @DomainColumn(Timestamp, { optional: true }) @DeleteDateColumn() deletedAt?: Timestamp;
  @VersionColumn() @DomainColumn(Integer) version!: Integer;
}

class Stamps {
  @CreateDateColumn() @DomainColumn(Timestamp) createdAt!: Timestamp;
  @DomainColumn(Timestamp) @UpdateDateColumn({ name: 'changed' }) updatedAt!: Timestamp;
  @DomainColumn(Timestamp) @DeleteDateColumn() deletedAt!: Timestamp;
  @VersionColumn() @DomainColumn(Integer) version!: Integer;
}

@Entity('embedded')
class Embedded extends Row {
  @Column(() => Stamps, { prefix: false }) stamps!: Stamps;
}

const Schema = new EntitySchema<Audited>({
  name: 'schema',
  columns: {
    id: { type: 'integer', primary: true },
    title: { type: 'varchar' },
    views: { type: 'integer', default: 0 },
    createdAt: domainColumn(Timestamp, { createDate: true }),
    updatedAt: { ...domainColumn(Timestamp), updateDate: true, name: 'changed' },
    deletedAt: domainColumn(Timestamp, { deleteDate: true }),
    version: domainColumn(Integer, { version: true }),
  },
});

function plainEntity(table: string, times: ColumnOptions = {}, version: ColumnOptions = {}) {
  @Entity(table)
  class Plain extends Row {
    @CreateDateColumn({ ...times }) createdAt!: Timestamp;
    @UpdateDateColumn({ ...times, name: 'changed' }) updatedAt!: Timestamp;
    @DeleteDateColumn({ ...times }) deletedAt!: Timestamp | null;
    @VersionColumn(version) version!: Integer;
  }
  return Plain;
}

const TABLES = { inherited: Inherited, reversed: Reversed, embedded: Embedded, schema: Schema };
const [FIRST, SECOND, THIRD] = [1, 2, 3].map((day) => `2026-03-0${day}T07:08:09.123Z`) as [
  string,
  string,
  string,
];
const setClock = (time: string) => vi.setSystemTime(new Date(time));

function stampsOf(row: object): unknown[] {
  const { createdAt, updatedAt, deletedAt, version } = (row as Partial<Embedded>).stamps ?? (row as Stamps);
  return [createdAt, updatedAt, deletedAt, version].map((value: unknown) =>
    value instanceof Timestamp
      ? String(value)
      : value instanceof Integer
        ? `v${value.value}`
        : (value ?? null),
  );
}

async function createTables(database: TestDatabase, entities: (new () => object)[], more: object = {}) {
  const plain = await new DataSource({ ...optionsFor(database), entities, synchronize: true }).initialize();
  const file = database.dialect === 'sqlite' ? { database: plain.sqljsManager.exportDatabase() } : {};
  await plain.destroy();
  return { ...file, ...more, synchronize: false };
}

describe.each(KINDS.filter(({ available }) => available))('audit columns on $name', (kind) => {
  let database: TestDatabase;
  let opened: Opened;

  beforeAll(async () => {
    database = await kind.start();
    const before = Object.keys(TABLES).map((table) => plainEntity(table));
    opened = await open(
      database,
      Object.values(TABLES),
      await createTables(database, before, { poolSize: 1 }),
    );
    if (kind.dialect === 'postgres') await opened.dataSource.query("SET TIME ZONE 'Asia/Tokyo'");
    if (kind.dialect === 'mysql') await opened.dataSource.query("SET time_zone = '+09:00'");
  });
  afterAll(async () => {
    await opened.dataSource.destroy();
    await database.stop();
  });
  afterEach(() => void vi.useRealTimers());

  it('leaves the tables as they are', async () => {
    expect(await opened.schemaChanges()).toEqual([]);
  });

  describe.each(Object.entries(TABLES))('%s', (table, target) => {
    let rows: Repository<Audited>;
    let saved: Audited;
    const load = () => rows.findOneOrFail({ where: { id: 1 }, withDeleted: true });
    const nest = (values: object): object => (table === 'embedded' ? { stamps: values } : values);

    beforeEach(async () => {
      rows = opened.dataSource.getRepository<Audited>(target);
      await rows.clear();
      setClock(FIRST);
      saved = await rows.save(rows.create({ id: 1, title: 'a' }));
      setClock(SECOND);
    });

    it('starts a new row, and leaves an untouched one alone', async () => {
      const inserted = { id: 2, title: 'b' };
      await rows.insert(inserted);
      await rows
        .createQueryBuilder()
        .insert()
        .into(target, ['id', 'title', table === 'embedded' ? 'stamps.version' : 'version'])
        .values({ id: 3, title: 'c' })
        .execute();
      expect([inserted, await rows.findOneByOrFail({ id: 3 })].map(stampsOf)).toEqual(
        Array(2).fill([SECOND, SECOND, null, 'v1']),
      );
      await rows.save(saved);
      await rows.save(await load());
      await rows.upsert({ id: 1, title: 'a' }, ['id']);
      await rows.upsert({ id: 1, title: 'a' }, { conflictPaths: ['id'], skipUpdateIfNoValuesChanged: true });
      expect([saved, await load()].map(stampsOf)).toEqual(Array(2).fill([FIRST, FIRST, null, 'v1']));
    });

    it.each<[string, () => Promise<unknown>]>([
      ['update', () => rows.update(1, { title: 'b' })],
      ['a query builder', () => rows.createQueryBuilder().update().set({ title: 'b' }).execute()],
      ['increment', () => rows.increment({ id: 1 }, 'views', 1)],
      ['upsert', () => rows.upsert({ id: 1, title: 'A' }, ['id'])],
      [
        'upsert of a loaded row',
        async () => rows.upsert(Object.assign(await load(), { title: 'b' }), ['id']),
      ],
      [
        'orUpdate',
        () =>
          rows
            .createQueryBuilder('r')
            .insert()
            .values({ id: 1, title: 'b' })
            .orUpdate(['title'], ['id'])
            .execute(),
      ],
    ])('advances with %s', async (_, change) => {
      await change();
      expect(stampsOf(await load())).toEqual([FIRST, SECOND, null, 'v2']);
    });

    it('keeps the entity up to date through save, softRemove and recover', async () => {
      const expectStamps = async (...stamps: unknown[]) =>
        expect([saved, await load()].map(stampsOf)).toEqual([stamps, stamps]);
      await rows.save(Object.assign(saved, { title: 'b' }));
      await expectStamps(FIRST, SECOND, null, 'v2');
      setClock(THIRD);
      await rows.softRemove(saved);
      await expectStamps(FIRST, THIRD, THIRD, 'v3');
      await rows.recover(saved);
      await rows.save(saved);
      await expectStamps(FIRST, THIRD, null, 'v4');
    });

    it('hides a row with softDelete, until restore', async () => {
      await rows.softDelete(1);
      expect([await rows.count(), stampsOf(await load())]).toEqual([0, [FIRST, SECOND, SECOND, 'v2']]);
      setClock(THIRD);
      await rows.restore(1);
      expect([await rows.count(), stampsOf(await load())]).toEqual([1, [FIRST, THIRD, null, 'v3']]);
    });

    it('writes the times and the version that it is given', async () => {
      await rows.update(1, nest({ updatedAt: Timestamp.of(THIRD), version: Integer.of(7) }));
      expect(stampsOf(await load())).toEqual([FIRST, THIRD, null, 'v7']);
      await rows.upsert({ id: 1, title: 'b', ...nest({ updatedAt: Timestamp.of(FIRST) }) }, ['id']);
      expect(stampsOf(await load())).toEqual([FIRST, FIRST, null, 'v8']);
    });

    it('locks by version or by time', async () => {
      const lock = (version: unknown) =>
        rows.findOne({ where: { id: 1 }, lock: { mode: 'optimistic', version: version as number } });
      const versions = [1, Integer.of(1), new Date(FIRST), Timestamp.of(FIRST)];
      for (const version of versions) expect(await lock(version)).toMatchObject({ id: 1 });
      await rows.update(1, { title: 'b' });
      for (const version of versions)
        await expect(lock(version)).rejects.toThrow(OptimisticLockVersionMismatchError);
      await expect(lock(1)).rejects.toThrow('version 1 was expected, but is actually 2');
    });
  });

  it('loads and compares the times that are in the table already', async () => {
    const rows = opened.dataSource.getRepository(Inherited);
    await rows.clear();
    for (const [id, time] of ['09', '09.000', '09.500', '10'].entries())
      await opened.dataSource.query(
        `INSERT INTO inherited (id, title, version, changed) VALUES (${id}, 'a', 1, '2026-03-01 07:08:${time}')`,
      );
    const at = (seconds: string) => Timestamp.of(`2026-03-01T07:08:${seconds}Z`);
    const conditions = [
      at('09'),
      In([at('10')]),
      MoreThan(at('09')),
      LessThan(at('09.500001')),
      Between(at('09.5'), at('10')),
    ];
    const found = [];
    for (const updatedAt of conditions)
      found.push(
        (await rows.find({ where: { updatedAt }, order: { updatedAt: 'DESC', id: 'ASC' } })).map(
          ({ id }) => id,
        ),
      );
    expect(found).toEqual([[0, 1], [3], [3, 2], [2, 0, 1], [3, 2]]);
    expect(String((await rows.findOneByOrFail({ id: 0 })).updatedAt)).toBe('2026-03-01T07:08:09.000Z');
  });

  const whole = { default: () => 'CURRENT_TIMESTAMP', onUpdate: 'CURRENT_TIMESTAMP' };
  const OPTIONS: Record<string, [string, ColumnOptions, string][]> = {
    postgres: [
      ['timestamptz', { type: 'timestamptz', comment: 'When' }, FIRST],
      ['timestamp(0)', { precision: 0, nullable: true }, '2026-03-01T07:08:09Z'],
      ['Date', { type: Date, precision: 1 }, '2026-03-01T07:08:09.1Z'],
    ],
    mysql: [['datetime', { precision: null, ...whole }, '2026-03-01T07:08:09Z']],
    sqlite: [['text', { type: 'text', nullable: true }, FIRST]],
  };

  it.each(OPTIONS[kind.dialect] ?? [])(
    "keeps the options of TypeORM's decorator: %s",
    async (name, options, time) => {
      const table = `options_${name.replace(/\W/g, '').toLowerCase()}`;
      const After = plainEntity(table, options, { default: 0 });
      for (const property of ['createdAt', 'updatedAt', 'deletedAt', 'version'])
        (DomainColumn(property === 'version' ? Integer : Timestamp) as PropertyDecorator)(
          After.prototype,
          property,
        );
      const more = await createTables(database, [plainEntity(table, options, { default: 0 })]);
      const { dataSource, schemaChanges } = await open(database, [After], more);
      setClock(FIRST);
      const saved = await dataSource.getRepository(After).save({ id: 1, title: 'a' });
      const expected = String(Timestamp.of(time));
      expect([await schemaChanges(), String(saved.createdAt), saved.version.value]).toEqual([
        [],
        expected,
        1,
      ]);
      await dataSource.destroy();
    },
  );

  describe.each(['with', 'without'])('domainTransformer, %s withDomains', (level) => {
    let rows: Repository<InstanceType<ReturnType<typeof plainEntity>>>;
    let dataSource: DataSource;
    const load = () => rows.findOneByOrFail({ id: 1 });
    const old = Timestamp.of('2020-03-01T07:08:09.123Z');

    beforeAll(async () => {
      const times = {
        transformer: domainTransformer(Timestamp),
        ...(level === 'without' && { update: false }),
      };
      const Plain = plainEntity(`plain_${level}`, times, { transformer: domainTransformer(Integer) });
      dataSource =
        level === 'with'
          ? (await open(database, [Plain])).dataSource
          : await new DataSource({
              ...optionsFor(database),
              entities: [Plain],
              synchronize: true,
            }).initialize();
      rows = dataSource.getRepository(Plain);
    });
    afterAll(() => dataSource.destroy());
    beforeEach(async () => {
      await rows.clear();
      await rows.insert({ id: 1, title: 'a', createdAt: old, updatedAt: old });
    });

    it('advances on a change, and only then', async () => {
      const row = await rows.save(await load());
      expect(stampsOf(await load())).toEqual([String(old), String(old), null, 'v1']);
      await rows.save(Object.assign(row, { title: 'b' }));
      expect(stampsOf(row)).toEqual(stampsOf(await load()));
      expect([row.version.value, row.updatedAt.epochMilliseconds > old.epochMilliseconds]).toEqual([2, true]);
    });

    it('locks', async () => {
      const { version, updatedAt } = await load();
      const lock = (given: unknown) =>
        rows
          .createQueryBuilder()
          .setLock('optimistic', given as number)
          .getOne();
      const versions = level === 'with' ? [version, 1, updatedAt, updatedAt.toDate()] : [version];
      for (const each of versions) expect(await lock(each)).toMatchObject({ id: 1 });
      await rows.update(1, { title: 'b' });
      for (const each of versions)
        await expect(lock(each)).rejects.toThrow(OptimisticLockVersionMismatchError);
    });

    it.runIf(level === 'with')('gives values after an insert, and finds by them', async () => {
      const row = rows.create({ id: 2, title: 'b' });
      await rows.insert(row);
      expect([row.createdAt, row.version]).toEqual([expect.any(Timestamp), expect.any(Integer)]);
      const where = { createdAt: Between(old, old) };
      expect([
        await rows.countBy(where),
        await rows.countBy(where),
        await rows.countBy({ createdAt: old }),
      ]).toEqual([1, 1, 1]);
    });
  });
});

it('makes audit fields read-only, and a deletion time nullable', () => {
  expect(Object.values(decode(Stamps, {})).filter((value) => value !== undefined)).toEqual([]);
  const values = { createdAt: FIRST, updatedAt: FIRST, deletedAt: null, version: 1 };
  const time = Timestamp.of(FIRST);
  const stamps = Object.assign(new Stamps(), {
    ...values,
    createdAt: time,
    updatedAt: time,
    version: Integer.of(1),
  });
  expect(encode(stamps)).toEqual(values);
});
