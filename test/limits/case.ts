import type { Way } from './ways.js';

export interface Case {
  readonly name: string;
  readonly run: () => ReturnType<Way>;
  /** The code of the first issue, or `accepted`. */
  readonly code: string;
  /** How many issues there are, if that is not one. */
  readonly issues?: number;
}

export const ACCEPTED = 'accepted';
export const EXCEEDED = 'limit_exceeded';

/** One case for each way. The input is made when it is needed, since they would not all fit in the heap at once. */
export function byEach(
  ways: Record<string, Way>,
  what: string,
  make: () => unknown,
  code: string,
  issues?: number,
): Case[] {
  return Object.entries(ways).map(([way, read]) => ({
    name: `${what}, by ${way}`,
    run: () => read(make()),
    code,
    ...(issues && { issues }),
  }));
}

export function nested(
  levels: number,
  wrap = (value: unknown): unknown => ({ value }),
  core: unknown = {},
): any {
  let input = core;
  for (let level = 1; level < levels; level++) input = wrap(input);
  return input;
}

export function listOf<T>(count: number, item: T): T[] {
  return new Array<T>(count).fill(item);
}
