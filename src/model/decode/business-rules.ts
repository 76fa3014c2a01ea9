// Validates the rules that involve several fields of a model. They run on an instance, however it was filled.
import { isValue } from '../../domain/brand.js';
import { runCheck } from '../../domain/declare/checks.js';
import { isMasked } from '../../domain/descriptor.js';
import { required } from '../../domain/errors/issues.js';
import { requireUnits, resolveUnits } from '../unit-sources.js';
import { indexedItemsOf, fieldPathOf } from './field-reader.js';
import { invariantFailed } from '../issues.js';
import type { Field, Plan } from '../plan.js';
import type { IssueCollector } from '../issue-collector.js';
import type { InvariantSpec } from '../declaration.js';

export type Instance = Record<string, unknown>;

function hasMaskedField({ fields }: Plan): boolean {
  return fields.some(({ domain }) => domain !== undefined && isMasked(domain.descriptor));
}

/**
 * Validates the options of a field that depend on other fields: `requiredIf` and `from`. `isComplete` is false if
 * other fields may be missing. A rule that can't be decided without them is then skipped.
 */
export function validateDependentField(
  plan: Plan,
  field: Field,
  instance: Instance,
  collector: IssueCollector,
  isComplete: boolean,
): void {
  const fieldValue = instance[field.property];
  const { requiredIf } = field.options;
  if (requiredIf !== undefined && (fieldValue === undefined || fieldValue === null) && !field.partial) {
    let isRequired = false;
    try {
      isRequired = runCheck(
        `requiredIf of ${field.spec.label}`,
        () => requiredIf(instance as never),
        hasMaskedField(plan),
      );
    } catch (thrown) {
      if (isComplete) throw thrown;
    }
    if (isRequired) collector.add(required(field.key), field.key);
  }
  if (field.sources === undefined) return;
  const units = resolveUnits(field, instance);
  if ((!isComplete || field.partial) && Object.values(units).includes(undefined)) return;
  for (const [item, index] of indexedItemsOf(field, fieldValue)) {
    try {
      if (isValue(item)) requireUnits(field, item, units);
    } catch (thrown) {
      collector.add(thrown, ...fieldPathOf(field, index));
    }
  }
}

/** Runs an invariant. Call it only when every field of the instance is valid. */
export function validateInvariant(
  plan: Plan,
  invariant: InvariantSpec,
  instance: object,
  collector: IssueCollector,
): void {
  const { name, path, test } = invariant;
  if (runCheck(name, () => test.call(instance), hasMaskedField(plan))) return;
  const steps = path === undefined ? [] : [plan.byProperty.get(path)?.key ?? path];
  collector.add(invariantFailed(plan.name, invariant), ...steps);
}
