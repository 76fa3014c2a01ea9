// Reads a model's declaration from the metadata of class-validator and class-transformer. Nest's mapped types, such
// as `PartialType`, copy that metadata, so they work with no extra code.
import * as classValidator from 'class-validator';
import { invalidDeclaration } from '../../src/domain/errors/issues.js';
import type { FieldSpec, Model } from '../../src/model/field.js';
import { RejectedInput } from '../../src/model/encode/field-value.js';
import type { DeclaredField, InvariantSpec, ModelDeclaration } from '../../src/model/declaration.js';
import { adaptCopiedInvariant } from './copied-invariant.js';
import { modelOptions } from '../domain-model.js';
import { adaptValidator, findConflict } from './built-in-validators.js';
import { requireSupportedPeers } from './internals.js';
import { classChainOf, ourCallbacks, type Validation, validationsOf } from './metadata.js';
import { excludesAll, findExpose, findTransforms, findType, isCopied } from './transformer-metadata.js';
import { createRunner } from './runner.js';
import { FIELD_VALIDATOR, INVARIANT_VALIDATOR } from './validator-bridge.js';

export function readDeclaration(model: Model): ModelDeclaration {
  requireSupportedPeers();
  const declared = classChainOf(model).flatMap((each) =>
    validationsOf(each).filter(({ target }) => target === each),
  );
  const specsNamed = <T>(name: string): T[] =>
    declared.filter((each) => each.name === name).map((each) => each.constraints[0] as T);
  // A derived field's validator is not stored under the property's name, so `OmitType` does not remove it. It does
  // remove the type metadata, so that shows whether the field was kept.
  const isKept = ({ property }: FieldSpec): boolean => findType(model, property) !== undefined;
  const specs = new Map(
    specsNamed<FieldSpec>(FIELD_VALIDATOR)
      .filter(isKept)
      .map((spec) => [spec.property, spec]),
  );
  const activeValidations = validationsOf(model);
  const userValidations = activeValidations.filter((each) => !isOurs(each));
  const fields = [...specs.values()].map((spec) => {
    if (
      !activeValidations.some(({ name, constraints }) => name === FIELD_VALIDATOR && constraints[0] === spec)
    ) {
      throw invalidDeclaration(
        `${model.name}.${spec.property}`,
        'class-validator drops an inherited @DomainField under a new validator. Repeat it here',
      );
    }
    return readDeclaredField(
      model,
      spec,
      userValidations.filter(({ propertyName }) => propertyName === spec.property),
    );
  });

  const invariants = [
    ...new Map(specsNamed<InvariantSpec>(INVARIANT_VALIDATOR).map((each) => [each.name, each])).values(),
  ];
  // `PartialType` adds a condition to every name that has metadata, even to a name that is not a property.
  const nonPropertyNames = new Set(
    declared
      .filter(isOurs)
      .map(({ propertyName }) => propertyName)
      .filter((name) => !specs.has(name)),
  );
  const isSkipped = ({ name }: InvariantSpec): boolean =>
    userValidations.some(({ propertyName }) => propertyName === name);
  return {
    options: modelOptions.get(model) ?? {},
    fields,
    invariants: invariants
      .filter((each) => !isSkipped(each))
      .map((each) => adaptCopiedInvariant(each, model, specs)),
    classValidator: createRunner(
      model,
      specs,
      userValidations.filter((each) => !nonPropertyNames.has(each.propertyName)),
    ),
    encodesUndecorated: !excludesAll(model),
  };
}

function isOurs({ name, message, constraints }: Validation): boolean {
  const [first] = (constraints as unknown[] | undefined) ?? [];
  return (
    name === FIELD_VALIDATOR ||
    name === INVARIANT_VALIDATOR ||
    ourCallbacks.has(message as object) ||
    ourCallbacks.has(first as object)
  );
}

/** Combines a field with the other decorators on its property. Throws if one of them conflicts with `@DomainField`. */
function readDeclaredField(model: Model, spec: FieldSpec, validations: readonly Validation[]): DeclaredField {
  const { property } = spec;
  const conflict = (decorator: string, advice: string): Error =>
    invalidDeclaration(`${model.name}.${property}`, `${decorator} can't work beside @DomainField. ${advice}`);
  const conditions = validations.filter(
    ({ type }) => type === classValidator.ValidationTypes.CONDITIONAL_VALIDATION,
  );
  if (!conditions.every((condition) => onlySkipsAbsent(condition, property))) {
    throw conflict('@ValidateIf', 'Write { optional: true, requiredIf: (model) => ... }');
  }
  for (const validation of validations) {
    if (validation.type === classValidator.ValidationTypes.NESTED_VALIDATION)
      throw conflict('@ValidateNested', 'Remove it: nested models are validated already');
    const found = findConflict(validation, spec);
    if (found !== undefined) throw conflict(...found);
    adaptValidator(validation);
  }

  if (!ourCallbacks.has(findType(model, property)?.typeFunction as object))
    throw conflict('@Type', 'Remove it');
  if (!findTransforms(model, property).every(({ transformFn }) => ourCallbacks.has(transformFn))) {
    throw conflict('@Transform', 'Remove it: the domain reads and writes the value');
  }
  if (findExpose(model, property)?.options.name !== spec.options.name) {
    throw conflict(
      '@Expose',
      'Give the key on the wire as @DomainField(X, { name }), and repeat it in any @Expose',
    );
  }
  return {
    spec,
    partial: conditions.length > 0,
    decoded: isCopied(model, property, 'toClass'),
    encoded: isCopied(model, property, 'toPlain'),
  };
}

/**
 * Whether a condition skips only absent values, as `@IsOptional` and the condition from `PartialType` do. Any other
 * condition could skip the validator of a rejected input, and the input would then pass validation.
 */
function onlySkipsAbsent({ constraints }: Validation, property: string): boolean {
  const applies = constraints[0] as (object: object, value: unknown) => unknown;
  const seen = new Set<PropertyKey>();
  const appliesTo = (value: unknown): boolean => {
    const object = new Proxy(
      {},
      { get: (_object, key) => (seen.add(key), key === property ? value : undefined) },
    );
    return Boolean(applies(object, value));
  };
  try {
    return (
      !appliesTo(undefined) && appliesTo(new RejectedInput([])) && [...seen].every((key) => key === property)
    );
  } catch {
    return false;
  }
}
