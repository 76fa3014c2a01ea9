// A user's module. The tests compile it against the packed package, as ESM and as CommonJS, and run it.
import {
  CardNumber,
  Composite,
  Currency,
  DomainError,
  Email,
  Enum,
  Integer,
  jsonSchema,
  Money,
  Percentage,
  Quantity,
  Range,
  Rate,
  Text,
  Timestamp,
  Unit,
  Uuid,
} from 'domain-values';
import { decode, DomainField, encode, schemaOf } from 'domain-values/decorators';

// Exported, so that its declaration file has to name the types behind each.
export class ProductCode extends Text.domain('ProductCode', { case: 'upper', minLength: 3 }) {}
export class OrderId extends Uuid.domain('OrderId') {}
export class WorkEmail extends Email.domain('WorkEmail') {}
export class Status extends Enum.domain('Status', { values: ['Pending', 'Shipped'], default: 'Pending' }) {}
export class Count extends Integer.domain('Count', { min: 1 }) {}
export class Discount extends Percentage.domain('Discount') {}
export const BTC = Currency.custom('BTC', { digits: 8 });
export class Tender extends Currency.domain('Tender', { currencies: ['EUR', BTC] }) {}
export class Basis extends Unit.domain('Basis', { units: ['h', 'unit'] }) {}
export class Price extends Money.domain('Price', { min: '0', currencies: ['USD', 'EUR'] }) {}
export class SalePrice extends Price.domain('SalePrice', { max: '100' }) {}
export class Weight extends Quantity.domain('Weight', { units: 'mass' }) {}
export class Wage extends Rate.domain('Wage', { unit: 'money', per: 'h' }) {}
export class Deadline extends Timestamp.domain('Deadline') {}
export class Band extends Range.domain('Band', { of: Price, unbounded: 'end' }) {}
export class Item extends Composite.domain('Item', {
  parts: { code: ProductCode, count: { domain: Count, optional: true } },
}) {}
export const chain = Price.of('19.99', 'EUR').exact().times(3);
export const taxed = chain.round('exact').addTax(Discount.of(19), 'halfExpand');

export class Order {
  @DomainField(Status) status!: Status;
  @DomainField(Price) total!: Price;
  @DomainField(Timestamp) placedAt!: Timestamp;
  @DomainField(CardNumber, { optional: true }) card?: CardNumber;
}

export const orderSchema = schemaOf(Order);
export const standard = Price['~standard'];
export const { display, mask } = CardNumber.descriptor;
export const item = Item.of({ code: 'ABC' }).toJSON();
export const band = Band.of({ start: '1 USD' }).toJSON();
export const encoded = (order: Order) => encode(order);
export const OptionalPrice = () => DomainField(Price, { optional: true });

let refused = '';
try {
  // @ts-expect-error two currencies
  taxed.gross.plus(Money.of('1', 'USD'));
} catch (error) {
  if (error instanceof DomainError) refused = error.code;
}

const body = { total: taxed.gross.toJSON(), placedAt: '2026-03-01T10:30:00+01:00', card: '4111111111111111' };
console.log(
  JSON.stringify({ ...encode(decode(Order, body)), refused, required: jsonSchema(Order).required }),
);
