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
import { readChoiceArgument, readObjectArgument } from '../arguments.js';
import { CalendarDate, createDate, readDateOperand } from '../calendar-date/calendar-date.js';
import {
  SECONDS_PER_DAY,
  requireSupportedDay,
  modulo,
  type Moment,
  momentToNanos,
} from '../arithmetic/calendar.js';
import { now } from '../clock.js';
import { Duration, createDuration, readDurationOperand } from '../duration/duration.js';
import type { DurationParts } from '../duration/duration-parts.js';
import { elapsedBetween, addSpanToInstant, spanBetweenInstants } from '../arithmetic/instant-arithmetic.js';
import {
  type LuxonClass,
  type LuxonDateTime,
  type MillisecondRounding,
  readEpochCount,
  toWholeMillis,
} from './instant-sources.js';
import { parseIsoLocal } from '../iso/parse.js';
import { formatIsoDate, formatIsoInstant, formatIsoTime } from '../iso/format.js';
import { formatLocalizedInstant } from '../locale/display.js';
import { type ClockUnit, floorToResolution, floorToUnit } from '../options.js';
import { isFixedSpan, NANOS_PER_UNIT, type Span, multiplySpan } from '../arithmetic/span.js';
import { TimeOfDay, createTimeOfDay } from '../time-of-day/time-of-day.js';
import type { TimeZone } from '../time-zone.js';
import {
  type TimestampOptions,
  timestampToMoment,
  createTimestamp,
  timestampKind,
} from './timestamp-kind.js';
import {
  toLocalDay,
  type Disambiguation,
  resolveLocalTime,
  toLocalSeconds,
  startOfDay,
  systemZone,
  UTC,
  resolveZone,
} from '../arithmetic/zone.js';

/** Options for adding or subtracting years, months and days. */
interface CalendarMove {
  /** The time zone in which the local time of day stays the same. */
  readonly zone: string | TimeZone;
  /**
   * What to do if the zone skips or repeats the resulting local time. By default, a skipped time moves forward with the
   * clocks, and a repeated time uses the earlier instant.
   */
  readonly disambiguation?: Disambiguation | undefined;
}

const DISAMBIGUATIONS = ['reject', 'earlier', 'later'] as const;

function addToTimestamp<T extends Timestamp>(from: T, span: Span, options: unknown): T {
  const { zone, disambiguation } = readObjectArgument('options', options, ['zone', 'disambiguation']);
  if (zone === undefined && !isFixedSpan(span)) {
    throw invalidArgument(
      'zone',
      'is needed for years, months and days, whose lengths depend on it: pass { zone }, or use hours',
    );
  }
  const choice =
    disambiguation === undefined
      ? 'forward'
      : readChoiceArgument('disambiguation', disambiguation, DISAMBIGUATIONS);
  const resolvedZone = zone === undefined ? UTC : resolveZone(zone);
  return createTimestamp(
    domainOf(from),
    addSpanToInstant(definitionOf(from).name, timestampToMoment(from), span, resolvedZone, choice),
  );
}

function durationBetween(from: Timestamp, to: Timestamp, options: unknown): Duration {
  const { zone } = readObjectArgument('options', options, ['zone']);
  const ends = [timestampToMoment(from), timestampToMoment(to)] as const;
  return createDuration(
    Duration,
    zone === undefined
      ? elapsedBetween(...ends)
      : spanBetweenInstants('Duration', resolveZone(zone), ...ends),
  );
}

function readLocalDateTime(name: string, local: unknown): Moment {
  if (typeof local === 'string') return parseIsoLocal(name, local);
  if (typeof local !== 'object' || local === null)
    throw invalidType(name, 'made from text or { date, time }', local);
  const { date, time } = readObjectArgument('The local time', local, ['date', 'time']);
  return parseIsoLocal(name, `${read(CalendarDate, date).reveal()}T${read(TimeOfDay, time).reveal()}`);
}

/** An instant in time, with nanosecond precision. It is stored and serialized in UTC. */
export class Timestamp extends OrderedValue<string> {
  declare readonly [TYPES]: { readonly family: 'Timestamp' };
  declare static readonly '~standard': StandardProps<string, Timestamp>;

  /** The number of seconds since 1970-01-01T00:00Z, rounded down. */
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

  /** Creates a child domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<Timestamp>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], string | Timestamp> & TimestampOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /**
   * Creates a timestamp from RFC 3339 text with an offset, a `Date`, a luxon `DateTime` or another timestamp.
   * Throws `DomainError`.
   */
  static of<T extends Timestamp>(this: Domain<T>, time: string | Date | LuxonDateTime | Timestamp): T {
    return read(this, time);
  }

  /** Returns the time of `Date.now()`, rounded down to the domain's `precision` and `step`. */
  static now<T extends Timestamp>(this: Domain<T>): T {
    // The origin 'stored' skips the clock rules. Otherwise notPast would read the clock later and reject this value.
    return createTimestamp(this, floorToResolution(this, now()), 'stored');
  }

  /**
   * Creates a timestamp from a local date and time in a time zone. Throws `invalid_format` if the zone skips or repeats
   * that time, unless `disambiguation` is `'earlier'` or `'later'`.
   */
  static fromLocal<T extends Timestamp>(
    this: Domain<T>,
    local: string | { readonly date: string | CalendarDate; readonly time: string | TimeOfDay },
    zone: string | TimeZone,
    options?: { readonly disambiguation?: Disambiguation | undefined },
  ): T {
    const { name } = definitionOf(this);
    const { disambiguation } = readObjectArgument('options', options, ['disambiguation']);
    const choice = readChoiceArgument('disambiguation', disambiguation, DISAMBIGUATIONS, 'reject');
    const { seconds, nanos } = readLocalDateTime(name, local);
    return createTimestamp(this, {
      seconds: resolveLocalTime(name, resolveZone(zone), seconds, choice),
      nanos,
    });
  }

  /** Returns the first instant of a date in a time zone. That is later than 00:00 if the zone skips midnight. */
  static startOfDay<T extends Timestamp>(
    this: Domain<T>,
    date: string | CalendarDate,
    zone: string | TimeZone,
  ): T {
    return createTimestamp(this, { seconds: startOfDay(resolveZone(zone), readDateOperand(date)), nanos: 0 });
  }

  static fromEpochSeconds<T extends Timestamp>(this: Domain<T>, seconds: number | bigint | string): T {
    return createTimestamp(this, readEpochCount(definitionOf(this).name, seconds, NANOS_PER_UNIT.second));
  }

  static fromEpochMilliseconds<T extends Timestamp>(this: Domain<T>, millis: number | bigint | string): T {
    return createTimestamp(this, readEpochCount(definitionOf(this).name, millis, NANOS_PER_UNIT.millisecond));
  }

  static fromEpochNanoseconds<T extends Timestamp>(this: Domain<T>, nanos: bigint | string): T {
    return createTimestamp(this, readEpochCount(definitionOf(this).name, nanos, NANOS_PER_UNIT.nanosecond));
  }

  /** The instant as canonical text in UTC, such as `2026-03-01T09:30:00.000Z`. */
  get value(): string {
    return this.reveal();
  }

  /** The number of milliseconds since 1970-01-01T00:00Z, rounded down. */
  get epochMilliseconds(): number {
    return toWholeMillis('Timestamp', timestampToMoment(this), 'floor');
  }

  get epochNanoseconds(): bigint {
    return momentToNanos(timestampToMoment(this));
  }

  /**
   * Adds a duration. Years, months and days require the `zone` option. The result is in the same domain.
   * Throws `DomainError`.
   */
  plus(duration: string | DurationParts | Duration, options?: CalendarMove): this {
    return addToTimestamp(this, readDurationOperand(duration), options);
  }

  /**
   * Subtracts a duration. Years, months and days require the `zone` option. The result is in the same domain.
   * Throws `DomainError`.
   */
  minus(duration: string | DurationParts | Duration, options?: CalendarMove): this {
    return addToTimestamp(this, multiplySpan(readDurationOperand(duration), -1), options);
  }

  /**
   * Returns the elapsed time from this instant to `other`. With the `zone` option, the result uses as many whole years,
   * months and days as fit.
   */
  until(other: Timestamp, options?: { readonly zone: string | TimeZone }): Duration {
    return durationBetween(this, requireSameFamily<Timestamp>(this, other), options);
  }

  /** Returns the duration from `other` to this instant. It is the same as `other.until(this, options)`. */
  since(other: Timestamp, options?: { readonly zone: string | TimeZone }): Duration {
    return durationBetween(requireSameFamily<Timestamp>(this, other), this, options);
  }

  /** Rounds the instant down to a unit, such as a whole hour in UTC. */
  truncatedTo(unit: ClockUnit): Timestamp {
    return createTimestamp(unconstrainedDomain<Timestamp>(this), floorToUnit(timestampToMoment(this), unit));
  }

  dateIn(zone: string | TimeZone): CalendarDate {
    return createDate(CalendarDate, toLocalDay(resolveZone(zone), this.epochSeconds));
  }

  timeIn(zone: string | TimeZone): TimeOfDay {
    const seconds = modulo(toLocalSeconds(resolveZone(zone), this.epochSeconds), SECONDS_PER_DAY);
    return createTimeOfDay(TimeOfDay, { seconds, nanos: this.nanosecond });
  }

  /** Returns the local date and time in a time zone, such as `2026-03-01T10:30:00`. `fromLocal` accepts this text. */
  toLocal(zone: string | TimeZone): string {
    const local = toLocalSeconds(resolveZone(zone), this.epochSeconds);
    const date = formatIsoDate(
      requireSupportedDay(definitionOf(this).name, Math.floor(local / SECONDS_PER_DAY)),
    );
    return `${date}T${formatIsoTime({ seconds: modulo(local, SECONDS_PER_DAY), nanos: this.nanosecond })}`;
  }

  /** Converts to a `Date`. Throws `rounding_required` for a fraction of a millisecond, unless you pass `'floor'`. */
  toDate(rounding?: MillisecondRounding): Date {
    return new Date(toWholeMillis(definitionOf(this).name, timestampToMoment(this), rounding));
  }

  /**
   * Converts to a luxon `DateTime`: `time.toDateTime(DateTime)`. The zone is UTC by default. Throws `rounding_required`
   * for a fraction of a millisecond, unless `rounding` is `'floor'`.
   */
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
    const { zone = 'UTC', rounding } = readObjectArgument('options', options, ['zone', 'rounding']);
    const { id, name } = resolveZone(zone);
    const millis = toWholeMillis(definitionOf(this).name, timestampToMoment(this), rounding);
    return dateTime.fromMillis(millis, { zone: id === undefined ? `UTC${name}` : name });
  }

  reveal(): string {
    return formatIsoInstant(timestampToMoment(this));
  }

  toString(): string {
    return formatIsoInstant(timestampToMoment(this));
  }

  /** Formats the instant for a locale, with the name of the time zone. `zone` defaults to the system's time zone. */
  format(options?: {
    readonly locale?: string | undefined;
    readonly zone?: string | TimeZone | undefined;
  }): string {
    const zone = options?.zone === undefined ? systemZone() : resolveZone(options.zone);
    return formatLocalizedInstant(
      resolveLocale(options?.locale),
      definitionOf(this).descriptor.display,
      timestampToMoment(this),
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
