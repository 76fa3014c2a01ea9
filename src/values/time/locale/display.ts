// Formats dates and times for a locale. Each style lists its `Intl` fields and does not use `dateStyle`, because Intl's
// short style has a two-digit year.
import { BoundedCache } from '../../../domain/cache.js';
import { SECONDS_PER_DAY, isSupportedDay, type Moment } from '../arithmetic/calendar.js';
import { formatIsoOffset } from '../iso/format.js';
import { findInstants, toLocalSeconds, UTC, type Zone } from '../arithmetic/zone.js';
import { chooseDisplayCalendar, calendarOf, GREGORIAN } from './calendars.js';

/** How `format` displays a date. */
export interface DateDisplay {
  /**
   * `short` is `7/4/1996`, `medium` (the default) is `Jul 4, 1996`, `long` is `July 4, 1996`, and `full` is
   * `Thursday, July 4, 1996`.
   */
  readonly date?: 'short' | 'medium' | 'long' | 'full';
}

/** How `format` displays a time of day. */
export interface TimeDisplay {
  /** The smallest unit to display. The default is `minute`, or `second` if the seconds are not zero. */
  readonly time?: 'minute' | 'second' | 'millisecond';
  /** Selects the 12-hour or the 24-hour clock. The default depends on the locale. */
  readonly hourCycle?: 'h12' | 'h23';
}

/** How `format` displays a timestamp. */
export interface TimestampDisplay extends DateDisplay, TimeDisplay {
  /** `short` (the default) is `EST`, `long` is `Eastern Standard Time`, and `offset` is `GMT-5`. */
  readonly zoneName?: 'short' | 'long' | 'offset';
}

/** What to display. For example, a style without `time` displays no time. */
export type DisplayStyle = { readonly [K in keyof TimestampDisplay]?: TimestampDisplay[K] | undefined };

export const DATE_STYLES = ['short', 'medium', 'long', 'full'] as const;
export const TIME_STYLES = ['minute', 'second', 'millisecond'] as const;
export const HOUR_CYCLES = ['h12', 'h23'] as const;
export const ZONE_NAMES = ['short', 'long', 'offset'] as const;

const MONTH_WIDTHS = { short: 'numeric', medium: 'short', long: 'long', full: 'long' } as const;

const dateFormatCache = new BoundedCache<Intl.DateTimeFormat>();
const zeroDigitCache = new BoundedCache<string>();

/**
 * Returns the `month` option for `Intl`. Kyrgyz writes 1 March as 2026-01-03, which looks like an ISO date, so a locale
 * with that order always gets the month's name.
 */
function chooseMonthWidth(
  locale: string,
  calendar: string,
  date: keyof typeof MONTH_WIDTHS,
): 'numeric' | 'short' | 'long' {
  if (date !== 'short') return MONTH_WIDTHS[date];
  const fieldOrder = new Intl.DateTimeFormat(locale, {
    calendar,
    year: 'numeric',
    month: 'numeric',
    day: 'numeric',
  })
    .formatToParts(0)
    .map(({ type, value }) => (type === 'literal' ? value : type));
  return MONTH_WIDTHS[fieldOrder.join('').includes('year-day-month') ? 'medium' : 'short'];
}

/**
 * Returns the cached formatter for a style. It adds the era to a Gregorian year if the locale uses another calendar.
 */
export function getDateTimeFormat(
  locale: string,
  calendar: string,
  style: DisplayStyle,
  zone = 'UTC',
): Intl.DateTimeFormat {
  const { date, time, hourCycle, zoneName } = style;
  return dateFormatCache.get([locale, calendar, date, time, hourCycle, zoneName, zone].join(), () => {
    const needsEra = calendar === GREGORIAN && calendarOf(locale) !== GREGORIAN;
    // The h24 cycle displays the first hour of a day as 24, which people would take for the end of that day.
    const cycle = hourCycle ?? (locale.includes('-hc-h24') ? 'h23' : undefined);
    return new Intl.DateTimeFormat(locale, {
      calendar,
      timeZone: zone,
      ...(date && { year: 'numeric', month: chooseMonthWidth(locale, calendar, date), day: 'numeric' }),
      ...(date && needsEra && { era: 'short' }),
      ...(date === 'full' && { weekday: 'long' }),
      ...(time && { hour: 'numeric', minute: '2-digit', hourCycle: cycle }),
      ...(time && time !== 'minute' && { second: '2-digit' }),
      ...(time === 'millisecond' && { fractionalSecondDigits: 3 }),
      ...(zoneName && { timeZoneName: zoneName === 'offset' ? 'shortOffset' : zoneName }),
    });
  });
}

/** Returns the localized name of a zone at an instant, such as `EST` or `EDT`. */
export function formatZoneName(
  locale: string,
  zone: Zone,
  instant: number,
  zoneName: DisplayStyle['zoneName'],
): string {
  if (zone.id === undefined) return `UTC${zone.name}`;
  const parts = getDateTimeFormat(locale, GREGORIAN, { time: 'minute', zoneName }, zone.id).formatToParts(
    instant * 1000,
  );
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
}

function formatWithStyle(
  locale: string,
  style: DisplayStyle,
  { seconds, nanos }: Moment,
  label = '',
): string {
  const calendar = style.date
    ? chooseDisplayCalendar(locale, Math.floor(seconds / SECONDS_PER_DAY))
    : GREGORIAN;
  let text = '';
  const millis = seconds * 1000 + Math.floor(nanos / 1_000_000);
  for (const { type, value } of getDateTimeFormat(locale, calendar, style).formatToParts(millis)) {
    if (type === 'year') {
      const zero = zeroDigitCache.get(locale, () => new Intl.NumberFormat(locale).format(0));
      text += zero.repeat(Math.max(0, 4 - [...value].length));
    }
    text += type === 'timeZoneName' ? label : value;
  }
  // Some runtimes put a narrow no-break space before PM, and others an ordinary space.
  return text.replaceAll('\u202f', ' ');
}

function resolveTimeStyle({ time, hourCycle }: TimeDisplay, seconds: number): DisplayStyle {
  return { time: time ?? (seconds % 60 === 0 ? 'minute' : 'second'), hourCycle };
}

export function formatLocalizedDate(
  locale: string,
  { date = 'medium' }: DateDisplay,
  epochDay: number,
): string {
  return formatWithStyle(locale, { date }, { seconds: epochDay * SECONDS_PER_DAY, nanos: 0 });
}

export function formatLocalizedTime(locale: string, display: TimeDisplay, time: Moment): string {
  return formatWithStyle(locale, resolveTimeStyle(display, time.seconds), time);
}

export function formatLocalizedInstant(
  locale: string,
  display: TimestampDisplay,
  instant: Moment,
  zone: Zone,
): string {
  const { date = 'medium', zoneName = 'short' } = display;
  const local = toLocalSeconds(zone, instant.seconds);
  if (!isSupportedDay(Math.floor(local / SECONDS_PER_DAY)))
    return formatLocalizedInstant(locale, display, instant, UTC);
  let label = formatZoneName(locale, zone, instant.seconds, zoneName);
  // If the clocks went back and the zone's name did not change (Moscow in 2014), only the offset is unambiguous.
  const otherInstant = findInstants(zone, local).find((other) => other !== instant.seconds);
  if (otherInstant !== undefined && formatZoneName(locale, zone, otherInstant, zoneName) === label) {
    label = `UTC${formatIsoOffset(local - instant.seconds)}`;
  }
  const style = { date, ...resolveTimeStyle(display, local), zoneName };
  return formatWithStyle(locale, style, { seconds: local, nanos: instant.nanos }, label);
}
