import { Money } from 'domain-values';
import fc from 'fast-check';
import { expect, it } from 'vitest';

const divisorOf = (a: bigint, b: bigint): bigint => (b === 0n ? (a < 0n ? -a : a) : divisorOf(b, a % b));

const wholes = fc.oneof(fc.bigInt(-60n, 60n), fc.bigInt(-(10n ** 30n), 10n ** 30n));
const steps = fc.tuple(
  fc.constantFrom('times', 'dividedBy', 'plus', 'minus'),
  wholes,
  wholes.filter((whole) => whole !== 0n),
);

// A factor left in both terms would bring a chain to its limit early.
it('keeps an exact chain in lowest terms', () => {
  fc.assert(
    fc.property(wholes, fc.array(steps), (start, all) => {
      let chain = Money.of(start, 'USD').exact();
      let [top, bottom] = [start, 1n];
      for (const [step, a, b] of all) {
        if (step === 'times') [chain, top, bottom] = [chain.times(`${a}e-2`), top * a, bottom * 100n];
        else if (step === 'dividedBy') [chain, bottom] = [chain.dividedBy(b), bottom * b];
        else {
          chain = chain[step](Money.of(a, 'USD').exact().dividedBy(b));
          [top, bottom] = [top * b + (step === 'plus' ? a : -a) * bottom, bottom * b];
        }
        const divisor = divisorOf(top, bottom) * (bottom < 0n ? -1n : 1n);
        expect(String(chain)).toBe(`${top / divisor}/${bottom / divisor} USD`);
      }
    }),
  );
});
