// Defines the options of Duration domains and how they read input.
import type { BoundOptions } from '../../../domain/declare/bounds.js';
import { definitionOf, CONSTRUCTOR_KEY, type DomainConstructor } from '../../../domain/brand.js';
import { invalidType } from '../../../domain/errors/issues.js';
import type { Kind } from '../../../domain/declare/kind.js';
import { ORDER_OPERATIONS } from '../../../domain/ordered.js';
import { momentFromNanos } from '../arithmetic/calendar.js';
import type { Duration } from './duration.js';
import { timeUnitMismatch } from '../issues.js';
import { type DurationDisplay, parseLocalizedDuration, UNIT_WIDTHS } from '../locale/durations.js';
import {
  timeBoundOptions,
  timeDisplayOption,
  resolutionOptions,
  type GrainOptions,
  readRuleFlag,
} from '../options.js';
import {
  compareSpans,
  spanDifferenceRange,
  NANOS_PER_UNIT,
  parseIsoDuration,
  type Span,
  formatIsoDuration,
} from '../arithmetic/span.js';

/** The options of `Duration.domain`, in addition to those that every domain has. */
export interface DurationOptions extends BoundOptions<string | Duration>, GrainOptions {
  /** Rejects durations with years, months, weeks or days, because the lengths of these units vary. */
  readonly fixed?: boolean;
  readonly display?: DurationDisplay;
}

export function durationToSpan(duration: Duration): Span {
  const { totalMonths, days, totalSeconds, nanoseconds } = duration;
  return {
    months: totalMonths,
    days,
    nanos: BigInt(totalSeconds) * NANOS_PER_UNIT.second + BigInt(nanoseconds),
  };
}

/** A duration must pass a bound for every length of month, so `min` and `max` each test their own worst case. */
function worstCaseBoundOptions(
  end: 'least' | 'most',
): ReturnType<typeof timeBoundOptions<Duration, undefined>> {
  return timeBoundOptions((a: Duration, b) =>
    Number(spanDifferenceRange(durationToSpan(a), durationToSpan(b))[end]),
  );
}

const [lowerBounds, upperBounds] = [worstCaseBoundOptions('least'), worstCaseBoundOptions('most')];

export const durationKind: Kind<Duration> = {
  form: 'duration',
  isGeneral: false,
  state: undefined,
  options: {
    min: lowerBounds.min,
    exclusiveMin: lowerBounds.exclusiveMin,
    max: upperBounds.max,
    exclusiveMax: upperBounds.exclusiveMax,
    ...resolutionOptions((duration: Duration) => momentFromNanos(durationToSpan(duration).nanos)),
    fixed(option, declaration) {
      if (!readRuleFlag(option, declaration)) return;
      const requirement = 'must be in hours, minutes and seconds, with no years, months or days';
      declaration.addRule({ kind: 'fixed' }, requirement, (duration) => duration.isFixed());
    },
    display: timeDisplayOption({ units: UNIT_WIDTHS }),
  },
  operations: [...ORDER_OPERATIONS, 'plus', 'minus', 'times', 'negate', 'abs', 'truncatedTo'],
  read(domain, input, { name }) {
    if (typeof input !== 'string') throw invalidType(name, 'ISO 8601 text such as PT1H30M', input);
    return new (domain as DomainConstructor<Duration, [Span]>)(
      CONSTRUCTOR_KEY,
      parseIsoDuration(name, input),
    );
  },
  parseLocalized: (text, { locale }, { name, descriptor }) =>
    formatIsoDuration(parseLocalizedDuration(name, text, locale, descriptor.display)),
  equals: (a, b) =>
    a.totalMonths === b.totalMonths &&
    a.days === b.days &&
    a.totalSeconds === b.totalSeconds &&
    a.nanoseconds === b.nanoseconds,
  compare(a, b) {
    const order = compareSpans(durationToSpan(a), durationToSpan(b));
    if (order !== undefined) return order;
    const message =
      'Which duration is longer depends on when they start. Add each to a date or a timestamp, and compare those.';
    throw timeUnitMismatch(definitionOf(a).name, message);
  },
};
