import type { Domain } from '../../domain/types.js';
import { type TypeOptions, verifyOptions } from './options.js';
import { identifier, literal, literals, qualified, type TypeName } from './sql/quote.js';
import { keywordOf, markOf, type Types } from './types/schema.js';
import { type Action, oidOf, statementOf } from './sql/statement.js';
import { type Unenforced, type WantedCheck, type WantedType, wantedTypes } from './types/wanted.js';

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
  verifyOptions(domains, options);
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
