import { invalidArgument } from '../domain/errors/issues.js';
import { isList } from '../domain/json.js';

/** Any object that can run an SQL query, such as a `pg` client or pool, PGlite, or a TypeORM data source. */
export interface Queryable {
  query(sql: string): PromiseLike<{ readonly rows: readonly unknown[] } | readonly unknown[]>;
}

/**
 * Runs a query and returns its rows. They are fetched as one JSON text, so that the driver's type parsers can't change
 * them.
 */
export async function selectRows<Row>(client: Queryable, query: string): Promise<Row[]> {
  if (typeof (client as Partial<Queryable> | undefined)?.query !== 'function')
    throw invalidArgument('The client', 'must have a query method');
  const result = await client.query(
    `SELECT coalesce(json_agg(found), '[]')::text AS json FROM (${query}) found`,
  );
  const [row] = isList(result) ? result : result.rows;
  return JSON.parse((row as { json: string }).json) as Row[];
}
