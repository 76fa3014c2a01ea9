import { domainColumns } from '../../shared/postgres-domains.js';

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
