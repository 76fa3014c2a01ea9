// Translates a composite to a row type. The attributes have plain SQL types, and the rules become checks of an SQL
// domain based on the row type. An attribute with a domain type would block every later validation of that domain.
import { required } from '../../../domain/errors/issues.js';
import type { Domain } from '../../../domain/types.js';
import { declaredParts } from '../../../values/structure/parts.js';
import { toSnakeCase, buildSqlName } from '../types/names.js';
import { quoteIdentifier } from '../sql/quote.js';
import type { Attribute } from '../types/schema.js';
import type { ColumnExpressions } from './amount.js';
import { unsizedColumnsOf, columnConditions } from './columns.js';
import { type RuleSql, nestUnderPart, labelError, userCheckConditions } from './condition.js';
import { listConditions } from './json.js';

export function buildRowType(domain: Domain): { attributes: Attribute[]; conditions: RuleSql[] } {
  const parts = [...(declaredParts(domain) ?? [])].map(([key, part]) => {
    const columns = part.each ? [{ role: 'value', type: 'jsonb' }] : unsizedColumnsOf(part.domain);
    const attributes = columns.map(({ role, type }) => ({
      name: buildSqlName(toSnakeCase(key), ...(role === 'value' ? [] : [role])),
      type,
    }));
    const fields = attributes.map(
      ({ name }) => `(VALUE).${quoteIdentifier(name)}`,
    ) as unknown as ColumnExpressions;
    const nullCount = `num_nulls(${fields.join(', ')})`;
    // `IS NULL` is also true for a row whose attributes are all NULL. `num_nulls` tells the two cases apart.
    const isComplete = part.optional
      ? `${nullCount} IN (0, ${fields.length})`
      : `num_nulls(VALUE) = 1 OR ${nullCount} = 0`;
    const presence =
      part.optional && fields.length === 1 ? [] : [{ ...labelError('required', required), sql: isComplete }];
    const rules = part.each
      ? nestUnderPart([key], key, listConditions(fields[0], part))
      : nestUnderPart([key], part.domain.descriptor.name, columnConditions(part.domain, fields));
    return { attributes, conditions: [...nestUnderPart([key], key, presence), ...rules] };
  });
  return {
    attributes: parts.flatMap(({ attributes }) => attributes),
    conditions: [...parts.flatMap(({ conditions }) => conditions), ...userCheckConditions(domain, 'VALUE')],
  };
}
