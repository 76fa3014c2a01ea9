// The one reader of the clock. It asks Date.now() each time, so a test's fake timers control it.
import { type Moment, momentOfMillis } from './arithmetic/calendar.js';
import { dayAt, type Zone } from './arithmetic/zone.js';

export function now(): Moment {
  return momentOfMillis(Math.floor(Date.now()));
}

export function today(zone: Zone): number {
  return dayAt(zone, now().seconds);
}
