// A locale's words for months, weekdays, eras, parts of the day and near days, learnt from what Intl prints.
import { BoundedCache } from '../../../domain/cache.js';
import { DAY, dayOf, weekdayOf } from '../arithmetic/calendar.js';
import { GREGORIAN, partsIn } from './calendars.js';
import { DATE_STYLES, formatOf, TIME_STYLES } from './display.js';
import { fold, Lexicon, wordsIn } from './words.js';

export interface Vocabulary {
  /** To the month's number. */
  readonly month: Lexicon;
  /** To 1 for Monday, and so on. */
  readonly weekday: Lexicon;
  readonly era: Lexicon;
  /** To each hour of the day that it covers. */
  readonly dayPeriod: Lexicon;
  /** To the days from today. */
  readonly nearDay: Lexicon;
}

const FIRST_SAMPLE = dayOf(2025, 1, 1);

const vocabularies = new BoundedCache<Vocabulary>(50);

export function vocabularyOf(locale: string, calendar: string): Vocabulary {
  return vocabularies.get(`${locale} ${calendar}`, () => ({
    ...dateWords(locale, calendar),
    dayPeriod: dayPeriods(locale, calendar),
    nearDay: nearDays(locale),
  }));
}

function dateWords(locale: string, calendar: string): Pick<Vocabulary, 'month' | 'weekday' | 'era'> {
  const words = { month: new Lexicon(), weekday: new Lexicon(), era: new Lexicon() };
  // Many languages decline a month's name within a date, and people type either form.
  const formats = [
    ...DATE_STYLES.map((date) => formatOf(locale, calendar, { date })),
    ...(['short', 'long'] as const).flatMap((width) =>
      ['month', 'weekday', 'era'].map(
        (field) => new Intl.DateTimeFormat(locale, { calendar, timeZone: 'UTC', [field]: width }),
      ),
    ),
  ];
  const stems = new Lexicon();
  const shortened: string[] = [];
  // Steps of 27 days meet every month and every day of the week.
  for (let day = FIRST_SAMPLE; day < FIRST_SAMPLE + 380; day += 27) {
    const meanings = { month: partsIn(calendar, day).month, weekday: weekdayOf(day), era: 1 };
    for (const { type, value } of formats.flatMap((format) => format.formatToParts(day * DAY * 1000))) {
      if (type !== 'month' && type !== 'weekday' && type !== 'era') continue;
      const word = fold(value, locale);
      if (/\p{L}/u.test(word)) words[type].add(word, meanings[type]);
      if (type !== 'month' || !/^\p{L}{5,}$/u.test(word)) continue;
      const stem = [...word].slice(0, 4).join('');
      stems.add(stem, meanings.month);
      shortened.push(stem);
    }
  }
  // Sept is September, though the locale's own short form is Sep.
  for (const stem of shortened) {
    const [month, other] = stems.meanings(stem);
    const free = other === undefined && words.month.meanings(stem).length === 0;
    if (month !== undefined && free) words.month.add(stem, month);
  }
  return words;
}

function dayPeriods(locale: string, calendar: string): Lexicon {
  const periods = new Lexicon();
  const formats = TIME_STYLES.flatMap((time) => [
    formatOf(locale, GREGORIAN, { time, hourCycle: 'h12' }),
    formatOf(locale, calendar, { date: 'medium', time, hourCycle: 'h12', zoneName: 'short' }),
  ]);
  // Some languages have a word for noon itself, and another for the rest of that hour.
  for (const hour of [12.5, ...Array(24).keys()]) {
    for (const { type, value } of formats.flatMap((format) => format.formatToParts(hour * 3_600_000))) {
      if (type === 'dayPeriod') periods.add(fold(value, locale), Math.floor(hour));
    }
  }
  for (const [half, word] of ['a.m.', 'p.m.'].entries()) {
    const [own] = periods.meanings(word);
    if (own !== undefined && Math.floor(own / 12) !== half) continue;
    for (let hour = 0; hour < 12; hour++) periods.add(word, half * 12 + hour);
  }
  return periods;
}

function nearDays(locale: string): Lexicon {
  const days = new Lexicon();
  const format = new Intl.RelativeTimeFormat(locale, { numeric: 'auto' });
  for (const distance of [-2, -1, 0, 1, 2]) {
    const phrase = fold(format.format(distance, 'day'), locale);
    if (!wordsIn(phrase).some((word) => /\d/.test(word))) days.add(phrase, distance);
  }
  return days;
}
