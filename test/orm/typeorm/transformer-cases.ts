// `domainTransformer` on columns that the user declares.
import {
  CalendarDate,
  CardNumber,
  Duration,
  Money,
  Percentage,
  TimeOfDay,
  Timestamp,
  YesNo,
} from 'domain-values';
import { domainTransformer } from 'domain-values/typeorm';
import {
  And,
  Between,
  Column,
  type ColumnOptions,
  CreateDateColumn,
  Entity,
  In,
  LessThan,
  MoreThan,
  PrimaryColumn,
  type Repository,
} from 'typeorm';
import * as typeorm from 'typeorm';
import { beforeEach, expect, it } from 'vitest';
import type { Dialect } from '../../../src/storage/index.js';
import { rejection } from '../../storage/conformance.js';
import { Dollars, Status, Stay } from '../../storage/domains.js';

const VALUES = {
  status: Status.Accepted,
  share: Percentage.of('8.25'),
  fee: Dollars.parse('12.50 USD'),
  card: CardNumber.of('4111111111111111'),
  answer: YesNo.of(true),
  at: Timestamp.of('2026-03-01T07:08:09.123Z'),
  day: CalendarDate.of('2025-03-01'),
  time: TimeOfDay.of('09:30'),
  span: Duration.of('-P1DT10H0.5S'),
  stay: Stay.of({ start: '2026-03-01', end: '2026-03-05' }),
};

type Row = typeof VALUES & { id: number; created: Timestamp };

export function transformedEntity(dialect: Dialect): new () => Row {
  const of = (domain: Parameters<typeof domainTransformer>[0], options: ColumnOptions): PropertyDecorator =>
    Column({ ...options, transformer: domainTransformer(domain, { dialect }) });
  const instant: ColumnOptions =
    dialect === 'postgres'
      ? { type: 'timestamptz' }
      : dialect === 'mysql'
        ? { type: 'datetime', precision: 3 }
        : { type: 'datetime' };

  @Entity('transformed')
  class Transformed {
    @PrimaryColumn('integer') id!: number;
    @of(Status, { type: 'varchar' }) status!: Status;
    @of(Percentage, { type: 'decimal', precision: 9, scale: 6 }) share!: Percentage;
    @Column('integer', { transformer: domainTransformer(Dollars, { dialect, store: 'minor' }) })
    fee!: Dollars;
    @of(CardNumber, { type: 'varchar' }) card!: CardNumber;
    @of(YesNo, { type: dialect === 'postgres' ? 'boolean' : 'integer' }) answer!: YesNo;
    @of(Timestamp, instant) at!: Timestamp;
    @of(CalendarDate, { type: 'date' }) day!: CalendarDate;
    @of(TimeOfDay, { type: dialect === 'sqlite' ? 'text' : 'time' }) time!: TimeOfDay;
    @of(Duration, { type: dialect === 'postgres' ? 'interval' : 'varchar' }) span!: Duration;
    @of(Stay, { type: dialect === 'postgres' ? 'jsonb' : 'simple-json' }) stay!: Stay;
    @CreateDateColumn({ transformer: domainTransformer(Timestamp) }) created!: Timestamp;
  }
  return Transformed;
}

export function transformerCases(context: () => { rows: Repository<Row>; updates: () => string[] }): void {
  beforeEach(async () => {
    await context().rows.clear();
    await context().rows.save({ id: 1, ...VALUES });
  });

  it('loads what it saved, and sends nothing for an untouched row', async () => {
    const { rows, updates } = context();
    const row = await rows.findOneByOrFail({ id: 1 });
    expect(Object.entries(VALUES).filter(([key, value]) => !value.equals(row[key as keyof Row]))).toEqual([]);
    expect(row.created).toBeInstanceOf(Timestamp);
    updates();
    await rows.save(row);
    // Whatever the transformer, TypeORM 0.3 compares the text of one simple-json value with an object.
    const rewritten = 'Connection' in typeorm ? ['stay'] : [];
    const written = updates().flatMap((line) => line.match(/\w+(?=["`] = )/g) ?? []);
    expect(written.filter((name) => !rewritten.includes(name))).toEqual([]);
    await rows.save({ ...row, fee: Dollars.parse('12.51 USD') });
    expect(updates()).toHaveLength(1);
  });

  it('is right each time that TypeORM hands it its own output', async () => {
    const { rows } = context();
    const where = {
      share: And(MoreThan(Percentage.of(8)), LessThan(Percentage.of(9))),
      fee: Between(Dollars.parse('12 USD'), Dollars.parse('13 USD')),
      status: In([Status.Accepted]),
      day: VALUES.day,
    };
    expect([await rows.countBy(where), await rows.countBy(where)]).toEqual([1, 1]);
  });

  it('finds an instant, in any zone', async () => {
    const { rows } = context();
    expect(await rows.countBy({ at: VALUES.at })).toBe(1);
    expect(await rows.countBy({ at: LessThan(VALUES.at) })).toBe(0);
  });

  it('refuses microseconds, which TypeORM would drop, and another currency', async () => {
    const { rows } = context();
    expect((await rejection(rows.update(1, { at: Timestamp.of('2026-03-01T07:08:09.123456Z') }))).code).toBe(
      'not_storable',
    );
    expect((await rejection(rows.update(1, { fee: Money.parse('1 EUR') as never }))).code).toBe('currencies');
  });
}
