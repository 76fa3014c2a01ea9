// `notPast` and `notFuture`. They bind input only, so a value that was right when stored still loads.
import type { Declaration } from '../../domain/declare/declaration.js';
import { rulesOf } from '../../domain/descriptor.js';
import { isRecord } from '../../domain/json.js';
import type { OptionReader } from '../../domain/declare/kind.js';
import type { DomainValue } from '../../domain/value.js';
import { type Moment, nanosOf } from './arithmetic/calendar.js';
import { now, today } from './clock.js';
import { fixedLength, isOn } from './options.js';
import { NANOS } from './arithmetic/span.js';
import { zoneOf } from './arithmetic/zone.js';

type ClockRule = 'notPast' | 'notFuture';

const DEMANDS = { notPast: 'must not be in the past', notFuture: 'must not be in the future' } as const;

/** The rules of an instant, which may allow for a sender's clock that is a little off. */
export function instantClockRules<V extends DomainValue, S>(
  momentIn: (value: V) => Moment,
): Record<ClockRule, OptionReader<V, S>> {
  const reader =
    (kind: ClockRule): OptionReader<V, S> =>
    (option, declaration) => {
      if (!isRecord(option) && !isOn(option, declaration)) return;
      const [slack, tolerance] = isRecord(option)
        ? fixedLength(declaration.readObject(option, ['tolerance']).tolerance, declaration)
        : [0n];
      const holds = (value: V): boolean => {
        const ahead = nanosOf(momentIn(value)) - nanosOf(now());
        // The clock shows milliseconds, so the whole of the current one is the present.
        return kind === 'notPast' ? ahead >= -slack : ahead < slack + NANOS.millisecond;
      };
      declaration.addRule({ kind, ...(tolerance && { tolerance }) }, DEMANDS[kind], holds, 'clock');
    };
  return { notPast: reader('notPast'), notFuture: reader('notFuture') };
}

/** Refuses clock rules that leave only the present millisecond. */
export function verifyClockRules<V extends DomainValue, S>(declaration: Declaration<V, S>): void {
  const strict = (kind: ClockRule): boolean => rulesOf(declaration, kind).some((rule) => !rule.tolerance);
  if (strict('notPast') && strict('notFuture')) {
    throw declaration.declarationError('notPast and notFuture leave no time: give one a tolerance');
  }
}

/** The rules of a date, and the zone in which they read today's. */
export function dateClockRules<V extends DomainValue, S>(
  dayIn: (value: V) => number,
): Record<'zone' | ClockRule, OptionReader<V, S>> {
  const reader =
    (kind: ClockRule): OptionReader<V, S> =>
    (option, declaration) => {
      if (!isOn(option, declaration)) return;
      const zone = zoneOf(declaration.settings.zone ?? 'UTC');
      const holds = (value: V): boolean =>
        kind === 'notPast' ? dayIn(value) >= today(zone) : dayIn(value) <= today(zone);
      declaration.addRule({ kind }, DEMANDS[kind], holds, 'clock');
    };
  return {
    zone(option, declaration) {
      const { name } = declaration.readValue(() => zoneOf(option));
      const inUse = declaration.constraints.some(({ stage }) => stage === 'clock');
      if (inUse && name !== (declaration.settings.zone ?? 'UTC')) declaration.requireMayWiden();
      declaration.addSettings({ zone: name });
    },
    notPast: reader('notPast'),
    notFuture: reader('notFuture'),
  };
}
