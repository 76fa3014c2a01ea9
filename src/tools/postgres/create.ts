import type { Domain } from '../../domain/types.js';
import { type TypeOptions, validateTypeOptions } from './options.js';
import { quoteIdentifier, quoteLiteral, quoteLiterals, qualifiedName, type TypeName } from './sql/quote.js';
import { keywordOf, formatMarker, type TypeMap } from './types/schema.js';
import { type Action, typeOidSql, formatStatement } from './sql/statement.js';
import { type Unenforced, type WantedCheck, type WantedType, buildWantedSchema } from './types/wanted.js';

export interface DomainSqlOptions extends TypeOptions {
  /** Skips the types that already exist, so that the statements can run twice. Existing types are not updated. */
  readonly ifNotExists?: boolean | undefined;
}

export interface DomainSql {
  /** The SQL statements, each ending in a semicolon. A parent type comes before its children. */
  readonly statements: string[];
  readonly unenforced: Unenforced[];
}

export function constraintClause({ name, sql }: Pick<WantedCheck, 'name' | 'sql'>): string {
  return `CONSTRAINT ${quoteIdentifier(name)} CHECK (${sql})`;
}

export function markCheckCommand(type: TypeName, check: WantedCheck, implied = false): string {
  const mark = quoteLiteral(formatMarker(check, implied));
  return `COMMENT ON CONSTRAINT ${quoteIdentifier(check.name)} ON DOMAIN ${qualifiedName(type)} IS ${mark}`;
}

export function commentCommand(type: WantedType): string {
  return `COMMENT ON ${keywordOf(type)} ${qualifiedName(type)} IS ${quoteLiteral(type.comment ?? '')}`;
}

export function setOwnerCommand(type: WantedType, owner: string): string {
  return `ALTER ${keywordOf(type)} ${qualifiedName(type)} OWNER TO ${quoteIdentifier(owner)}`;
}

function defineTypeCommands(type: WantedType, types: TypeMap): string[] {
  const name = qualifiedName(type);
  if (type.kind === 'enum') return [`CREATE TYPE ${name} AS ENUM (${quoteLiterals(type.labels)})`];
  if (type.kind === 'composite') {
    const attributes = type.attributes.map((each) => `${quoteIdentifier(each.name)} ${each.type}`);
    return [`CREATE TYPE ${name} AS (${attributes.join(', ')})`];
  }
  const clauses = [
    `CREATE DOMAIN ${name} AS ${type.base}`,
    ...(type.default === undefined ? [] : [`DEFAULT ${type.default}`]),
    ...(type.notNull ? ['NOT NULL'] : []),
    ...type.checks.map(constraintClause),
  ];
  // A new SQL domain copies the current default of its base type, so that default must be dropped.
  const inherits = type.default === undefined && types.get(type.base)?.kind === 'domain';
  return [
    clauses.join('\n    '),
    ...(inherits ? [`ALTER DOMAIN ${name} DROP DEFAULT`] : []),
    ...type.checks.map((check) => markCheckCommand(type, check)),
  ];
}

/** Returns the commands that create a type and set its comment and owner. */
export function createTypeCommands(type: WantedType, types: TypeMap): string[] {
  return [
    ...defineTypeCommands(type, types),
    commentCommand(type),
    ...(type.owner === undefined ? [] : [setOwnerCommand(type, type.owner)]),
  ];
}

/**
 * Tests for the schema first, because `CREATE SCHEMA IF NOT EXISTS` needs the CREATE privilege even if the schema
 * exists.
 */
export function createSchemaAction(schema: string): Action {
  return {
    when: `to_regnamespace(${quoteLiteral(quoteIdentifier(schema))}) IS NULL`,
    commands: [`CREATE SCHEMA ${quoteIdentifier(schema)}`],
  };
}

/**
 * Returns the SQL that creates a PostgreSQL type for each domain and its ancestors, and lists the rules that the SQL
 * does not enforce.
 * @throws `invalid_declaration` if a domain can't be stored, or if two domains would have the same SQL name.
 */
export function createDomainSql(domains: readonly Domain[], options: DomainSqlOptions = {}): DomainSql {
  validateTypeOptions(domains, options);
  const { types, unenforced } = buildWantedSchema(domains, options);
  const { schema = 'public', ifNotExists = false } = options;
  const actions = [...types.values()].flatMap((type): Action[] => {
    const commands = createTypeCommands(type, types);
    return ifNotExists
      ? [{ when: `${typeOidSql(type)} IS NULL`, commands }]
      : commands.map((each) => ({ commands: [each] }));
  });
  if (schema !== 'public' && types.size > 0) actions.unshift(createSchemaAction(schema));
  return { statements: actions.map(formatStatement), unenforced: [...unenforced] };
}
