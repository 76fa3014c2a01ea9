// Describes a model to the row mapper.
import { DomainError } from '../../domain/errors/error.js';
import { invalidArgument, invalidDeclaration } from '../../domain/errors/issues.js';
import type { Domain } from '../../domain/types.js';
import { validateDependentField, validateInvariant } from '../../model/decode/business-rules.js';
import { partialInstances } from '../../model/decode/decoder.js';
import { IssueCollector } from '../../model/issue-collector.js';
import { type Field, type Plan, planOf } from '../../model/plan.js';
import { addUnits, resolveUnits } from '../../model/unit-sources.js';
import type { Property, Subject, Values } from './subject.js';

function toProperty(field: Field, domain: Domain): Property {
  const { property: name, options, each, nullable, defaultInput } = field;
  const whenNull = nullable ? 'null' : options.optional === true ? 'absent' : 'error';
  const createDefault = (values: Values): unknown => {
    const input = typeof defaultInput === 'function' ? (defaultInput as () => unknown)() : defaultInput;
    if (field.sources === undefined || input === null) return input;
    const withUnits = (item: unknown): unknown => addUnits(field, item, resolveUnits(field, values));
    return Array.isArray(input) ? input.map(withUnits) : withUnits(input);
  };
  return {
    name,
    domain,
    each,
    ...(options.minItems !== undefined && { minItems: options.minItems }),
    ...(options.maxItems !== undefined && { maxItems: options.maxItems }),
    whenNull,
    isGenerated: options.readOnly === true && options.optional !== true,
    from: options.from,
    // An absent optional property is how NULL loads. A default would change that row when it is written back.
    ...(defaultInput !== undefined && whenNull !== 'absent' && { createDefault }),
  };
}

/** Checks `requiredIf`, `from` and the invariants. An invariant may read any field, so it needs all of them. */
function requireBusinessRules(
  plan: Plan,
  fields: readonly Field[],
  instance: Values,
  isComplete: boolean,
): void {
  const collector = new IssueCollector();
  for (const field of plan.dependentFields)
    if (fields.includes(field)) validateDependentField(plan, field, instance, collector, isComplete);
  if (isComplete && collector.issues.length === 0)
    for (const invariant of plan.invariants) validateInvariant(plan, invariant, instance, collector);
  if (collector.issues.length > 0) throw new DomainError(collector.issues);
}

/** `omitted` names the properties that the user wants no column for. */
export function modelSubject(model: unknown, omitted: readonly string[]): Subject {
  const plan = planOf(model);
  const fields = plan.fields.filter(({ spec, property }) => !spec.derived && !omitted.includes(property));
  const withoutDomain = [
    ...fields.map(({ property }) => property),
    ...(plan.classValidator?.keys.values() ?? []),
  ].find((property) => plan.byProperty.get(property)?.domain === undefined && !omitted.includes(property));
  if (withoutDomain !== undefined) {
    const advice = `Give it a domain, such as Text or a Composite, or leave it out with columns: { ${withoutDomain}: false }`;
    throw invalidDeclaration(`${plan.name}.${withoutDomain}`, `only a domain has columns. ${advice}`);
  }
  if (fields.some(({ partial }) => partial))
    throw invalidDeclaration(
      `the rows of ${plan.name}`,
      'a partial model is not a whole row. Pass the full model',
    );
  const properties = fields.flatMap((field) => (field.domain ? toProperty(field, field.domain) : []));

  const instantiate = (values: Values): Values => {
    const instance = new plan.model() as Values;
    for (const [key, value] of Object.entries(values))
      if (value !== undefined || instance[key] !== undefined) Reflect.set(instance, key, value);
    return instance;
  };
  return {
    name: plan.name,
    properties,
    readInput(input) {
      if (partialInstances.has(input))
        throw invalidArgument(
          'The instance',
          'is partial. Load the row, use applyPatch, and pass the result',
        );
      const names = [...properties.map(({ name }) => name), ...omitted];
      return Object.fromEntries(names.map((name) => [name, (input as Values)[name]]));
    },
    validate(input, values) {
      if (plan.invariants.length + plan.dependentFields.length === 0) return;
      // The rules run on a copy, so that they see the defaults and the caller's instance does not change.
      const instance = instantiate({ ...input, ...values });
      const isComplete = omitted.every((name) => instance[name] !== undefined);
      requireBusinessRules(plan, fields, instance, isComplete);
    },
    create(values) {
      const instance = instantiate(values);
      requireBusinessRules(plan, fields, instance, omitted.length === 0);
      return instance;
    },
  };
}
