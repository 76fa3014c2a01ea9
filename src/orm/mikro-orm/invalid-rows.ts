import { type EntityManager, type EntityName, raw, Utils } from '@mikro-orm/core';
import { type InvalidRow, PAGE_SIZE, validateStoredValue } from '../shared/results.js';
import { layouts, renderSql } from './domain-type.js';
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
    ...checked.map((binding) => renderSql(platform, binding, '', binding.storage.selection)),
  ];

  let last: unknown[] | undefined;
  for (;;) {
    const query = em
      .createQueryBuilder(meta.className, 'checked')
      .select(selected.map((sql, index) => raw(`${sql} as part${index}`)))
      .orderBy(Object.fromEntries(keys.map(({ sql }) => [raw(sql), 'asc'])))
      .limit(PAGE_SIZE);
    if (last)
      query.where(`(${keys.map(({ sql }) => sql).join(', ')}) > (${keys.map(() => '?').join(', ')})`, last);
    const rows = await query.execute('all', false);
    for (const row of rows) {
      const values = (last = keys.map((_, index) => row[`part${index}`]));
      for (const [
        index,
        {
          storage,
          columnNames: names,
          propertyNames: [property],
        },
      ] of checked.entries()) {
        const issues = validateStoredValue(
          storage,
          row[`part${keys.length + index}`],
          propertyOf(meta, property)?.nullable === true,
        );
        if (issues === undefined) continue;
        const key = Object.fromEntries(keys.map(({ name }, at) => [name, values[at]]));
        yield { key, property: storage.label.slice(meta.className.length + 1), column: names[0], issues };
      }
    }
    if (rows.length < PAGE_SIZE) return;
  }
}
