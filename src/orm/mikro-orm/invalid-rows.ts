import { type EntityManager, type EntityName, raw, Utils } from '@mikro-orm/core';
import { scanTable } from '../shared/invalid-rows.js';
import type { InvalidRow } from '../shared/results.js';
import { layouts, renderColumnSql } from './domain-type.js';
import { propertyOf, type SqlManager } from './internals.js';

/** Scans a whole table page by page, and yields each stored value that would fail to load. Filters are not applied. */
export async function* findInvalidRows<Entity extends object>(
  manager: EntityManager,
  entity: EntityName<Entity>,
): AsyncGenerator<InvalidRow, void> {
  const em = manager as SqlManager;
  const platform = em.getPlatform();
  const meta = em.getMetadata().get(Utils.className(entity));
  const checked = layouts.get(meta)?.bindings ?? [];
  const keys = meta.getPrimaryProps().flatMap(({ name, fieldNames }) =>
    fieldNames.map((column) => ({
      name: fieldNames.length === 1 ? name : column,
      sql: platform.quoteIdentifier(`checked.${column}`),
    })),
  );
  const selected = [
    ...keys.map(({ sql }) => sql),
    ...checked.map((binding) => renderColumnSql(platform, binding, '', binding.storage.selection)),
  ];

  yield* scanTable({
    keyNames: keys.map(({ name }) => name),
    columns: checked.map(({ storage, columnNames, propertyNames }) => ({
      property: storage.label.slice(meta.className.length + 1),
      column: columnNames[0],
      storage,
      nullable: propertyOf(meta, propertyNames[0])?.nullable === true,
    })),
    async fetchPage(after, limit) {
      const query = em
        .createQueryBuilder(meta.className, 'checked')
        .select(selected.map((sql, index) => raw(`${sql} as part${index}`)))
        .orderBy(Object.fromEntries(keys.map(({ sql }) => [raw(sql), 'asc'])))
        .limit(limit);
      if (after)
        query.where(
          `(${keys.map(({ sql }) => sql).join(', ')}) > (${keys.map(() => '?').join(', ')})`,
          after,
        );
      const rows = await query.execute('all', false);
      return rows.map((row) => ({
        key: keys.map((_, index) => row[`part${index}`]),
        values: checked.map((_, index) => row[`part${keys.length + index}`]),
      }));
    },
  });
}
