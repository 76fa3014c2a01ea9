// Decides what to select for a domain column. A subquery selects its columns unchanged. The outermost statement selects
// one expression that contains the whole value, with no digits lost.
import { type Column, getTableName, is, SQL, sql } from 'drizzle-orm';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { castToText } from '../../../storage/sql.js';
import {
  type Binding,
  bindingOf,
  companionOf,
  isHiddenColumn,
  toColumnSql,
  unitColumnsOf,
} from '../binding.js';
import type { DrizzleDialect, QueryConfig, SelectedField } from '../internals.js';
import { isSortedByColumn, rewriteOperator, sortedColumnOf, columnSortKeys } from './operators.js';

/**
 * Selects a whole value as one result. A `bigint` is cast to text, because a driver or the JSON of a relational query
 * would turn it into a floating-point number.
 */
export function selectWholeValue(column: Column, binding: Binding): SQL {
  const { selection, columns, dialect } = binding.storage;
  const isBigint = columns.length === 1 && columns[0].type === 'bigint';
  return toColumnSql(column, binding, isBigint ? castToText(dialect, selection) : selection);
}

/** Records the column's name in this database, for error messages. A column can't be loaded until this is done. */
export function enableLoading(dialect: DrizzleDialect, field: unknown): void {
  const binding = bindingOf(field);
  if (binding) binding.storageOptions.column = dialect.casing.getColumnCasing(binding.columns[0]);
}

/**
 * Rewrites an operator in a selected expression. This must happen early, because Drizzle replaces the columns in such
 * an expression, and the operator can't be recognised after that.
 */
function rewriteSelectedField(field: unknown): unknown {
  if (is(field, SQL)) return rewriteOperator(field) ?? field;
  const replaced =
    is(field, SQL.Aliased) && !Reflect.get(field, 'isSelectionField')
      ? rewriteOperator(field.sql)
      : undefined;
  return replaced?.as((field as SQL.Aliased).fieldAlias) ?? field;
}

const toUnnamedField = (field: unknown): SelectedField => ({ path: [], field });

/** Returns the fields of a subquery, with the currency or unit columns of each amount added. */
export function buildSubqueryFields(fields: readonly SelectedField[]): SelectedField[] {
  const nameOf = (column: Column): string => `${getTableName(column.table)}.${column.name}`;
  const present = fields.flatMap(({ field }) => (companionOf(field) ? nameOf(field as Column) : []));
  const needed = new Map(
    fields.flatMap(({ field }) => unitColumnsOf(field)).map((unit) => [nameOf(unit), unit]),
  );
  for (const name of present) needed.delete(name);
  return [
    ...fields.map(({ path, field }) => ({ path, field: rewriteSelectedField(field) })),
    ...[...needed.values()].map(toUnnamedField),
  ];
}

/** Returns the fields that appear in the caller's rows. */
export const omitHiddenFields = (fields: readonly SelectedField[]): SelectedField[] =>
  fields.filter(({ field }) => !isHiddenColumn(field));

/** Returns the fields of the outermost statement. Drizzle maps them by position, and ignores extra ones at the end. */
export function buildOuterFields(fields: readonly SelectedField[], config: QueryConfig): SelectedField[] {
  const { distinct, orderBy = [], setOperators = [] } = config;
  if (setOperators.length > 0) {
    const multiColumn = fields
      .map(({ field }) => bindingOf(field))
      .find((binding) => (binding?.columns.length ?? 0) > 1);
    if (multiColumn) throw notAllowedInSetOperation(multiColumn, 'being selected');
    return buildSubqueryFields(fields);
  }
  const selected = omitHiddenFields(fields).map(({ path, field }) => {
    const binding = bindingOf(field);
    return {
      path,
      field: binding ? selectWholeValue(field as Column, binding) : rewriteSelectedField(field),
    };
  });
  // SELECT DISTINCT can sort only by what it selects, so the sort keys are added.
  const keys = (distinct === true ? orderBy : []).map(sortedColumnOf).flatMap((column) => {
    const binding = bindingOf(column);
    return column && binding ? columnSortKeys(column, binding) : [];
  });
  return [...selected, ...keys.map(toUnnamedField)];
}

function notAllowedInSetOperation({ storage }: Binding, operation: string): Error {
  const advice = "Make that a subquery with .as('name'), and select from it.";
  return operationNotAllowed(storage.label, `${operation} in a union, intersect or except`, advice);
}

/** Adds `asc` to an `orderBy` entry that is only a domain column, so that it is rewritten to sort by value. */
export const addDefaultDirection = (key: unknown): unknown => (bindingOf(key) ? sql`${key} asc` : key);

/** Adds currency and unit columns to GROUP BY and DISTINCT ON, and makes ORDER BY sort by value. */
export function rewriteOrderAndGrouping(config: QueryConfig): QueryConfig {
  const { orderBy, groupBy, distinct, setOperators = [] } = config;
  for (const key of setOperators.flatMap((operator) => operator.orderBy ?? [])) {
    const binding = bindingOf(sortedColumnOf(key));
    if (binding && !isSortedByColumn(binding)) throw notAllowedInSetOperation(binding, 'ordering');
  }
  const addUnitColumns = (keys: readonly unknown[]): unknown[] =>
    keys.flatMap((key) => [key, ...unitColumnsOf(key)]);
  return {
    ...config,
    orderBy: orderBy?.map(addDefaultDirection),
    groupBy: groupBy && addUnitColumns(groupBy),
    distinct: typeof distinct === 'object' ? { on: addUnitColumns(distinct.on) } : distinct,
  };
}
