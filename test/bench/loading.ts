import { Email, Integer, Money, Timestamp } from 'domain-values';
import { DomainColumn, withDomains } from 'domain-values/typeorm';
import { Column, DataSource, Entity, PrimaryColumn } from 'typeorm';
import { type Contest, inputs } from './contest.js';

const size = 10_000;

class Count extends Integer.domain('Count', { min: 1 }) {}
class Price extends Money.domain('Price', { min: '0', currencies: ['USD', 'EUR'] }) {}

@Entity('orders')
class Order {
  @PrimaryColumn('integer') id!: number;
  @DomainColumn(Email) email!: Email;
  @DomainColumn(Count) count!: Count;
  @DomainColumn(Price) total!: Price;
  @DomainColumn(Timestamp) placedAt!: Timestamp;
}

@Entity('orders')
class PlainOrder {
  @PrimaryColumn('integer') id!: number;
  @Column('text') email!: string;
  @Column('integer') count!: number;
  @Column('numeric') total!: number;
  @Column('text') totalCurrency!: string;
  @Column('datetime') placedAt!: Date;
}

/** The same SQLite table, in memory, read with domain columns and with plain ones. */
export async function loadingContest(): Promise<Contest> {
  const ours = await withDomains(
    new DataSource({ type: 'sqljs', entities: [Order], synchronize: true }),
  ).initialize();
  const rows = inputs(size, (random) => [
    `customer${random(1e6)}@example.com`,
    1 + random(20),
    random(500_000) / 100,
    `2026-03-${10 + random(18)}T10:30:00.000000Z`,
  ]);
  for (const row of rows) {
    await ours.query(
      "INSERT INTO orders (email, count, total, placedAt, totalCurrency) VALUES (?, ?, ?, ?, 'USD')",
      row,
    );
  }
  const database = ours.sqljsManager.exportDatabase();
  const plain = await new DataSource({ type: 'sqljs', entities: [PlainOrder], database }).initialize();
  const answer = (orders: any[]) =>
    orders.map(({ email, count, total, placedAt }) =>
      [email, count, Number(String(total.amount ?? total)), placedAt.toJSON()].map(String),
    );
  return {
    work: 'load 10,000 rows through TypeORM, per row',
    size,
    entrants: [
      { name: 'domain-values', answer, run: () => ours.manager.find(Order) },
      { name: 'plain columns', goal: 1 / 1.25, answer, run: () => plain.manager.find(PlainOrder) },
    ],
  };
}
