// Describes the values that a check allows, so that a migration can tell when a new check is looser than the old one.
import { compareFixed, type Fixed, isMultiple } from '../../../values/number/arithmetic/fixed.js';
import { readNumber } from '../../../values/number/read-number.js';

/**
 * The values that a check allows. `of` is a digest of the tested expression. `min`, `max` and `step` are decimal text,
 * and `open` excludes the bound itself. These keys are stored in snapshots and in constraint comments.
 */
export interface Extent {
  readonly of: string;
  readonly min?: string;
  readonly max?: string;
  readonly open?: boolean;
  readonly step?: string;
  readonly among?: readonly string[];
}

const parseNumber = (text: string): Fixed => readNumber('A limit', text);

/** Whether every value that passes `narrow` is certain to pass `wide`. */
export function implies(narrow: Extent | undefined, wide: Extent | undefined): boolean {
  if (narrow === undefined || wide?.of !== narrow.of) return false;
  const isInside = (inner: string, outer: string): boolean => {
    const order = compareFixed(parseNumber(inner), parseNumber(outer));
    return order > 0 || (order === 0 && (narrow.open === true || wide.open !== true));
  };
  if (narrow.min !== undefined && wide.min !== undefined) return isInside(narrow.min, wide.min);
  if (narrow.max !== undefined && wide.max !== undefined) return isInside(wide.max, narrow.max);
  if (narrow.step !== undefined && wide.step !== undefined)
    return isMultiple(parseNumber(narrow.step), parseNumber(wide.step));
  const allowed = new Set(wide.among);
  return narrow.among?.every((each) => allowed.has(each)) ?? false;
}
