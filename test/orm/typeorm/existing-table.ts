// A table that stock TypeORM makes and fills, and that is then opened with `@DomainColumn`.
import type { Domain } from 'domain-values';
import { DomainColumn, withDomains } from 'domain-values/typeorm';
import { Column, type ColumnOptions, DataSource, Entity, PrimaryColumn, type Repository } from 'typeorm';
import type { TestDatabase } from '../../support/databases.js';
import { optionsFor } from './open.js';

export type Properties = Record<string, PropertyDecorator | PropertyDecorator[]>;

export interface Reopened {
  readonly dataSource: DataSource;
  readonly rows: Repository<any>;
  readonly log: string[];
  readonly changes: () => Promise<string[]>;
}

export const plain = (options: ColumnOptions): PropertyDecorator => Column({ ...options });
export const domainColumn = (domain: Domain, options: object = {}): PropertyDecorator =>
  DomainColumn(domain, options);

export function entityOf(table: string, properties: Properties, ...decorators: ClassDecorator[]): any {
  class Row {}
  for (const [name, each] of Object.entries({ id: PrimaryColumn('integer'), ...properties }))
    for (const decorate of [each].flat()) decorate(Row.prototype, name);
  for (const decorate of [Entity(table), ...decorators]) decorate(Row);
  return Row;
}

/** Opens one data source at a time on a database. SQLite's bytes are handed from each to the next. */
export class Sessions {
  #current: DataSource | undefined;

  constructor(readonly database: TestDatabase) {}

  async stock(entities: any[], rows: object[] = []): Promise<DataSource> {
    const { dataSource } = await this.#open(entities, (source) => source);
    await dataSource.synchronize();
    for (const row of rows) await dataSource.manager.insert(entities[0], row);
    return dataSource;
  }

  withDomains(...entities: any[]): Promise<Reopened> {
    return this.#open(entities, withDomains);
  }

  async close(): Promise<void> {
    await this.#current?.destroy();
    this.#current = undefined;
  }

  async #open(entities: any[], wrap: (source: DataSource) => DataSource): Promise<Reopened> {
    const isSqlite = this.database.dialect === 'sqlite';
    const bytes = isSqlite ? this.#current?.sqljsManager.exportDatabase() : undefined;
    await this.close();
    const log: string[] = [];
    const record = (...parts: unknown[]): unknown => log.push(JSON.stringify(parts));
    const ignore = (): undefined => undefined;
    const logger = {
      logQuery: (query: string, parameters: unknown) => record(query, parameters),
      logQueryError: (error: unknown, query: string, parameters: unknown) => record(error, query, parameters),
      logQuerySlow: ignore,
      logSchemaBuild: ignore,
      logMigration: ignore,
      log: ignore,
    };
    const options = { ...optionsFor(this.database), ...(bytes && { database: bytes }), entities, logger };
    const dataSource = await wrap(new DataSource(options as never)).initialize();
    this.#current = dataSource;
    const changes = async (): Promise<string[]> =>
      (await dataSource.driver.createSchemaBuilder().log()).upQueries.map(({ query }) => query);
    return { dataSource, rows: dataSource.getRepository(entities[0]), log, changes };
  }
}
