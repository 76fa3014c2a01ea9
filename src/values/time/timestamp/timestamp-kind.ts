// Defines the options of Timestamp domains and how they read input.
import { freezeAndValidate } from '../../../domain/read.js';
import type { BoundOptions } from '../../../domain/declare/bounds.js';
import { definitionOf, CONSTRUCTOR_KEY, type DomainConstructor } from '../../../domain/brand.js';
import type { Kind, Origin } from '../../../domain/declare/kind.js';
import { ORDER_OPERATIONS } from '../../../domain/ordered.js';
import type { Domain } from '../../../domain/types.js';
import { SECONDS_PER_DAY, requireSupportedDay, type Moment } from '../arithmetic/calendar.js';
import { instantClockOptions, validateClockRules } from '../clock-rules.js';
import { readDateObject } from './instant-sources.js';
import { parseIsoInstant } from '../iso/parse.js';
import { formatIsoInstant } from '../iso/format.js';
import {
  DATE_STYLES,
  HOUR_CYCLES,
  TIME_STYLES,
  type TimestampDisplay,
  ZONE_NAMES,
} from '../locale/display.js';
import { parseLocalizedInstant } from '../locale/parse.js';
import { timeBoundOptions, timeDisplayOption, resolutionOptions, type GrainOptions } from '../options.js';
import type { Timestamp } from './timestamp.js';

/** The options of `Timestamp.domain`, in addition to those that every domain has. */
export interface TimestampOptions extends BoundOptions<string | Date | Timestamp>, GrainOptions {
  /** Rejects input in the past. With a `tolerance` such as `PT5M`, input may be up to that long ago. */
  readonly notPast?: boolean | { readonly tolerance: string };
  /** Rejects input in the future. With a `tolerance` such as `PT5M`, input may be up to that far ahead. */
  readonly notFuture?: boolean | { readonly tolerance: string };
  readonly display?: TimestampDisplay;
}

export const timestampToMoment = (time: Timestamp): Moment => ({
  seconds: time.epochSeconds,
  nanos: time.nanosecond,
});
const compareTimestamps = (a: Timestamp, b: Timestamp): number =>
  a.epochSeconds - b.epochSeconds || a.nanosecond - b.nanosecond;

function constructTimestamp<T extends Timestamp>(
  domain: Domain<T>,
  name: string,
  { seconds, nanos }: Moment,
): T {
  requireSupportedDay(name, Math.floor(seconds / SECONDS_PER_DAY));
  return new (domain as DomainConstructor<T, [number, number]>)(CONSTRUCTOR_KEY, seconds, nanos);
}

export function createTimestamp<T extends Timestamp>(domain: Domain<T>, moment: Moment, origin?: Origin): T {
  const definition = definitionOf(domain);
  return freezeAndValidate(definition, constructTimestamp(domain, definition.name, moment), origin);
}

export const timestampKind: Kind<Timestamp> = {
  form: 'timestamp',
  isGeneral: false,
  state: undefined,
  options: {
    ...timeBoundOptions(compareTimestamps),
    ...resolutionOptions(timestampToMoment),
    ...instantClockOptions(timestampToMoment),
    display: timeDisplayOption({
      date: DATE_STYLES,
      time: TIME_STYLES,
      hourCycle: HOUR_CYCLES,
      zoneName: ZONE_NAMES,
    }),
  },
  operations: [...ORDER_OPERATIONS, 'plus', 'minus', 'until', 'since', 'truncatedTo'],
  checkOptions: validateClockRules,
  read: (domain, input, { name }) =>
    constructTimestamp(
      domain,
      name,
      typeof input === 'string' ? parseIsoInstant(name, input) : readDateObject(name, input),
    ),
  parseLocalized(text, options, { name, descriptor }) {
    const moment = parseLocalizedInstant(name, text, options, descriptor.display);
    requireSupportedDay(name, Math.floor(moment.seconds / SECONDS_PER_DAY));
    return formatIsoInstant(moment);
  },
  equals: (a, b) => compareTimestamps(a, b) === 0,
  compare: compareTimestamps,
};
