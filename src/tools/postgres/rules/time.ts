// Translates the rules of timestamps, dates, times of day and durations.
import { read } from '../../../domain/read.js';
import { definitionOf } from '../../../domain/brand.js';
import { type Bound, boundText, isBound, type Rule, rulesOf } from '../../../domain/descriptor.js';
import { invalidFormat, limitExceeded } from '../../../domain/errors/issues.js';
import type { Domain } from '../../../domain/types.js';
import type { DomainValue } from '../../../domain/value.js';
import type { CalendarDate } from '../../../values/time/calendar-date/calendar-date.js';
import { SECONDS_PER_DAY, momentToNanos } from '../../../values/time/arithmetic/calendar.js';
import { timeUnitMismatch } from '../../../values/time/issues.js';
import {
  spanDifferenceRange,
  isFixedSpan,
  NANOS_PER_UNIT,
  parseIsoDuration,
  type Span,
  formatSeconds,
} from '../../../values/time/arithmetic/span.js';
import { timeOfDayToMoment } from '../../../values/time/time-of-day/time-of-day-kind.js';
import type { TimeOfDay } from '../../../values/time/time-of-day/time-of-day.js';
import { timestampToMoment } from '../../../values/time/timestamp/timestamp-kind.js';
import type { Timestamp } from '../../../values/time/timestamp/timestamp.js';
import { quoteLiteral } from '../sql/quote.js';
import { boundSql, type Condition, type RuleSql, multipleOfSql, labelError, labelRule } from './condition.js';

/** The SQL expressions for the three components of a duration. */
export interface DurationSubject {
  readonly months: string;
  readonly days: string;
  readonly seconds: string;
}

const MAX_YEARS = 10_000;

const secondsSql = (nanos: bigint): string => formatSeconds(nanos) || '0';

/** Translates a rule that the time domains share. `count` is the SQL for the value in seconds. */
function timeRuleCondition(domain: Domain, rule: Rule, count: string): RuleSql | [] {
  const label = labelRule(domain, rule);
  if (rule.kind === 'notPast' || rule.kind === 'notFuture')
    return { key: label.key, reason: 'It reads the clock, and so binds input only.' };
  if (rule.kind === 'precision')
    return { ...label, ...multipleOfSql(count, secondsSql(10n ** BigInt(9 - rule.precision))) };
  if (rule.kind !== 'step') return [];
  return {
    ...label,
    ...multipleOfSql(count, secondsSql(parseIsoDuration(domain.descriptor.name, rule.step).nanos)),
  };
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
    ...labelError('limit', (name) => limitExceeded(name, 9999, 'years')),
    sql: `${column} >= '0001-01-01${clock}' AND ${column} < '10000-01-01${clock}'`,
  };
}

export const TIMESTAMP_MOMENT: MomentType = {
  toNanos: (value) => momentToNanos(timestampToMoment(value as Timestamp)),
  limitCondition: (column) => yearLimitCondition(column, 'T00:00:00Z'),
};

export const DATE_MOMENT: MomentType = {
  toNanos: (value) => BigInt((value as CalendarDate).epochDay * SECONDS_PER_DAY) * NANOS_PER_UNIT.second,
  limitCondition: (column) => yearLimitCondition(column, ''),
};

export const TIME_MOMENT: MomentType = {
  toNanos: (value) => momentToNanos(timeOfDayToMoment(value as TimeOfDay)),
  limitCondition: (column) => ({
    ...labelError('limit', (name) => invalidFormat(name, 'hour', 'must be before 24:00')),
    sql: `${column} < '24:00'`,
  }),
};

/**
 * `count` is the SQL for the seconds since 1970 or since midnight. `column` is the SQL for the value itself, and is
 * absent if the value is text inside JSON.
 */
export function momentConditions(
  domain: Domain,
  moment: MomentType,
  count: string,
  column?: string,
): RuleSql[] {
  const ruleConditions = domain.descriptor.rules.flatMap((rule) => {
    if (!isBound(rule)) return timeRuleCondition(domain, rule, count);
    const nanos = moment.toNanos(read(definitionOf(domain).builtIn, boundText(rule)));
    // PostgreSQL would round a literal to microseconds.
    const test =
      column !== undefined && nanos % NANOS_PER_UNIT.microsecond === 0n
        ? boundSql(column, rule, secondsSql(nanos), quoteLiteral(boundText(rule)))
        : boundSql(count, rule, secondsSql(nanos));
    return { ...labelRule(domain, rule), ...test };
  });
  return column === undefined ? ruleConditions : [...ruleConditions, moment.limitCondition(column)];
}

/** Returns SQL for the minimum or maximum number of days in `months` months. `months` must not be negative. */
function daysInMonthsSql(months: string, end: 'least' | 'most'): string {
  const none: Span = { months: 0, days: 0, nanos: 0n };
  const days = (count: number): bigint =>
    spanDifferenceRange({ ...none, months: count }, none)[end] / (24n * NANOS_PER_UNIT.hour);
  const runs = Array.from({ length: 12 }, (_, count) => days(count));
  return `div(${months}, 12) * ${String(days(12))} + (ARRAY[${runs.join(', ')}])[mod(${months}, 12)::integer + 1]`;
}

/** As in the domain itself, the duration must pass the bound for every possible length of the months. */
function durationBoundSql(
  domain: Domain,
  rule: Bound,
  span: DurationSubject,
): Pick<Condition, 'sql' | 'extent'> {
  const bound = parseIsoDuration(domain.descriptor.name, boundText(rule));
  if (isFixedSpan(bound) && rulesOf(domain.descriptor, 'fixed').length > 0)
    return boundSql(span.seconds, rule, secondsSql(bound.nanos));
  const months = `(${span.months} - ${bound.months})`;
  const [ahead, behind] = 'min' in rule ? (['least', 'most'] as const) : (['most', 'least'] as const);
  const days = `CASE WHEN ${months} >= 0 THEN ${daysInMonthsSql(months, ahead)} ELSE -(${daysInMonthsSql(`-${months}`, behind)}) END`;
  const total = `(${days} + ${span.days}) * ${SECONDS_PER_DAY} + ${span.seconds}`;
  const rest = secondsSql(BigInt(bound.days * SECONDS_PER_DAY) * NANOS_PER_UNIT.second + bound.nanos);
  return boundSql(total, rule, rest);
}

export function durationConditions(domain: Domain, span: DurationSubject): RuleSql[] {
  const counts = `${span.months}, ${span.days}, ${span.seconds}`;
  const sizes = `abs(${span.months}) / 12, abs(${span.days}) / 366, abs(${span.seconds}) / ${366 * SECONDS_PER_DAY}`;
  const ruleConditions = domain.descriptor.rules.flatMap((rule) => {
    if (isBound(rule)) return { ...labelRule(domain, rule), ...durationBoundSql(domain, rule, span) };
    if (rule.kind !== 'fixed') return timeRuleCondition(domain, rule, span.seconds);
    return { ...labelRule(domain, rule), sql: `${span.months} = 0 AND ${span.days} = 0` };
  });
  return [
    ...ruleConditions,
    {
      ...labelError('limit', (name) => limitExceeded(name, MAX_YEARS, 'years')),
      sql: `greatest(${sizes}) <= ${MAX_YEARS}`,
    },
    {
      ...labelError('sign', (name) =>
        timeUnitMismatch(name, `${name} must have one sign for all its parts.`),
      ),
      sql: `least(${counts}) >= 0 OR greatest(${counts}) <= 0`,
    },
  ];
}

export function intervalConditions(domain: Domain, interval: string): RuleSql[] {
  const part = (field: string): string => `extract(${field} FROM ${interval})`;
  return durationConditions(domain, {
    months: `(${part('year')} * 12 + ${part('month')})`,
    days: part('day'),
    seconds: `(${part('hour')} * 3600 + ${part('minute')} * 60 + ${part('second')})`,
  });
}
