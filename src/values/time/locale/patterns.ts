// Builds regular expressions for the ways that people write dates and times in a locale. They match the output of
// `foldText`.
import { BoundedCache } from '../../../domain/cache.js';
import { calendarOf, GREGORIAN } from './calendars.js';
import { DATE_STYLES, getDateTimeFormat, HOUR_CYCLES, type DisplayStyle, TIME_STYLES } from './display.js';
import { type Vocabulary, vocabularyOf } from './vocabulary.js';
import { anyPhrasePattern, foldText, GAP_PATTERN, PUNCTUATION, splitWords } from './words.js';

type CaptureName =
  | keyof Vocabulary
  | 'iso'
  | 'year'
  | 'day'
  | 'hour'
  | 'minute'
  | 'second'
  | 'fractionalSecond'
  | 'timeZoneName';

/** The substrings that a pattern captured, with the calendar and the vocabulary needed to interpret them. */
export interface DateTimeMatch {
  readonly fields: Readonly<Partial<Record<CaptureName, string>>>;
  readonly calendar: string;
  readonly vocabulary: Vocabulary;
}

const SAMPLE_INSTANT = Date.UTC(2025, 10, 23, 15, 45, 30, 250);

const digitsPattern = (field: CaptureName, count: string): string =>
  `(?<!\\d)(?<${field}>\\d{${count}})(?!\\d)`;
const wordPattern = (field: keyof Vocabulary, words: Vocabulary): string =>
  `(?<${field}>${words[field].pattern})`;

/** A hyphen right after another separator would be a minus sign, so the year must not follow one. */
const YEAR_PATTERN = `(?<![ ./]-)${digitsPattern('year', '1,5')}`;
const DAY_PATTERN = `${digitsPattern('day', '1,2')}(?:st|nd|rd|th|er|o)??`;
const ISO_DATE_PATTERN = `(?<iso>${digitsPattern('year', '4')}-${digitsPattern('month', '2')}-${digitsPattern('day', '2')})`;
const ZONE_PATTERN = `(?<timeZoneName>(?:-|[^${PUNCTUATION}0-9]).{0,90}?)??`;

const patternCache = new BoundedCache<readonly RegExp[]>(500);

/** Matches the fixed words between two fields. Each word is optional, but must not be the start of a longer word. */
function literalPattern(text: string): string {
  return splitWords(text)
    .map((each) => `(?:${GAP_PATTERN}${each}(?!(?<=[a-z])[a-z]))?`)
    .join('');
}

/** Matches a required separator. The spaces in and around it are optional. */
function separatorPattern(text: string): string {
  const escaped = [...text].map((char) => `\\u{${(char.codePointAt(0) ?? 0).toString(16)}}`);
  return ` ?${escaped.join('').replaceAll('\\u{20}', ' ?')} ?`;
}

/** Returns a pattern that matches the formatted output of a style. */
function stylePattern(locale: string, calendar: string, style: DisplayStyle): string {
  const words = vocabularyOf(locale, calendar);
  const parts = getDateTimeFormat(locale, calendar, style).formatToParts(SAMPLE_INSTANT);
  const patterns = parts.map(({ type, value }, index) => {
    const text = foldText(value, locale);
    switch (type) {
      case 'year':
        return GAP_PATTERN + YEAR_PATTERN;
      case 'day':
        return GAP_PATTERN + DAY_PATTERN;
      case 'month':
        return GAP_PATTERN + (/\p{L}/u.test(text) ? wordPattern(type, words) : digitsPattern(type, '1,2'));
      case 'hour':
        // A zone name may come before the hour, and its pattern must not consume the start of the time.
        return `${GAP_PATTERN}(?<!\\d:)${digitsPattern(type, '1,2')}`;
      case 'minute':
      case 'second':
        return digitsPattern(type, /\p{L}/u.test(parts[index - 1]?.value ?? '') ? '1,2' : '2');
      case 'fractionalSecond':
        return digitsPattern(type, '1,9');
      case 'dayPeriod':
        return GAP_PATTERN + wordPattern(type, words);
      case 'weekday':
      case 'era':
        return `(?:${GAP_PATTERN}${wordPattern(type, words)})${type === 'era' && calendar !== calendarOf(locale) ? '' : '?'}`;
      case 'timeZoneName':
        return GAP_PATTERN + ZONE_PATTERN;
      default:
        // Inside a time the separator must match exactly. Otherwise the offset in 10:30-05 would parse as seconds.
        return /^(?:minute|second|fractionalSecond)$/.test(parts[index + 1]?.type ?? '')
          ? separatorPattern(text)
          : literalPattern(text);
    }
  });
  return patterns.join('');
}

/** Returns the patterns of a date: ISO, a word such as "tomorrow", each style of the locale, or with a month's name. */
function handwrittenDatePatterns(locale: string, calendar: string): string[] {
  const words = vocabularyOf(locale, calendar);
  const styles = DATE_STYLES.map((date) => stylePattern(locale, calendar, { date }));
  const [weekday, month] = [`${wordPattern('weekday', words)}?`, wordPattern('month', words)];
  const era = `${wordPattern('era', words)}${calendar === calendarOf(locale) ? '?' : ''}`;
  const named = [
    [weekday, DAY_PATTERN, month, YEAR_PATTERN, era].join(GAP_PATTERN),
    [weekday, month, DAY_PATTERN, YEAR_PATTERN, era].join(GAP_PATTERN),
    [digitsPattern('year', '4'), month, DAY_PATTERN, era].join(GAP_PATTERN),
  ];
  return [
    ...(calendar === calendarOf(locale) ? [ISO_DATE_PATTERN, wordPattern('nearDay', words)] : []),
    ...styles,
    ...named,
  ];
}

/** Returns the fixed words that a formatter puts between its fields. */
function literalsOf(format: Intl.DateTimeFormat, locale: string): string[] {
  return format
    .formatToParts(SAMPLE_INSTANT)
    .flatMap(({ type, value }) => (type === 'literal' ? splitWords(foldText(value, locale)) : []));
}

/** Returns the pattern of a time: 15:30, 15h30, 15:30:10.5, 3:30 pm, 3pm, or with a word for o'clock (15 Uhr). */
function handwrittenTimePattern(locale: string, calendar: string): string {
  const words = vocabularyOf(locale, calendar);
  const hourAlone = new Intl.DateTimeFormat(locale, { hour: 'numeric', hourCycle: 'h23', timeZone: 'UTC' });
  const oClock = ` ?${anyPhrasePattern(literalsOf(hourAlone, locale))}(?![a-z])`;
  const seconds = `(?::${digitsPattern('second', '2')}(?:[.,]${digitsPattern('fractionalSecond', '1,9')})?)?`;
  const minutes = `(?:(?::| ?h ?)${digitsPattern('minute', '2')}${seconds}|(?=${oClock}| ?${words.dayPeriod.pattern}))`;
  return `${digitsPattern('hour', '1,2')}${minutes}(?:${oClock})?(?: ?${wordPattern('dayPeriod', words)})?`;
}

function handwrittenPatterns(locale: string, calendar: string, { date, time }: DisplayStyle): string[] {
  if (!time) return handwrittenDatePatterns(locale, calendar);
  if (!date) return [handwrittenTimePattern(locale, calendar)];
  const joiners = literalsOf(getDateTimeFormat(locale, calendar, { date: 'long', time }), locale);
  const joiner = `(?:${anyPhrasePattern(['t', ...joiners])}${GAP_PATTERN}){0,3}`;
  const clock = handwrittenTimePattern(locale, calendar);
  return handwrittenDatePatterns(locale, calendar).map((day) =>
    [day, joiner + clock, ZONE_PATTERN].join(GAP_PATTERN),
  );
}

/** Returns every style that displays the same fields as the given style. */
function listStyleVariants({ date, time, zoneName }: DisplayStyle): DisplayStyle[] {
  if (!time) return [];
  return (date ? DATE_STYLES : [undefined]).flatMap((date) =>
    TIME_STYLES.flatMap((time) => HOUR_CYCLES.map((hourCycle) => ({ date, time, hourCycle, zoneName }))),
  );
}

/** Yields every match of a folded text for the fields of a style. It tries the style's own output first. */
export function* matchDateTime(
  text: string,
  locale: string,
  ownStyle: DisplayStyle,
): Generator<DateTimeMatch> {
  const shown = ownStyle.time ? TIME_STYLES.map((time) => ({ ...ownStyle, time })) : [ownStyle];
  const sources = {
    shown: (calendar: string) => shown.map((style) => stylePattern(locale, calendar, style)),
    handwritten: (calendar: string) => handwrittenPatterns(locale, calendar, ownStyle),
    other: (calendar: string) =>
      listStyleVariants(ownStyle).map((style) => stylePattern(locale, calendar, style)),
  };
  for (const [group, patterns] of Object.entries(sources)) {
    // In a locale with another calendar, a date is Gregorian only if it names the era, so Gregorian is tried first.
    for (const calendar of new Set(ownStyle.date ? [GREGORIAN, calendarOf(locale)] : [GREGORIAN])) {
      const key = [
        group,
        locale,
        calendar,
        ownStyle.date,
        !ownStyle.time,
        ownStyle.hourCycle,
        ownStyle.zoneName,
      ].join();
      const compile = (): RegExp[] =>
        [...new Set(patterns(calendar))].map(
          (body) => new RegExp(`^(?!-)${GAP_PATTERN}${body}${GAP_PATTERN}$`, 'u'),
        );
      for (const pattern of patternCache.get(key, compile)) {
        const fields = pattern.exec(text)?.groups;
        if (fields) yield { fields, calendar, vocabulary: vocabularyOf(locale, calendar) };
      }
    }
  }
}
