import { sql, type Sql } from '../../storage/index.js';
import { NEVER } from '../../storage/sql.js';

/**
 * The condition, but unknown where the value is NULL, as SQL's own comparisons are. It can be false there, and a
 * NOT around it would then find those rows. No index serves this form, so it is only for use under a NOT.
 */
export function unknownForNull(condition: Sql): Sql {
  return sql`(${condition}) OR ${NEVER}`;
}
