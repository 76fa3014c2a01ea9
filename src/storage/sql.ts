// SQL whose columns and parameters are left for an ORM to fill in.
import type { Dialect, Stored } from './column.js';

/** Text written by this library, the index of one of a storage's columns, or a value to bind. */
export type SqlPart = string | { readonly column: number } | { readonly parameter: Stored };

export type Sql = readonly SqlPart[];

export const column = (index: number): Sql => [{ column: index }];
export const parameter = (value: Stored): Sql => [{ parameter: value }];

/** The column that holds the value. */
export const VALUE: Sql = column(0);

/** Like any comparison, these two are unknown for NULL, so that their negations leave such rows out. */
export const NEVER: Sql = [{ column: 0 }, ' <> ', { column: 0 }];
export const ALWAYS: Sql = [{ column: 0 }, ' = ', { column: 0 }];

/** Joins pieces of SQL. A string among them is SQL too, and so must never come from a value. */
export function sql(texts: TemplateStringsArray, ...pieces: readonly (Sql | string)[]): Sql {
  return texts.flatMap((text, index) => [text, pieces[index] ?? []].flat());
}

export function joined(pieces: readonly Sql[], separator: string): Sql {
  return pieces.flatMap((piece, index) => (index === 0 ? piece : [separator, ...piece]));
}

/** Nested by halves, because SQLite limits the depth of an expression. */
function nested(conditions: readonly Sql[], word: string, none: Sql): Sql {
  if (conditions.length < 2) return conditions[0] ?? none;
  const half = conditions.length >> 1;
  return sql`(${nested(conditions.slice(0, half), word, none)} ${word} ${nested(conditions.slice(half), word, none)})`;
}

export const anyOf = (conditions: readonly Sql[]): Sql => nested(conditions, 'OR', NEVER);
export const allOf = (conditions: readonly Sql[]): Sql => nested(conditions, 'AND', ALWAYS);

export function isIn(subject: Sql, items: readonly Sql[]): Sql {
  if (items.length === 0) return NEVER;
  return items.length === 1 ? sql`${subject} = ${items.flat()}` : sql`${subject} IN (${joined(items, ', ')})`;
}

export function asText(dialect: Dialect, subject: Sql): Sql {
  return sql`CAST(${subject} AS ${dialect === 'mysql' ? 'CHAR' : 'TEXT'})`;
}

/** The SQL as text. `bind` is called for the parameters in their order, and gives each one's placeholder. */
export function render(
  parts: Sql,
  name: (column: number) => string,
  bind: (value: Stored) => string,
): string {
  return parts
    .map((part) =>
      typeof part === 'string' ? part : 'column' in part ? name(part.column) : bind(part.parameter),
    )
    .join('');
}

/** A declared text, such as a code or a symbol, for SQL that can take no parameters. Odd ones go as their bytes. */
export function literal(dialect: Dialect, value: Stored): string {
  if (typeof value !== 'string') return String(value);
  if (/^[\w%-]*$/.test(value)) return `'${value}'`;
  const hex = Array.from(new TextEncoder().encode(value), (byte) => byte.toString(16).padStart(2, '0')).join(
    '',
  );
  if (dialect === 'postgres') return `CONVERT_FROM(DECODE('${hex}', 'hex'), 'UTF8')`;
  return dialect === 'mysql' ? `_utf8mb4 X'${hex}'` : `CAST(X'${hex}' AS TEXT)`;
}
