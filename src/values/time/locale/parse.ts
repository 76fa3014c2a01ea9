// Reads the dates and times that people type. Where a text could mean two things, it is refused.
import type { ParseLocaleOptions } from '../../../domain/locale.js';
import { DAY, dayOf, inRange, type Moment, weekdayOf } from '../arithmetic/calendar.js';
import { today } from '../clock.js';
import { checkedDay, checkedSeconds } from '../iso/parse.js';
import { badSyntax, unreadable } from '../issues.js';
import { instantAt, instantsAt, UTC, type Zone, zoneOf } from '../arithmetic/zone.js';
import { dayIn, GREGORIAN, looksGregorian } from './calendars.js';
import {
  type DateDisplay,
  showDate,
  showInstant,
  showTime,
  type TimeDisplay,
  type TimestampDisplay,
  ZONE_NAMES,
  zoneLabel,
} from './display.js';
import { type Match, matches } from './layouts.js';
import { fold, foldInput } from './words.js';

const EXAMPLE_DAY = dayOf(2026, 12, 31);
const EXAMPLE_TIME = { seconds: 15.5 * 3600, nanos: 0 };
const OFFSET = /^(?:utc|gmt)? ?([+-])(\d\d?)(?:[:.]?(\d\d)(?:[:.](\d\d))?)?$/;

function only(domain: string, [meaning, other]: readonly number[]): number {
  if (meaning === undefined || other !== undefined) throw unreadable(domain, 'ambiguous_word');
  return meaning;
}

function dayOfMatch(domain: string, { fields, calendar, vocabulary }: Match, zone: Zone | undefined): number {
  const { nearDay, weekday, iso, month: typedMonth = '', year: typedYear = '' } = fields;
  if (nearDay !== undefined) {
    if (zone === undefined) throw unreadable(domain, 'missing_zone');
    return today(zone) + only(domain, vocabulary.nearDay.meanings(nearDay));
  }
  if (typedYear.length < 4) throw unreadable(domain, 'two_digit_year');
  const [year, day] = [Number(typedYear), Number(fields.day)];
  const month = Number(typedMonth) || (/^0+$/.test(typedMonth) ? 0 : NaN);
  const parts = {
    year,
    month: Number.isNaN(month) ? only(domain, vocabulary.month.meanings(typedMonth)) : month,
    day,
  };
  const gregorian = calendar === GREGORIAN || (iso !== undefined && looksGregorian(year));
  if (!gregorian && looksGregorian(year) && !fields.era) throw unreadable(domain, 'ambiguous_calendar');
  const found = gregorian ? checkedDay(domain, year, parts.month, day) : dayIn(domain, calendar, parts);
  if (weekday !== undefined && !vocabulary.weekday.meanings(weekday).includes(weekdayOf(found))) {
    throw unreadable(domain, 'weekday');
  }
  return inRange(domain, found);
}

function timeOfMatch(domain: string, { fields, vocabulary }: Match): Moment {
  const { dayPeriod, minute = 0, second = 0, fractionalSecond = '' } = fields;
  let hour = Number(fields.hour);
  if (dayPeriod !== undefined) {
    const hours = vocabulary.dayPeriod.meanings(dayPeriod).filter((each) => each % 12 === hour % 12);
    if (hour > 12 || hours.length === 0) throw unreadable(domain, 'hour');
    hour = only(domain, hours);
  }
  const seconds = checkedSeconds(domain, hour, Number(minute), Number(second));
  return { seconds, nanos: Number(fractionalSecond.padEnd(9, '0')) };
}

/** The instant of a local time in the zone that its label names, or `undefined` if it names none. */
function labelled(
  domain: string,
  local: number,
  label: string,
  locale: string,
  zone?: Zone,
): number | undefined {
  const bare = (text: string): string => text.replace(/[^\p{L}\d+-]/gu, '');
  const [instant, twin] = (zone ? instantsAt(zone, local) : []).filter((each) =>
    ZONE_NAMES.some((name) => bare(fold(zoneLabel(locale, zone ?? UTC, each, name), locale)) === bare(label)),
  );
  if (twin !== undefined) throw unreadable(domain, 'repeated_time');
  if (instant !== undefined) return instant;
  if (label === 'utc' || label === 'z') return local;
  const [, sign, hours, minutes = 0, seconds = 0] = OFFSET.exec(label) ?? [];
  // No zone is that far out: 15:30-16:00 is a period.
  if (label.startsWith('-') && Number(hours) > 12) return undefined;
  if (sign !== undefined) {
    if (Number(hours) > 23 || Number(minutes) > 59 || Number(seconds) > 59)
      throw unreadable(domain, 'offset');
    return local - Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  }
  return /^[a-z]+\/[\w/+-]+$/.test(label) ? instantAt(domain, zoneOf(label), local, 'reject') : undefined;
}

export function readTypedDate(
  domain: string,
  text: string,
  { locale, zone }: ParseLocaleOptions,
  { date = 'medium' }: DateDisplay,
): number {
  const [match] = matches(foldInput(domain, text, locale), locale, { date });
  if (match) return dayOfMatch(domain, match, zone === undefined ? undefined : zoneOf(zone));
  const examples = (['short', 'long'] as const).map((style) =>
    showDate(locale, { date: style }, EXAMPLE_DAY),
  );
  throw badSyntax(domain, examples.join(' or '));
}

export function readTypedTime(domain: string, text: string, locale: string, display: TimeDisplay): Moment {
  const [match] = matches(foldInput(domain, text, locale), locale, { ...display, time: 'minute' });
  if (match) return timeOfMatch(domain, match);
  throw badSyntax(domain, showTime(locale, display, EXAMPLE_TIME));
}

export function readTypedInstant(
  domain: string,
  text: string,
  options: ParseLocaleOptions,
  display: TimestampDisplay,
): Moment {
  const { locale } = options;
  const { date = 'medium', zoneName = 'short' } = display;
  const zone = options.zone === undefined ? undefined : zoneOf(options.zone);
  const folded = foldInput(domain, text, locale);
  let strayLabel = false;
  for (const match of matches(folded, locale, { ...display, date, time: 'minute', zoneName })) {
    const { seconds: clock, nanos } = timeOfMatch(domain, match);
    const local = dayOfMatch(domain, match, zone) * DAY + clock;
    const label = match.fields.timeZoneName;
    if (label === undefined) {
      if (zone === undefined) throw unreadable(domain, 'missing_zone');
      return { seconds: instantAt(domain, zone, local, 'reject'), nanos };
    }
    const seconds = labelled(domain, local, label, locale, zone);
    if (seconds !== undefined) return { seconds, nanos };
    // What this layout took for a label may be a field of another, such as PM.
    strayLabel = true;
  }
  if (strayLabel) throw unreadable(domain, 'zone_label');
  if (!matches(folded, locale, { date }).next().done) throw unreadable(domain, 'missing_time');
  const example = { seconds: EXAMPLE_DAY * DAY + EXAMPLE_TIME.seconds, nanos: 0 };
  throw badSyntax(domain, showInstant(locale, display, example, UTC));
}
