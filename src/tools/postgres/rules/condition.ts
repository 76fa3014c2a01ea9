// What becomes of one rule in SQL: a condition, or a gap.
import { ruleIssue } from '../../../domain/read.js';
import { definitionOf } from '../../../domain/brand.js';
import { type Bound, type Descriptor, type Rule, type RuleOf } from '../../../domain/descriptor.js';
import type { DomainError, Issue, Path } from '../../../domain/errors/error.js';
import type { Domain } from '../../../domain/types.js';
import { digest, snakeCase } from '../types/names.js';
import { about, literals } from '../sql/quote.js';
import type { Extent } from './extent.js';

export interface Named {
  /** Ends the name of the constraint. */
  readonly key: string;
  /** What the class would report, given its name. */
  readonly issue: (domain: string) => Issue;
}

/** Its SQL never fails, whatever the other conditions find, because PostgreSQL tests them in the order of their names. */
export interface Condition extends Named {
  readonly sql: string;
  readonly extent?: Extent | undefined;
  /** Stands for the SQL in comparisons, where that varies with the runtime's version of Unicode. */
  readonly identity?: string | undefined;
  /** The index of the column that it is about, if that is not the first. `all` is more than one. */
  readonly column?: number | 'all' | undefined;
  /** For a condition on several columns, what follows from it for the first alone. */
  readonly alone?: Pick<Condition, 'sql' | 'extent'> | undefined;
}

export interface Gap {
  readonly key: string;
  readonly reason: string;
  readonly sql?: undefined;
}

export type Finding = Condition | Gap;

const OPERATORS = { min: '>=', exclusiveMin: '>', max: '<=', exclusiveMax: '<' } as const;

export const isCondition = (finding: Finding): finding is Condition => finding.sql !== undefined;
export const operatorOf = (rule: Bound): string => OPERATORS[rule.kind];

/** `requirement` words a rule that the class enforces as it reads, and so has no test for. */
export function ofRule(domain: Domain, rule: Rule, requirement = ''): Named {
  const constraint = definitionOf(domain).constraints.find((each) => each.rule === rule) ?? {
    rule,
    requirement,
  };
  return {
    key: snakeCase(rule.kind === 'check' ? rule.name : rule.kind),
    issue: (name) => ruleIssue(name, constraint),
  };
}

/** For what a class refuses as it reads, with no rule in its descriptor. */
export function ofRefusal(key: string, refusal: (domain: string) => DomainError): Named {
  return { key, issue: (name) => refusal(name).issues[0] as Issue };
}

export function reach(subject: string, limits: Omit<Extent, 'of'>): Extent {
  return { of: digest(subject), ...limits };
}

/** A bound on a subject. `limit` is decimal text, and `written` is how SQL is to have it. */
export function bounded(
  subject: string,
  rule: Bound,
  limit: string,
  written = limit,
): Pick<Condition, 'sql' | 'extent'> {
  const side = 'min' in rule ? { min: limit } : { max: limit };
  return {
    sql: `${subject} ${operatorOf(rule)} ${written}`,
    extent: reach(subject, { ...side, ...(rule.kind.startsWith('exclusive') && { open: true }) }),
  };
}

export function among(subject: string, values: readonly string[]): Pick<Condition, 'sql' | 'extent'> {
  const sql = values.length === 0 ? `${subject} IS NULL` : `${subject} IN (${literals(values)})`;
  return { sql, extent: reach(subject, { among: values }) };
}

export function multiple(subject: string, step: string): Pick<Condition, 'sql' | 'extent'> {
  return { sql: `mod(${subject}, ${step}) = 0`, extent: reach(subject, { step }) };
}

/** The domain that declared a rule: itself, or an ancestor. */
export function declarerOf(descriptor: Descriptor, rule: Rule): Descriptor {
  return descriptor.parent?.rules.includes(rule) ? declarerOf(descriptor.parent, rule) : descriptor;
}

/** The user's own checks. With no subject, their SQL has nothing to be about. */
export function ownChecks(domain: Domain, subject: string | undefined): Finding[] {
  return domain.descriptor.rules.flatMap((rule): Finding[] => {
    if (rule.kind !== 'check') return [];
    const named = ofRule(domain, rule);
    if (rule.sql === undefined) return [{ key: named.key, reason: 'The check has no sql.' }];
    if (subject === undefined) return [{ key: named.key, reason: 'Its sql is about a column, not JSON.' }];
    return [{ ...named, sql: about(rule.sql, subject) }];
  });
}

/** The findings of a part, as those of the value that has it. `guard` says when the part can be read. */
export function ofPart(path: Path, part: string, findings: readonly Finding[], guard?: string): Finding[] {
  return findings.map((finding) => {
    const key = [...path.map((name) => snakeCase(String(name))), finding.key].join('_');
    if (!isCondition(finding)) return { ...finding, key };
    const guarded = (sql: string): string =>
      guard === undefined ? sql : `CASE WHEN ${guard} THEN ${sql} END`;
    const { extent, identity } = finding;
    return {
      key,
      sql: guarded(finding.sql),
      identity: identity && guarded(identity),
      extent: extent && { ...extent, of: digest(guarded(extent.of)) },
      issue(whole) {
        const issue = finding.issue(path.length === 0 ? whole : part);
        return { ...issue, path: [...path, ...issue.path] };
      },
    };
  });
}
