import type { FieldSpec, Model } from '../../src/model/field.js';
import { planOfClass } from '../../src/model/plan.js';
import type { InvariantSpec } from '../../src/model/source.js';
import { lineage } from './metadata.js';

/**
 * An invariant as it holds in a class. One that `OmitType` has copied runs with its own class's methods and
 * getters, and passes if it reads a field that was left out, since it then can't be decided.
 */
export function borrowed(
  invariant: InvariantSpec,
  model: Model,
  fields: ReadonlyMap<string, FieldSpec>,
): InvariantSpec {
  const { owner, test } = invariant;
  if (lineage(model).includes(owner)) return invariant;
  const omitted = planOfClass(owner)
    .reading.map(({ property }) => property)
    .filter((property) => !fields.has(property));
  return {
    ...invariant,
    test() {
      const undecided = new Error('The invariant reads an omitted field.');
      const view = new Proxy(this, {
        get(instance, key, receiver): unknown {
          if (omitted.includes(key as string)) throw undecided;
          return Reflect.get(key in instance ? instance : (owner.prototype as object), key, receiver);
        },
      });
      try {
        return test.call(view);
      } catch (thrown) {
        if (thrown === undecided) return true;
        throw thrown;
      }
    },
  };
}
