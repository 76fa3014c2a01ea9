import type { ObjectLiteral, Repository } from 'typeorm';
import { attempt, type Issue } from '../../src/domain/error.js';
import { required } from '../../src/domain/issues.js';
import { ofStoredValue } from '../../src/storage/index.js';
import { type Binding, bindings, inlined } from './binding.js';

/** A stored value that breaks its domain. The value itself is left out, since it may be masked. */
export interface InvalidRow {
  /** The row's primary key as it is stored, by property. */
  readonly key: Readonly<Record<string, unknown>>;
  readonly property: string;
  readonly column: string;
  readonly issues: readonly Issue[];
}

const PAGE = 1_000;

function issuesIn({ storage, columns }: Binding, raw: unknown): readonly Issue[] | undefined {
  if (raw !== null) return attempt(() => storage.fromSelection(raw)).issues;
  return columns[0].isNullable
    ? undefined
    : ofStoredValue(storage, required(storage.domain.descriptor.name)).issues;
}

/** Reads a whole table in pages, soft-deleted rows too, and gives each stored value that would fail to load. */
export async function* findInvalidRows<Entity extends ObjectLiteral>(
  repository: Repository<Entity>,
): AsyncGenerator<InvalidRow, void> {
  const { columns, primaryColumns } = repository.metadata;
  const checked = columns.flatMap((column) => bindings.get(column) ?? []);
  let last: unknown[] | undefined;
  for (;;) {
    const query = repository.createQueryBuilder('checked').select([]).withDeleted().limit(PAGE);
    const keys = primaryColumns.map((column, index) => {
      const name = `${query.escape('checked')}.${query.escape(column.databaseName)}`;
      const binding = bindings.get(column);
      query
        .addSelect(
          binding ? inlined(query, binding, binding.storage.fetched, 'checked') : name,
          `key${index}`,
        )
        .addOrderBy(name);
      query.setParameter(`key${index}`, last?.[index]);
      return name;
    });
    if (last) query.where(`(${keys.join(', ')}) > (${keys.map((_, index) => `:key${index}`).join(', ')})`);
    checked.forEach((binding, index) =>
      query.addSelect(inlined(query, binding, binding.storage.selection, 'checked'), `value${index}`),
    );

    const rows = await query.getRawMany<Record<string, unknown>>();
    for (const row of rows) {
      const values = (last = keys.map((_, index) => row[`key${index}`]));
      for (const [index, binding] of checked.entries()) {
        const issues = issuesIn(binding, row[`value${index}`]);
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
    if (rows.length < PAGE) return;
  }
}
