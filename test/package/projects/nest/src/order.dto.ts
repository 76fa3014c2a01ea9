import { ApiProperty, PartialType } from '@nestjs/swagger';
import { IsString, MaxLength } from 'class-validator';
import { Email, Money, Timestamp, Url } from 'domain-values';
import { DomainField } from 'domain-values/decorators';
import { Price, Status, Tag } from './domains.js';

export class CreateOrder {
  @ApiProperty({ type: String, example: 'ann@example.com' }) @DomainField(Email) email!: Email;
  /**
   * What the customer pays.
   * @example '12.50 USD'
   */
  @DomainField(Price) total!: Price;
  @DomainField(Status) status!: Status;
  @DomainField(Timestamp, { nullable: true }) paidAt!: Timestamp | null;
  @DomainField(Money, { optional: true }) tip?: Money;
  @DomainField(Tag, { each: true, optional: true }) tags?: Tag[];
  @DomainField(Url, { optional: true, name: 'return_url' }) returnUrl?: Url;
  /** A note for the courier. */
  @ApiProperty({ type: String, example: 'Ring twice' }) @IsString() @MaxLength(20) note!: string;
}

export class ChangeOrder extends PartialType(CreateOrder) {}

export class OrderFilter {
  /** The lowest total. */
  @DomainField(Price, { optional: true }) above?: Price;
  @DomainField(Status, { each: true, optional: true }) status?: Status[];
}

/** The plugin describes this response. It needs a decorator only for a generic class, such as `Money`. */
export class Summary {
  /** The sum of all orders. */
  @ApiProperty() sum!: Money;
  largest?: Price;
  lastPaidAt!: Timestamp | null;
  customers!: Email[];
}
