// Generates PL/pgSQL that finds a type's columns at run time, so that one migration works on any database.
import { substituteValue, quoteLiteral } from '../sql/quote.js';

const COLUMN_PLACEHOLDER = '\0';

/** Replaces `VALUE` in an expression with the loop's current column, cast to `type` if there is one. */
export function substituteColumn(expression: string, type: string | undefined): string {
  return substituteValue(
    expression,
    type === undefined ? COLUMN_PLACEHOLDER : `(${COLUMN_PLACEHOLDER}::${type})`,
  );
}

/** Placeholders in a command for the loop's current table and column. */
export const [TABLE_NAME, COLUMN_NAME] = ['\0table\0', COLUMN_PLACEHOLDER];

/**
 * Returns PL/pgSQL that fills in the placeholders of a command and runs it. `subject` is the PL/pgSQL expression that
 * replaces `COLUMN_NAME`.
 */
export function executeCommand(command: string, subject = 'held.name'): string {
  const template = command
    .replaceAll('%', '%%')
    .replaceAll(TABLE_NAME, '%1$s')
    .replaceAll(COLUMN_PLACEHOLDER, '%2$s');
  return `EXECUTE format(${quoteLiteral(template)}, held.owner, ${subject})`;
}

/**
 * Returns a block that runs the commands for each table column whose type OID is in the query `types`. The commands can
 * read the record `held` (the table `owner`, the column `name`, and its default `fallback`), and can use the variables
 * `answer` and `constant_text`. Inherited columns are skipped, because they change with the parent table.
 */
export function forEachColumn(types: string, commands: readonly string[]): string {
  return `DECLARE held record; answer boolean; constant_text text; BEGIN
    FOR held IN
      SELECT attrelid::regclass AS owner, quote_ident(attname) AS name, pg_get_expr(adbin, adrelid) AS fallback
      FROM pg_attribute JOIN pg_class c ON c.oid = attrelid LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
      WHERE atttypid IN (${types}) AND relkind IN ('r', 'p') AND attinhcount = 0 AND NOT attisdropped
      ORDER BY attrelid, attnum
    LOOP
${commands.map((command) => `      ${command};\n`).join('')}    END LOOP;
  EXCEPTION WHEN data_exception THEN
    -- PostgreSQL's own message would quote the value, which may be a secret.
    RAISE 'A value in %.% has no form in the new type.', held.owner, held.name USING ERRCODE = SQLSTATE;
  END`;
}
