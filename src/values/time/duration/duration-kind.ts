// How a Duration domain is declared, and how it reads its input.
import type { BoundOptions } from '../../../domain/declare/bounds.js';
import { definitionOf, CONSTRUCTOR_KEY, type DomainConstructor } from '../../../domain/brand.js';
import { invalidType } from '../../../domain/errors/issues.js';
import type { Kind } from '../../../domain/declare/kind.js';
import { ORDER_OPERATIONS } from '../../../domain/ordered.js';
import { momentOf } from '../arithmetic/calendar.js';
import type { Duration } from './duration.js';
import { mixedUnits } from '../issues.js';
import { type DurationDisplay, readTypedSpan, WIDTHS } from '../locale/durations.js';
import { bounds, display, grain, type GrainOptions, isOn } from '../options.js';
import { compareSpans, excess, NANOS, readSpan, type Span, writeSpan } from '../arithmetic/span.js';

/** The options of a duration domain, beside those of every domain. */
export interface DurationOptions extends BoundOptions<string | Duration>, GrainOptions {
  /** Refuses years, months, weeks and days, whose lengths vary. */
  readonly fixed?: boolean;
  readonly display?: DurationDisplay;
}

export function spanIn(duration: Duration): Span {
  const { totalMonths, days, totalSeconds, nanoseconds } = duration;
  return { months: totalMonths, days, nanos: BigInt(totalSeconds) * NANOS.second + BigInt(nanoseconds) };
}

/** A bound must hold however long the months are, so each end of a range is tested in its own worst case. */
function worstCase(end: 'least' | 'most'): ReturnType<typeof bounds<Duration, undefined>> {
  return bounds((a: Duration, b) => Number(excess(spanIn(a), spanIn(b))[end]));
}

const [lower, upper] = [worstCase('least'), worstCase('most')];

export const durationKind: Kind<Duration> = {
  form: 'duration',
  isGeneral: false,
  state: undefined,
  options: {
    min: lower.min,
    exclusiveMin: lower.exclusiveMin,
    max: upper.max,
    exclusiveMax: upper.exclusiveMax,
    ...grain((duration: Duration) => momentOf(spanIn(duration).nanos)),
    fixed(option, declaration) {
      if (!isOn(option, declaration)) return;
      const requirement = 'must be in hours, minutes and seconds, with no years, months or days';
      declaration.addRule({ kind: 'fixed' }, requirement, (duration) => duration.isFixed());
    },
    display: display({ units: WIDTHS }),
  },
  operations: [...ORDER_OPERATIONS, 'plus', 'minus', 'times', 'negate', 'abs', 'truncatedTo'],
  read(domain, input, { name }) {
    if (typeof input !== 'string') throw invalidType(name, 'ISO 8601 text such as PT1H30M', input);
    return new (domain as DomainConstructor<Duration, [Span]>)(CONSTRUCTOR_KEY, readSpan(name, input));
  },
  parseLocalized: (text, { locale }, { name, descriptor }) =>
    writeSpan(readTypedSpan(name, text, locale, descriptor.display)),
  equals: (a, b) =>
    a.totalMonths === b.totalMonths &&
    a.days === b.days &&
    a.totalSeconds === b.totalSeconds &&
    a.nanoseconds === b.nanoseconds,
  compare(a, b) {
    const order = compareSpans(spanIn(a), spanIn(b));
    if (order !== undefined) return order;
    const message =
      'Which duration is longer depends on when they start. Add each to a date or a timestamp, and compare those.';
    throw mixedUnits(definitionOf(a).name, message);
  },
};
