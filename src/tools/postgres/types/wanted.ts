// Works out which PostgreSQL types a list of domains needs.
import { definitionOf, parentOf } from '../../../domain/brand.js';
import type { Descriptor } from '../../../domain/descriptor.js';
import { invalidArgument, invalidDeclaration } from '../../../domain/errors/issues.js';
import type { Domain } from '../../../domain/types.js';
import { columnDefaultsOf, explainMissingDefault } from './defaults.js';
import { digestOf, MAX_NAME_BYTES, toSnakeCase, buildSqlName } from './names.js';
import type { TypeOptions } from '../options.js';
import { qualifiedName } from '../sql/quote.js';
import { unsizedColumnsOf, columnConditions } from '../rules/columns.js';
import { type Condition, type RuleSql, isCondition } from '../rules/condition.js';
import { implies } from '../rules/extent.js';
import { type NativeType, POSTGRES_FORMS } from '../rules/forms.js';
import { buildRowType } from '../rules/row.js';
import { indexByName, type SqlCheck, type SqlType, type TypeMap } from './schema.js';

/** A rule that the database does not enforce, or enforces only in part. */
export interface Unenforced {
  /** The name of the domain that has the rule. */
  readonly domain: string;
  /** The last part of the name that the rule's constraint would have, such as `check_digit`. */
  readonly rule: string;
  readonly reason: string;
}

export interface WantedCheck extends SqlCheck, Pick<Condition, 'sql' | 'issue'> {
  readonly digest: string;
}

export type WantedType = SqlType<WantedCheck> & {
  readonly domain: Domain;
  /** The suffix that follows the domain's name in the type's name: `currency`, `unit`, `per` or `parts`. */
  readonly suffix: readonly string[];
};

export interface WantedSchema {
  /** The types, each after its base type. */
  readonly types: TypeMap<WantedType>;
  readonly unenforced: readonly Unenforced[];
}

const VALUE_COLUMNS = ['VALUE', 'VALUE', 'VALUE'] as const;
const MULTI_COLUMN_REASON = 'It depends on more than one column. Add tableCheckSql to the table.';

const conditionCache = new WeakMap<Descriptor, readonly RuleSql[]>();

/** Returns the conditions that test a single column. A rule that needs several columns is reported as unenforced. */
function singleColumnConditionsOf(domain: Domain): readonly RuleSql[] {
  const results =
    conditionCache.get(domain.descriptor) ??
    columnConditions(domain, VALUE_COLUMNS).flatMap((result): RuleSql[] => {
      if (!isCondition(result) || result.column !== 'all') return [result];
      const { key, issue, firstColumnOnly } = result;
      // The digit limit varies only because the scale does, and the entry for the scale already reports that.
      return [
        ...(key === 'limit' ? [] : [{ key, reason: MULTI_COLUMN_REASON }]),
        ...(firstColumnOnly
          ? [{ key, issue, sql: firstColumnOnly.sql, extent: firstColumnOnly.extent }]
          : []),
      ];
    });
  conditionCache.set(domain.descriptor, results);
  return results;
}

/** Returns the SQL name of one of a domain's types. */
export function typeNameOf(domain: string, suffix: readonly string[]): string {
  return buildSqlName(toSnakeCase(domain), ...suffix);
}

/**
 * Builds the checks of one column. It skips those that the base type has, and those that a stricter check makes
 * redundant.
 */
function buildChecks(
  type: string,
  conditions: readonly Condition[],
  inherited: readonly Condition[],
): WantedCheck[] {
  const seen = new Set(inherited.map(({ sql }) => sql));
  const names = new Set<string>();
  const isStricter = (a: Condition, b: Condition): boolean =>
    a.key === b.key && implies(a.extent, b.extent) && !implies(b.extent, a.extent);
  const strictest = conditions.filter((each) => !conditions.some((other) => isStricter(other, each)));
  return strictest.flatMap(({ key, sql, identity = sql, extent, issue }) => {
    if (seen.has(sql)) return [];
    let name = buildSqlName(type, key);
    for (let count = 2; names.has(name); count++) name = buildSqlName(type, key, String(count));
    seen.add(sql);
    names.add(name);
    return [{ name, sql, digest: digestOf(identity), extent, issue }];
  });
}

class TypeCollector {
  readonly types: WantedType[] = [];
  readonly unenforced: Unenforced[] = [];
  private readonly visited = new Set<Descriptor>();

  constructor(private readonly options: TypeOptions) {}

  add(domain: Domain): void {
    const { descriptor } = definitionOf(domain);
    if (this.visited.has(descriptor)) return;
    this.visited.add(descriptor);
    const { name, form, settings } = descriptor;
    const { isAbstract = false, nativeType } = POSTGRES_FORMS[form];
    if (isAbstract && (settings.choices ?? settings.parts) === undefined)
      throw invalidArgument(
        'domains',
        `can't have ${name} itself, which has no values. Derive a domain from it`,
      );
    const isNative = this.isNative(domain);
    const results =
      isNative && nativeType !== undefined ? this.addNative(domain, nativeType) : this.addDomainTypes(domain);
    const reason = explainMissingDefault(descriptor, isNative);
    for (const result of [...results, ...(reason === undefined ? [] : [{ key: 'default', reason }])]) {
      if (!('reason' in result)) continue;
      const gap = { domain: name, rule: result.key, reason: result.reason };
      if (!this.unenforced.some((each) => JSON.stringify(each) === JSON.stringify(gap)))
        this.unenforced.push(gap);
    }
  }

  private addNative(domain: Domain, nativeType: NativeType): readonly RuleSql[] {
    switch (nativeType) {
      case 'enum':
        return this.addEnumType(domain);
      case 'row':
        return this.addRowType(domain);
    }
  }

  private isNative({ descriptor }: Domain): boolean {
    return this.options.native?.some((each) => each.descriptor === descriptor) ?? false;
  }

  private commonProperties(domain: Domain, ...suffix: string[]): Omit<WantedType, 'kind'> {
    const { name, description = `The domain ${name}.` } = domain.descriptor;
    const { schema = 'public', owner } = this.options;
    const comment = suffix.length === 0 ? description : `The ${suffix.join(' ')} of ${name}.`;
    return { schema, name: typeNameOf(name, suffix), owner, comment, domain, suffix };
  }

  private addDomainTypes(domain: Domain): readonly RuleSql[] {
    const columns = unsizedColumnsOf(domain);
    const ancestor = parentOf(domain);
    // A built-in domain has no type of its own in the database.
    const parent = this.options.flat === true || ancestor?.descriptor.builtIn === true ? undefined : ancestor;
    if (parent !== undefined) this.add(parent);
    // An Integer's bounds can give it a smaller type than its parent's.
    const base =
      parent && !this.isNative(parent) && unsizedColumnsOf(parent)[0]?.type === columns[0]?.type
        ? parent
        : undefined;
    const defaults = columnDefaultsOf(domain, false);
    for (const [index, { role, type }] of columns.entries()) {
      const suffix = role === 'value' ? [] : [role];
      const common = this.commonProperties(domain, ...suffix);
      const columnConditionsOf = (source: Domain | undefined): Condition[] =>
        (source ? singleColumnConditionsOf(source) : [])
          .filter(isCondition)
          .filter(({ column = 0 }) => column === index);
      this.types.push({
        ...common,
        kind: 'domain',
        base: base ? qualifiedName(this.commonProperties(base, ...suffix)) : type,
        default: defaults[index],
        notNull: !domain.descriptor.nullable,
        checks: buildChecks(common.name, columnConditionsOf(domain), columnConditionsOf(base)),
      });
    }
    return singleColumnConditionsOf(domain);
  }

  /** Adds the enum type without an SQL domain on top, because PostgreSQL can't compare such a domain with a literal. */
  private addEnumType(domain: Domain): readonly RuleSql[] {
    const { name, settings, nullable, rules } = domain.descriptor;
    const labels = (settings.choices ?? []).map(({ code }) => code);
    if (labels.some((label) => Buffer.byteLength(label) > MAX_NAME_BYTES))
      throw invalidDeclaration(
        name,
        `a label of an enum type has at most ${MAX_NAME_BYTES} bytes. Give the value a code`,
      );
    this.types.push({ ...this.commonProperties(domain), kind: 'enum', labels });
    const keys = rules.flatMap((rule) => (rule.kind === 'check' ? [toSnakeCase(rule.name)] : []));
    const reason = 'An enum type has no constraints. Give the column one.';
    return [...keys, ...(nullable ? [] : ['not_null'])].map((key) => ({ key, reason }));
  }

  private addRowType(domain: Domain): readonly RuleSql[] {
    const { attributes, conditions: results } = buildRowType(domain);
    if (new Set(attributes.map(({ name }) => name)).size < attributes.length)
      throw invalidDeclaration(domain.descriptor.name, 'two of its parts have the same name in SQL');
    const [parts, common] = [this.commonProperties(domain, 'parts'), this.commonProperties(domain)];
    const checks = buildChecks(common.name, results.filter(isCondition), []);
    this.types.push(
      { ...parts, kind: 'composite', attributes },
      { ...common, kind: 'domain', base: qualifiedName(parts), notNull: !domain.descriptor.nullable, checks },
    );
    return results;
  }
}

/** Throws `invalid_declaration` if a domain can't be stored, or if two domains would have the same SQL name. */
export function buildWantedSchema(domains: readonly Domain[], options: TypeOptions): WantedSchema {
  const collector = new TypeCollector(options);
  for (const domain of [...domains, ...(options.native ?? [])]) collector.add(domain);
  const types = indexByName(collector.types);
  for (const type of collector.types) {
    const other = types.get(qualifiedName(type));
    if (other === undefined || other === type) continue;
    const problem = `it and ${other.domain.descriptor.name} would both be ${type.name} in SQL. Rename one`;
    throw invalidDeclaration(type.domain.descriptor.name, problem);
  }
  return { types, unenforced: collector.unenforced };
}
