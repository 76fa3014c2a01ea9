import type { FieldSpec, Model } from '../../src/model/field.js';
import { planOfClass } from '../../src/model/plan.js';
import type { InvariantSpec } from '../../src/model/declaration.js';
import { classChainOf } from './metadata.js';

/**
 * Adapts an invariant that Nest's `OmitType` has copied to another class. The copy runs with the methods and getters
 * of the class that declared it. It passes if it reads an omitted field, because it then can't be decided. An
 * invariant that the class declares or inherits is returned unchanged.
 */
export function adaptCopiedInvariant(
  invariant: InvariantSpec,
  model: Model,
  fields: ReadonlyMap<string, FieldSpec>,
): InvariantSpec {
  const { owner, test } = invariant;
  if (classChainOf(model).includes(owner)) return invariant;
  const omitted = planOfClass(owner)
    .readOrder.map(({ property }) => property)
    .filter((property) => !fields.has(property));
  return {
    ...invariant,
    test() {
      const omittedFieldError = new Error('The invariant reads an omitted field.');
      const view = new Proxy(this, {
        get(instance, key, receiver): unknown {
          if (omitted.includes(key as string)) throw omittedFieldError;
          return Reflect.get(key in instance ? instance : (owner.prototype as object), key, receiver);
        },
      });
      try {
        return test.call(view);
      } catch (thrown) {
        if (thrown === omittedFieldError) return true;
        throw thrown;
      }
    },
  };
}
