// What the parts of a comparison share.
import type { Declarations } from './declarations.js';
import type { Type } from './syntax.js';

/**
 * Which way the values of a type go, which decides how the type may change.
 * - `in`: from the user, as an argument. A union may grow, and a new property must be optional.
 * - `out`: to the user, as a result. A union may not grow, and a new property may be required.
 * - `either`: a named type. A union may grow, and a new property must be optional.
 * - `exact`: an operand of a computed type, such as the keys of `Omit`. A union may not change.
 */
export type Direction = 'in' | 'out' | 'either' | 'exact';

export interface Context {
  readonly before: Declarations;
  readonly after: Declarations;
  /** What is being compared, for messages: `Money.plus(other)`. */
  readonly path: string;
  readonly direction: Direction;
  /** The pairs of types that are being compared further up, so that a recursive type comes to an end. */
  readonly pending: readonly string[];
}

/** A break in words, or the names of two declarations that are yet to be compared. */
export type Outcome = string | readonly [before: string, after: string];

export function isCompatible(outcomes: readonly Outcome[]): boolean {
  return outcomes.every((outcome) => typeof outcome !== 'string');
}

/** The outcomes of the first candidate that is compatible with `old`, if there is one. */
export function findMatch(
  old: Type,
  candidates: readonly Type[],
  compare: (candidate: Type) => Outcome[],
): Outcome[] | undefined {
  // A failed attempt is slow, so the likely match goes first.
  for (const candidate of new Set([...candidates.filter(({ text }) => text === old.text), ...candidates])) {
    const outcomes = compare(candidate);
    if (isCompatible(outcomes)) return outcomes;
  }
  return undefined;
}

/** A name without the suffix that tells two declarations apart, which can change as the report grows. */
export function removeSuffix(name: string): string {
  return name.replace(/(_[a-z\d]+)+$/, '');
}
