import type { ObjectLiteral, Repository } from 'typeorm';
import { scanTable } from '../shared/invalid-rows.js';
import type { InvalidRow } from '../shared/results.js';
import { bindings, renderColumnSql } from './binding.js';

/**
 * Scans a whole table page by page, and yields each stored value that would fail to load. Soft-deleted rows are
 * included.
 */
export async function* findInvalidRows<Entity extends ObjectLiteral>(
  repository: Repository<Entity>,
): AsyncGenerator<InvalidRow, void> {
  const { columns, primaryColumns } = repository.metadata;
  const checked = columns.flatMap((column) => bindings.get(column) ?? []);
  yield* scanTable({
    keyNames: primaryColumns.map(({ propertyPath }) => propertyPath),
    columns: checked.map(({ storage, columns: [column] }) => ({
      property: column.propertyPath,
      column: column.databaseName,
      storage,
      nullable: column.isNullable,
    })),
    async fetchPage(after, limit) {
      const query = repository.createQueryBuilder('checked').select([]).withDeleted().limit(limit);
      const keys = primaryColumns.map((column, index) => {
        const name = `${query.escape('checked')}.${query.escape(column.databaseName)}`;
        const binding = bindings.get(column);
        const selection = binding
          ? renderColumnSql(query, binding, binding.storage.fetchSql, 'checked')
          : name;
        query.addSelect(selection, `key${index}`).addOrderBy(name);
        query.setParameter(`key${index}`, after?.[index]);
        return name;
      });
      if (after) query.where(`(${keys.join(', ')}) > (${keys.map((_, index) => `:key${index}`).join(', ')})`);
      checked.forEach((binding, index) =>
        query.addSelect(
          renderColumnSql(query, binding, binding.storage.selection, 'checked'),
          `value${index}`,
        ),
      );
      const rows = await query.getRawMany<Record<string, unknown>>();
      return rows.map((row) => ({
        key: keys.map((_, index) => row[`key${index}`]),
        values: checked.map((_, index) => row[`value${index}`]),
      }));
    },
  });
}
