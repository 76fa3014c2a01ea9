// Parses ISO 8601 dates and times. It scans character codes for speed, because it handles every timestamp in a request.
import {
  SECONDS_PER_DAY,
  toEpochDay,
  daysInMonth,
  requireSupportedDay,
  modulo,
  type Moment,
} from '../arithmetic/calendar.js';
import { invalidTimeSyntax, invalidTimeFormat } from '../issues.js';

const PLUS = 43;
const HYPHEN = 45;
const POINT = 46;
const COLON = 58;
const SPACE = 32;
const LOWER_CASE_BIT = 32;
const LOWER_T = 116;
const LOWER_Z = 122;

/** The value in nanoseconds of a fraction's last digit, indexed by the number of digits. */
const LAST_DIGIT_NANOS = [1e9, 1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10];

const TIMESTAMP_EXAMPLE = '2026-03-01T09:30:00Z';
const LOCAL_EXAMPLE = '2026-03-01T09:30';
const DATE_EXAMPLE = '2026-03-01';
const TIME_EXAMPLE = '09:30 or 09:30:15';

/** The maximum length of the text of a time or date. */
export const MAX_TIME_TEXT_LENGTH = 200;

/** A time of day found in a text. `end` is the index after it. A leap second is stored as second 59. */
interface ScannedTime extends Moment {
  readonly leap: boolean;
  readonly end: number;
}

/** Converts the character codes of two digits to a number. Returns -1 if either is not a digit. */
function parseTwoDigits(tens: number, ones: number): number {
  return tens >= 48 && tens <= 57 && ones >= 48 && ones <= 57 ? tens * 10 + ones - 528 : -1;
}

/** Returns 0 past the end of the text. A `charCodeAt` there would make the JavaScript engine deoptimize this file. */
function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : 0;
}

/** Converts a date to an epoch day. Throws `invalid_format` if the date does not exist. */
export function toValidEpochDay(domain: string, year: number, month: number, day: number): number {
  if (month < 1 || month > 12) throw invalidTimeFormat(domain, 'month');
  if (day < 1 || day > daysInMonth(year, month)) throw invalidTimeFormat(domain, 'day');
  return toEpochDay(year, month, day);
}

/** Converts a time to seconds since midnight. Throws `invalid_format` if the time does not exist. */
export function toValidSecondOfDay(domain: string, hour: number, minute: number, second: number): number {
  if (hour < 0 || hour > 23) throw invalidTimeFormat(domain, 'hour');
  if (minute < 0 || minute > 59) throw invalidTimeFormat(domain, 'minute');
  if (second < 0 || second > 59) throw invalidTimeFormat(domain, 'second');
  return hour * 3600 + minute * 60 + second;
}

function scanDate(domain: string, text: string, example: string): number {
  if (text.length < 10) throw invalidTimeSyntax(domain, example);
  const century = parseTwoDigits(text.charCodeAt(0), text.charCodeAt(1));
  const year = parseTwoDigits(text.charCodeAt(2), text.charCodeAt(3));
  const month = parseTwoDigits(text.charCodeAt(5), text.charCodeAt(6));
  const day = parseTwoDigits(text.charCodeAt(8), text.charCodeAt(9));
  if ((century | year | month | day) < 0 || text.charCodeAt(4) !== HYPHEN || text.charCodeAt(7) !== HYPHEN) {
    throw invalidTimeSyntax(domain, example);
  }
  return toValidEpochDay(domain, century * 100 + year, month, day);
}

function scanTime(domain: string, text: string, start: number, example: string): ScannedTime {
  if (text.length < start + 5 || text.charCodeAt(start + 2) !== COLON)
    throw invalidTimeSyntax(domain, example);
  const hour = parseTwoDigits(text.charCodeAt(start), text.charCodeAt(start + 1));
  const minute = parseTwoDigits(text.charCodeAt(start + 3), text.charCodeAt(start + 4));
  let second = 0;
  let nanos = 0;
  let end = start + 5;
  if (text.length >= end + 3 && text.charCodeAt(end) === COLON) {
    second = parseTwoDigits(text.charCodeAt(end + 1), text.charCodeAt(end + 2));
    end += 3;
    if (codeAt(text, end) === POINT) {
      const first = ++end;
      for (let code = codeAt(text, end); code >= 48 && code <= 57; code = codeAt(text, ++end)) {
        if (end - first < 9) nanos = nanos * 10 + code - 48;
        else if (end > MAX_TIME_TEXT_LENGTH) throw invalidTimeSyntax(domain, example);
      }
      if (end === first) throw invalidTimeSyntax(domain, example);
      nanos *= LAST_DIGIT_NANOS[end - first] ?? 1;
    }
  }
  if ((hour | minute | second) < 0) throw invalidTimeSyntax(domain, example);
  const leap = second === 60;
  return { seconds: toValidSecondOfDay(domain, hour, minute, leap ? 59 : second), nanos, leap, end };
}

function scanTimeAfterDate(domain: string, text: string, example: string): ScannedTime {
  const separator = codeAt(text, 10);
  if (separator !== SPACE && (separator | LOWER_CASE_BIT) !== LOWER_T)
    throw invalidTimeSyntax(domain, example);
  return scanTime(domain, text, 11, example);
}

/**
 * Parses the offset from `start` to the end of the text: `Z`, `UTC`, `+01`, `+0100`, `+01:00` or `+00:09:21`. Returns
 * the offset in seconds, or `NaN` if the text is not an offset.
 */
export function scanOffset(domain: string, text: string, start: number): number {
  const sign = codeAt(text, start);
  const length = text.length - start;
  if (sign !== PLUS && sign !== HYPHEN) {
    return (length === 1 && (sign | LOWER_CASE_BIT) === LOWER_Z) || (length === 3 && text.endsWith('UTC'))
      ? 0
      : NaN;
  }
  const withSeconds = length === 9 && text.charCodeAt(start + 6) === COLON;
  const colon = (length === 6 || withSeconds) && text.charCodeAt(start + 3) === COLON;
  if (!colon && length !== 3 && length !== 5) return NaN;
  const at = start + (colon ? 4 : 3);
  const hours = parseTwoDigits(text.charCodeAt(start + 1), text.charCodeAt(start + 2));
  const minutes = length === 3 ? 0 : parseTwoDigits(text.charCodeAt(at), text.charCodeAt(at + 1));
  const seconds = withSeconds ? parseTwoDigits(text.charCodeAt(at + 3), text.charCodeAt(at + 4)) : 0;
  if ((hours | minutes | seconds) < 0) return NaN;
  if (hours > 23 || minutes > 59 || seconds > 59) throw invalidTimeFormat(domain, 'offset');
  const offset = hours * 3600 + minutes * 60 + seconds;
  return sign === PLUS ? offset : 0 - offset;
}

function requireLocalTime(domain: string, text: string, { end, leap }: ScannedTime, example: string): void {
  if (end !== text.length) {
    throw Number.isNaN(scanOffset(domain, text, end))
      ? invalidTimeSyntax(domain, example)
      : invalidTimeFormat(domain, 'unexpected_offset');
  }
  if (leap) throw invalidTimeFormat(domain, 'second');
}

/** Parses an RFC 3339 timestamp. The result counts from 1970-01-01T00:00Z. */
export function parseIsoInstant(domain: string, text: string): Moment {
  const day = scanDate(domain, text, TIMESTAMP_EXAMPLE);
  const { seconds: clock, nanos, leap, end } = scanTimeAfterDate(domain, text, TIMESTAMP_EXAMPLE);
  if (end === text.length) throw invalidTimeFormat(domain, 'missing_offset');
  const offset = scanOffset(domain, text, codeAt(text, end) === SPACE ? end + 1 : end);
  if (Number.isNaN(offset)) throw invalidTimeSyntax(domain, TIMESTAMP_EXAMPLE);
  const seconds = day * SECONDS_PER_DAY + clock - offset;
  if (leap && modulo(seconds, SECONDS_PER_DAY) !== SECONDS_PER_DAY - 1)
    throw invalidTimeFormat(domain, 'second');
  return { seconds, nanos };
}

/** Parses a date and time that has no offset. The result counts from 1970-01-01T00:00 local time. */
export function parseIsoLocal(domain: string, text: string): Moment {
  const day = scanDate(domain, text, LOCAL_EXAMPLE);
  const clock = scanTimeAfterDate(domain, text, LOCAL_EXAMPLE);
  requireLocalTime(domain, text, clock, LOCAL_EXAMPLE);
  return { seconds: day * SECONDS_PER_DAY + clock.seconds, nanos: clock.nanos };
}

/** Parses a date. The result is the number of days since 1970-01-01. */
export function parseIsoDate(domain: string, text: string): number {
  if (text.length !== 10) throw invalidTimeSyntax(domain, DATE_EXAMPLE);
  return requireSupportedDay(domain, scanDate(domain, text, DATE_EXAMPLE));
}

/** Parses a time of day. The result counts from midnight. */
export function parseIsoTime(domain: string, text: string): Moment {
  const clock = scanTime(domain, text, 0, TIME_EXAMPLE);
  requireLocalTime(domain, text, clock, TIME_EXAMPLE);
  return clock;
}
