// Runs the user's class-validator and class-transformer decorators for `decode` and `encode`. They run on a shadow
// class: an empty class that has a copy of their metadata, and none of the metadata of `@DomainField`.
import * as classTransformer from 'class-transformer';
import * as classValidator from 'class-validator';
import { type Issue, type Path, prefixPaths } from '../../src/domain/errors/error.js';
import { limitExceeded, unknownKey } from '../../src/domain/errors/issues.js';
import { MAX_DEPTH } from '../../src/domain/limits.js';
import { truncateKey } from '../../src/domain/lists.js';
import type { FieldSpec, Model } from '../../src/model/field.js';
import type { ClassValidatorRunner } from '../../src/model/declaration.js';
import { createExecutor } from './internals.js';
import type { Validation } from './metadata.js';
import {
  copyDecorators,
  excludesAll,
  findExpose,
  isExcluded,
  isExposed,
  transformedPropertiesOf,
} from './transformer-metadata.js';
import { withOrigin } from './issue-origin.js';
import { FIELD_VALIDATOR, INVARIANT_VALIDATOR, validateMember } from './validator-bridge.js';
import { restoreValues } from './wire-copy.js';

type Instance = Record<string, unknown>;

/** The key of a view's `Skip` function, which tells the shadow class's conditions which properties not to validate. */
const SKIP = Symbol('skip');

type Skip = (property: string) => boolean;

/** Creates the runner of a model, or returns `undefined` if the model has no decorators for it to run. */
export function createRunner(
  model: Model,
  fields: ReadonlyMap<string, FieldSpec>,
  validations: readonly Validation[],
): ClassValidatorRunner | undefined {
  const fieldKeys = [...fields.values()].flatMap(({ property, options }) => [property, options.name]);
  const transformed = new Set(
    [...transformedPropertiesOf(model)].filter((property) => !fieldKeys.includes(property)),
  );
  const validated = validations
    .map(({ propertyName }) => propertyName)
    .filter((property) => !fields.has(property));
  // A field's `@IsOptional` matters only if the field has a validator for it to skip.
  const withValidator = validations
    .filter(({ constraintCls }) => constraintCls as unknown)
    .map(({ propertyName }) => propertyName);
  const validationsToRun = validations.filter(
    ({ propertyName }) => !fields.has(propertyName) || withValidator.includes(propertyName),
  );
  if (transformed.size === 0 && validationsToRun.length === 0) return undefined;

  const Shadow = createShadowClass(model, transformed, validationsToRun);
  for (const { property, options } of fields.values())
    classTransformer.Exclude()(Shadow.prototype as object, options.name ?? property);
  const wireKeyOf = (property: string): string => findExpose(model, property)?.options.name ?? property;
  const isRead = (property: string): boolean =>
    !isExcluded(model, property, 'toClass') &&
    (!excludesAll(model) || isExposed(model, property, 'toClass')) &&
    !isComputed(model, property);
  const properties = [...new Set([...validated, ...transformed])].filter(isRead);
  const storage = classValidator.getMetadataStorage();

  return {
    keys: new Map(properties.map((property) => [wireKeyOf(property), property])),
    transformed,
    isAsync: validationsToRun.some(({ constraintCls }) =>
      storage.getTargetValidatorConstraints(constraintCls).some(({ async }) => async),
    ),
    read(input) {
      const shadow = classTransformer.plainToInstance(Shadow, input, {
        exposeUnsetFields: false,
      }) as Instance;
      return Object.fromEntries(Object.entries(shadow).filter(([property]) => properties.includes(property)));
    },
    validate(instance, { skip, unknownKeys }) {
      const executor = createExecutor({
        whitelist: unknownKeys !== 'keep',
        forbidNonWhitelisted: unknownKeys === 'reject',
        forbidUnknownValues: false,
      });
      const errors: classValidator.ValidationError[] = [];
      executor.execute(createView(instance, Shadow, [], skip), '', errors);
      const issues = (): Issue[] =>
        errors.flatMap((error) => withOrigin(error, convertError(error, [], wireKeyOf(error.property))));
      return executor.awaitingPromises.length === 0
        ? issues()
        : Promise.all(executor.awaitingPromises).then(issues);
    },
    write(instance) {
      if (transformed.size === 0) return {};
      const keys = Object.keys(instance).filter((key) => transformed.has(key));
      try {
        const view = createView(instance, Shadow, keys);
        return restoreValues(classTransformer.instanceToPlain(view, { strategy: 'exposeAll' })) as Instance;
      } catch (thrown) {
        // class-transformer has no depth limit. The depth can't be measured first, because only class-transformer
        // knows which properties it will follow.
        const overflowed = thrown instanceof RangeError && thrown.message.includes('call stack');
        throw overflowed ? limitExceeded(model.name, MAX_DEPTH, 'levels') : thrown;
      }
    },
  };
}

function createShadowClass(
  model: Model,
  transformed: ReadonlySet<string>,
  validationsToRun: readonly Validation[],
): Model {
  const Shadow = Object.defineProperty(function () {}, 'name', { value: model.name }) as unknown as Model;
  for (const validation of validationsToRun) {
    const copy = Object.create(Object.getPrototypeOf(validation) as object) as Validation;
    classValidator
      .getMetadataStorage()
      .addValidationMetadata(Object.assign(copy, validation, { target: Shadow }));
  }
  for (const property of new Set(validationsToRun.map(({ propertyName }) => propertyName))) {
    classValidator.ValidateIf((view: Record<typeof SKIP, Skip>) => !view[SKIP](property))(
      Shadow.prototype as object,
      property,
    );
  }
  if (excludesAll(model)) classTransformer.Exclude()(Shadow);
  for (const property of transformed) copyDecorators(model, property, Shadow);
  return Shadow;
}

/**
 * Creates the view of an instance that class-validator and class-transformer receive. The view's constructor is the
 * shadow class, and its only own keys are `keys`.
 */
function createView(instance: object, Shadow: Model, keys: readonly string[], skip?: Skip): object {
  const read = (key: PropertyKey): unknown => {
    if (key === 'constructor') return Shadow;
    if (key === SKIP) return skip;
    const value: unknown = Reflect.get(instance, key);
    return typeof value === 'function' ? value.bind(instance) : value;
  };
  const ownProperties = Object.fromEntries(keys.map((key) => [key, read(key)]));
  return new Proxy(ownProperties, {
    get: (_target, key) => read(key),
    getPrototypeOf: () => Object.getPrototypeOf(instance) as object,
  });
}

/** Whether a property is a method, or a getter with no setter. Input must never set such a property. */
function isComputed(model: Model, property: string): boolean {
  for (let prototype: unknown = model.prototype; prototype; prototype = Object.getPrototypeOf(prototype)) {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, property);
    if (descriptor !== undefined) return descriptor.set === undefined;
  }
  return false;
}

/** Converts class-validator's error for one property to issues. `parentPath` leads to the object that has it. */
function convertError(
  error: classValidator.ValidationError,
  parentPath: Path,
  step: string | number,
): Issue[] {
  const { constraints = {}, children = [], target = {}, property } = error;
  const path = [...parentPath, step];
  const ownIssues = Object.entries(constraints).flatMap(([name, message]): Issue[] => {
    if (name === FIELD_VALIDATOR || name === INVARIANT_VALIDATOR)
      return prefixPaths(parentPath, validateMember(target, property));
    if (name === 'whitelistValidation') return prefixPaths(path, unknownKey(target.constructor.name).issues);
    return [{ code: name.replace(/(?<=[a-z\d])[A-Z]/g, '_$&').toLowerCase(), path, message, params: {} }];
  });
  const stepOf = (child: classValidator.ValidationError): string | number =>
    Array.isArray(error.value) ? Number(child.property) : truncateKey(child.property);
  return [...ownIssues, ...children.flatMap((child) => convertError(child, path, stepOf(child)))];
}
