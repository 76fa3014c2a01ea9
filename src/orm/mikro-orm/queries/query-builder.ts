// Patches MikroORM's query builder to treat all the columns of a value as one property.
import { type EntityMetadata, type EntityProperty, raw, Utils } from '@mikro-orm/core';
import { isRecord } from '../../../domain/json.js';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { sortKeysOf, VALUE } from '../../../storage/index.js';
import { WrappedValue } from '../wrapped-value.js';
import { isOperatorObject } from './conditions.js';
import { bindingOf, layouts, renderColumnSql } from '../domain-type.js';
import {
  type Builder,
  createSubclassPatch,
  type Helper,
  isEntity,
  type KnexQuery,
  propertyOf,
  type Row,
} from '../internals.js';
import { distinctKeyOf, requireEqualColumns } from './equality.js';
import { patchHelper, SORT_KEY_SEPARATOR } from './query-helper.js';
import { resolveColumn, resolveProperty } from './references.js';
import { finishSelection, selectStoredColumns } from './selections.js';
import { formatJoinedSubquery, toJoinedTable } from './joined-subqueries.js';
import { addCompanionProperties, flattenEmbeddables, prepareRow } from './writes.js';

/**
 * Returns a copy of a condition in which each wire form that is an object is wrapped. Otherwise MikroORM would treat
 * its keys, such as `amount` and `currency`, as entity properties.
 */
function wrapWireObjects(
  given: unknown,
  find: (key: string) => EntityProperty | undefined,
  parentProp?: EntityProperty,
): unknown {
  if (Array.isArray(given)) return given.map((each) => wrapWireObjects(each, find, parentProp));
  if (!Utils.isPlainObject(given)) return given;
  const storage = parentProp?.targetMeta ? undefined : bindingOf(parentProp)?.storage;
  if (storage && !isOperatorObject(given) && Utils.hasObjectKeys(given))
    return new WrappedValue(storage, given);
  const copy = Object.create(Object.prototype, Object.getOwnPropertyDescriptors(given)) as Row;
  for (const [key, value] of Object.entries(copy)) {
    const prop = key.startsWith('$') ? parentProp : find(key);
    const target = key.startsWith('$') ? undefined : prop?.targetMeta;
    Object.defineProperty(copy, key, {
      value: wrapWireObjects(value, target ? (name) => propertyOf(target, name) : find, prop),
      writable: true,
      configurable: true,
    });
  }
  return copy;
}

/** The properties that the rows of an INSERT set. By default, a merge changes only these. */
const insertedProperties = new WeakMap<Builder, readonly string[]>();

/** Throws unless SQL would form the groups by value. With a table's whole key, each of its rows is a group anyway. */
function requireGroupsByValue(helper: Helper, fields: unknown): void {
  const resolved = [fields]
    .flat()
    .flatMap((field) => (typeof field === 'string' ? [resolveProperty(helper, field)] : []));
  for (const [prop, alias] of resolved) {
    const storage = bindingOf(prop)?.storage;
    const hasKey = helper.aliasMap[alias]?.metadata?.primaryKeys.every((key) =>
      resolved.some(([other, otherAlias]) => otherAlias === alias && other?.name === key),
    );
    if (storage && !hasKey) requireEqualColumns(storage, 'groupBy');
  }
}

/** Adds the currency and unit columns to the fields of a GROUP BY. */
function expandGroupBy(helper: Helper, fields: unknown): unknown[] {
  return [fields ?? []].flat().flatMap((field: unknown) => {
    const [prop, alias] = typeof field === 'string' ? resolveProperty(helper, field) : [];
    return [field, ...(bindingOf(prop)?.propertyNames.slice(1) ?? []).map((key) => `${alias ?? ''}.${key}`)];
  });
}

/**
 * Rejects a merge that includes only some of the amounts that share a column. A merge takes each column from the new
 * row, so it would change the currency or unit of the other amounts.
 */
function requireCompleteMerge(meta: EntityMetadata, fields: readonly unknown[]): void {
  for (const { properties } of layouts.get(meta)?.companions ?? []) {
    const amounts = properties.filter(({ index }) => index > 0).map(({ binding }) => binding);
    const omitted = amounts.find(({ propertyNames }) => !fields.includes(propertyNames[0]));
    if (omitted && properties.some(({ binding }) => fields.includes(binding.propertyNames[0])))
      throw operationNotAllowed(
        omitted.storage.label,
        'being left out of an upsert that changes its currency or unit',
        'Merge all the properties that share it.',
      );
  }
}

const applyBuilderSubclass: (builder: Builder) => Builder = createSubclassPatch<Builder>(
  (Base) =>
    class extends Base {
      override createQueryBuilderHelper(): Helper {
        return patchHelper(super.createQueryBuilderHelper());
      }

      override clone(...args: unknown[]): Builder {
        return patchBuilder(super.clone(...args));
      }

      override init(type: string, data?: unknown, condition?: unknown): this {
        const meta = this.mainAlias.metadata;
        // For an UPDATE with a join, MikroORM calls `init` again with data that it has already mapped to columns.
        if (data === this._data) return super.init(type, undefined, condition);
        if (!data || meta === undefined || !layouts.has(meta)) return super.init(type, data, condition);
        const toRow = (row: unknown): Row =>
          isEntity(row) ? this.driver.comparator.prepareEntity(row) : (row as Row);
        const rows = [data].flat().map(toRow);
        if (type === 'INSERT')
          insertedProperties.set(this, [
            ...new Set(rows.flatMap((row) => Object.keys(flattenEmbeddables(meta, row)))),
          ]);
        const prepared = rows.map((row) => prepareRow(this.helper.platform, meta, row, type === 'INSERT'));
        return super.init(type, Array.isArray(data) ? prepared : prepared[0], condition);
      }

      override where(condition: unknown, ...rest: unknown[]): this {
        return super.where(
          wrapWireObjects(condition, (key) => resolveProperty(this.helper, key)[0]),
          ...rest,
        );
      }

      override groupBy(fields: unknown): this {
        requireGroupsByValue(this.helper, fields);
        return super.groupBy(expandGroupBy(this.helper, fields));
      }

      override count(fields?: unknown, distinct?: boolean): this {
        const isDistinct = distinct === true || this.flags.has('DISTINCT');
        const toCounted = (field: unknown): unknown => {
          const { binding, table = '' } = resolveColumn(this.helper, field, 'COUNT') ?? {};
          if (binding === undefined || binding.isKey) return field;
          const key = isDistinct ? distinctKeyOf(binding.storage) : VALUE;
          return raw(renderColumnSql(this.helper.platform, binding, table, key));
        };
        return super.count(fields ? [fields].flat().map(toCounted) : fields, distinct);
      }

      override getKnexQuery(...args: unknown[]): KnexQuery {
        const query = super.getKnexQuery(...args);
        // A TRUNCATE can be raw SQL, which has no clauses to correct.
        if ('select' in query) finishSelection(this.helper, query);
        return query;
      }

      override fromSubQuery(target: Builder, alias?: string): void {
        super.fromSubQuery(target, alias);
        patchBuilder(this);
      }

      override joinAndSelect(field: unknown, ...rest: unknown[]): this {
        const joined = Array.isArray(field) ? [field[0], formatJoinedSubquery(this.helper, field[1])] : field;
        return super.joinAndSelect(joined, ...rest);
      }

      override joinReference(field: unknown, ...rest: unknown[]): unknown {
        return super.joinReference(toJoinedTable(field), ...rest);
      }

      override onConflict(fields?: unknown): this {
        if (fields === undefined || Utils.isRawSql(fields)) return super.onConflict(fields);
        const unique = [fields].flat().flatMap((field: unknown) => {
          const { propertyNames, storage } =
            bindingOf(propertyOf(this.mainAlias.metadata, String(field))) ?? {};
          return storage?.columns[1]?.role === 'folded' ? propertyNames?.slice(1) : (propertyNames ?? field);
        });
        return super.onConflict([...new Set(unique)]);
      }

      override merge(data?: unknown): this {
        const meta = this.mainAlias.metadata;
        if (meta === undefined || !layouts.has(meta)) return super.merge(data);
        const fields: unknown = data ?? insertedProperties.get(this);
        if (Array.isArray(fields)) {
          requireCompleteMerge(meta, fields);
          return super.merge(addCompanionProperties(meta, fields));
        }
        if (!isRecord(fields)) return super.merge(data);
        requireCompleteMerge(meta, Object.keys(flattenEmbeddables(meta, fields)));
        return super.merge(prepareRow(this.helper.platform, meta, fields, false));
      }

      /** MikroORM sorts a page of joined rows by the minimum of each field, so each sort key is passed as a field. */
      override wrapPaginateSubQuery(meta: EntityMetadata): void {
        const orderBy = this._orderBy;
        this._orderBy = orderBy.flatMap((entry) =>
          Object.entries(entry).flatMap<Row>(([key, direction]) => {
            const storage = resolveColumn(this.helper, key, undefined)?.binding.storage;
            const keys = storage ? sortKeysOf(storage) : [VALUE];
            const isPlain = keys.length === 1 && keys[0] === VALUE;
            return isPlain
              ? { [key]: direction }
              : keys.map((_, index) => ({ [`${key}${SORT_KEY_SEPARATOR}${index}`]: direction }));
          }),
        );
        super.wrapPaginateSubQuery(meta);
        this._orderBy = orderBy;
      }
    },
);

export function patchBuilder(builder: Builder): Builder {
  const { mainAlias, helper } = builder;
  if (mainAlias.subQuery) mainAlias.subQuery = selectStoredColumns(mainAlias.subQuery);
  patchHelper(helper);
  return applyBuilderSubclass(builder);
}
