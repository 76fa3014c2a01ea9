// Reads a model from the metadata of the stock libraries. Nest's mapped types copy that, and so work unaided.
import { TransformationType } from 'class-transformer';
import * as classValidator from 'class-validator';
import { invalidDeclaration } from '../../src/domain/errors/issues.js';
import type { FieldSpec, Model } from '../../src/model/field.js';
import { Refused } from '../../src/model/encode/field-value.js';
import type { DeclaredField, InvariantSpec, ModelDeclaration } from '../../src/model/source.js';
import { borrowed } from './borrowed-invariant.js';
import { modelOptions } from '../domain-model.js';
import {
  lineage,
  ours,
  requireOneTransformer,
  transformations,
  type Validation,
  validationsOf,
} from './metadata.js';
import { stockPart } from './own-decorators.js';
import { FIELD, INVARIANT } from './validator-bridge.js';

const { PLAIN_TO_CLASS, CLASS_TO_PLAIN } = TransformationType;

/** The built-in validators that mean the same for a domain value, or a list of them, as for anything else. */
const HARMLESS = [
  'isDefined',
  'isNotEmpty',
  'isArray',
  'isObject',
  'isInstance',
  'arrayNotEmpty',
  'arrayMinSize',
  'arrayMaxSize',
];

export function declarationFrom(model: Model): ModelDeclaration {
  requireOneTransformer(model);
  const declared = lineage(model).flatMap((each) =>
    validationsOf(each).filter(({ target }) => target === each),
  );
  const named = <T>(name: string): T[] =>
    declared.filter((each) => each.name === name).map((each) => each.constraints[0] as T);
  // A derived field's validator is not under its property's name, so `OmitType` leaves it behind.
  const isKept = ({ property }: FieldSpec): boolean =>
    (transformations.findTypeMetadata(model, property) as unknown) !== undefined;
  const specs = new Map(
    named<FieldSpec>(FIELD)
      .filter(isKept)
      .map((spec) => [spec.property, spec]),
  );
  const inForce = validationsOf(model);
  const stock = inForce.filter((each) => !isOurs(each));
  const fields = [...specs.values()].map((spec) => {
    if (!inForce.some(({ name, constraints }) => name === FIELD && constraints[0] === spec)) {
      throw invalidDeclaration(
        `${model.name}.${spec.property}`,
        'class-validator drops an inherited @DomainField under a new validator. Repeat it here',
      );
    }
    return declaredField(
      model,
      spec,
      stock.filter(({ propertyName }) => propertyName === spec.property),
    );
  });

  const invariants = [...new Map(named<InvariantSpec>(INVARIANT).map((each) => [each.name, each])).values()];
  // `PartialType` puts a condition on every name that has metadata, whether it is a property or not.
  const ownNames = new Set(
    declared
      .filter(isOurs)
      .map(({ propertyName }) => propertyName)
      .filter((name) => !specs.has(name)),
  );
  const isSkipped = ({ name }: InvariantSpec): boolean =>
    stock.some(({ propertyName }) => propertyName === name);
  return {
    options: modelOptions.get(model) ?? {},
    fields,
    invariants: invariants.filter((each) => !isSkipped(each)).map((each) => borrowed(each, model, specs)),
    stock: stockPart(
      model,
      specs,
      stock.filter((each) => !ownNames.has(each.propertyName)),
    ),
    open: transformations.getStrategy(model) !== 'excludeAll',
  };
}

function isOurs({ name, message, constraints }: Validation): boolean {
  const [first] = (constraints as unknown[] | undefined) ?? [];
  return name === FIELD || name === INVARIANT || ours.has(message as object) || ours.has(first as object);
}

/** A field with what the stock decorators beside it say. Throws if one of them could not do its job. */
function declaredField(model: Model, spec: FieldSpec, beside: readonly Validation[]): DeclaredField {
  const { property } = spec;
  const clash = (decorator: string, advice: string): Error =>
    invalidDeclaration(`${model.name}.${property}`, `${decorator} can't work beside @DomainField. ${advice}`);
  const conditions = beside.filter(
    ({ type }) => type === classValidator.ValidationTypes.CONDITIONAL_VALIDATION,
  );
  if (!conditions.every((condition) => onlySkipsAbsent(condition, property))) {
    throw clash('@ValidateIf', 'Write { optional: true, requiredIf: (model) => ... }');
  }
  for (const { type, name = '' } of beside) {
    if (type === classValidator.ValidationTypes.NESTED_VALIDATION)
      throw clash('@ValidateNested', 'Remove it: nested models are validated already');
    if (
      type === classValidator.ValidationTypes.CUSTOM_VALIDATION &&
      name in classValidator &&
      !HARMLESS.includes(name)
    ) {
      throw clash(
        `@${name.charAt(0).toUpperCase()}${name.slice(1)}`,
        'It would test the value object: put the rule in the domain, or in an @Invariant',
      );
    }
  }

  if (!ours.has(transformations.findTypeMetadata(model, property).typeFunction))
    throw clash('@Type', 'Remove it');
  const transforms = [PLAIN_TO_CLASS, CLASS_TO_PLAIN].flatMap((way) =>
    transformations.findTransformMetadatas(model, property, way),
  );
  if (!transforms.every(({ transformFn }) => ours.has(transformFn))) {
    throw clash('@Transform', 'Remove it: the domain reads and writes the value');
  }
  if (transformations.findExposeMetadata(model, property).options.name !== spec.options.name) {
    throw clash(
      '@Expose',
      'Give the key on the wire as @DomainField(X, { name }), and repeat it in any @Expose',
    );
  }
  return {
    spec,
    partial: conditions.length > 0,
    decoded: passes(model, property, PLAIN_TO_CLASS),
    encoded: passes(model, property, CLASS_TO_PLAIN),
  };
}

/** Whether class-transformer, called with no group, lets a property through in one direction. */
function passes(model: Model, property: string, way: TransformationType): boolean {
  const { groups = [] } = transformations.findExposeMetadata(model, property).options;
  return groups.length === 0 && !transformations.getExcludedProperties(model, way).includes(property);
}

/**
 * Whether a condition is `@IsOptional`, or the like that `PartialType` writes. Any other could skip the
 * validator of a refused input, and so let it through.
 */
function onlySkipsAbsent({ constraints }: Validation, property: string): boolean {
  const applies = constraints[0] as (object: object, value: unknown) => unknown;
  const seen = new Set<PropertyKey>();
  const verdict = (value: unknown): boolean => {
    const object = new Proxy(
      {},
      { get: (_object, key) => (seen.add(key), key === property ? value : undefined) },
    );
    return Boolean(applies(object, value));
  };
  try {
    return !verdict(undefined) && verdict(new Refused([])) && [...seen].every((key) => key === property);
  } catch {
    return false;
  }
}
