// Defines the options of CalendarDate domains and how they read input.
import type { BoundOptions } from '../../../domain/declare/bounds.js';
import { CONSTRUCTOR_KEY, type DomainConstructor } from '../../../domain/brand.js';
import { invalidType } from '../../../domain/errors/issues.js';
import type { Kind } from '../../../domain/declare/kind.js';
import { ORDER_OPERATIONS } from '../../../domain/ordered.js';
import type { CalendarDate } from './calendar-date.js';
import { dateClockOptions } from '../clock-rules.js';
import { parseIsoDate } from '../iso/parse.js';
import { formatIsoDate } from '../iso/format.js';
import { DATE_STYLES, type DateDisplay } from '../locale/display.js';
import { parseLocalizedDate } from '../locale/parse.js';
import { timeBoundOptions, timeDisplayOption } from '../options.js';
import type { TimeZone } from '../time-zone.js';

/** The options of `CalendarDate.domain`, in addition to those that every domain has. */
export interface CalendarDateOptions extends BoundOptions<string | CalendarDate> {
  /** Rejects input that is before today. */
  readonly notPast?: boolean;
  /** Rejects input that is after today. */
  readonly notFuture?: boolean;
  /** The time zone that decides which date is today. `notPast` and `notFuture` use UTC by default. */
  readonly zone?: string | TimeZone;
  readonly display?: DateDisplay;
}

const compareDates = (a: CalendarDate, b: CalendarDate): number => a.epochDay - b.epochDay;

export const calendarDateKind: Kind<CalendarDate> = {
  form: 'date',
  isGeneral: false,
  state: undefined,
  options: {
    ...timeBoundOptions(compareDates),
    ...dateClockOptions((date: CalendarDate) => date.epochDay),
    display: timeDisplayOption({ date: DATE_STYLES }),
  },
  operations: [
    ...ORDER_OPERATIONS,
    'plus',
    'minus',
    'until',
    'since',
    'daysUntil',
    'ageOn',
    'with',
    'startOf',
    'endOf',
  ],
  read(domain, input, { name }) {
    // A `Date` is rejected, because its calendar day depends on the time zone.
    if (typeof input !== 'string') throw invalidType(name, 'text such as 2026-03-01', input);
    return new (domain as DomainConstructor<CalendarDate, [number]>)(
      CONSTRUCTOR_KEY,
      parseIsoDate(name, input),
    );
  },
  parseLocalized: (text, { locale, zone }, { name, descriptor }) =>
    formatIsoDate(
      parseLocalizedDate(name, text, { locale, zone: zone ?? descriptor.settings.zone }, descriptor.display),
    ),
  equals: (a, b) => a.epochDay === b.epochDay,
  compare: compareDates,
};
