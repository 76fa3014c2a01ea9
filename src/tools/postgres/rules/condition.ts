// The result of translating one rule to SQL: a condition, or the reason why SQL can't enforce the rule.
import { ruleIssue } from '../../../domain/read.js';
import { definitionOf } from '../../../domain/brand.js';
import type { Bound, Descriptor, Rule } from '../../../domain/descriptor.js';
import type { DomainError, Issue, Path } from '../../../domain/errors/error.js';
import type { Domain } from '../../../domain/types.js';
import { digestOf, toSnakeCase } from '../types/names.js';
import { substituteValue, quoteLiterals } from '../sql/quote.js';
import type { Extent } from './extent.js';

export interface RuleLabel {
  /** The last part of the constraint's name. */
  readonly key: string;
  /** Returns the issue that the domain with this name would report. */
  readonly issue: (domain: string) => Issue;
}

/**
 * A rule as SQL. The SQL must never raise an error, even for a value that fails another condition, because PostgreSQL
 * tests constraints in the order of their names.
 */
export interface Condition extends RuleLabel {
  readonly sql: string;
  readonly extent?: Extent | undefined;
  /** The text to hash instead of the SQL, if the SQL depends on the runtime's Unicode version. */
  readonly identity?: string | undefined;
  /** The index of the column that the condition tests, which is 0 by default. `all` means several columns. */
  readonly column?: number | 'all' | undefined;
  /** For a condition on several columns, the weaker condition that can be tested on the first column alone. */
  readonly firstColumnOnly?: Pick<Condition, 'sql' | 'extent'> | undefined;
}

export interface UnenforcedRule {
  readonly key: string;
  readonly reason: string;
  readonly sql?: undefined;
}

export type RuleSql = Condition | UnenforcedRule;

const OPERATORS = { min: '>=', exclusiveMin: '>', max: '<=', exclusiveMax: '<' } as const;

export const isCondition = (result: RuleSql): result is Condition => result.sql !== undefined;
export const operatorOf = (rule: Bound): string => OPERATORS[rule.kind];

/**
 * Pass `requirement` for a rule that the domain enforces while it reads input. Such a rule has no constraint to take it
 * from.
 */
export function labelRule(domain: Domain, rule: Rule, requirement = ''): RuleLabel {
  const constraint = definitionOf(domain).constraints.find((each) => each.rule === rule) ?? {
    rule,
    requirement,
  };
  return {
    key: toSnakeCase(rule.kind === 'check' ? rule.name : rule.kind),
    issue: (name) => ruleIssue(name, constraint),
  };
}

/** Labels a condition for input that the domain rejects while reading, without a rule in its descriptor. */
export function labelError(key: string, createError: (domain: string) => DomainError): RuleLabel {
  return { key, issue: (name) => createError(name).issues[0] as Issue };
}

export function createExtent(subject: string, range: Omit<Extent, 'of'>): Extent {
  return { of: digestOf(subject), ...range };
}

/** Compares `subject` with a bound. `bound` is decimal text, and `boundLiteral` is how the SQL writes it. */
export function boundSql(
  subject: string,
  rule: Bound,
  bound: string,
  boundLiteral = bound,
): Pick<Condition, 'sql' | 'extent'> {
  const side = 'min' in rule ? { min: bound } : { max: bound };
  return {
    sql: `${subject} ${operatorOf(rule)} ${boundLiteral}`,
    extent: createExtent(subject, { ...side, ...(rule.kind.startsWith('exclusive') && { open: true }) }),
  };
}

export function inListSql(subject: string, values: readonly string[]): Pick<Condition, 'sql' | 'extent'> {
  const sql = values.length === 0 ? `${subject} IS NULL` : `${subject} IN (${quoteLiterals(values)})`;
  return { sql, extent: createExtent(subject, { among: values }) };
}

export function multipleOfSql(subject: string, step: string): Pick<Condition, 'sql' | 'extent'> {
  return { sql: `mod(${subject}, ${step}) = 0`, extent: createExtent(subject, { step }) };
}

/** Returns the domain that declared a rule: this one or an ancestor. */
export function findDeclaringDomain(descriptor: Descriptor, rule: Rule): Descriptor {
  return descriptor.parent?.rules.includes(rule) ? findDeclaringDomain(descriptor.parent, rule) : descriptor;
}

/** Translates the user's checks. If `subject` is `undefined`, their SQL can't be applied, and they are unenforced. */
export function userCheckConditions(domain: Domain, subject: string | undefined): RuleSql[] {
  return domain.descriptor.rules.flatMap((rule): RuleSql[] => {
    if (rule.kind !== 'check') return [];
    const label = labelRule(domain, rule);
    if (rule.sql === undefined) return [{ key: label.key, reason: 'The check has no sql.' }];
    if (subject === undefined) return [{ key: label.key, reason: 'Its sql is about a column, not JSON.' }];
    return [{ ...label, sql: substituteValue(rule.sql, subject) }];
  });
}

/**
 * Turns the conditions of a part into conditions of the value that contains it. `guard` is SQL that is true when the
 * part can safely be read.
 */
export function nestUnderPart(
  path: Path,
  part: string,
  results: readonly RuleSql[],
  guard?: string,
): RuleSql[] {
  return results.map((result) => {
    const key = [...path.map((name) => toSnakeCase(String(name))), result.key].join('_');
    if (!isCondition(result)) return { ...result, key };
    const withGuard = (sql: string): string =>
      guard === undefined ? sql : `CASE WHEN ${guard} THEN ${sql} END`;
    const { extent, identity } = result;
    return {
      key,
      sql: withGuard(result.sql),
      identity: identity && withGuard(identity),
      extent: extent && { ...extent, of: digestOf(withGuard(extent.of)) },
      issue(outerName) {
        const issue = result.issue(path.length === 0 ? outerName : part);
        return { ...issue, path: [...path, ...issue.path] };
      },
    };
  });
}
