// A unique column that ignores case has its index on its folded text, which is then the target of an upsert.
import { type Column, getTableColumns, is, SQL, StringChunk, type Table } from 'drizzle-orm';
import { bindingOf } from '../binding.js';
import type { Columns, DrizzleDialect, QueryConfig } from '../internals.js';

function foldedOf(field: unknown): Column | undefined {
  const binding = bindingOf(field);
  return binding?.storage.columns[1]?.role === 'folded' ? binding.columns[1] : undefined;
}

export function onFolded(
  dialect: DrizzleDialect,
  table: Table,
  clauses: QueryConfig['onConflict'],
): QueryConfig['onConflict'] {
  const quoted = (column: Column): string => dialect.escapeName(dialect.casing.getColumnCasing(column));
  const names = new Map(
    Object.values(getTableColumns(table) as Columns).flatMap((column) => {
      const folded = foldedOf(column);
      return folded ? [[quoted(column), quoted(folded)]] : [];
    }),
  );
  if (names.size === 0 || clauses === undefined) return clauses;

  // PostgreSQL's builder has made text of the target already, and SQLite's has not.
  const inTarget = (chunk: unknown): unknown => {
    if (Array.isArray(chunk)) return chunk.map(inTarget);
    if (is(chunk, SQL)) return new SQL(chunk.queryChunks.map(inTarget) as never);
    if (!is(chunk, StringChunk)) return foldedOf(chunk) ?? chunk;
    return new StringChunk(
      chunk.value.join('').replace(/"(?:[^"]|"")+"/g, (name) => names.get(name) ?? name),
    );
  };
  const inClause = ({ queryChunks }: SQL): SQL =>
    new SQL(queryChunks.map((chunk, index) => (index === 1 ? inTarget(chunk) : chunk)) as never);
  return Array.isArray(clauses) ? clauses.map(inClause) : inClause(clauses);
}
