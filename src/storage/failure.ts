// Lets an UPDATE reject a row, for example when the row's other amounts are in another currency.
import type { Dialect } from './column.js';
import { sql, type Sql } from './sql.js';

/**
 * Returns an expression that makes its statement fail when it is evaluated, whatever constraints the table has. It has
 * the type of the column `subject`. It also depends on that column, so the database can't evaluate it early.
 */
export function failingExpression(dialect: Dialect, subject: Sql): Sql {
  return dialect === 'sqlite'
    ? sql`JSON('!' || QUOTE(${subject}))`
    : sql`(SELECT ${subject} UNION ALL SELECT ${subject})`;
}

/** Whether a driver's error was caused by `failingExpression`. */
export function isFailingExpressionError(error: unknown): boolean {
  const { code, errno, message } = error as { code?: unknown; errno?: unknown; message?: unknown };
  return code === '21000' || errno === 1242 || String(message).includes('malformed JSON');
}
