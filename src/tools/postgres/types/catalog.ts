// Reads the types of a live database from its catalog.
import { type Queryable, selectRows } from '../../../storage/queryable.js';
import { qualifiedName } from '../sql/quote.js';
import { type Attribute, indexByName, parseMarker, type SqlType, type TypeMap } from './schema.js';

interface CatalogRow {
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

const TYPES_QUERY = `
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

/** Maps the catalog's long type names to the short names that storage uses. */
const SHORT_TYPE_NAMES: Readonly<Record<string, string>> = {
  'timestamp with time zone': 'timestamptz',
  'time without time zone': 'time',
};

const shortenTypeName = (type: string): string => SHORT_TYPE_NAMES[type] ?? type;

function toSqlType(row: CatalogRow): SqlType {
  const common = { schema: row.schema, name: row.name, owner: row.owner, comment: row.comment ?? undefined };
  if (row.kind === 'e') return { ...common, kind: 'enum', labels: row.labels };
  if (row.kind === 'c') {
    const attributes = row.attributes.map(({ name, type }) => ({ name, type: shortenTypeName(type) }));
    return { ...common, kind: 'composite', attributes };
  }
  return {
    ...common,
    kind: 'domain',
    base:
      row.baseSchema === null
        ? shortenTypeName(row.base ?? '')
        : qualifiedName({ schema: row.baseSchema, name: row.baseName }),
    default: row.default ?? undefined,
    notNull: row.notNull,
    checks: row.checks.map(({ name, validated, mark }) => {
      const { digest, extent, implied = false } = parseMarker(mark);
      return { name, digest, extent, isUnvalidated: !validated && !implied };
    }),
  };
}

export async function readCatalog(client: Queryable): Promise<TypeMap> {
  return indexByName((await selectRows<CatalogRow>(client, TYPES_QUERY)).map(toSqlType));
}

/** Matches a constant and its casts, as the catalog prints them. The pattern works in JavaScript and in PostgreSQL. */
export const CONSTANT_PATTERN = `^[(]*(E{0,1}'([^']|'')*'|[0-9.]+|true|false)([)]|::([a-z0-9_ .]|"[^"]*"|\\[\\])+)*$`;

/**
 * Whether the default in the catalog equals the wanted constant, which PostgreSQL may print differently. A function in
 * the default is never called.
 */
export async function isSameDefault(
  client: Queryable,
  currentDefault: string,
  wantedDefault: string,
  root: string,
): Promise<boolean> {
  const constant = new RegExp(CONSTANT_PATTERN).exec(currentDefault)?.[1];
  if (constant === undefined || constant === wantedDefault) return constant === wantedDefault;
  const type = root === 'integer' || root === 'bigint' ? 'numeric' : root;
  const text = (expression: string): string => `(${expression})::text::${type}::text`;
  const [row] = await selectRows<{ same: boolean }>(
    client,
    `SELECT ${text(constant)} = ${text(wantedDefault)} AS same`,
  );
  return row?.same === true;
}
