// Finds the domain property that a key of a query refers to.
import { type EntityProperty, RawQueryFragment, Utils } from '@mikro-orm/core';
import { type Binding, bindingOf } from '../domain-type.js';
import { type Helper, propertyOf } from '../internals.js';

export interface ColumnReference {
  readonly binding: Binding;
  readonly alias: string;
  /** The prefix for column names: empty, or the quoted alias followed by a dot. */
  readonly table: string;
}

/** Returns the property that a key such as `total`, `o.total` or `o.billing.total` refers to, and its table's alias. */
export function resolveProperty(
  helper: Helper,
  key: string,
  alias = helper.alias,
): [EntityProperty | undefined, string] {
  const path = key.split('.');
  const [head = ''] = path;
  const tableAlias =
    path.length > 1 && Object.hasOwn(helper.aliasMap, head) ? (path.shift() as string) : alias;
  const meta = helper.aliasMap[tableAlias]?.metadata;
  const [first = '', ...rest] = path;
  const start =
    propertyOf(meta, first) ?? meta?.props.find((prop) => bindingOf(prop)?.columnNames[0] === first);
  const embeddedPropertyOf = (prop: EntityProperty | undefined, name: string): EntityProperty | undefined =>
    (prop?.embeddedProps as Record<string, EntityProperty> | undefined)?.[name];
  return [rest.reduce(embeddedPropertyOf, start), tableAlias];
}

export function resolveColumn(
  helper: Helper,
  key: unknown,
  type: string | undefined,
  alias?: string,
): ColumnReference | undefined {
  if (typeof key !== 'string' || RawQueryFragment.isKnownFragment(key) || key.includes(Utils.PK_SEPARATOR))
    return undefined;
  // In the condition of an upsert, a key is the table name followed by the column name.
  const columnStart = type === 'UPSERT' ? key.lastIndexOf('.') + 1 : 0;
  const [prop, tableAlias] = resolveProperty(helper, key.slice(columnStart), alias);
  const binding = bindingOf(prop);
  const table =
    columnStart > 0
      ? key.slice(0, columnStart - 1)
      : helper.isTableNameAliasRequired(type)
        ? tableAlias
        : undefined;
  return (
    binding && {
      binding,
      alias: tableAlias,
      table: table === undefined ? '' : `${helper.platform.quoteIdentifier(table)}.`,
    }
  );
}
