import assert from 'node:assert/strict';
import {
  Composite,
  Iban,
  jsonSchema,
  Money,
  Percentage,
  Quantity,
  Range,
  Rate,
  Timestamp,
} from 'domain-values';
import { Booking, Code, Price, Seats } from './shop.js';

class Band extends Range.domain('Band', { of: Price }) {}
class Block extends Composite.domain('Block', { parts: { code: Code, seats: Seats } }) {}

const tax = Money.of('19.99', 'EUR').times(3).times(Percentage.of('19'), 'halfExpand');
assert.equal(String(tax), '11.39 EUR');
assert.equal(String(Money.parseLocale(tax.format({ locale: 'de' }), { locale: 'de' })), '11.39 EUR');
const wage = Rate.of('85.500', { unit: 'USD', per: 'h' });
assert.equal(String(wage.times(Quantity.of('90', 'min'), 'halfEven')), '128.25 USD');
assert.equal(String(Timestamp.fromLocal('2026-07-01T12:00', 'Europe/Berlin')), '2026-07-01T10:00:00.000Z');
assert.equal(Iban.parse('DE89 3704 0044 0532 0130 00').reveal(), 'DE89370400440532013000');
assert.equal(Band.safeParse({ start: '9 USD', end: '1 USD' }).issues?.[0]?.code, 'range_order');
assert.deepEqual(Block.parse({ code: 'ab1234', seats: 2 }).toJSON(), { code: 'AB1234', seats: 2 });
assert.deepEqual(jsonSchema(Booking).required, ['code', 'total', 'at', 'card']);
