// The proleptic Gregorian calendar, in whole numbers. A date is a count of days from 1970-01-01.
import { outOfRange } from '../issues.js';

export const DAY = 86_400;
export const BILLION = 1_000_000_000;

/** 0001-01-01 and 9999-12-31: what both RFC 3339 and SQL can write. */
export const FIRST_DAY = -719_162;
export const LAST_DAY = 2_932_896;

/** A date by its parts. January is 1. */
export interface DateParts {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** Whole seconds from an origin, and the nanoseconds after them, which are never negative. */
export interface Moment {
  readonly seconds: number;
  readonly nanos: number;
}

/** From 0000-03-01 to 1970-01-01. Years are counted from March here, so that a leap day ends its year. */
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

export function dayOf(year: number, month: number, day: number): number {
  const early = month < 3;
  // From March on, every five months have 153 days.
  const inYear = (((153 * (early ? month + 9 : month - 3) + 2) / 5) | 0) + day - 1;
  return daysBeforeMarch(early ? year - 1 : year) + inYear - MARCH_ORIGIN;
}

export function partsOf(epochDay: number): DateParts {
  const days = epochDay + MARCH_ORIGIN;
  // The mean length of a year gives the right year or the next.
  let year = Math.floor((days + 2) / 365.2425);
  let inYear = days - daysBeforeMarch(year);
  if (inYear < 0) inYear = days - daysBeforeMarch(--year);
  const months = ((5 * inYear + 2) / 153) | 0;
  const day = inYear - (((153 * months + 2) / 5) | 0) + 1;
  return { year: months < 10 ? year : year + 1, month: months < 10 ? months + 3 : months - 9, day };
}

/** Monday is 1, and Sunday 7. */
export function weekdayOf(epochDay: number): number {
  return modulo(epochDay + 3, 7) + 1;
}

/** The same day of a later month, or that month's last day if it has no such day. */
export function addMonths(epochDay: number, months: number): number {
  const from = partsOf(epochDay);
  const index = from.year * 12 + from.month - 1 + months;
  const year = Math.floor(index / 12);
  const month = index - year * 12 + 1;
  return dayOf(year, month, Math.min(from.day, daysInMonth(year, month)));
}

/** The most months that `addMonths` can move from one day towards another without passing it. */
export function wholeMonths(from: number, to: number): number {
  const [a, b] = [partsOf(from), partsOf(to)];
  const months = (b.year - a.year) * 12 + b.month - a.month;
  const direction = Math.sign(to - from);
  return (addMonths(from, months) - to) * direction > 0 ? months - direction : months;
}

export function isInRange(epochDay: number): boolean {
  return epochDay >= FIRST_DAY && epochDay <= LAST_DAY;
}

/** The same day. Throws `limit_exceeded` outside the years 0001 to 9999. */
export function inRange(domain: string, epochDay: number): number {
  if (!isInRange(epochDay)) throw outOfRange(domain);
  return epochDay;
}

/** The remainder that is never negative. */
export function modulo(dividend: number, divisor: number): number {
  return dividend - Math.floor(dividend / divisor) * divisor;
}

export function compareMoments(a: Moment, b: Moment): number {
  return a.seconds - b.seconds || a.nanos - b.nanos;
}

export function nanosOf({ seconds, nanos }: Moment): bigint {
  return BigInt(seconds) * 1_000_000_000n + BigInt(nanos);
}

export function momentOf(total: bigint): Moment {
  const nanos = modulo(Number(total % 1_000_000_000n), BILLION);
  return { seconds: Number((total - BigInt(nanos)) / 1_000_000_000n), nanos };
}

export function momentOfMillis(millis: number): Moment {
  // Adding zero turns -0 into 0.
  const seconds = Math.floor(millis / 1000) + 0;
  return { seconds, nanos: (millis + 0 - seconds * 1000) * 1_000_000 };
}
