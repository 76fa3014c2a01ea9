import { Composite, Decimal, Enum, Integer, Money, Text } from 'domain-values';
import { arbitrary, boundaries } from 'domain-values/testing';
import fc from 'fast-check';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { TABLE } from './declarations.js';

/** The simplest value of which the claim is false. */
function smallest<T>(values: fc.Arbitrary<T>, claim: (value: T) => boolean): T | undefined {
  return fc.check(fc.property(values, claim)).counterexample?.[0];
}

describe('arbitrary', () => {
  it.each(TABLE)('gives values of $name, which vary, and stay valid as they shrink', ({ domain }) => {
    const seen = new Set<string>();
    const values = arbitrary(domain);
    const isValid = (value: (typeof domain)['prototype']) =>
      domain.is(value) && domain.parse(value.reveal()).equals(value);
    for (const value of fc.sample(values, 40)) {
      expect(isValid(value)).toBe(true);
      seen.add(JSON.stringify(value.reveal()));
    }
    expect(seen.size).toBeGreaterThan(1);
    const shrunk: boolean[] = [];
    smallest(values, (value) => (shrunk.push(isValid(value)), false));
    expect(shrunk).not.toContain(false);
  });

  it('is typed, and works within the arbitraries of fast-check', () => {
    class Price extends Money.domain('Price', { min: '0', currencies: ['EUR'] }) {}
    expectTypeOf(arbitrary(Price)).toEqualTypeOf<fc.Arbitrary<Price>>();
    const lists = fc.array(
      arbitrary(Price).filter((price) => price.isPositive()),
      { minLength: 1 },
    );
    fc.assert(fc.property(lists, (prices) => Money.sum(prices).isPositive()));
    expect(String(smallest(lists, (prices) => prices.length < 2))).toBe('0.01 EUR,0.01 EUR');
  });

  it('shrinks to the very point where a claim fails', () => {
    const Even = Integer.domain('Even', { min: 10, step: 2 });
    expect(smallest(arbitrary(Even), ({ value }) => value < 1001)?.value).toBe(1002);
    const Code = Text.domain('Code', { pattern: /^[A-Z]{2,9}-\d$/ });
    expect(smallest(arbitrary(Code), ({ value }) => value.length < 6)?.value).toBe('AAAA-0');
    const Pair = Composite.domain('Pair', {
      parts: { code: { domain: Code, optional: true }, sizes: { domain: Even, each: true } },
    });
    expect(
      smallest(arbitrary(Pair), ({ sizes }) => sizes.every(({ value }) => value < 50))?.toJSON(),
    ).toEqual({ sizes: [50] });
  });

  it('reaches both limits, and the same values from the same seed', () => {
    const sample = () =>
      fc.sample(arbitrary(Integer.domain('Wide', { min: -5000, max: 5000 })), 500).map(({ value }) => value);
    expect(sample()).toEqual(expect.arrayContaining([-5000, 0, 5000]));
    expect(sample()).toEqual(sample());
  });

  it.each([
    [
      Integer.domain('Never', { checks: { no: { test: () => false, message: 'Nothing will do.' } } }),
      /Never has no value.*Nothing will do.*examples/,
    ],
    [
      Text.domain('Torn', { pattern: /^a+$/, characters: 'digits' }),
      /Torn has no value.*Nothing could be made/,
    ],
    [Enum, /Enum has no value/],
  ])('says at once that it finds no value for $0', (domain, message) => {
    expect(() => arbitrary(domain as never)).toThrow(message);
    expect(() => boundaries(domain)).toThrow(expect.objectContaining({ code: 'invalid_argument' }));
  });

  it('works from the examples where a check leaves little else', () => {
    const Ticket = Text.domain('Ticket', {
      examples: ['ticket-1234'],
      checks: {
        prefixed: { test: ({ value }) => value.startsWith('ticket-'), message: 'It needs its prefix.' },
      },
    });
    expect(new Set(fc.sample(arbitrary(Ticket), 20).map(String)).size).toBeGreaterThan(10);
  });
});

describe('for any declaration', () => {
  const cents = fc.integer({ min: -100_000, max: 100_000 });

  it('of bounds and a step, the least and the greatest value are found', () => {
    fc.assert(
      fc.property(
        cents,
        fc.integer({ min: 0, max: 3000 }),
        fc.integer({ min: 1, max: 70 }),
        (low, span, step) => {
          const text = (count: number) => (count / 100).toFixed(2);
          const all = Array.from({ length: span + 1 }, (_, index) => low + 1 + index).filter(
            (each) => each % step === 0,
          );
          const declare = () =>
            Decimal.domain('Made', {
              exclusiveMin: text(low),
              max: text(low + 1 + span),
              step: text(step),
              scale: 2,
            });
          if (all.length === 0) {
            expect(declare).toThrow(/no value/);
            return;
          }
          const { inside, outside } = boundaries(declare());
          expect(inside).toEqual(expect.arrayContaining([text(all[0]!), text(all.at(-1)!)]));
          expect(outside).toContainEqual({ input: text(all.at(-1)! + step), code: 'max' });
        },
      ),
      { numRuns: 60 },
    );
  });

  it('of a pattern, values are found, and so is a text that breaks it', () => {
    const { piece } = fc.letrec<{ piece: string; atom: string }>((tie) => ({
      atom: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom('a', 'Z', '\\d', '\\w', '[x-z]', '[^\\s\\w]', '\\.', 'é', '\\p{Lu}'),
        fc.array(tie('piece'), { minLength: 1, maxLength: 2 }).map((each) => `(?:${each.join('|')})`),
      ),
      piece: fc
        .array(fc.tuple(tie('atom'), fc.constantFrom('', '', '?', '{2}', '{1,3}')), {
          minLength: 1,
          maxLength: 3,
        })
        .map((each) => each.flat().join('')),
    }));
    fc.assert(
      fc.property(piece, (source) => {
        const pattern = new RegExp(`^${source}$`, 'u');
        const Made = Text.domain('Made', { pattern });
        for (const { value } of fc.sample(arbitrary(Made), 5)) expect(value).toMatch(pattern);
        expect(boundaries(Made).outside.map(({ code }) => code)).toContain('pattern');
      }),
      { numRuns: 40 },
    );
  });
});
