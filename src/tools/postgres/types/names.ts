// What types and constraints are called.
import { createHash } from 'node:crypto';

/** PostgreSQL silently cuts a name to this many bytes. */
export const LONGEST_NAME = 63;

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

/** `OrderQuantity` as `order_quantity`, and `HTTPStatus` as `http_status`. */
export function snakeCase(name: string): string {
  return name
    .replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '_')
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, '_')
    .toLowerCase();
}

/** The words as one name. One that is too long ends in a digest of the whole, so that two stay different. */
export function sqlName(...words: readonly string[]): string {
  const name = words.join('_');
  if (Buffer.byteLength(name) <= LONGEST_NAME) return name;
  const kept = [...name];
  while (Buffer.byteLength(kept.join('')) > LONGEST_NAME - 9) kept.pop();
  return `${kept.join('')}_${digest(name).slice(0, 8)}`;
}

/** The name of a check while it stands beside the one that it replaces. */
export function stagedName({ name, digest }: { readonly name: string; readonly digest: string }): string {
  return sqlName(name, digest.slice(0, 8));
}

/** The name of the check that stands in for NOT NULL until the rows are known to keep it. */
export function notNullName({ name }: { readonly name: string }): string {
  return sqlName(name, 'becoming_not_null');
}
