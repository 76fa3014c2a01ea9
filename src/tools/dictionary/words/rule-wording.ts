// The wording of the rules that read differently for numbers, points in time and durations.
import type { Bound, Settings } from '../../../domain/descriptor.js';
import { Duration } from '../../../values/time/duration/duration.js';
import { formatCount } from './counts.js';

export interface RuleWording {
  /** The words before a bound, such as "At least" or "Not before". */
  readonly boundPrefixes: Readonly<Record<Bound['kind'], string>>;
  /** Formats a bound in full. It does not use the domain's display options, because they might round it. */
  readonly formatBound: (text: string) => string;
  readonly formatStep: (text: string) => string;
  readonly describePrecision: (precision: number) => string;
  /** Ends the sentence of `notPast` or `notFuture`, if the result depends on a time zone. */
  readonly describeClockZone?: (settings: Settings) => string;
}

export function describeDuration(duration: string): string {
  return Duration.of(duration).format({ locale: 'en' });
}

/** Adds thousands separators to a number with five or more integer digits. */
function groupDigits(text: string): string {
  return text.replace(/^-?\d{5,}/, (whole) => BigInt(whole).toLocaleString('en'));
}

function describeSecondsPrecision(precision: number): string {
  return precision === 0
    ? 'In whole seconds.'
    : `At most ${formatCount(precision, 'decimal place')} of a second.`;
}

/** For numbers and amounts, and for forms whose bounds need no special wording. */
export const PLAIN_RULES: RuleWording = {
  boundPrefixes: { min: 'At least', exclusiveMin: 'More than', max: 'At most', exclusiveMax: 'Less than' },
  formatBound: groupDigits,
  formatStep: (text) => text,
  describePrecision: (precision) => `At most ${formatCount(precision, 'digit')} in all.`,
};

export const PERCENTAGE_RULES: RuleWording = {
  ...PLAIN_RULES,
  formatBound: (text) => groupDigits(text) + (text.endsWith('%') ? '' : '%'),
  formatStep: (text) => `${text}%`,
};

export const DURATION_RULES: RuleWording = {
  boundPrefixes: PLAIN_RULES.boundPrefixes,
  formatBound: describeDuration,
  formatStep: describeDuration,
  describePrecision: describeSecondsPrecision,
};

export const POINT_IN_TIME_RULES: RuleWording = {
  boundPrefixes: { min: 'Not before', exclusiveMin: 'After', max: 'Not after', exclusiveMax: 'Before' },
  formatBound: (text) => text.replace('T', ' ').replace(/(?:\.000)?Z$/, ' UTC'),
  formatStep: describeDuration,
  describePrecision: describeSecondsPrecision,
};

export const DATE_RULES: RuleWording = {
  ...POINT_IN_TIME_RULES,
  describeClockZone: ({ zone = 'UTC' }) => `, by the date in ${zone}`,
};
