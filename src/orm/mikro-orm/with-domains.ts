import type { MetadataDiscoveryOptions, MetadataStorage, Platform, Options } from '@mikro-orm/core';
import { isValue } from '../../domain/brand.js';
import { DomainError } from '../../domain/errors/error.js';
import { invalidArgument } from '../../domain/errors/issues.js';
import { keepDomainsInMikroOrm } from './metadata/postgres-domains.js';
import { override } from '../shared/override.js';
import type { Dialect } from '../../storage/index.js';
import { bindEntity, typeProperties } from './metadata/bind-entities.js';
import { Cell } from './wrapped-value.js';
import { adaptCursors } from './queries/cursors.js';
import { bindingOf, layouts } from './domain-type.js';
import { adaptHydrator, adoptManager } from './queries/entity-manager.js';
import { checkForeignKeys } from './metadata/foreign-keys.js';
import { type Driver, propertyOf } from './internals.js';
import { adaptConnection, adaptPlatform } from './queries/parameters.js';
import { adopt } from './queries/query-builder.js';
import { expanded, filled } from './queries/writes.js';

/** By the class that a platform is, or extends. */
const DIALECTS: Readonly<Record<string, Dialect>> = {
  PostgreSqlPlatform: 'postgres',
  MySqlPlatform: 'mysql',
  BaseSqlitePlatform: 'sqlite',
};

function dialectOf(platform: object | null): Dialect {
  if (platform === null)
    throw invalidArgument('The driver', 'must be for PostgreSQL, MySQL, MariaDB or SQLite');
  const name = platform.constructor.name;
  return Object.hasOwn(DIALECTS, name)
    ? (DIALECTS[name] as Dialect)
    : dialectOf(Object.getPrototypeOf(platform) as object | null);
}

const adapted = new WeakSet<Platform>();

/**
 * A copy of MikroORM's options that is ready for domain properties. It changes the ORM made from them, and no other.
 * Start-up throws `invalid_argument` unless the driver is for PostgreSQL, MySQL, MariaDB or SQLite.
 * @example await MikroORM.init(withDomains(defineConfig({ entities: [Order], dbName: 'shop' })))
 */
export function withDomains<T extends Options>(options: T): T {
  const { discovery = {} } = options as { discovery?: MetadataDiscoveryOptions };
  const hooks: MetadataDiscoveryOptions = {
    onMetadata(meta, platform) {
      typeProperties(meta, dialectOf(platform));
      return discovery.onMetadata?.(meta, platform);
    },
    afterDiscovered(storage, platform) {
      const dialect = dialectOf(platform);
      for (const meta of storage) bindEntity(meta, dialect, platform.getConfig().getNamingStrategy());
      for (const meta of storage) checkForeignKeys(meta);
      if (!adapted.has(platform)) adaptDriver(storage, platform, dialect);
      adapted.add(platform);
      return discovery.afterDiscovered?.(storage, platform);
    },
  };
  return { ...options, discovery: { ...discovery, ...hooks } };
}

function adaptDriver(storage: MetadataStorage, platform: Platform, dialect: Dialect): void {
  const config = platform.getConfig();
  const driver = config.getDriver() as unknown as Driver;
  const maskedTables = [...storage]
    .filter((meta) => layouts.get(meta)?.bindings.some((binding) => binding.storage.masked))
    .map(({ tableName }) => tableName);
  adaptPlatform(platform, dialect);
  for (const connection of [driver.connection, ...driver.replicas])
    adaptConnection(connection, platform, dialect, maskedTables);
  // The schema diff compares types as text, and reads them from the database without their collations.
  override(
    platform,
    'normalizeColumnType',
    (stock) => (type, sizes) => stock(type.replace(/ collate utf8mb4_bin$/, ''), sizes),
  );
  if (dialect === 'postgres') keepDomainsInMikroOrm(platform.getSchemaHelper());
  adaptCursors(driver);
  adaptHydrator(config.getHydrator(storage), driver);

  override(
    driver,
    'createQueryBuilder',
    (stock) =>
      (...args) =>
        adopt(stock(...args)),
  );
  override(
    driver,
    'createEntityManager',
    (stock) =>
      (...args) =>
        adoptManager(stock(...args)) as never,
  );
  override(
    driver,
    'convertException',
    (stock) => (error) => (error instanceof DomainError ? error : stock(error)),
  );
  // MikroORM selects a property that is converted in SQL even if `exclude` names it.
  override(driver, 'buildFields', (stock) => (...args) => {
    const { exclude = [] } = args[5];
    const isDropped = (field: unknown): boolean =>
      exclude.includes(field) && bindingOf(propertyOf(args[0], String(field)))?.isKey === false;
    return stock(...args).filter((field) => !isDropped(field));
  });
  // MikroORM converts the keys of a collection's owners by the type of its items' key.
  override(driver, 'loadFromPivotTable', (stock) => (prop, owners, ...rest) => {
    const keys = storage
      .find(prop.pivotEntity)
      ?.relations[prop.owner ? 0 : 1]?.targetMeta?.getPrimaryProps(true);
    const mended = (key: unknown, index: number): unknown => {
      const [given, type] = [Cell.open(key), keys?.[index]?.customType];
      return type && (key instanceof Cell || isValue(key))
        ? type.convertToDatabaseValue(given, platform)
        : given;
    };
    return stock(
      prop,
      owners.map((owner) => owner.map(mended)),
      ...rest,
    );
  });
  // The first needs a generated key before the query builder has the row, and the others write their own SQL.
  override(
    driver,
    'nativeInsert',
    (stock) => async (entity, row, options) => stock(entity, filled(storage.find(entity), row), options),
  );
  override(driver, 'nativeInsertMany', (stock) => async (entity, rows, ...rest) => {
    const ready = rows.map((row) => expanded(platform, storage.find(entity), row, true));
    return stock(entity, ready, ...rest);
  });
  override(driver, 'nativeUpdateMany', (stock) => async (entity, where, rows, options) => {
    const ready =
      options?.upsert === true
        ? rows
        : rows.map((row) => expanded(platform, storage.find(entity), row, false));
    return stock(entity, where, ready, options);
  });
}
