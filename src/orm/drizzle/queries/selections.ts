// Decides what to select for a domain column. A subquery selects its columns unchanged. The outermost statement selects
// one expression that contains the whole value, with no digits lost.
import { Column, is, SQL, sql } from 'drizzle-orm';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { castToText, VALUE } from '../../../storage/sql.js';
import {
  type Binding,
  bindingOf,
  columnIdOf,
  companionOf,
  isHiddenColumn,
  toColumnSql,
  unitColumnsOf,
} from '../binding.js';
import { type DrizzleDialect, fieldsOf, type QueryConfig, type SelectedField } from '../internals.js';
import { exactKeysOf, groupKeysOf, requireOneSpelling } from './grouping.js';
import { type NamedField, resolveNamedKeys } from './named-keys.js';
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

/** Whether `selectWholeValue` selects text in place of this field. */
export function isSelectedAsText(field: unknown): field is Column {
  const storage = bindingOf(field)?.storage;
  return storage !== undefined && (storage.selection !== VALUE || storage.columns[0].type === 'bigint');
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
  const present = fields.flatMap(({ field }) => (companionOf(field) ? [columnIdOf(field)] : []));
  const needed = new Map(
    fields.flatMap(({ field }) => unitColumnsOf(field)).map((unit) => [columnIdOf(unit), unit]),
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
  const exactKeys = (distinct === true ? fields : []).flatMap(({ field }) => exactKeysOf(field));
  return [...selected, ...[...keys, ...exactKeys].map(toUnnamedField)];
}

function notAllowedInSetOperation({ storage }: Binding, operation: string): Error {
  const advice = "Make that a subquery with .as('name'), and select from it.";
  return operationNotAllowed(storage.label, `${operation} in a union, intersect or except`, advice);
}

/** Adds `asc` to an `orderBy` entry that is only a domain column, so that it is rewritten to sort by value. */
export const addDefaultDirection = (key: unknown): unknown => (bindingOf(key) ? sql`${key} asc` : key);

/** The name that the database gives a field in the result. An amount that is joined with its currency has none. */
function toNamedField(dialect: DrizzleDialect, field: unknown): NamedField {
  if (is(field, SQL.Aliased)) return { name: field.fieldAlias, column: undefined };
  const hasName = is(field, Column) && unitColumnsOf(field).length === 0;
  return {
    name: hasName ? dialect.casing.getColumnCasing(field) : undefined,
    column: isSelectedAsText(field) ? field : undefined,
  };
}

/** PostgreSQL requires the keys of DISTINCT ON to match the first keys of ORDER BY. */
function buildDistinctOn(keys: readonly unknown[], orderBy: readonly unknown[]): unknown[] {
  const sorted = orderBy.map((key) => columnIdOf(sortedColumnOf(key)));
  return keys.flatMap((key) => {
    const binding = bindingOf(key);
    return binding && sorted.includes(columnIdOf(key))
      ? columnSortKeys(key as Column, binding)
      : groupKeysOf(key, 'selectDistinctOn', keys);
  });
}

/** Makes ORDER BY, GROUP BY and DISTINCT go by value. */
export function rewriteOrderAndGrouping(dialect: DrizzleDialect, config: QueryConfig): QueryConfig {
  const { distinct, setOperators = [] } = config;
  for (const key of setOperators.flatMap((operator) => operator.orderBy ?? [])) {
    const binding = bindingOf(sortedColumnOf(key));
    if (binding && !isSortedByColumn(binding)) throw notAllowedInSetOperation(binding, 'ordering');
  }
  if (!config.orderBy && !config.groupBy && !distinct) return config;
  const fields = omitHiddenFields(fieldsOf(config)).map(({ field }) => field);
  if (distinct === true) for (const field of fields) requireOneSpelling(field, 'selectDistinct', fields);
  const named = fields.map((field) => toNamedField(dialect, field));
  const orderBy = config.orderBy && resolveNamedKeys(config.orderBy, named);
  const groupBy = config.groupBy && resolveNamedKeys(config.groupBy, named);
  return {
    ...config,
    orderBy: orderBy?.map(addDefaultDirection),
    groupBy: groupBy?.flatMap((key) => groupKeysOf(key, 'groupBy', groupBy)),
    distinct:
      typeof distinct === 'object'
        ? { on: buildDistinctOn(resolveNamedKeys(distinct.on, named), orderBy ?? []) }
        : distinct,
  };
}
