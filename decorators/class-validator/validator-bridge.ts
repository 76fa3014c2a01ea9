// Makes class-validator give the verdicts that `decode` gives.
import { Allow, registerDecorator, ValidateIf, ValidateNested } from 'class-validator';
import { isDomain } from '../../src/domain/brand.js';
import { DomainError, type Issue } from '../../src/domain/errors/error.js';
import { required } from '../../src/domain/errors/issues.js';
import { checkDependent, checkInvariant, type Instance } from '../../src/model/decode/business-rules.js';
import type { FieldSpec, Model } from '../../src/model/field.js';
import { Refused, visitHeld } from '../../src/model/encode/field-value.js';
import { needsAsync } from '../../src/model/issues.js';
import { type Field, type Plan, planOfClass } from '../../src/model/plan.js';
import { Report } from '../../src/model/report.js';
import type { InvariantSpec } from '../../src/model/source.js';
import { own } from './metadata.js';

/** The names of this package's constraints, as a `ValidationError` shows them. */
export const FIELD = 'domainField';
export const INVARIANT = 'domainInvariant';

// With no metadata of its own, it would be reported a second time, as an unknown value.
Allow({ always: true })(Refused.prototype, 'issues');

export function bindValidator(owner: Model, spec: FieldSpec): void {
  const { property } = spec;
  // class-validator reads every property that has metadata, and a getter may throw while its fields are invalid.
  const name = spec.derived ? `get ${property}` : property;
  // An ancestor's validator still runs where a subclass has declared the field anew.
  register(owner, name, FIELD, spec, (plan) => plan.byProperty.get(property)?.spec === spec);
  if (isDomain(spec.target) || spec.derived) return;
  const prototype = owner.prototype as object;
  ValidateNested({ always: true, message: own(() => `${property} must be an object`) })(prototype, property);
  // class-validator takes null for a malformed nested object.
  if (spec.options.nullable) {
    const applies = (instance: object, value: unknown): boolean =>
      value !== null || issuesOn(instance, property).length > 0;
    ValidateIf(own(applies), { always: true })(prototype, property);
  }
}

export function bindInvariant(invariant: InvariantSpec): void {
  // It goes on the method, since a validator on a field's property would displace a parent class's validator there.
  register(invariant.owner, invariant.name, INVARIANT, invariant, () => true);
}

/** The issues of one field or invariant of an instance, with paths from that instance. */
export function issuesOn(object: object, property: string): Issue[] {
  const instance = object as Instance;
  const plan = planOfClass(instance.constructor as Model);
  const report = new Report();
  const field = plan.byProperty.get(property);
  const invariant = field ? undefined : plan.invariants.find(({ name }) => name === property);
  if (invariant !== undefined && isSound(plan, instance) && keepsStockRules(plan, instance)) {
    checkInvariant(plan, invariant, instance, report);
  }
  if (field === undefined) return report.issues;
  if (field.options.references !== undefined && field.decoded)
    throw needsAsync(plan.name, `a reference in ${field.spec.label}`);
  checkField(field, instance, report, false);
  if (report.issues.length === 0 && plan.dependent.includes(field)) {
    checkDependent(plan, field, instance, report, isSound(plan, instance));
  }
  return report.issues;
}

function register(
  owner: Model,
  property: string,
  name: string,
  subject: object,
  applies: (plan: Plan) => boolean,
): void {
  const passes = (instance: object): boolean =>
    !applies(planOfClass(instance.constructor as Model)) || issuesOn(instance, property).length === 0;
  registerDecorator({
    name,
    target: owner,
    propertyName: property,
    constraints: [subject],
    // Without `always`, a call with `groups` would skip it. As a `message`, the text outlasts `dismissDefaultMessages`.
    options: {
      always: true,
      message: ({ object }) => new DomainError(issuesOn(object, property)).message.replaceAll('\n', ' '),
    },
    validator: { validate: (_value, args) => args !== undefined && passes(args.object) },
  });
}

/** Checks what one field holds. class-validator goes into nested models by itself, so `deep` is rarely wanted. */
function checkField(field: Field, instance: Instance, report: Report, deep: boolean): void {
  const held = instance[field.property];
  if (held === undefined) {
    if (!field.optional) report.add(required(field.key), field.key);
    return;
  }
  visitHeld(field, held, report, {
    value: () => undefined,
    model: (nested) =>
      deep && checkFields(planOfClass(nested.constructor as Model), nested as Instance, report),
  });
}

function checkFields(plan: Plan, instance: Instance, report: Report): boolean {
  for (const field of plan.reading) if (report.issues.length === 0) checkField(field, instance, report, true);
  return report.issues.length === 0;
}

/** Whether every field holds what it should, so that the user's own code can be run on the instance. */
function isSound(plan: Plan, instance: Instance): boolean {
  return checkFields(plan, instance, new Report());
}

function keepsStockRules({ stock }: Plan, instance: Instance): boolean {
  if (stock === undefined || stock.isAsync) return true;
  const issues = stock.check(instance, { skip: () => false, unknownKeys: 'keep' });
  return !Array.isArray(issues) || issues.length === 0;
}
