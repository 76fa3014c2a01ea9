// A schema with keys, relations and every sort of column, in each dialect.
import {
  CalendarDate,
  CardNumber,
  Currency,
  Decimal,
  Integer,
  Money,
  Text,
  Timestamp,
  Uuid,
} from 'domain-values';
import { relations } from 'drizzle-orm';
import { Age, Dollars, Handle, Price, Status, Stay } from '../../storage/domains.js';
import type { Core } from './open.js';

export class CustomerId extends Uuid.domain('CustomerId', {}) {}
export class OrderId extends Integer.domain('OrderId', { min: 1 }) {}

export function shopOf({ table, domain, integer, primaryKey }: Core) {
  const customers = table('customers', {
    id: domain(CustomerId, { generated: true }).primaryKey(),
    handle: domain(Handle).notNull().unique(),
    card: domain(CardNumber),
  });
  const orders = table('orders', {
    id: domain(OrderId, { generated: true }).primaryKey(),
    customerId: domain(CustomerId).references(() => customers.id),
    status: domain(Status).notNull().default(Status.Accepted),
    total: domain(Price).notNull(),
    netTotal: domain(Price),
    exact: domain(Money, { store: 'text' }),
    ratio: domain(Decimal),
    cents: domain(Dollars, { store: 'minor', singleColumn: true }),
    placedAt: domain(Timestamp),
    dueOn: domain(CalendarDate),
    stay: domain(Stay),
    tags: domain(Text, { each: true, maxItems: 3 }),
    note: domain(Text, { length: 20 }),
    rank: integer(),
  });
  const invoices = table('invoices', {
    id: integer().primaryKey(),
    currency: domain(Currency),
    net: domain(Money, { currencyColumn: 'currency' }),
    tax: domain(Money, { currencyColumn: 'currency' }),
  });
  const people = table(
    'people',
    { team: integer().notNull(), seat: integer().notNull(), age: domain(Age) },
    (t) => [primaryKey({ columns: [t.team, t.seat] })],
  );
  return {
    customers,
    orders,
    invoices,
    people,
    ofCustomers: relations(customers, ({ many }) => ({ orders: many(orders) })),
    ofOrders: relations(orders, ({ one }) => ({
      customer: one(customers, { fields: [orders.customerId], references: [customers.id] }),
    })),
  };
}
