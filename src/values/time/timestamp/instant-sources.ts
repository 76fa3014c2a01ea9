// Converts instants from and to other representations: a Date, a luxon DateTime, or a number since the epoch.
import { createError } from '../../../domain/errors/error.js';
import { invalidType } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import { readChoiceArgument } from '../arguments.js';
import { type Moment, momentFromNanos, momentFromMillis } from '../arithmetic/calendar.js';
import { MAX_TIME_TEXT_LENGTH } from '../iso/parse.js';
import { invalidTimeSyntax, yearLimitExceeded, invalidTimeFormat } from '../issues.js';
import { decimalToNanos } from '../arithmetic/span.js';

/** The members of a luxon `DateTime` that this library uses. Any copy or version of luxon works. */
export interface LuxonDateTime {
  readonly isValid: boolean;
  toMillis(): number;
}

/** The members of luxon's `DateTime` class that this library uses. `T` is the type of its instances. */
export interface LuxonClass<T> {
  fromMillis(millis: number, options: { zone: string }): T;
}

/** What to do with a fraction of a millisecond: `exact` throws, and `floor` rounds down. */
export type MillisecondRounding = 'exact' | 'floor';

function epochMillisOf(input: unknown): unknown {
  if (!isRecord(input)) return undefined;
  if (input.isLuxonDateTime === true && typeof input.toMillis === 'function') {
    return (input as unknown as LuxonDateTime).toMillis();
  }
  try {
    // Unlike instanceof, this accepts a Date from another realm, and rejects an object that only has Date's prototype.
    return Date.prototype.getTime.call(input);
  } catch {
    return undefined;
  }
}

/** Converts a `Date` or a luxon `DateTime` to a moment. */
export function readDateObject(domain: string, input: unknown): Moment {
  const millis = epochMillisOf(input);
  if (typeof millis !== 'number') throw invalidType(domain, 'RFC 3339 text, a Date or a DateTime', input);
  if (!Number.isFinite(millis)) throw invalidTimeFormat(domain, 'invalid_date');
  // A luxon DateTime can contain a fraction of a millisecond.
  return Number.isInteger(millis) ? momentFromMillis(millis) : readEpochCount(domain, millis, 1_000_000n);
}

/** Converts a count of units since 1970-01-01T00:00Z to a moment. A number is read from its decimal text. */
export function readEpochCount(domain: string, count: unknown, unit: bigint): Moment {
  if (typeof count !== 'number' && typeof count !== 'bigint' && typeof count !== 'string') {
    throw invalidType(domain, 'made from a number, a bigint or decimal text', count);
  }
  if (typeof count === 'number' && Math.abs(count) > Number.MAX_SAFE_INTEGER) {
    throw unit === 1n ? invalidTimeFormat(domain, 'unsafe_number') : yearLimitExceeded(domain);
  }
  if (typeof count === 'bigint' && BigInt.asIntN(80, count) !== count) throw yearLimitExceeded(domain);
  const text = String(count);
  if (text.length > MAX_TIME_TEXT_LENGTH || !/^-?\d+(?:\.\d+)?$/.test(text))
    throw invalidTimeSyntax(domain, '1772357400');
  return momentFromNanos(decimalToNanos(domain, text, unit));
}

/** Converts a moment to whole milliseconds. Throws `rounding_required` for a fraction, unless `rounding` is `floor`. */
export function toWholeMillis(domain: string, { seconds, nanos }: Moment, rounding: unknown): number {
  if (
    readChoiceArgument('rounding', rounding, ['exact', 'floor'], 'exact') === 'exact' &&
    nanos % 1_000_000 !== 0
  ) {
    const message = `${domain} has digits below a millisecond, which would be lost. Pass 'floor' to drop them.`;
    throw createError('rounding_required', message, { domain });
  }
  return seconds * 1000 + Math.floor(nanos / 1_000_000);
}
