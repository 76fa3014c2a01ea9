// Moves and measures dates, each a count of days from 1970-01-01.
import { choiceOf } from '../arguments.js';
import { addMonths, dayOf, partsOf, weekdayOf, wholeMonths } from './calendar.js';
import { mixedUnits, unreadable } from '../issues.js';
import type { Span } from './span.js';

/**
 * What adding months does at a month's end. `clamp`: 31 January goes to February's last day. `keep`: as well,
 * a last day always goes to a last day. `reject`: a day that the month lacks is refused.
 */
export type MonthEnd = 'clamp' | 'keep' | 'reject';

/** When one born on 29 February grows older in a common year. */
export type LeapBirthday = 'march1' | 'february28';

export type Period = 'week' | 'month' | 'quarter' | 'year';

const MONTHS_IN = { month: 1, quarter: 3, year: 12 } as const;

export function movedDay(
  domain: string,
  from: number,
  { months, days, nanos }: Span,
  monthEnd: MonthEnd,
): number {
  if (nanos !== 0n) {
    throw mixedUnits(domain, `${domain} moves by years, months, weeks and days, not by hours or less.`);
  }
  if (monthEnd === 'keep' && partsOf(from + 1).day === 1) return addMonths(from + 1, months) - 1 + days;
  const reached = addMonths(from, months);
  if (monthEnd === 'reject' && partsOf(reached).day !== partsOf(from).day) throw unreadable(domain, 'day');
  return reached + days;
}

/** The months and days from one day to another: `addMonths`, then the days, lead to the second. */
export function calendarSpan(from: number, to: number): Span {
  const months = wholeMonths(from, to);
  return { months, days: to - addMonths(from, months), nanos: 0n };
}

export function wholeYears(birth: number, day: number, leapBirthday: LeapBirthday): number {
  if (leapBirthday === 'february28') return Math.floor(wholeMonths(birth, day) / 12);
  const [from, to] = [partsOf(birth), partsOf(day)];
  return to.year - from.year - ((to.month - from.month || to.day - from.day) < 0 ? 1 : 0);
}

export function periodAround(
  day: number,
  period: unknown,
): { readonly first: number; readonly last: number } {
  const chosen = choiceOf('period', period, ['week', 'month', 'quarter', 'year']);
  if (chosen === 'week') return { first: day - weekdayOf(day) + 1, last: day - weekdayOf(day) + 7 };
  const { year, month } = partsOf(day);
  const first = dayOf(year, month - ((month - 1) % MONTHS_IN[chosen]), 1);
  return { first, last: addMonths(first, MONTHS_IN[chosen]) - 1 };
}
