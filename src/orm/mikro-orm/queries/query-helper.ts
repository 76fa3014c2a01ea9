// Patches MikroORM's query builder helper. Every condition and sort order passes through it last, whichever method,
// filter or join it came from.
import { QueryOrderNumeric, Utils } from '@mikro-orm/core';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { sortKeysOf, renderSql } from '../../../storage/index.js';
import { toParameter, WrappedValue } from '../wrapped-value.js';
import { hasRawSql, isOperatorObject, translateCondition } from './conditions.js';
import { renderColumnSql } from '../domain-type.js';
import { createSubclassPatch, type Helper, type Row } from '../internals.js';
import { renderSubqueryCondition } from './subquery-conditions.js';
import { type ColumnReference, resolveColumn } from './references.js';
import { castColumns } from './selections.js';

/** In a pagination subquery, `total:sort-key-1` stands for the sort key of `total` at index 1. */
export const SORT_KEY_SEPARATOR = ':sort-key-';

/** The conditions that are inside a `$not`. */
const negatedConditions = new WeakSet<object>();

function markNegated(conditions: unknown): void {
  if (!Array.isArray(conditions) && !Utils.isPlainObject(conditions)) return;
  negatedConditions.add(conditions);
  Object.values(conditions).forEach(markNegated);
}

function renderCondition(
  { platform }: Helper,
  { binding, table }: ColumnReference,
  given: unknown,
  parameters: unknown[],
  isUnderNot: boolean,
): string {
  const { storage, columnNames } = binding;
  const text = renderSql(
    translateCondition(storage, given, isUnderNot),
    (index) => table + platform.quoteIdentifier(columnNames[index] ?? ''),
    (value) => (parameters.push(toParameter(value, storage.masked)), '?'),
  );
  return `(${text})`;
}

/** Unwraps a condition that contains raw SQL, so that MikroORM can write it without translation. */
function unwrapRawCondition({ binding }: ColumnReference, given: unknown): unknown {
  if (!isOperatorObject(given)) return WrappedValue.unwrap(given);
  const [entry, other] = Object.entries(given).filter(([key]) => key !== '$flags');
  if (entry === undefined || other === undefined)
    return Object.fromEntries(
      Object.entries(given).map(([key, operand]) => [key, WrappedValue.unwrap(operand)]),
    );
  throw operationNotAllowed(
    binding.storage.label,
    'SQL beside other operators',
    'Join the conditions with $and.',
  );
}

export const patchHelper: (helper: Helper) => Helper = createSubclassPatch<Helper>(
  (Base) =>
    class extends Base {
      /** When `alias` is `null`, the field is in a condition or a GROUP BY, and must map to the column itself. */
      override mapper(
        field: unknown,
        type?: string,
        value?: unknown,
        alias?: string | null,
        schema?: string,
      ): unknown {
        const [key, index] =
          typeof field === 'string' && alias === null ? field.split(SORT_KEY_SEPARATOR) : [];
        const reference = resolveColumn(this, key, type);
        if (reference === undefined || (index === undefined && reference.binding.isKey)) {
          const mapped = super.mapper(field, type, value, alias, schema);
          const selected =
            typeof mapped === 'object' && type === 'SELECT' && resolveColumn(this, field, type);
          if (selected) castColumns.set(mapped as object, selected);
          return mapped;
        }
        const parts =
          index === undefined
            ? [{ column: 0 }]
            : (sortKeysOf(reference.binding.storage)[Number(index)] ?? []);
        return this.knex.raw(renderColumnSql(this.platform, reference.binding, reference.table, parts));
      }

      override appendQueryCondition(type: string, conditions: Row, ...rest: unknown[]): void {
        markNegated(conditions.$not);
        super.appendQueryCondition(type, conditions, ...rest);
      }

      override appendQuerySubCondition(...args: Parameters<Helper['appendQuerySubCondition']>): void {
        const [builder, type, method, conditions, key, operator] = args;
        const reference = resolveColumn(this, key, type);
        const given = conditions[key];
        if (reference === undefined || (Utils.isPlainObject(given) && !Utils.hasObjectKeys(given))) {
          super.appendQuerySubCondition(...args);
          return;
        }
        const parameters: unknown[] = [];
        const text = hasRawSql(given)
          ? renderSubqueryCondition(this, reference, given, parameters)
          : renderCondition(this, reference, given, parameters, negatedConditions.has(conditions));
        if (text === undefined) {
          super.appendQuerySubCondition(
            builder,
            type,
            method,
            { [key]: unwrapRawCondition(reference, given) },
            key,
            operator,
          );
        } else {
          builder[operator === '$or' ? 'orWhere' : method]?.(this.knex.raw(text, parameters));
        }
      }

      override processJoinClause(
        key: string,
        value: unknown,
        alias: string,
        parameters: unknown[],
        operator = '$eq',
      ): string {
        const reference = resolveColumn(this, key, undefined, alias);
        if (reference === undefined) return super.processJoinClause(key, value, alias, parameters, operator);
        const condition = operator === '$eq' || operator === '$not' ? value : { [operator]: value };
        if (hasRawSql(value))
          return (
            renderSubqueryCondition(this, reference, condition, parameters) ??
            super.processJoinClause(key, unwrapRawCondition(reference, value), alias, parameters, operator)
          );
        return renderCondition(this, reference, condition, parameters, operator === '$not');
      }

      override getQueryOrderFromObject(
        type: string,
        orderBy: Row,
        populate: Readonly<Record<string, string>>,
      ): string[] {
        return Object.entries(orderBy).flatMap(([key, direction]) => {
          const reference = typeof direction === 'object' ? undefined : resolveColumn(this, key, type);
          if (reference === undefined)
            return super.getQueryOrderFromObject(type, { [key]: direction }, populate);
          const directionText = String(
            typeof direction === 'number' ? QueryOrderNumeric[direction] : direction,
          );
          return sortKeysOf(reference.binding.storage).flatMap((parts) =>
            this.platform.getOrderByExpression(
              renderColumnSql(this.platform, reference.binding, reference.table, parts),
              directionText,
            ),
          );
        });
      }
    },
);
