import { override } from '../../shared/override.js';
import { findPostgresDomainColumns } from '../../shared/postgres-domains.js';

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

/** Stops MikroORM's schema tools from changing the type of a column whose type is a PostgreSQL domain. */
export function preservePostgresDomains(schemaHelper: unknown): void {
  override(
    schemaHelper as MikroHelper,
    'getAllColumns',
    (original) => async (connection, tables, enums, context) => {
      const found = await original(connection, tables, enums, context);
      const hasDomain = await findPostgresDomainColumns({
        query: (sql) => connection.execute(sql, [], 'all', context),
      });
      for (const [table, columns] of Object.entries(found))
        for (const column of columns)
          if (hasDomain(table, column.name)) column.ignoreSchemaChanges = ['type'];
      return found;
    },
  );
}
