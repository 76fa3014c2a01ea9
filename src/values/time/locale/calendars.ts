// Supports the calendars of locales. For example, Thailand counts Buddhist years and Iran has its own months.
import { BoundedCache } from '../../../domain/cache.js';
import { type DateParts, SECONDS_PER_DAY, toEpochDay, LAST_DAY } from '../arithmetic/calendar.js';
import { invalidTimeFormat } from '../issues.js';

export const GREGORIAN = 'gregory';

/** The supported calendars, which have one era and twelve months. A locale with any other calendar uses Gregorian. */
const SUPPORTED_CALENDAR = /^(?:buddhist|persian|islamic-(?:umalqura|civil|tbla))$/;

/** This day is after the start of every supported calendar. */
const FIRST_NON_GREGORIAN_DAY = toEpochDay(700, 1, 1);

const calendarCache = new BoundedCache<string>();
const numericFormatCache = new BoundedCache<Intl.DateTimeFormat>();

export function calendarOf(locale: string): string {
  return calendarCache.get(locale, () => {
    const { calendar } = new Intl.DateTimeFormat(locale).resolvedOptions();
    return SUPPORTED_CALENDAR.test(calendar) && hasYearSupport(locale) ? calendar : GREGORIAN;
  });
}

/**
 * Detects a V8 bug. V8 does not recognize the year of a Burmese date in a non-Gregorian calendar, and `formatToParts`
 * then crashes the process. In that case `year` is missing from the resolved options.
 */
function hasYearSupport(locale: string): boolean {
  return (['numeric', 'short', 'long'] as const).every(
    (month) =>
      new Intl.DateTimeFormat(locale, { year: 'numeric', month, day: 'numeric' }).resolvedOptions().year,
  );
}

/** Whether a year in another calendar could be mistaken for a Gregorian year. */
export function looksGregorian(year: number): boolean {
  return year >= 1800 && year <= 2200;
}

/** Returns the locale's calendar, or Gregorian if the date is too early for it or its year would look Gregorian. */
export function chooseDisplayCalendar(locale: string, epochDay: number): string {
  const calendar = calendarOf(locale);
  if (calendar === GREGORIAN) return calendar;
  return epochDay < FIRST_NON_GREGORIAN_DAY || looksGregorian(toCalendarParts(calendar, epochDay).year)
    ? GREGORIAN
    : calendar;
}

export function toCalendarParts(calendar: string, epochDay: number): DateParts {
  const parts = numericFormatCache
    .get(calendar, () => new Intl.DateTimeFormat('en-US', { calendar, timeZone: 'UTC' }))
    .formatToParts(epochDay * SECONDS_PER_DAY * 1000);
  const numberOf = (type: string): number => Number(parts.find((part) => part.type === type)?.value);
  return { year: numberOf('year'), month: numberOf('month'), day: numberOf('day') };
}

/** Converts a date in another calendar to an epoch day. It uses binary search, because `Intl` only converts back. */
export function fromCalendarParts(domain: string, calendar: string, wanted: DateParts): number {
  if (wanted.month < 1 || wanted.month > 12) throw invalidTimeFormat(domain, 'month');
  let [low, high] = [FIRST_NON_GREGORIAN_DAY, LAST_DAY];
  while (low <= high) {
    const middle = Math.floor((low + high) / 2);
    const { year, month, day } = toCalendarParts(calendar, middle);
    const order = year - wanted.year || month - wanted.month || day - wanted.day;
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  throw invalidTimeFormat(domain, 'day');
}
