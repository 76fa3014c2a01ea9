// Refuses to read a value from a subquery that has two columns of the same name. Drizzle does not rename them, and
// SQLite then reads the first: an amount would get the currency of another table.
import { Column, getTableName, is, SQL, Subquery } from 'drizzle-orm';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { bindingOf, companionOf, unitColumnsOf } from '../binding.js';
import { type DrizzleDialect, fieldsOf, type QueryConfig } from '../internals.js';
import { buildSubqueryFields } from './selections.js';

function findColumns(part: unknown): Column[] {
  if (is(part, Column)) return [part];
  if (is(part, SQL)) return findColumns(part.queryChunks);
  if (is(part, SQL.Aliased)) return Reflect.get(part, 'isSelectionField') ? [] : findColumns(part.sql);
  return Array.isArray(part) ? part.flatMap(findColumns) : [];
}

/** Identifies a domain column or a companion, whatever alias it is seen through. */
const originOf = (field: unknown): unknown => bindingOf(field) ?? companionOf(field);

/** `configs` has the configuration of each statement that the dialect has built. */
export function validateSubqueryColumns(
  dialect: DrizzleDialect,
  config: QueryConfig,
  configs: WeakMap<SQL, QueryConfig>,
): void {
  const { table, from, joins = [], where, having, orderBy, groupBy, returning = [], set = {} } = config;
  const subqueries = [table, from, ...joins.map((join) => join.table)].filter((each) => is(each, Subquery));
  if (subqueries.length === 0) return;
  const nameOf = (field: unknown): string | undefined => {
    if (is(field, SQL.Aliased)) return field.fieldAlias;
    return is(field, Column) ? dialect.casing.getColumnCasing(field) : undefined;
  };
  const selected = [...fieldsOf(config), ...returning].map(({ field }) => field);
  const conditions = [where, having, ...joins.map(({ on }) => on)];
  const used = findColumns([selected, conditions, orderBy, groupBy, Object.values(set)]);

  for (const { _: subquery } of subqueries) {
    const inner = configs.get(subquery.sql);
    if (inner === undefined) continue;
    const available = buildSubqueryFields(fieldsOf(inner)).map(({ field }) => field);
    for (const column of used) {
      const storage = bindingOf(column)?.storage;
      if (storage === undefined || getTableName(column.table) !== subquery.alias) continue;
      for (const needed of [column, ...unitColumnsOf(column)]) {
        const [, ...later] = available.filter((field) => nameOf(field) === nameOf(needed));
        const isFirst = later.every((field) => originOf(field) !== originOf(needed));
        if (later.length === 0 || (isFirst && storage.dialect === 'sqlite')) continue;
        const advice = `It has several columns named ${nameOf(needed) ?? ''}. Select one of them in the subquery, and join the other table outside it.`;
        throw operationNotAllowed(storage.label, `being read from the subquery ${subquery.alias}`, advice);
      }
    }
  }
}
