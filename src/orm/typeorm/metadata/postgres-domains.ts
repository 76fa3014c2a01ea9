import type { Queryable } from '../../../storage/queryable.js';
import { override } from '../../shared/override.js';
import { findPostgresDomainColumns } from '../../shared/postgres-domains.js';

interface TypeOrmColumn {
  readonly length: string;
  readonly precision?: unknown;
  readonly scale?: unknown;
}

interface TypeOrmRunner extends Queryable {
  loadTables(...args: unknown[]): Promise<{ readonly columns: readonly { readonly name: string }[] }[]>;
}

interface TypeOrm {
  readonly entityMetadatas: readonly {
    readonly columns: readonly (TypeOrmColumn & { databaseName: string })[];
  }[];
  readonly driver: {
    createQueryRunner(...args: unknown[]): TypeOrmRunner;
    normalizeType(column: object): string;
    parseTableName(table: object): { readonly schema?: string; readonly tableName: string };
  };
}

/** Stops TypeORM's schema tools from changing the type of a column whose type is a PostgreSQL domain. */
export function preservePostgresDomains(dataSource: object): void {
  const source = dataSource as TypeOrm;
  const { driver } = source;
  const pathOf = (table: object): string => {
    const { schema = 'public', tableName } = driver.parseTableName(table);
    return `${schema}.${tableName}`;
  };
  override(driver, 'createQueryRunner', (original) => (...args) => {
    const runner = original(...args);
    override(runner, 'loadTables', (originalLoadTables) => async (...names) => {
      const tables = await originalLoadTables(...names);
      const hasDomain = await findPostgresDomainColumns(runner);
      for (const table of tables) {
        const path = pathOf(table);
        const declared = source.entityMetadatas
          .filter((entity) => pathOf(entity) === path)
          .flatMap(({ columns }) => columns);
        for (const column of table.columns.filter(({ name }) => hasDomain(path, name))) {
          const own = declared.find(({ databaseName }) => databaseName === column.name);
          if (own === undefined) continue;
          const { length, precision, scale } = own;
          Object.assign(column, { type: driver.normalizeType(own), length, precision, scale });
        }
      }
      return tables;
    });
    return runner;
  });
}
