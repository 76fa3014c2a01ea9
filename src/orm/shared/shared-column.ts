// What a write puts in a column of currencies or units, which several values may share.
import { column, type Dialect, failure, sharedClash, sql, type Sql } from '../../storage/index.js';
import { joined } from '../../storage/sql.js';

/** What a write says of one of the properties that decide such a column. */
export interface Claim<Wanted> {
  readonly label: string;
  /** It is the `Currency` or `Unit` property whose own column this is. */
  readonly isOwner: boolean;
  /** What it puts in the column, `null` if it is cleared, or `undefined` if the write does not name it. */
  readonly wanted: Wanted | null | undefined;
}

export function clashOf(claims: readonly Claim<unknown>[], name: string): Error {
  return sharedClash(
    claims.map(({ label }) => label),
    name,
  );
}

/** What the claims agree on, or `null` if none has a value. Throws `unit_mismatch` if they disagree. */
export function agreed<Wanted>(claims: readonly Claim<Wanted>[], name: string): Wanted | null {
  const wishes = new Set(
    claims.flatMap(({ wanted, isOwner }) =>
      wanted === undefined || (wanted === null && !isOwner) ? [] : [wanted],
    ),
  );
  if (wishes.size > 1) throw clashOf(claims, name);
  return [...wishes][0] ?? null;
}

/**
 * How an UPDATE sets the column: not at all, to what is agreed, or by an expression that never moves it from under
 * a property that the write leaves alone. In that, column 0 is the shared one, 1 is what is agreed, and the
 * columns of the claims follow.
 */
export function sharedUpdate(
  dialect: Dialect,
  claims: readonly Claim<unknown>[],
  isCleared: boolean,
): 'keep' | 'set' | Sql {
  const absent = claims.flatMap(({ wanted }, index) => (wanted === undefined ? [column(index + 2)] : []));
  if (absent.length === claims.length) return 'keep';
  if (absent.length === 0) return 'set';
  const owner = claims.find(({ isOwner }) => isOwner);
  const [own, wanted] = [column(0), column(1)];
  const othersAreNull = joined(
    absent.map((other) => sql`${other} IS NULL`),
    ' AND ',
  );
  if (isCleared && owner === undefined) return sql`CASE WHEN ${othersAreNull} THEN NULL ELSE ${own} END`;
  if (isCleared && owner?.wanted === undefined) return 'keep';
  return sql`CASE WHEN ${own} = ${wanted} OR (${othersAreNull}) THEN ${wanted} ELSE ${failure(dialect, own)} END`;
}
