// Has MikroORM's query builder treat a value's columns as one.
import { type EntityMetadata, type EntityProperty, Utils } from '@mikro-orm/core';
import { isRecord } from '../../../domain/json.js';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { orderOf, VALUE } from '../../../storage/index.js';
import { Cell } from '../wrapped-value.js';
import { isOperators } from './conditions.js';
import { bindingOf, layouts } from '../domain-type.js';
import { type Builder, type Helper, isEntity, propertyOf, type Row, subclassing } from '../internals.js';
import { adoptHelper, placeOf, propertyAt, SORT_KEY } from './query-helper.js';
import { expanded, flattened, withCompanions } from './writes.js';

/** A copy in which a wire form that is an object is a cell, since MikroORM would take its keys for properties. */
function enclosed(
  given: unknown,
  find: (key: string) => EntityProperty | undefined,
  about?: EntityProperty,
): unknown {
  if (Array.isArray(given)) return given.map((each) => enclosed(each, find, about));
  if (!Utils.isPlainObject(given)) return given;
  const storage = about?.targetMeta ? undefined : bindingOf(about)?.storage;
  if (storage && !isOperators(given) && Utils.hasObjectKeys(given)) return new Cell(storage, given);
  const copy = Object.create(Object.prototype, Object.getOwnPropertyDescriptors(given)) as Row;
  for (const [key, value] of Object.entries(copy)) {
    const prop = key.startsWith('$') ? about : find(key);
    const target = key.startsWith('$') ? undefined : prop?.targetMeta;
    Object.defineProperty(copy, key, {
      value: enclosed(value, target ? (name) => propertyOf(target, name) : find, prop),
      writable: true,
      configurable: true,
    });
  }
  return copy;
}

/** The properties that the rows of an INSERT name, which are all that a merge may change. */
const inserted = new WeakMap<Builder, readonly string[]>();

/** The fields of a grouping, with the columns of their currencies and units. */
function whole(helper: Helper, fields: unknown): unknown[] {
  return [fields ?? []].flat().flatMap((field: unknown) => {
    const [prop, alias] = typeof field === 'string' ? propertyAt(helper, field) : [];
    return [field, ...(bindingOf(prop)?.keys.slice(1) ?? []).map((key) => `${alias ?? ''}.${key}`)];
  });
}

/** A merge takes each column from the proposed row, so the properties that share one must all be merged. */
function requireWhole(meta: EntityMetadata, fields: readonly unknown[]): void {
  for (const { holders } of layouts.get(meta)?.companions ?? []) {
    const amounts = holders.filter(({ index }) => index > 0).map(({ binding }) => binding);
    const left = amounts.find(({ keys }) => !fields.includes(keys[0]));
    if (left && holders.some(({ binding }) => fields.includes(binding.keys[0])))
      throw operationNotAllowed(
        left.storage.label,
        'being left out of an upsert that changes its currency or unit',
        'Merge all the properties that share it.',
      );
  }
}

const adoptBuilder: (builder: Builder) => Builder = subclassing<Builder>(
  (Base) =>
    class extends Base {
      override createQueryBuilderHelper(): Helper {
        return adoptHelper(super.createQueryBuilderHelper());
      }

      override clone(...args: unknown[]): Builder {
        return adopt(super.clone(...args));
      }

      override init(type: string, data?: unknown, condition?: unknown): this {
        const meta = this.mainAlias.metadata;
        // For an update that joins, MikroORM comes here again with what it has already mapped to columns.
        if (data === this._data) return super.init(type, undefined, condition);
        if (!data || meta === undefined || !layouts.has(meta)) return super.init(type, data, condition);
        const plain = (row: unknown): Row =>
          isEntity(row) ? this.driver.comparator.prepareEntity(row) : (row as Row);
        const rows = [data].flat().map(plain);
        if (type === 'INSERT')
          inserted.set(this, [...new Set(rows.flatMap((row) => Object.keys(flattened(meta, row))))]);
        const ready = rows.map((row) => expanded(this.helper.platform, meta, row, type === 'INSERT'));
        return super.init(type, Array.isArray(data) ? ready : ready[0], condition);
      }

      override where(condition: unknown, ...rest: unknown[]): this {
        return super.where(
          enclosed(condition, (key) => propertyAt(this.helper, key)[0]),
          ...rest,
        );
      }

      override groupBy(fields: unknown): this {
        return super.groupBy(whole(this.helper, fields));
      }

      override onConflict(fields?: unknown): this {
        if (fields === undefined || Utils.isRawSql(fields)) return super.onConflict(fields);
        const unique = [fields].flat().flatMap((field: unknown) => {
          const { keys, storage } = bindingOf(propertyOf(this.mainAlias.metadata, String(field))) ?? {};
          return storage?.columns[1]?.role === 'folded' ? keys?.slice(1) : (keys ?? field);
        });
        return super.onConflict([...new Set(unique)]);
      }

      override merge(data?: unknown): this {
        const meta = this.mainAlias.metadata;
        if (meta === undefined || !layouts.has(meta)) return super.merge(data);
        const fields: unknown = data ?? inserted.get(this);
        if (Array.isArray(fields)) {
          requireWhole(meta, fields);
          return super.merge(withCompanions(meta, fields));
        }
        if (!isRecord(fields)) return super.merge(data);
        requireWhole(meta, Object.keys(flattened(meta, fields)));
        return super.merge(expanded(this.helper.platform, meta, fields, false));
      }

      /** MikroORM sorts a page of joined rows by the least of each field, so each key is made a field. */
      override wrapPaginateSubQuery(meta: EntityMetadata): void {
        const orderBy = this._orderBy;
        this._orderBy = orderBy.flatMap((entry) =>
          Object.entries(entry).flatMap<Row>(([key, direction]) => {
            const storage = placeOf(this.helper, key, undefined)?.binding.storage;
            const keys = storage ? orderOf(storage) : [VALUE];
            const isPlain = keys.length === 1 && keys[0] === VALUE;
            return isPlain
              ? { [key]: direction }
              : keys.map((_, index) => ({ [`${key}${SORT_KEY}${index}`]: direction }));
          }),
        );
        super.wrapPaginateSubQuery(meta);
        this._orderBy = orderBy;
      }
    },
);

export function adopt(builder: Builder): Builder {
  adoptHelper(builder.helper);
  return adoptBuilder(builder);
}
