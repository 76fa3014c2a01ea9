// The entities, which are the request and response bodies too.
import { Exclude } from 'class-transformer';
import { CalendarDate, CardNumber, Money, Timestamp } from 'domain-values';
import { DomainField, DomainModel, Invariant } from 'domain-values/decorators';
import { DomainColumn } from 'domain-values/typeorm';
import { Entity, Index, ManyToOne, OneToMany, PrimaryGeneratedColumn, type Relation } from 'typeorm';
import {
  Count,
  CustomerCode,
  Discount,
  OrderId,
  OrderNumber,
  Price,
  ProductCode,
  TaxRate,
} from './domains.js';

@Entity('order_lines')
@DomainModel({ description: 'One product in an order.' })
export class OrderLine {
  @PrimaryGeneratedColumn() @Exclude() id!: number;
  @ManyToOne(() => Order, (order) => order.lines) @Index() @Exclude() order!: Relation<Order>;

  @DomainColumn(ProductCode) product!: ProductCode;
  @DomainColumn(Count) count!: Count;
  @DomainColumn(Price, { description: 'The price of one item.' }) price!: Price;
  @DomainColumn(Discount) discount!: Discount;

  @DomainField(Money) get net(): Money {
    return this.price.times(this.count).times(this.discount.complement(), 'halfExpand');
  }
}

@Entity('orders')
@DomainModel({ description: 'What a customer has asked to buy.', identifiers: ['id', 'number'] })
export class Order {
  @DomainColumn(OrderId, { primary: true, generated: 'uuid' }) id!: OrderId;
  @DomainColumn(OrderNumber, { unique: true }) number!: OrderNumber;
  @DomainColumn(CustomerCode) customer!: CustomerCode;
  @DomainColumn(CalendarDate, { description: 'The day it was placed.' }) orderedOn!: CalendarDate;
  @DomainColumn(CalendarDate, { nullable: true, default: null }) shippedOn!: CalendarDate | null;
  @DomainColumn(Timestamp, { nullable: true, default: null }) paidAt!: Timestamp | null;
  @DomainColumn(CardNumber, { nullable: true, default: null }) card!: CardNumber | null;
  @DomainColumn(TaxRate) taxRate!: TaxRate;
  @DomainColumn(Price, { description: 'The charge for delivery.' }) freight!: Price;

  @OneToMany(() => OrderLine, (line) => line.order, { cascade: true })
  @DomainField(() => OrderLine, { each: true, minItems: 1, maxItems: 100 })
  lines!: OrderLine[];

  @DomainField(Money) get net(): Money {
    return Money.sum(this.lines.map((line) => line.net));
  }

  @DomainField(Money) get tax(): Money {
    return this.net.times(this.taxRate, 'halfExpand');
  }

  @DomainField(Money, { description: 'The lines, their tax and the freight.' })
  get total(): Money {
    return this.net.plus(this.tax).plus(this.freight);
  }

  @Invariant({ path: 'lines', message: 'Every price must be in the currency of the freight.' })
  hasOneCurrency(): boolean {
    return this.lines.every((line) => line.price.currency === this.freight.currency);
  }

  @Invariant({ path: 'shippedOn', message: 'An order can’t ship before it is placed.' })
  shipsAfterOrdering(): boolean {
    return !this.shippedOn?.isLessThan(this.orderedOn);
  }
}
