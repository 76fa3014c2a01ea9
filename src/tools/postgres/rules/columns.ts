// The conditions on the columns that storage gives a domain.
import type { Domain } from '../../../domain/types.js';
import { type Column, storageOf } from '../../../storage/index.js';
import type { Columns } from './amount.js';
import { type Finding, ownChecks } from './condition.js';
import { POSTGRES_FORMS } from './forms.js';
import { jsonConditions } from './json.js';

/** The type of each column with no size, because `varchar(n)` and `numeric(p,s)` cut and round before a check. */
export function bareColumns(domain: Domain): Pick<Column, 'role' | 'type'>[] {
  return storageOf(domain, 'postgres').columns.map(({ role, type }) => ({
    role,
    type: type === 'varchar' ? 'text' : type,
  }));
}

/** All that a domain's rules come to, its ancestors' included, said of these expressions for its columns. */
export function columnConditions(domain: Domain, columns: Columns): Finding[] {
  if (domain.descriptor.settings.parts !== undefined) return jsonConditions(domain, columns[0]);
  const { inColumns } = POSTGRES_FORMS[domain.descriptor.form];
  const [{ type }] = storageOf(domain, 'postgres').columns;
  return [...inColumns(domain, columns, type), ...ownChecks(domain, columns[0])];
}
