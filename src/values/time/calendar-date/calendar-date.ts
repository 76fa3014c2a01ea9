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
import {
  readChoiceArgument,
  isObjectLiteral,
  readObjectArgument,
  readIntegerArgument,
} from '../arguments.js';
import { type CalendarDateOptions, calendarDateKind } from './calendar-date-kind.js';
import {
  type DateParts,
  toEpochDay,
  daysInMonth,
  requireSupportedDay,
  isLeapYear,
  toDateParts,
  weekdayOf,
} from '../arithmetic/calendar.js';
import { today } from '../clock.js';
import {
  spanBetweenDays,
  type LeapBirthday,
  type MonthEnd,
  addSpanToDay,
  type Period,
  findPeriod,
  countWholeYears,
} from '../arithmetic/date-arithmetic.js';
import { Duration, createDuration, readDurationOperand } from '../duration/duration.js';
import type { DurationParts } from '../duration/duration-parts.js';
import { toValidEpochDay } from '../iso/parse.js';
import { formatIsoDate } from '../iso/format.js';
import { yearLimitExceeded } from '../issues.js';
import { formatLocalizedDate } from '../locale/display.js';
import { type Span, multiplySpan } from '../arithmetic/span.js';
import type { TimeZone } from '../time-zone.js';
import { resolveZone } from '../arithmetic/zone.js';

const DATE_KEYS = ['year', 'month', 'day'] as const;

/** Creates and validates a date from a number of days since 1970-01-01. Throws `DomainError`. */
export function createDate<T extends CalendarDate>(domain: Domain<T>, epochDay: number): T {
  const definition = definitionOf(domain);
  return freezeAndValidate(
    definition,
    new (domain as DomainConstructor<T, [number]>)(
      CONSTRUCTOR_KEY,
      requireSupportedDay(definition.name, epochDay),
    ),
  );
}

/** Returns the epoch day of an argument that is a `CalendarDate` or ISO text. Throws `DomainError`. */
export function readDateOperand(date: unknown): number {
  return (CalendarDate.is(date) ? date : read(CalendarDate, date)).epochDay;
}

function createDateFromParts<T extends CalendarDate>(
  domain: Domain<T>,
  input: unknown,
  defaults?: DateParts,
): T {
  const { name } = definitionOf(domain);
  const parts = readObjectArgument('The date', input, DATE_KEYS);
  const part = (key: keyof DateParts): number => readIntegerArgument(key, parts[key] ?? defaults?.[key]);
  if (part('year') < 1 || part('year') > 9999) throw yearLimitExceeded(name);
  return createDate(domain, toValidEpochDay(name, part('year'), part('month'), part('day')));
}

function addToDate<T extends CalendarDate>(from: T, span: Span, options: unknown): T {
  const { monthEnd } = readObjectArgument('options', options, ['monthEnd']);
  const choice = readChoiceArgument('monthEnd', monthEnd, ['clamp', 'keep', 'reject'], 'clamp');
  return createDate(domainOf(from), addSpanToDay(definitionOf(from).name, from.epochDay, span, choice));
}

/** A date in the Gregorian calendar, such as `2026-03-01`. It has no time and no time zone. */
export class CalendarDate extends OrderedValue<string> {
  declare readonly [TYPES]: { readonly family: 'CalendarDate' };
  declare static readonly '~standard': StandardProps<string, CalendarDate>;

  /** The number of days since 1970-01-01. */
  declare readonly epochDay: number;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, epochDay: number) {
    requireConstructorKey(key, new.target);
    super();
    this.epochDay = epochDay;
    brandValue(this, new.target);
  }

  /** Creates a child domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<CalendarDate>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], string | CalendarDate> & CalendarDateOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /**
   * Creates a date from `YYYY-MM-DD` text, from `{ year, month, day }` (January is 1), or from another date.
   * Throws `DomainError`.
   */
  static of<T extends CalendarDate>(this: Domain<T>, date: string | DateParts | CalendarDate): T {
    return isObjectLiteral(date) ? createDateFromParts(this, date) : read(this, date);
  }

  /** Returns today's date in the given time zone, according to `Date.now()`. */
  static today<T extends CalendarDate>(this: Domain<T>, zone: string | TimeZone): T {
    return createDate(this, today(resolveZone(zone)));
  }

  static fromEpochDay<T extends CalendarDate>(this: Domain<T>, epochDay: number): T {
    return createDate(this, readIntegerArgument('epochDay', epochDay));
  }

  /** The date as `YYYY-MM-DD`. */
  get value(): string {
    return this.reveal();
  }

  get year(): number {
    return toDateParts(this.epochDay).year;
  }

  /** The month, from 1 (January) to 12. */
  get month(): number {
    return toDateParts(this.epochDay).month;
  }

  get day(): number {
    return toDateParts(this.epochDay).day;
  }

  /** The day of the week, from 1 (Monday) to 7 (Sunday). */
  get dayOfWeek(): number {
    return weekdayOf(this.epochDay);
  }

  get dayOfYear(): number {
    return this.epochDay - toEpochDay(this.year, 1, 1) + 1;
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

  /**
   * Adds a duration: first its years and months, then its days. The result is in the same domain. Throws `DomainError`.
   */
  plus(
    duration: string | DurationParts | Duration,
    options?: { readonly monthEnd?: MonthEnd | undefined },
  ): this {
    return addToDate(this, readDurationOperand(duration), options);
  }

  /**
   * Subtracts a duration: first its years and months, then its days. The result is in the same domain.
   * Throws `DomainError`.
   */
  minus(
    duration: string | DurationParts | Duration,
    options?: { readonly monthEnd?: MonthEnd | undefined },
  ): this {
    return addToDate(this, multiplySpan(readDurationOperand(duration), -1), options);
  }

  /** Returns the years, months and days from this date to `other`, so that `plus` with the result reaches `other`. */
  until(other: CalendarDate): Duration {
    return createDuration(
      Duration,
      spanBetweenDays(this.epochDay, requireSameFamily<CalendarDate>(this, other).epochDay),
    );
  }

  /** Returns the years, months and days from `other` to this date. It is the same as `other.until(this)`. */
  since(other: CalendarDate): Duration {
    return createDuration(
      Duration,
      spanBetweenDays(requireSameFamily<CalendarDate>(this, other).epochDay, this.epochDay),
    );
  }

  /** Returns the number of days from this date to `other`. It is negative if `other` is earlier. */
  daysUntil(other: CalendarDate): number {
    return requireSameFamily<CalendarDate>(this, other).epochDay - this.epochDay;
  }

  /**
   * Treats this date as a date of birth, and returns the age in whole years on `date`. Throws `invalid_argument` if
   * `date` is before the birth.
   */
  ageOn(date: CalendarDate, options?: { readonly leapBirthday?: LeapBirthday | undefined }): number {
    const { leapBirthday } = readObjectArgument('options', options, ['leapBirthday']);
    const choice = readChoiceArgument('leapBirthday', leapBirthday, ['march1', 'february28'], 'march1');
    const { epochDay } = requireSameFamily<CalendarDate>(this, date);
    if (epochDay < this.epochDay) throw invalidArgument('date', 'must not be before the date of birth');
    return countWholeYears(this.epochDay, epochDay, choice);
  }

  /** Returns a copy with another year, month or day. Throws `invalid_format` if that date does not exist. */
  with(parts: Partial<DateParts>): CalendarDate {
    return createDateFromParts(unconstrainedDomain<CalendarDate>(this), parts, toDateParts(this.epochDay));
  }

  /** Returns the first day of the week, month, quarter or year that contains this date. A week starts on Monday. */
  startOf(period: Period): CalendarDate {
    return createDate(unconstrainedDomain<CalendarDate>(this), findPeriod(this.epochDay, period).first);
  }

  /** Returns the last day of the week, month, quarter or year that contains this date. A week ends on Sunday. */
  endOf(period: Period): CalendarDate {
    return createDate(unconstrainedDomain<CalendarDate>(this), findPeriod(this.epochDay, period).last);
  }

  reveal(): string {
    return formatIsoDate(this.epochDay);
  }

  toString(): string {
    return formatIsoDate(this.epochDay);
  }

  /** Formats the date for a locale, in that locale's calendar. The result does not depend on the time zone. */
  format(options?: FormatOptions): string {
    return formatLocalizedDate(
      resolveLocale(options?.locale),
      definitionOf(this).descriptor.display,
      this.epochDay,
    );
  }

  static {
    defineBuiltIn(this, 'CalendarDate', calendarDateKind, {
      description: 'A day of the calendar, with no time and no zone.',
      examples: ['2026-03-01'],
    });
  }
}
