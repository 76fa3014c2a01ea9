import { invalidArgument } from '../../../domain/errors/issues.js';
import { recordOf, wholeNumber } from '../arguments.js';
import { NANOS, type Span, sum, times } from '../arithmetic/span.js';

/** A duration by its parts, each a whole number. */
export interface DurationParts {
  readonly years?: number;
  readonly months?: number;
  readonly weeks?: number;
  readonly days?: number;
  readonly hours?: number;
  readonly minutes?: number;
  readonly seconds?: number;
  readonly milliseconds?: number;
  readonly microseconds?: number;
  readonly nanoseconds?: number;
}

export const NO_TIME: Span = { months: 0, days: 0, nanos: 0n };

const clock = (nanos: bigint): Span => ({ months: 0, days: 0, nanos });

/** One of each part. */
export const ONE: Readonly<Record<keyof DurationParts, Span>> = {
  years: { months: 12, days: 0, nanos: 0n },
  months: { months: 1, days: 0, nanos: 0n },
  weeks: { months: 0, days: 7, nanos: 0n },
  days: { months: 0, days: 1, nanos: 0n },
  hours: clock(NANOS.hour),
  minutes: clock(NANOS.minute),
  seconds: clock(NANOS.second),
  milliseconds: clock(NANOS.millisecond),
  microseconds: clock(NANOS.microsecond),
  nanoseconds: clock(NANOS.nanosecond),
};

export function spanOfParts(given: unknown): Span {
  const keys = Object.keys(ONE) as (keyof DurationParts)[];
  const parts = recordOf('The duration', given, keys);
  const spans = keys.flatMap((key) =>
    parts[key] === undefined ? [] : times(ONE[key], wholeNumber(key, parts[key])),
  );
  if (spans.length === 0) throw invalidArgument('The duration', 'must have a part, such as { hours: 1 }');
  return spans.reduce(sum);
}
