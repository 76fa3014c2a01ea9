// Formats dates and times as canonical ISO 8601 text. Every digit has a fixed position, so the string is built from
// character codes in one call.
import { SECONDS_PER_DAY, type Moment, toDateParts } from '../arithmetic/calendar.js';

const tensCharCode = (pair: number): number => 48 + ((pair / 10) | 0);
const onesCharCode = (pair: number): number => 48 + (pair % 10);

/** Returns text such as `2026-03-01T09:30:00.000Z`, with 3, 6 or 9 decimals. */
export function formatIsoInstant({ seconds, nanos }: Moment): string {
  const epochDay = Math.floor(seconds / SECONDS_PER_DAY) | 0;
  const { year, month, day } = toDateParts(epochDay);
  const century = (year / 100) | 0;
  const clock = (seconds - epochDay * SECONDS_PER_DAY) | 0;
  const hour = (clock / 3600) | 0;
  const minute = ((clock / 60) | 0) % 60;
  const second = clock % 60;
  const millis = (nanos / 1_000_000) | 0;
  // prettier-ignore
  const text = String.fromCharCode(
    tensCharCode(century), onesCharCode(century), tensCharCode(year % 100), onesCharCode(year), 45, tensCharCode(month), onesCharCode(month), 45,
    tensCharCode(day), onesCharCode(day), 84, tensCharCode(hour), onesCharCode(hour), 58, tensCharCode(minute), onesCharCode(minute), 58,
    tensCharCode(second), onesCharCode(second), 46, 48 + ((millis / 100) | 0), tensCharCode(millis % 100), onesCharCode(millis), 90,
  );
  if (nanos === millis * 1_000_000) return text;
  return `${text.slice(0, 20)}${String(1_000_000_000 + nanos).slice(1, nanos % 1000 === 0 ? 7 : 10)}Z`;
}

/** Returns text such as `2026-03-01`. */
export function formatIsoDate(epochDay: number): string {
  return formatIsoInstant({ seconds: epochDay * SECONDS_PER_DAY, nanos: 0 }).slice(0, 10);
}

/** Returns text such as `09:30:00`. A fraction of a second adds 3, 6 or 9 decimals. */
export function formatIsoTime(time: Moment): string {
  return formatIsoInstant(time).slice(11, time.nanos === 0 ? 19 : -1);
}

/** Returns text such as `+05:30`. Seconds are added only if they are not zero. */
export function formatIsoOffset(offset: number): string {
  const clock = formatIsoTime({ seconds: Math.abs(offset), nanos: 0 });
  return (offset < 0 ? '-' : '+') + (offset % 60 === 0 ? clock.slice(0, 5) : clock);
}
