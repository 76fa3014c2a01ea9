// TypeORM and MikroORM know nothing of domains. Where a column has one they see some other type than the entity
// declares, and write a migration that alters it back, or drops it. Both are told here that its type is right.
import { type Queryable, select } from '../../storage/queryable.js';

/** Says whether a column of `schema.table` has a domain for its type. */
export async function domainColumns(client: Queryable): Promise<(table: string, column: string) => boolean> {
  const rows = await select<{ table: string; column: string }>(
    client,
    `SELECT nspname || '.' || relname AS table, attname AS column
    FROM pg_attribute JOIN pg_type t ON t.oid = atttypid JOIN pg_class c ON c.oid = attrelid
    JOIN pg_namespace n ON n.oid = relnamespace WHERE typtype = 'd' AND relkind IN ('r', 'p')`,
  );
  const keys = new Set(rows.map(({ table, column }) => `${table}\0${column}`));
  return (table, column) => keys.has(`${table}\0${column}`);
}
