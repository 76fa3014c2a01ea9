// Checks that the patches on each domain column's metadata are still in place. They are compared by identity, because
// they run for every loaded cell and a watch would slow that down. So they can't be wrapped either.
import type { EntityMetadata } from 'typeorm';
import { bindingOf, companions } from '../binding.js';
import type { ColumnMetadata } from '../internals.js';
import { patchReplaced } from './watch.js';

type Patch = readonly [column: ColumnMetadata, key: string, member: unknown];

const patches = new WeakMap<EntityMetadata, readonly Patch[]>();

/** Records the transformer and the patched methods of each domain column. Call it after the last of them is in place. */
export function guardColumns(entities: readonly EntityMetadata[]): void {
  for (const entity of entities) {
    const columns = entity.columns.filter((column) => bindingOf(column) ?? companions.has(column));
    const members = columns.flatMap((column) =>
      Object.entries(column)
        .filter(
          ([key, member]) => key === 'transformer' || (typeof member === 'function' && isMethod(column, key)),
        )
        .map(([key, member]): Patch => [column, key, member]),
    );
    patches.set(entity, members);
  }
}

function isMethod(column: ColumnMetadata, key: string): boolean {
  return key in (Object.getPrototypeOf(column) as object);
}

/** Throws `patch_replaced` if other code has changed a patched member of one of the entity's columns. */
export function checkColumns(entity: EntityMetadata): void {
  const [column, key] =
    patches.get(entity)?.find(([owner, name, member]) => Reflect.get(owner, name) !== member) ?? [];
  if (column === undefined) return;
  throw patchReplaced(
    `${entity.name}.${column.propertyPath}.${key ?? ''}`,
    'Make that code skip domain columns, and put the conversion in the domain.',
  );
}
