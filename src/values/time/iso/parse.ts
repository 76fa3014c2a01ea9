// Reads ISO 8601 dates and times, a character at a time: every timestamp of every request comes this way.
import { DAY, dayOf, daysInMonth, inRange, modulo, type Moment } from '../arithmetic/calendar.js';
import { badSyntax, unreadable } from '../issues.js';

const PLUS = 43;
const HYPHEN = 45;
const POINT = 46;
const COLON = 58;
const SPACE = 32;
const LOWER_CASE = 32;
const T = 116;
const Z = 122;

/** The nanoseconds in the last place of a fraction, by its length. */
const PLACES = [1e9, 1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10];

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

/** The number that two digits write, or -1. */
function pair(tens: number, ones: number): number {
  return tens >= 48 && tens <= 57 && ones >= 48 && ones <= 57 ? tens * 10 + ones - 528 : -1;
}

/** Reading past the end would make the engine drop its fast code for this file. */
function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : 0;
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
  if (text.length < 10) throw badSyntax(domain, example);
  const century = pair(text.charCodeAt(0), text.charCodeAt(1));
  const year = pair(text.charCodeAt(2), text.charCodeAt(3));
  const month = pair(text.charCodeAt(5), text.charCodeAt(6));
  const day = pair(text.charCodeAt(8), text.charCodeAt(9));
  if ((century | year | month | day) < 0 || text.charCodeAt(4) !== HYPHEN || text.charCodeAt(7) !== HYPHEN) {
    throw badSyntax(domain, example);
  }
  return checkedDay(domain, century * 100 + year, month, day);
}

function scanClock(domain: string, text: string, start: number, example: string): Clock {
  if (text.length < start + 5 || text.charCodeAt(start + 2) !== COLON) throw badSyntax(domain, example);
  const hour = pair(text.charCodeAt(start), text.charCodeAt(start + 1));
  const minute = pair(text.charCodeAt(start + 3), text.charCodeAt(start + 4));
  let second = 0;
  let nanos = 0;
  let end = start + 5;
  if (text.length >= end + 3 && text.charCodeAt(end) === COLON) {
    second = pair(text.charCodeAt(end + 1), text.charCodeAt(end + 2));
    end += 3;
    if (codeAt(text, end) === POINT) {
      const first = ++end;
      for (let code = codeAt(text, end); code >= 48 && code <= 57; code = codeAt(text, ++end)) {
        if (end - first < 9) nanos = nanos * 10 + code - 48;
        else if (end > LONGEST) throw badSyntax(domain, example);
      }
      if (end === first) throw badSyntax(domain, example);
      nanos *= PLACES[end - first] ?? 1;
    }
  }
  if ((hour | minute | second) < 0) throw badSyntax(domain, example);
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
  const withSeconds = length === 9 && text.charCodeAt(start + 6) === COLON;
  const colon = (length === 6 || withSeconds) && text.charCodeAt(start + 3) === COLON;
  if (!colon && length !== 3 && length !== 5) return NaN;
  const at = start + (colon ? 4 : 3);
  const hours = pair(text.charCodeAt(start + 1), text.charCodeAt(start + 2));
  const minutes = length === 3 ? 0 : pair(text.charCodeAt(at), text.charCodeAt(at + 1));
  const seconds = withSeconds ? pair(text.charCodeAt(at + 3), text.charCodeAt(at + 4)) : 0;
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
