// The decimals of a second, in the text that is stored for a time.
import { notStorable } from '../issues.js';
import { sql, type Sql } from '../sql.js';
import type { ColumnContext } from './form.js';

/** Pads or truncates the seconds at the end of the text to exactly six decimals. */
export function withSixDecimals(text: string): string {
  const [seconds = '', decimals = ''] = text.split('.');
  return `${seconds}.${decimals.padEnd(6, '0').slice(0, 6)}`;
}

/** Throws `not_storable` if a column of this precision would round the time. */
export function requireDecimalsFit(context: ColumnContext, precision: number, text: string): void {
  if (/[1-9]/.test(text.split('.')[1]?.slice(precision) ?? ''))
    throw notStorable(context, `${precision} decimals of a second`, 'Use truncatedTo, or widen the column.');
}

/** Completes a short time on SQLite with the end of `zeros`, so that `09:30` compares as `09:30:00.000000`. */
export function padTimeInSql(text: Sql, zeros: string): Sql {
  return sql`(${text} || SUBSTR('${zeros}', LENGTH(${text}) + 1))`;
}
