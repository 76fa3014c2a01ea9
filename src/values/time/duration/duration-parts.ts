import { invalidArgument } from '../../../domain/errors/issues.js';
import { readObjectArgument, readIntegerArgument } from '../arguments.js';
import { NANOS_PER_UNIT, type Span, addSpans, multiplySpan } from '../arithmetic/span.js';

/** A duration as an object, such as `{ hours: 1, minutes: 30 }`. Each number must be an integer. */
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

export const ZERO_SPAN: Span = { months: 0, days: 0, nanos: 0n };

const createFixedSpan = (nanos: bigint): Span => ({ months: 0, days: 0, nanos });

/** The span of one year, one month, and so on. */
export const UNIT_SPANS: Readonly<Record<keyof DurationParts, Span>> = {
  years: { months: 12, days: 0, nanos: 0n },
  months: { months: 1, days: 0, nanos: 0n },
  weeks: { months: 0, days: 7, nanos: 0n },
  days: { months: 0, days: 1, nanos: 0n },
  hours: createFixedSpan(NANOS_PER_UNIT.hour),
  minutes: createFixedSpan(NANOS_PER_UNIT.minute),
  seconds: createFixedSpan(NANOS_PER_UNIT.second),
  milliseconds: createFixedSpan(NANOS_PER_UNIT.millisecond),
  microseconds: createFixedSpan(NANOS_PER_UNIT.microsecond),
  nanoseconds: createFixedSpan(NANOS_PER_UNIT.nanosecond),
};

export function readDurationParts(input: unknown): Span {
  const keys = Object.keys(UNIT_SPANS) as (keyof DurationParts)[];
  const parts = readObjectArgument('The duration', input, keys);
  const spans = keys.flatMap((key) =>
    parts[key] === undefined ? [] : multiplySpan(UNIT_SPANS[key], readIntegerArgument(key, parts[key])),
  );
  if (spans.length === 0) throw invalidArgument('The duration', 'must have a part, such as { hours: 1 }');
  return spans.reduce(addSpans);
}
