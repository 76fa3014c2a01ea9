import { invalidArgument } from '../domain/issues.js';
import type { Domain } from '../domain/types.js';
import { type TypeOptions, verifyOptions } from './options.js';
import { identifier, literal, literals, qualified, type TypeName } from './quote.js';
import type { Columns } from './rules/amount.js';
import { bareColumns, columnConditions } from './rules/columns.js';
import { isCondition } from './rules/condition.js';
import { keywordOf, markOf, type Types } from './schema.js';
import { type Action, oidOf, statementOf } from './statement.js';
import { type Unenforced, type WantedCheck, type WantedType, wantedTypes } from './wanted.js';

export interface DomainSqlOptions extends TypeOptions {
  /** Skips each type that exists, so that the statements can be run twice. It does not bring one up to date. */
  readonly ifNotExists?: boolean | undefined;
}

export interface DomainSql {
  /** One statement each, with its semicolon. A parent comes before its children. */
  readonly statements: string[];
  readonly unenforced: Unenforced[];
}

export function constraintOf({ name, sql }: Pick<WantedCheck, 'name' | 'sql'>): string {
  return `CONSTRAINT ${identifier(name)} CHECK (${sql})`;
}

export function marking(type: TypeName, check: WantedCheck, implied = false): string {
  const mark = literal(markOf(check, implied));
  return `COMMENT ON CONSTRAINT ${identifier(check.name)} ON DOMAIN ${qualified(type)} IS ${mark}`;
}

export function commenting(type: WantedType): string {
  return `COMMENT ON ${keywordOf(type)} ${qualified(type)} IS ${literal(type.comment ?? '')}`;
}

export function owning(type: WantedType, owner: string): string {
  return `ALTER ${keywordOf(type)} ${qualified(type)} OWNER TO ${identifier(owner)}`;
}

function definition(type: WantedType, types: Types): string[] {
  const name = qualified(type);
  if (type.kind === 'enum') return [`CREATE TYPE ${name} AS ENUM (${literals(type.labels)})`];
  if (type.kind === 'composite') {
    const attributes = type.attributes.map((each) => `${identifier(each.name)} ${each.type}`);
    return [`CREATE TYPE ${name} AS (${attributes.join(', ')})`];
  }
  const clauses = [
    `CREATE DOMAIN ${name} AS ${type.base}`,
    ...(type.default === undefined ? [] : [`DEFAULT ${type.default}`]),
    ...(type.notNull ? ['NOT NULL'] : []),
    ...type.checks.map(constraintOf),
  ];
  // A new domain copies the default that its base has at that moment.
  const inherits = type.default === undefined && types.get(type.base)?.kind === 'domain';
  return [
    clauses.join('\n    '),
    ...(inherits ? [`ALTER DOMAIN ${name} DROP DEFAULT`] : []),
    ...type.checks.map((check) => marking(type, check)),
  ];
}

/** The commands that make a type. */
export function creation(type: WantedType, types: Types): string[] {
  return [
    ...definition(type, types),
    commenting(type),
    ...(type.owner === undefined ? [] : [owning(type, type.owner)]),
  ];
}

/** `CREATE SCHEMA IF NOT EXISTS` would need the right to create one even where it does exist. */
export function schemaCreation(schema: string): Action {
  return {
    when: `to_regnamespace(${literal(identifier(schema))}) IS NULL`,
    commands: [`CREATE SCHEMA ${identifier(schema)}`],
  };
}

/**
 * The SQL that makes a type for each domain and for its ancestors, and the rules that it leaves unenforced.
 * @throws `invalid_declaration` if a domain can't be stored, or two would have one name.
 */
export function createDomainSql(domains: readonly Domain[], options: DomainSqlOptions = {}): DomainSql {
  verifyOptions(domains, options, ['ifNotExists']);
  const { types, unenforced } = wantedTypes(domains, options);
  const { schema = 'public', ifNotExists = false } = options;
  const actions = [...types.values()].flatMap((type): Action[] => {
    const commands = creation(type, types);
    return ifNotExists
      ? [{ when: `${oidOf(type)} IS NULL`, commands }]
      : commands.map((each) => ({ commands: [each] }));
  });
  if (schema !== 'public' && types.size > 0) actions.unshift(schemaCreation(schema));
  return { statements: actions.map(statementOf), unenforced: [...unenforced] };
}

/**
 * The condition, for a table's `CHECK`, that holds what no one column of an amount can: that both or neither are
 * null, that its decimals suit its currency, and that it is within a bound in whichever unit it has.
 * @param columns The name of the number's column, then those of the currency or units.
 */
export function tableCheckSql(domain: Domain, columns: readonly string[]): string {
  verifyOptions([domain], {});
  const roles = bareColumns(domain).map(({ role }) => role);
  if (roles.length < 2) throw invalidArgument('The domain', 'must be of Money, Quantity or Rate');
  if (columns.length !== roles.length) throw invalidArgument('columns', `must name the ${roles.join(', ')}`);
  const names = columns.map(identifier) as unknown as Columns;
  const joint = columnConditions(domain, names)
    .filter(isCondition)
    .filter(({ column }) => column === 'all');
  return [`num_nulls(${names.join(', ')}) IN (0, ${names.length})`, ...joint.map(({ sql }) => sql)].join(
    ' AND ',
  );
}
