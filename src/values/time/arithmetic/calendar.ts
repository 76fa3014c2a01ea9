// Integer arithmetic for the proleptic Gregorian calendar. An "epoch day" is a number of days since 1970-01-01.
import { yearLimitExceeded } from '../issues.js';

export const SECONDS_PER_DAY = 86_400;
export const NANOS_PER_SECOND = 1_000_000_000;

/** The supported dates are 0001-01-01 to 9999-12-31, because both RFC 3339 and SQL can represent them. */
export const FIRST_DAY = -719_162;
export const LAST_DAY = 2_932_896;

/** The year, month and day of a date. January is month 1. */
export interface DateParts {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** Whole seconds since a starting point, such as the epoch or midnight, plus nanoseconds. `nanos` is never negative. */
export interface Moment {
  readonly seconds: number;
  readonly nanos: number;
}

/** The days from 0000-03-01 to 1970-01-01. This file starts each year in March, so that a leap day comes last. */
const MARCH_ORIGIN = 719_468;

function daysBeforeMarch(year: number): number {
  const centuries = Math.floor(year / 100);
  return year * 365 + (year >> 2) - centuries + (centuries >> 2);
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function toEpochDay(year: number, month: number, day: number): number {
  const isBeforeMarch = month < 3;
  // From March on, every five months have 153 days.
  const dayInYear = (((153 * (isBeforeMarch ? month + 9 : month - 3) + 2) / 5) | 0) + day - 1;
  return daysBeforeMarch(isBeforeMarch ? year - 1 : year) + dayInYear - MARCH_ORIGIN;
}

export function toDateParts(epochDay: number): DateParts {
  const days = epochDay + MARCH_ORIGIN;
  // Dividing by the average length of a year returns either the correct year or the next one.
  let year = Math.floor((days + 2) / 365.2425);
  let dayInYear = days - daysBeforeMarch(year);
  if (dayInYear < 0) dayInYear = days - daysBeforeMarch(--year);
  const months = ((5 * dayInYear + 2) / 153) | 0;
  const day = dayInYear - (((153 * months + 2) / 5) | 0) + 1;
  return { year: months < 10 ? year : year + 1, month: months < 10 ? months + 3 : months - 9, day };
}

/** Returns 1 for Monday, up to 7 for Sunday. */
export function weekdayOf(epochDay: number): number {
  return modulo(epochDay + 3, 7) + 1;
}

/** Adds months and keeps the day of the month. If the target month is too short, returns its last day. */
export function addMonths(epochDay: number, months: number): number {
  const from = toDateParts(epochDay);
  const index = from.year * 12 + from.month - 1 + months;
  const year = Math.floor(index / 12);
  const month = index - year * 12 + 1;
  return toEpochDay(year, month, Math.min(from.day, daysInMonth(year, month)));
}

/** Returns the largest number of months that `addMonths` can move `from` towards `to` without passing it. */
export function countWholeMonths(from: number, to: number): number {
  const [a, b] = [toDateParts(from), toDateParts(to)];
  const months = (b.year - a.year) * 12 + b.month - a.month;
  const direction = Math.sign(to - from);
  return (addMonths(from, months) - to) * direction > 0 ? months - direction : months;
}

export function isSupportedDay(epochDay: number): boolean {
  return epochDay >= FIRST_DAY && epochDay <= LAST_DAY;
}

/** Returns `epochDay` unchanged. Throws `limit_exceeded` if it is outside the years 0001 to 9999. */
export function requireSupportedDay(domain: string, epochDay: number): number {
  if (!isSupportedDay(epochDay)) throw yearLimitExceeded(domain);
  return epochDay;
}

/** Unlike `%`, this never returns a negative remainder: `modulo(-1, 7)` is 6. */
export function modulo(dividend: number, divisor: number): number {
  return dividend - Math.floor(dividend / divisor) * divisor;
}

export function compareMoments(a: Moment, b: Moment): number {
  return a.seconds - b.seconds || a.nanos - b.nanos;
}

export function momentToNanos({ seconds, nanos }: Moment): bigint {
  return BigInt(seconds) * 1_000_000_000n + BigInt(nanos);
}

export function momentFromNanos(total: bigint): Moment {
  const nanos = modulo(Number(total % 1_000_000_000n), NANOS_PER_SECOND);
  return { seconds: Number((total - BigInt(nanos)) / 1_000_000_000n), nanos };
}

export function momentFromMillis(millis: number): Moment {
  // Adding zero turns -0 into 0.
  const seconds = Math.floor(millis / 1000) + 0;
  return { seconds, nanos: (millis + 0 - seconds * 1000) * 1_000_000 };
}
