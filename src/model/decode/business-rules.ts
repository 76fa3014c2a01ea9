// The rules that span the fields of a model. They are checked on an instance, however it was filled.
import { isValue } from '../../domain/brand.js';
import { runCheck } from '../../domain/declare/checks.js';
import { isMasked } from '../../domain/descriptor.js';
import { required } from '../../domain/errors/issues.js';
import { requireUnits, unitsFor } from '../dependent.js';
import { itemsIn, stepsTo } from './field-reader.js';
import { brokenInvariant } from '../issues.js';
import type { Field, Plan } from '../plan.js';
import type { Report } from '../report.js';
import type { InvariantSpec } from '../source.js';

export type Instance = Record<string, unknown>;

function hasMask({ fields }: Plan): boolean {
  return fields.some(({ domain }) => domain !== undefined && isMasked(domain.descriptor));
}

/**
 * Checks what the rest of a model asks of one field: that it is there, and in the right units.
 * `whole` is false where other fields may be missing, so that only what can be decided is.
 */
export function checkDependent(
  plan: Plan,
  field: Field,
  instance: Instance,
  report: Report,
  whole: boolean,
): void {
  const held = instance[field.property];
  const { requiredIf } = field.options;
  if (requiredIf !== undefined && (held === undefined || held === null) && !field.partial) {
    let isRequired = false;
    try {
      isRequired = runCheck(
        `requiredIf of ${field.spec.label}`,
        () => requiredIf(instance as never),
        hasMask(plan),
      );
    } catch (thrown) {
      if (whole) throw thrown;
    }
    if (isRequired) report.add(required(field.key), field.key);
  }
  if (field.sources === undefined) return;
  const units = unitsFor(field, instance);
  if ((!whole || field.partial) && Object.values(units).includes(undefined)) return;
  for (const [item, index] of itemsIn(field, held)) {
    try {
      if (isValue(item)) requireUnits(field, item, units);
    } catch (thrown) {
      report.add(thrown, ...stepsTo(field, index));
    }
  }
}

/** Checks an invariant of a model whose fields are all valid. */
export function checkInvariant(plan: Plan, invariant: InvariantSpec, instance: object, report: Report): void {
  const { name, path, test } = invariant;
  if (runCheck(name, () => test.call(instance), hasMask(plan))) return;
  const steps = path === undefined ? [] : [plan.byProperty.get(path)?.key ?? path];
  report.add(brokenInvariant(plan.name, invariant), ...steps);
}
