// Makes class-validator accept and reject the same input as `decode`.
import * as classValidator from 'class-validator';
import { isDomain } from '../../src/domain/brand.js';
import { DomainError, type Issue } from '../../src/domain/errors/error.js';
import { required } from '../../src/domain/errors/issues.js';
import {
  validateDependentField,
  validateInvariant,
  type Instance,
} from '../../src/model/decode/business-rules.js';
import type { FieldSpec, Model } from '../../src/model/field.js';
import { RejectedInput, visitFieldValue } from '../../src/model/encode/field-value.js';
import { asyncRequired } from '../../src/model/issues.js';
import { type Field, type Plan, planOfClass } from '../../src/model/plan.js';
import { IssueCollector } from '../../src/model/issue-collector.js';
import type { InvariantSpec } from '../../src/model/declaration.js';
import { adaptValidator } from './built-in-validators.js';
import { markAsOurs, validationsOf } from './metadata.js';

/** The names of this package's validators, as they appear in the `constraints` of a `ValidationError`. */
export const FIELD_VALIDATOR = 'domainField';
export const INVARIANT_VALIDATOR = 'domainInvariant';

// Without metadata, class-validator would report a `RejectedInput` a second time, as an unknown value.
classValidator.Allow({ always: true })(RejectedInput.prototype, 'issues');

export function registerFieldValidator(owner: Model, spec: FieldSpec): void {
  const { property } = spec;
  // The validators that are already there run before ours has read the declaration, which adapts the later ones.
  for (const validation of validationsOf(owner))
    if (validation.target === owner && validation.propertyName === property) adaptValidator(validation);
  // class-validator reads every property that has metadata, and a getter may throw while its fields are invalid.
  const name = spec.derived ? `get ${property}` : property;
  // class-validator still runs an ancestor's validator when a subclass declares the field again.
  registerValidator(
    owner,
    name,
    FIELD_VALIDATOR,
    spec,
    (plan) => plan.byProperty.get(property)?.spec === spec,
  );
  if (isDomain(spec.target) || spec.derived) return;
  const prototype = owner.prototype as object;
  classValidator.ValidateNested({ always: true, message: markAsOurs(() => `${property} must be an object`) })(
    prototype,
    property,
  );
  // class-validator would reject `null` as an invalid nested object.
  if (spec.options.nullable) {
    const applies = (instance: object, value: unknown): boolean =>
      value !== null || validateMember(instance, property).length > 0 || refusesNull(instance, property);
    classValidator.ValidateIf(markAsOurs(applies), { always: true })(prototype, property);
  }
}

export function registerInvariant(invariant: InvariantSpec): void {
  // The validator is registered on the method. On a field, it would replace the parent class's validator there.
  registerValidator(invariant.owner, invariant.name, INVARIANT_VALIDATOR, invariant, () => true);
}

/** Validates one field or invariant of an instance, and returns its issues with paths relative to the instance. */
export function validateMember(object: object, property: string): Issue[] {
  const instance = object as Instance;
  const plan = planOfClass(instance.constructor as Model);
  const collector = new IssueCollector();
  const field = plan.byProperty.get(property);
  const invariant = field ? undefined : plan.invariants.find(({ name }) => name === property);
  if (invariant !== undefined && hasValidFields(plan, instance) && passesClassValidator(plan, instance)) {
    validateInvariant(plan, invariant, instance, collector);
  }
  if (field === undefined) return collector.issues;
  if (field.options.references !== undefined && field.decoded)
    throw asyncRequired(plan.name, `a reference in ${field.spec.label}`);
  validateField(field, instance, collector, false);
  if (collector.issues.length === 0 && plan.dependentFields.includes(field)) {
    validateDependentField(plan, field, instance, collector, hasValidFields(plan, instance));
  }
  return collector.issues;
}

function registerValidator(
  owner: Model,
  property: string,
  name: string,
  subject: object,
  applies: (plan: Plan) => boolean,
): void {
  const passes = (instance: object): boolean =>
    !applies(planOfClass(instance.constructor as Model)) || validateMember(instance, property).length === 0;
  classValidator.registerDecorator({
    name,
    target: owner,
    propertyName: property,
    constraints: [subject],
    // Without `always`, a call with `groups` would skip the validator. The text is a `message`, and not a default
    // message, so that `dismissDefaultMessages` does not remove it.
    options: {
      always: true,
      message: ({ object }) =>
        new DomainError(validateMember(object, property)).message.replaceAll('\n', ' '),
    },
    validator: { validate: (_value, args) => args !== undefined && passes(args.object) },
  });
}

/** Validates the value of one field. `deep` is usually false, because class-validator visits nested models itself. */
function validateField(field: Field, instance: Instance, collector: IssueCollector, deep: boolean): void {
  const fieldValue = instance[field.property];
  if (fieldValue === undefined) {
    if (!field.optional) collector.add(required(field.key), field.key);
    return;
  }
  visitFieldValue(field, fieldValue, collector, {
    value: () => undefined,
    model: (nested) =>
      deep && validateFields(planOfClass(nested.constructor as Model), nested as Instance, collector),
  });
}

function validateFields(plan: Plan, instance: Instance, collector: IssueCollector): boolean {
  for (const field of plan.readOrder)
    if (collector.issues.length === 0) validateField(field, instance, collector, true);
  return collector.issues.length === 0;
}

/** Whether every field is valid, so that it is safe to run the user's own code on the instance. */
function hasValidFields(plan: Plan, instance: Instance): boolean {
  return validateFields(plan, instance, new IssueCollector());
}

/** Whether a validator of the user's, such as `@IsDefined`, refuses the `null` in a property. */
function refusesNull(instance: object, property: string): boolean {
  const model = instance.constructor as Model;
  if (passesClassValidator(planOfClass(model), instance, (each) => each !== property)) return false;
  // A condition is not told the groups of the call, so it can't know whether a validator with groups would run.
  return !validationsOf(model).some(
    ({ propertyName, groups }) => propertyName === property && (groups as string[] | undefined)?.length,
  );
}

function passesClassValidator(
  plan: Plan,
  instance: object,
  skip: (property: string) => boolean = () => false,
): boolean {
  const runner = plan.classValidator;
  if (runner === undefined || runner.isAsync) return true;
  const issues = runner.validate(instance, { skip, unknownKeys: 'keep' });
  return !Array.isArray(issues) || issues.length === 0;
}
