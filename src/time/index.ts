export { CalendarDate } from './calendar-date.js';
export { Timestamp } from './timestamp.js';
