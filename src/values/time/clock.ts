// The time domains read the clock only here. Each call uses Date.now(), so fake timers in tests control it.
import { type Moment, momentFromMillis } from './arithmetic/calendar.js';
import { toLocalDay, type Zone } from './arithmetic/zone.js';

export function now(): Moment {
  return momentFromMillis(Math.floor(Date.now()));
}

export function today(zone: Zone): number {
  return toLocalDay(zone, now().seconds);
}
