import type { DataSource, Driver, ObjectLiteral, QueryRunner, ValueTransformer } from 'typeorm';
import { invalidArgument, required } from '../../domain/errors/issues.js';
import { type Dialect, ofProperty } from '../../storage/index.js';
import { guardArithmetic } from './queries/arithmetic.js';
import { bindEntities } from './metadata/bind-entities.js';
import { bindingOf, bindings, companions, sqlTypes } from './binding.js';
import { isGiven } from './metadata/column-values.js';
import { MARKER } from './declared.js';
import { returnedValues } from './metadata/generated.js';
import { keepDomainsInTypeOrm } from './metadata/postgres-domains.js';
import { override } from '../shared/override.js';
import { namedParameter, sealed, storedParameter } from './queries/parameters.js';
import { adopt } from './queries/query-builders.js';
import { Secrets } from './queries/secrets.js';

const DIALECTS: Readonly<Record<string, Dialect>> = {
  postgres: 'postgres',
  mysql: 'mysql',
  mariadb: 'mysql',
  sqlite: 'sqlite',
  'better-sqlite3': 'sqlite',
  sqljs: 'sqlite',
};

const adapted = new WeakSet<DataSource>();

/**
 * Readies a data source for `@DomainColumn`, and returns it. It changes that one object, and no other data source.
 * @throws `invalid_argument` if it is initialized already, or is not for PostgreSQL, MySQL, MariaDB or SQLite.
 */
export function withDomains<T extends DataSource>(dataSource: T): T {
  if (adapted.has(dataSource)) return dataSource;
  const dialect = DIALECTS[dataSource.options.type];
  if (dialect === undefined)
    throw invalidArgument('The data source', `must be of type ${Object.keys(DIALECTS).join(', ')}`);
  if (dataSource.isInitialized)
    throw invalidArgument('The data source', 'must be given to withDomains before initialize()');
  adapted.add(dataSource);

  const source: DataSource = dataSource;
  override(
    source as unknown as { buildMetadatas(): Promise<void> },
    'buildMetadatas',
    (stock) => async () => {
      await stock();
      bindEntities(source.entityMetadatas, dialect);
    },
  );
  override(
    source as { createQueryBuilder(...args: unknown[]): object },
    'createQueryBuilder',
    (stock) =>
      (...args) =>
        adopt(stock(...args)),
  );
  override(source, 'createEntityManager', (stock) => (runner) => guardArithmetic(source, stock(runner)));
  guardArithmetic(source, source.manager);
  adaptColumns(source.driver);
  if (dialect === 'postgres') keepDomainsInTypeOrm(source);
  adaptParameters(source.driver, dialect, new Secrets(source));
  return dataSource;
}

function adaptColumns(driver: Driver): void {
  // TypeORM validates the entities before they are bound, and any type will do for that.
  override(
    driver,
    'normalizeType',
    (stock) => (column) =>
      stock(column.type === MARKER ? { ...column, type: sqlTypes.get(column) ?? 'varchar' } : column),
  );
  override(driver, 'preparePersistentValue', (stock) => (value: unknown, column): unknown => {
    const storage = bindingOf(column)?.storage;
    if (storage === undefined) {
      const holder = companions.get(column)?.holders[0]?.binding.storage;
      return holder && isGiven(value) ? sealed(holder, String(value)) : stock(value, column);
    }
    if (value === null && bindings.has(column) && !column.isNullable && !column.isGenerated) {
      throw ofProperty(storage, required(storage.domain.descriptor.name));
    }
    return isGiven(value) ? sealed(storage, storage.toColumns(value)[0]) : value;
  });
  // The driver would only compare the type with each that it knows, for every cell, before it called the transformer.
  override(driver, 'prepareHydratedValue', (stock) => (raw: unknown, column): unknown => {
    const transformer =
      column.type === MARKER ? (column.transformer as ValueTransformer | undefined) : undefined;
    return transformer ? transformer.from(raw) : stock(raw, column);
  });
  override(driver, 'createGeneratedMap', (stock) => (entity, result: unknown, ...rest) => {
    const isRow =
      typeof result === 'object' && result !== null && !Array.isArray(result) && !('insertId' in result);
    return stock(entity, isRow ? returnedValues(entity, result) : result, ...rest);
  });
}

function adaptParameters(driver: Driver, dialect: Dialect, secrets: Secrets): void {
  type Escape = (query: string, parameters?: ObjectLiteral, ...rest: unknown[]) => unknown;
  override(
    driver as { escapeQueryWithParameters: Escape },
    'escapeQueryWithParameters',
    (stock) =>
      (query, parameters = {}, ...rest) => {
        const stored = Object.entries(parameters).map(
          ([name, value]) => [name, namedParameter(dialect, value)] as const,
        );
        return stock(query, Object.fromEntries(stored), ...rest);
      },
  );
  // SQLite's drivers hand out one query runner again and again.
  const guarded = new WeakSet<QueryRunner>();
  override(driver, 'createQueryRunner', (stock) => (mode) => {
    const runner = stock(mode);
    if (!guarded.has(runner)) secrets.guard(runner, (parameter) => storedParameter(dialect, parameter));
    guarded.add(runner);
    return runner;
  });
}
