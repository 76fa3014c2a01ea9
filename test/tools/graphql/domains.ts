import { CardNumber, Composite, Decimal, Enum, Money, Text } from 'domain-values';

export const CARD = '4111111111111111';
export const BAD_CARD = '4111111111111112';
export const MASK = '************1111';

export class Price extends Money.domain('Price', { min: '0', description: 'What a customer pays.' }) {}
export class Status extends Enum.domain('Status', { values: ['Pending', 'Shipped'] }) {}
export class Code extends Text.domain('Code', { case: 'upper', minLength: 3 }) {}
export class Bin extends Text.domain('Bin') {}

export class Line extends Composite.domain('Line', {
  parts: {
    code: Code,
    price: Price,
    status: { domain: Status, optional: true },
    weights: { domain: Decimal, each: true, optional: true },
  },
}) {}

export class Wallet extends Composite.domain('Wallet', {
  parts: { cards: { domain: CardNumber, each: true }, limit: Price },
}) {}
