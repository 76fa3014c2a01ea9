// Makes `assign` turn a wire form into a value, as `create` does.
import { EntityAssigner, type EntityProperty, ReferenceKind, Utils } from '@mikro-orm/core';
import { override } from '../../shared/override.js';
import { bindingOf } from '../domain-type.js';
import type { Row } from '../internals.js';
import { requireMembers } from '../version.js';
import { WrappedValue } from '../wrapped-value.js';

interface Assigner {
  assignProperty(
    entity: object,
    name: string,
    props: Readonly<Record<string, EntityProperty | undefined>>,
    data: Row,
    options: { readonly convertCustomTypes?: boolean },
  ): unknown;
}

let isPatched = false;

/**
 * Every form of `assign` ends in one static method, so this patch is shared by all the ORMs in the process. It changes
 * nothing for a property that `withDomains` has not bound.
 */
export function patchAssigner(): void {
  const assigner = requireMembers('EntityAssigner', EntityAssigner as unknown as Assigner);
  if (isPatched) return;
  isPatched = true;
  override(assigner, 'assignProperty', (original) => (entity, name, props, data, options) => {
    const prop = props[name];
    const storage = prop?.kind === ReferenceKind.SCALAR ? bindingOf(prop)?.storage : undefined;
    const input = storage && options.convertCustomTypes !== true ? (data[name] ?? undefined) : undefined;
    if (storage === undefined || input === undefined || Utils.isRawSql(input))
      return original(entity, name, props, data, options);
    return original(entity, name, props, { [name]: storage.readInput(WrappedValue.unwrap(input)) }, options);
  });
}
