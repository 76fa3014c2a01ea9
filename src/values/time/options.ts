// Reads the options that several time domains share.
import { leastCommonMultiple } from '../number/arithmetic/whole.js';
import { read } from '../../domain/read.js';
import { boundOptions, type BoundOptions } from '../../domain/declare/bounds.js';
import { definitionOf } from '../../domain/brand.js';
import type { Declaration } from '../../domain/declare/declaration.js';
import { rulesOf } from '../../domain/descriptor.js';
import { invalidType } from '../../domain/errors/issues.js';
import type { OptionReader } from '../../domain/declare/kind.js';
import type { Domain } from '../../domain/types.js';
import type { DomainValue } from '../../domain/value.js';
import { readChoiceArgument } from './arguments.js';
import { type Moment, momentFromNanos, momentToNanos } from './arithmetic/calendar.js';
import { isFixedSpan, NANOS_PER_UNIT, parseIsoDuration, formatIsoDuration } from './arithmetic/span.js';

/** The options that restrict the resolution of a domain's values. */
export interface GrainOptions {
  /**
   * The maximum number of decimals of a second, or the name of a unit. A more precise value is rejected, never rounded.
   */
  readonly precision?:
    0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 'second' | 'millisecond' | 'microsecond' | 'nanosecond';
  /** Every value must be a multiple of this fixed duration, such as `PT15M`. */
  readonly step?: string;
}

export type ClockUnit = 'hour' | 'minute' | 'second' | 'millisecond' | 'microsecond';

const CLOCK_UNITS: readonly ClockUnit[] = ['hour', 'minute', 'second', 'millisecond', 'microsecond'];
const PRECISIONS = ['second', 'millisecond', 'microsecond', 'nanosecond'] as const;

/** Returns the readers of `min`, `max`, `exclusiveMin` and `exclusiveMax`. Each bound is a value of the built-in. */
export function timeBoundOptions<V extends DomainValue, S>(
  compare: (a: V, b: V) => number,
): Record<keyof BoundOptions<V>, OptionReader<V, S>> {
  return boundOptions<V, S, V>({
    read: (option, { parent }) => read(parent?.builtIn as Domain<V>, option),
    print: String,
    compare,
    compareBounds: compare,
  });
}

/** Returns the reader of `display`, given the choices for each key. A child inherits the keys that it leaves out. */
export function timeDisplayOption<V extends DomainValue, S>(
  choices: Readonly<Record<string, readonly string[]>>,
): OptionReader<V, S> {
  return (option, declaration) => {
    for (const [key, choice] of Object.entries(declaration.readObject(option, Object.keys(choices)))) {
      if (choice === undefined) continue;
      declaration.option = `display.${key}`;
      declaration.display = {
        ...declaration.display,
        [key]: declaration.readChoice(choice, choices[key] ?? []),
      };
    }
  };
}

/** Reads an option that must be a positive fixed duration. Returns its nanoseconds and its canonical text. */
export function readFixedDuration<V extends DomainValue, S>(
  option: unknown,
  declaration: Declaration<V, S>,
): [bigint, string] {
  const span = declaration.readValue(() => {
    if (typeof option !== 'string') throw invalidType('A duration', 'text such as PT15M', option);
    return parseIsoDuration('A duration', option);
  });
  if (!isFixedSpan(span) || span.nanos <= 0n) {
    throw declaration.optionError('must be hours, minutes or seconds above zero, such as PT15M');
  }
  return [span.nanos, formatIsoDuration(span)];
}

/** Returns the readers of `precision` and `step`. */
export function resolutionOptions<V extends DomainValue, S>(
  toMoment: (value: V) => Moment,
): Record<keyof GrainOptions, OptionReader<V, S>> {
  return {
    precision(option, declaration) {
      const precision =
        typeof option === 'string'
          ? 3 * PRECISIONS.indexOf(declaration.readChoice(option, PRECISIONS))
          : declaration.readCount(option, 0, 9);
      const unit = 10 ** (9 - precision);
      const requirement =
        precision === 0 ? 'must be in whole seconds' : `must have at most ${precision} decimals of a second`;
      declaration.addRule(
        { kind: 'precision', precision },
        requirement,
        (value) => toMoment(value).nanos % unit === 0,
      );
    },
    step(option, declaration) {
      const [length, step] = readFixedDuration(option, declaration);
      const isMultiple = (value: V): boolean => momentToNanos(toMoment(value)) % length === 0n;
      declaration.addRule({ kind: 'step', step }, `must be a multiple of ${step}`, isMultiple);
    },
  };
}

/** Rounds a moment down to a multiple of `unit`, which is in nanoseconds. */
function floorToMultiple(moment: Moment, unit: bigint): Moment {
  const nanos = momentToNanos(moment);
  return momentFromNanos(nanos - (((nanos % unit) + unit) % unit));
}

/** Rounds a moment down to a named unit, such as `'minute'`. Rejects an unknown unit. */
export function floorToUnit(moment: Moment, unit: unknown): Moment {
  return floorToMultiple(moment, NANOS_PER_UNIT[readChoiceArgument('unit', unit, CLOCK_UNITS)]);
}

/** Rounds a moment down so that it passes the domain's `precision` and `step` rules. */
export function floorToResolution(domain: Domain, moment: Moment): Moment {
  const { name, descriptor } = definitionOf(domain);
  const units = [
    ...rulesOf(descriptor, 'precision').map(({ precision }) => 10n ** BigInt(9 - precision)),
    ...rulesOf(descriptor, 'step').map(({ step }) => parseIsoDuration(name, step).nanos),
  ];
  return units.length === 0 ? moment : floorToMultiple(moment, units.reduce(leastCommonMultiple));
}

/** Reads a boolean option that turns a rule on. Throws if a child turns off a rule of its parent. */
export function readRuleFlag<V extends DomainValue, S>(
  option: unknown,
  declaration: Declaration<V, S>,
): boolean {
  const on = declaration.readBoolean(option);
  if (!on && declaration.rules.some(({ kind }) => kind === declaration.option)) {
    throw declaration.optionError('is true in its parent: a child only narrows');
  }
  return on;
}
