// Translates a domain's rules to SQL conditions on its columns.
import type { Domain } from '../../../domain/types.js';
import { type Column, storageOf } from '../../../storage/index.js';
import type { ColumnExpressions } from './amount.js';
import { type RuleSql, userCheckConditions } from './condition.js';
import { POSTGRES_FORMS } from './forms.js';
import { jsonConditions } from './json.js';

/**
 * Returns the column types without sizes, because `varchar(n)` truncates and `numeric(p,s)` rounds before a check runs.
 */
export function unsizedColumnsOf(domain: Domain): Pick<Column, 'role' | 'type'>[] {
  return storageOf(domain, 'postgres').columns.map(({ role, type }) => ({
    role,
    type: type === 'varchar' ? 'text' : type,
  }));
}

/** Translates all of a domain's rules, including inherited ones. `columns` has the SQL expression for each column. */
export function columnConditions(domain: Domain, columns: ColumnExpressions): RuleSql[] {
  if (domain.descriptor.settings.parts !== undefined) return jsonConditions(domain, columns[0]);
  const { inColumns } = POSTGRES_FORMS[domain.descriptor.form];
  const [{ type }] = storageOf(domain, 'postgres').columns;
  return [...inColumns(domain, columns, type), ...userCheckConditions(domain, columns[0])];
}
