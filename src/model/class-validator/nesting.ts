import { isValue } from '../../domain/brand.js';
import { invalidDeclaration } from '../../domain/errors/issues.js';
import type { Model } from '../field.js';
import { type Plan, planOfClass } from '../plan.js';

/**
 * Throws if a property with `@Type` contains a model that has a `@DomainField`. class-transformer reads and writes
 * such a model, and it does not know this library's options, so it would silently ignore `option`.
 */
export function rejectModelsUnderType(
  plan: Plan,
  values: Readonly<Record<string, unknown>>,
  option: string,
): void {
  for (const [property, value] of Object.entries(values)) {
    const nested = findNestedModel(value, new Set());
    if (nested === undefined) continue;
    const advice = `${option} can't reach the ${nested.name} under @Type. Bind it with @DomainField(() => ...) instead`;
    throw invalidDeclaration(`${plan.name}.${property}`, advice);
  }
}

function findNestedModel(value: unknown, seen: Set<unknown>): Plan | undefined {
  if (typeof value !== 'object' || value === null || isValue(value) || seen.has(value)) return undefined;
  seen.add(value);
  const plan = planOfClass(
    (Object.getPrototypeOf(value) as { constructor?: Model } | null)?.constructor ?? Object,
  );
  if (plan.fields.length > 0) return plan;
  for (const inner of value instanceof Map || value instanceof Set ? value.values() : Object.values(value)) {
    const found = findNestedModel(inner, seen);
    if (found !== undefined) return found;
  }
  return undefined;
}
