// A composite as a row type. Its attributes have bare types, and the rules are checks of a domain over it:
// an attribute of a domain's type would block every later validation of that domain.
import { required } from '../../../domain/errors/issues.js';
import type { Domain } from '../../../domain/types.js';
import { declaredParts } from '../../../values/structure/parts.js';
import { snakeCase, sqlName } from '../types/names.js';
import { identifier } from '../sql/quote.js';
import type { Attribute } from '../types/schema.js';
import type { Columns } from './amount.js';
import { bareColumns, columnConditions } from './columns.js';
import { type Finding, ofPart, ofRefusal, ownChecks } from './condition.js';
import { listConditions } from './json.js';

export function rowOf(domain: Domain): { attributes: Attribute[]; findings: Finding[] } {
  const parts = [...(declaredParts(domain) ?? [])].map(([key, part]) => {
    const columns = part.each ? [{ role: 'value', type: 'jsonb' }] : bareColumns(part.domain);
    const attributes = columns.map(({ role, type }) => ({
      name: sqlName(snakeCase(key), ...(role === 'value' ? [] : [role])),
      type,
    }));
    const fields = attributes.map(({ name }) => `(VALUE).${identifier(name)}`) as unknown as Columns;
    const absent = `num_nulls(${fields.join(', ')})`;
    // IS NULL is true of a row of nulls too, and num_nulls is not.
    const whole = part.optional
      ? `${absent} IN (0, ${fields.length})`
      : `num_nulls(VALUE) = 1 OR ${absent} = 0`;
    const presence =
      part.optional && fields.length === 1 ? [] : [{ ...ofRefusal('required', required), sql: whole }];
    const rules = part.each
      ? ofPart([key], key, listConditions(fields[0], part))
      : ofPart([key], part.domain.descriptor.name, columnConditions(part.domain, fields));
    return { attributes, findings: [...ofPart([key], key, presence), ...rules] };
  });
  return {
    attributes: parts.flatMap(({ attributes }) => attributes),
    findings: [...parts.flatMap(({ findings }) => findings), ...ownChecks(domain, 'VALUE')],
  };
}
