import {
  EntityMetadata,
  type MetadataDiscoveryOptions,
  type MetadataStorage,
  type Platform,
  type Options,
} from '@mikro-orm/core';
import { isValue } from '../../domain/brand.js';
import { DomainError } from '../../domain/errors/error.js';
import { operationNotAllowed } from '../../domain/errors/issues.js';
import { preservePostgresDomains } from './metadata/postgres-domains.js';
import { override } from '../shared/override.js';
import type { Dialect } from '../../storage/index.js';
import { bindEntity, setPropertyTypes } from './metadata/bind-entities.js';
import { WrappedValue } from './wrapped-value.js';
import { patchCursors } from './queries/cursors.js';
import { bindingOf, layouts } from './domain-type.js';
import { patchEntityManager, patchHydrator } from './queries/entity-manager.js';
import { validateForeignKeys } from './metadata/foreign-keys.js';
import { type Driver, propertyOf } from './internals.js';
import { patchConnection, patchQuoting } from './queries/parameters.js';
import { patchBuilder } from './queries/query-builder.js';
import { fillDefaults, prepareRow } from './queries/writes.js';
import { patchAssigner } from './queries/assignment.js';
import { hasUnitColumns, loadAmounts } from './queries/unit-columns.js';
import { dialectOf } from './dialect.js';
import { requireMembers, requireMikroOrm } from './version.js';

const patchedPlatforms = new WeakSet<Platform>();

/**
 * Returns a copy of MikroORM's options with support for domain properties. Only the ORM that is created from these
 * options is affected. Start-up throws `invalid_argument` unless the driver is for PostgreSQL, MySQL, MariaDB or
 * SQLite.
 * @throws `unsupported_version` if it does not work with the installed MikroORM. Start-up throws it too, if MikroORM
 * lacks a member that is patched. `domainType` works without this function.
 * @example await MikroORM.init(withDomains(defineConfig({ entities: [Order], dbName: 'shop' })))
 */
export function withDomains<T extends Options>(options: T): T {
  requireMikroOrm();
  const { discovery = {} } = options as { discovery?: MetadataDiscoveryOptions };
  const hooks: MetadataDiscoveryOptions = {
    onMetadata(meta, platform) {
      setPropertyTypes(meta, dialectOf(platform));
      return discovery.onMetadata?.(meta, platform);
    },
    afterDiscovered(storage, platform) {
      const dialect = dialectOf(platform);
      if (!patchedPlatforms.has(platform)) requirePatchedMembers(storage, platform, dialect);
      for (const meta of storage) bindEntity(meta, dialect, platform.getConfig().getNamingStrategy());
      for (const meta of storage) validateForeignKeys(meta);
      if (!patchedPlatforms.has(platform)) patchDriver(storage, platform, dialect);
      patchedPlatforms.add(platform);
      return discovery.afterDiscovered?.(storage, platform);
    },
  };
  return { ...options, discovery: { ...discovery, ...hooks } };
}

/** The entity manager and Knex's client are checked as soon as MikroORM creates them. */
function requirePatchedMembers(storage: MetadataStorage, platform: Platform, dialect: Dialect): void {
  const config = platform.getConfig();
  const driver = requireMembers('Driver', config.getDriver() as unknown as Driver);
  requireMembers('Platform', platform);
  requireMembers('Connection', driver.connection);
  requireMembers('Hydrator', config.getHydrator(storage));
  requireMembers('EntityMetadata', EntityMetadata.prototype);
  if (dialect === 'postgres') requireMembers('SchemaHelper', platform.getSchemaHelper());
  // A query builder asks its driver for Knex, which must not be created before MikroORM connects.
  const offline = { metadata: storage, getConnection: () => ({ getKnex: () => undefined }) };
  const builder = Object.assign(Object.create(driver) as Driver, offline).createQueryBuilder('Unknown');
  requireMembers('QueryBuilderHelper', requireMembers('QueryBuilder', builder).helper);
}

/** MikroORM checks a batch with one parameter for each property, which leaves no room for a currency or unit. */
function requireBatchable(meta: EntityMetadata | undefined): void {
  const bindings = (meta && layouts.get(meta)?.bindings) ?? [];
  const checked = bindings.find(
    (binding) => binding.options.concurrencyCheck === true && hasUnitColumns(binding),
  );
  if (checked === undefined) return;
  const advice = 'Set useBatchUpdates: false, or use a version property.';
  throw operationNotAllowed(checked.storage.label, 'concurrencyCheck in a batch of updates', advice);
}

function patchDriver(storage: MetadataStorage, platform: Platform, dialect: Dialect): void {
  const config = platform.getConfig();
  const driver = config.getDriver() as unknown as Driver;
  const maskedTables = [...storage]
    .filter((meta) => layouts.get(meta)?.bindings.some((binding) => binding.storage.masked))
    .map(({ tableName }) => tableName);
  patchQuoting(platform, dialect);
  for (const connection of [driver.connection, ...driver.replicas])
    patchConnection(connection, platform, dialect, maskedTables);
  // The schema diff compares types as text, and the types that it gets from the database have no collation.
  override(
    platform,
    'normalizeColumnType',
    (original) => (type, sizes) => original(type.replace(/ collate utf8mb4_bin$/, ''), sizes),
  );
  if (dialect === 'postgres') preservePostgresDomains(platform.getSchemaHelper());
  patchAssigner();
  patchCursors(driver);
  patchHydrator(config.getHydrator(storage), driver);

  override(
    driver,
    'createQueryBuilder',
    (original) =>
      (...args) =>
        patchBuilder(original(...args)),
  );
  override(
    driver,
    'createEntityManager',
    (original) =>
      (...args) =>
        patchEntityManager(requireMembers('EntityManager', original(...args))) as never,
  );
  override(
    driver,
    'convertException',
    (original) => (error) => (error instanceof DomainError ? error : original(error)),
  );
  override(driver, 'findVirtual', (original) => async (entity, ...rest) => {
    const rows = await original(entity, ...rest);
    return rows.map((row) => loadAmounts(storage.find(entity), row));
  });
  // MikroORM selects a property that is converted in SQL even when `exclude` lists it, so it is removed here.
  override(driver, 'buildFields', (original) => (...args) => {
    const { exclude = [] } = args[5];
    const isExcluded = (field: unknown): boolean =>
      exclude.includes(field) && bindingOf(propertyOf(args[0], String(field)))?.isKey === false;
    return original(...args).filter((field) => !isExcluded(field));
  });
  // MikroORM converts the keys of a collection's owners with the key type of its items. This uses the owners' type.
  override(driver, 'loadFromPivotTable', (original) => (prop, owners, ...rest) => {
    const keys = storage
      .find(prop.pivotEntity)
      ?.relations[prop.owner ? 0 : 1]?.targetMeta?.getPrimaryProps(true);
    const convertKey = (key: unknown, index: number): unknown => {
      const [given, type] = [WrappedValue.unwrap(key), keys?.[index]?.customType];
      return type && (key instanceof WrappedValue || isValue(key))
        ? type.convertToDatabaseValue(given, platform)
        : given;
    };
    return original(
      prop,
      owners.map((owner) => owner.map(convertKey)),
      ...rest,
    );
  });
  // `nativeInsert` needs a generated key before the row reaches the query builder. `nativeInsertMany` and
  // `nativeUpdateMany` build their own SQL, without the query builder.
  override(
    driver,
    'nativeInsert',
    (original) => async (entity, row, options) =>
      original(entity, fillDefaults(storage.find(entity), row), options),
  );
  override(driver, 'nativeInsertMany', (original) => async (entity, rows, ...rest) => {
    const prepared = rows.map((row) => prepareRow(platform, storage.find(entity), row, true));
    return original(entity, prepared, ...rest);
  });
  override(driver, 'nativeUpdateMany', (original) => async (entity, where, rows, options) => {
    if (options?.upsert !== true) requireBatchable(storage.find(entity));
    const prepared =
      options?.upsert === true
        ? rows
        : rows.map((row) => prepareRow(platform, storage.find(entity), row, false));
    return original(entity, where, prepared, options);
  });
}
