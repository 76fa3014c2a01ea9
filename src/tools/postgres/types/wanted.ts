// The types that some domains call for.
import { definitionOf, isDomain, parentOf } from '../../../domain/brand.js';
import type { Descriptor } from '../../../domain/descriptor.js';
import { invalidArgument, invalidDeclaration } from '../../../domain/errors/issues.js';
import type { Domain } from '../../../domain/types.js';
import { defaultsOf, whyNoDefault } from './defaults.js';
import { digest, LONGEST_NAME, snakeCase, sqlName } from './names.js';
import type { TypeOptions } from '../options.js';
import { qualified } from '../sql/quote.js';
import { bareColumns, columnConditions } from '../rules/columns.js';
import { type Condition, type Finding, isCondition } from '../rules/condition.js';
import { implies } from '../rules/extent.js';
import { type NativeType, POSTGRES_FORMS } from '../rules/forms.js';
import { rowOf } from '../rules/row.js';
import { byName, type Check, type SqlType, type Types } from './schema.js';

/** A rule that the database does not enforce, or not in full. */
export interface Unenforced {
  /** The name of the class's domain. */
  readonly domain: string;
  /** The end of the name that its check would have, such as `check_digit`. */
  readonly rule: string;
  readonly reason: string;
}

export interface WantedCheck extends Check, Pick<Condition, 'sql' | 'issue'> {
  readonly digest: string;
}

export type WantedType = SqlType<WantedCheck> & {
  readonly domain: Domain;
  /** What the type's name adds to its domain's: `currency`, `unit`, `per` or `parts`. */
  readonly suffix: readonly string[];
};

export interface Wanted {
  /** Each after its base. */
  readonly types: Types<WantedType>;
  readonly unenforced: readonly Unenforced[];
}

const ON_VALUE = ['VALUE', 'VALUE', 'VALUE'] as const;
const JOINT = 'It depends on more than one column. Add tableCheckSql to the table.';

const known = new WeakMap<Descriptor, readonly Finding[]>();

/** What can be said of each column alone. */
function findingsOf(domain: Domain): readonly Finding[] {
  const findings =
    known.get(domain.descriptor) ??
    columnConditions(domain, ON_VALUE).flatMap((finding): Finding[] => {
      if (!isCondition(finding) || finding.column !== 'all') return [finding];
      const { key, issue, alone } = finding;
      // The limit on digits varies only as the scale does, and one entry says so.
      return [
        ...(key === 'limit' ? [] : [{ key, reason: JOINT }]),
        ...(alone ? [{ key, issue, sql: alone.sql, extent: alone.extent }] : []),
      ];
    });
  known.set(domain.descriptor, findings);
  return findings;
}

/** The name of one of a domain's types. */
export function typeName(domain: string, suffix: readonly string[]): string {
  return sqlName(snakeCase(domain), ...suffix);
}

/** The checks of one column, but for those that its base has already, and those that a stricter one makes idle. */
function checksOf(
  type: string,
  conditions: readonly Condition[],
  inherited: readonly Condition[],
): WantedCheck[] {
  const seen = new Set(inherited.map(({ sql }) => sql));
  const names = new Set<string>();
  const outdoes = (a: Condition, b: Condition): boolean =>
    a.key === b.key && implies(a.extent, b.extent) && !implies(b.extent, a.extent);
  const strictest = conditions.filter((each) => !conditions.some((other) => outdoes(other, each)));
  return strictest.flatMap(({ key, sql, identity = sql, extent, issue }) => {
    if (seen.has(sql)) return [];
    let name = sqlName(type, key);
    for (let count = 2; names.has(name); count++) name = sqlName(type, key, String(count));
    seen.add(sql);
    names.add(name);
    return [{ name, sql, digest: digest(identity), extent, issue }];
  });
}

class Planner {
  readonly types: WantedType[] = [];
  readonly unenforced: Unenforced[] = [];
  private readonly done = new Set<Descriptor>();

  constructor(private readonly options: TypeOptions) {}

  add(domain: Domain): void {
    const { descriptor } = definitionOf(domain);
    if (this.done.has(descriptor)) return;
    this.done.add(descriptor);
    const { name, form, settings } = descriptor;
    const { isAbstract = false, nativeType } = POSTGRES_FORMS[form];
    if (isAbstract && (settings.choices ?? settings.parts) === undefined)
      throw invalidArgument(
        'domains',
        `can't have ${name} itself, which has no values. Derive a domain from it`,
      );
    const isNative = this.isNative(domain);
    const findings =
      isNative && nativeType !== undefined ? this.addNative(domain, nativeType) : this.plain(domain);
    const reason = whyNoDefault(descriptor, isNative);
    for (const finding of [...findings, ...(reason === undefined ? [] : [{ key: 'default', reason }])]) {
      if (!('reason' in finding)) continue;
      const gap = { domain: name, rule: finding.key, reason: finding.reason };
      if (!this.unenforced.some((each) => JSON.stringify(each) === JSON.stringify(gap)))
        this.unenforced.push(gap);
    }
  }

  private addNative(domain: Domain, nativeType: NativeType): readonly Finding[] {
    switch (nativeType) {
      case 'enum':
        return this.labelled(domain);
      case 'row':
        return this.row(domain);
    }
  }

  private isNative({ descriptor }: Domain): boolean {
    return this.options.native?.some((each) => each.descriptor === descriptor) ?? false;
  }

  private common(domain: Domain, ...suffix: string[]): Omit<WantedType, 'kind'> {
    const { name, description = `The domain ${name}.` } = domain.descriptor;
    const { schema = 'public', owner } = this.options;
    const comment = suffix.length === 0 ? description : `The ${suffix.join(' ')} of ${name}.`;
    return { schema, name: typeName(name, suffix), owner, comment, domain, suffix };
  }

  private plain(domain: Domain): readonly Finding[] {
    const columns = bareColumns(domain);
    const ancestor = parentOf(domain);
    // A built-in domain has no type of its own in the database.
    const parent = this.options.flat === true || ancestor?.descriptor.builtIn === true ? undefined : ancestor;
    if (parent !== undefined) this.add(parent);
    // An Integer's bounds can give it a smaller type than its parent's.
    const base =
      parent && !this.isNative(parent) && bareColumns(parent)[0]?.type === columns[0]?.type
        ? parent
        : undefined;
    const defaults = defaultsOf(domain, false);
    for (const [index, { role, type }] of columns.entries()) {
      const suffix = role === 'value' ? [] : [role];
      const common = this.common(domain, ...suffix);
      const of = (holder: Domain | undefined): Condition[] =>
        (holder ? findingsOf(holder) : []).filter(isCondition).filter(({ column = 0 }) => column === index);
      this.types.push({
        ...common,
        kind: 'domain',
        base: base ? qualified(this.common(base, ...suffix)) : type,
        default: defaults[index],
        notNull: !domain.descriptor.nullable,
        checks: checksOf(common.name, of(domain), of(base)),
      });
    }
    return findingsOf(domain);
  }

  /** No domain stands over the enum, because PostgreSQL has no operator to compare one with a literal. */
  private labelled(domain: Domain): readonly Finding[] {
    const { name, settings, nullable, rules } = domain.descriptor;
    const labels = (settings.choices ?? []).map(({ code }) => code);
    if (labels.some((label) => Buffer.byteLength(label) > LONGEST_NAME))
      throw invalidDeclaration(
        name,
        `a label of an enum type has at most ${LONGEST_NAME} bytes. Give the value a code`,
      );
    this.types.push({ ...this.common(domain), kind: 'enum', labels });
    const keys = rules.flatMap((rule) => (rule.kind === 'check' ? [snakeCase(rule.name)] : []));
    const reason = 'An enum type has no constraints. Give the column one.';
    return [...keys, ...(nullable ? [] : ['not_null'])].map((key) => ({ key, reason }));
  }

  private row(domain: Domain): readonly Finding[] {
    const { attributes, findings } = rowOf(domain);
    if (new Set(attributes.map(({ name }) => name)).size < attributes.length)
      throw invalidDeclaration(domain.descriptor.name, 'two of its parts have the same name in SQL');
    const [parts, common] = [this.common(domain, 'parts'), this.common(domain)];
    const checks = checksOf(common.name, findings.filter(isCondition), []);
    this.types.push(
      { ...parts, kind: 'composite', attributes },
      { ...common, kind: 'domain', base: qualified(parts), notNull: !domain.descriptor.nullable, checks },
    );
    return findings;
  }
}

/** Throws `invalid_declaration` if a domain can't be stored, or two would have one name. */
export function wantedTypes(domains: readonly Domain[], options: TypeOptions): Wanted {
  const planner = new Planner(options);
  for (const domain of [...domains, ...(options.native ?? [])]) planner.add(domain);
  const types = byName(planner.types);
  for (const type of planner.types) {
    const other = types.get(qualified(type));
    if (other === undefined || other === type) continue;
    const problem = `it and ${other.domain.descriptor.name} would both be ${type.name} in SQL. Rename one`;
    throw invalidDeclaration(type.domain.descriptor.name, problem);
  }
  return { types, unenforced: planner.unenforced };
}
