// Each declaration guards the code, the REST boundary and the database.
import { Integer, Money, Percentage, Text, Uuid } from 'domain-values';

export class OrderId extends Uuid.domain('OrderId') {}

export class OrderNumber extends Integer.domain('OrderNumber', {
  description: 'The number by which the customer knows an order.',
  min: 1,
  max: 99_999_999,
  examples: [20001],
}) {}

export class CustomerCode extends Text.domain('CustomerCode', {
  case: 'upper',
  maxLength: 10,
  pattern: /^[A-Z0-9]+$/,
  examples: ['ACME'],
}) {}

export class ProductCode extends Text.domain('ProductCode', {
  case: 'upper',
  maxLength: 20,
  pattern: /^[A-Z0-9-]+$/,
  examples: ['TEA-250'],
}) {}

export class Count extends Integer.domain('Count', { min: 1, max: 10_000, examples: [3] }) {}

export class Price extends Money.domain('Price', { min: '0', max: '1000000', currencies: ['USD', 'EUR'] }) {}

export class Discount extends Percentage.domain('Discount', {
  min: '0',
  max: '100',
  scale: 2,
  default: '0%',
}) {}

export class TaxRate extends Percentage.domain('TaxRate', { min: '0', max: '50', scale: 2, default: '0%' }) {}
