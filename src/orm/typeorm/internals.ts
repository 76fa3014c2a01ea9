// Types for the non-public members of TypeORM that this folder uses. They are the same in TypeORM 0.3 and 1.x. Each must
// also be in the list in `members.ts`, which start-up checks.
import type {
  DataSource,
  EntityMetadata,
  ObjectLiteral,
  QueryBuilder,
  QueryRunner,
  SelectQueryBuilder,
} from 'typeorm';

export type ColumnMetadata = EntityMetadata['columns'][number];

export interface Builder {
  readonly expressionMap: QueryBuilder<ObjectLiteral>['expressionMap'];
  readonly queryRunner?: QueryRunner;
  readonly parentQueryBuilder?: Builder;
  getQuery(): string;
  escape(name: string): string;
  execute(): Promise<unknown>;
  setParameters(parameters: ObjectLiteral): unknown;
  createParameter(value: unknown): string;
  getWhereCondition(where: unknown): unknown;
  getWhereInIdsCondition(ids: unknown): unknown;
  createReturningExpression(statement: string): string;
}

export interface Selection {
  readonly selection: string;
  readonly aliasName?: string;
}

export interface OrderedBuilder extends Builder {
  createOrderByExpression(): string;
}

export interface SelectBuilder extends OrderedBuilder {
  buildWhere(where: unknown, metadata: EntityMetadata, alias: string, prefix?: string): string;
  buildOrder(order: ObjectLiteral, metadata: EntityMetadata, alias: string, prefix?: string): void;
  buildEscapedEntityColumnSelects(alias: string, metadata: EntityMetadata): Selection[];
  getWherePredicateCondition(path: string, given: unknown): unknown;
  createWhereConditionExpression(condition: unknown, alwaysWrap?: boolean): string;
  join(direction: string, target: unknown, ...rest: unknown[]): void;
  getQueryAndParameters(): unknown;
  clone(): SelectBuilder;
  executeEntitiesAndRawResults(runner: object): Promise<unknown>;
  loadRawResults(runner: unknown): Promise<ObjectLiteral[]>;
}

export type OrderBys = SelectQueryBuilder<ObjectLiteral>['expressionMap']['orderBys'];

export interface InsertBuilder extends Builder {
  readonly alias: string;
  getMainTableName(): string;
  getTableName(path: string): string;
  getValueSets(): ObjectLiteral[];
  createInsertExpression(): string;
}

export interface UpdateBuilder extends OrderedBuilder {
  getValueSet(): ObjectLiteral;
}

export type ClassOf<T> = new (...args: never[]) => T;

/**
 * Calls `write` while the builder's ORDER BY is replaced by `order`, and returns the result. The builder's own order is
 * then restored, because a later call or a clone needs it.
 */
export function withOrderBy({ expressionMap }: OrderedBuilder, order: OrderBys, write: () => string): string {
  const { orderBys } = expressionMap;
  expressionMap.orderBys = order;
  try {
    return write();
  } finally {
    expressionMap.orderBys = orderBys;
  }
}

/** Returns the data source of a builder or a query runner. TypeORM 0.3 calls it `connection`. */
export function dataSourceOf(owner: Builder | QueryRunner): DataSource {
  const { dataSource } = owner as { dataSource?: DataSource };
  return dataSource ?? (owner as unknown as { connection: DataSource }).connection;
}

/** Returns the entity that a builder queries, or `undefined` for a table without an entity or for a subquery. */
export function entityOf({ expressionMap: { mainAlias } }: Builder): EntityMetadata | undefined {
  return mainAlias?.hasMetadata === true ? mainAlias.metadata : undefined;
}
