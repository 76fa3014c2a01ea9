// The readers of the options that several time domains share.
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
import { choiceOf } from './arguments.js';
import { type Moment, momentOf, nanosOf } from './arithmetic/calendar.js';
import { isFixed, NANOS, readSpan, writeSpan } from './arithmetic/span.js';

/** The options that limit how fine the values of a domain are. */
export interface GrainOptions {
  /** The most decimals of a second, by number or by name. A finer value is refused, and never cut. */
  readonly precision?:
    0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 'second' | 'millisecond' | 'microsecond' | 'nanosecond';
  /** A fixed duration of which every value is a multiple, such as `PT15M`. */
  readonly step?: string;
}

export type ClockUnit = 'hour' | 'minute' | 'second' | 'millisecond' | 'microsecond';

const CLOCK_UNITS: readonly ClockUnit[] = ['hour', 'minute', 'second', 'millisecond', 'microsecond'];
const PRECISIONS = ['second', 'millisecond', 'microsecond', 'nanosecond'] as const;

/** `min`, `max` and their exclusive forms, with limits that are values of the built-in. */
export function bounds<V extends DomainValue, S>(
  compare: (a: V, b: V) => number,
): Record<keyof BoundOptions<V>, OptionReader<V, S>> {
  return boundOptions<V, S, V>({
    read: (option, { parent }) => read(parent?.builtIn as Domain<V>, option),
    print: String,
    compare,
    compareBounds: compare,
  });
}

/** `display`, given the choices for each of its keys. A child keeps those of its parent that it leaves out. */
export function display<V extends DomainValue, S>(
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

/** A fixed duration above zero within an option: its nanoseconds, and its canonical text. */
export function fixedLength<V extends DomainValue, S>(
  option: unknown,
  declaration: Declaration<V, S>,
): [bigint, string] {
  const span = declaration.readValue(() => {
    if (typeof option !== 'string') throw invalidType('A duration', 'text such as PT15M', option);
    return readSpan('A duration', option);
  });
  if (!isFixed(span) || span.nanos <= 0n) {
    throw declaration.optionError('must be hours, minutes or seconds above zero, such as PT15M');
  }
  return [span.nanos, writeSpan(span)];
}

/** The readers of `GrainOptions`. */
export function grain<V extends DomainValue, S>(
  momentIn: (value: V) => Moment,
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
        (value) => momentIn(value).nanos % unit === 0,
      );
    },
    step(option, declaration) {
      const [length, step] = fixedLength(option, declaration);
      const fits = (value: V): boolean => nanosOf(momentIn(value)) % length === 0n;
      declaration.addRule({ kind: 'step', step }, `must be a multiple of ${step}`, fits);
    },
  };
}

/** The last multiple of a unit of nanoseconds that is not after a moment. */
function floored(moment: Moment, unit: bigint): Moment {
  const nanos = nanosOf(moment);
  return momentOf(nanos - (((nanos % unit) + unit) % unit));
}

/** A moment rounded down to a unit that a caller named. */
export function truncated(moment: Moment, unit: unknown): Moment {
  return floored(moment, NANOS[choiceOf('unit', unit, CLOCK_UNITS)]);
}

/** The last moment, up to the given one, that keeps a domain's `precision` and `step`. */
export function flooredFor(domain: Domain, moment: Moment): Moment {
  const { name, descriptor } = definitionOf(domain);
  const units = [
    ...rulesOf(descriptor, 'precision').map(({ precision }) => 10n ** BigInt(9 - precision)),
    ...rulesOf(descriptor, 'step').map(({ step }) => readSpan(name, step).nanos),
  ];
  return units.length === 0 ? moment : floored(moment, units.reduce(leastCommonMultiple));
}

/** Whether a rule that is only on or off is on. A child can't turn off what its parent has on. */
export function isOn<V extends DomainValue, S>(option: unknown, declaration: Declaration<V, S>): boolean {
  const on = declaration.readBoolean(option);
  if (!on && declaration.rules.some(({ kind }) => kind === declaration.option)) {
    throw declaration.optionError('is true in its parent: a child only narrows');
  }
  return on;
}
