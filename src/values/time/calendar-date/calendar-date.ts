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
import { choiceOf, isPlain, recordOf, wholeNumber } from '../arguments.js';
import { type CalendarDateOptions, calendarDateKind } from './calendar-date-kind.js';
import {
  type DateParts,
  dayOf,
  daysInMonth,
  inRange,
  isLeapYear,
  partsOf,
  weekdayOf,
} from '../arithmetic/calendar.js';
import { today } from '../clock.js';
import {
  calendarSpan,
  type LeapBirthday,
  type MonthEnd,
  movedDay,
  type Period,
  periodAround,
  wholeYears,
} from '../arithmetic/date-arithmetic.js';
import { Duration, durationOf, spanOfOperand } from '../duration/duration.js';
import type { DurationParts } from '../duration/duration-parts.js';
import { checkedDay } from '../iso/parse.js';
import { writeDate } from '../iso/format.js';
import { outOfRange } from '../issues.js';
import { showDate } from '../locale/display.js';
import { type Span, times } from '../arithmetic/span.js';
import type { TimeZone } from '../time-zone.js';
import { zoneOf } from '../arithmetic/zone.js';

const PARTS = ['year', 'month', 'day'] as const;

/** The date of a day from 1970-01-01, in a domain. Throws `DomainError`. */
export function dateOf<T extends CalendarDate>(domain: Domain<T>, epochDay: number): T {
  const definition = definitionOf(domain);
  return freezeAndValidate(
    definition,
    new (domain as DomainConstructor<T, [number]>)(CONSTRUCTOR_KEY, inRange(definition.name, epochDay)),
  );
}

/** The day of an argument that is a date or its text. Throws `DomainError`. */
export function dayOfOperand(date: unknown): number {
  return (CalendarDate.is(date) ? date : read(CalendarDate, date)).epochDay;
}

function fromParts<T extends CalendarDate>(domain: Domain<T>, given: unknown, others?: DateParts): T {
  const { name } = definitionOf(domain);
  const parts = recordOf('The date', given, PARTS);
  const part = (key: keyof DateParts): number => wholeNumber(key, parts[key] ?? others?.[key]);
  if (part('year') < 1 || part('year') > 9999) throw outOfRange(name);
  return dateOf(domain, checkedDay(name, part('year'), part('month'), part('day')));
}

function move<T extends CalendarDate>(from: T, span: Span, options: unknown): T {
  const { monthEnd } = recordOf('options', options, ['monthEnd']);
  const choice = choiceOf('monthEnd', monthEnd, ['clamp', 'keep', 'reject'], 'clamp');
  return dateOf(domainOf(from), movedDay(definitionOf(from).name, from.epochDay, span, choice));
}

/** A day of the Gregorian calendar, with no time and no zone. */
export class CalendarDate extends OrderedValue<string> {
  declare readonly [TYPES]: { readonly family: 'CalendarDate' };
  declare static readonly '~standard': StandardProps<string, CalendarDate>;

  /** The days from 1970-01-01. */
  declare readonly epochDay: number;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, epochDay: number) {
    requireConstructorKey(key, new.target);
    super();
    this.epochDay = epochDay;
    brandValue(this, new.target);
  }

  /** Derives a domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<CalendarDate>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], string | CalendarDate> & CalendarDateOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /** From `YYYY-MM-DD`, from parts in which January is 1, or from another date. Throws `DomainError`. */
  static of<T extends CalendarDate>(this: Domain<T>, date: string | DateParts | CalendarDate): T {
    return isPlain(date) ? fromParts(this, date) : read(this, date);
  }

  /** The date in a zone at `Date.now()`. */
  static today<T extends CalendarDate>(this: Domain<T>, zone: string | TimeZone): T {
    return dateOf(this, today(zoneOf(zone)));
  }

  static fromEpochDay<T extends CalendarDate>(this: Domain<T>, epochDay: number): T {
    return dateOf(this, wholeNumber('epochDay', epochDay));
  }

  /** The canonical text. */
  get value(): string {
    return this.reveal();
  }

  get year(): number {
    return partsOf(this.epochDay).year;
  }

  /** January is 1. */
  get month(): number {
    return partsOf(this.epochDay).month;
  }

  get day(): number {
    return partsOf(this.epochDay).day;
  }

  /** Monday is 1, and Sunday 7. */
  get dayOfWeek(): number {
    return weekdayOf(this.epochDay);
  }

  get dayOfYear(): number {
    return this.epochDay - dayOf(this.year, 1, 1) + 1;
  }

  get daysInMonth(): number {
    return daysInMonth(this.year, this.month);
  }

  isInLeapYear(): boolean {
    return isLeapYear(this.year);
  }

  isEndOfMonth(): boolean {
    return this.day === this.daysInMonth;
  }

  /** Later by years, months and then days, in this domain. Throws `DomainError`. */
  plus(
    duration: string | DurationParts | Duration,
    options?: { readonly monthEnd?: MonthEnd | undefined },
  ): this {
    return move(this, spanOfOperand(duration), options);
  }

  /** Earlier by a duration, as `plus`. */
  minus(
    duration: string | DurationParts | Duration,
    options?: { readonly monthEnd?: MonthEnd | undefined },
  ): this {
    return move(this, times(spanOfOperand(duration), -1), options);
  }

  /** The years, months and days that `plus` needs to reach another date. */
  until(other: CalendarDate): Duration {
    return durationOf(
      Duration,
      calendarSpan(this.epochDay, requireSameFamily<CalendarDate>(this, other).epochDay),
    );
  }

  /** The same as `other.until(this)`. */
  since(other: CalendarDate): Duration {
    return durationOf(
      Duration,
      calendarSpan(requireSameFamily<CalendarDate>(this, other).epochDay, this.epochDay),
    );
  }

  /** The days to another date, negative if that is earlier. */
  daysUntil(other: CalendarDate): number {
    return requireSameFamily<CalendarDate>(this, other).epochDay - this.epochDay;
  }

  /** The age in whole years, on a date, of one born on this. Throws `invalid_argument` for an earlier date. */
  ageOn(date: CalendarDate, options?: { readonly leapBirthday?: LeapBirthday | undefined }): number {
    const { leapBirthday } = recordOf('options', options, ['leapBirthday']);
    const choice = choiceOf('leapBirthday', leapBirthday, ['march1', 'february28'], 'march1');
    const { epochDay } = requireSameFamily<CalendarDate>(this, date);
    if (epochDay < this.epochDay) throw invalidArgument('date', 'must not be before the date of birth');
    return wholeYears(this.epochDay, epochDay, choice);
  }

  /** With some parts changed. Throws `invalid_format` if there is no such date. */
  with(parts: Partial<DateParts>): CalendarDate {
    return fromParts(unconstrainedDomain<CalendarDate>(this), parts, partsOf(this.epochDay));
  }

  /** The first day of the period that holds this date. A week starts on Monday. */
  startOf(period: Period): CalendarDate {
    return dateOf(unconstrainedDomain<CalendarDate>(this), periodAround(this.epochDay, period).first);
  }

  /** The last day of the period that holds this date. */
  endOf(period: Period): CalendarDate {
    return dateOf(unconstrainedDomain<CalendarDate>(this), periodAround(this.epochDay, period).last);
  }

  reveal(): string {
    return writeDate(this.epochDay);
  }

  toString(): string {
    return writeDate(this.epochDay);
  }

  /** The date in the locale's own calendar. It is the same in every zone. */
  format(options?: FormatOptions): string {
    return showDate(resolveLocale(options?.locale), definitionOf(this).descriptor.display, this.epochDay);
  }

  static {
    defineBuiltIn(this, 'CalendarDate', calendarDateKind, {
      description: 'A day of the calendar, with no time and no zone.',
      examples: ['2026-03-01'],
    });
  }
}
