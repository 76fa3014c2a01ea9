// The conditions on instants, dates, times of day and durations.
import { read } from '../../../domain/read.js';
import { definitionOf } from '../../../domain/brand.js';
import { type Bound, boundText, isBound, type Rule, rulesOf } from '../../../domain/descriptor.js';
import { invalidFormat, limitExceeded } from '../../../domain/errors/issues.js';
import type { Domain } from '../../../domain/types.js';
import type { DomainValue } from '../../../domain/value.js';
import type { CalendarDate } from '../../../values/time/calendar-date/calendar-date.js';
import { DAY, nanosOf } from '../../../values/time/arithmetic/calendar.js';
import { mixedUnits } from '../../../values/time/issues.js';
import {
  excess,
  isFixed,
  NANOS,
  readSpan,
  type Span,
  writeSeconds,
} from '../../../values/time/arithmetic/span.js';
import { momentIn as momentOfTime } from '../../../values/time/time-of-day/time-of-day-kind.js';
import type { TimeOfDay } from '../../../values/time/time-of-day/time-of-day.js';
import { momentIn } from '../../../values/time/timestamp/timestamp-kind.js';
import type { Timestamp } from '../../../values/time/timestamp/timestamp.js';
import { literal } from '../sql/quote.js';
import { bounded, type Condition, type Finding, multiple, ofRefusal, ofRule } from './condition.js';

/** The three counts of a duration, in SQL. */
export interface SpanSubject {
  readonly months: string;
  readonly days: string;
  readonly seconds: string;
}

const MOST_YEARS = 10_000;

const seconds = (nanos: bigint): string => writeSeconds(nanos) || '0';

/** The rules that all the time domains have, said of a count of seconds. */
function grainCondition(domain: Domain, rule: Rule, count: string): Finding | [] {
  const named = ofRule(domain, rule);
  if (rule.kind === 'notPast' || rule.kind === 'notFuture')
    return { key: named.key, reason: 'It reads the clock, and so binds input only.' };
  if (rule.kind === 'precision')
    return { ...named, ...multiple(count, seconds(10n ** BigInt(9 - rule.precision))) };
  if (rule.kind !== 'step') return [];
  return { ...named, ...multiple(count, seconds(readSpan(domain.descriptor.name, rule.step).nanos)) };
}

/** What differs between timestamps, dates and times of day. */
export interface MomentType {
  /** Converts a value to nanoseconds since 1970, or since midnight. */
  readonly toNanos: (value: DomainValue) => bigint;
  /** The condition that rejects values which the SQL type allows and the class does not. */
  readonly limitCondition: (column: string) => Condition;
}

function yearLimitCondition(column: string, clock: string): Condition {
  return {
    ...ofRefusal('limit', (name) => limitExceeded(name, 9999, 'years')),
    sql: `${column} >= '0001-01-01${clock}' AND ${column} < '10000-01-01${clock}'`,
  };
}

export const TIMESTAMP_MOMENT: MomentType = {
  toNanos: (value) => nanosOf(momentIn(value as Timestamp)),
  limitCondition: (column) => yearLimitCondition(column, 'T00:00:00Z'),
};

export const DATE_MOMENT: MomentType = {
  toNanos: (value) => BigInt((value as CalendarDate).epochDay * DAY) * NANOS.second,
  limitCondition: (column) => yearLimitCondition(column, ''),
};

export const TIME_MOMENT: MomentType = {
  toNanos: (value) => nanosOf(momentOfTime(value as TimeOfDay)),
  limitCondition: (column) => ({
    ...ofRefusal('limit', (name) => invalidFormat(name, 'hour', 'must be before 24:00')),
    sql: `${column} < '24:00'`,
  }),
};

/** `count` is the seconds since 1970 or since midnight. `column` is the value itself, unless it is text in JSON. */
export function momentConditions(
  domain: Domain,
  moment: MomentType,
  count: string,
  column?: string,
): Finding[] {
  const own = domain.descriptor.rules.flatMap((rule) => {
    if (!isBound(rule)) return grainCondition(domain, rule, count);
    const nanos = moment.toNanos(read(definitionOf(domain).builtIn, boundText(rule)));
    // PostgreSQL would round a literal to microseconds.
    const test =
      column !== undefined && nanos % NANOS.microsecond === 0n
        ? bounded(column, rule, seconds(nanos), literal(boundText(rule)))
        : bounded(count, rule, seconds(nanos));
    return { ...ofRule(domain, rule), ...test };
  });
  return column === undefined ? own : [...own, moment.limitCondition(column)];
}

/** The fewest or the most days in a count of months that is not negative. */
function daysIn(months: string, end: 'least' | 'most'): string {
  const none: Span = { months: 0, days: 0, nanos: 0n };
  const days = (count: number): bigint => excess({ ...none, months: count }, none)[end] / (24n * NANOS.hour);
  const runs = Array.from({ length: 12 }, (_, count) => days(count));
  return `div(${months}, 12) * ${String(days(12))} + (ARRAY[${runs.join(', ')}])[mod(${months}, 12)::integer + 1]`;
}

/** As in the class, a bound must hold however long the months are. */
function spanBound(domain: Domain, rule: Bound, span: SpanSubject): Pick<Condition, 'sql' | 'extent'> {
  const limit = readSpan(domain.descriptor.name, boundText(rule));
  if (isFixed(limit) && rulesOf(domain.descriptor, 'fixed').length > 0)
    return bounded(span.seconds, rule, seconds(limit.nanos));
  const months = `(${span.months} - ${limit.months})`;
  const [ahead, behind] = 'min' in rule ? (['least', 'most'] as const) : (['most', 'least'] as const);
  const days = `CASE WHEN ${months} >= 0 THEN ${daysIn(months, ahead)} ELSE -(${daysIn(`-${months}`, behind)}) END`;
  const total = `(${days} + ${span.days}) * ${DAY} + ${span.seconds}`;
  const rest = seconds(BigInt(limit.days * DAY) * NANOS.second + limit.nanos);
  return bounded(total, rule, rest);
}

export function spanConditions(domain: Domain, span: SpanSubject): Finding[] {
  const counts = `${span.months}, ${span.days}, ${span.seconds}`;
  const sizes = `abs(${span.months}) / 12, abs(${span.days}) / 366, abs(${span.seconds}) / ${366 * DAY}`;
  const own = domain.descriptor.rules.flatMap((rule) => {
    if (isBound(rule)) return { ...ofRule(domain, rule), ...spanBound(domain, rule, span) };
    if (rule.kind !== 'fixed') return grainCondition(domain, rule, span.seconds);
    return { ...ofRule(domain, rule), sql: `${span.months} = 0 AND ${span.days} = 0` };
  });
  return [
    ...own,
    {
      ...ofRefusal('limit', (name) => limitExceeded(name, MOST_YEARS, 'years')),
      sql: `greatest(${sizes}) <= ${MOST_YEARS}`,
    },
    {
      ...ofRefusal('sign', (name) => mixedUnits(name, `${name} must have one sign for all its parts.`)),
      sql: `least(${counts}) >= 0 OR greatest(${counts}) <= 0`,
    },
  ];
}

export function intervalConditions(domain: Domain, interval: string): Finding[] {
  const part = (field: string): string => `extract(${field} FROM ${interval})`;
  return spanConditions(domain, {
    months: `(${part('year')} * 12 + ${part('month')})`,
    days: part('day'),
    seconds: `(${part('hour')} * 3600 + ${part('minute')} * 60 + ${part('second')})`,
  });
}
