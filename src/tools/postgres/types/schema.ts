// The types of a database, as the classes want them, as a snapshot records them, and as a catalog has them.
import { qualified, type TypeName } from '../sql/quote.js';
import type { Extent } from '../rules/extent.js';

export interface Attribute {
  readonly name: string;
  readonly type: string;
}

export interface Check {
  readonly name: string;
  /** Of its SQL. A check that this library did not make has none. */
  readonly digest?: string | undefined;
  readonly extent?: Extent | undefined;
  /** Stored rows may break it. */
  readonly unproven?: boolean | undefined;
}

interface Common extends TypeName {
  readonly owner?: string | undefined;
  readonly comment?: string | undefined;
}

export interface DomainType<C extends Check = Check> extends Common {
  readonly kind: 'domain';
  /** A built-in type by its name, or another by `qualified`. */
  readonly base: string;
  /** An expression in SQL. */
  readonly default?: string | undefined;
  readonly notNull: boolean;
  readonly checks: readonly C[];
}

export interface EnumType extends Common {
  readonly kind: 'enum';
  readonly labels: readonly string[];
}

export interface RowType extends Common {
  readonly kind: 'composite';
  readonly attributes: readonly Attribute[];
}

export type SqlType<C extends Check = Check> = DomainType<C> | EnumType | RowType;

/** Types by `qualified` name. */
export type Types<T extends SqlType = SqlType> = ReadonlyMap<string, T>;

export function byName<T extends SqlType>(types: readonly T[]): Map<string, T> {
  return new Map(types.map((type) => [qualified(type), type]));
}

/** A type, then its base, and so on, as far as they are known. */
export function lineOf<T extends SqlType>(type: T, types: Types<T>): T[] {
  const line = new Set([type]);
  for (const each of line) {
    const base = each.kind === 'domain' ? types.get(each.base) : undefined;
    if (base !== undefined) line.add(base);
  }
  return [...line];
}

/** The built-in type under a domain. The labels of an enum count as text, and a row type has none. */
export function rootOf(type: SqlType, types: Types): string | undefined {
  const last = lineOf(type, types).at(-1) ?? type;
  return last.kind === 'domain' ? last.base : last.kind === 'enum' ? 'text' : undefined;
}

export function keywordOf({ kind }: Pick<SqlType, 'kind'>): string {
  return kind === 'domain' ? 'DOMAIN' : 'TYPE';
}

export const MARK = 'domain-values ';

/** The comment by which a check is known as this library's. It goes with the check, which can't be edited. */
export function markOf({ digest, extent }: Check, implied = false): string {
  return MARK + JSON.stringify({ digest, extent, implied: implied || undefined });
}

/** `implied` marks a check that could not be validated, but follows from one that was. */
export function readMark(comment: string | null): Pick<Check, 'digest' | 'extent'> & { implied?: boolean } {
  try {
    return comment?.startsWith(`${MARK}{`) ? (JSON.parse(comment.slice(MARK.length)) as object) : {};
  } catch {
    return {};
  }
}
