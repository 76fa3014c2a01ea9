// Compares a domain property with a subquery that selects another one.
import { definitionOf } from '../../../domain/brand.js';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { column, sql, type Storage, VALUE } from '../../../storage/index.js';
import { renderColumnSql } from '../domain-type.js';
import type { Helper } from '../internals.js';
import { WrappedValue } from '../wrapped-value.js';
import { isOperatorObject } from './conditions.js';
import { ignoresCase, requireEqualColumns } from './equality.js';
import type { ColumnReference } from './references.js';
import { findSelectedColumn, isKnexQuery, replaceFields } from './selections.js';

const EQUALITIES: Readonly<Record<string, string>> = { $eq: '=', $ne: '<>', $in: 'IN', $nin: 'NOT IN' };
const INEQUALITIES: Readonly<Record<string, string>> = { $lt: '<', $lte: '<=', $gt: '>', $gte: '>=' };

/** Two properties have the same description if the same column contents mean the same value in both. */
function describeStoredForm({ domain, options, unitSlots }: Storage): string {
  const units = unitSlots.map(({ role, index, allowed }) =>
    index === undefined ? allowed[0]?.symbol : role,
  );
  return JSON.stringify([
    units,
    options.store === 'minor',
    options.zone,
    options.each === true && domain.descriptor.name,
  ]);
}

/**
 * Renders a condition whose operand is a subquery that selects a domain property. It returns `undefined` for any other
 * condition.
 */
export function renderSubqueryCondition(
  { platform, knex }: Helper,
  target: ColumnReference,
  given: unknown,
  parameters: unknown[],
): string | undefined {
  const [[operator, operand] = [], other] = Object.entries(isOperatorObject(given) ? given : { $eq: given });
  const query = WrappedValue.unwrap(operand);
  if (operator === undefined || other !== undefined || !isKnexQuery(query)) return undefined;
  const source = findSelectedColumn(query);
  if (source === undefined) return undefined;

  const [ours, theirs] = [target.binding.storage, source.binding.storage];
  const operation = `${operator} with a subquery of ${theirs.label}`;
  const isOneFamily = definitionOf(ours.domain).family === definitionOf(theirs.domain).family;
  if (describeStoredForm(ours) !== describeStoredForm(theirs) || (ours.unitSlots.length > 0 && !isOneFamily))
    throw operationNotAllowed(ours.label, operation, 'They are stored differently. Load the values first.');
  const isOrdered = [ours, theirs].every(
    ({ storedForm: { sortKeys } }) => sortKeys?.length === 1 && sortKeys[0] === VALUE,
  );
  const comparison = EQUALITIES[operator] ?? (isOrdered ? INEQUALITIES[operator] : undefined);
  if (comparison === undefined) throw operationNotAllowed(ours.label, operation, 'Load the value first.');
  if (!ignoresCase(ours)) requireEqualColumns(ours, operation);

  const keys = ignoresCase(ours) ? [sql`LOWER(${VALUE})`] : ours.columns.map((_, index) => column(index));
  const render = ({ binding, table }: ColumnReference): string =>
    keys.map((key) => renderColumnSql(platform, binding, table, key)).join(', ');
  parameters.push(replaceFields(query, [knex.raw(render(source))]));
  return `((${render(target)}) ${comparison} ?)`;
}
