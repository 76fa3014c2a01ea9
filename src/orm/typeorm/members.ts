// Every member of TypeORM that `withDomains` patches or relies on. If a release renamed one, the patch would never run
// and wrong values could be stored. So start-up checks them all.
import type { DataSource, EntityMetadata } from 'typeorm';
import { unsupportedTypeOrm } from './peer.js';

interface Members {
  readonly methods?: readonly string[];
  /** Properties that must exist, with any value. */
  readonly fields?: readonly string[];
}

const ORDERED = ['createOrderByExpression'];

export const MEMBERS = {
  DataSource: {
    methods: ['buildMetadatas', 'createQueryBuilder', 'createEntityManager', 'getMetadata'],
    fields: ['driver', 'manager', 'logger', 'entityMetadatas'],
  },
  Driver: {
    methods: [
      ...['normalizeType', 'preparePersistentValue', 'prepareHydratedValue', 'createGeneratedMap'],
      ...[
        'escapeQueryWithParameters',
        'createQueryRunner',
        'createSchemaBuilder',
        'parseTableName',
        'escape',
      ],
    ],
    fields: ['mappedDataTypes'],
  },
  EntityManager: { methods: ['increment', 'decrement', 'sum', 'average', 'minimum', 'maximum'] },
  QueryRunner: { methods: ['query', 'stream', 'loadTables'], fields: ['loadedTables'] },
  SchemaBuilder: {
    methods: ['executeSchemaSyncOperationsInProperOrder', 'getTablePath'],
    fields: ['entityToSyncMetadatas'],
  },
  QueryBuilder: {
    methods: [
      ...['select', 'insert', 'update', 'delete', 'softDelete', 'restore', 'relation'],
      ...[
        'getQuery',
        'getQueryAndParameters',
        'execute',
        'clone',
        'escape',
        'setParameters',
        'createParameter',
      ],
      ...['getWhereCondition', 'getWhereInIdsCondition', 'getWherePredicateCondition'],
      ...['createWhereConditionExpression', 'createReturningExpression', 'createComment'],
      ...['getMainTableName', 'getTableName'],
    ],
    fields: ['expressionMap', 'queryRunner', 'alias'],
  },
  SelectQueryBuilder: {
    methods: [
      ...ORDERED,
      ...['buildWhere', 'buildOrder', 'buildEscapedEntityColumnSelects', 'join'],
      ...['executeEntitiesAndRawResults', 'loadRawResults', 'getOne', 'getRawAndEntities'],
    ],
  },
  InsertQueryBuilder: { methods: ['createInsertExpression', 'getValueSets'] },
  UpdateQueryBuilder: { methods: [...ORDERED, 'createUpdateExpression', 'getValueSet'] },
  SoftDeleteQueryBuilder: { methods: [...ORDERED, 'createUpdateExpression'] },
  QueryExpressionMap: {
    fields: [
      ...['queryType', 'queryEntity', 'subQuery', 'mainAlias', 'aliases', 'joinAttributes', 'parameters'],
      ...[
        'selects',
        'selectDistinct',
        'selectDistinctOn',
        'groupBys',
        'orderBys',
        'allOrderBys',
        'skip',
        'take',
      ],
      ...[
        'lockMode',
        'lockVersion',
        'valuesSet',
        'insertColumns',
        'locallyGenerated',
        'onIgnore',
        'onUpdate',
      ],
    ],
  },
  'QueryExpressionMap.onUpdate': { fields: ['overwrite', 'conflict', 'skipUpdateIfNoValuesChanged'] },
  EntityMetadata: {
    methods: [
      ...['ensureEntityIdMap', 'findColumnWithDatabaseName', 'findColumnWithPropertyPath'],
      ...['findColumnWithPropertyPathStrict', 'findEmbeddedWithPropertyPath', 'findRelationWithPropertyPath'],
    ],
    fields: [
      ...['columns', 'ownColumns', 'nonVirtualColumns', 'primaryColumns', 'relations', 'indices', 'uniques'],
      ...['allEmbeddeds', 'childEntityMetadatas', 'inheritanceTree'],
    ],
  },
  ColumnMetadata: {
    methods: [
      'getEntityValue',
      'setEntityValue',
      'getEntityValueMap',
      'createValueMap',
      'compareEntityValue',
    ],
    fields: [
      ...['entityMetadata', 'propertyName', 'propertyPath', 'databaseName', 'length'],
      ...[
        'isPrimary',
        'isNullable',
        'isGenerated',
        'isArray',
        'isVirtual',
        'isSelect',
        'isInsert',
        'isUpdate',
      ],
      ...['isCreateDate', 'isUpdateDate', 'isDeleteDate', 'isVersion'],
    ],
  },
} as const satisfies Readonly<Record<string, Members>>;

/** Returns the sample, or throws `unsupported_version` if it lacks a member. */
function requireMembers<T extends object>(owner: keyof typeof MEMBERS, sample: T): T {
  const { methods = [], fields = [] }: Members = MEMBERS[owner];
  const missing =
    methods.find((name) => typeof Reflect.get(sample, name) !== 'function') ??
    fields.find((name) => !(name in sample));
  if (missing !== undefined) throw unsupportedTypeOrm(`It has no ${owner}.${missing}.`);
  return sample;
}

/** Checks the members that exist before the entities are built. It connects to nothing, and changes nothing. */
export function requireDataSourceMembers(source: DataSource): void {
  const { driver, manager } = requireMembers('DataSource', source);
  requireMembers('Driver', driver);
  requireMembers('EntityManager', manager);
  requireMembers('QueryRunner', driver.createQueryRunner('master'));
  requireMembers('SchemaBuilder', driver.createSchemaBuilder());

  const select = requireMembers('QueryBuilder', source.createQueryBuilder());
  requireMembers('SelectQueryBuilder', select);
  requireMembers('UpdateQueryBuilder', source.createQueryBuilder().update());
  requireMembers('SoftDeleteQueryBuilder', source.createQueryBuilder().softDelete());
  // Some fields exist only after the public method that sets them has been called.
  const insert = select.from('sample', 'sample').skip(1).take(1).setLock('optimistic', 1).insert();
  requireMembers('InsertQueryBuilder', insert);
  insert.values({}).orUpdate([], [], { skipUpdateIfNoValuesChanged: true });
  const { onUpdate } = requireMembers('QueryExpressionMap', insert.expressionMap);
  requireMembers('QueryExpressionMap.onUpdate', onUpdate);
}

/** Checks the members of the metadata that TypeORM has just built. */
export function requireMetadataMembers([entity]: readonly EntityMetadata[]): void {
  const [column] = entity ? requireMembers('EntityMetadata', entity).columns : [];
  if (column) requireMembers('ColumnMetadata', column);
}
