// How far a check reaches, so that a change of it can be known to widen.
import { compareFixed, type Fixed, isMultiple } from '../../../values/number/arithmetic/fixed.js';
import { readNumber } from '../../../values/number/read-number.js';

/** `of` is a digest of the subject. Limits are decimal text, and `open` leaves the limit itself out. */
export interface Extent {
  readonly of: string;
  readonly min?: string;
  readonly max?: string;
  readonly open?: boolean;
  readonly step?: string;
  readonly among?: readonly string[];
}

const number = (text: string): Fixed => readNumber('A limit', text);

/** Whether all that keeps one check is sure to keep another. */
export function implies(narrow: Extent | undefined, wide: Extent | undefined): boolean {
  if (narrow === undefined || wide?.of !== narrow.of) return false;
  const isInside = (inner: string, outer: string): boolean => {
    const order = compareFixed(number(inner), number(outer));
    return order > 0 || (order === 0 && (narrow.open === true || wide.open !== true));
  };
  if (narrow.min !== undefined && wide.min !== undefined) return isInside(narrow.min, wide.min);
  if (narrow.max !== undefined && wide.max !== undefined) return isInside(wide.max, narrow.max);
  if (narrow.step !== undefined && wide.step !== undefined)
    return isMultiple(number(narrow.step), number(wide.step));
  const allowed = new Set(wide.among);
  return narrow.among?.every((each) => allowed.has(each)) ?? false;
}
