import { Decimal, Integer, Money, Percentage, Quantity, Rate } from 'domain-values';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { outcome } from '../../support/refusal.js';
import { table } from '../table.js';

const declared = (parent: any, options: object): string => outcome(() => parent.domain('Made', options).name);
const REFUSED = '!invalid_declaration';

describe('a numeric declaration', () => {
  const Even = Integer.domain('Even', { step: 2 });

  table<[any, object, object]>([
    [Integer, { exclusiveMin: 1, exclusiveMax: 2 }, { exclusiveMax: 3 }],
    [Integer, { min: -4, max: -1, step: 5 }, { min: -5 }],
    [Integer, { min: 100, precision: 2 }, { min: 99 }],
    [Integer, { exclusiveMin: Number.MAX_SAFE_INTEGER }, { exclusiveMin: Number.MAX_SAFE_INTEGER - 1 }],
    [Even, { min: 1, max: 5, step: 3 }, { max: 6 }],
    [Decimal, { scale: 0, min: '0.2', max: '0.8' }, { scale: 1 }],
    [Decimal, { scale: 0, step: '0.4', min: '0.1', max: '1.9' }, { max: '2' }],
    [Decimal, { scale: 2, precision: 3, exclusiveMax: '-9.99' }, { exclusiveMax: '-9.98' }],
    [Decimal, { exclusiveMin: '0', exclusiveMax: '0.1', step: '0.1' }, { step: undefined }],
    [Percentage, { scale: 0, min: '0.2%', max: '0.8%' }, { max: '1%' }],
    [Money, { currencies: ['JPY'], min: '0.2', max: '0.8' }, { currencies: ['JPY', 'USD'] }],
    [Money, { min: '1 USD', max: '4 USD', step: 5 }, { max: '5 USD' }],
    [Money, { min: '5 USD', max: '3' }, { max: '5' }],
    [Quantity, { units: ['h'], scale: 0, min: '0.2 h', max: '0.8 h' }, { units: ['h', 'min'] }],
    [Rate, { scale: 0, min: '0.2', max: '0.8' }, { scale: 1 }],
  ])('$1 allows no value with $2, and is accepted with $3', (parent, options, change) => {
    expect(declared(parent, options)).toBe(REFUSED);
    expect(declared(parent, { ...options, ...change })).toBe('Made');
  });

  it('is refused exactly when a search finds no value', () => {
    const text = (cents: number): string => (cents / 100).toFixed(2);
    const rules = fc.record({
      scale: fc.nat(2),
      precision: fc.integer({ min: 2, max: 4 }),
      step: fc.integer({ min: 1, max: 60 }).map(text),
    });
    const kinds = fc.tuple(fc.constantFrom('min', 'exclusiveMin'), fc.constantFrom('max', 'exclusiveMax'));
    fc.assert(
      fc.property(
        rules,
        kinds,
        fc.integer({ min: -1200, max: 1200 }),
        fc.nat(80),
        (given, [lower, upper], low, span) => {
          const Parent = Decimal.domain('Parent', given);
          const [from, to] = [low + Number(lower !== 'min'), low + span - Number(upper !== 'max')];
          const all = Array.from({ length: to - from + 1 }, (_, index) => text(from + index));
          expect(declared(Parent, { [lower]: text(low), [upper]: text(low + span) })).toBe(
            all.some((each) => Parent.safeParse(each).success) ? 'Made' : REFUSED,
          );
        },
      ),
      { numRuns: 300 },
    );
  });
});
