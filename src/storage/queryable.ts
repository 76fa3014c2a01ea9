import { invalidArgument } from '../domain/errors/issues.js';
import { isList } from '../domain/json.js';

/** A client or a pool of `pg`, PGlite, a TypeORM data source, or anything else that runs one query. */
export interface Queryable {
  query(sql: string): PromiseLike<{ readonly rows: readonly unknown[] } | readonly unknown[]>;
}

/** The rows of a query. They travel as one JSON text, so that no driver's parsers bend them. */
export async function select<Row>(client: Queryable, query: string): Promise<Row[]> {
  if (typeof (client as Partial<Queryable> | undefined)?.query !== 'function')
    throw invalidArgument('The client', 'must have a query method');
  const result = await client.query(
    `SELECT coalesce(json_agg(found), '[]')::text AS json FROM (${query}) found`,
  );
  const [row] = isList(result) ? result : result.rows;
  return JSON.parse((row as { json: string }).json) as Row[];
}
