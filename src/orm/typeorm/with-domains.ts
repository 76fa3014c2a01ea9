import type { DataSource, Driver, ObjectLiteral, QueryRunner, ValueTransformer } from 'typeorm';
import { invalidArgument, required } from '../../domain/errors/issues.js';
import { type Dialect, propertyError } from '../../storage/index.js';
import { patchArithmetic } from './queries/arithmetic.js';
import { buildEntities } from './metadata/build-entities.js';
import { bindingOf, bindings, companions, sqlTypes } from './binding.js';
import { isValueInput } from './metadata/column-values.js';
import { DOMAIN_COLUMN_TYPE } from './column-declaration.js';
import { loadReturnedRow } from './metadata/generated.js';
import { preservePostgresDomains } from './metadata/postgres-domains.js';
import { override } from '../shared/override.js';
import { toNamedParameter, toParameter, toStoredParameter } from './queries/parameters.js';
import { patchBuilderFactory } from './queries/query-builders.js';
import { Redactor } from './queries/redactor.js';
import { keepExistingColumns } from './schema/keep-columns.js';
import { guardDataSource } from './guard/data-source.js';
import { guardManager } from './guard/managers.js';
import { requireDataSourceMembers, requireMetadataMembers } from './members.js';
import { requireTypeOrm } from './peer.js';

const DIALECTS: Readonly<Record<string, Dialect>> = {
  postgres: 'postgres',
  mysql: 'mysql',
  mariadb: 'mysql',
  sqlite: 'sqlite',
  'better-sqlite3': 'sqlite',
  sqljs: 'sqlite',
};

const patchedSources = new WeakSet<DataSource>();

/**
 * Adds support for `@DomainColumn` to a data source, and returns the same object. Call it before `initialize()`. Other
 * data sources are not affected.
 * @throws `invalid_argument` if the data source is already initialized, or is not for PostgreSQL, MySQL, MariaDB or
 * SQLite.
 * @throws `unsupported_version` if it does not work with the installed TypeORM, or a member that it needs is missing.
 */
export function withDomains<T extends DataSource>(dataSource: T): T {
  if (patchedSources.has(dataSource)) return dataSource;
  requireTypeOrm();
  const dialect = DIALECTS[dataSource.options.type];
  if (dialect === undefined)
    throw invalidArgument('The data source', `must be of type ${Object.keys(DIALECTS).join(', ')}`);
  if (dataSource.isInitialized)
    throw invalidArgument('The data source', 'must be given to withDomains before initialize()');
  requireDataSourceMembers(dataSource);
  patchedSources.add(dataSource);

  const source: DataSource = dataSource;
  override(
    source as unknown as { buildMetadatas(): Promise<void> },
    'buildMetadatas',
    (original) => () =>
      buildEntities(source, dialect, async () => {
        await original();
        requireMetadataMembers(source.entityMetadatas);
      }),
  );
  patchBuilderFactory(source);
  override(
    source,
    'createEntityManager',
    (original) => (runner) => guardManager(patchArithmetic(source, original(runner))),
  );
  guardManager(patchArithmetic(source, source.manager));
  patchDriverColumns(source.driver);
  keepExistingColumns(source.driver);
  if (dialect === 'postgres') preservePostgresDomains(source);
  patchDriverParameters(source.driver, dialect, new Redactor(source));
  guardDataSource(source);
  return dataSource;
}

function patchDriverColumns(driver: Driver): void {
  // TypeORM validates the entities before their SQL types are set. Any known type, such as varchar, passes that step.
  override(
    driver,
    'normalizeType',
    (original) => (column) =>
      original(
        column.type === DOMAIN_COLUMN_TYPE ? { ...column, type: sqlTypes.get(column) ?? 'varchar' } : column,
      ),
  );
  override(driver, 'preparePersistentValue', (original) => (value: unknown, column): unknown => {
    const storage = bindingOf(column)?.storage;
    if (storage === undefined) {
      const amountStorage = companions.get(column)?.properties[0]?.binding.storage;
      return amountStorage && isValueInput(value)
        ? toParameter(amountStorage, String(value))
        : original(value, column);
    }
    if (value === null && bindings.has(column) && !column.isNullable && !column.isGenerated) {
      throw propertyError(storage, required(storage.domain.descriptor.name));
    }
    return isValueInput(value) ? toParameter(storage, storage.toColumns(value)[0]) : value;
  });
  // This is for speed. For every cell, the driver would compare the column type with each type that it knows, find no
  // match, and then call the transformer.
  override(driver, 'prepareHydratedValue', (original) => (raw: unknown, column): unknown => {
    const transformer =
      column.type === DOMAIN_COLUMN_TYPE ? (column.transformer as ValueTransformer | undefined) : undefined;
    return transformer ? transformer.from(raw) : original(raw, column);
  });
  override(driver, 'createGeneratedMap', (original) => (entity, result: unknown, ...rest) => {
    const isRow =
      typeof result === 'object' && result !== null && !Array.isArray(result) && !('insertId' in result);
    return original(entity, isRow ? loadReturnedRow(entity, result) : result, ...rest);
  });
}

function patchDriverParameters(driver: Driver, dialect: Dialect, redactor: Redactor): void {
  type Escape = (query: string, parameters?: ObjectLiteral, ...rest: unknown[]) => unknown;
  override(
    driver as { escapeQueryWithParameters: Escape },
    'escapeQueryWithParameters',
    (original) =>
      (query, parameters = {}, ...rest) => {
        const stored = Object.entries(parameters).map(
          ([name, value]) => [name, toNamedParameter(dialect, value)] as const,
        );
        return original(query, Object.fromEntries(stored), ...rest);
      },
  );
  // SQLite's drivers return the same query runner every time, and it must be patched only once.
  const patchedRunners = new WeakSet<QueryRunner>();
  override(driver, 'createQueryRunner', (original) => (mode) => {
    const runner = original(mode);
    if (!patchedRunners.has(runner))
      redactor.patchRunner(runner, (parameter) => toStoredParameter(dialect, parameter));
    patchedRunners.add(runner);
    return runner;
  });
}
