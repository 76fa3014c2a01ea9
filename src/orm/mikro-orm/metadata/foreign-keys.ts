// A relation can refer to any column of its target, and can share its own column with a domain property.
import { type EntityMetadata, ReferenceKind } from '@mikro-orm/core';
import { checkReference } from '../../shared/keys.js';
import type { Storage } from '../../../storage/index.js';
import { bindingOf, layouts } from '../domain-type.js';

/** That of the domain property in a column, or else that of the key to which the column refers. */
function storageAt(meta: EntityMetadata | undefined, column: string | undefined): Storage | undefined {
  const bindings = meta ? [...(layouts.get(meta)?.bindings ?? []), ...meta.relations.map(bindingOf)] : [];
  return bindings.find((binding) => binding && binding.names[0] === column)?.storage;
}

/** Call it once every entity is bound. */
export function checkForeignKeys(meta: EntityMetadata): void {
  for (const { kind, owner, fieldNames, referencedColumnNames, targetMeta } of meta.relations) {
    if (kind !== ReferenceKind.MANY_TO_ONE && !(kind === ReferenceKind.ONE_TO_ONE && owner)) continue;
    (referencedColumnNames as string[] | undefined)?.forEach((referenced, index) => {
      const own = layouts.get(meta)?.bindings.find(({ names }) => names[0] === fieldNames[index])?.storage;
      checkReference(own, storageAt(targetMeta, referenced));
    });
  }
}
