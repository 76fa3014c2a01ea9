// TypeORM drops a column and adds it again when its type or length changes. This file checks each domain column before
// the schema builder writes any DDL for it. A column that can stay as it is stays, and any other is refused.
import type { Driver, EntityMetadata, QueryRunner, Table, TableColumn } from 'typeorm';
import { DomainError, type Issue } from '../../../domain/errors/error.js';
import { override } from '../../shared/override.js';
import { bindingOf, companions } from '../binding.js';
import type { ColumnMetadata } from '../internals.js';
import { adoptColumn } from './adopt-column.js';
import { findMismatch } from './mismatch.js';

/** The non-public members of TypeORM's schema builder. They are the same in TypeORM 0.3 and 1.x. */
interface SchemaBuilder {
  readonly queryRunner: QueryRunner & { readonly loadedTables: readonly Table[] };
  readonly entityToSyncMetadatas: readonly EntityMetadata[];
  getTablePath(target: EntityMetadata | Table): string;
  executeSchemaSyncOperationsInProperOrder(): Promise<void>;
}

/** Makes `synchronize` and `migration:generate` throw `column_mismatch` instead of dropping or rewriting a domain column. */
export function keepExistingColumns(driver: Driver): void {
  override(driver, 'createSchemaBuilder', (create) => () => {
    const created = create();
    const builder = created as unknown as SchemaBuilder;
    override(builder, 'executeSchemaSyncOperationsInProperOrder', (original) => async () => {
      const restores = await checkColumns(driver, builder);
      try {
        await original();
      } finally {
        for (const restore of restores) restore();
      }
    });
    return created;
  });
}

/** Throws if a column can't stay. Otherwise it adopts them all, and returns the functions that undo that. */
async function checkColumns(driver: Driver, builder: SchemaBuilder): Promise<(() => void)[]> {
  const { queryRunner } = builder;
  const tables = new Map(queryRunner.loadedTables.map((table) => [builder.getTablePath(table), table]));
  const tableOf = (column: ColumnMetadata): Table | undefined =>
    tables.get(builder.getTablePath(column.entityMetadata));
  const find = (column: ColumnMetadata | undefined): TableColumn | undefined =>
    column && tableOf(column)?.findColumnByName(column.databaseName);
  const columns = new Set(
    builder.entityToSyncMetadatas
      .flatMap((entity) => entity.columns)
      .filter((column) => bindingOf(column) !== undefined || companions.has(column)),
  );

  const issues = new Map<ColumnMetadata, Issue>();
  for (const column of columns) {
    const [table, found] = [tableOf(column), find(column)];
    if (table === undefined || found === undefined) continue;
    if (found.isArray && found.type.startsWith('time'))
      await loadItemPrecision(queryRunner, table, found, column);
    const issue = findMismatch(driver, table, column, found);
    if (issue) issues.set(column, issue);
  }
  // A foreign key takes its type from the key that it refers to, so one issue is enough for both.
  const causes = [...issues].filter(
    ([{ referencedColumn }]) => !referencedColumn || !issues.has(referencedColumn),
  );
  if (causes.length > 0) throw new DomainError(causes.map(([, issue]) => issue));
  return [...columns].map((column) => adoptColumn(column, find));
}

/** TypeORM does not load the precision of an array of times. */
async function loadItemPrecision(
  runner: QueryRunner,
  { name }: Table,
  found: TableColumn,
  column: ColumnMetadata,
): Promise<void> {
  const path = name.split('.').map((part) => `"${part.replaceAll('"', '""')}"`);
  const query = 'SELECT atttypmod FROM pg_attribute WHERE attrelid = CAST($1 AS regclass) AND attname = $2';
  const [row] = (await runner.query(query, [path.join('.'), column.databaseName])) as { atttypmod: number }[];
  if (row && row.atttypmod >= 0) found.precision = row.atttypmod;
}
