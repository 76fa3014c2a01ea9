// Types for the members of MikroORM's SQL layer that this folder uses. They are declared here because that package is
// not a peer dependency.
import {
  type EntityManager,
  type EntityMetadata,
  type EntityProperty,
  type Platform,
  Utils,
} from '@mikro-orm/core';

export type Row = Record<string, unknown>;

export type ClassOf<T> = new (...args: never[]) => T;

export interface Knex {
  raw(sql: string, bindings?: readonly unknown[]): unknown;
}

export interface KnexStatement {
  readonly grouping: string;
  readonly value?: unknown;
  readonly distinct?: boolean;
  readonly distinctOn?: boolean;
}

export interface KnexQuery {
  _statements: KnexStatement[];
  clone(): KnexQuery;
  toSQL(): { readonly sql: string; readonly bindings: readonly unknown[] };
}

export interface KnexClient {
  query(connection: unknown, statement: unknown): Promise<unknown>;
  stream(connection: unknown, statement: unknown, stream: NodeJS.EventEmitter, options: unknown): unknown;
}

export interface Helper {
  readonly alias: string;
  readonly aliasMap: Readonly<Record<string, { readonly metadata?: EntityMetadata } | undefined>>;
  readonly knex: Knex;
  readonly platform: Platform & { getOrderByExpression(column: string, direction: string): string[] };
  isTableNameAliasRequired(type: string | undefined): boolean;
  mapper(field: unknown, type?: string, value?: unknown, alias?: string | null, schema?: string): unknown;
  appendQueryCondition(type: string, conditions: Row, ...rest: unknown[]): void;
  appendQuerySubCondition(
    builder: Readonly<Record<string, (condition: unknown) => unknown>>,
    type: string,
    method: string,
    conditions: Row,
    key: string,
    operator?: string,
  ): void;
  processJoinClause(
    key: string,
    value: unknown,
    alias: string,
    parameters: unknown[],
    operator?: string,
  ): string;
  getQueryOrderFromObject(type: string, orderBy: Row, populate: Readonly<Record<string, string>>): string[];
}

export interface Builder {
  readonly helper: Helper;
  readonly mainAlias: { readonly metadata?: EntityMetadata; subQuery?: KnexQuery };
  readonly flags: ReadonlySet<string>;
  readonly driver: { readonly comparator: { prepareEntity(entity: unknown): Row } };
  readonly _data: unknown;
  _orderBy: Row[];
  init(type: string, data?: unknown, condition?: unknown): this;
  select(fields: unknown[], distinct?: boolean): this;
  where(condition: unknown, ...rest: unknown[]): this;
  groupBy(fields: unknown): this;
  count(fields?: unknown, distinct?: boolean): this;
  fromSubQuery(target: Builder, alias?: string): void;
  joinAndSelect(field: unknown, ...rest: unknown[]): this;
  joinReference(field: unknown, ...rest: unknown[]): unknown;
  getKnexQuery(...args: unknown[]): KnexQuery;
  onConflict(fields?: unknown): this;
  merge(data?: unknown): this;
  clone(...args: unknown[]): Builder;
  createQueryBuilderHelper(): Helper;
  wrapPaginateSubQuery(meta: EntityMetadata): void;
  applyFilters(): Promise<void>;
  applyJoinedFilters(em: EntityManager): Promise<void>;
  toQuery(): { readonly _sql: { readonly sql: string; readonly bindings: readonly unknown[] } };
  orderBy(keys: Row): this;
  limit(count: number): this;
  execute(method: 'all', mapResults: false): Promise<Row[]>;
}

export interface SqlManager extends EntityManager {
  createQueryBuilder(entity: string, alias: string): Builder;
  execute(sql: string, parameters: readonly unknown[]): Promise<Row[]>;
}

export interface Connection {
  getKnex(): { readonly client: KnexClient };
  executeQuery(query: string, run: () => Promise<unknown>, context?: { params?: unknown }): Promise<unknown>;
}

export type Ordering = readonly (readonly [property: string, direction: unknown])[];

export interface Driver {
  buildFields(
    meta: EntityMetadata,
    populate: unknown,
    joined: unknown,
    builder: unknown,
    alias: string,
    options: { readonly exclude?: readonly unknown[] },
    ...rest: unknown[]
  ): unknown[];
  readonly connection: Connection;
  readonly replicas: readonly Connection[];

  createQueryBuilder(...args: unknown[]): Builder;
  createEntityManager(...args: unknown[]): EntityManager;
  convertException(error: Error): Error;
  findVirtual(entity: string, ...rest: unknown[]): Promise<Row[]>;
  mapResult(...args: unknown[]): object | null;
  nativeInsert(entity: string, row: Row, options?: unknown): Promise<unknown>;
  nativeInsertMany(entity: string, rows: Row[], ...rest: unknown[]): Promise<unknown>;
  nativeUpdateMany(
    entity: string,
    where: unknown,
    rows: Row[],
    options?: { upsert?: boolean },
  ): Promise<unknown>;
  loadFromPivotTable(prop: EntityProperty, owners: unknown[][], ...rest: unknown[]): Promise<unknown>;
  processCursorOptions(meta: EntityMetadata, options: Row, orderBy: never): unknown;
  createCursorCondition(
    ordering: Ordering,
    offsets: unknown[],
    inverse: boolean,
    meta: EntityMetadata,
  ): unknown;
}

/** Returns a plain boolean, because MikroORM's own type guard narrows `unknown` to `never`. */
export const isEntity = (input: unknown): boolean => Utils.isEntity(input);

/** Returns the property with this name, or `undefined` if the entity has none. */
export function propertyOf(meta: EntityMetadata | undefined, name: string): EntityProperty | undefined {
  return meta && Object.hasOwn(meta.properties, name) ? meta.properties[name] : undefined;
}

/**
 * Returns a function that patches one object, by changing its class to the subclass that `extend` creates. Each
 * subclass is created once. MikroORM's own prototypes are not changed.
 */
export function createSubclassPatch<T extends object>(
  extend: (Base: ClassOf<T>) => ClassOf<T>,
): (target: T) => T {
  const subclasses = new WeakMap<object, ClassOf<T>>();
  return (target) => {
    const Base = target.constructor as ClassOf<T>;
    const Subclass = subclasses.get(Base) ?? extend(Base);
    subclasses.set(Base, Subclass).set(Subclass, Subclass);
    return Object.setPrototypeOf(target, Subclass.prototype as object) as T;
  };
}
