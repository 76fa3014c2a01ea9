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
import { isPlain, wholeNumber } from '../arguments.js';
import { momentOf, nanosOf } from '../arithmetic/calendar.js';
import { type DurationOptions, spanIn, durationKind } from './duration-kind.js';
import { type DurationParts, spanOfParts } from './duration-parts.js';
import { type MillisecondRounding, wholeMillis } from '../timestamp/instant-sources.js';
import { mixedUnits } from '../issues.js';
import { showSpan } from '../locale/durations.js';
import { type ClockUnit, truncated } from '../options.js';
import {
  checkedSpan,
  isFixed,
  NANOS,
  scaled,
  signOf,
  type Span,
  sum,
  times,
  writeSeconds,
  writeSpan,
} from '../arithmetic/span.js';

/** The duration of a span, in a domain. Throws `DomainError`. */
export function durationOf<T extends Duration>(domain: Domain<T>, span: Span): T {
  const definition = definitionOf(domain);
  return freezeAndValidate(
    definition,
    new (domain as DomainConstructor<T, [Span]>)(CONSTRUCTOR_KEY, checkedSpan(definition.name, span)),
  );
}

/** The span of an argument that is a duration, its text or its parts. Throws `DomainError`. */
export function spanOfOperand(duration: unknown): Span {
  if (isPlain(duration)) return spanOfParts(duration);
  return spanIn(Duration.is(duration) ? duration : read(Duration, duration));
}

function elapsedNanos(duration: Duration): bigint {
  const span = spanIn(duration);
  if (isFixed(span)) return span.nanos;
  const { name } = definitionOf(duration);
  const message = `${name} has years, months or days, whose lengths vary. Use hours, or add it to a timestamp and measure that.`;
  throw mixedUnits(name, message);
}

/** An ISO 8601 duration: months, days and elapsed time, kept apart and all of one sign. */
export class Duration extends OrderedValue<string> {
  declare readonly [TYPES]: { readonly family: 'Duration' };
  declare static readonly '~standard': StandardProps<string, Duration>;

  /** @internal Its years and months, in months. */
  declare readonly totalMonths: number;
  /** Its weeks and days, in days. */
  declare readonly days: number;
  /** @internal Its hours, minutes and whole seconds, in seconds. */
  declare readonly totalSeconds: number;
  /** The fraction of its last second. */
  declare readonly nanoseconds: number;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, span: Span) {
    requireConstructorKey(key, new.target);
    super();
    const { months, days, nanos } = span;
    this.totalMonths = months;
    this.days = days;
    this.totalSeconds = Number(nanos / NANOS.second);
    this.nanoseconds = Number(nanos % NANOS.second);
    brandValue(this, new.target);
  }

  /** Derives a domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<Duration>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], string | Duration> & DurationOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /** From ISO 8601 text, from whole parts, or from another duration. Throws `DomainError`. */
  static of<T extends Duration>(this: Domain<T>, duration: string | DurationParts | Duration): T {
    return isPlain(duration) ? durationOf(this, spanOfParts(duration)) : read(this, duration);
  }

  /** From a quantity of time, in which a day is 24 hours. Throws `DomainError` for any other quantity. */
  static fromQuantity<T extends Duration>(this: Domain<T>, quantity: Quantity): T {
    const { name } = definitionOf(this);
    if (!Quantity.is(quantity)) throw invalidType(name, 'made from a Quantity', quantity);
    const nanos = scaled(name, quantity.to('ns').reveal().value, 1n);
    return durationOf(this, { months: 0, days: 0, nanos });
  }

  /** The canonical text. */
  get value(): string {
    return this.reveal();
  }

  get years(): number {
    return (this.totalMonths - this.months) / 12;
  }

  /** The months beyond its years. */
  get months(): number {
    return (this.totalMonths % 12) + 0;
  }

  get hours(): number {
    return Math.trunc(this.totalSeconds / 3600) + 0;
  }

  /** The minutes beyond its hours. */
  get minutes(): number {
    return (Math.trunc(this.totalSeconds / 60) % 60) + 0;
  }

  /** The whole seconds beyond its minutes. */
  get seconds(): number {
    return (this.totalSeconds % 60) + 0;
  }

  isZero(): boolean {
    return signOf(spanIn(this)) === 0;
  }

  isPositive(): boolean {
    return signOf(spanIn(this)) > 0;
  }

  isNegative(): boolean {
    return signOf(spanIn(this)) < 0;
  }

  /** Whether it is as long wherever it starts: it has no years, months or days. */
  isFixed(): boolean {
    return this.totalMonths === 0 && this.days === 0;
  }

  /** The sum, in this domain. Throws `unit_mismatch` if its parts would differ in sign. */
  plus(other: string | DurationParts | Duration): this {
    return durationOf(domainOf(this), sum(spanIn(this), spanOfOperand(other)));
  }

  /** The difference, as `plus`. */
  minus(other: string | DurationParts | Duration): this {
    return durationOf(domainOf(this), sum(spanIn(this), times(spanOfOperand(other), -1)));
  }

  /** A whole number of times as long. */
  times(count: number): Duration {
    return durationOf(unconstrainedDomain<Duration>(this), times(spanIn(this), wholeNumber('count', count)));
  }

  negate(): Duration {
    return durationOf(unconstrainedDomain<Duration>(this), times(spanIn(this), -1));
  }

  abs(): Duration {
    return durationOf(unconstrainedDomain<Duration>(this), times(spanIn(this), signOf(spanIn(this))));
  }

  /** Without its parts below a unit. */
  truncatedTo(unit: ClockUnit): Duration {
    const span = spanIn(this);
    const sign = BigInt(signOf(span));
    const nanos = sign * nanosOf(truncated(momentOf(sign * span.nanos), unit));
    return durationOf(unconstrainedDomain<Duration>(this), { ...span, nanos });
  }

  /** A fixed duration in milliseconds, as timers take. Throws `rounding_required` for finer digits, unless told `'floor'`. */
  toMilliseconds(rounding?: MillisecondRounding): number {
    return wholeMillis(definitionOf(this).name, momentOf(elapsedNanos(this)), rounding);
  }

  /** A fixed duration in seconds, exactly, to multiply by a rate. Throws `unit_mismatch` for any other. */
  toQuantity(): Quantity<'s'> {
    return Quantity.of(writeSeconds(elapsedNanos(this)), 's');
  }

  reveal(): string {
    return writeSpan(spanIn(this));
  }

  toString(): string {
    return writeSpan(spanIn(this));
  }

  format(options?: FormatOptions): string {
    return showSpan(resolveLocale(options?.locale), definitionOf(this).descriptor.display, spanIn(this));
  }

  static {
    defineBuiltIn(this, 'Duration', durationKind, {
      description: 'A length of time, in ISO 8601.',
      examples: ['PT1H30M', 'P1Y6M'],
    });
  }
}
