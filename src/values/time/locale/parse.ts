// Parses localized dates and times. Ambiguous text is rejected.
import type { ParseLocaleOptions } from '../../../domain/locale.js';
import {
  SECONDS_PER_DAY,
  toEpochDay,
  requireSupportedDay,
  type Moment,
  weekdayOf,
} from '../arithmetic/calendar.js';
import { today } from '../clock.js';
import { toValidEpochDay, toValidSecondOfDay } from '../iso/parse.js';
import { invalidTimeSyntax, invalidTimeFormat } from '../issues.js';
import { resolveLocalTime, findInstants, UTC, type Zone, resolveZone } from '../arithmetic/zone.js';
import { fromCalendarParts, GREGORIAN, looksGregorian } from './calendars.js';
import {
  type DateDisplay,
  formatLocalizedDate,
  formatLocalizedInstant,
  formatLocalizedTime,
  type TimeDisplay,
  type TimestampDisplay,
  ZONE_NAMES,
  formatZoneName,
} from './display.js';
import { type DateTimeMatch, matchDateTime } from './patterns.js';
import { foldText, foldInput } from './words.js';

const EXAMPLE_DAY = toEpochDay(2026, 12, 31);
const EXAMPLE_TIME = { seconds: 15.5 * 3600, nanos: 0 };
const LOCALIZED_OFFSET = /^(?:utc|gmt)? ?([+-])(\d\d?)(?:[:.]?(\d\d)(?:[:.](\d\d))?)?$/;

function requireOneMeaning(domain: string, [meaning, other]: readonly number[]): number {
  if (meaning === undefined || other !== undefined) throw invalidTimeFormat(domain, 'ambiguous_word');
  return meaning;
}

function matchToEpochDay(
  domain: string,
  { fields, calendar, vocabulary }: DateTimeMatch,
  zone: Zone | undefined,
): number {
  const { nearDay, weekday, iso, month: monthText = '', year: yearText = '' } = fields;
  if (nearDay !== undefined) {
    if (zone === undefined) throw invalidTimeFormat(domain, 'missing_zone');
    return today(zone) + requireOneMeaning(domain, vocabulary.nearDay.meanings(nearDay));
  }
  if (yearText.length < 4) throw invalidTimeFormat(domain, 'two_digit_year');
  const [year, day] = [Number(yearText), Number(fields.day)];
  const month = Number(monthText) || (/^0+$/.test(monthText) ? 0 : NaN);
  const parts = {
    year,
    month: Number.isNaN(month) ? requireOneMeaning(domain, vocabulary.month.meanings(monthText)) : month,
    day,
  };
  const gregorian = calendar === GREGORIAN || (iso !== undefined && looksGregorian(year));
  if (!gregorian && looksGregorian(year) && !fields.era)
    throw invalidTimeFormat(domain, 'ambiguous_calendar');
  const found = gregorian
    ? toValidEpochDay(domain, year, parts.month, day)
    : fromCalendarParts(domain, calendar, parts);
  if (weekday !== undefined && !vocabulary.weekday.meanings(weekday).includes(weekdayOf(found))) {
    throw invalidTimeFormat(domain, 'weekday');
  }
  return requireSupportedDay(domain, found);
}

function matchToTime(domain: string, { fields, vocabulary }: DateTimeMatch): Moment {
  const { dayPeriod, minute = 0, second = 0, fractionalSecond = '' } = fields;
  let hour = Number(fields.hour);
  if (dayPeriod !== undefined) {
    const hours = vocabulary.dayPeriod.meanings(dayPeriod).filter((each) => each % 12 === hour % 12);
    if (hour > 12 || hours.length === 0) throw invalidTimeFormat(domain, 'hour');
    hour = requireOneMeaning(domain, hours);
  }
  const seconds = toValidSecondOfDay(domain, hour, Number(minute), Number(second));
  return { seconds, nanos: Number(fractionalSecond.padEnd(9, '0')) };
}

/** Converts a local time to an instant in the zone that `label` names. Returns `undefined` if `label` is not a zone. */
function resolveZoneLabel(
  domain: string,
  local: number,
  label: string,
  locale: string,
  zone?: Zone,
): number | undefined {
  const stripPunctuation = (text: string): string => text.replace(/[^\p{L}\d+-]/gu, '');
  const [instant, otherInstant] = (zone ? findInstants(zone, local) : []).filter((each) =>
    ZONE_NAMES.some(
      (name) =>
        stripPunctuation(foldText(formatZoneName(locale, zone ?? UTC, each, name), locale)) ===
        stripPunctuation(label),
    ),
  );
  if (otherInstant !== undefined) throw invalidTimeFormat(domain, 'repeated_time');
  if (instant !== undefined) return instant;
  if (label === 'utc' || label === 'z') return local;
  const [, sign, hours, minutes = 0, seconds = 0] = LOCALIZED_OFFSET.exec(label) ?? [];
  // No zone is more than 12 hours behind UTC, so 15:30-16:00 is a time range and not a time with an offset.
  if (label.startsWith('-') && Number(hours) > 12) return undefined;
  if (sign !== undefined) {
    if (Number(hours) > 23 || Number(minutes) > 59 || Number(seconds) > 59)
      throw invalidTimeFormat(domain, 'offset');
    return local - Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  }
  return /^[a-z]+\/[\w/+-]+$/.test(label)
    ? resolveLocalTime(domain, resolveZone(label), local, 'reject')
    : undefined;
}

export function parseLocalizedDate(
  domain: string,
  text: string,
  { locale, zone }: ParseLocaleOptions,
  { date = 'medium' }: DateDisplay,
): number {
  const [match] = matchDateTime(foldInput(domain, text, locale), locale, { date });
  if (match) return matchToEpochDay(domain, match, zone === undefined ? undefined : resolveZone(zone));
  const examples = (['short', 'long'] as const).map((style) =>
    formatLocalizedDate(locale, { date: style }, EXAMPLE_DAY),
  );
  throw invalidTimeSyntax(domain, examples.join(' or '));
}

export function parseLocalizedTime(
  domain: string,
  text: string,
  locale: string,
  display: TimeDisplay,
): Moment {
  const [match] = matchDateTime(foldInput(domain, text, locale), locale, { ...display, time: 'minute' });
  if (match) return matchToTime(domain, match);
  throw invalidTimeSyntax(domain, formatLocalizedTime(locale, display, EXAMPLE_TIME));
}

export function parseLocalizedInstant(
  domain: string,
  text: string,
  options: ParseLocaleOptions,
  display: TimestampDisplay,
): Moment {
  const { locale } = options;
  const { date = 'medium', zoneName = 'short' } = display;
  const zone = options.zone === undefined ? undefined : resolveZone(options.zone);
  const folded = foldInput(domain, text, locale);
  let hasUnknownLabel = false;
  for (const match of matchDateTime(folded, locale, { ...display, date, time: 'minute', zoneName })) {
    const { seconds: clock, nanos } = matchToTime(domain, match);
    const local = matchToEpochDay(domain, match, zone) * SECONDS_PER_DAY + clock;
    const label = match.fields.timeZoneName;
    if (label === undefined) {
      if (zone === undefined) throw invalidTimeFormat(domain, 'missing_zone');
      return { seconds: resolveLocalTime(domain, zone, local, 'reject'), nanos };
    }
    const seconds = resolveZoneLabel(domain, local, label, locale, zone);
    if (seconds !== undefined) return { seconds, nanos };
    // The text that this pattern captured as a zone name may be something else, such as PM, in a later pattern.
    hasUnknownLabel = true;
  }
  if (hasUnknownLabel) throw invalidTimeFormat(domain, 'zone_label');
  if (!matchDateTime(folded, locale, { date }).next().done) throw invalidTimeFormat(domain, 'missing_time');
  const example = { seconds: EXAMPLE_DAY * SECONDS_PER_DAY + EXAMPLE_TIME.seconds, nanos: 0 };
  throw invalidTimeSyntax(domain, formatLocalizedInstant(locale, display, example, UTC));
}
