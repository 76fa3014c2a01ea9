// Represents the values of an ordered domain as integers, called ticks. A tick is the smallest unit in use, such as a
// cent, a day or a nanosecond.
import { leastCommonMultiple } from '../../../values/number/arithmetic/whole.js';
import type { Descriptor } from '../../../domain/descriptor.js';
import type { ChoiceSource } from './choice-source.js';

/** An exact fraction. The denominator is positive. */
export type Fraction = readonly [numerator: bigint, denominator: bigint];

export interface NumberLineOptions {
  /** The inclusive lower and upper bounds, in ticks. The tightest one on each side applies. */
  readonly lower: readonly bigint[];
  readonly upper: readonly bigint[];
  /** Every value is a multiple of each of these. */
  readonly steps: readonly bigint[];
  /** The simplest value. If it is out of bounds, the nearest bound is used instead. */
  readonly origin: bigint;
  readonly toInput: (ticks: bigint) => unknown;
}

/** How many steps a random value may be from the origin on a side with no bound. Every database can store 15 digits. */
const MAX_STEPS = 10n ** 15n - 1n;

function floor([numerator, denominator]: Fraction): bigint {
  return numerator / denominator - (numerator % denominator < 0n ? 1n : 0n);
}

function ceiling([numerator, denominator]: Fraction): bigint {
  return -floor([-numerator, denominator]);
}

/** Converts a domain's bounds to inclusive bounds in whole ticks. `toTicks` converts the text of one bound. */
export function convertBoundsToTicks(
  { rules }: Descriptor,
  toTicks: (bound: string, side: 'lower' | 'upper') => Fraction,
): { lower: bigint[]; upper: bigint[] } {
  const bounds = { lower: [] as bigint[], upper: [] as bigint[] };
  for (const rule of rules) {
    if (rule.kind === 'min') bounds.lower.push(ceiling(toTicks(rule.min, 'lower')));
    if (rule.kind === 'exclusiveMin') bounds.lower.push(floor(toTicks(rule.min, 'lower')) + 1n);
    if (rule.kind === 'max') bounds.upper.push(floor(toTicks(rule.max, 'upper')));
    if (rule.kind === 'exclusiveMax') bounds.upper.push(ceiling(toTicks(rule.max, 'upper')) - 1n);
  }
  return bounds;
}

export class NumberLine {
  /** The number of ticks between two neighbouring values. `#min`, `#max` and `#origin` are counted in these steps. */
  readonly resolution: bigint;
  readonly #min: bigint | undefined;
  readonly #max: bigint | undefined;
  readonly #origin: bigint;
  readonly toInput: (ticks: bigint) => unknown;

  constructor({ lower, upper, steps, origin, toInput }: NumberLineOptions) {
    const resolution = steps.reduce(leastCommonMultiple, 1n);
    const sortAscending = (ticks: bigint[]): bigint[] => ticks.sort((a, b) => Number(a - b));
    this.resolution = resolution;
    this.#min = sortAscending(lower.map((ticks) => ceiling([ticks, resolution]))).at(-1);
    this.#max = sortAscending(upper.map((ticks) => floor([ticks, resolution]))).at(0);
    this.#origin = floor([origin, resolution]);
    if (this.#min !== undefined && this.#origin < this.#min) this.#origin = this.#min;
    if (this.#max !== undefined && this.#origin > this.#max) this.#origin = this.#max;
    this.toInput = toInput;
  }

  /** The simplest value, in ticks. */
  get origin(): bigint {
    return this.#origin * this.resolution;
  }

  /** Draws a random value, in ticks. */
  draw(source: ChoiceSource): bigint {
    const up = this.#max === undefined ? MAX_STEPS : this.#max - this.#origin;
    const down = this.#min === undefined ? MAX_STEPS : this.#origin - this.#min;
    const goesDown = (source.oneIn(3) || up <= 0n) && down > 0n;
    return (
      (this.#origin + (goesDown ? -source.pickSize(down) : source.pickSize(up > 0n ? up : 0n))) *
      this.resolution
    );
  }

  /** Returns the inputs at each bound and one step to either side of it, and one input between two steps. */
  edgeCases(): unknown[] {
    const around = (bound: bigint | undefined): bigint[] =>
      bound === undefined ? [] : [bound - 1n, bound, bound + 1n].map((steps) => steps * this.resolution);
    const between = this.origin + (this.#origin === this.#max ? -1n : 1n);
    const ticks = [...around(this.#min), ...around(this.#max), ...(this.resolution > 1n ? [between] : [])];
    return ticks.map(this.toInput);
  }
}
