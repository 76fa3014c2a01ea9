import { admit, read } from '../domain/admit.js';
import type { BoundOptions } from '../domain/bounds.js';
import { definitionOf, domainOf, KEY, type Maker } from '../domain/brand.js';
import { defineBuiltIn, derive, unruled } from '../domain/derive.js';
import { invalidType } from '../domain/issues.js';
import type { Kind } from '../domain/kind.js';
import { type FormatOptions, resolveLocale } from '../domain/locale.js';
import { OrderedValue, ORDERING } from '../domain/ordered.js';
import type { Child, DerivedDomain, Domain, DomainOptions, StandardProps, TYPES } from '../domain/types.js';
import { isPlain, wholeNumber } from './arguments.js';
import { momentOf, nanosOf } from './calendar.js';
import { type DurationParts, spanOfParts } from './duration-parts.js';
import { type MillisecondRounding, wholeMillis } from './instant-sources.js';
import { mixedUnits } from './issues.js';
import { type DurationDisplay, readTypedSpan, showSpan, WIDTHS } from './locale/durations.js';
import { bounds, type ClockUnit, display, grain, type GrainOptions, isOn, truncated } from './options.js';
import {
  checkedSpan,
  compareSpans,
  isFixed,
  NANOS,
  readSpan,
  signOf,
  type Span,
  sum,
  times,
  writeSpan,
} from './span.js';

/** The options of a duration domain, beside those of every domain. */
interface DurationOptions extends BoundOptions<string | Duration>, GrainOptions {
  /** Refuses years, months, weeks and days, whose lengths vary. */
  readonly fixed?: boolean;
  readonly display?: DurationDisplay;
}

function spanIn({ totalMonths, days, totalSeconds, nanoseconds }: Duration): Span {
  return { months: totalMonths, days, nanos: BigInt(totalSeconds) * NANOS.second + BigInt(nanoseconds) };
}

/** The duration of a span, in a domain. Throws `DomainError`. */
export function durationOf<T extends Duration>(domain: Domain<T>, span: Span): T {
  const definition = definitionOf(domain);
  return admit(definition, new (domain as Maker<T, [Span]>)(KEY, checkedSpan(definition.name, span)));
}

/** The span of an argument that is a duration or its text. Throws `DomainError`. */
export function spanOfOperand(duration: unknown): Span {
  return spanIn(Duration.is(duration) ? duration : read(Duration, duration));
}

function elapsedNanos(duration: Duration): bigint {
  const span = spanIn(duration);
  if (isFixed(span)) return span.nanos;
  const { name } = definitionOf(duration);
  const message = `${name} has years, months or days, whose lengths vary. Use hours, or add it to a timestamp and measure that.`;
  throw mixedUnits(name, message);
}

const kind: Kind<Duration> = {
  form: 'duration',
  bare: false,
  state: undefined,
  options: {
    // Against a bound, a day is 24 hours.
    ...bounds(
      () => Duration,
      (a: Duration, b) => compareSpans(spanIn(a), spanIn(b), 0n),
    ),
    ...grain((duration: Duration) => momentOf(spanIn(duration).nanos)),
    fixed(option, declaration) {
      if (!isOn(option, declaration)) return;
      const demand = 'must be in hours, minutes and seconds, with no years, months or days';
      declaration.rule({ kind: 'fixed' }, demand, (duration) => duration.isFixed());
    },
    display: display({ units: WIDTHS }),
  },
  operations: [...ORDERING, 'plus', 'minus', 'times', 'negated', 'abs', 'truncatedTo'],
  read(domain, input, { name }) {
    if (typeof input !== 'string') throw invalidType(name, 'ISO 8601 text such as PT1H30M', input);
    return new (domain as Maker<Duration, [Span]>)(KEY, readSpan(name, input));
  },
  readLocale: (text, { locale }, { name, descriptor }) =>
    writeSpan(readTypedSpan(name, text, locale, descriptor.display)),
  equals: (a, b) =>
    a.totalMonths === b.totalMonths &&
    a.days === b.days &&
    a.totalSeconds === b.totalSeconds &&
    a.nanoseconds === b.nanoseconds,
  compare(a, b) {
    // No zone's seasons move its clocks by more than two hours.
    const order = compareSpans(spanIn(a), spanIn(b), 2n * NANOS.hour);
    if (!Number.isNaN(order)) return order;
    const message =
      'Which duration is longer depends on when they start. Add each to a date or a timestamp, and compare those.';
    throw mixedUnits(definitionOf(a).name, message);
  },
};

/** An ISO 8601 duration: months, days and elapsed time, kept apart and all of one sign. */
export class Duration extends OrderedValue<string> {
  declare readonly [TYPES]: { readonly family: 'Duration' };
  declare static readonly '~standard': StandardProps<string, Duration>;

  /** Its years and months, in months. */
  declare readonly totalMonths: number;
  /** Its weeks and days, in days. */
  declare readonly days: number;
  /** Its hours, minutes and whole seconds, in seconds. */
  declare readonly totalSeconds: number;
  /** The fraction of its last second. */
  declare readonly nanoseconds: number;

  protected constructor(key: typeof KEY, { months, days, nanos }: Span) {
    super(key);
    this.totalMonths = months;
    this.days = days;
    this.totalSeconds = Number(nanos / NANOS.second);
    this.nanoseconds = Number(nanos % NANOS.second);
  }

  /** Derives a domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<Duration>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], string | Duration> & DurationOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return derive(this, name, options);
  }

  /** From ISO 8601 text, from whole parts, or from another duration. Throws `DomainError`. */
  static of<T extends Duration>(this: Domain<T>, duration: string | DurationParts | Duration): T {
    return isPlain(duration) ? durationOf(this, spanOfParts(duration)) : read(this, duration);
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

  isNegative(): boolean {
    return signOf(spanIn(this)) < 0;
  }

  /** Whether it is as long wherever it starts: it has no years, months or days. */
  isFixed(): boolean {
    return this.totalMonths === 0 && this.days === 0;
  }

  /** The sum, in this domain. Throws `unit_mismatch` if its parts would differ in sign. */
  plus(other: string | Duration): this {
    return durationOf(domainOf(this), sum(spanIn(this), spanOfOperand(other)));
  }

  /** The difference, as `plus`. */
  minus(other: string | Duration): this {
    return durationOf(domainOf(this), sum(spanIn(this), times(spanOfOperand(other), -1)));
  }

  /** A whole number of times as long. */
  times(count: number): Duration {
    return durationOf(unruled<Duration>(this), times(spanIn(this), wholeNumber('count', count)));
  }

  negated(): Duration {
    return durationOf(unruled<Duration>(this), times(spanIn(this), -1));
  }

  abs(): Duration {
    return durationOf(unruled<Duration>(this), times(spanIn(this), signOf(spanIn(this))));
  }

  /** Without its parts below a unit. */
  truncatedTo(unit: ClockUnit): Duration {
    const span = spanIn(this);
    const sign = BigInt(signOf(span));
    const nanos = sign * nanosOf(truncated(momentOf(sign * span.nanos), unit));
    return durationOf(unruled<Duration>(this), { ...span, nanos });
  }

  /** A fixed duration in milliseconds, as timers take. Throws `rounding_required` for finer digits, unless told `'floor'`. */
  toMilliseconds(rounding?: MillisecondRounding): number {
    return wholeMillis(definitionOf(this).name, momentOf(elapsedNanos(this)), rounding);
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
    defineBuiltIn(this, 'Duration', kind, {
      description: 'A length of time, in ISO 8601.',
      examples: ['PT1H30M', 'P1Y6M'],
    });
  }
}
