export { CalendarDate } from './calendar-date/calendar-date.js';
export { Duration } from './duration/duration.js';
export { TimeOfDay } from './time-of-day/time-of-day.js';
export { TimeZone } from './time-zone.js';
export { Timestamp } from './timestamp/timestamp.js';
