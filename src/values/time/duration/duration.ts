import { freezeAndValidate, read } from '../../../domain/read.js';
import {
  brandValue,
  definitionOf,
  domainOf,
  requireConstructorKey,
  CONSTRUCTOR_KEY,
  type DomainConstructor,
} from '../../../domain/brand.js';
import { defineBuiltIn, deriveDomain, unconstrainedDomain } from '../../../domain/declare/derive.js';
import { invalidType } from '../../../domain/errors/issues.js';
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
import { Quantity } from '../../units/quantity.js';
import { isObjectLiteral, readIntegerArgument } from '../arguments.js';
import { momentFromNanos, momentToNanos } from '../arithmetic/calendar.js';
import { type DurationOptions, durationToSpan, durationKind } from './duration-kind.js';
import { type DurationParts, readDurationParts } from './duration-parts.js';
import { type MillisecondRounding, toWholeMillis } from '../timestamp/instant-sources.js';
import { timeUnitMismatch } from '../issues.js';
import { formatLocalizedDuration } from '../locale/durations.js';
import { type ClockUnit, floorToUnit } from '../options.js';
import {
  requireValidSpan,
  isFixedSpan,
  NANOS_PER_UNIT,
  decimalToNanos,
  signOfSpan,
  type Span,
  addSpans,
  multiplySpan,
  formatSeconds,
  formatIsoDuration,
} from '../arithmetic/span.js';

/** Creates and validates a duration from a span. Throws `DomainError`. */
export function createDuration<T extends Duration>(domain: Domain<T>, span: Span): T {
  const definition = definitionOf(domain);
  return freezeAndValidate(
    definition,
    new (domain as DomainConstructor<T, [Span]>)(CONSTRUCTOR_KEY, requireValidSpan(definition.name, span)),
  );
}

/** Returns the span of an argument that is a `Duration`, ISO 8601 text or `DurationParts`. Throws `DomainError`. */
export function readDurationOperand(duration: unknown): Span {
  if (isObjectLiteral(duration)) return readDurationParts(duration);
  return durationToSpan(Duration.is(duration) ? duration : read(Duration, duration));
}

function requireFixedNanos(duration: Duration): bigint {
  const span = durationToSpan(duration);
  if (isFixedSpan(span)) return span.nanos;
  const { name } = definitionOf(duration);
  const message = `${name} has years, months or days, whose lengths vary. Use hours, or add it to a timestamp and measure that.`;
  throw timeUnitMismatch(name, message);
}

/**
 * An ISO 8601 duration, such as `PT1H30M`. It stores months, days and elapsed time separately, and all three have the
 * same sign.
 */
export class Duration extends OrderedValue<string> {
  declare readonly [TYPES]: { readonly family: 'Duration' };
  declare static readonly '~standard': StandardProps<string, Duration>;

  /** @internal The years and months, converted to months. */
  declare readonly totalMonths: number;
  /** The number of days. Each week counts as 7 days. */
  declare readonly days: number;
  /** @internal The hours, minutes and whole seconds, converted to seconds. */
  declare readonly totalSeconds: number;
  /** The fraction of a second, in nanoseconds. */
  declare readonly nanoseconds: number;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, span: Span) {
    requireConstructorKey(key, new.target);
    super();
    const { months, days, nanos } = span;
    this.totalMonths = months;
    this.days = days;
    this.totalSeconds = Number(nanos / NANOS_PER_UNIT.second);
    this.nanoseconds = Number(nanos % NANOS_PER_UNIT.second);
    brandValue(this, new.target);
  }

  /** Creates a child domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<Duration>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], string | Duration> & DurationOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /**
   * Creates a duration from ISO 8601 text, from integers such as `{ hours: 1 }`, or from another duration.
   * Throws `DomainError`.
   */
  static of<T extends Duration>(this: Domain<T>, duration: string | DurationParts | Duration): T {
    return isObjectLiteral(duration)
      ? createDuration(this, readDurationParts(duration))
      : read(this, duration);
  }

  /**
   * Creates a duration from a `Quantity` of time. A day counts as 24 hours. Throws `DomainError` for other quantities.
   */
  static fromQuantity<T extends Duration>(this: Domain<T>, quantity: Quantity): T {
    const { name } = definitionOf(this);
    if (!Quantity.is(quantity)) throw invalidType(name, 'made from a Quantity', quantity);
    const nanos = decimalToNanos(name, quantity.to('ns').reveal().value, 1n);
    return createDuration(this, { months: 0, days: 0, nanos });
  }

  /** The duration as canonical ISO 8601 text, such as `PT1H30M`. */
  get value(): string {
    return this.reveal();
  }

  get years(): number {
    return (this.totalMonths - this.months) / 12;
  }

  /** The months that remain after the whole years: 6 for `P1Y6M`. */
  get months(): number {
    return (this.totalMonths % 12) + 0;
  }

  get hours(): number {
    return Math.trunc(this.totalSeconds / 3600) + 0;
  }

  /** The minutes that remain after the whole hours: 30 for `PT1H30M`. */
  get minutes(): number {
    return (Math.trunc(this.totalSeconds / 60) % 60) + 0;
  }

  /** The whole seconds that remain after the whole minutes: 15 for `PT1M15.5S`. */
  get seconds(): number {
    return (this.totalSeconds % 60) + 0;
  }

  isZero(): boolean {
    return signOfSpan(durationToSpan(this)) === 0;
  }

  isPositive(): boolean {
    return signOfSpan(durationToSpan(this)) > 0;
  }

  isNegative(): boolean {
    return signOfSpan(durationToSpan(this)) < 0;
  }

  /** Whether the duration has no years, months or days, so that its length does not depend on when it starts. */
  isFixed(): boolean {
    return this.totalMonths === 0 && this.days === 0;
  }

  /**
   * Adds a duration. The result is in the same domain. Throws `unit_mismatch` if the result would mix positive and
   * negative units, such as one month minus one day.
   */
  plus(other: string | DurationParts | Duration): this {
    return createDuration(domainOf(this), addSpans(durationToSpan(this), readDurationOperand(other)));
  }

  /**
   * Subtracts a duration. The result is in the same domain. Throws `unit_mismatch` if the result would mix positive and
   * negative units, such as one month minus one day.
   */
  minus(other: string | DurationParts | Duration): this {
    return createDuration(
      domainOf(this),
      addSpans(durationToSpan(this), multiplySpan(readDurationOperand(other), -1)),
    );
  }

  /** Multiplies the duration by an integer. */
  times(count: number): Duration {
    return createDuration(
      unconstrainedDomain<Duration>(this),
      multiplySpan(durationToSpan(this), readIntegerArgument('count', count)),
    );
  }

  negate(): Duration {
    return createDuration(unconstrainedDomain<Duration>(this), multiplySpan(durationToSpan(this), -1));
  }

  abs(): Duration {
    return createDuration(
      unconstrainedDomain<Duration>(this),
      multiplySpan(durationToSpan(this), signOfSpan(durationToSpan(this))),
    );
  }

  /** Drops everything smaller than `unit`: `PT1H30M` truncated to `'hour'` is `PT1H`. */
  truncatedTo(unit: ClockUnit): Duration {
    const span = durationToSpan(this);
    const sign = BigInt(signOfSpan(span));
    const nanos = sign * momentToNanos(floorToUnit(momentFromNanos(sign * span.nanos), unit));
    return createDuration(unconstrainedDomain<Duration>(this), { ...span, nanos });
  }

  /**
   * Converts a fixed duration to milliseconds, for example for `setTimeout`. Throws `rounding_required` if it has a
   * fraction of a millisecond, unless you pass `'floor'`.
   */
  toMilliseconds(rounding?: MillisecondRounding): number {
    return toWholeMillis(definitionOf(this).name, momentFromNanos(requireFixedNanos(this)), rounding);
  }

  /**
   * Converts the duration to an exact `Quantity` of seconds, which you can multiply by a rate. Throws `unit_mismatch`
   * if the duration has years, months or days.
   */
  toQuantity(): Quantity<'s'> {
    return Quantity.of(formatSeconds(requireFixedNanos(this)), 's');
  }

  reveal(): string {
    return formatIsoDuration(durationToSpan(this));
  }

  toString(): string {
    return formatIsoDuration(durationToSpan(this));
  }

  format(options?: FormatOptions): string {
    return formatLocalizedDuration(
      resolveLocale(options?.locale),
      definitionOf(this).descriptor.display,
      durationToSpan(this),
    );
  }

  static {
    defineBuiltIn(this, 'Duration', durationKind, {
      description: 'A length of time, in ISO 8601.',
      examples: ['PT1H30M', 'P1Y6M'],
    });
  }
}
