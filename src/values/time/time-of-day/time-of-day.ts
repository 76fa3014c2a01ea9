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
import { isPlain, recordOf, wholeNumber } from '../arguments.js';
import { BILLION, DAY, modulo, type Moment, momentOf, nanosOf } from '../arithmetic/calendar.js';
import { now } from '../clock.js';
import { Duration, durationOf, spanOfOperand } from '../duration/duration.js';
import type { DurationParts } from '../duration/duration-parts.js';
import { elapsed } from '../arithmetic/instant-arithmetic.js';
import { checkedSeconds } from '../iso/parse.js';
import { writeTime } from '../iso/format.js';
import { mixedUnits } from '../issues.js';
import { showTime } from '../locale/display.js';
import { type ClockUnit, flooredFor, truncated } from '../options.js';
import { isFixed, type Span, times } from '../arithmetic/span.js';
import { type TimeOfDayOptions, momentIn, timeOfDayKind } from './time-of-day-kind.js';
import type { TimeZone } from '../time-zone.js';
import { localAt, zoneOf } from '../arithmetic/zone.js';

/** A time on the 24-hour clock. Parts that are left out are zero. */
interface TimeParts {
  readonly hour: number;
  readonly minute?: number;
  readonly second?: number;
  readonly nanosecond?: number;
}

/** The time that lies a moment after midnight, in a domain. Throws `DomainError`. */
export function timeOf<T extends TimeOfDay>(domain: Domain<T>, moment: Moment): T {
  return freezeAndValidate(
    definitionOf(domain),
    new (domain as DomainConstructor<T, [Moment]>)(CONSTRUCTOR_KEY, moment),
  );
}

function momentOfParts(name: string, given: unknown): Moment {
  const parts = recordOf('The time', given, ['hour', 'minute', 'second', 'nanosecond']);
  const part = (key: keyof TimeParts): number =>
    wholeNumber(key, parts[key] ?? (key === 'hour' ? undefined : 0));
  const nanos = part('nanosecond');
  if (nanos < 0 || nanos >= BILLION) throw invalidArgument('nanosecond', 'must be from 0 to 999999999');
  return { seconds: checkedSeconds(name, part('hour'), part('minute'), part('second')), nanos };
}

function move<T extends TimeOfDay>(from: T, span: Span): T {
  const { name } = definitionOf(from);
  if (!isFixed(span))
    throw mixedUnits(name, `${name} moves by hours, minutes and seconds, not by days or more.`);
  const { seconds, nanos } = momentOf(nanosOf(momentIn(from)) + span.nanos);
  return timeOf(domainOf(from), { seconds: modulo(seconds, DAY), nanos });
}

/** What a wall clock shows, with no date and no zone, to the nanosecond. */
export class TimeOfDay extends OrderedValue<string> {
  declare readonly [TYPES]: { readonly family: 'TimeOfDay' };
  declare static readonly '~standard': StandardProps<string, TimeOfDay>;

  /** The whole seconds from midnight. */
  declare readonly secondOfDay: number;
  /** The nanoseconds after the second. */
  declare readonly nanosecond: number;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, moment: Moment) {
    requireConstructorKey(key, new.target);
    super();
    this.secondOfDay = moment.seconds;
    this.nanosecond = moment.nanos;
    brandValue(this, new.target);
  }

  /** Derives a domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<TimeOfDay>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], string | TimeOfDay> & TimeOfDayOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /** From `09:30` or `09:30:15.25`, from parts, or from another time of day. Throws `DomainError`. */
  static of<T extends TimeOfDay>(this: Domain<T>, time: string | TimeParts | TimeOfDay): T {
    return isPlain(time) ? timeOf(this, momentOfParts(definitionOf(this).name, time)) : read(this, time);
  }

  /** The time in a zone at `Date.now()`, rounded down to the domain's `precision` and `step`. */
  static now<T extends TimeOfDay>(this: Domain<T>, zone: string | TimeZone): T {
    const { seconds, nanos } = now();
    return timeOf(this, flooredFor(this, { seconds: modulo(localAt(zoneOf(zone), seconds), DAY), nanos }));
  }

  /** The canonical text. */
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

  /** Later by a fixed duration, round past midnight, in this domain. Throws `DomainError`. */
  plus(duration: string | DurationParts | Duration): this {
    return move(this, spanOfOperand(duration));
  }

  /** Earlier by a fixed duration, as `plus`. */
  minus(duration: string | DurationParts | Duration): this {
    return move(this, times(spanOfOperand(duration), -1));
  }

  /** The time to another on the same day, negative if that is earlier. */
  until(other: TimeOfDay): Duration {
    return durationOf(Duration, elapsed(momentIn(this), momentIn(requireSameFamily<TimeOfDay>(this, other))));
  }

  /** The same as `other.until(this)`. */
  since(other: TimeOfDay): Duration {
    return durationOf(Duration, elapsed(momentIn(requireSameFamily<TimeOfDay>(this, other)), momentIn(this)));
  }

  /** Rounded down to a unit. */
  truncatedTo(unit: ClockUnit): TimeOfDay {
    return timeOf(unconstrainedDomain<TimeOfDay>(this), truncated(momentIn(this), unit));
  }

  reveal(): string {
    return writeTime(momentIn(this));
  }

  toString(): string {
    return writeTime(momentIn(this));
  }

  format(options?: FormatOptions): string {
    return showTime(resolveLocale(options?.locale), definitionOf(this).descriptor.display, momentIn(this));
  }

  static {
    defineBuiltIn(this, 'TimeOfDay', timeOfDayKind, {
      description: 'A time on the 24-hour clock, with no date and no zone.',
      examples: ['09:30:00'],
    });
  }
}
