// Collects a locale's words for months, weekdays, eras, AM/PM and days such as "tomorrow" from the output of Intl.
import { BoundedCache } from '../../../domain/cache.js';
import { SECONDS_PER_DAY, toEpochDay, weekdayOf } from '../arithmetic/calendar.js';
import { GREGORIAN, toCalendarParts } from './calendars.js';
import { DATE_STYLES, getDateTimeFormat, TIME_STYLES } from './display.js';
import { foldText, Lexicon, splitWords } from './words.js';

export interface Vocabulary {
  /** Maps a word to the number of the month. */
  readonly month: Lexicon;
  /** Maps a word to the day of the week, where Monday is 1. */
  readonly weekday: Lexicon;
  readonly era: Lexicon;
  /** Maps a word such as "PM" to every hour of the day that it covers. */
  readonly dayPeriod: Lexicon;
  /** Maps a word such as "yesterday" to a number of days from today. */
  readonly nearDay: Lexicon;
}

const FIRST_SAMPLE_DAY = toEpochDay(2025, 1, 1);

const vocabularyCache = new BoundedCache<Vocabulary>(50);

export function vocabularyOf(locale: string, calendar: string): Vocabulary {
  return vocabularyCache.get(`${locale} ${calendar}`, () => ({
    ...collectDateWords(locale, calendar),
    dayPeriod: collectDayPeriods(locale, calendar),
    nearDay: collectRelativeDays(locale),
  }));
}

function collectDateWords(locale: string, calendar: string): Pick<Vocabulary, 'month' | 'weekday' | 'era'> {
  const words = { month: new Lexicon(), weekday: new Lexicon(), era: new Lexicon() };
  // In many languages a month's name is spelled differently inside a date, and people use both spellings.
  const formats = [
    ...DATE_STYLES.map((date) => getDateTimeFormat(locale, calendar, { date })),
    ...(['short', 'long'] as const).flatMap((width) =>
      ['month', 'weekday', 'era'].map(
        (field) => new Intl.DateTimeFormat(locale, { calendar, timeZone: 'UTC', [field]: width }),
      ),
    ),
  ];
  const stems = new Lexicon();
  const abbreviations: string[] = [];
  // Steps of 27 days visit every month and every day of the week.
  for (let day = FIRST_SAMPLE_DAY; day < FIRST_SAMPLE_DAY + 380; day += 27) {
    const meanings = { month: toCalendarParts(calendar, day).month, weekday: weekdayOf(day), era: 1 };
    for (const { type, value } of formats.flatMap((format) =>
      format.formatToParts(day * SECONDS_PER_DAY * 1000),
    )) {
      if (type !== 'month' && type !== 'weekday' && type !== 'era') continue;
      const word = foldText(value, locale);
      if (/\p{L}/u.test(word)) words[type].add(word, meanings[type]);
      if (type !== 'month' || !/^\p{L}{5,}$/u.test(word)) continue;
      const stem = [...word].slice(0, 4).join('');
      stems.add(stem, meanings.month);
      abbreviations.push(stem);
    }
  }
  // A month's first four letters are accepted too, if they are unambiguous: "Sept" as well as the locale's "Sep".
  for (const stem of abbreviations) {
    const [month, other] = stems.meanings(stem);
    const isUnambiguous = other === undefined && words.month.meanings(stem).length === 0;
    if (month !== undefined && isUnambiguous) words.month.add(stem, month);
  }
  return words;
}

function collectDayPeriods(locale: string, calendar: string): Lexicon {
  const periods = new Lexicon();
  const formats = TIME_STYLES.flatMap((time) => [
    getDateTimeFormat(locale, GREGORIAN, { time, hourCycle: 'h12' }),
    getDateTimeFormat(locale, calendar, { date: 'medium', time, hourCycle: 'h12', zoneName: 'short' }),
  ]);
  // Some languages have a word for noon itself, and another for the rest of that hour.
  for (const hour of [12.5, ...Array(24).keys()]) {
    for (const { type, value } of formats.flatMap((format) => format.formatToParts(hour * 3_600_000))) {
      if (type === 'dayPeriod') periods.add(foldText(value, locale), Math.floor(hour));
    }
  }
  for (const [half, word] of ['a.m.', 'p.m.'].entries()) {
    const [localeHour] = periods.meanings(word);
    if (localeHour !== undefined && Math.floor(localeHour / 12) !== half) continue;
    for (let hour = 0; hour < 12; hour++) periods.add(word, half * 12 + hour);
  }
  return periods;
}

function collectRelativeDays(locale: string): Lexicon {
  const days = new Lexicon();
  const format = new Intl.RelativeTimeFormat(locale, { numeric: 'auto' });
  for (const distance of [-2, -1, 0, 1, 2]) {
    const phrase = foldText(format.format(distance, 'day'), locale);
    if (!splitWords(phrase).some((word) => /\d/.test(word))) days.add(phrase, distance);
  }
  return days;
}
