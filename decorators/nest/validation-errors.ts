// Converts issues to the errors that class-validator gives Nest's `ValidationPipe` for the same input.
import { getMetadataStorage, ValidationError, ValidationTypes } from 'class-validator';
import { DomainError, type Issue } from '../../src/domain/errors/error.js';
import type { Model } from '../../src/model/field.js';
import { planOfClass } from '../../src/model/plan.js';
import { originOf } from '../class-validator/issue-origin.js';
import { validationsOf } from '../class-validator/metadata.js';
import { FIELD_VALIDATOR, INVARIANT_VALIDATOR } from '../class-validator/validator-bridge.js';

/** What a parameter or a field contains. `model` is undefined for a domain, and if the model is not known. */
export interface Content {
  readonly model: Model | undefined;
  readonly each: boolean;
}

const NO_MODEL: Content = { model: undefined, each: false };

/**
 * Returns the errors of one parameter. The paths of the issues are relative to it. As in Nest's pipe, the errors of a
 * model start at its properties. An issue of the parameter as a whole is reported under `name`.
 */
export function toValidationErrors(
  name: string,
  content: Content,
  issues: readonly Issue[],
): ValidationError[] {
  const named = issues.map((issue) => ({ ...issue, path: [name, ...issue.path] }));
  const { constraints, children = [] } = createFieldError(name, content, named);
  return constraints === undefined ? children : [createError(name, constraints, []), ...children];
}

/** The error has no `value` and no `target`, because they could contain a secret. */
function createError(
  property: string,
  constraints: ValidationError['constraints'],
  children: ValidationError[] | undefined,
): ValidationError {
  const hasConstraints = Object.keys(constraints ?? {}).length > 0;
  return Object.assign(new ValidationError(), { property, children }, hasConstraints && { constraints });
}

/** Copies an error of class-validator without the input. Returns no error for a property that is valid. */
function copyError({ property, constraints, children, contexts }: ValidationError): ValidationError[] {
  const copy = createError(property, constraints, children?.flatMap(copyError));
  if (contexts !== undefined) copy.contexts = contexts;
  return copy.constraints !== undefined || copy.children?.length ? [copy] : [];
}

/** The paths of the issues start with the field's key. */
function createFieldError(property: string, content: Content, issues: readonly Issue[]): ValidationError {
  const own = issues.filter((issue) => !isInsideModel(content, enter(issue)));
  const nested = issues.filter((issue) => !own.includes(issue)).map(enter);
  const children = content.each
    ? [...groupBy(nested, ({ path }) => String(path[0]))]
        .sort(([a], [b]) => Number(a) - Number(b))
        .map(([index, group]) => createError(index, {}, createModelErrors(content.model, group.map(enter))))
    : createModelErrors(content.model, nested);
  return createError(property, own.length > 0 ? { [FIELD_VALIDATOR]: messageOf(own) } : {}, children);
}

/** Whether an issue is about a member of a nested model, and not about the field that contains the model. */
function isInsideModel({ model, each }: Content, issue: Issue): boolean {
  if (each) return issue.path.length > 0 && isInsideModel({ model, each: false }, enter(issue));
  if (originOf(issue) !== undefined) return true;
  return model !== undefined && (issue.path.length > 0 || invariantOf(model, issue) !== undefined);
}

/** The paths of the issues are relative to the model. */
function createModelErrors(model: Model | undefined, issues: readonly Issue[]): ValidationError[] {
  const plan = model && planOfClass(model);
  const memberOf = (issue: Issue): ValidationError | string => {
    const origin = originOf(issue);
    if (origin?.depth === issue.path.length) return origin.error;
    return (model && invariantOf(model, issue)) ?? String(issue.path[0]);
  };
  const errors = [...groupBy(issues, memberOf)].flatMap(([member, group]) => {
    if (typeof member !== 'string') return copyError(member);
    if (model && group.every((issue) => invariantOf(model, issue) === member))
      return createError(member, { [INVARIANT_VALIDATOR]: messageOf(group) }, []);
    if (group.every(({ code, path }) => code === 'unknown_key' && path.length === 1))
      return createError(
        member,
        { [ValidationTypes.WHITELIST]: `property ${member} should not exist` },
        undefined,
      );
    const field = plan?.fields.find(({ key }) => key === member);
    const property = field?.property ?? plan?.classValidator?.keys.get(member) ?? member;
    return createFieldError(property, field ?? NO_MODEL, group);
  });
  // class-validator reports unknown keys first, and then follows the order of its metadata.
  const order = model ? Object.keys(getMetadataStorage().groupByPropertyName(validationsOf(model))) : [];
  return errors.sort((a, b) => order.indexOf(a.property) - order.indexOf(b.property));
}

/** Returns the name of the model's own invariant that an issue reports, if there is one. */
function invariantOf(model: Model, { code, params, path }: Issue): string | undefined {
  const plan = planOfClass(model);
  if (code !== 'invariant' || params.domain !== plan.name) return undefined;
  return plan.invariants.find(
    (invariant) => invariant.name === params.name && path.length === (invariant.path === undefined ? 0 : 1),
  )?.name;
}

/** The same text as the validator of a `@DomainField` gives. */
function messageOf(issues: readonly Issue[]): string {
  return new DomainError(issues).message.replaceAll('\n', ' ');
}

/** Removes the first step of an issue's path. */
function enter(issue: Issue): Issue {
  return { ...issue, path: issue.path.slice(1) };
}

function groupBy<Key>(issues: readonly Issue[], keyOf: (issue: Issue) => Key): Map<Key, Issue[]> {
  const groups = new Map<Key, Issue[]>();
  for (const issue of issues) {
    const key = keyOf(issue);
    groups.set(key, [...(groups.get(key) ?? []), issue]);
  }
  return groups;
}
