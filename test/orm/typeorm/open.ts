// A data source on a test database, with a log that tests can read.
import { withDomains } from 'domain-values/typeorm';
import { DataSource, type DataSourceOptions, type EntitySchema, type Logger } from 'typeorm';
import type { TestDatabase } from '../../support/databases.js';

export function optionsFor({ dialect, url, poolSize, isMariaDb }: TestDatabase): DataSourceOptions {
  if (dialect === 'sqlite') return { type: 'sqljs' };
  if (dialect === 'mysql') return { type: isMariaDb ? 'mariadb' : 'mysql', url, poolSize };
  return { type: 'postgres', url, poolSize, uuidExtension: 'pgcrypto', installExtensions: false };
}

export interface Opened {
  readonly dataSource: DataSource;
  readonly takeLog: () => string[];
  readonly schemaChanges: () => Promise<string[]>;
}

export async function open(
  database: TestDatabase,
  entities: readonly ((new () => object) | EntitySchema | string)[],
  more: object = {},
): Promise<Opened> {
  const log: string[] = [];
  const ignore = (): undefined => undefined;
  const logger: Logger = {
    logQuery: (query, parameters) => log.push(`${query} ${JSON.stringify(parameters)}`),
    logQueryError: (error, query, parameters) =>
      log.push(`${String(error)} ${JSON.stringify([error, query, parameters])}`),
    logQuerySlow: ignore,
    logSchemaBuild: ignore,
    logMigration: ignore,
    log: ignore,
  };
  const options = { ...optionsFor(database), entities: [...entities], logger, synchronize: true, ...more };
  const dataSource = await withDomains(new DataSource(options)).initialize();
  return {
    dataSource,
    takeLog: () => log.splice(0),
    schemaChanges: async () =>
      (await dataSource.driver.createSchemaBuilder().log()).upQueries.map(({ query }) => query),
  };
}
