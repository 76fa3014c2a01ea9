import Big from 'big.js';
import { Decimal } from 'domain-values';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decimals, decimalText, MODES, roundFraction } from '../../support/numbers.js';

const MANY = { numRuns: 3000 };

describe('the fast path', () => {
  it('equals big.js, especially near 2^53', () => {
    fc.assert(
      fc.property(decimals, decimals, (a, b) => {
        const [x, y] = [Decimal.of(a.text), Decimal.of(b.text)];
        const big = new Big(a.text);
        const widest = Math.max(a.scale, b.scale);
        // Deep equality also shows that each result has the one canonical state.
        expect(x.plus(y)).toEqual(Decimal.of(big.plus(b.text).toFixed(widest)));
        expect(x.minus(y)).toEqual(Decimal.of(big.minus(b.text).toFixed(widest)));
        expect(x.times(y)).toEqual(Decimal.of(big.times(b.text).toFixed(a.scale + b.scale)));
        expect(x.compare(y)).toBe(big.cmp(b.text));
        expect(x.toString()).toBe(a.text);
      }),
      MANY,
    );
  });
});

describe('rounding', () => {
  it('equals an exact fraction in every mode', () => {
    const divisors = decimals.filter(({ unscaled }) => unscaled !== 0n);
    fc.assert(
      fc.property(decimals, divisors, fc.nat(10), fc.constantFrom(...MODES), (a, b, scale, rounding) => {
        const top = a.unscaled * 10n ** BigInt(b.scale + scale);
        const expected = roundFraction(top, b.unscaled * 10n ** BigInt(a.scale), rounding);
        expect(Decimal.of(a.text).dividedBy(b.text, { scale, rounding }).value).toBe(
          decimalText(expected, scale),
        );
      }),
      MANY,
    );
  });
});
