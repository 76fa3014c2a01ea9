// How a Timestamp domain is declared, and how it reads its input.
import { freezeAndValidate } from '../../../domain/read.js';
import type { BoundOptions } from '../../../domain/declare/bounds.js';
import { definitionOf, CONSTRUCTOR_KEY, type DomainConstructor } from '../../../domain/brand.js';
import type { Kind, Origin } from '../../../domain/declare/kind.js';
import { ORDER_OPERATIONS } from '../../../domain/ordered.js';
import type { Domain } from '../../../domain/types.js';
import { DAY, inRange, type Moment } from '../arithmetic/calendar.js';
import { instantClockRules, verifyClockRules } from '../clock-rules.js';
import { momentOfObject } from './instant-sources.js';
import { readInstant } from '../iso/parse.js';
import { writeInstant } from '../iso/format.js';
import {
  DATE_STYLES,
  HOUR_CYCLES,
  TIME_STYLES,
  type TimestampDisplay,
  ZONE_NAMES,
} from '../locale/display.js';
import { readTypedInstant } from '../locale/parse.js';
import { bounds, display, grain, type GrainOptions } from '../options.js';
import type { Timestamp } from './timestamp.js';

/** The options of a timestamp domain, beside those of every domain. */
export interface TimestampOptions extends BoundOptions<string | Date | Timestamp>, GrainOptions {
  /** Refuses input before now, or more than a fixed duration before it. */
  readonly notPast?: boolean | { readonly tolerance: string };
  /** Refuses input after now, or more than a fixed duration after it. */
  readonly notFuture?: boolean | { readonly tolerance: string };
  readonly display?: TimestampDisplay;
}

export const momentIn = (time: Timestamp): Moment => ({ seconds: time.epochSeconds, nanos: time.nanosecond });
const compare = (a: Timestamp, b: Timestamp): number =>
  a.epochSeconds - b.epochSeconds || a.nanosecond - b.nanosecond;

function candidate<T extends Timestamp>(domain: Domain<T>, name: string, { seconds, nanos }: Moment): T {
  inRange(name, Math.floor(seconds / DAY));
  return new (domain as DomainConstructor<T, [number, number]>)(CONSTRUCTOR_KEY, seconds, nanos);
}

export function make<T extends Timestamp>(domain: Domain<T>, moment: Moment, origin?: Origin): T {
  const definition = definitionOf(domain);
  return freezeAndValidate(definition, candidate(domain, definition.name, moment), origin);
}

export const timestampKind: Kind<Timestamp> = {
  form: 'timestamp',
  isGeneral: false,
  state: undefined,
  options: {
    ...bounds(compare),
    ...grain(momentIn),
    ...instantClockRules(momentIn),
    display: display({ date: DATE_STYLES, time: TIME_STYLES, hourCycle: HOUR_CYCLES, zoneName: ZONE_NAMES }),
  },
  operations: [...ORDER_OPERATIONS, 'plus', 'minus', 'until', 'since', 'truncatedTo'],
  checkOptions: verifyClockRules,
  read: (domain, input, { name }) =>
    candidate(
      domain,
      name,
      typeof input === 'string' ? readInstant(name, input) : momentOfObject(name, input),
    ),
  parseLocalized(text, options, { name, descriptor }) {
    const moment = readTypedInstant(name, text, options, descriptor.display);
    inRange(name, Math.floor(moment.seconds / DAY));
    return writeInstant(moment);
  },
  equals: (a, b) => compare(a, b) === 0,
  compare,
};
