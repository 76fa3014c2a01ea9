// The conditions on the columns that storage gives a domain.
import type { Domain } from '../../../domain/types.js';
import { type Column, storageOf } from '../../../storage/index.js';
import { amountConditions, type Columns, symbolConditions } from './amount.js';
import { type Finding, ownChecks } from './condition.js';
import { jsonConditions } from './json.js';
import { numberConditions } from './number.js';
import { enumConditions, textConditions, uuidConditions, zoneConditions } from './text.js';
import { intervalConditions, momentConditions } from './time.js';

/** The type of each column with no size, because `varchar(n)` and `numeric(p,s)` cut and round before a check. */
export function bareColumns(domain: Domain): Pick<Column, 'role' | 'type'>[] {
  return storageOf(domain, 'postgres').columns.map(({ role, type }) => ({
    role,
    type: type === 'varchar' ? 'text' : type,
  }));
}

function builtInConditions(domain: Domain, columns: Columns): Finding[] {
  const [value] = columns;
  const { form, settings } = domain.descriptor;
  switch (form) {
    case 'text':
      return textConditions(domain, value);
    case 'uuid':
      return uuidConditions(domain, value);
    case 'enum':
      return enumConditions(domain, value, 'code');
    case 'zone':
      return zoneConditions(domain, value);
    case 'currency':
    case 'unit':
      return symbolConditions(domain, value);
    case 'integer':
    case 'decimal':
    case 'percentage':
      return numberConditions(domain, {
        sql: value,
        type: bareColumns(domain)[0]?.type ?? 'numeric',
        scale: form === 'integer' ? 0 : settings.scale,
        shift: form === 'percentage' ? 2 : 0,
      });
    case 'money':
    case 'quantity':
    case 'rate':
      return amountConditions(domain, columns);
    case 'timestamp':
    case 'date':
    case 'time':
      return momentConditions(domain, `extract(epoch FROM ${value})`, value);
    case 'duration':
      return intervalConditions(domain, value);
    case 'boolean':
    case 'composite':
    case 'range':
      return [];
  }
}

/** All that a domain's rules come to, its ancestors' included, said of these expressions for its columns. */
export function columnConditions(domain: Domain, columns: Columns): Finding[] {
  if (domain.descriptor.settings.parts !== undefined) return jsonConditions(domain, columns[0]);
  return [...builtInConditions(domain, columns), ...ownChecks(domain, columns[0])];
}
