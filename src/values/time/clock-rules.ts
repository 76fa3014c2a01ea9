// The `notPast` and `notFuture` rules. They apply only to input, so a value that was valid when stored still loads.
import type { Declaration } from '../../domain/declare/declaration.js';
import { rulesOf } from '../../domain/descriptor.js';
import { isRecord } from '../../domain/json.js';
import type { OptionReader } from '../../domain/declare/kind.js';
import type { DomainValue } from '../../domain/value.js';
import { type Moment, momentToNanos } from './arithmetic/calendar.js';
import { now, today } from './clock.js';
import { readFixedDuration, readRuleFlag } from './options.js';
import { NANOS_PER_UNIT } from './arithmetic/span.js';
import { resolveZone } from './arithmetic/zone.js';

type ClockRule = 'notPast' | 'notFuture';

const CLOCK_REQUIREMENTS = {
  notPast: 'must not be in the past',
  notFuture: 'must not be in the future',
} as const;

/** Returns the option readers for timestamps. A `tolerance` allows for a sender whose clock is slightly wrong. */
export function instantClockOptions<V extends DomainValue, S>(
  toMoment: (value: V) => Moment,
): Record<ClockRule, OptionReader<V, S>> {
  const createReader =
    (kind: ClockRule): OptionReader<V, S> =>
    (option, declaration) => {
      if (!isRecord(option) && !readRuleFlag(option, declaration)) return;
      const [toleranceNanos, tolerance] = isRecord(option)
        ? readFixedDuration(declaration.readObject(option, ['tolerance']).tolerance, declaration)
        : [0n];
      const passes = (value: V): boolean => {
        const ahead = momentToNanos(toMoment(value)) - momentToNanos(now());
        // The clock has a resolution of one millisecond, so every instant in the current millisecond counts as now.
        return kind === 'notPast'
          ? ahead >= -toleranceNanos
          : ahead < toleranceNanos + NANOS_PER_UNIT.millisecond;
      };
      declaration.addRule(
        { kind, ...(tolerance && { tolerance }) },
        CLOCK_REQUIREMENTS[kind],
        passes,
        'clock',
      );
    };
  return { notPast: createReader('notPast'), notFuture: createReader('notFuture') };
}

/** Rejects `notPast` together with `notFuture` if neither has a tolerance: only the current millisecond would pass. */
export function validateClockRules<V extends DomainValue, S>(declaration: Declaration<V, S>): void {
  const hasStrictRule = (kind: ClockRule): boolean =>
    rulesOf(declaration, kind).some((rule) => !rule.tolerance);
  if (hasStrictRule('notPast') && hasStrictRule('notFuture')) {
    throw declaration.declarationError('notPast and notFuture leave no time: give one a tolerance');
  }
}

/** Returns the option readers for dates. The `zone` option decides which date is today. */
export function dateClockOptions<V extends DomainValue, S>(
  epochDayOf: (value: V) => number,
): Record<'zone' | ClockRule, OptionReader<V, S>> {
  const createReader =
    (kind: ClockRule): OptionReader<V, S> =>
    (option, declaration) => {
      if (!readRuleFlag(option, declaration)) return;
      const zone = resolveZone(declaration.settings.zone ?? 'UTC');
      const passes = (value: V): boolean =>
        kind === 'notPast' ? epochDayOf(value) >= today(zone) : epochDayOf(value) <= today(zone);
      declaration.addRule({ kind }, CLOCK_REQUIREMENTS[kind], passes, 'clock');
    };
  return {
    zone(option, declaration) {
      const { name } = declaration.readValue(() => resolveZone(option));
      const hasClockRule = declaration.constraints.some(({ stage }) => stage === 'clock');
      if (hasClockRule && name !== (declaration.settings.zone ?? 'UTC')) declaration.requireMayWiden();
      declaration.addSettings({ zone: name });
    },
    notPast: createReader('notPast'),
    notFuture: createReader('notFuture'),
  };
}
