import type { ObjectLiteral, Repository } from 'typeorm';
import { type InvalidRow, PAGE_SIZE, validateStoredValue } from '../shared/results.js';
import { bindings, renderSql } from './binding.js';

/**
 * Scans a whole table page by page, and yields each stored value that would fail to load. Soft-deleted rows are
 * included.
 */
export async function* findInvalidRows<Entity extends ObjectLiteral>(
  repository: Repository<Entity>,
): AsyncGenerator<InvalidRow, void> {
  const { columns, primaryColumns } = repository.metadata;
  const checked = columns.flatMap((column) => bindings.get(column) ?? []);
  let last: unknown[] | undefined;
  for (;;) {
    const query = repository.createQueryBuilder('checked').select([]).withDeleted().limit(PAGE_SIZE);
    const keys = primaryColumns.map((column, index) => {
      const name = `${query.escape('checked')}.${query.escape(column.databaseName)}`;
      const binding = bindings.get(column);
      query
        .addSelect(
          binding ? renderSql(query, binding, binding.storage.fetched, 'checked') : name,
          `key${index}`,
        )
        .addOrderBy(name);
      query.setParameter(`key${index}`, last?.[index]);
      return name;
    });
    if (last) query.where(`(${keys.join(', ')}) > (${keys.map((_, index) => `:key${index}`).join(', ')})`);
    checked.forEach((binding, index) =>
      query.addSelect(renderSql(query, binding, binding.storage.selection, 'checked'), `value${index}`),
    );

    const rows = await query.getRawMany<Record<string, unknown>>();
    for (const row of rows) {
      const values = (last = keys.map((_, index) => row[`key${index}`]));
      for (const [index, binding] of checked.entries()) {
        const issues = validateStoredValue(
          binding.storage,
          row[`value${index}`],
          binding.columns[0].isNullable,
        );
        if (issues === undefined) continue;
        const key = Object.fromEntries(
          primaryColumns.map(({ propertyPath }, at) => [propertyPath, values[at]]),
        );
        yield {
          key,
          property: binding.columns[0].propertyPath,
          column: binding.columns[0].databaseName,
          issues,
        };
      }
    }
    if (rows.length < PAGE_SIZE) return;
  }
}
