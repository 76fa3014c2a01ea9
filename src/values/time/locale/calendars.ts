// The calendar that a locale writes in: Thailand counts Buddhist years, and Iran has months of its own.
import { BoundedCache } from '../../../domain/cache.js';
import { type DateParts, DAY, dayOf, LAST_DAY } from '../arithmetic/calendar.js';
import { unreadable } from '../issues.js';

export const GREGORIAN = 'gregory';

/** The calendars with one era and twelve months. Dates are Gregorian in a locale that asks for any other. */
const REGULAR = /^(?:buddhist|persian|islamic-(?:umalqura|civil|tbla))$/;

/** Every regular calendar has begun by this day. */
const COMMON_START = dayOf(700, 1, 1);

const calendars = new BoundedCache<string>();
const numerals = new BoundedCache<Intl.DateTimeFormat>();

export function calendarOf(locale: string): string {
  return calendars.get(locale, () => {
    const { calendar } = new Intl.DateTimeFormat(locale).resolvedOptions();
    return REGULAR.test(calendar) && hasYears(locale) ? calendar : GREGORIAN;
  });
}

/**
 * Burmese dates in other calendars have a year that V8 does not know as one, and on which `formatToParts` ends the
 * process. The sign of it is that the year is missing from the resolved options.
 */
function hasYears(locale: string): boolean {
  return (['numeric', 'short', 'long'] as const).every(
    (month) =>
      new Intl.DateTimeFormat(locale, { year: 'numeric', month, day: 'numeric' }).resolvedOptions().year,
  );
}

/** Whether a year of another calendar could well have been meant as a Gregorian one. */
export function looksGregorian(year: number): boolean {
  return year >= 1800 && year <= 2200;
}

/** The calendar in which to show a day: the locale's, unless that has no year for it or a misleading one. */
export function calendarFor(locale: string, epochDay: number): string {
  const calendar = calendarOf(locale);
  if (calendar === GREGORIAN) return calendar;
  return epochDay < COMMON_START || looksGregorian(partsIn(calendar, epochDay).year) ? GREGORIAN : calendar;
}

export function partsIn(calendar: string, epochDay: number): DateParts {
  const parts = numerals
    .get(calendar, () => new Intl.DateTimeFormat('en-US', { calendar, timeZone: 'UTC' }))
    .formatToParts(epochDay * DAY * 1000);
  const numeral = (type: string): number => Number(parts.find((part) => part.type === type)?.value);
  return { year: numeral('year'), month: numeral('month'), day: numeral('day') };
}

/** The day that has these parts in a calendar. `Intl` converts only the other way, so this searches. */
export function dayIn(domain: string, calendar: string, wanted: DateParts): number {
  if (wanted.month < 1 || wanted.month > 12) throw unreadable(domain, 'month');
  let [low, high] = [COMMON_START, LAST_DAY];
  while (low <= high) {
    const middle = Math.floor((low + high) / 2);
    const { year, month, day } = partsIn(calendar, middle);
    const order = year - wanted.year || month - wanted.month || day - wanted.day;
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  throw unreadable(domain, 'day');
}
