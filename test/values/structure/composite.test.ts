import { inspect } from 'node:util';
import { CardNumber, Composite, CountryCode, Email, Integer, Money, Text } from 'domain-values';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { codes, refusal } from '../../support/refusal.js';
import { table } from '../table.js';

class Zip extends Text.domain('Zip', { pattern: /^\d{4,5}$/ }) {}
class Country extends CountryCode.domain('Country', { default: 'US' }) {}
class Address extends Composite.domain('Address', {
  parts: {
    street: Text,
    zip: Zip,
    country: Country,
    floor: { domain: Integer, optional: true },
    emails: { domain: Email, each: true, optional: true, maxItems: 2 },
  },
  checks: {
    usZip: {
      test: ({ zip, country }) => country.value !== 'US' || zip.value.length === 5,
      message: 'Five digits.',
      path: 'zip',
    },
  },
}) {}
class Payment extends Composite.domain('Payment', {
  parts: { card: CardNumber, amount: Money, billing: Address },
}) {}

const home = Address.of({ street: '1 Main St', zip: Zip.of('12345'), country: 'US' });
const paths = (call: () => unknown) =>
  refusal(call).issues.map(({ path, code }) => `${path.join('.')} ${code}`);

describe('Composite', () => {
  it('has typed parts, and a wire form', () => {
    expectTypeOf(home.zip).toEqualTypeOf<Zip>();
    expectTypeOf(home.floor).toEqualTypeOf<Integer | undefined>();
    expectTypeOf(home.emails).toEqualTypeOf<readonly Email[] | undefined>();
    expectTypeOf(home.toJSON().zip).toEqualTypeOf<string>();
    expect(home.toJSON()).toEqual({ street: '1 Main St', zip: '12345', country: 'US' });
    expect(Address.parse({ zip: '12345', street: '1 Main St' })).toStrictEqual(home);
    expect(Address.parse(String(home))).toStrictEqual(home);
  });

  it('reports every issue by path', () => {
    expect(
      paths(() => Address.parse({ zip: 'x', floor: null, emails: ['a@example.com', 'b'], city: 'X' })),
    ).toEqual([
      'street required',
      'zip pattern',
      'floor invalid_type',
      'emails.1 invalid_format',
      'city unknown_key',
    ]);
    expect(paths(() => home.with({ emails: ['a@example.com', 'b@example.com', 'c@example.com'] }))).toEqual([
      'emails max_items',
    ]);
    expect(
      paths(() =>
        Payment.parse({ card: '4111111111111111', amount: '1 USD', billing: { street: 'x', zip: '1234' } }),
      ),
    ).toEqual(['billing.zip check']);
    for (const input of [null, [], 'text', 5])
      expect(codes(() => Address.parse(input))).toEqual(['invalid_type']);
  });

  it('changes only by copying, and checks the copy', () => {
    const emails = ['a@example.com'];
    const moved = home.with({ floor: 3, emails });
    emails.push('b@example.com');
    expect(moved.emails?.map(String)).toEqual(['a@example.com']);
    expect(Object.isFrozen(moved) && Object.isFrozen(moved.emails)).toBe(true);
    expect(moved.with({ floor: undefined, emails: undefined })).toStrictEqual(home);
    expect(codes(() => home.with({ zip: '1234' }))).toEqual(['check']);
    // @ts-expect-error no such part
    expect(codes(() => home.with({ city: 'X' }))).toEqual(['unknown_key']);
    // @ts-expect-error an email is not a zip code
    expect(codes(() => home.with({ zip: Email.of('a@example.com') }))).toEqual(['domain_mismatch']);
  });

  it('is equal by its parts, within its family', () => {
    expect(home.equals(home.with({}))).toBe(true);
    for (const other of [home.with({ floor: 1 }), home.with({ emails: [] }), home.with({ street: 'x' })]) {
      expect([home.equals(other), other.equals(home)]).toEqual([false, false]);
      expect(home).not.toEqual(other);
    }
    const Twin = Composite.domain('Twin', { parts: { street: Text, zip: Zip, country: Country } });
    expect(home.equals(Twin.parse(home.toJSON()))).toBe(false);
    expect(codes(() => Twin.parse(home))).toEqual(['domain_mismatch']);
  });

  it('has children that add checks', () => {
    class Flat extends Address.domain('Flat', {
      checks: { hasFloor: { test: ({ floor }) => floor !== undefined, message: 'No floor.' } },
    }) {}
    expect(codes(() => Flat.of(home))).toEqual(['check']);
    expect(Flat.of(home.with({ floor: 2 })).floor?.value).toBe(2);
  });

  it('keeps a part’s mask on', () => {
    const payment = Payment.of({ card: '4111111111111111', amount: '1 USD', billing: home });
    const outputs = [
      String(payment),
      JSON.stringify(payment),
      inspect(payment),
      inspect({ ...payment }),
      payment.format(),
    ];
    expect(outputs.join()).not.toContain('411111');
    expect(Payment.parse(payment.reveal()).equals(payment)).toBe(true);
    expect(paths(() => Payment.parse(payment.toJSON()))).toEqual(['card invalid_format']);
  });

  it('is shown by a template, or with commas', () => {
    expect(home.format({ locale: 'en' })).toBe('1 Main St, 12345, United States');
    const Label = Address.domain('Label', { display: { template: '{zip} {street}{floor}' } });
    expect(Label.parse(home).format()).toBe('12345 1 Main St');
  });

  table<[any, any]>([
    [Composite, undefined],
    [Composite, { parts: {} }],
    [Composite, { parts: { format: Text } }],
    [Composite, { parts: { a: String } }],
    [Composite, { parts: { a: { domain: Text, minItems: 1 } } }],
    [Composite, { parts: { a: Text }, display: { template: '{b}' } }],
    [Composite, { parts: { a: Text }, checks: { c: { test: () => true, message: 'No.', path: 'b' } } }],
    [Address, { parts: { a: Text } }],
  ])('rejects a child of $1 with $2', (parent, options) => {
    expect(codes(() => parent.domain('Bad', options))).toEqual(['invalid_declaration']);
  });
});
