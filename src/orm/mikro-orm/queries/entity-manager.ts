// Makes sure that an entity, and the key that an insert gives, hold values.
import { type EntityManager, type EntityMetadata, type EntityProperty, Utils } from '@mikro-orm/core';
import { isValue } from '../../../domain/brand.js';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import { override } from '../../shared/override.js';
import { Cell } from '../wrapped-value.js';
import { bindingOf, layouts } from '../domain-type.js';
import { type Driver, isEntity, propertyOf, type Row, subclassing } from '../internals.js';

/** `upsert` copies its data field by field, except for what has a `clone` of its own. */
class Kept {
  constructor(private readonly value: unknown) {}

  clone(): unknown {
    return this.value;
  }
}

function kept(data: unknown, isEmbedded = false): unknown {
  if (isValue(data)) return new Kept(data);
  if (Array.isArray(data)) return data.map((each) => kept(each, isEmbedded));
  const isEmbeddable =
    isEmbedded && isRecord(data) && '__meta' in data && (data.__meta as EntityMetadata).embeddable;
  if (!Utils.isPlainObject(data) && !isEmbeddable) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, kept(value, true)]));
}

type Write = (entity: unknown, data?: unknown, options?: unknown) => Promise<unknown>;
type Writer = Pick<EntityManager, 'getMetadata'> & {
  upsert(...args: Parameters<Write>): Promise<unknown>;
  upsertMany(...args: Parameters<Write>): Promise<unknown>;
  insert(...args: Parameters<Write>): Promise<unknown>;
  insertMany(...args: Parameters<Write>): Promise<unknown>;
};

function metaOf(em: Writer, entity: unknown): EntityMetadata | undefined {
  const [first] = [entity].flat();
  if (first === undefined) return undefined;
  return em
    .getMetadata()
    .find(isEntity(first) ? (first as object).constructor.name : Utils.className(first as string));
}

function isFolded(prop: EntityProperty | undefined): boolean {
  return bindingOf(prop)?.storage.columns[1]?.role === 'folded';
}

/** MikroORM finds an upsert's target among the unique properties, and that of an `ignoreCase` one is a hidden column. */
function withTarget(em: Writer, entity: unknown, data: unknown, options: unknown): unknown {
  const meta = metaOf(em, entity);
  const row: unknown = [data ?? entity].flat()[0];
  if (meta === undefined || !isRecord(row) || (isRecord(options) && options.onConflictFields)) return options;
  const given = meta.props.filter(({ name }) => row[name] !== undefined && row[name] !== null);
  if (given.some(({ primary, unique }) => primary || unique)) return options;
  const folded = given.find(isFolded);
  return folded ? { ...(options as object), onConflictFields: [folded.name] } : options;
}

function keyOf(em: Writer, entity: unknown, key: unknown): unknown {
  const [prop, other] = metaOf(em, entity)?.getPrimaryProps() ?? [];
  if (other) return Cell.open(key);
  return bindingOf(prop) ? prop?.customType?.convertToJSValue(key, undefined as never) : key;
}

export const adoptManager: (em: Writer) => Writer = subclassing<Writer>(
  (Base) =>
    class extends Base {
      override upsert(entity: unknown, data?: unknown, options?: unknown): Promise<unknown> {
        return super.upsert(entity, kept(data), withTarget(this, entity, data, options));
      }

      override async upsertMany(entity: unknown, data?: unknown, options?: unknown): Promise<unknown> {
        const aimed = withTarget(this, entity, data, options) as { onConflictFields?: unknown } | undefined;
        const meta = metaOf(this, entity);
        const folded = [aimed?.onConflictFields ?? []]
          .flat()
          .map((name) => propertyOf(meta, name as string))
          .find(isFolded);
        // MikroORM would write, and then fail to pair its rows with the data, which it does by exact text.
        if (folded)
          throw operationNotAllowed(
            `${meta?.className ?? ''}.${folded.name}`,
            'upsertMany by an ignoreCase property',
            'Call upsert for each row.',
          );
        return super.upsertMany(entity, kept(data), aimed);
      }

      override async insert(entity: unknown, data?: unknown, options?: unknown): Promise<unknown> {
        return keyOf(this, entity, await super.insert(entity, data, options));
      }

      override async insertMany(entity: unknown, data?: unknown, options?: unknown): Promise<unknown> {
        const keys = (await super.insertMany(entity, data, options)) as unknown[];
        return keys.map((key) => keyOf(this, entity, key));
      }
    },
);

interface Hydrating {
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

export function adaptHydrator(hydrator: Hydrating, driver: Driver): void {
  // `upsertMany` hydrates from rows that it has loaded without saying that they hold stored forms.
  const loaded = new WeakSet<object>();
  override(driver, 'mapResult', (stock) => (...args) => {
    const row = stock(...args);
    if (row) loaded.add(row);
    return row;
  });
  override(hydrator, 'hydrate', (stock) => (entity, meta, data, factory, type, isNew, convert, ...rest) => {
    const layout = layouts.get(meta);
    const isStored = convert === true || (layout !== undefined && loaded.has(data));
    stock(entity, meta, data, factory, type, isNew, isStored, ...rest);
    const ownerOf = ({ embedded }: EntityProperty): unknown => {
      const parent = embedded && (propertyOf(meta, embedded[0]) as EntityProperty);
      return parent
        ? (ownerOf(parent) as Row | null | undefined)?.[parent.embedded?.[1] ?? parent.name]
        : entity;
    };
    for (const { keys, options, storage } of layout?.bindings ?? []) {
      const prop = propertyOf(meta, keys[0]) as EntityProperty;
      const [owner, name] = [ownerOf(prop) as Row | null | undefined, prop.embedded?.[1] ?? prop.name];
      const held = owner?.[name];
      if (!owner || held === undefined) continue;
      // NULL is the absence of an optional value, and a wire form given to `create` becomes a value.
      if (held === null)
        owner[name] = options.optional === true && options.nullable !== true ? undefined : null;
      else if (!isStored && !isValue(held) && !Utils.isRawSql(held))
        owner[name] = storage.check(Cell.open(held));
    }
  });
}
