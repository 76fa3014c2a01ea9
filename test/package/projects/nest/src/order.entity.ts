import { Email, Timestamp } from 'domain-values';
import { DomainColumn } from 'domain-values/typeorm';
import { Column, Entity } from 'typeorm';
import { OrderId, Price, Status } from './domains.js';

@Entity()
export class Order {
  @DomainColumn(OrderId, { primary: true, generated: 'increment' }) id!: OrderId;
  /** Who placed the order. */
  @DomainColumn(Email) email!: Email;
  @DomainColumn(Price) total!: Price;
  @DomainColumn(Status) status!: Status;
  @DomainColumn(Timestamp, { nullable: true }) paidAt!: Timestamp | null;
  @Column() note!: string;
}
