// Entities with keys, relations, an embeddable, inheritance and every sort of property.
import {
  Collection,
  Embeddable,
  Embedded,
  Entity,
  Filter,
  ManyToMany,
  ManyToOne,
  OneToMany,
  OptionalProps,
  PrimaryKey,
  Property,
  type Rel,
} from '@mikro-orm/core';
import { CalendarDate, CardNumber, Currency, Integer, Money, Text, Timestamp, Uuid } from 'domain-values';
import { DomainProperty } from 'domain-values/mikro-orm';
import { Age, Code, Handle, Price, Status } from '../../storage/domains.js';

export class CustomerId extends Uuid.domain('CustomerId', {}) {}
export class OrderId extends Integer.domain('OrderId', { min: 1 }) {}

@Entity()
@Filter({ name: 'known', cond: { card: CardNumber.of('4111111111111111') } })
export class Customer {
  declare [OptionalProps]?: 'id';
  @DomainProperty(CustomerId, { primary: true, generated: true }) id!: CustomerId;
  @DomainProperty(Handle, { unique: true }) handle!: Handle;
  @DomainProperty(CardNumber, { optional: true }) card?: CardNumber;
  @OneToMany(() => Order, 'customer') orders = new Collection<Order>(this);
}

@Entity()
export class Label {
  @DomainProperty(Code, { primary: true }) id!: Code;
}

@Embeddable()
export class Shipping {
  @DomainProperty(Price) fee!: Price;
}

@Entity({ tableName: 'orders' })
@Filter({ name: 'large', cond: { total: { $gt: Price.of('9', 'USD') } } })
export class Order {
  declare [OptionalProps]?: 'id' | 'status';
  @DomainProperty(OrderId, { primary: true, generated: true }) id!: OrderId;
  @ManyToOne(() => Customer, { nullable: true }) customer?: Rel<Customer> | null;
  @ManyToMany(() => Label) labels = new Collection<Label>(this);
  @DomainProperty(Status) status: Status = Status.Accepted;
  @DomainProperty(Price, { store: 'minor' }) total!: Price;
  @DomainProperty(Timestamp, { optional: true }) placedAt?: Timestamp;
  @DomainProperty(CalendarDate, { optional: true }) dueOn?: CalendarDate;
  @DomainProperty(Text, { each: true, optional: true }) tags?: Text[];
  @DomainProperty(Age, { optional: true, sqlDefault: '7' }) days?: Age;
  @Embedded(() => Shipping, { nullable: true }) shipping?: Shipping;
}

@Entity()
export class Invoice {
  @PrimaryKey({ type: 'integer', autoincrement: false }) id!: number;
  @DomainProperty(Currency) currency!: Currency;
  @DomainProperty(Money, { from: { currency: 'currency' } }) net!: Money;
  @DomainProperty(Money, { from: { currency: 'currency' }, optional: true }) tax?: Money;
}

@Entity({ discriminatorColumn: 'kind', discriminatorValue: 'person' })
export class Person {
  @PrimaryKey({ type: 'integer', autoincrement: false }) id!: number;
  @DomainProperty(Age, { optional: true }) age?: Age;
  @Property({ type: 'string', nullable: true }) note?: string;
}

@Entity({ discriminatorValue: 'employee' })
export class Employee extends Person {
  @DomainProperty(Price) wage!: Price;
}

export const entities = [Customer, Label, Shipping, Order, Invoice, Person, Employee];
