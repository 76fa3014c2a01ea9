// Validates foreign keys. A relation can refer to any column of its target, and can share its own column with a domain
// property.
import { type EntityMetadata, ReferenceKind } from '@mikro-orm/core';
import { validateForeignKey } from '../../shared/keys.js';
import type { Storage } from '../../../storage/index.js';
import { bindingOf, layouts } from '../domain-type.js';

/** Returns the storage of the domain property in a column, or else the storage of the key that the column refers to. */
function findColumnStorage(
  meta: EntityMetadata | undefined,
  column: string | undefined,
): Storage | undefined {
  const bindings = meta ? [...(layouts.get(meta)?.bindings ?? []), ...meta.relations.map(bindingOf)] : [];
  return bindings.find((binding) => binding && binding.columnNames[0] === column)?.storage;
}

/** Validates an entity's foreign keys. Call it after `bindEntity` has run for every entity. */
export function validateForeignKeys(meta: EntityMetadata): void {
  for (const { kind, owner, fieldNames, referencedColumnNames, targetMeta } of meta.relations) {
    if (kind !== ReferenceKind.MANY_TO_ONE && !(kind === ReferenceKind.ONE_TO_ONE && owner)) continue;
    (referencedColumnNames as string[] | undefined)?.forEach((referenced, index) => {
      const own = layouts
        .get(meta)
        ?.bindings.find(({ columnNames }) => columnNames[0] === fieldNames[index])?.storage;
      validateForeignKey(own, findColumnStorage(targetMeta, referenced));
    });
  }
}
