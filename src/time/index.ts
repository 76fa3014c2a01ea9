export { CalendarDate } from './calendar-date.js';
export { Duration } from './duration.js';
export { TimeOfDay } from './time-of-day.js';
export { TimeZone } from './time-zone.js';
export { Timestamp } from './timestamp.js';
