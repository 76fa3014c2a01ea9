// Relational queries carry nested rows as JSON, in which a decimal would become a double.
import { aliasedTableColumn, type Column, getOrderByOperators, sql } from 'drizzle-orm';
import { bindingOf, isHidden } from '../binding.js';
import type { DrizzleDialect, RelationalBuilder, RelationalConfig } from '../internals.js';
import { ascending, lossless, ready } from './selections.js';

/** The keys that `columns` asks for: those that are true, or else all but those that are false. */
function chosenKeys(keys: readonly string[], { columns }: RelationalConfig): string[] {
  if (columns === undefined) return [...keys];
  const named = Object.keys(columns).filter((key) => keys.includes(key) && columns[key] !== undefined);
  const included = named.filter((key) => columns[key]);
  return included.length > 0 || named.length === 0 ? included : keys.filter((key) => !named.includes(key));
}

/** Has one level of a relational query select its columns as `extras`, which can be any SQL. */
export function losslessly(dialect: DrizzleDialect, stock: RelationalBuilder): RelationalBuilder {
  return (request) => {
    const { tableConfig, queryConfig, tableAlias } = request;
    const entries = Object.entries(tableConfig.columns).filter(([, column]) => !isHidden(column));
    if (!entries.some(([, column]) => bindingOf(column))) return stock(request);

    const config = queryConfig === true ? {} : queryConfig;
    const columns = Object.fromEntries(
      entries.map(([key, column]) => [key, aliasedTableColumn(column, tableAlias)]),
    );
    const resolved = (option: unknown, operators: object): unknown =>
      typeof option === 'function' ? (option as (...args: unknown[]) => unknown)(columns, operators) : option;
    const own = (resolved(config.extras, { sql }) ?? {}) as Record<string, unknown>;
    const keys = chosenKeys(Object.keys(columns), config).filter((key) => !(key in own));
    const selected = keys.map((key) => {
      const column = columns[key] as Column;
      const binding = bindingOf(column);
      ready(dialect, column);
      return [key, (binding ? lossless(column, binding) : sql`${column}`).as(key)] as const;
    });
    const result = stock({
      ...request,
      queryConfig: {
        ...config,
        columns: {},
        extras: { ...Object.fromEntries(selected), ...own },
        orderBy: [resolved(config.orderBy, getOrderByOperators()) ?? []].flat().map(ascending),
      },
    });
    // The rows are mapped by these fields, after the SQL has been made.
    for (const item of result.selection) if (keys.includes(item.tsKey)) item.field = columns[item.tsKey];
    return result;
  };
}
