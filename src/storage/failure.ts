// Lets an UPDATE refuse a row, such as one whose other amounts are in another currency.
import type { Dialect } from './column.js';
import { sql, type Sql } from './sql.js';

/**
 * An expression that fails its statement if it is reached, whatever constraints the table has. It is of the type
 * of `subject`, a column, on which it depends so that it is not evaluated in advance.
 */
export function failure(dialect: Dialect, subject: Sql): Sql {
  return dialect === 'sqlite'
    ? sql`JSON('!' || QUOTE(${subject}))`
    : sql`(SELECT ${subject} UNION ALL SELECT ${subject})`;
}

/** Whether a driver's error is that of `failure`. */
export function isFailure(error: unknown): boolean {
  const { code, errno, message } = error as { code?: unknown; errno?: unknown; message?: unknown };
  return code === '21000' || errno === 1242 || String(message).includes('malformed JSON');
}
