// MikroORM writes a joined subquery out as text, with its parameters in place.
import { isRecord } from '../../../domain/json.js';
import type { Builder, Helper, KnexQuery } from '../internals.js';
import { maskedInSubquery } from '../wrapped-value.js';
import { dialectOf } from '../dialect.js';
import { collectParameters } from './parameters.js';
import { isKnexQuery, selectStoredColumns } from './selections.js';

function toKnexQuery(given: unknown): KnexQuery | undefined {
  if (isKnexQuery(given)) return given;
  return isRecord(given) && 'getKnexQuery' in given
    ? (given as unknown as Builder).getKnexQuery()
    : undefined;
}

/** Returns what `join` should join: a subquery without its casts, or else what it was given. */
export function toJoinedTable(given: unknown): unknown {
  const query = toKnexQuery(given);
  const stored = query && selectStoredColumns(query);
  return stored === query ? given : stored;
}

/** Returns the SQL of a subquery for `joinAndSelect`. It throws on a masked value, which the log would show. */
export function formatJoinedSubquery({ platform }: Helper, given: unknown): unknown {
  const query = toKnexQuery(given);
  if (query === undefined) return given;
  const { sql, bindings } = selectStoredColumns(query).toSQL();
  if (collectParameters(dialectOf(platform), bindings).some(({ masked }) => masked)) throw maskedInSubquery();
  return platform.formatQuery(sql, bindings);
}
