// Times and dates for people. Styles are lists of fields, since Intl's own short style has a two-digit year.
import { BoundedCache } from '../../../domain/cache.js';
import { DAY, isInRange, type Moment } from '../arithmetic/calendar.js';
import { writeOffset } from '../iso/format.js';
import { instantsAt, localAt, UTC, type Zone } from '../arithmetic/zone.js';
import { calendarFor, calendarOf, GREGORIAN } from './calendars.js';

/** How a date is shown. */
export interface DateDisplay {
  /** `7/4/1996`; `Jul 4, 1996`, the default; `July 4, 1996`; or `Thursday, July 4, 1996`. */
  readonly date?: 'short' | 'medium' | 'long' | 'full';
}

/** How a time of day is shown. */
export interface TimeDisplay {
  /** The last field shown. By default it is the minute, or the second where that is not zero. */
  readonly time?: 'minute' | 'second' | 'millisecond';
  /** The locale's by default. */
  readonly hourCycle?: 'h12' | 'h23';
}

/** How a timestamp is shown. */
export interface TimestampDisplay extends DateDisplay, TimeDisplay {
  /** `EST`, the default; `Eastern Standard Time`; or `GMT-5`. */
  readonly zoneName?: 'short' | 'long' | 'offset';
}

/** The fields to show: those that are left out are not shown. */
export type Style = { readonly [K in keyof TimestampDisplay]?: TimestampDisplay[K] | undefined };

export const DATE_STYLES = ['short', 'medium', 'long', 'full'] as const;
export const TIME_STYLES = ['minute', 'second', 'millisecond'] as const;
export const HOUR_CYCLES = ['h12', 'h23'] as const;
export const ZONE_NAMES = ['short', 'long', 'offset'] as const;

const MONTHS = { short: 'numeric', medium: 'short', long: 'long', full: 'long' } as const;

const formats = new BoundedCache<Intl.DateTimeFormat>();
const zeros = new BoundedCache<string>();

/** Kyrgyz has 2026-01-03 for the first of March, which reads as an ISO date. There the month is always named. */
function monthOf(locale: string, calendar: string, date: keyof typeof MONTHS): 'numeric' | 'short' | 'long' {
  if (date !== 'short') return MONTHS[date];
  const layout = new Intl.DateTimeFormat(locale, {
    calendar,
    year: 'numeric',
    month: 'numeric',
    day: 'numeric',
  })
    .formatToParts(0)
    .map(({ type, value }) => (type === 'literal' ? value : type));
  return MONTHS[layout.join('').includes('year-day-month') ? 'medium' : 'short'];
}

/** The `Intl` format of a style. Gregorian years name their era where the locale would assume another. */
export function formatOf(locale: string, calendar: string, style: Style, zone = 'UTC'): Intl.DateTimeFormat {
  const { date, time, hourCycle, zoneName } = style;
  return formats.get([locale, calendar, date, time, hourCycle, zoneName, zone].join(), () => {
    const foreign = calendar === GREGORIAN && calendarOf(locale) !== GREGORIAN;
    // The cycle h24 calls the first hour of a day 24, which reads as the end of that day.
    const cycle = hourCycle ?? (locale.includes('-hc-h24') ? 'h23' : undefined);
    return new Intl.DateTimeFormat(locale, {
      calendar,
      timeZone: zone,
      ...(date && { year: 'numeric', month: monthOf(locale, calendar, date), day: 'numeric' }),
      ...(date && foreign && { era: 'short' }),
      ...(date === 'full' && { weekday: 'long' }),
      ...(time && { hour: 'numeric', minute: '2-digit', hourCycle: cycle }),
      ...(time && time !== 'minute' && { second: '2-digit' }),
      ...(time === 'millisecond' && { fractionalSecondDigits: 3 }),
      ...(zoneName && { timeZoneName: zoneName === 'offset' ? 'shortOffset' : zoneName }),
    });
  });
}

/** What the zone is called at an instant. */
export function zoneLabel(locale: string, zone: Zone, instant: number, zoneName: Style['zoneName']): string {
  if (zone.id === undefined) return `UTC${zone.name}`;
  const parts = formatOf(locale, GREGORIAN, { time: 'minute', zoneName }, zone.id).formatToParts(
    instant * 1000,
  );
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
}

function show(locale: string, style: Style, { seconds, nanos }: Moment, label = ''): string {
  const calendar = style.date ? calendarFor(locale, Math.floor(seconds / DAY)) : GREGORIAN;
  let text = '';
  const millis = seconds * 1000 + Math.floor(nanos / 1_000_000);
  for (const { type, value } of formatOf(locale, calendar, style).formatToParts(millis)) {
    if (type === 'year') {
      const zero = zeros.get(locale, () => new Intl.NumberFormat(locale).format(0));
      text += zero.repeat(Math.max(0, 4 - [...value].length));
    }
    text += type === 'timeZoneName' ? label : value;
  }
  // Runtimes differ on which space stands before PM.
  return text.replaceAll('\u202f', ' ');
}

function clockStyle({ time, hourCycle }: TimeDisplay, seconds: number): Style {
  return { time: time ?? (seconds % 60 === 0 ? 'minute' : 'second'), hourCycle };
}

export function showDate(locale: string, { date = 'medium' }: DateDisplay, epochDay: number): string {
  return show(locale, { date }, { seconds: epochDay * DAY, nanos: 0 });
}

export function showTime(locale: string, display: TimeDisplay, time: Moment): string {
  return show(locale, clockStyle(display, time.seconds), time);
}

export function showInstant(locale: string, display: TimestampDisplay, instant: Moment, zone: Zone): string {
  const { date = 'medium', zoneName = 'short' } = display;
  const local = localAt(zone, instant.seconds);
  if (!isInRange(Math.floor(local / DAY))) return showInstant(locale, display, instant, UTC);
  let label = zoneLabel(locale, zone, instant.seconds, zoneName);
  // Where a zone's clocks went back and its name stayed, as Moscow's did in 2014, only the offset tells.
  const twin = instantsAt(zone, local).find((other) => other !== instant.seconds);
  if (twin !== undefined && zoneLabel(locale, zone, twin, zoneName) === label) {
    label = `UTC${writeOffset(local - instant.seconds)}`;
  }
  const style = { date, ...clockStyle(display, local), zoneName };
  return show(locale, style, { seconds: local, nanos: instant.nanos }, label);
}
