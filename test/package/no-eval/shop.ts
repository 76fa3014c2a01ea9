// The declarations that the programs of this folder share.
import { CardNumber, Enum, Integer, Money, Text, Timestamp } from 'domain-values';
import { DomainField } from 'domain-values/decorators';
import { IsString } from 'class-validator';

export class Seats extends Integer.domain('Seats', {
  min: 1,
  max: 8,
  description: 'Seats in one booking.',
}) {}
export class Code extends Text.domain('Code', { case: 'upper', pattern: /^[A-Z]{2}\d{4}$/ }) {}
export class Status extends Enum.domain('Status', { values: ['Pending', 'Paid'], default: 'Pending' }) {}
export class Price extends Money.domain('Price', { min: '0', currencies: ['USD', 'EUR'] }) {}

export class Booking {
  @DomainField(Code) code!: Code;
  @DomainField(Status) status!: Status;
  @DomainField(Price) total!: Price;
  @DomainField(Timestamp) at!: Timestamp;
  @DomainField(CardNumber) card!: CardNumber;
  @IsString() note!: string;
}

export const body = {
  code: 'ab1234',
  total: '12.5 USD',
  at: '2026-03-01T10:30:00+01:00',
  card: '4111111111111111',
  note: 'aisle',
};

export const encoded = {
  code: 'AB1234',
  status: 'Pending',
  total: { amount: '12.50', currency: 'USD' },
  at: '2026-03-01T09:30:00.000Z',
  card: '************1111',
  note: 'aisle',
};
