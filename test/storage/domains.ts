// The domains of the storage tests.
import {
  CalendarDate,
  Composite,
  Decimal,
  Duration,
  Enum,
  Integer,
  Money,
  Percentage,
  Quantity,
  Range,
  Text,
  Timestamp,
  CardNumber,
  Currency,
} from 'domain-values';

export class Code extends Text.domain('Code', { case: 'upper', maxLength: 5, pattern: /^[A-Z]+$/ }) {}
export class Verbatim extends Text.domain('Verbatim', { trim: false, maxLength: 20 }) {}
export class Handle extends Text.domain('Handle', { ignoreCase: true, maxLength: 20 }) {}
export class Status extends Enum.domain('Status', {
  values: { Pending: { code: 'P' }, Accepted: { code: "it's: on?" }, Delivered: { code: 'D' } },
  default: 'Pending',
}) {}
export class Age extends Integer.domain('Age', { min: 1, max: 150 }) {}
export class Ratio extends Decimal.domain('Ratio', { precision: 6, scale: 3 }) {}
export class Discount extends Percentage.domain('Discount', { scale: 2, precision: 5 }) {}
export class Price extends Money.domain('Price', { min: '0', currencies: ['USD', 'EUR', 'JPY'] }) {}
export class Dollars extends Money.domain('Dollars', { currencies: ['USD'], precision: 12, default: '0' }) {}
export class Coin extends Money.domain('Coin', { currencies: [Currency.custom('USDT', { digits: 6 })] }) {}
export class Kilograms extends Quantity.domain('Kilograms', { units: ['kg'] }) {}
export class Elapsed extends Duration.domain('Elapsed', { fixed: true }) {}
export class Deadline extends Timestamp.domain('Deadline', { notPast: true }) {}
export class Stay extends Range.domain('Stay', { of: CalendarDate }) {}
export class Payment extends Composite.domain('Payment', {
  parts: { card: CardNumber, amount: Money, note: { domain: Text, optional: true } },
}) {}
