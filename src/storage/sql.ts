// SQL fragments with placeholders for columns and parameters, which each ORM fills in.
import type { Dialect, ColumnValue } from './column.js';

/** SQL text written by this library, the index of a column in `Storage.columns`, or a parameter to bind. */
export type SqlPart = string | { readonly column: number } | { readonly parameter: ColumnValue };

export type Sql = readonly SqlPart[];

export const column = (index: number): Sql => [{ column: index }];
export const parameter = (value: ColumnValue): Sql => [{ parameter: value }];

/** The main column, which stores the value itself. */
export const VALUE: Sql = column(0);

/**
 * Constant false and true. Like any comparison, both are unknown for NULL, so negating them still excludes NULL rows.
 */
export const NEVER: Sql = [{ column: 0 }, ' <> ', { column: 0 }];
export const ALWAYS: Sql = [{ column: 0 }, ' = ', { column: 0 }];

/**
 * A template tag that joins SQL fragments. An interpolated string is inserted as raw SQL, so it must never come from a
 * value.
 */
export function sql(texts: TemplateStringsArray, ...pieces: readonly (Sql | string)[]): Sql {
  return texts.flatMap((text, index) => [text, pieces[index] ?? []].flat());
}

export function joinSql(pieces: readonly Sql[], separator: string): Sql {
  return pieces.flatMap((piece, index) => (index === 0 ? piece : [separator, ...piece]));
}

/** Joins conditions as a balanced tree, because SQLite limits the depth of an expression. */
function nestConditions(conditions: readonly Sql[], operator: string, ifEmpty: Sql): Sql {
  if (conditions.length < 2) return conditions[0] ?? ifEmpty;
  const half = conditions.length >> 1;
  return sql`(${nestConditions(conditions.slice(0, half), operator, ifEmpty)} ${operator} ${nestConditions(conditions.slice(half), operator, ifEmpty)})`;
}

export const anyOf = (conditions: readonly Sql[]): Sql => nestConditions(conditions, 'OR', NEVER);
export const allOf = (conditions: readonly Sql[]): Sql => nestConditions(conditions, 'AND', ALWAYS);

export function inCondition(subject: Sql, items: readonly Sql[]): Sql {
  if (items.length === 0) return NEVER;
  return items.length === 1
    ? sql`${subject} = ${items.flat()}`
    : sql`${subject} IN (${joinSql(items, ', ')})`;
}

export function castToText(dialect: Dialect, subject: Sql): Sql {
  return sql`CAST(${subject} AS ${dialect === 'mysql' ? 'CHAR' : 'TEXT'})`;
}

/** Converts a fragment to text. `bind` is called for each parameter in order, and returns its placeholder. */
export function renderSql(
  parts: Sql,
  name: (column: number) => string,
  bind: (value: ColumnValue) => string,
): string {
  return parts
    .map((part) =>
      typeof part === 'string' ? part : 'column' in part ? name(part.column) : bind(part.parameter),
    )
    .join('');
}

/**
 * Formats declared text, such as a code or a symbol, for SQL that can't take parameters. Text with special characters
 * is written as hexadecimal bytes.
 */
export function formatLiteral(dialect: Dialect, value: ColumnValue): string {
  if (typeof value !== 'string') return String(value);
  if (/^[\w%-]*$/.test(value)) return `'${value}'`;
  const hex = Array.from(new TextEncoder().encode(value), (byte) => byte.toString(16).padStart(2, '0')).join(
    '',
  );
  if (dialect === 'postgres') return `CONVERT_FROM(DECODE('${hex}', 'hex'), 'UTF8')`;
  return dialect === 'mysql' ? `_utf8mb4 X'${hex}'` : `CAST(X'${hex}' AS TEXT)`;
}
