import { read, requireSameFamily } from '../../../domain/read.js';
import {
  brandValue,
  definitionOf,
  domainOf,
  requireConstructorKey,
  CONSTRUCTOR_KEY,
} from '../../../domain/brand.js';
import { defineBuiltIn, deriveDomain, unconstrainedDomain } from '../../../domain/declare/derive.js';
import { invalidArgument, invalidType } from '../../../domain/errors/issues.js';
import { resolveLocale } from '../../../domain/locale.js';
import { OrderedValue } from '../../../domain/ordered.js';
import type {
  Child,
  DerivedDomain,
  Domain,
  DomainOptions,
  StandardProps,
  TYPES,
} from '../../../domain/types.js';
import { choiceOf, recordOf } from '../arguments.js';
import { CalendarDate, dateOf, dayOfOperand } from '../calendar-date/calendar-date.js';
import { DAY, inRange, modulo, type Moment, nanosOf } from '../arithmetic/calendar.js';
import { now } from '../clock.js';
import { Duration, durationOf, spanOfOperand } from '../duration/duration.js';
import type { DurationParts } from '../duration/duration-parts.js';
import { elapsed, moved, spanIn } from '../arithmetic/instant-arithmetic.js';
import {
  type LuxonClass,
  type LuxonDateTime,
  type MillisecondRounding,
  momentOfCount,
  wholeMillis,
} from './instant-sources.js';
import { readLocal } from '../iso/parse.js';
import { writeDate, writeInstant, writeTime } from '../iso/format.js';
import { showInstant } from '../locale/display.js';
import { type ClockUnit, flooredFor, truncated } from '../options.js';
import { isFixed, NANOS, type Span, times } from '../arithmetic/span.js';
import { TimeOfDay, timeOf } from '../time-of-day/time-of-day.js';
import type { TimeZone } from '../time-zone.js';
import { type TimestampOptions, momentIn, make, timestampKind } from './timestamp-kind.js';
import {
  dayAt,
  type Disambiguation,
  instantAt,
  localAt,
  startOfDay,
  systemZone,
  UTC,
  zoneOf,
} from '../arithmetic/zone.js';

/** How years, months and days are added. */
interface CalendarMove {
  /** The zone whose wall clock they keep. */
  readonly zone: string | TimeZone;
  /** By default a skipped time moves forward with the clocks, and a repeated one is the earlier. */
  readonly disambiguation?: Disambiguation | undefined;
}

const DISAMBIGUATIONS = ['reject', 'earlier', 'later'] as const;

function move<T extends Timestamp>(from: T, span: Span, options: unknown): T {
  const { zone, disambiguation } = recordOf('options', options, ['zone', 'disambiguation']);
  if (zone === undefined && !isFixed(span)) {
    throw invalidArgument(
      'zone',
      'is needed for years, months and days, whose lengths depend on it: pass { zone }, or use hours',
    );
  }
  const choice =
    disambiguation === undefined ? 'forward' : choiceOf('disambiguation', disambiguation, DISAMBIGUATIONS);
  const rules = zone === undefined ? UTC : zoneOf(zone);
  return make(domainOf(from), moved(definitionOf(from).name, momentIn(from), span, rules, choice));
}

function between(from: Timestamp, to: Timestamp, options: unknown): Duration {
  const { zone } = recordOf('options', options, ['zone']);
  const ends = [momentIn(from), momentIn(to)] as const;
  return durationOf(
    Duration,
    zone === undefined ? elapsed(...ends) : spanIn('Duration', zoneOf(zone), ...ends),
  );
}

function localMoment(name: string, local: unknown): Moment {
  if (typeof local === 'string') return readLocal(name, local);
  if (typeof local !== 'object' || local === null)
    throw invalidType(name, 'made from text or { date, time }', local);
  const { date, time } = recordOf('The local time', local, ['date', 'time']);
  return readLocal(name, `${read(CalendarDate, date).reveal()}T${read(TimeOfDay, time).reveal()}`);
}

/** An instant, held and written in UTC, to the nanosecond. */
export class Timestamp extends OrderedValue<string> {
  declare readonly [TYPES]: { readonly family: 'Timestamp' };
  declare static readonly '~standard': StandardProps<string, Timestamp>;

  /** The whole seconds from 1970-01-01T00:00Z, rounded down. */
  declare readonly epochSeconds: number;
  /** The nanoseconds after `epochSeconds`. */
  declare readonly nanosecond: number;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, epochSeconds: number, nanosecond: number) {
    requireConstructorKey(key, new.target);
    super();
    this.epochSeconds = epochSeconds;
    this.nanosecond = nanosecond;
    brandValue(this, new.target);
  }

  /** Derives a domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<Timestamp>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], string | Timestamp> & TimestampOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /** From RFC 3339 text with an offset, a `Date`, a luxon `DateTime` or another timestamp. Throws `DomainError`. */
  static of<T extends Timestamp>(this: Domain<T>, time: string | Date | LuxonDateTime | Timestamp): T {
    return read(this, time);
  }

  /** What `Date.now()` gives, rounded down to the domain's `precision` and `step`. */
  static now<T extends Timestamp>(this: Domain<T>): T {
    // The clock rules are skipped: by the time that notPast read the clock, this would be past.
    return make(this, flooredFor(this, now()), 'stored');
  }

  /** From a zone's wall clock. Throws `invalid_format` for a skipped or repeated time, unless told which. */
  static fromLocal<T extends Timestamp>(
    this: Domain<T>,
    local: string | { readonly date: string | CalendarDate; readonly time: string | TimeOfDay },
    zone: string | TimeZone,
    options?: { readonly disambiguation?: Disambiguation | undefined },
  ): T {
    const { name } = definitionOf(this);
    const { disambiguation } = recordOf('options', options, ['disambiguation']);
    const choice = choiceOf('disambiguation', disambiguation, DISAMBIGUATIONS, 'reject');
    const { seconds, nanos } = localMoment(name, local);
    return make(this, { seconds: instantAt(name, zoneOf(zone), seconds, choice), nanos });
  }

  /** The first instant of a date in a zone, which is not midnight where the clocks skip that. */
  static startOfDay<T extends Timestamp>(
    this: Domain<T>,
    date: string | CalendarDate,
    zone: string | TimeZone,
  ): T {
    return make(this, { seconds: startOfDay(zoneOf(zone), dayOfOperand(date)), nanos: 0 });
  }

  static fromEpochSeconds<T extends Timestamp>(this: Domain<T>, seconds: number | bigint | string): T {
    return make(this, momentOfCount(definitionOf(this).name, seconds, NANOS.second));
  }

  static fromEpochMilliseconds<T extends Timestamp>(this: Domain<T>, millis: number | bigint | string): T {
    return make(this, momentOfCount(definitionOf(this).name, millis, NANOS.millisecond));
  }

  static fromEpochNanoseconds<T extends Timestamp>(this: Domain<T>, nanos: bigint | string): T {
    return make(this, momentOfCount(definitionOf(this).name, nanos, NANOS.nanosecond));
  }

  /** The canonical text. */
  get value(): string {
    return this.reveal();
  }

  /** The whole milliseconds from 1970-01-01T00:00Z, rounded down. */
  get epochMilliseconds(): number {
    return wholeMillis('Timestamp', momentIn(this), 'floor');
  }

  get epochNanoseconds(): bigint {
    return nanosOf(momentIn(this));
  }

  /** Later by a duration, in this domain. Years, months and days need a zone. Throws `DomainError`. */
  plus(duration: string | DurationParts | Duration, options?: CalendarMove): this {
    return move(this, spanOfOperand(duration), options);
  }

  /** Earlier by a duration, as `plus`. */
  minus(duration: string | DurationParts | Duration, options?: CalendarMove): this {
    return move(this, times(spanOfOperand(duration), -1), options);
  }

  /** The elapsed time to another. Given a zone, it is in years, months and days as far as they go. */
  until(other: Timestamp, options?: { readonly zone: string | TimeZone }): Duration {
    return between(this, requireSameFamily<Timestamp>(this, other), options);
  }

  /** The same as `other.until(this)`. */
  since(other: Timestamp, options?: { readonly zone: string | TimeZone }): Duration {
    return between(requireSameFamily<Timestamp>(this, other), this, options);
  }

  /** Rounded down to a unit of the UTC clock. */
  truncatedTo(unit: ClockUnit): Timestamp {
    return make(unconstrainedDomain<Timestamp>(this), truncated(momentIn(this), unit));
  }

  dateIn(zone: string | TimeZone): CalendarDate {
    return dateOf(CalendarDate, dayAt(zoneOf(zone), this.epochSeconds));
  }

  timeIn(zone: string | TimeZone): TimeOfDay {
    const seconds = modulo(localAt(zoneOf(zone), this.epochSeconds), DAY);
    return timeOf(TimeOfDay, { seconds, nanos: this.nanosecond });
  }

  /** A zone's wall clock, as `fromLocal` reads it: `2026-03-01T10:30:00`. */
  toLocal(zone: string | TimeZone): string {
    const local = localAt(zoneOf(zone), this.epochSeconds);
    const date = writeDate(inRange(definitionOf(this).name, Math.floor(local / DAY)));
    return `${date}T${writeTime({ seconds: modulo(local, DAY), nanos: this.nanosecond })}`;
  }

  /** A new `Date`. Throws `rounding_required` for digits below a millisecond, unless told `'floor'`. */
  toDate(rounding?: MillisecondRounding): Date {
    return new Date(wholeMillis(definitionOf(this).name, momentIn(this), rounding));
  }

  /** A luxon `DateTime` of the class given, in UTC unless told a zone. It rounds as `toDate` does. */
  toDateTime<T>(
    dateTime: LuxonClass<T>,
    options?: {
      readonly zone?: string | TimeZone | undefined;
      readonly rounding?: MillisecondRounding | undefined;
    },
  ): T {
    if (typeof (dateTime as Partial<LuxonClass<T>> | undefined)?.fromMillis !== 'function') {
      throw invalidArgument('dateTime', "must be luxon's class DateTime");
    }
    const { zone = 'UTC', rounding } = recordOf('options', options, ['zone', 'rounding']);
    const { id, name } = zoneOf(zone);
    const millis = wholeMillis(definitionOf(this).name, momentIn(this), rounding);
    return dateTime.fromMillis(millis, { zone: id === undefined ? `UTC${name}` : name });
  }

  reveal(): string {
    return writeInstant(momentIn(this));
  }

  toString(): string {
    return writeInstant(momentIn(this));
  }

  /** The time in the reader's zone, else the system's, with the zone's name. */
  format(options?: {
    readonly locale?: string | undefined;
    readonly zone?: string | TimeZone | undefined;
  }): string {
    const zone = options?.zone === undefined ? systemZone() : zoneOf(options.zone);
    return showInstant(
      resolveLocale(options?.locale),
      definitionOf(this).descriptor.display,
      momentIn(this),
      zone,
    );
  }

  static {
    defineBuiltIn(this, 'Timestamp', timestampKind, {
      description: 'An instant, the same everywhere, written in UTC.',
      examples: ['2026-03-01T09:30:00.000Z'],
    });
  }
}
