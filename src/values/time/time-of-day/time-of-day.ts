import { freezeAndValidate, read, requireSameFamily } from '../../../domain/read.js';
import {
  brandValue,
  definitionOf,
  domainOf,
  requireConstructorKey,
  CONSTRUCTOR_KEY,
  type DomainConstructor,
} from '../../../domain/brand.js';
import { defineBuiltIn, deriveDomain, unconstrainedDomain } from '../../../domain/declare/derive.js';
import { invalidArgument } from '../../../domain/errors/issues.js';
import { type FormatOptions, resolveLocale } from '../../../domain/locale.js';
import { OrderedValue } from '../../../domain/ordered.js';
import type {
  Child,
  DerivedDomain,
  Domain,
  DomainOptions,
  StandardProps,
  TYPES,
} from '../../../domain/types.js';
import { isObjectLiteral, readObjectArgument, readIntegerArgument } from '../arguments.js';
import {
  NANOS_PER_SECOND,
  SECONDS_PER_DAY,
  modulo,
  type Moment,
  momentFromNanos,
  momentToNanos,
} from '../arithmetic/calendar.js';
import { now } from '../clock.js';
import { Duration, createDuration, readDurationOperand } from '../duration/duration.js';
import type { DurationParts } from '../duration/duration-parts.js';
import { elapsedBetween } from '../arithmetic/instant-arithmetic.js';
import { toValidSecondOfDay } from '../iso/parse.js';
import { formatIsoTime } from '../iso/format.js';
import { timeUnitMismatch } from '../issues.js';
import { formatLocalizedTime } from '../locale/display.js';
import { type ClockUnit, floorToResolution, floorToUnit } from '../options.js';
import { isFixedSpan, type Span, multiplySpan } from '../arithmetic/span.js';
import { type TimeOfDayOptions, timeOfDayToMoment, timeOfDayKind } from './time-of-day-kind.js';
import type { TimeZone } from '../time-zone.js';
import { toLocalSeconds, resolveZone } from '../arithmetic/zone.js';

/** A time on the 24-hour clock. `minute`, `second` and `nanosecond` default to zero. */
interface TimeParts {
  readonly hour: number;
  readonly minute?: number;
  readonly second?: number;
  readonly nanosecond?: number;
}

/** Creates and validates a time of day from a moment that counts from midnight. Throws `DomainError`. */
export function createTimeOfDay<T extends TimeOfDay>(domain: Domain<T>, moment: Moment): T {
  return freezeAndValidate(
    definitionOf(domain),
    new (domain as DomainConstructor<T, [Moment]>)(CONSTRUCTOR_KEY, moment),
  );
}

function readTimeParts(name: string, input: unknown): Moment {
  const parts = readObjectArgument('The time', input, ['hour', 'minute', 'second', 'nanosecond']);
  const part = (key: keyof TimeParts): number =>
    readIntegerArgument(key, parts[key] ?? (key === 'hour' ? undefined : 0));
  const nanos = part('nanosecond');
  if (nanos < 0 || nanos >= NANOS_PER_SECOND)
    throw invalidArgument('nanosecond', 'must be from 0 to 999999999');
  return { seconds: toValidSecondOfDay(name, part('hour'), part('minute'), part('second')), nanos };
}

function addToTimeOfDay<T extends TimeOfDay>(from: T, span: Span): T {
  const { name } = definitionOf(from);
  if (!isFixedSpan(span))
    throw timeUnitMismatch(name, `${name} moves by hours, minutes and seconds, not by days or more.`);
  const { seconds, nanos } = momentFromNanos(momentToNanos(timeOfDayToMoment(from)) + span.nanos);
  return createTimeOfDay(domainOf(from), { seconds: modulo(seconds, SECONDS_PER_DAY), nanos });
}

/** A time of day such as `09:30:00`, with nanosecond precision. It has no date and no time zone. */
export class TimeOfDay extends OrderedValue<string> {
  declare readonly [TYPES]: { readonly family: 'TimeOfDay' };
  declare static readonly '~standard': StandardProps<string, TimeOfDay>;

  /** The number of whole seconds since midnight. */
  declare readonly secondOfDay: number;
  /** The fraction of a second, in nanoseconds. */
  declare readonly nanosecond: number;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, moment: Moment) {
    requireConstructorKey(key, new.target);
    super();
    this.secondOfDay = moment.seconds;
    this.nanosecond = moment.nanos;
    brandValue(this, new.target);
  }

  /** Creates a child domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<TimeOfDay>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], string | TimeOfDay> & TimeOfDayOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /**
   * Creates a time from text such as `09:30` or `09:30:15.25`, from an object such as `{ hour: 9 }`, or from another
   * time of day. Throws `DomainError`.
   */
  static of<T extends TimeOfDay>(this: Domain<T>, time: string | TimeParts | TimeOfDay): T {
    return isObjectLiteral(time)
      ? createTimeOfDay(this, readTimeParts(definitionOf(this).name, time))
      : read(this, time);
  }

  /** Returns the time of `Date.now()` in the given time zone, rounded down to the domain's `precision` and `step`. */
  static now<T extends TimeOfDay>(this: Domain<T>, zone: string | TimeZone): T {
    const { seconds, nanos } = now();
    return createTimeOfDay(
      this,
      floorToResolution(this, {
        seconds: modulo(toLocalSeconds(resolveZone(zone), seconds), SECONDS_PER_DAY),
        nanos,
      }),
    );
  }

  /** The time as canonical text, such as `09:30:00`. */
  get value(): string {
    return this.reveal();
  }

  get hour(): number {
    return Math.floor(this.secondOfDay / 3600);
  }

  get minute(): number {
    return Math.floor(this.secondOfDay / 60) % 60;
  }

  get second(): number {
    return this.secondOfDay % 60;
  }

  /** Adds a fixed duration, wrapping around at midnight. The result is in the same domain. Throws `DomainError`. */
  plus(duration: string | DurationParts | Duration): this {
    return addToTimeOfDay(this, readDurationOperand(duration));
  }

  /**
   * Subtracts a fixed duration, wrapping around at midnight. The result is in the same domain. Throws `DomainError`.
   */
  minus(duration: string | DurationParts | Duration): this {
    return addToTimeOfDay(this, multiplySpan(readDurationOperand(duration), -1));
  }

  /** Returns the duration from this time to `other` on the same day. It is negative if `other` is earlier. */
  until(other: TimeOfDay): Duration {
    return createDuration(
      Duration,
      elapsedBetween(timeOfDayToMoment(this), timeOfDayToMoment(requireSameFamily<TimeOfDay>(this, other))),
    );
  }

  /** Returns the duration from `other` to this time on the same day. It is the same as `other.until(this)`. */
  since(other: TimeOfDay): Duration {
    return createDuration(
      Duration,
      elapsedBetween(timeOfDayToMoment(requireSameFamily<TimeOfDay>(this, other)), timeOfDayToMoment(this)),
    );
  }

  /** Rounds the time down to a unit: `09:30:15` truncated to `'minute'` is `09:30:00`. */
  truncatedTo(unit: ClockUnit): TimeOfDay {
    return createTimeOfDay(unconstrainedDomain<TimeOfDay>(this), floorToUnit(timeOfDayToMoment(this), unit));
  }

  reveal(): string {
    return formatIsoTime(timeOfDayToMoment(this));
  }

  toString(): string {
    return formatIsoTime(timeOfDayToMoment(this));
  }

  format(options?: FormatOptions): string {
    return formatLocalizedTime(
      resolveLocale(options?.locale),
      definitionOf(this).descriptor.display,
      timeOfDayToMoment(this),
    );
  }

  static {
    defineBuiltIn(this, 'TimeOfDay', timeOfDayKind, {
      description: 'A time on the 24-hour clock, with no date and no zone.',
      examples: ['09:30:00'],
    });
  }
}
