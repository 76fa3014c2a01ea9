// One description of PostgreSQL types, shared by the wanted types, snapshots and the database catalog.
import { qualifiedName, type TypeName } from '../sql/quote.js';
import type { Extent } from '../rules/extent.js';

export interface Attribute {
  readonly name: string;
  readonly type: string;
}

export interface SqlCheck {
  readonly name: string;
  /** A digest of the check's SQL. It is absent if this library did not create the check. */
  readonly digest?: string | undefined;
  readonly extent?: Extent | undefined;
  /** Whether the check has not been validated, so that stored rows may fail it. */
  readonly isUnvalidated?: boolean | undefined;
}

interface TypeBase extends TypeName {
  readonly owner?: string | undefined;
  readonly comment?: string | undefined;
}

export interface DomainType<C extends SqlCheck = SqlCheck> extends TypeBase {
  readonly kind: 'domain';
  /** The base type: the plain name of a PostgreSQL type, or the `qualifiedName` of a user-defined type. */
  readonly base: string;
  /** The default, as an SQL expression. */
  readonly default?: string | undefined;
  readonly notNull: boolean;
  readonly checks: readonly C[];
}

export interface EnumType extends TypeBase {
  readonly kind: 'enum';
  readonly labels: readonly string[];
}

export interface RowType extends TypeBase {
  readonly kind: 'composite';
  readonly attributes: readonly Attribute[];
}

export type SqlType<C extends SqlCheck = SqlCheck> = DomainType<C> | EnumType | RowType;

/** Types, keyed by `qualifiedName`. */
export type TypeMap<T extends SqlType = SqlType> = ReadonlyMap<string, T>;

export function indexByName<T extends SqlType>(types: readonly T[]): Map<string, T> {
  return new Map(types.map((type) => [qualifiedName(type), type]));
}

/** Returns the type, its base type, the base of that, and so on, as far as `types` contains them. */
export function baseChainOf<T extends SqlType>(type: T, types: TypeMap<T>): T[] {
  const chain = new Set([type]);
  for (const each of chain) {
    const base = each.kind === 'domain' ? types.get(each.base) : undefined;
    if (base !== undefined) chain.add(base);
  }
  return [...chain];
}

/** Returns the PostgreSQL type at the end of the base chain: `text` for an enum, and `undefined` for a row type. */
export function rootTypeOf(type: SqlType, types: TypeMap): string | undefined {
  const last = baseChainOf(type, types).at(-1) ?? type;
  return last.kind === 'domain' ? last.base : last.kind === 'enum' ? 'text' : undefined;
}

export function keywordOf({ kind }: Pick<SqlType, 'kind'>): string {
  return kind === 'domain' ? 'DOMAIN' : 'TYPE';
}

export const MARKER_PREFIX = 'domain-values ';

/**
 * Returns the comment that marks a check as created by this library. The comment can't become stale: a check can't be
 * edited, and dropping it drops the comment.
 */
export function formatMarker({ digest, extent }: SqlCheck, implied = false): string {
  return MARKER_PREFIX + JSON.stringify({ digest, extent, implied: implied || undefined });
}

/** `implied` marks a check that could not be validated, but follows from a check that was. */
export function parseMarker(
  comment: string | null,
): Pick<SqlCheck, 'digest' | 'extent'> & { implied?: boolean } {
  try {
    return comment?.startsWith(`${MARKER_PREFIX}{`)
      ? (JSON.parse(comment.slice(MARKER_PREFIX.length)) as object)
      : {};
  } catch {
    return {};
  }
}
