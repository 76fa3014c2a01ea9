// Decides what an INSERT or UPDATE writes to a currency or unit column. Several properties can share such a column: for
// example, `subtotal` and `tax` may both use `currency`.
import {
  column,
  type Dialect,
  failingExpression,
  sharedUnitMismatch,
  sql,
  type Sql,
} from '../../storage/index.js';
import { joinSql } from '../../storage/sql.js';

/** What one property needs in the shared column, for one INSERT or UPDATE. */
export interface PropertyWrite<Wanted> {
  readonly label: string;
  /** Whether this is the `Currency` or `Unit` property that the column belongs to, and not an amount. */
  readonly isOwner: boolean;
  /** The currency or unit. It is `null` if the write clears the property, and `undefined` if the write omits it. */
  readonly wanted: Wanted | null | undefined;
}

export function sharedColumnMismatch(writes: readonly PropertyWrite<unknown>[], name: string): Error {
  return sharedUnitMismatch(
    writes.map(({ label }) => label),
    name,
  );
}

/**
 * Returns the currency or unit that all the properties need, or `null` if none needs one. Throws `unit_mismatch` if
 * they need different ones.
 */
export function resolveSharedValue<Wanted>(
  writes: readonly PropertyWrite<Wanted>[],
  name: string,
): Wanted | null {
  const distinct = new Set(
    writes.flatMap(({ wanted, isOwner }) =>
      wanted === undefined || (wanted === null && !isOwner) ? [] : [wanted],
    ),
  );
  if (distinct.size > 1) throw sharedColumnMismatch(writes, name);
  return [...distinct][0] ?? null;
}

/**
 * Decides how an UPDATE sets a shared column. It returns one of:
 * - `'keep'`: leave the column unchanged.
 * - `'set'`: write the agreed value.
 * - An SQL expression, which never changes the currency or unit of a property that the UPDATE omits.
 * In the expression, column 0 is the shared column, column 1 is the agreed value, and the next ones are the value
 * columns of `writes`, in order.
 */
export function planSharedUpdate(
  dialect: Dialect,
  writes: readonly PropertyWrite<unknown>[],
  isCleared: boolean,
): 'keep' | 'set' | Sql {
  const omitted = writes.flatMap(({ wanted }, index) => (wanted === undefined ? [column(index + 2)] : []));
  if (omitted.length === writes.length) return 'keep';
  if (omitted.length === 0) return 'set';
  const owner = writes.find(({ isOwner }) => isOwner);
  const [current, wanted] = [column(0), column(1)];
  const othersAreNull = joinSql(
    omitted.map((other) => sql`${other} IS NULL`),
    ' AND ',
  );
  if (isCleared && owner === undefined) return sql`CASE WHEN ${othersAreNull} THEN NULL ELSE ${current} END`;
  if (isCleared && owner?.wanted === undefined) return 'keep';
  return sql`CASE WHEN ${current} = ${wanted} OR (${othersAreNull}) THEN ${wanted} ELSE ${failingExpression(dialect, current)} END`;
}
