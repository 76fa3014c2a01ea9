// Test libraries compare objects in several ways. None of them may find two different values equal.
import assert from 'node:assert';
import * as v from 'domain-values';
import { Password } from 'domain-values/crypto';
import lodash from 'lodash';
import { describe, expect, it } from 'vitest';

const Status = v.Enum.domain('Status', { values: ['Open', 'Paid'] });
const Payment = v.Composite.domain('Payment', { parts: { card: v.CardNumber } });
const Span = v.Range.domain('Span', { of: v.Integer });
const usd = v.Money.of('1', 'USD');
const eur = v.Money.of('1', 'EUR');
const [visa, otherVisa] = ['4111111111111111', '4000000000061111'];

const PAIRS: [string, object, object][] = [
  ['cards with one mask', v.CardNumber.of(visa), v.CardNumber.of(otherVisa)],
  ['secrets', v.Secret.of('a'), v.Secret.of('b')],
  ['passwords', Password.of('aaaaaaaa'), Password.of('bbbbbbbb')],
  ['composites of a card', Payment.of({ card: visa }), Payment.of({ card: otherVisa })],
  ['texts', v.Text.of('a'), v.Text.of('b')],
  ['enums', Status.of('Open'), Status.of('Paid')],
  ['answers', v.YesNo.of(true), v.YesNo.of(false)],
  ['decimals', v.Decimal.of('1'), v.Decimal.of('0.1')],
  ['currencies', v.Currency.of('USD'), v.Currency.of('EUR')],
  ['units', v.Unit.of('kg'), v.Unit.of('m')],
  ['money in two currencies', usd, eur],
  ['quantities in two units', v.Quantity.of(1, 'kg'), v.Quantity.of(1, 'g')],
  ['rates per two units', v.Rate.parse('1 USD per h'), v.Rate.parse('1 USD per kg')],
  ['timestamps', v.Timestamp.of('2026-01-01T00:00:00Z'), v.Timestamp.of('2026-01-01T00:00:00.000001Z')],
  ['dates', v.CalendarDate.of('2026-01-01'), v.CalendarDate.of('2026-01-02')],
  ['times', v.TimeOfDay.of('09:00'), v.TimeOfDay.of('09:01')],
  ['durations', v.Duration.of('P1D'), v.Duration.of('PT24H')],
  ['zones', v.TimeZone.of('UTC'), v.TimeZone.of('Europe/Paris')],
  ['ranges', Span.of({ start: 1, end: 2 }), Span.of({ start: 1, end: 3 })],
  ['bags', v.MoneyBag.of([usd]), v.MoneyBag.of([eur])],
  ['exact amounts', usd.exact(), eur.exact()],
  [
    'rate tables',
    v.RateTable.of([v.Rate.parse('1 USD per EUR')]),
    v.RateTable.of([v.Rate.parse('2 USD per EUR')]),
  ],
];

describe.each(PAIRS)('two different %s', (_, a, b) => {
  it('differ in each kind of deep equality', () => {
    expect({ value: a }).not.toMatchObject({ value: b });
    expect({ value: a }).not.toEqual({ value: b });
    expect({ value: a }).not.toEqual(expect.objectContaining({ value: b }));
    assert.notDeepEqual({ value: a }, { value: b });
    assert.notDeepStrictEqual({ value: a }, { value: b });
    expect(lodash.isEqual(a, b)).toBe(false);
  });

  it('each match themselves', () => {
    expect({ value: a }).toMatchObject({ value: a });
    assert.deepEqual({ value: a }, { value: a });
  });
});

it('needs isEqualWith in lodash, which compares an object of an unknown class by identity', () => {
  const [a, b] = [{ total: v.Money.of('1', 'USD') }, { total: v.Money.of('1.00', 'USD') }];
  expect(lodash.isEqual(a, b)).toBe(false);
  expect(lodash.isEqualWith(a, b, (x, y) => x?.equals?.(y))).toBe(true);
});
