import { CardNumber, Text, Timestamp } from 'domain-values';
import { DomainField } from 'domain-values/decorators';
import { Price } from './domains.js';

export class Payer {
  @DomainField(Text) name!: Text;
}

export class Payment {
  @DomainField(Price) total!: Price;
  @DomainField(CardNumber) card!: CardNumber;
  @DomainField(Timestamp, { nullable: true }) paidAt!: Timestamp | null;
  @DomainField(() => Payer, { nullable: true }) payer!: Payer | null;
  @DomainField(() => Payer, { each: true, nullable: true }) others!: Payer[] | null;
}
