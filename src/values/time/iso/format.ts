// Writes the canonical texts. Each has fixed columns, so it is made in one piece from character codes.
import { DAY, type Moment, partsOf } from '../arithmetic/calendar.js';

const tens = (pair: number): number => 48 + ((pair / 10) | 0);
const ones = (pair: number): number => 48 + (pair % 10);

/** `2026-03-01T09:30:00.000Z`, with 3, 6 or 9 decimals. */
export function writeInstant({ seconds, nanos }: Moment): string {
  const epochDay = Math.floor(seconds / DAY) | 0;
  const { year, month, day } = partsOf(epochDay);
  const century = (year / 100) | 0;
  const clock = (seconds - epochDay * DAY) | 0;
  const hour = (clock / 3600) | 0;
  const minute = ((clock / 60) | 0) % 60;
  const second = clock % 60;
  const millis = (nanos / 1_000_000) | 0;
  // prettier-ignore
  const text = String.fromCharCode(
    tens(century), ones(century), tens(year % 100), ones(year), 45, tens(month), ones(month), 45,
    tens(day), ones(day), 84, tens(hour), ones(hour), 58, tens(minute), ones(minute), 58,
    tens(second), ones(second), 46, 48 + ((millis / 100) | 0), tens(millis % 100), ones(millis), 90,
  );
  if (nanos === millis * 1_000_000) return text;
  return `${text.slice(0, 20)}${String(1_000_000_000 + nanos).slice(1, nanos % 1000 === 0 ? 7 : 10)}Z`;
}

/** `2026-03-01`. */
export function writeDate(epochDay: number): string {
  return writeInstant({ seconds: epochDay * DAY, nanos: 0 }).slice(0, 10);
}

/** `09:30:00`, with 3, 6 or 9 decimals if it has any. */
export function writeTime(time: Moment): string {
  return writeInstant(time).slice(11, time.nanos === 0 ? 19 : -1);
}

/** `+05:30`, with seconds if it has any. */
export function writeOffset(offset: number): string {
  const clock = writeTime({ seconds: Math.abs(offset), nanos: 0 });
  return (offset < 0 ? '-' : '+') + (offset % 60 === 0 ? clock.slice(0, 5) : clock);
}
