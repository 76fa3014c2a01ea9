// Builds the SQL names of types and constraints.
import { createHash } from 'node:crypto';

/** PostgreSQL silently truncates a name to this many bytes. */
export const MAX_NAME_BYTES = 63;

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

/** Converts `OrderQuantity` to `order_quantity`, and `HTTPStatus` to `http_status`. */
export function toSnakeCase(name: string): string {
  return name
    .replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '_')
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, '_')
    .toLowerCase();
}

/** Joins words into a name. A name that is too long is shortened and ends in a digest, so that it stays unique. */
export function buildSqlName(...words: readonly string[]): string {
  const name = words.join('_');
  if (Buffer.byteLength(name) <= MAX_NAME_BYTES) return name;
  const kept = [...name];
  while (Buffer.byteLength(kept.join('')) > MAX_NAME_BYTES - 9) kept.pop();
  return `${kept.join('')}_${digestOf(name).slice(0, 8)}`;
}

/** Returns the name that a new check has while the check that it replaces still exists. */
export function temporaryCheckName({
  name,
  digest,
}: {
  readonly name: string;
  readonly digest: string;
}): string {
  return buildSqlName(name, digest.slice(0, 8));
}

/** Returns the name of the temporary check that acts as NOT NULL until the stored rows are validated. */
export function notNullCheckName({ name }: { readonly name: string }): string {
  return buildSqlName(name, 'becoming_not_null');
}
