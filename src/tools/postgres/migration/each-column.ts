// PL/pgSQL that finds the columns of a type when it runs, so that a migration suits every database that it meets.
import { about, literal } from '../sql/quote.js';

const COLUMN = '\0';

/** An expression on `VALUE`, said of the column that a loop is at, and of that built-in type. */
export function onColumn(expression: string, type: string | undefined): string {
  return about(expression, type === undefined ? COLUMN : `(${COLUMN}::${type})`);
}

/** The pieces of a command: the loop's table and its column. */
export const [TABLE, NAME] = ['\0table\0', COLUMN];

/** Runs a command in which `TABLE` and `NAME` stand. `subject` is PL/pgSQL for what to put in the place of `NAME`. */
export function execute(command: string, subject = 'held.name'): string {
  const template = command.replaceAll('%', '%%').replaceAll(TABLE, '%1$s').replaceAll(COLUMN, '%2$s');
  return `EXECUTE format(${literal(template)}, held.owner, ${subject})`;
}

/**
 * A block that runs commands for each table column of the types that a query gives. The commands see `held`,
 * and have the variables `answer` and `constant_text`. An inherited column follows that of its parent table.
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
