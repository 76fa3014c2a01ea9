import {
  CardNumber,
  Composite,
  Decimal,
  type DomainError,
  Integer,
  Money,
  Quantity,
  Text,
} from 'domain-values';
import { domainEquality, verifyDomain } from 'domain-values/testing';
import { describe, expect, it } from 'vitest';
import { TABLE } from './declarations.js';

function failure(domain: Parameters<typeof verifyDomain>[0]): DomainError | undefined {
  try {
    verifyDomain(domain);
    return undefined;
  } catch (thrown) {
    return thrown as DomainError;
  }
}

const Pin = Text.domain('Pin', { pattern: /^\d{8}$/, mask: { keepLast: 2 }, examples: ['31415926'] });

class Labelled extends Integer.domain('Labelled') {
  override toString(): string {
    return `No. ${this.value}`;
  }
}
class Rounded extends Decimal.domain('Rounded') {
  override toJSON(): string {
    return this.round({ scale: 0, rounding: 'floor' }).toJSON();
  }
}
class Chatty extends Pin.domain('Chatty') {
  override format(): string {
    return this.reveal().replace(/\d{4}/, '$& ');
  }
}
class Open extends Pin.domain('Open') {
  get digits(): string[] {
    return [...this.reveal()];
  }
}
class Lenient extends Integer.domain('Lenient', { min: 0, examples: [7] }) {}
Object.defineProperty(Lenient, 'parse', { value: (input: unknown) => Lenient.of(Math.abs(Number(input))) });

describe('verifyDomain', () => {
  it.each(TABLE)('passes $name', ({ domain }) => expect(failure(domain)).toBeUndefined());

  it('passes a default that is a function, with or without its currency', () => {
    expect(failure(Money.domain('Fee', { default: () => '0' }))).toBeUndefined();
    expect(failure(Integer.domain('Seats', { default: () => 2 }))).toBeUndefined();
  });

  it.each([
    [Labelled, 'text'],
    [Rounded, 'JSON'],
    [Chatty, 'mask'],
    [Open, 'mask'],
    [Composite.domain('Login', { parts: { pin: Chatty } }), 'mask'],
    [Lenient, 'boundaries'],
    [Integer.domain('Seats', { min: 1, default: () => 0 }), 'default'],
    [
      Text.domain('Word', {
        checks: { first: { test: ({ value }) => value[0]!.length > 0, message: 'No.' } },
      }),
      'checks',
    ],
  ])('finds the one fault in $0', (domain, test) => {
    expect(failure(domain)?.issues).toMatchObject([{ code: 'verification', params: { test } }]);
  });

  it('shows the value that failed, unless it is masked', () => {
    expect(failure(Labelled)?.message).toMatch(
      /^Labelled fails its text test, for 0: it throws "Labelled must/,
    );
    expect(failure(Chatty)?.message).toBe('Chatty fails its mask test: format shows the raw value.');
  });

  it('refuses what is not a domain', () => {
    expect(failure(class {} as never)?.code).toBe('invalid_argument');
  });
});

describe('domainEquality', () => {
  it('makes toEqual compare by value, at any depth', () => {
    const card = () => CardNumber.of('4111111111111111');
    const pair = () => [
      { size: Decimal.of('1.0'), cards: [card()], time: new Map([[1, Quantity.of('1', 'h')]]) },
      { size: Decimal.of('1.00'), cards: [card()], time: new Map([[1, Quantity.of('60', 'min')]]) },
    ];
    expect(pair()[0]).not.toEqual(pair()[1]);
    expect.addEqualityTesters([domainEquality]);
    expect(pair()[0]).toEqual(pair()[1]);
    expect(card()).not.toEqual(CardNumber.of('4000000000061111'));
    expect(Money.of('1', 'USD')).not.toEqual(Money.of('1', 'EUR'));
    expect(Integer.of(1)).not.toEqual(1);
    expect({ size: Integer.of(1) }).toEqual({ size: expect.any(Integer) });
  });
});
