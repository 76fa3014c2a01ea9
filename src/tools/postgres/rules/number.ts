// Translates the rules of a number, which can be a value of its own or the number in an amount.
import { boundText, isBound, type Rule, rulesOf } from '../../../domain/descriptor.js';
import { invalidFormat, limitExceeded } from '../../../domain/errors/issues.js';
import { MAX_DIGITS } from '../../../domain/limits.js';
import type { Domain } from '../../../domain/types.js';
import { movePoint, formatFixed } from '../../../values/number/arithmetic/fixed.js';
import { tooManyDecimals, unsafeInteger } from '../../../values/number/issues.js';
import { readNumber } from '../../../values/number/read-number.js';
import {
  boundSql,
  type Condition,
  findDeclaringDomain,
  multipleOfSql,
  labelError,
  labelRule,
  createExtent,
} from './condition.js';

/** The SQL expression for a number, and how the number is stored. */
export interface NumberSubject {
  readonly sql: string;
  readonly type: string;
  /** The number of decimals in the domain's values, if it is fixed. */
  readonly scale: number | undefined;
  /** The domain's number is the stored number times 10 to this power. It is 2 for a percentage stored as a fraction. */
  readonly shift: number;
}

/** Counts digits in the same way as the domain. Without a fixed scale, a number keeps the decimals of its input. */
function digitCountSql({ sql, shift }: NumberSubject, scale: number | undefined, minScale: number): string {
  const whole = `char_length(ltrim(trunc(abs(${sql})${shift ? ` * ${10 ** shift}` : ''})::text, '0'))`;
  const decimals = `scale(${sql})${shift ? ` - ${shift}` : ''}`;
  return `${whole} + ${scale ?? (minScale + shift > 0 ? `greatest(${decimals}, ${minScale})` : decimals)}`;
}

function numberRuleCondition(domain: Domain, rule: Rule, subject: NumberSubject): Condition | [] {
  const { descriptor } = domain;
  const { sql, shift } = subject;
  const label = labelRule(domain, rule);
  const toStoredNumber = (text: string): string =>
    formatFixed(movePoint(readNumber(descriptor.name, text.replace('%', '')), -shift));
  // A bound with a unit also depends on the unit column, so `amount.ts` translates it.
  if (isBound(rule))
    return boundText(rule).includes(' ')
      ? []
      : { ...label, ...boundSql(sql, rule, toStoredNumber(boundText(rule))) };
  if (rule.kind === 'step') return { ...label, ...multipleOfSql(sql, toStoredNumber(rule.step)) };
  if (rule.kind !== 'precision') return [];
  const scale = findDeclaringDomain(descriptor, rule).settings.scale ?? subject.scale;
  if (scale === undefined) {
    const digits = digitCountSql(subject, scale, descriptor.settings.minScale ?? 0);
    return {
      ...label,
      sql: `${digits} <= ${rule.precision}`,
      extent: createExtent(digits, { max: String(rule.precision) }),
    };
  }
  if (scale > rule.precision) return { ...label, sql: `${sql} IS NULL` };
  const limit = formatFixed(movePoint({ unscaled: 1, scale: 0 }, rule.precision - scale - shift));
  // `abs` overflows on the smallest value of an integer type, so the value is cast first.
  const size = subject.type === 'numeric' ? `abs(${sql})` : `abs(${sql}::numeric)`;
  const extent = limit.length < MAX_DIGITS ? createExtent(size, { max: limit, open: true }) : undefined;
  return { ...label, sql: `${size} < ${limit}`, extent };
}

function* limitConditions({ descriptor }: Domain, subject: NumberSubject): Generator<Condition> {
  const { sql, type, scale, shift } = subject;
  if (type === 'integer') return;
  if (descriptor.form === 'integer') {
    yield {
      ...labelError('limit', (name) => unsafeInteger(name, 'A Decimal of scale 0 holds more.')),
      sql: `${sql} BETWEEN ${Number.MIN_SAFE_INTEGER} AND ${Number.MAX_SAFE_INTEGER}`,
    };
    return;
  }
  yield {
    ...labelError('finite', (name) => invalidFormat(name, 'syntax', 'must be a finite number')),
    // NaN sorts above Infinity.
    sql: `abs(${sql}) < 'Infinity'`,
  };
  if (scale !== undefined) {
    yield {
      ...labelError('scale', (name) => tooManyDecimals(name, scale)),
      sql: `${sql} = round(${sql}, ${scale + shift})`,
      extent: createExtent(`decimals of ${sql}`, { max: String(scale + shift) }),
    };
  }
  if (rulesOf(descriptor, 'precision').length === 0) {
    yield {
      ...labelError('limit', (name) => limitExceeded(name, MAX_DIGITS, 'digits')),
      sql: `${digitCountSql(subject, scale, descriptor.settings.minScale ?? 0)} <= ${MAX_DIGITS}`,
    };
  }
}

/** Returns the same conditions in the same order for every fixed scale. `digitConditions` relies on this. */
export function numberConditions(domain: Domain, subject: NumberSubject): Condition[] {
  return [
    ...domain.descriptor.rules.flatMap((rule) => numberRuleCondition(domain, rule, subject)),
    ...limitConditions(domain, subject),
  ];
}
