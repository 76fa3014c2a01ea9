// How a CalendarDate domain is declared, and how it reads its input.
import type { BoundOptions } from '../../../domain/declare/bounds.js';
import { CONSTRUCTOR_KEY, type DomainConstructor } from '../../../domain/brand.js';
import { invalidType } from '../../../domain/errors/issues.js';
import type { Kind } from '../../../domain/declare/kind.js';
import { ORDER_OPERATIONS } from '../../../domain/ordered.js';
import type { CalendarDate } from './calendar-date.js';
import { dateClockRules } from '../clock-rules.js';
import { readDate } from '../iso/parse.js';
import { writeDate } from '../iso/format.js';
import { DATE_STYLES, type DateDisplay } from '../locale/display.js';
import { readTypedDate } from '../locale/parse.js';
import { bounds, display } from '../options.js';
import type { TimeZone } from '../time-zone.js';

/** The options of a date domain, beside those of every domain. */
export interface CalendarDateOptions extends BoundOptions<string | CalendarDate> {
  /** Refuses input before today. */
  readonly notPast?: boolean;
  /** Refuses input after today. */
  readonly notFuture?: boolean;
  /** Where "today" is read. The two rules read it in UTC by default. */
  readonly zone?: string | TimeZone;
  readonly display?: DateDisplay;
}

const compare = (a: CalendarDate, b: CalendarDate): number => a.epochDay - b.epochDay;

export const calendarDateKind: Kind<CalendarDate> = {
  form: 'date',
  isGeneral: false,
  state: undefined,
  options: {
    ...bounds(compare),
    ...dateClockRules((date: CalendarDate) => date.epochDay),
    display: display({ date: DATE_STYLES }),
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
    // A Date is refused: which day it falls on depends on a zone.
    if (typeof input !== 'string') throw invalidType(name, 'text such as 2026-03-01', input);
    return new (domain as DomainConstructor<CalendarDate, [number]>)(CONSTRUCTOR_KEY, readDate(name, input));
  },
  parseLocalized: (text, { locale, zone }, { name, descriptor }) =>
    writeDate(
      readTypedDate(name, text, { locale, zone: zone ?? descriptor.settings.zone }, descriptor.display),
    ),
  equals: (a, b) => a.epochDay === b.epochDay,
  compare,
};
