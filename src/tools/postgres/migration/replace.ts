// Replaces the types that PostgreSQL can't alter: a domain with a new base, or an enum that loses a label.
import { CONSTANT_PATTERN } from '../types/catalog.js';
import { createTypeCommands } from '../create.js';
import { digestOf, notNullCheckName, buildSqlName } from '../types/names.js';
import { quoteIdentifier, quoteLiteral, quoteLiterals, qualifiedName, type TypeName } from '../sql/quote.js';
import { keywordOf, baseChainOf, MARKER_PREFIX, type SqlType, type TypeMap } from '../types/schema.js';
import { typeOidSql } from '../sql/statement.js';
import type { WantedType } from '../types/wanted.js';
import type { Conversion } from './conversion.js';
import { executeCommand, forEachColumn, COLUMN_NAME, substituteColumn, TABLE_NAME } from './each-column.js';
import { type DraftStep, draftStep } from './step.js';

export interface Replacement {
  readonly current: SqlType;
  readonly wanted: WantedType;
  readonly conversion: Conversion;
}

function temporaryNameOf({ schema, name }: TypeName): TypeName {
  return { schema, name: buildSqlName(name, 'old', digestOf(name).slice(0, 8)) };
}

/** Returns SQL that tests whether the type already has the wanted structure. */
function isUpToDateSql(type: WantedType): string {
  const oid = typeOidSql(type);
  if (type.kind === 'enum') {
    const labels = `SELECT enumlabel::text FROM pg_enum WHERE enumtypid = ${oid} ORDER BY enumsortorder`;
    return `ARRAY(${labels}) = ARRAY[${quoteLiterals(type.labels)}]`;
  }
  const existsSql = (condition: string, more = ''): string =>
    `EXISTS (SELECT FROM pg_type t${more} WHERE t.oid = ${oid} AND ${condition})`;
  if (type.kind === 'domain')
    return existsSql(`typbasetype = to_regtype(${quoteLiteral(type.base)}) AND typtypmod = -1`);
  return type.attributes
    .map(({ name, type }) =>
      existsSql(
        `attrelid = typrelid AND attname = ${quoteLiteral(name)} AND atttypid = to_regtype(${quoteLiteral(type)}) AND atttypmod = -1`,
        ', pg_attribute',
      ),
    )
    .join(' AND ');
}

/** Changes the columns of one type to another type. A constant default is converted in the same way as the rows. */
function moveColumnsCommand(
  oid: string,
  [from, to]: readonly [string, string],
  result: string,
  lossCondition: string | undefined,
): string {
  const alter = `ALTER TABLE ${TABLE_NAME} ALTER COLUMN ${COLUMN_NAME}`;
  const raiseError = `RAISE 'A value in %.% would change. Declare how, with using.', held.owner, held.name USING ERRCODE = 'check_violation'`;
  const defaultAsOldType = `'((' || held.fallback || ')::' || ${quoteLiteral(from)} || ')'`;
  return forEachColumn(oid, [
    executeCommand(`LOCK TABLE ${TABLE_NAME}`),
    ...(lossCondition === undefined
      ? []
      : [
          `${executeCommand(`SELECT EXISTS (SELECT FROM ${TABLE_NAME} WHERE ${lossCondition})`)} INTO answer`,
          `IF answer THEN ${raiseError}; END IF`,
        ]),
    `IF held.fallback ~ ${quoteLiteral(CONSTANT_PATTERN)} THEN
        ${executeCommand(`SELECT ((${result})::${to})::text`, defaultAsOldType)} INTO constant_text;
        held.fallback := quote_nullable(constant_text);
      END IF`,
    `IF held.fallback IS NOT NULL THEN ${executeCommand(`${alter} DROP DEFAULT`)}; END IF`,
    executeCommand(`${alter} TYPE ${to} USING (${result})::${to}`),
    `IF held.fallback IS NOT NULL THEN ${executeCommand(`${alter} SET DEFAULT `)} || held.fallback; END IF`,
  ]);
}

function moveAllColumnsCommands({
  current,
  wanted,
  conversion: { from, result, lossCondition, arrayResult },
}: Replacement): string[] {
  const temporary = temporaryNameOf(current);
  const [old, next] = [qualifiedName(temporary), qualifiedName(wanted)];
  return [
    moveColumnsCommand(
      typeOidSql(temporary),
      [old, next],
      substituteColumn(result, from),
      lossCondition && substituteColumn(lossCondition, from),
    ),
    ...(arrayResult === undefined
      ? []
      : [
          moveColumnsCommand(
            `to_regtype(${quoteLiteral(`${old}[]`)})`,
            [`${old}[]`, `${next}[]`],
            substituteColumn(arrayResult, undefined),
            undefined,
          ),
        ]),
  ];
}

/**
 * Plans the replacement as one atomic step. `created` lists the types to create, each after its base type. `dropped`
 * lists other types that are based on the old ones and are dropped with them.
 */
export function planReplacement(
  replacements: readonly Replacement[],
  created: readonly WantedType[],
  dropped: readonly (readonly [SqlType, string])[],
  { current, wanted }: { readonly current: TypeMap; readonly wanted: TypeMap },
): DraftStep {
  const drops = [
    ...replacements.map(
      ({ current: type }) =>
        [type, `DROP ${keywordOf(type)} ${qualifiedName(temporaryNameOf(type))} RESTRICT`] as const,
    ),
    ...dropped,
  ].sort(([a], [b]) => baseChainOf(b, current).length - baseChainOf(a, current).length);
  const commands = [
    // With a fixed time zone, a date converts to the same instant in every session.
    "SET LOCAL TIME ZONE 'UTC'",
    ...replacements.map(
      ({ current: type }) =>
        `ALTER ${keywordOf(type)} ${qualifiedName(type)} RENAME TO ${quoteIdentifier(temporaryNameOf(type).name)}`,
    ),
    ...created.flatMap((type) =>
      createTypeCommands(type.owner === undefined ? withCurrentOwner(type, current) : type, wanted),
    ),
    ...replacements.flatMap(copyForeignChecksCommands),
    ...replacements.flatMap(moveAllColumnsCommands),
    ...drops.map(([, command]) => command),
  ];
  const names = replacements.map((each) => each.wanted.name).join(', ');
  const when = `NOT (${replacements.map((each) => isUpToDateSql(each.wanted)).join(' AND ')})`;
  return draftStep(
    'replace',
    'narrows',
    `Replace ${names}, and move every column across. This locks their tables.`,
    commands,
    when,
  );
}

/** Copies the checks that this library did not create to the new SQL domain. If one can't be copied, the step fails. */
function copyForeignChecksCommands({ current, wanted }: Replacement): string[] {
  if (current.kind !== 'domain') return [];
  const own = [
    notNullCheckName(wanted),
    ...(wanted.kind === 'domain' ? wanted.checks.map(({ name }) => name) : []),
  ];
  return [
    `DECLARE kept text; BEGIN
    FOR kept IN
      SELECT quote_ident(conname) || ' ' || pg_get_constraintdef(oid) FROM pg_constraint
      WHERE contypid = ${typeOidSql(temporaryNameOf(current))} AND contype = 'c' AND conname NOT IN (${quoteLiterals(own)})
        AND starts_with(obj_description(oid, 'pg_constraint'), ${quoteLiteral(MARKER_PREFIX)}) IS NOT TRUE
    LOOP
      EXECUTE ${quoteLiteral(`ALTER DOMAIN ${qualifiedName(wanted)} ADD CONSTRAINT `)} || kept;
    END LOOP;
  END`,
  ];
}

function withCurrentOwner(type: WantedType, current: TypeMap): WantedType {
  return { ...type, owner: current.get(qualifiedName(type))?.owner };
}
