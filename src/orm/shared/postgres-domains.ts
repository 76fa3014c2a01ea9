// TypeORM and MikroORM don't support PostgreSQL domains (CREATE DOMAIN). When a column has one, they see a different
// type than the entity declares, and generate a migration that changes the type back or drops the column. Both bindings
// use this file to find those columns, and then tell the ORM that the type is correct.
import { type Queryable, selectRows } from '../../storage/queryable.js';

/** Returns a function that tests whether a column's type is a PostgreSQL domain. Its `table` is `schema.table`. */
export async function findPostgresDomainColumns(
  client: Queryable,
): Promise<(table: string, column: string) => boolean> {
  const rows = await selectRows<{ table: string; column: string }>(
    client,
    `SELECT nspname || '.' || relname AS table, attname AS column
    FROM pg_attribute JOIN pg_type t ON t.oid = atttypid JOIN pg_class c ON c.oid = attrelid
    JOIN pg_namespace n ON n.oid = relnamespace WHERE typtype = 'd' AND relkind IN ('r', 'p')`,
  );
  const keys = new Set(rows.map(({ table, column }) => `${table}\0${column}`));
  return (table, column) => keys.has(`${table}\0${column}`);
}
