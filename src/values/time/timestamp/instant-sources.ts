// Instants as other code holds them: a Date, a luxon DateTime, a count from the epoch.
import { createError } from '../../../domain/errors/error.js';
import { invalidType } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import { choiceOf } from '../arguments.js';
import { type Moment, momentOf, momentOfMillis } from '../arithmetic/calendar.js';
import { LONGEST } from '../iso/parse.js';
import { badSyntax, outOfRange, unreadable } from '../issues.js';
import { scaled } from '../arithmetic/span.js';

/** What is needed of a luxon `DateTime`, of any copy or version. */
export interface LuxonDateTime {
  readonly isValid: boolean;
  toMillis(): number;
}

/** What is needed of luxon's class `DateTime`, whose instances are `T`. */
export interface LuxonClass<T> {
  fromMillis(millis: number, options: { zone: string }): T;
}

/** What to do with digits below a millisecond: refuse them, or drop them. */
export type MillisecondRounding = 'exact' | 'floor';

function millisIn(input: unknown): unknown {
  if (!isRecord(input)) return undefined;
  if (input.isLuxonDateTime === true && typeof input.toMillis === 'function') {
    return (input as unknown as LuxonDateTime).toMillis();
  }
  try {
    // Unlike instanceof, this knows a Date from another realm, and is not fooled by a prototype.
    return Date.prototype.getTime.call(input);
  } catch {
    return undefined;
  }
}

/** The instant of a `Date` or a luxon `DateTime`. */
export function momentOfObject(domain: string, input: unknown): Moment {
  const millis = millisIn(input);
  if (typeof millis !== 'number') throw invalidType(domain, 'RFC 3339 text, a Date or a DateTime', input);
  if (!Number.isFinite(millis)) throw unreadable(domain, 'invalid_date');
  // Luxon keeps the fraction of a millisecond that it was given.
  return Number.isInteger(millis) ? momentOfMillis(millis) : momentOfCount(domain, millis, 1_000_000n);
}

/** The instant that lies a count of units from 1970-01-01T00:00Z. A number is taken as it is spelt. */
export function momentOfCount(domain: string, count: unknown, unit: bigint): Moment {
  if (typeof count !== 'number' && typeof count !== 'bigint' && typeof count !== 'string') {
    throw invalidType(domain, 'made from a number, a bigint or decimal text', count);
  }
  if (typeof count === 'number' && Math.abs(count) > Number.MAX_SAFE_INTEGER) {
    throw unit === 1n ? unreadable(domain, 'unsafe_number') : outOfRange(domain);
  }
  if (typeof count === 'bigint' && BigInt.asIntN(80, count) !== count) throw outOfRange(domain);
  const text = String(count);
  if (text.length > LONGEST || !/^-?\d+(?:\.\d+)?$/.test(text)) throw badSyntax(domain, '1772357400');
  return momentOf(scaled(domain, text, unit));
}

/** The whole milliseconds of a moment. Throws `rounding_required` if it has more, unless told to drop them. */
export function wholeMillis(domain: string, { seconds, nanos }: Moment, rounding: unknown): number {
  if (choiceOf('rounding', rounding, ['exact', 'floor'], 'exact') === 'exact' && nanos % 1_000_000 !== 0) {
    const message = `${domain} has digits below a millisecond, which would be lost. Pass 'floor' to drop them.`;
    throw createError('rounding_required', message, { domain });
  }
  return seconds * 1000 + Math.floor(nanos / 1_000_000);
}
