import { CardNumber, Email, Enum, Integer, Money, Text, Timestamp, Uuid, YesNo } from 'domain-values';
import { DomainField, Invariant } from 'domain-values/decorators';
import { refusal } from './refusal.js';

export class ProductCode extends Text.domain('ProductCode', {
  case: 'upper',
  minLength: 3,
  pattern: /^[A-Z0-9]+$/,
}) {}
export class Status extends Enum.domain('Status', { values: ['Pending', 'Shipped'], default: 'Pending' }) {}
export class Price extends Money.domain('Price', { min: '0', currencies: ['USD', 'EUR'] }) {}
export class Count extends Integer.domain('Count', { min: 1 }) {}

export class Line {
  @DomainField(ProductCode) product!: ProductCode;
  @DomainField(Count, { default: 1 }) count!: Count;
  @DomainField(Price, { name: 'unit_price' }) price!: Price;
}

export class Customer {
  @DomainField(Email) email!: Email;
  @DomainField(YesNo, { optional: true }) member?: YesNo;
  @DomainField(() => Customer, { optional: true, nullable: true }) referrer?: Customer | null;
}

export class Order {
  @DomainField(Uuid, { readOnly: true }) id!: Uuid;
  @DomainField(Status) status!: Status;
  @DomainField(() => Customer) customer!: Customer;
  @DomainField(() => Line, { each: true, minItems: 1, maxItems: 3 }) lines!: Line[];
  @DomainField(Timestamp, { name: 'placed_at', createOnly: true }) placedAt!: Timestamp;
  @DomainField(Timestamp, { nullable: true, default: null }) shippedAt!: Timestamp | null;
  @DomainField(CardNumber, { optional: true }) card?: CardNumber;
  @DomainField(Text, { each: true, default: [] }) tags!: Text[];

  @DomainField(Integer) get items(): Integer {
    return Integer.of(this.lines.reduce((sum, line) => sum + line.count.value, 0));
  }

  @Invariant({ path: 'shippedAt', message: 'An order is placed before it ships.' })
  shipsAfterPlacing() {
    return !this.shippedAt?.isLessThan(this.placedAt);
  }
}

export const CARD = '4111111111111111';

export function orderBody(changes: object = {}): Record<string, any> {
  return {
    customer: { email: 'kim@example.com' },
    lines: [{ product: 'abc', count: 2, unit_price: { amount: '12.5', currency: 'USD' } }],
    placed_at: '2026-03-01T10:30:00+01:00',
    card: CARD,
    ...changes,
  };
}

/** The issues that a call throws, each as its path and code. */
export function issuesOf(call: () => unknown): string[] {
  return refusal(call).issues.map(({ path, code }) => `${path.join('.')} ${code}`.trim());
}
