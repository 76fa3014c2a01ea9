// Replaces the types that PostgreSQL can't alter: a domain with a new base, or an enum that loses a label.
import { CONSTANT } from '../types/catalog.js';
import { creation } from '../create.js';
import { digest, notNullName, sqlName } from '../types/names.js';
import { identifier, literal, literals, qualified, type TypeName } from '../sql/quote.js';
import { keywordOf, lineOf, MARK, type SqlType, type Types } from '../types/schema.js';
import { oidOf } from '../sql/statement.js';
import type { WantedType } from '../types/wanted.js';
import type { Conversion } from './conversion.js';
import { execute, forEachColumn, NAME, onColumn, TABLE } from './each-column.js';
import { type Draft, draft } from './step.js';

export interface Replacement {
  readonly current: SqlType;
  readonly wanted: WantedType;
  readonly conversion: Conversion;
}

function setAside({ schema, name }: TypeName): TypeName {
  return { schema, name: sqlName(name, 'old', digest(name).slice(0, 8)) };
}

/** Whether the database has the type with the structure that is wanted. */
function isInPlace(type: WantedType): string {
  const oid = oidOf(type);
  if (type.kind === 'enum') {
    const labels = `SELECT enumlabel::text FROM pg_enum WHERE enumtypid = ${oid} ORDER BY enumsortorder`;
    return `ARRAY(${labels}) = ARRAY[${literals(type.labels)}]`;
  }
  const found = (condition: string, more = ''): string =>
    `EXISTS (SELECT FROM pg_type t${more} WHERE t.oid = ${oid} AND ${condition})`;
  if (type.kind === 'domain')
    return found(`typbasetype = to_regtype(${literal(type.base)}) AND typtypmod = -1`);
  return type.attributes
    .map(({ name, type }) =>
      found(
        `attrelid = typrelid AND attname = ${literal(name)} AND atttypid = to_regtype(${literal(type)}) AND atttypmod = -1`,
        ', pg_attribute',
      ),
    )
    .join(' AND ');
}

/** Moves the columns of one type to another. A constant default is converted as the rows are. */
function moving(
  oid: string,
  [from, to]: readonly [string, string],
  result: string,
  loses: string | undefined,
): string {
  const alter = `ALTER TABLE ${TABLE} ALTER COLUMN ${NAME}`;
  const refusal = `RAISE 'A value in %.% would change. Declare how, with using.', held.owner, held.name USING ERRCODE = 'check_violation'`;
  const asOld = `'((' || held.fallback || ')::' || ${literal(from)} || ')'`;
  return forEachColumn(oid, [
    execute(`LOCK TABLE ${TABLE}`),
    ...(loses === undefined
      ? []
      : [
          `${execute(`SELECT EXISTS (SELECT FROM ${TABLE} WHERE ${loses})`)} INTO answer`,
          `IF answer THEN ${refusal}; END IF`,
        ]),
    `IF held.fallback ~ ${literal(CONSTANT)} THEN
        ${execute(`SELECT ((${result})::${to})::text`, asOld)} INTO constant_text;
        held.fallback := quote_nullable(constant_text);
      END IF`,
    `IF held.fallback IS NOT NULL THEN ${execute(`${alter} DROP DEFAULT`)}; END IF`,
    execute(`${alter} TYPE ${to} USING (${result})::${to}`),
    `IF held.fallback IS NOT NULL THEN ${execute(`${alter} SET DEFAULT `)} || held.fallback; END IF`,
  ]);
}

function moves({ current, wanted, conversion: { from, result, loses, items } }: Replacement): string[] {
  const aside = setAside(current);
  const [old, next] = [qualified(aside), qualified(wanted)];
  return [
    moving(oidOf(aside), [old, next], onColumn(result, from), loses && onColumn(loses, from)),
    ...(items === undefined
      ? []
      : [
          moving(
            `to_regtype(${literal(`${old}[]`)})`,
            [`${old}[]`, `${next}[]`],
            onColumn(items, undefined),
            undefined,
          ),
        ]),
  ];
}

/**
 * One step, which happens whole or not at all. `created` are the wanted types to make in it, each after its base,
 * and `dropped` are other types that stand on the old ones, and go with them.
 */
export function replacing(
  replacements: readonly Replacement[],
  created: readonly WantedType[],
  dropped: readonly (readonly [SqlType, string])[],
  { current, wanted }: { readonly current: Types; readonly wanted: Types },
): Draft {
  const drops = [
    ...replacements.map(
      ({ current: type }) => [type, `DROP ${keywordOf(type)} ${qualified(setAside(type))} RESTRICT`] as const,
    ),
    ...dropped,
  ].sort(([a], [b]) => lineOf(b, current).length - lineOf(a, current).length);
  const commands = [
    // A day becomes the same instant in every session.
    "SET LOCAL TIME ZONE 'UTC'",
    ...replacements.map(
      ({ current: type }) =>
        `ALTER ${keywordOf(type)} ${qualified(type)} RENAME TO ${identifier(setAside(type).name)}`,
    ),
    ...created.flatMap((type) =>
      creation(type.owner === undefined ? keepingOwner(type, current) : type, wanted),
    ),
    ...replacements.flatMap(keepingChecks),
    ...replacements.flatMap(moves),
    ...drops.map(([, command]) => command),
  ];
  const names = replacements.map((each) => each.wanted.name).join(', ');
  const when = `NOT (${replacements.map((each) => isInPlace(each.wanted)).join(' AND ')})`;
  return draft(
    'replace',
    'narrows',
    `Replace ${names}, and move every column across. This locks their tables.`,
    commands,
    when,
  );
}

/** The checks that others put on a domain go to its successor. If one can't, the step fails. */
function keepingChecks({ current, wanted }: Replacement): string[] {
  if (current.kind !== 'domain') return [];
  const own = [
    notNullName(wanted),
    ...(wanted.kind === 'domain' ? wanted.checks.map(({ name }) => name) : []),
  ];
  return [
    `DECLARE kept text; BEGIN
    FOR kept IN
      SELECT quote_ident(conname) || ' ' || pg_get_constraintdef(oid) FROM pg_constraint
      WHERE contypid = ${oidOf(setAside(current))} AND contype = 'c' AND conname NOT IN (${literals(own)})
        AND starts_with(obj_description(oid, 'pg_constraint'), ${literal(MARK)}) IS NOT TRUE
    LOOP
      EXECUTE ${literal(`ALTER DOMAIN ${qualified(wanted)} ADD CONSTRAINT `)} || kept;
    END LOOP;
  END`,
  ];
}

function keepingOwner(type: WantedType, current: Types): WantedType {
  return { ...type, owner: current.get(qualified(type))?.owner };
}
