// Finds the columns and other objects that use a type in a live database.
import { type Queryable, selectRows } from '../../../storage/queryable.js';
import { quoteLiteral, qualifiedName, type TypeName } from '../sql/quote.js';
import { typeOidSql } from '../sql/statement.js';

export interface ColumnName {
  readonly schema: string;
  readonly table: string;
  readonly column: string;
}

export interface ColumnUse extends ColumnName {
  /** The kind of relation, as in `pg_class.relkind`. */
  readonly relation: string;
  /** The column's own type, or that of its items if it is an array. */
  readonly type: TypeName;
  /** The container that the values are nested in, or `null` if the column stores them directly. */
  readonly inside: 'array' | 'range' | 'composite' | null;
}

export const hasStoredRows = ({ relation }: ColumnUse): boolean => 'rpm'.includes(relation);
export const formatColumnName = ({ schema, table, column }: ColumnName): string =>
  `${schema}.${table}.${column}`;

/** Finds the columns that contain values of a type, at any depth of nesting. */
export function findColumnsUsing(client: Queryable, type: TypeName): Promise<ColumnUse[]> {
  return selectRows(
    client,
    `WITH RECURSIVE edge (part, whole, inside) AS (
      SELECT typbasetype, oid, NULL FROM pg_type WHERE typtype = 'd'
      UNION ALL SELECT oid, typarray, 'array' FROM pg_type WHERE typarray <> 0
      UNION ALL SELECT rngsubtype, unnest(ARRAY[rngtypid, rngmultitypid]), 'range' FROM pg_range
      UNION ALL SELECT atttypid, reltype, 'composite' FROM pg_attribute JOIN pg_class c ON c.oid = attrelid
        WHERE attnum > 0 AND reltype <> 0
    ), holder (id, inside) AS (
      SELECT ${typeOidSql(type)}::oid, NULL::text
      UNION SELECT whole, coalesce(edge.inside, holder.inside) FROM holder JOIN edge ON part = id
    )
    SELECT n.nspname AS schema, relname AS table, attname AS column, relkind AS relation, inside,
      json_build_object('schema', tn.nspname, 'name', typname) AS type
    FROM holder
    JOIN pg_attribute ON atttypid = id AND attnum > 0 AND attinhcount = 0
    JOIN pg_class c ON c.oid = attrelid AND relkind IN ('r', 'p', 'm', 'f')
    JOIN pg_namespace n ON n.oid = relnamespace
    JOIN pg_type t ON t.oid = coalesce((SELECT oid FROM pg_type WHERE typarray = id), id)
    JOIN pg_namespace tn ON tn.oid = typnamespace
    ORDER BY 1, 2, attnum`,
  );
}

/**
 * Returns PostgreSQL's descriptions of the views, functions, types and other objects that depend on a type, or on a
 * table column of that type. `removedTypes` are ignored, because the migration removes them.
 */
export async function findObjectsUsing(
  client: Queryable,
  type: TypeName,
  removedTypes: readonly TypeName[],
): Promise<string[]> {
  const rows = await selectRows<{ object: string }>(
    client,
    `WITH own (id) AS (VALUES (${typeOidSql(type)}), (to_regtype(${quoteLiteral(`${qualifiedName(type)}[]`)})))
    SELECT DISTINCT pg_describe_object(classid, objid, objsubid) AS object
    FROM pg_depend
    LEFT JOIN pg_attribute a ON refclassid = 'pg_class'::regclass AND (attrelid, attnum) = (refobjid, refobjsubid)
    WHERE deptype = 'n' AND CASE
      WHEN refclassid = 'pg_type'::regclass THEN refobjid IN (TABLE own) AND CASE classid
        WHEN 'pg_class'::regclass THEN (SELECT relkind NOT IN ('r', 'p') AND objsubid > 0 FROM pg_class WHERE oid = objid)
        WHEN 'pg_type'::regclass THEN objid NOT IN (${removedTypes.map(typeOidSql).join(', ')})
        WHEN 'pg_constraint'::regclass THEN (SELECT contypid = 0 FROM pg_constraint WHERE oid = objid)
        ELSE classid <> 'pg_attrdef'::regclass END
      ELSE atttypid IN (TABLE own) AND classid IN ('pg_rewrite'::regclass, 'pg_policy'::regclass, 'pg_trigger'::regclass)
    END
    ORDER BY 1`,
  );
  return rows.map(({ object }) => object);
}
