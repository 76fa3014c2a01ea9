// Rewrites the conflict target of an upsert. A unique `ignoreCase` column has its index on the case-folded column, so
// that column must be the target.
import { type Column, getTableColumns, is, SQL, StringChunk, type Table } from 'drizzle-orm';
import { bindingOf } from '../binding.js';
import type { Columns, DrizzleDialect, QueryConfig } from '../internals.js';

function foldedColumnOf(field: unknown): Column | undefined {
  const binding = bindingOf(field);
  return binding?.storage.columns[1]?.role === 'folded' ? binding.columns[1] : undefined;
}

export function rewriteConflictTarget(
  dialect: DrizzleDialect,
  table: Table,
  clauses: QueryConfig['onConflict'],
): QueryConfig['onConflict'] {
  const quoteName = (column: Column): string => dialect.escapeName(dialect.casing.getColumnCasing(column));
  const names = new Map(
    Object.values(getTableColumns(table) as Columns).flatMap((column) => {
      const folded = foldedColumnOf(column);
      return folded ? [[quoteName(column), quoteName(folded)]] : [];
    }),
  );
  if (names.size === 0 || clauses === undefined) return clauses;

  // PostgreSQL's builder has already turned the target into text. SQLite's builder still has column objects.
  const rewriteTarget = (chunk: unknown): unknown => {
    if (Array.isArray(chunk)) return chunk.map(rewriteTarget);
    if (is(chunk, SQL)) return new SQL(chunk.queryChunks.map(rewriteTarget) as never);
    if (!is(chunk, StringChunk)) return foldedColumnOf(chunk) ?? chunk;
    return new StringChunk(
      chunk.value.join('').replace(/"(?:[^"]|"")+"/g, (name) => names.get(name) ?? name),
    );
  };
  const rewriteClause = ({ queryChunks }: SQL): SQL =>
    new SQL(queryChunks.map((chunk, index) => (index === 1 ? rewriteTarget(chunk) : chunk)) as never);
  return Array.isArray(clauses) ? clauses.map(rewriteClause) : rewriteClause(clauses);
}
