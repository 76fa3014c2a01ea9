// What is selected of a domain column: its columns as they are in a subquery, and one lossless result outermost.
import { type Column, getTableName, is, SQL, sql } from 'drizzle-orm';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { asText } from '../../../storage/sql.js';
import { about, type Binding, bindingOf, companionOf, isHidden, unitColumns } from '../binding.js';
import type { DrizzleDialect, Field, QueryConfig } from '../internals.js';
import { byValue, orderedColumn, orderKeys, sortsAsItIs } from './operators.js';

/** All of a value as one result. A driver, or the JSON of a relational query, would make a double of a `bigint`. */
export function lossless(column: Column, binding: Binding): SQL {
  const { selection, columns, dialect } = binding.storage;
  const isWide = columns.length === 1 && columns[0].type === 'bigint';
  return about(column, binding, isWide ? asText(dialect, selection) : selection);
}

/** Lets a column be loaded, and tells it its name in this database for its messages. */
export function ready(dialect: DrizzleDialect, field: unknown): void {
  const binding = bindingOf(field);
  if (binding) binding.naming.column = dialect.casing.getColumnCasing(binding.columns[0]);
}

/** Drizzle takes the columns out of a selected expression, after which its operator can't be recognised. */
function recognised(field: unknown): unknown {
  if (is(field, SQL)) return byValue(field) ?? field;
  const replaced =
    is(field, SQL.Aliased) && !Reflect.get(field, 'isSelectionField') ? byValue(field.sql) : undefined;
  return replaced?.as((field as SQL.Aliased).fieldAlias) ?? field;
}

const unnamed = (field: unknown): Field => ({ path: [], field });

/** The fields of a subquery. Each amount brings its currency or units along. */
export function innerFields(fields: readonly Field[]): Field[] {
  const nameOf = (column: Column): string => `${getTableName(column.table)}.${column.name}`;
  const present = fields.flatMap(({ field }) => (companionOf(field) ? nameOf(field as Column) : []));
  const needed = new Map(
    fields.flatMap(({ field }) => unitColumns(field)).map((unit) => [nameOf(unit), unit]),
  );
  for (const name of present) needed.delete(name);
  return [
    ...fields.map(({ path, field }) => ({ path, field: recognised(field) })),
    ...[...needed.values()].map(unnamed),
  ];
}

/** The fields that a caller gets. */
export const visible = (fields: readonly Field[]): Field[] => fields.filter(({ field }) => !isHidden(field));

/** The fields of the outermost statement. Drizzle reads them by position, and ignores any that follow. */
export function outerFields(fields: readonly Field[], config: QueryConfig): Field[] {
  const { distinct, orderBy = [], setOperators = [] } = config;
  if (setOperators.length > 0) {
    const wide = fields
      .map(({ field }) => bindingOf(field))
      .find((binding) => (binding?.columns.length ?? 0) > 1);
    if (wide) throw inSetOperation(wide, 'being selected');
    return innerFields(fields);
  }
  const selected = visible(fields).map(({ path, field }) => {
    const binding = bindingOf(field);
    return { path, field: binding ? lossless(field as Column, binding) : recognised(field) };
  });
  // SELECT DISTINCT can be sorted only by what it selects.
  const keys = (distinct === true ? orderBy : []).map(orderedColumn).flatMap((column) => {
    const binding = bindingOf(column);
    return column && binding ? orderKeys(column, binding) : [];
  });
  return [...selected, ...keys.map(unnamed)];
}

function inSetOperation({ storage }: Binding, operation: string): Error {
  const advice = "Make that a subquery with .as('name'), and select from it.";
  return operationNotAllowed(storage.label, `${operation} in a union, intersect or except`, advice);
}

/** A bare column among the keys of `orderBy` is made an operator, so that it goes by value. */
export const ascending = (key: unknown): unknown => (bindingOf(key) ? sql`${key} asc` : key);

/** Amounts are grouped with their currencies, and everything is sorted by value. */
export function arranged(config: QueryConfig): QueryConfig {
  const { orderBy, groupBy, distinct, setOperators = [] } = config;
  for (const key of setOperators.flatMap((operator) => operator.orderBy ?? [])) {
    const binding = bindingOf(orderedColumn(key));
    if (binding && !sortsAsItIs(binding)) throw inSetOperation(binding, 'ordering');
  }
  const whole = (keys: readonly unknown[]): unknown[] => keys.flatMap((key) => [key, ...unitColumns(key)]);
  return {
    ...config,
    orderBy: orderBy?.map(ascending),
    groupBy: groupBy && whole(groupBy),
    distinct: typeof distinct === 'object' ? { on: whole(distinct.on) } : distinct,
  };
}
