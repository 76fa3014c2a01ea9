import Big from 'big.js';
import { add, dinero, halfUp, multiply, toDecimal, transformScale } from 'dinero.js';
import { USD } from 'dinero.js/currencies';
import { Money, Percentage, Timestamp } from 'domain-values';
import { DateTime } from 'luxon';
import { type Contest, inputs } from './contest.js';

const size = 1000;
const two = (number: number) => String(number).padStart(2, '0');
const amounts = inputs(size, (random) => `${random(5000)}.${two(random(100))}`);
const times = inputs(size, (random) => {
  const date = `${2000 + random(40)}-${two(1 + random(12))}-${two(1 + random(28))}`;
  return `${date}T${two(random(24))}:${two(random(60))}:${two(random(60))}${random(2) ? '+' : '-'}${two(random(12))}:30`;
});

const toDinero = (text: string) => dinero({ amount: Math.round(Number(text) * 100), currency: USD });
const monies = amounts.map((text) => Money.of(text, 'USD'));
const bigs = amounts.map((text) => new Big(text));
const dineros = amounts.map(toDinero);
const same = (result: unknown) => result;
const TAX = Percentage.of('8.25');
const BIG_TAX = new Big('0.0825');
const intl = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });
const numbers = amounts.map(Number);

export const valueContests: Contest[] = [
  {
    work: 'add two Money',
    size,
    entrants: [
      {
        name: 'domain-values',
        run: () => monies.map((each, index) => each.plus(monies[size - 1 - index]!)),
        answer: (sums: Money[]) => sums.map((sum) => sum.amount.value),
      },
      {
        name: 'big.js',
        goal: 1,
        run: () => bigs.map((each, index) => each.plus(bigs[size - 1 - index]!)),
        answer: (sums: Big[]) => sums.map((sum) => sum.toFixed(2)),
      },
      {
        name: 'Dinero.js',
        goal: 2,
        run: () => dineros.map((each, index) => add(each, dineros[size - 1 - index]!)),
        answer: (sums: typeof dineros) => sums.map((sum) => toDecimal(sum)),
      },
    ],
  },
  {
    work: 'Money.sum of a list, per item',
    size,
    entrants: [
      { name: 'domain-values', run: () => Money.sum(monies), answer: (sum: Money) => sum.amount.value },
      {
        name: 'big.js',
        goal: 4,
        run: () => bigs.reduce((sum, each) => sum.plus(each)),
        answer: (sum: Big) => sum.toFixed(2),
      },
    ],
  },
  {
    work: 'an invoice line: parse, × 3, 8.25% tax, add, print',
    size,
    entrants: [
      {
        name: 'domain-values',
        answer: same,
        run: () =>
          amounts.map((text) => {
            const net = Money.of(text, 'USD').times(3);
            return net.plus(net.times(TAX, 'halfExpand')).toJSON().amount;
          }),
      },
      {
        name: 'big.js',
        goal: 2,
        answer: same,
        run: () =>
          amounts.map((text) => {
            const net = new Big(text).times(3);
            return net.plus(net.times(BIG_TAX).round(2, Big.roundHalfUp)).toFixed(2);
          }),
      },
      {
        name: 'Dinero.js',
        goal: 3,
        answer: same,
        run: () =>
          amounts.map((text) => {
            const net = multiply(toDinero(text), 3);
            return toDecimal(add(net, transformScale(multiply(net, { amount: 825, scale: 4 }), 2, halfUp)));
          }),
      },
    ],
  },
  {
    work: 'parse an RFC 3339 time with an offset, print it in UTC',
    size,
    entrants: [
      { name: 'domain-values', answer: same, run: () => times.map((text) => Timestamp.parse(text).toJSON()) },
      { name: 'Date', goal: 3, answer: same, run: () => times.map((text) => new Date(text).toISOString()) },
      {
        name: 'luxon',
        goal: 15,
        answer: same,
        run: () => times.map((text) => DateTime.fromISO(text, { zone: 'utc' }).toISO()),
      },
    ],
  },
  {
    work: 'format Money',
    size,
    entrants: [
      {
        name: 'domain-values',
        answer: same,
        run: () => monies.map((each) => each.format({ locale: 'en-US' })),
      },
      {
        name: 'a cached Intl.NumberFormat',
        goal: 1 / 1.5,
        answer: same,
        run: () => numbers.map((each) => intl.format(each)),
      },
    ],
  },
];

/** The bytes of heap that one Money keeps alive. */
export function bytesPerMoney(): number {
  const kept = new Array<Money>(500_000).fill(monies[0]!);
  const used = () => (gc!(), process.memoryUsage().heapUsed);
  const before = used();
  kept.forEach((_, index) => (kept[index] = Money.of(amounts[index % size]!, 'USD')));
  return (used() - before) / kept.length;
}
