// Translates the ORDER BY of a SELECT, so that it sorts by value.
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { sortKeysOf } from '../../../storage/index.js';
import { type Binding, bindings, renderColumnSql } from '../binding.js';
import type { ColumnMetadata, OrderBys, SelectBuilder } from '../internals.js';
import { textKeyOf } from './relation-keys.js';

/** An entity's column in the result of a SELECT. `alias` is its table's alias, and `name` is its own. */
export interface ResultColumn {
  readonly name: string;
  readonly alias: string;
  readonly column: ColumnMetadata | undefined;
}

type Sorted = Omit<ResultColumn, 'name'>;

function sortedBindingOf(column: ColumnMetadata | undefined): Binding | undefined {
  const foreignKey = textKeyOf(column);
  return column && (bindings.get(column) ?? (foreignKey?.storage.storedForm.sortKeys && foreignKey));
}

function findByPath({ expressionMap }: SelectBuilder, key: string): Sorted | undefined {
  const [name, ...path] = key.split('.');
  const alias = expressionMap.aliases.find((each) => each.name === name && each.hasMetadata);
  const column = alias?.metadata.findColumnWithPropertyPathStrict(path.join('.'));
  return alias && column && { alias: alias.name, column };
}

/** Finds the result that a key such as `o_amount`, `"o_amount"` or `2` refers to. */
function findByName(results: readonly ResultColumn[], key: string): Sorted | undefined {
  if (/^\d+$/.test(key)) {
    // A `*` stands for an unknown number of results, so the positions after it are unknown.
    const upToKey = results.slice(0, Number(key));
    return upToKey.some(({ name }) => name === '*') ? undefined : upToKey[Number(key) - 1];
  }
  const bare = key.replace(/^(["`])(.*)\1$/, '$2');
  return (
    results.find(({ name }) => name === bare) ??
    results.find(({ name }) => name.toLowerCase() === bare.toLowerCase())
  );
}

/** Rejects a name inside a key such as `o_amount DESC, o_id`, if its result may be text that sorts in another way. */
function rejectNameInList(results: readonly ResultColumn[], key: string): void {
  for (const item of key.includes(',') ? key.split(',') : []) {
    const name = item.trim().replace(/(\s+(ASC|DESC|NULLS|FIRST|LAST))+$/i, '');
    const storage = /^\d+$/.test(name)
      ? undefined
      : sortedBindingOf(findByName(results, name)?.column)?.storage;
    if (storage?.storedForm.fetchSql !== undefined || (storage && storage.columns.length > 1))
      throw operationNotAllowed(
        storage.label,
        'a list of sort keys in one string',
        'Use addOrderBy for each key.',
      );
  }
}

/**
 * Returns the builder's ORDER BY, with each domain column replaced by its sort keys. `listResults` gives the results
 * that a key may refer to by name or position. `nameOf` gives the key to use for an expression.
 */
export function translateSelectOrder(
  builder: SelectBuilder,
  listResults: () => readonly ResultColumn[],
  nameOf: (expression: string) => string,
): OrderBys {
  const entries = Object.entries(builder.expressionMap.allOrderBys).flatMap(([key, direction]) => {
    let sorted = findByPath(builder, key);
    if (sorted === undefined) {
      const results = listResults();
      rejectNameInList(results, key);
      sorted = findByName(results, key.trim());
    }
    const binding = sortedBindingOf(sorted?.column);
    const keys = binding
      ? sortKeysOf(binding.storage).map((each) =>
          nameOf(renderColumnSql(builder, binding, each, sorted?.alias)),
        )
      : [key];
    return keys.map((each) => [each, direction] as const);
  });
  return Object.fromEntries(entries);
}
