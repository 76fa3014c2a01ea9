// A small shop, written as a user would write it.
import {
  CalendarDate,
  CardNumber,
  Currency,
  Decimal,
  Integer,
  Money,
  Percentage,
  Rate,
  Text,
  Timestamp,
  Uuid,
} from 'domain-values';
import { DomainColumn } from 'domain-values/typeorm';
import {
  ChildEntity,
  Column,
  DeleteDateColumn,
  Entity,
  Index,
  JoinColumn,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryColumn,
  RelationId,
  type Relation,
  TableInheritance,
} from 'typeorm';
import { Code, Handle, Price, Status } from '../../storage/domains.js';

export class CustomerId extends Uuid.domain('CustomerId') {}
export class OrderId extends Integer.domain('OrderId', { min: 1 }) {}
export class EventId extends Uuid.domain('EventId', { version: 7 }) {}
export class Stock extends Integer.domain('Stock', { min: 0, max: 100, default: 10 }) {}

@Entity('tags')
export class Tag {
  @DomainColumn(Code, { primary: true }) code!: Code;
}

@Entity('customers')
export class Customer {
  @DomainColumn(CustomerId, { primary: true, generated: 'uuid' }) id!: CustomerId;
  @DomainColumn(Handle, { unique: true }) handle!: Handle;
  @DomainColumn(CardNumber, { optional: true }) card?: CardNumber;
  @OneToMany(() => Order, (order) => order.customer) orders!: Order[];
}

export class Shipping {
  @DomainColumn(Money, { nullable: true }) fee!: Money | null;
  @DomainColumn(CalendarDate, { nullable: true }) due!: CalendarDate | null;
}

@Entity('orders')
@Index(['totalCurrency', 'total'])
export class Order {
  @DomainColumn(OrderId, { primary: true, generated: true }) id!: OrderId;
  @DomainColumn(Status) status!: Status;
  @DomainColumn(Price) total!: Price;
  @DomainColumn(Timestamp, { default: () => '2026-03-01T07:08:09.123456Z' }) placedAt!: Timestamp;
  @DomainColumn(Percentage, { optional: true }) discount?: Percentage;
  @DomainColumn(Rate, { optional: true }) fx?: Rate;
  @DomainColumn(Code, { each: true, default: [] }) flags!: Code[];
  @Column(() => Shipping) shipping!: Shipping;
  @ManyToOne(() => Customer, (customer) => customer.orders, { cascade: ['insert'] })
  customer!: Relation<Customer> | null;
  @RelationId((order: Order) => order.customer) buyer!: CustomerId | null;
  @OneToMany(() => Line, (line) => line.order, { cascade: true }) lines!: Line[];
  @ManyToMany(() => Tag, { cascade: true }) @JoinTable() tags!: Tag[];
  @DeleteDateColumn() deletedAt!: Date | null;
}

@Entity('lines')
export class Line {
  @DomainColumn(OrderId, { primary: true }) orderId!: OrderId;
  @DomainColumn(Code, { primary: true }) product!: Code;
  @DomainColumn(Decimal) units!: Decimal;
  @ManyToOne(() => Order, (order) => order.lines, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'orderId' })
  order!: Relation<Order>;
}

@Entity('invoices')
export class Invoice {
  @PrimaryColumn('integer') id!: number;
  @DomainColumn(Money, { from: { currency: 'currency' } }) net!: Money;
  @DomainColumn(Currency) currency!: Currency;
  @DomainColumn(Money, { from: { currency: 'net' }, default: '0' }) tax!: Money;
  @OneToOne(() => Order) @JoinColumn() order!: Order | null;
}

@Entity('events')
export class Event {
  @DomainColumn(EventId, { primary: true, generated: 'uuid' }) id!: EventId;
  @DomainColumn(Stock) stock!: Stock;
  @DomainColumn(Text, { default: "it's \\ :here" }) note!: Text;
}

@Entity('days')
export class Day {
  @DomainColumn(CalendarDate, { primary: true }) day!: CalendarDate;
  @DomainColumn(Money, { nullable: true }) takings!: Money | null;
}

@Entity('visits')
export class Visit {
  @DomainColumn(Timestamp, { primary: true }) at!: Timestamp;
  @ManyToOne(() => Customer, { onDelete: 'CASCADE' }) customer!: Customer;
}

@Entity('accounts')
@TableInheritance({ column: { type: 'varchar', name: 'kind' } })
export class Account {
  @DomainColumn(Code, { primary: true }) code!: Code;
  @DomainColumn(Money) balance!: Money;
}

@ChildEntity()
export class Loan extends Account {
  @DomainColumn(Money, { from: { currency: 'balance' } }) limit!: Money;
}

export const ENTITIES = [Tag, Customer, Order, Line, Invoice, Event, Day, Visit, Account, Loan];
