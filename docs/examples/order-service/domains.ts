// Each declaration guards the code, the REST boundary and the database.
import { Integer, Money, Percentage, Text, Uuid } from 'domain-values';

export class OrderId extends Uuid.domain('OrderId', {
  description: 'The key that the database gives an order.',
}) {}

export class OrderNumber extends Integer.domain('OrderNumber', {
  description: 'The number by which the customer knows an order.',
  min: 1,
  max: 99_999_999,
  examples: [20001],
}) {}

export class CustomerCode extends Text.domain('CustomerCode', {
  description: 'The short code of a customer’s account.',
  case: 'upper',
  maxLength: 10,
  pattern: /^[A-Z0-9]+$/,
  examples: ['ACME'],
}) {}

export class ProductCode extends Text.domain('ProductCode', {
  description: 'How the catalogue names a product.',
  case: 'upper',
  maxLength: 20,
  pattern: /^[A-Z0-9-]+$/,
  examples: ['TEA-250'],
}) {}

export class Count extends Integer.domain('Count', {
  description: 'A number of items.',
  min: 1,
  max: 10_000,
  examples: [3],
}) {}

export class Price extends Money.domain('Price', {
  description: 'What something costs, before tax.',
  min: '0',
  max: '1000000',
  currencies: ['USD', 'EUR'],
}) {}

export class Discount extends Percentage.domain('Discount', {
  description: 'The share that is taken off a price.',
  min: '0',
  max: '100',
  scale: 2,
  default: '0%',
}) {}

export class TaxRate extends Percentage.domain('TaxRate', {
  description: 'The rate of sales tax.',
  min: '0',
  max: '50',
  scale: 2,
  default: '0%',
}) {}
