import { sql, type Sql } from '../../storage/index.js';
import { NEVER } from '../../storage/sql.js';

/**
 * Wraps a condition so that it is unknown when the value is NULL, like SQL's own comparisons. Without this, the
 * condition can be false for NULL, and a NOT around it would match those rows. The result can't use an index, so use it
 * only inside a NOT.
 */
export function makeUnknownForNull(condition: Sql): Sql {
  return sql`(${condition}) OR ${NEVER}`;
}
