// TypeORM's column decorators beside `@DomainColumn`: each works, or is refused with what to write.
import { CalendarDate, Integer, Text, Timestamp, Uuid } from 'domain-values';
import { DomainColumn, domainTransformer } from 'domain-values/typeorm';
import {
  ChildEntity,
  Column,
  CreateDateColumn,
  DataSource,
  Entity,
  Generated,
  PrimaryColumn,
  PrimaryGeneratedColumn,
  TableInheritance,
  UpdateDateColumn,
  VersionColumn,
  VirtualColumn,
} from 'typeorm';
import { describe, expect, it } from 'vitest';
import { rejection } from '../../storage/conformance.js';
import { sqlite } from '../../support/databases.js';
import { open } from './open.js';

const start = async (...entities: (new () => object)[]) =>
  (await open(await sqlite.start(), entities)).dataSource;

function entityWith(own: unknown[], inherited: unknown[] = []) {
  class Base {
    @PrimaryColumn('integer') id!: number;
    declare value: unknown;
  }
  for (const decorator of inherited) (decorator as PropertyDecorator)(Base.prototype, 'value');
  @Entity()
  class Thing extends Base {}
  for (const decorator of own) (decorator as PropertyDecorator)(Thing.prototype, 'value');
  return Thing;
}

class Small extends Integer.domain('Small', { max: 100 }) {}
class Address {}

describe.each(['above', 'below'])('a decorator %s @DomainColumn', (place) => {
  const inOrder = (ours: unknown, ...theirs: unknown[]) =>
    place === 'above' ? [ours, ...theirs] : [...theirs, ours];

  it.each<[string, unknown, ...unknown[]]>([
    ['give its options to @DomainColumn', DomainColumn(Text), Column('text')],
    ['{ primary: true }', DomainColumn(Text), PrimaryColumn('text')],
    ["{ primary: true, generated: 'uuid' }", DomainColumn(Uuid), PrimaryGeneratedColumn('uuid')],
    ["generated: 'increment', type: 'integer'", DomainColumn(Integer), PrimaryGeneratedColumn()],
    ['with domainTransformer', DomainColumn(Text), VirtualColumn('text', { query: () => '1' })],
    ['also embedded', DomainColumn(Text), Column(() => Address)],
    ["'uuid' for a Uuid", DomainColumn(Text), Generated('uuid')],
    ["can't be CalendarDate. Use Timestamp", DomainColumn(CalendarDate), CreateDateColumn()],
    ["can't be Timestamp. Use Integer", DomainColumn(Timestamp), VersionColumn()],
    ['the rules of Small', DomainColumn(Small), VersionColumn()],
    ['Remove each', DomainColumn(Timestamp, { each: true }), UpdateDateColumn()],
    ['Remove default', DomainColumn(Integer, { default: 3 }), VersionColumn()],
    ['Keep one of them', DomainColumn(Timestamp), CreateDateColumn(), UpdateDateColumn()],
    [
      'two different values for name',
      DomainColumn(Timestamp, { name: 'a' }),
      CreateDateColumn({ name: 'b' }),
    ],
    [
      'Remove the transformer',
      DomainColumn(Timestamp),
      CreateDateColumn({ transformer: domainTransformer(Timestamp) }),
    ],
  ])('is refused: %s', async (advice, ours, ...theirs) => {
    const { code, message } = await rejection(start(entityWith(inOrder(ours, ...theirs))));
    expect([code, message]).toEqual(['invalid_declaration', expect.stringContaining(advice)]);
  });

  it('is refused in a parent class or a subclass', async () => {
    const [own, inherited] = inOrder(DomainColumn(Timestamp), CreateDateColumn());
    expect((await rejection(start(entityWith([own], [inherited])))).message).toContain('in one class');
  });

  it('works if it is @Generated', async () => {
    const Thing = entityWith(inOrder(DomainColumn(Uuid), Generated('uuid')));
    const dataSource = await start(Thing);
    expect((await dataSource.getRepository(Thing).save({ id: 1 })).value).toBeInstanceOf(Uuid);
    await dataSource.destroy();
  });

  it('still needs withDomains', async () => {
    const entities = [entityWith(inOrder(DomainColumn(Integer), VersionColumn()))];
    await expect(new DataSource({ type: 'sqljs', entities }).initialize()).rejects.toThrow(
      'needs withDomains',
    );
  });
});

it('keeps audit columns in single-table inheritance', async () => {
  @Entity()
  @TableInheritance({ column: { type: 'varchar', name: 'kind' } })
  class Animal {
    @PrimaryColumn('integer') id!: number;
    @VersionColumn() @DomainColumn(Integer) version!: Integer;
    @UpdateDateColumn() @DomainColumn(Timestamp) updatedAt!: Timestamp;
  }
  @ChildEntity()
  class Dog extends Animal {
    @Column('text') name!: string;
  }
  const dataSource = await start(Animal, Dog);
  const dogs = dataSource.getRepository(Dog);
  const dog = await dogs.save(dogs.create({ id: 1, name: 'Rex' }));
  await dogs.save(Object.assign(dog, { name: 'Max' }));
  expect([dog.version.value, dog.updatedAt]).toEqual([2, expect.any(Timestamp)]);
  await dataSource.destroy();
});
