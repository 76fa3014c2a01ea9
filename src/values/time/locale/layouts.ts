// The layouts in which a locale's dates and times are typed, as patterns over folded text.
import { BoundedCache } from '../../../domain/cache.js';
import { calendarOf, GREGORIAN } from './calendars.js';
import { DATE_STYLES, formatOf, HOUR_CYCLES, type Style, TIME_STYLES } from './display.js';
import { type Vocabulary, vocabularyOf } from './vocabulary.js';
import { anyOf, fold, GAP, PUNCTUATION, wordsIn } from './words.js';

type Field =
  | keyof Vocabulary
  | 'iso'
  | 'year'
  | 'day'
  | 'hour'
  | 'minute'
  | 'second'
  | 'fractionalSecond'
  | 'timeZoneName';

/** The fields found in a text, as they were typed, with the calendar and the words to read them by. */
export interface Match {
  readonly fields: Readonly<Partial<Record<Field, string>>>;
  readonly calendar: string;
  readonly vocabulary: Vocabulary;
}

const SAMPLE = Date.UTC(2025, 10, 23, 15, 45, 30, 250);

const digits = (field: Field, count: string): string => `(?<!\\d)(?<${field}>\\d{${count}})(?!\\d)`;
const word = (field: keyof Vocabulary, words: Vocabulary): string => `(?<${field}>${words[field].pattern})`;

/** A hyphen that is not the separator would be a minus. */
const YEAR = `(?<![ ./]-)${digits('year', '1,5')}`;
const DAY = `${digits('day', '1,2')}(?:st|nd|rd|th|er|o)??`;
const ISO_DATE = `(?<iso>${digits('year', '4')}-${digits('month', '2')}-${digits('day', '2')})`;
const ZONE = `(?<timeZoneName>(?:-|[^${PUNCTUATION}0-9]).{0,90}?)??`;

const layouts = new BoundedCache<readonly RegExp[]>(500);

/** The words of a literal may be left out. One that is there must not be the start of a longer word. */
function literal(text: string): string {
  return wordsIn(text)
    .map((each) => `(?:${GAP}${each}(?!(?<=[a-z])[a-z]))?`)
    .join('');
}

/** A separator that must be there, with or without its spaces. */
function exact(text: string): string {
  const escaped = [...text].map((char) => `\\u{${(char.codePointAt(0) ?? 0).toString(16)}}`);
  return ` ?${escaped.join('').replaceAll('\\u{20}', ' ?')} ?`;
}

/** The pattern of what a style prints. */
function printed(locale: string, calendar: string, style: Style): string {
  const words = vocabularyOf(locale, calendar);
  const parts = formatOf(locale, calendar, style).formatToParts(SAMPLE);
  const patterns = parts.map(({ type, value }, index) => {
    const text = fold(value, locale);
    switch (type) {
      case 'year':
        return GAP + YEAR;
      case 'day':
        return GAP + DAY;
      case 'month':
        return GAP + (/\p{L}/u.test(text) ? word(type, words) : digits(type, '1,2'));
      case 'hour':
        // A zone's label may come before it, and must not swallow the first field of the time.
        return `${GAP}(?<!\\d:)${digits(type, '1,2')}`;
      case 'minute':
      case 'second':
        return digits(type, /\p{L}/u.test(parts[index - 1]?.value ?? '') ? '1,2' : '2');
      case 'fractionalSecond':
        return digits(type, '1,9');
      case 'dayPeriod':
        return GAP + word(type, words);
      case 'weekday':
      case 'era':
        return `(?:${GAP}${word(type, words)})${type === 'era' && calendar !== calendarOf(locale) ? '' : '?'}`;
      case 'timeZoneName':
        return GAP + ZONE;
      default:
        // Within a time the separator is exact, or the offset in 10:30-05 would be read as seconds.
        return /^(?:minute|second|fractionalSecond)$/.test(parts[index + 1]?.type ?? '')
          ? exact(text)
          : literal(text);
    }
  });
  return patterns.join('');
}

/** Dates as people type them: in ISO's form, as a near day, in any of the locale's styles, or round a month's name. */
function typedDates(locale: string, calendar: string): string[] {
  const words = vocabularyOf(locale, calendar);
  const styles = DATE_STYLES.map((date) => printed(locale, calendar, { date }));
  const [weekday, month] = [`${word('weekday', words)}?`, word('month', words)];
  const era = `${word('era', words)}${calendar === calendarOf(locale) ? '?' : ''}`;
  const named = [
    [weekday, DAY, month, YEAR, era].join(GAP),
    [weekday, month, DAY, YEAR, era].join(GAP),
    [digits('year', '4'), month, DAY, era].join(GAP),
  ];
  return [
    ...(calendar === calendarOf(locale) ? [ISO_DATE, word('nearDay', words)] : []),
    ...styles,
    ...named,
  ];
}

/** The words that a format puts between its fields. */
function literalsOf(format: Intl.DateTimeFormat, locale: string): string[] {
  return format
    .formatToParts(SAMPLE)
    .flatMap(({ type, value }) => (type === 'literal' ? wordsIn(fold(value, locale)) : []));
}

/** Times as people type them: 15:30, 15h30, 15:30:10.5, 3:30 pm, 3pm, and with the locale's o'clock, 15 Uhr. */
function typedTime(locale: string, calendar: string): string {
  const words = vocabularyOf(locale, calendar);
  const hourAlone = new Intl.DateTimeFormat(locale, { hour: 'numeric', hourCycle: 'h23', timeZone: 'UTC' });
  const oClock = ` ?${anyOf(literalsOf(hourAlone, locale))}(?![a-z])`;
  const seconds = `(?::${digits('second', '2')}(?:[.,]${digits('fractionalSecond', '1,9')})?)?`;
  const minutes = `(?:(?::| ?h ?)${digits('minute', '2')}${seconds}|(?=${oClock}| ?${words.dayPeriod.pattern}))`;
  return `${digits('hour', '1,2')}${minutes}(?:${oClock})?(?: ?${word('dayPeriod', words)})?`;
}

function typed(locale: string, calendar: string, { date, time }: Style): string[] {
  if (!time) return typedDates(locale, calendar);
  if (!date) return [typedTime(locale, calendar)];
  const joiners = literalsOf(formatOf(locale, calendar, { date: 'long', time }), locale);
  const joiner = `(?:${anyOf(['t', ...joiners])}${GAP}){0,3}`;
  const clock = typedTime(locale, calendar);
  return typedDates(locale, calendar).map((day) => [day, joiner + clock, ZONE].join(GAP));
}

/** Each style that has the same fields as the given one. */
function variants({ date, time, zoneName }: Style): Style[] {
  if (!time) return [];
  return (date ? DATE_STYLES : [undefined]).flatMap((date) =>
    TIME_STYLES.flatMap((time) => HOUR_CYCLES.map((hourCycle) => ({ date, time, hourCycle, zoneName }))),
  );
}

/** Each way to read a folded text as the fields of a style. What that style itself prints comes first. */
export function* matches(text: string, locale: string, own: Style): Generator<Match> {
  const shown = own.time ? TIME_STYLES.map((time) => ({ ...own, time })) : [own];
  const sources = {
    shown: (calendar: string) => shown.map((style) => printed(locale, calendar, style)),
    typed: (calendar: string) => typed(locale, calendar, own),
    other: (calendar: string) => variants(own).map((style) => printed(locale, calendar, style)),
  };
  for (const [group, patterns] of Object.entries(sources)) {
    // A locale with another calendar reads a date as Gregorian only by its era, so that is looked for first.
    for (const calendar of new Set(own.date ? [GREGORIAN, calendarOf(locale)] : [GREGORIAN])) {
      const key = [group, locale, calendar, own.date, !own.time, own.hourCycle, own.zoneName].join();
      const compile = (): RegExp[] =>
        [...new Set(patterns(calendar))].map((body) => new RegExp(`^(?!-)${GAP}${body}${GAP}$`, 'u'));
      for (const layout of layouts.get(key, compile)) {
        const fields = layout.exec(text)?.groups;
        if (fields) yield { fields, calendar, vocabulary: vocabularyOf(locale, calendar) };
      }
    }
  }
}
