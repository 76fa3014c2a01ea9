// Adds durations to dates and measures the time between dates. Each date is a number of days since 1970-01-01.
import { readChoiceArgument } from '../arguments.js';
import { addMonths, toEpochDay, toDateParts, weekdayOf, countWholeMonths } from './calendar.js';
import { timeUnitMismatch, invalidTimeFormat } from '../issues.js';
import type { Span } from './span.js';

/**
 * What happens when you add months to a date near the end of a month.
 * - `clamp`: if the target month is too short, use its last day. 31 January becomes the last day of February.
 * - `keep`: like `clamp`, and the last day of a month always becomes the last day of the target month.
 * - `reject`: throw if the target month is too short.
 */
export type MonthEnd = 'clamp' | 'keep' | 'reject';

/** The birthday, in a year that is not a leap year, of a person born on 29 February. */
export type LeapBirthday = 'march1' | 'february28';

export type Period = 'week' | 'month' | 'quarter' | 'year';

const MONTHS_PER_PERIOD = { month: 1, quarter: 3, year: 12 } as const;

export function addSpanToDay(
  domain: string,
  from: number,
  { months, days, nanos }: Span,
  monthEnd: MonthEnd,
): number {
  if (nanos !== 0n) {
    throw timeUnitMismatch(domain, `${domain} moves by years, months, weeks and days, not by hours or less.`);
  }
  if (monthEnd === 'keep' && toDateParts(from + 1).day === 1) return addMonths(from + 1, months) - 1 + days;
  const target = addMonths(from, months);
  if (monthEnd === 'reject' && toDateParts(target).day !== toDateParts(from).day)
    throw invalidTimeFormat(domain, 'day');
  return target + days;
}

/** Returns the months and days between two dates. Adding the months to `from`, and then the days, reaches `to`. */
export function spanBetweenDays(from: number, to: number): Span {
  const months = countWholeMonths(from, to);
  return { months, days: to - addMonths(from, months), nanos: 0n };
}

export function countWholeYears(birth: number, day: number, leapBirthday: LeapBirthday): number {
  if (leapBirthday === 'february28') return Math.floor(countWholeMonths(birth, day) / 12);
  const [from, to] = [toDateParts(birth), toDateParts(day)];
  return to.year - from.year - ((to.month - from.month || to.day - from.day) < 0 ? 1 : 0);
}

export function findPeriod(day: number, period: unknown): { readonly first: number; readonly last: number } {
  const unit = readChoiceArgument('period', period, ['week', 'month', 'quarter', 'year']);
  if (unit === 'week') return { first: day - weekdayOf(day) + 1, last: day - weekdayOf(day) + 7 };
  const { year, month } = toDateParts(day);
  const first = toEpochDay(year, month - ((month - 1) % MONTHS_PER_PERIOD[unit]), 1);
  return { first, last: addMonths(first, MONTHS_PER_PERIOD[unit]) - 1 };
}
