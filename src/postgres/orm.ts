// TypeORM and MikroORM know nothing of domains. Where a column has one they see some other type than the entity
// declares, and write a migration that alters it back, or drops it. Both are told here that its type is right.
import { type Queryable, select } from './client.js';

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

type MikroColumns = Record<string, { readonly name: string; ignoreSchemaChanges?: string[] }[]>;

interface MikroConnection {
  execute(sql: string, parameters: [], method: 'all', context: unknown): Promise<unknown[]>;
}

interface MikroHelper {
  getAllColumns(
    connection: MikroConnection,
    tables: unknown,
    enums: unknown,
    context: unknown,
  ): Promise<MikroColumns>;
}

/** Says whether a column of `schema.table` has a domain for its type. */
async function domainColumns(client: Queryable): Promise<(table: string, column: string) => boolean> {
  const rows = await select<{ table: string; column: string }>(
    client,
    `SELECT nspname || '.' || relname AS table, attname AS column
    FROM pg_attribute JOIN pg_type t ON t.oid = atttypid JOIN pg_class c ON c.oid = attrelid
    JOIN pg_namespace n ON n.oid = relnamespace WHERE typtype = 'd' AND relkind IN ('r', 'p')`,
  );
  const keys = new Set(rows.map(({ table, column }) => `${table}\0${column}`));
  return (table, column) => keys.has(`${table}\0${column}`);
}

/** Has a TypeORM data source leave alone the type of each column that has a domain. */
export function keepDomainsInTypeOrm(dataSource: object): void {
  const source = dataSource as TypeOrm;
  const { driver } = source;
  const pathOf = (table: object): string => {
    const { schema = 'public', tableName } = driver.parseTableName(table);
    return `${schema}.${tableName}`;
  };
  const createQueryRunner = driver.createQueryRunner.bind(driver);
  driver.createQueryRunner = (...args) => {
    const runner = createQueryRunner(...args);
    const loadTables = runner.loadTables.bind(runner);
    runner.loadTables = async (...names) => {
      const tables = await loadTables(...names);
      const hasDomain = await domainColumns(runner);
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
    };
    return runner;
  };
}

/** Has MikroORM's schema helper leave alone the type of each column that has a domain. */
export function keepDomainsInMikroOrm(schemaHelper: unknown): void {
  const helper = schemaHelper as MikroHelper;
  const getAllColumns = helper.getAllColumns.bind(helper);
  helper.getAllColumns = async (connection, tables, enums, context) => {
    const found = await getAllColumns(connection, tables, enums, context);
    const hasDomain = await domainColumns({ query: (sql) => connection.execute(sql, [], 'all', context) });
    for (const [table, columns] of Object.entries(found))
      for (const column of columns) if (hasDomain(table, column.name)) column.ignoreSchemaChanges = ['type'];
    return found;
  };
}
