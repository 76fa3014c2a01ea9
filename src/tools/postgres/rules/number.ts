// The conditions on a number, alone or in an amount.
import { boundText, isBound, type Rule, rulesOf } from '../../../domain/descriptor.js';
import { invalidFormat, limitExceeded } from '../../../domain/errors/issues.js';
import { MAX_DIGITS } from '../../../domain/limits.js';
import type { Domain } from '../../../domain/types.js';
import { movePoint, print } from '../../../values/number/arithmetic/fixed.js';
import { tooManyDecimals, unsafeInteger } from '../../../values/number/issues.js';
import { readNumber } from '../../../values/number/read-number.js';
import { bounded, type Condition, declarerOf, multiple, ofRefusal, ofRule, reach } from './condition.js';

/** A number in SQL. */
export interface NumberSubject {
  readonly sql: string;
  readonly type: string;
  /** The decimals at which its class holds it, if they are fixed. */
  readonly scale: number | undefined;
  /** How many places the class's point lies to the right of the column's: two, for a percentage as a fraction. */
  readonly shift: number;
}

/** The digits of the number as its class holds it, which has the decimals that it was given unless they are fixed. */
function digitCount({ sql, shift }: NumberSubject, scale: number | undefined, minScale: number): string {
  const whole = `char_length(ltrim(trunc(abs(${sql})${shift ? ` * ${10 ** shift}` : ''})::text, '0'))`;
  const given = `scale(${sql})${shift ? ` - ${shift}` : ''}`;
  return `${whole} + ${scale ?? (minScale + shift > 0 ? `greatest(${given}, ${minScale})` : given)}`;
}

function ruleCondition(domain: Domain, rule: Rule, subject: NumberSubject): Condition | [] {
  const { descriptor } = domain;
  const { sql, shift } = subject;
  const named = ofRule(domain, rule);
  const stored = (text: string): string =>
    print(movePoint(readNumber(descriptor.name, text.replace('%', '')), -shift));
  // A bound that has a unit is about more than the number.
  if (isBound(rule))
    return boundText(rule).includes(' ') ? [] : { ...named, ...bounded(sql, rule, stored(boundText(rule))) };
  if (rule.kind === 'step') return { ...named, ...multiple(sql, stored(rule.step)) };
  if (rule.kind !== 'precision') return [];
  const scale = declarerOf(descriptor, rule).settings.scale ?? subject.scale;
  if (scale === undefined) {
    const digits = digitCount(subject, scale, descriptor.settings.minScale ?? 0);
    return {
      ...named,
      sql: `${digits} <= ${rule.precision}`,
      extent: reach(digits, { max: String(rule.precision) }),
    };
  }
  if (scale > rule.precision) return { ...named, sql: `${sql} IS NULL` };
  const limit = print(movePoint({ unscaled: 1, scale: 0 }, rule.precision - scale - shift));
  // The least integer of a type has no absolute value in that type.
  const size = subject.type === 'numeric' ? `abs(${sql})` : `abs(${sql}::numeric)`;
  const extent = limit.length < MAX_DIGITS ? reach(size, { max: limit, open: true }) : undefined;
  return { ...named, sql: `${size} < ${limit}`, extent };
}

function* limits({ descriptor }: Domain, subject: NumberSubject): Generator<Condition> {
  const { sql, type, scale, shift } = subject;
  if (type === 'integer') return;
  if (descriptor.form === 'integer') {
    yield {
      ...ofRefusal('limit', (name) => unsafeInteger(name, 'A Decimal of scale 0 holds more.')),
      sql: `${sql} BETWEEN ${Number.MIN_SAFE_INTEGER} AND ${Number.MAX_SAFE_INTEGER}`,
    };
    return;
  }
  yield {
    ...ofRefusal('finite', (name) => invalidFormat(name, 'syntax', 'must be a finite number')),
    // NaN sorts above Infinity.
    sql: `abs(${sql}) < 'Infinity'`,
  };
  if (scale !== undefined) {
    yield {
      ...ofRefusal('scale', (name) => tooManyDecimals(name, scale)),
      sql: `${sql} = round(${sql}, ${scale + shift})`,
      extent: reach(`decimals of ${sql}`, { max: String(scale + shift) }),
    };
  }
  if (rulesOf(descriptor, 'precision').length === 0) {
    yield {
      ...ofRefusal('limit', (name) => limitExceeded(name, MAX_DIGITS, 'digits')),
      sql: `${digitCount(subject, scale, descriptor.settings.minScale ?? 0)} <= ${MAX_DIGITS}`,
    };
  }
}

/** The same conditions, in the same order, whatever the subject's scale is, so long as it has one. */
export function numberConditions(domain: Domain, subject: NumberSubject): Condition[] {
  return [
    ...domain.descriptor.rules.flatMap((rule) => ruleCondition(domain, rule, subject)),
    ...limits(domain, subject),
  ];
}
