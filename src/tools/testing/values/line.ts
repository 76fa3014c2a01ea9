// The values of an ordered domain as whole numbers of ticks: cents, days or nanoseconds.
import { leastCommonMultiple } from '../../../values/number/arithmetic/whole.js';
import type { Descriptor } from '../../../domain/descriptor.js';
import type { Dice } from './dice.js';

/** A number of ticks that need not be whole. The denominator is above zero. */
export type Fraction = readonly [numerator: bigint, denominator: bigint];

export interface LineLimits {
  /** The lowest and the highest ticks that each limit allows. */
  readonly lower: readonly bigint[];
  readonly upper: readonly bigint[];
  /** Values are multiples of each of these. */
  readonly steps: readonly bigint[];
  /** The simplest value, if the limits allow it. */
  readonly origin: bigint;
  readonly write: (ticks: bigint) => unknown;
}

/** How many steps a drawn value may go where no limit stops it: as many digits as every database holds. */
const REACH = 10n ** 15n - 1n;

function floor([numerator, denominator]: Fraction): bigint {
  return numerator / denominator - (numerator % denominator < 0n ? 1n : 0n);
}

function ceiling([numerator, denominator]: Fraction): bigint {
  return -floor([-numerator, denominator]);
}

/** The limits that a domain's bounds set, given the place of each. */
export function boundsOf(
  { rules }: Descriptor,
  place: (bound: string, side: 'lower' | 'upper') => Fraction,
): { lower: bigint[]; upper: bigint[] } {
  const limits = { lower: [] as bigint[], upper: [] as bigint[] };
  for (const rule of rules) {
    if (rule.kind === 'min') limits.lower.push(ceiling(place(rule.min, 'lower')));
    if (rule.kind === 'exclusiveMin') limits.lower.push(floor(place(rule.min, 'lower')) + 1n);
    if (rule.kind === 'max') limits.upper.push(floor(place(rule.max, 'upper')));
    if (rule.kind === 'exclusiveMax') limits.upper.push(ceiling(place(rule.max, 'upper')) - 1n);
  }
  return limits;
}

export class Line {
  /** The ticks from one value to the next. The three below are counted in these. */
  readonly grain: bigint;
  readonly #least: bigint | undefined;
  readonly #most: bigint | undefined;
  readonly #origin: bigint;
  readonly write: (ticks: bigint) => unknown;

  constructor({ lower, upper, steps, origin, write }: LineLimits) {
    const grain = steps.reduce(leastCommonMultiple, 1n);
    const sorted = (ticks: bigint[]): bigint[] => ticks.sort((a, b) => Number(a - b));
    this.grain = grain;
    this.#least = sorted(lower.map((ticks) => ceiling([ticks, grain]))).at(-1);
    this.#most = sorted(upper.map((ticks) => floor([ticks, grain]))).at(0);
    this.#origin = floor([origin, grain]);
    if (this.#least !== undefined && this.#origin < this.#least) this.#origin = this.#least;
    if (this.#most !== undefined && this.#origin > this.#most) this.#origin = this.#most;
    this.write = write;
  }

  /** The ticks of the simplest value. */
  get origin(): bigint {
    return this.#origin * this.grain;
  }

  /** The ticks of a value. */
  draw(dice: Dice): bigint {
    const up = this.#most === undefined ? REACH : this.#most - this.#origin;
    const down = this.#least === undefined ? REACH : this.#origin - this.#least;
    const falls = (dice.oneIn(3) || up <= 0n) && down > 0n;
    return (this.#origin + (falls ? -dice.size(down) : dice.size(up > 0n ? up : 0n))) * this.grain;
  }

  /** Each limit with its two neighbours, and a value between two steps. */
  edges(): unknown[] {
    const around = (limit: bigint | undefined): bigint[] =>
      limit === undefined ? [] : [limit - 1n, limit, limit + 1n].map((steps) => steps * this.grain);
    const between = this.origin + (this.#origin === this.#most ? -1n : 1n);
    const ticks = [...around(this.#least), ...around(this.#most), ...(this.grain > 1n ? [between] : [])];
    return ticks.map(this.write);
  }
}
