// The types that a live database has.
import { type Queryable, select } from '../../../storage/queryable.js';
import { qualified } from '../sql/quote.js';
import { type Attribute, byName, readMark, type SqlType, type Types } from './schema.js';

interface Row {
  readonly schema: string;
  readonly name: string;
  readonly kind: 'd' | 'e' | 'c';
  readonly owner: string;
  readonly comment: string | null;
  readonly base: string | null;
  readonly baseSchema: string | null;
  readonly baseName: string;
  readonly default: string | null;
  readonly notNull: boolean;
  readonly checks: readonly { name: string; validated: boolean; mark: string | null }[];
  readonly labels: readonly string[];
  readonly attributes: readonly Attribute[];
}

const TYPES = `
SELECT n.nspname AS schema, t.typname AS name, t.typtype AS kind, pg_get_userbyid(t.typowner) AS owner,
  obj_description(t.oid, 'pg_type') AS comment, format_type(b.oid, t.typtypmod) AS base,
  nullif(bn.nspname, 'pg_catalog') AS "baseSchema", b.typname AS "baseName",
  pg_get_expr(t.typdefaultbin, 0) AS "default", t.typnotnull AS "notNull",
  ARRAY(
    SELECT json_build_object('name', conname, 'validated', convalidated, 'mark', obj_description(oid, 'pg_constraint'))
    FROM pg_constraint WHERE contypid = t.oid AND contype = 'c' ORDER BY conname
  ) AS checks,
  ARRAY(SELECT enumlabel FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder) AS labels,
  ARRAY(
    SELECT json_build_object('name', attname, 'type', format_type(atttypid, atttypmod))
    FROM pg_attribute WHERE attrelid = t.typrelid AND attnum > 0 AND NOT attisdropped ORDER BY attnum
  ) AS attributes
FROM pg_type t
JOIN pg_namespace n ON n.oid = t.typnamespace
LEFT JOIN pg_type b ON b.oid = t.typbasetype
LEFT JOIN pg_namespace bn ON bn.oid = b.typnamespace
LEFT JOIN pg_class r ON r.oid = t.typrelid
WHERE (t.typtype IN ('d', 'e') OR r.relkind = 'c') AND n.nspname !~ '^(pg_|information_schema$)'
ORDER BY 1, 2`;

/** The catalog's spellings of the types that storage names otherwise. */
const SHORT: Readonly<Record<string, string>> = {
  'timestamp with time zone': 'timestamptz',
  'time without time zone': 'time',
};

const short = (type: string): string => SHORT[type] ?? type;

function typeOf(row: Row): SqlType {
  const common = { schema: row.schema, name: row.name, owner: row.owner, comment: row.comment ?? undefined };
  if (row.kind === 'e') return { ...common, kind: 'enum', labels: row.labels };
  if (row.kind === 'c') {
    const attributes = row.attributes.map(({ name, type }) => ({ name, type: short(type) }));
    return { ...common, kind: 'composite', attributes };
  }
  return {
    ...common,
    kind: 'domain',
    base:
      row.baseSchema === null
        ? short(row.base ?? '')
        : qualified({ schema: row.baseSchema, name: row.baseName }),
    default: row.default ?? undefined,
    notNull: row.notNull,
    checks: row.checks.map(({ name, validated, mark }) => {
      const { digest, extent, implied = false } = readMark(mark);
      return { name, digest, extent, unproven: !validated && !implied };
    }),
  };
}

export async function readCatalog(client: Queryable): Promise<Types> {
  return byName((await select<Row>(client, TYPES)).map(typeOf));
}

/** A constant as the catalog prints it, with its casts. The pattern means the same to PostgreSQL. */
export const CONSTANT = `^[(]*(E{0,1}'([^']|'')*'|[0-9.]+|true|false)([)]|::([a-z0-9_ .]|"[^"]*"|\\[\\])+)*$`;

/** Whether the catalog's default is our constant, which it spells in its own way. No function in it is called. */
export async function isSameDefault(
  client: Queryable,
  theirs: string,
  ours: string,
  root: string,
): Promise<boolean> {
  const constant = new RegExp(CONSTANT).exec(theirs)?.[1];
  if (constant === undefined || constant === ours) return constant === ours;
  const type = root === 'integer' || root === 'bigint' ? 'numeric' : root;
  const text = (expression: string): string => `(${expression})::text::${type}::text`;
  const [row] = await select<{ same: boolean }>(client, `SELECT ${text(constant)} = ${text(ours)} AS same`);
  return row?.same === true;
}
