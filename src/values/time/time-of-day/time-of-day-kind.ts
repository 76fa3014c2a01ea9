// Defines the options of TimeOfDay domains and how they read input.
import type { BoundOptions } from '../../../domain/declare/bounds.js';
import { CONSTRUCTOR_KEY, type DomainConstructor } from '../../../domain/brand.js';
import { invalidType } from '../../../domain/errors/issues.js';
import type { Kind } from '../../../domain/declare/kind.js';
import { ORDER_OPERATIONS } from '../../../domain/ordered.js';
import type { Moment } from '../arithmetic/calendar.js';
import { parseIsoTime } from '../iso/parse.js';
import { formatIsoTime } from '../iso/format.js';
import { HOUR_CYCLES, TIME_STYLES, type TimeDisplay } from '../locale/display.js';
import { parseLocalizedTime } from '../locale/parse.js';
import { timeBoundOptions, timeDisplayOption, resolutionOptions, type GrainOptions } from '../options.js';
import type { TimeOfDay } from './time-of-day.js';

/** The options of `TimeOfDay.domain`, in addition to those that every domain has. */
export interface TimeOfDayOptions extends BoundOptions<string | TimeOfDay>, GrainOptions {
  readonly display?: TimeDisplay;
}

export const timeOfDayToMoment = (time: TimeOfDay): Moment => ({
  seconds: time.secondOfDay,
  nanos: time.nanosecond,
});
const compareTimesOfDay = (a: TimeOfDay, b: TimeOfDay): number =>
  a.secondOfDay - b.secondOfDay || a.nanosecond - b.nanosecond;

export const timeOfDayKind: Kind<TimeOfDay> = {
  form: 'time',
  isGeneral: false,
  state: undefined,
  options: {
    ...timeBoundOptions(compareTimesOfDay),
    ...resolutionOptions(timeOfDayToMoment),
    display: timeDisplayOption({ time: TIME_STYLES, hourCycle: HOUR_CYCLES }),
  },
  operations: [...ORDER_OPERATIONS, 'plus', 'minus', 'until', 'since', 'truncatedTo'],
  read(domain, input, { name }) {
    if (typeof input !== 'string') throw invalidType(name, 'text such as 09:30', input);
    return new (domain as DomainConstructor<TimeOfDay, [Moment]>)(CONSTRUCTOR_KEY, parseIsoTime(name, input));
  },
  parseLocalized: (text, { locale }, { name, descriptor }) =>
    formatIsoTime(parseLocalizedTime(name, text, locale, descriptor.display)),
  equals: (a, b) => compareTimesOfDay(a, b) === 0,
  compare: compareTimesOfDay,
};
