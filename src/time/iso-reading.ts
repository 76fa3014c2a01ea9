// Reads ISO 8601 dates and times, a character at a time: every timestamp of every request comes this way.
import { DAY, dayOf, daysInMonth, inRange, modulo, type Moment } from './calendar.js';
import { badSyntax, unreadable } from './issues.js';

const PLUS = 43;
const HYPHEN = 45;
const POINT = 46;
const COLON = 58;
const SPACE = 32;
const LOWER_CASE = 32;
const T = 116;
const Z = 122;

const TIMESTAMP = '2026-03-01T09:30:00Z';
const LOCAL = '2026-03-01T09:30';
const DATE = '2026-03-01';
const TIME = '09:30 or 09:30:15';

/** The most characters in the text of any time or date. */
export const LONGEST = 200;

/** A time of day within a text. A leap second is held as the second before it. */
interface Clock extends Moment {
  readonly leap: boolean;
  readonly end: number;
}

function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : 0;
}

/** The number that two digits write, or -1. */
function pairAt(text: string, at: number): number {
  const tens = codeAt(text, at) - 48;
  const ones = codeAt(text, at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -1;
}

/** The day of a date. Throws `invalid_format` if the calendar has no such date. */
export function checkedDay(domain: string, year: number, month: number, day: number): number {
  if (month < 1 || month > 12) throw unreadable(domain, 'month');
  if (day < 1 || day > daysInMonth(year, month)) throw unreadable(domain, 'day');
  return dayOf(year, month, day);
}

/** The seconds from midnight. Throws `invalid_format` if the clock has no such time. */
export function checkedSeconds(domain: string, hour: number, minute: number, second: number): number {
  if (hour < 0 || hour > 23) throw unreadable(domain, 'hour');
  if (minute < 0 || minute > 59) throw unreadable(domain, 'minute');
  if (second < 0 || second > 59) throw unreadable(domain, 'second');
  return hour * 3600 + minute * 60 + second;
}

function scanDate(domain: string, text: string, example: string): number {
  const century = pairAt(text, 0);
  const year = pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  if ((century | year | month | day) < 0 || codeAt(text, 4) !== HYPHEN || codeAt(text, 7) !== HYPHEN) {
    throw badSyntax(domain, example);
  }
  return checkedDay(domain, century * 100 + year, month, day);
}

function scanClock(domain: string, text: string, start: number, example: string): Clock {
  const hour = pairAt(text, start);
  const minute = pairAt(text, start + 3);
  let second = 0;
  let nanos = 0;
  let end = start + 5;
  if (codeAt(text, end) === COLON) {
    second = pairAt(text, end + 1);
    end += 3;
    if (codeAt(text, end) === POINT) {
      const first = ++end;
      for (let code = codeAt(text, end); code >= 48 && code <= 57; code = codeAt(text, ++end)) {
        if (end - first < 9) nanos = nanos * 10 + code - 48;
        else if (end > LONGEST) throw badSyntax(domain, example);
      }
      if (end === first) throw badSyntax(domain, example);
      for (let digits = end - first; digits < 9; digits++) nanos *= 10;
    }
  }
  if ((hour | minute | second) < 0 || codeAt(text, start + 2) !== COLON) throw badSyntax(domain, example);
  const leap = second === 60;
  return { seconds: checkedSeconds(domain, hour, minute, leap ? 59 : second), nanos, leap, end };
}

function scanClockAfterDate(domain: string, text: string, example: string): Clock {
  const separator = codeAt(text, 10);
  if (separator !== SPACE && (separator | LOWER_CASE) !== T) throw badSyntax(domain, example);
  return scanClock(domain, text, 11, example);
}

/** The offset in seconds that ends a text: `Z`, `UTC`, `+01`, `+0100`, `+01:00` or `+00:09:21`. Else `NaN`. */
export function scanOffset(domain: string, text: string, start: number): number {
  const sign = codeAt(text, start);
  const length = text.length - start;
  if (sign !== PLUS && sign !== HYPHEN) {
    return (length === 1 && (sign | LOWER_CASE) === Z) || (length === 3 && text.endsWith('UTC')) ? 0 : NaN;
  }
  const hours = pairAt(text, start + 1);
  const colon = codeAt(text, start + 3) === COLON;
  const withSeconds = colon && length === 9 && codeAt(text, start + 6) === COLON;
  if (length !== 3 && length !== (colon ? 6 : 5) && !withSeconds) return NaN;
  const minutes = length === 3 ? 0 : pairAt(text, start + (colon ? 4 : 3));
  const seconds = withSeconds ? pairAt(text, start + 7) : 0;
  if ((hours | minutes | seconds) < 0) return NaN;
  if (hours > 23 || minutes > 59 || seconds > 59) throw unreadable(domain, 'offset');
  const offset = hours * 3600 + minutes * 60 + seconds;
  return sign === PLUS ? offset : 0 - offset;
}

function requireLocal(domain: string, text: string, { end, leap }: Clock, example: string): void {
  if (end !== text.length) {
    throw Number.isNaN(scanOffset(domain, text, end))
      ? badSyntax(domain, example)
      : unreadable(domain, 'unexpected_offset');
  }
  if (leap) throw unreadable(domain, 'second');
}

/** An RFC 3339 time, from 1970-01-01T00:00Z. */
export function readInstant(domain: string, text: string): Moment {
  const day = scanDate(domain, text, TIMESTAMP);
  const { seconds: clock, nanos, leap, end } = scanClockAfterDate(domain, text, TIMESTAMP);
  if (end === text.length) throw unreadable(domain, 'missing_offset');
  const offset = scanOffset(domain, text, codeAt(text, end) === SPACE ? end + 1 : end);
  if (Number.isNaN(offset)) throw badSyntax(domain, TIMESTAMP);
  const seconds = day * DAY + clock - offset;
  if (leap && modulo(seconds, DAY) !== DAY - 1) throw unreadable(domain, 'second');
  return { seconds, nanos };
}

/** A date and time with no offset, from 1970-01-01T00:00 on the same clock. */
export function readLocal(domain: string, text: string): Moment {
  const day = scanDate(domain, text, LOCAL);
  const clock = scanClockAfterDate(domain, text, LOCAL);
  requireLocal(domain, text, clock, LOCAL);
  return { seconds: day * DAY + clock.seconds, nanos: clock.nanos };
}

/** A date, in days from 1970-01-01. */
export function readDate(domain: string, text: string): number {
  if (text.length !== 10) throw badSyntax(domain, DATE);
  return inRange(domain, scanDate(domain, text, DATE));
}

/** A time of day, from midnight. */
export function readTime(domain: string, text: string): Moment {
  const clock = scanClock(domain, text, 0, TIME);
  requireLocal(domain, text, clock, TIME);
  return clock;
}
