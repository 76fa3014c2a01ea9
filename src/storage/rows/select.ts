// Builds the SELECT list, which fetches each column in a form that no driver changes.
import type { Dialect } from '../column.js';
import { castToText, formatLiteral, renderSql, type Sql, VALUE } from '../sql.js';
import { isNameTooLong, type TableColumn } from './layout.js';
import type { RowsOptions } from './options.js';

export interface Selection {
  readonly sql: string;
  /** The key of the result in a row. */
  readonly alias: string;
}

/** SQLite gets backticks too. It reads a name in double quotes as text if the table has no such column. */
function quoteName(dialect: Dialect, name: string): string {
  const quote = dialect === 'postgres' ? '"' : '`';
  return quote + name.replaceAll(quote, quote + quote) + quote;
}

/** Returns the SQL that fetches a column as text, or `undefined` if every driver returns the column unchanged. */
function chooseFetchSql(dialect: Dialect, { spec, writers: [first] }: TableColumn): Sql | undefined {
  if (spec.role !== 'value') return undefined;
  // mysql2 returns a `bigint` as a float. Some versions drop the leading zeros of a `time`'s decimals.
  const needsCast = spec.type === 'bigint' || (dialect === 'mysql' && spec.type === 'time');
  return first?.storage.storedForm.fetchSql ?? (needsCast ? castToText(dialect, VALUE) : undefined);
}

/** A short hash, which keeps two long names apart after they are cut. */
function hashName(name: string): string {
  return Array.from(name)
    .reduce((hash, letter) => (Math.imul(hash, 31) + (letter.codePointAt(0) ?? 0)) >>> 0, 0)
    .toString(36);
}

/**
 * A cast never has the name of its column. `ORDER BY total` would otherwise sort the text, and put 10 before 9. With
 * `table`, every alias starts with it, because a row has only one value for each key.
 */
export function selectColumn({ dialect, table }: RowsOptions, column: TableColumn): Selection {
  const { name } = column;
  const fetchSql = chooseFetchSql(dialect, column);
  const wanted = table !== undefined ? `${table}__${name}` : fetchSql ? `${name}__text` : name;
  const alias = isNameTooLong(dialect, wanted)
    ? `${Array.from(name).slice(0, 12).join('')}__${hashName(wanted)}`
    : wanted;
  const reference = (table === undefined ? '' : `${quoteName(dialect, table)}.`) + quoteName(dialect, name);
  const expression = renderSql(
    fetchSql ?? VALUE,
    () => reference,
    (value) => formatLiteral(dialect, value),
  );
  return { alias, sql: `${expression} AS ${quoteName(dialect, alias)}` };
}
