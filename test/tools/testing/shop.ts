// Models that use every option of a field.
import {
  CalendarDate,
  CardNumber,
  Currency,
  Email,
  Enum,
  Integer,
  Money,
  Quantity,
  Text,
  Timestamp,
  Unit,
  Uuid,
} from 'domain-values';
import { DomainField, DomainModel, Invariant } from 'domain-values/decorators';

export class CustomerId extends Uuid.domain('CustomerId', { description: 'Names a customer.' }) {}
export class Sku extends Text.domain('Sku', {
  description: 'Names a product.',
  pattern: /^[A-Z]{2}-\d{3,5}$/,
  examples: ['AB-123'],
}) {}
export class Party extends Enum.domain('Party', {
  description: 'What sort of customer it is.',
  values: {
    Person: { code: 'P', label: { en: 'Private', de: 'Privat' }, description: 'A consumer.' },
    Firm: {},
  },
}) {}
export class Count extends Integer.domain('Count', {
  description: 'How many.',
  min: 1,
  max: 99,
  default: 1,
}) {}
export class TradeCurrency extends Currency.domain('TradeCurrency', {
  description: 'What we bill in.',
  currencies: ['USD', 'JPY'],
}) {}
export class Price extends Money.domain('Price', {
  description: 'What a customer pays.',
  min: '0',
  currencies: ['USD', 'JPY', 'EUR'],
  operations: ['plus', 'times', 'compare'],
}) {}

@DomainModel({
  description: 'Someone who buys.',
  aliases: ['Client', 'Account'],
  identifiers: ['id', 'email'],
})
export class Customer {
  @DomainField(CustomerId, { createOnly: true }) id!: CustomerId;
  @DomainField(Party, { source: 'The sign-up form' }) party!: Party;
  @DomainField(Email) email!: Email;
  @DomainField(Text, { optional: true, requiredIf: (customer: Customer) => customer.party === Party.Firm })
  taxNumber?: Text;
  @DomainField(CustomerId, { nullable: true }) referrer!: CustomerId | null;
  @DomainField(TradeCurrency) currency!: TradeCurrency;
}

@DomainModel({ identifiers: ['customer'] })
export class Profile {
  @DomainField(CustomerId) customer!: CustomerId;
}

@DomainModel({ identifiers: ['sku'] })
export class Product {
  @DomainField(Sku) sku!: Sku;
  @DomainField(Unit) unit!: Unit;
  @DomainField(Quantity, { from: { unit: 'unit' } }) stock!: Quantity;
  @DomainField(() => Product, { each: true, optional: true }) parts?: Product[];
}

export class Line {
  @DomainField(Sku, { references: 'products' }) product!: Sku;
  @DomainField(Count) count!: Count;
}

@DomainModel({ description: 'A request for goods.' })
export class Order {
  @DomainField(() => Customer) buyer!: Customer;
  @DomainField(() => Line, { each: true, minItems: 1, maxItems: 3 }) lines!: Line[];
  @DomainField(Price, {
    from: { currency: 'buyer.currency' },
    description: 'What the carrier charges.',
    display: { currency: 'code', reason: 'Carriers ask for codes.' },
  })
  freight!: Price;
  @DomainField(CalendarDate, { name: 'ordered_on' }) orderedOn!: CalendarDate;
  @DomainField(CalendarDate, { nullable: true, default: null }) shippedOn!: CalendarDate | null;
  @DomainField(CardNumber, { optional: true }) card?: CardNumber;
  @DomainField(Timestamp, { readOnly: true }) savedAt?: Timestamp;

  @DomainField(Integer) get size(): Integer {
    return Integer.of(this.lines.length);
  }

  @Invariant({ path: 'shippedOn', message: 'An order ships after it is placed.' })
  shipsAfterOrdering(): boolean {
    return !this.shippedOn?.isLessThan(this.orderedOn);
  }
}
