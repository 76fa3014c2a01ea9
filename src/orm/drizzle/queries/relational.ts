// Patches relational queries. They return nested rows as JSON, where a decimal would become a floating-point number.
import { aliasedTableColumn, type Column, getOrderByOperators, sql } from 'drizzle-orm';
import { bindingOf, isHiddenColumn } from '../binding.js';
import type { DrizzleDialect, RelationalBuilder, RelationalConfig } from '../internals.js';
import { resolveNamedKeys } from './named-keys.js';
import { addDefaultDirection, enableLoading, isSelectedAsText, selectWholeValue } from './selections.js';

/** Returns the keys that `columns` selects: those set to `true` or, if there are none, all but those set to `false`. */
function selectedKeysOf(keys: readonly string[], { columns }: RelationalConfig): string[] {
  if (columns === undefined) return [...keys];
  const named = Object.keys(columns).filter((key) => keys.includes(key) && columns[key] !== undefined);
  const included = named.filter((key) => columns[key]);
  return included.length > 0 || named.length === 0 ? included : keys.filter((key) => !named.includes(key));
}

/** Makes one level of a relational query select its columns as `extras`, because an extra can be any SQL. */
export function wrapRelationalQuery(dialect: DrizzleDialect, original: RelationalBuilder): RelationalBuilder {
  return (request) => {
    const { tableConfig, queryConfig, tableAlias } = request;
    const entries = Object.entries(tableConfig.columns).filter(([, column]) => !isHiddenColumn(column));
    if (!entries.some(([, column]) => bindingOf(column))) return original(request);

    const config = queryConfig === true ? {} : queryConfig;
    const columns = Object.fromEntries(
      entries.map(([key, column]) => [key, aliasedTableColumn(column, tableAlias)]),
    );
    const resolveOption = (option: unknown, operators: object): unknown =>
      typeof option === 'function' ? (option as (...args: unknown[]) => unknown)(columns, operators) : option;
    const userExtras = (resolveOption(config.extras, { sql }) ?? {}) as Record<string, unknown>;
    const keys = selectedKeysOf(Object.keys(columns), config).filter((key) => !(key in userExtras));
    const selected = keys.map((key) => {
      const column = columns[key] as Column;
      const binding = bindingOf(column);
      enableLoading(dialect, column);
      return [key, (binding ? selectWholeValue(column, binding) : sql`${column}`).as(key)] as const;
    });
    const named = keys.map((name) => ({ name, column: [columns[name]].find(isSelectedAsText) }));
    const orderBy = [resolveOption(config.orderBy, getOrderByOperators()) ?? []].flat();
    const result = original({
      ...request,
      queryConfig: {
        ...config,
        columns: {},
        extras: { ...Object.fromEntries(selected), ...userExtras },
        orderBy: resolveNamedKeys(orderBy, named).map(addDefaultDirection),
      },
    });
    // The SQL is built now. Drizzle uses these fields to decode the rows, so they must be the columns again.
    for (const item of result.selection) if (keys.includes(item.tsKey)) item.field = columns[item.tsKey];
    return result;
  };
}
