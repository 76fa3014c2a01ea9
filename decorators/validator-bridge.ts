// Makes class-validator give the verdicts that `decode` gives.
import { Allow, registerDecorator, ValidateIf, ValidateNested } from 'class-validator';
import { isDomain } from '../src/domain/brand.js';
import { DomainError, type Issue } from '../src/domain/error.js';
import { required } from '../src/domain/issues.js';
import { checkDependent, checkInvariant, type Instance } from '../src/model/business-rules.js';
import type { FieldSpec, Model } from '../src/model/field.js';
import { Refused, visitHeld } from '../src/model/held.js';
import { needsAsync } from '../src/model/issues.js';
import { type Field, type Plan, planOfClass } from '../src/model/plan.js';
import { Report } from '../src/model/report.js';
import type { InvariantSpec } from '../src/model/source.js';
import { own } from './stock-metadata.js';

/** The names of this package's constraints, as a `ValidationError` shows them. */
export const FIELD = 'domainField';
export const INVARIANT = 'domainInvariant';

/** The class on which each invariant was written. */
export const invariantOwners: WeakMap<InvariantSpec, Model> = new WeakMap();

// With no metadata of its own, it would be reported a second time, as an unknown value.
Allow({ always: true })(Refused.prototype, 'issues');

export function bindValidator(owner: Model, spec: FieldSpec): void {
  const { property } = spec;
  const issuesIn = register(owner, property, FIELD, spec, (plan, instance, report) => {
    const field = plan.byProperty.get(property);
    // An ancestor's validator still runs where a subclass has declared the field anew.
    if (field?.spec !== spec || spec.derived) return;
    if (field.options.references !== undefined && field.decoded)
      throw needsAsync(plan.name, `a reference in ${spec.label}`);
    checkField(field, instance, report, false);
    if (report.issues.length === 0 && plan.dependent.includes(field)) {
      checkDependent(plan, field, instance, report, isSound(plan, instance));
    }
  });
  if (isDomain(spec.target) || spec.derived) return;
  const prototype = owner.prototype as object;
  ValidateNested({ always: true, message: own(() => `${property} must be an object`) })(prototype, property);
  // class-validator takes null for a malformed nested object.
  if (spec.options.nullable) {
    const applies = (object: object, value: unknown): boolean =>
      value !== null || issuesIn({ object }).length > 0;
    ValidateIf(own(applies), { always: true })(prototype, property);
  }
}

export function bindInvariant(owner: Model, invariant: InvariantSpec): void {
  invariantOwners.set(invariant, owner);
  // It goes on the method, since a validator on a field's property would displace a parent class's validator there.
  register(owner, invariant.name, INVARIANT, invariant, (plan, instance, report) => {
    if (plan.invariants.includes(invariant) && isSound(plan, instance) && keepsStockRules(plan, instance)) {
      checkInvariant(plan, invariant, instance, report);
    }
  });
}

/** Registers a check as a validator, and returns the function that finds its issues. */
function register(
  owner: Model,
  property: string,
  name: string,
  subject: object,
  check: (plan: Plan, instance: Instance, report: Report) => void,
): (args: { readonly object: object }) => Issue[] {
  const issuesIn = (args: { readonly object: object } | undefined): Issue[] => {
    const instance = args?.object as Instance;
    const report = new Report();
    check(planOfClass(instance.constructor as Model), instance, report);
    return report.issues;
  };
  registerDecorator({
    name,
    target: owner,
    propertyName: property,
    constraints: [subject],
    // Without `always`, a call with `groups` would skip it. As a `message`, the text outlasts `dismissDefaultMessages`.
    options: {
      always: true,
      message: (args) => new DomainError(issuesIn(args)).message.replaceAll('\n', ' '),
    },
    validator: { validate: (_value, args) => issuesIn(args).length === 0 },
  });
  return issuesIn;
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
