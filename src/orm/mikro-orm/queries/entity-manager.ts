// Patches the entity manager and the hydrator, so that entities and the keys that an insert returns contain values.
import { type EntityManager, type EntityMetadata, type EntityProperty, Utils } from '@mikro-orm/core';
import { isValue } from '../../../domain/brand.js';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import { override } from '../../shared/override.js';
import { WrappedValue } from '../wrapped-value.js';
import { bindingOf, layouts } from '../domain-type.js';
import { createSubclassPatch, type Driver, isEntity, propertyOf, type Row } from '../internals.js';
import { guardCachedResult } from './result-cache.js';
import { loadAmounts } from './unit-columns.js';

/** Protects a value from `upsert`, which copies its data field by field unless an object has a `clone` method. */
class CopyProof {
  constructor(private readonly value: unknown) {}

  clone(): unknown {
    return this.value;
  }
}

function protectFromCopy(data: unknown, isEmbedded = false): unknown {
  if (isValue(data)) return new CopyProof(data);
  if (Array.isArray(data)) return data.map((each) => protectFromCopy(each, isEmbedded));
  const isEmbeddable =
    isEmbedded && isRecord(data) && '__meta' in data && (data.__meta as EntityMetadata).embeddable;
  if (!Utils.isPlainObject(data) && !isEmbeddable) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, protectFromCopy(value, true)]));
}

type Write = (entity: unknown, data?: unknown, options?: unknown) => Promise<unknown>;
type Writer = Pick<EntityManager, 'getMetadata'> & {
  upsert(...args: Parameters<Write>): Promise<unknown>;
  upsertMany(...args: Parameters<Write>): Promise<unknown>;
  insert(...args: Parameters<Write>): Promise<unknown>;
  insertMany(...args: Parameters<Write>): Promise<unknown>;
  map(entity: unknown, row: Row, options?: unknown): unknown;
  storeCache(config: unknown, key: unknown, result: unknown): Promise<void>;
};

function metadataOf(em: Writer, entity: unknown): EntityMetadata | undefined {
  const [first] = [entity].flat();
  if (first === undefined) return undefined;
  return em
    .getMetadata()
    .find(isEntity(first) ? (first as object).constructor.name : Utils.className(first as string));
}

function hasFoldedColumn(prop: EntityProperty | undefined): boolean {
  return bindingOf(prop)?.storage.columns[1]?.role === 'folded';
}

/**
 * Adds `onConflictFields` to an upsert by an `ignoreCase` property. MikroORM looks for the conflict target among the
 * unique properties, and misses this one because its unique index is on a hidden column.
 */
function addConflictTarget(em: Writer, entity: unknown, data: unknown, options: unknown): unknown {
  const meta = metadataOf(em, entity);
  const row: unknown = [data ?? entity].flat()[0];
  if (meta === undefined || !isRecord(row) || (isRecord(options) && options.onConflictFields)) return options;
  const given = meta.props.filter(({ name }) => row[name] !== undefined && row[name] !== null);
  if (given.some(({ primary, unique }) => primary || unique)) return options;
  const folded = given.find(hasFoldedColumn);
  return folded ? { ...(options as object), onConflictFields: [folded.name] } : options;
}

function loadInsertedKey(em: Writer, entity: unknown, key: unknown): unknown {
  const [prop, secondKey] = metadataOf(em, entity)?.getPrimaryProps() ?? [];
  if (secondKey) return WrappedValue.unwrap(key);
  return bindingOf(prop) ? prop?.customType?.convertToJSValue(key, undefined as never) : key;
}

export const patchEntityManager: (em: Writer) => Writer = createSubclassPatch<Writer>(
  (Base) =>
    class extends Base {
      override upsert(entity: unknown, data?: unknown, options?: unknown): Promise<unknown> {
        return super.upsert(entity, protectFromCopy(data), addConflictTarget(this, entity, data, options));
      }

      override async upsertMany(entity: unknown, data?: unknown, options?: unknown): Promise<unknown> {
        const upsertOptions = addConflictTarget(this, entity, data, options) as
          { onConflictFields?: unknown } | undefined;
        const meta = metadataOf(this, entity);
        const folded = [upsertOptions?.onConflictFields ?? []]
          .flat()
          .map((name) => propertyOf(meta, name as string))
          .find(hasFoldedColumn);
        // MikroORM would write the rows, and then fail to match them to the data, because it compares the exact text.
        if (folded)
          throw operationNotAllowed(
            `${meta?.className ?? ''}.${folded.name}`,
            'upsertMany by an ignoreCase property',
            'Call upsert for each row.',
          );
        return super.upsertMany(entity, protectFromCopy(data), upsertOptions);
      }

      override map(entity: unknown, row: Row, options?: unknown): unknown {
        return super.map(entity, loadAmounts(metadataOf(this, entity), row), options);
      }

      override storeCache(config: unknown, key: unknown, result: unknown): Promise<void> {
        // MikroORM passes entities as a function, which it calls only if the cache is on.
        const guarded =
          typeof result === 'function'
            ? (): unknown => guardCachedResult((result as () => unknown)())
            : result;
        return super.storeCache(config, key, guarded);
      }

      override async insert(entity: unknown, data?: unknown, options?: unknown): Promise<unknown> {
        return loadInsertedKey(this, entity, await super.insert(entity, data, options));
      }

      override async insertMany(entity: unknown, data?: unknown, options?: unknown): Promise<unknown> {
        const keys = (await super.insertMany(entity, data, options)) as unknown[];
        return keys.map((key) => loadInsertedKey(this, entity, key));
      }
    },
);

interface Hydrator {
  hydrate(
    entity: object,
    meta: EntityMetadata,
    data: object,
    factory: unknown,
    type: string,
    isNew?: boolean,
    convert?: boolean,
    ...rest: unknown[]
  ): void;
}

export function patchHydrator(hydrator: Hydrator, driver: Driver): void {
  // `upsertMany` hydrates entities from loaded rows, but does not set the flag that says they contain stored forms.
  const loaded = new WeakSet<object>();
  override(driver, 'mapResult', (original) => (...args) => {
    const row = original(...args);
    if (row) loaded.add(row);
    return row;
  });
  override(
    hydrator,
    'hydrate',
    (original) =>
      (entity, meta, data, factory, type, isNew, convert, ...rest) => {
        const layout = layouts.get(meta);
        const isStored = convert === true || (layout !== undefined && loaded.has(data));
        original(entity, meta, data, factory, type, isNew, isStored, ...rest);
        const ownerOf = ({ embedded }: EntityProperty): unknown => {
          const parent = embedded && (propertyOf(meta, embedded[0]) as EntityProperty);
          return parent
            ? (ownerOf(parent) as Row | null | undefined)?.[parent.embedded?.[1] ?? parent.name]
            : entity;
        };
        for (const { propertyNames, options, storage } of layout?.bindings ?? []) {
          const prop = propertyOf(meta, propertyNames[0]) as EntityProperty;
          const [owner, name] = [ownerOf(prop) as Row | null | undefined, prop.embedded?.[1] ?? prop.name];
          const current = owner?.[name];
          if (!owner || current === undefined) continue;
          // NULL becomes `undefined` for an optional property. A wire form that was passed to `create` becomes a value.
          if (current === null)
            owner[name] = options.optional === true && options.nullable !== true ? undefined : null;
          else if (!isStored && !isValue(current) && !Utils.isRawSql(current))
            owner[name] = storage.readInput(WrappedValue.unwrap(current));
        }
      },
  );
}
