// Runs the stock decorators of a model for `decode` and `encode`, on a shadow class that has their metadata alone.
import { Exclude, instanceToPlain, plainToInstance, TransformationType } from 'class-transformer';
import { getMetadataStorage, ValidateIf, type ValidationError, Validator } from 'class-validator';
// `validateSync` drops the verdict of an async validator without a word. Only the executor shows that there was one.
import { ValidationExecutor } from 'class-validator/cjs/validation/ValidationExecutor.js';
import { type Issue, type Path, prefixPaths } from '../../src/domain/errors/error.js';
import { limitExceeded, unknownKey } from '../../src/domain/errors/issues.js';
import { MAX_DEPTH } from '../../src/domain/limits.js';
import { truncateKey } from '../../src/domain/lists.js';
import type { FieldSpec, Model } from '../../src/model/field.js';
import type { StockPart } from '../../src/model/source.js';
import { transformations, transformedProperties, type Validation } from './metadata.js';
import { FIELD, INVARIANT, issuesOn } from './validator-bridge.js';

const { PLAIN_TO_CLASS, CLASS_TO_PLAIN } = TransformationType;

type Instance = Record<string, unknown>;

/** Under this key, a view tells the shadow's conditions which properties to leave unchecked. */
const SKIP = Symbol('skip');

type Skip = (property: string) => boolean;

/** The stock part of a model, or `undefined` if it has no stock decorator that `decode` or `encode` must run. */
export function stockPart(
  model: Model,
  fields: ReadonlyMap<string, FieldSpec>,
  validations: readonly Validation[],
): StockPart | undefined {
  const fieldKeys = [...fields.values()].flatMap(({ property, options }) => [property, options.name]);
  const transformed = new Set(
    [...transformedProperties(model)].filter((property) => !fieldKeys.includes(property)),
  );
  const validated = validations
    .map(({ propertyName }) => propertyName)
    .filter((property) => !fields.has(property));
  const checks = validations.filter(
    ({ propertyName, constraintCls }) => !fields.has(propertyName) || (constraintCls as unknown),
  );
  if (transformed.size === 0 && checks.length === 0) return undefined;

  const Shadow = shadowOf(model, transformed, checks);
  for (const { property, options } of fields.values())
    Exclude()(Shadow.prototype as object, options.name ?? property);
  const keyOf = (property: string): string =>
    (transformations.findExposeMetadata(model, property) as { options: { name?: string } } | undefined)
      ?.options.name ?? property;
  const isShut = transformations.getStrategy(model) === 'excludeAll';
  const exposed = transformations.getExposedProperties(model, PLAIN_TO_CLASS);
  const excluded = transformations.getExcludedProperties(model, PLAIN_TO_CLASS);
  const isRead = (property: string): boolean =>
    !excluded.includes(property) && (!isShut || exposed.includes(property)) && !isComputed(model, property);
  const properties = [...new Set([...validated, ...transformed])].filter(isRead);
  const storage = getMetadataStorage();

  return {
    keys: new Map(properties.map((property) => [keyOf(property), property])),
    transformed,
    isAsync: checks.some(({ constraintCls }) =>
      storage.getTargetValidatorConstraints(constraintCls).some(({ async }) => async),
    ),
    read(input) {
      const shadow = plainToInstance(Shadow, input, { exposeUnsetFields: false }) as Instance;
      return Object.fromEntries(Object.entries(shadow).filter(([property]) => properties.includes(property)));
    },
    check(instance, { skip, unknownKeys }) {
      const executor = new ValidationExecutor(new Validator(), {
        whitelist: unknownKeys !== 'keep',
        forbidNonWhitelisted: unknownKeys === 'reject',
        forbidUnknownValues: false,
      });
      const errors: ValidationError[] = [];
      executor.execute(viewOf(instance, Shadow, [], skip), '', errors);
      const issues = (): Issue[] => errors.flatMap((error) => issuesIn(error, [], keyOf(error.property)));
      return executor.awaitingPromises.length === 0
        ? issues()
        : Promise.all(executor.awaitingPromises).then(issues);
    },
    write(instance) {
      if (transformed.size === 0) return {};
      const keys = Object.keys(instance).filter((key) => transformed.has(key));
      try {
        return instanceToPlain(viewOf(instance, Shadow, keys), { strategy: 'exposeAll' });
      } catch (thrown) {
        // class-transformer has no limit on depth, and only it knows which properties it will follow.
        const overflowed = thrown instanceof RangeError && thrown.message.includes('call stack');
        throw overflowed ? limitExceeded(model.name, MAX_DEPTH, 'levels') : thrown;
      }
    },
  };
}

function shadowOf(model: Model, transformed: ReadonlySet<string>, checks: readonly Validation[]): Model {
  const Shadow = Object.defineProperty(function () {}, 'name', { value: model.name }) as unknown as Model;
  const copy = <T extends object>(metadata: T | undefined, add: (copied: T) => void): void => {
    if (metadata !== undefined)
      add(
        Object.assign(Object.create(Object.getPrototypeOf(metadata) as object) as T, metadata, {
          target: Shadow,
        }),
      );
  };
  for (const check of checks) copy(check, (each) => getMetadataStorage().addValidationMetadata(each));
  for (const property of new Set(checks.map(({ propertyName }) => propertyName))) {
    ValidateIf((view: Record<typeof SKIP, Skip>) => !view[SKIP](property))(
      Shadow.prototype as object,
      property,
    );
  }
  if (transformations.getStrategy(model) === 'excludeAll') Exclude()(Shadow);
  for (const property of transformed) {
    copy(transformations.findTypeMetadata(model, property), (each) => transformations.addTypeMetadata(each));
    copy(transformations.findExposeMetadata(model, property), (each) =>
      transformations.addExposeMetadata(each),
    );
    copy(transformations.findExcludeMetadata(model, property), (each) =>
      transformations.addExcludeMetadata(each),
    );
    for (const [way, only] of [
      [PLAIN_TO_CLASS, { toClassOnly: true, toPlainOnly: false }],
      [CLASS_TO_PLAIN, { toClassOnly: false, toPlainOnly: true }],
    ] as const) {
      // They are found in the reverse of the order in which they were added.
      for (const each of transformations.findTransformMetadatas(model, property, way).toReversed()) {
        transformations.addTransformMetadata({
          ...each,
          target: Shadow,
          options: { ...each.options, ...only },
        });
      }
    }
  }
  return Shadow;
}

/** The instance as the stock libraries are to see it: of the shadow class, and with only these keys of its own. */
function viewOf(instance: object, Shadow: Model, keys: readonly string[], skip?: Skip): object {
  const read = (key: PropertyKey): unknown => {
    if (key === 'constructor') return Shadow;
    if (key === SKIP) return skip;
    const value: unknown = Reflect.get(instance, key);
    return typeof value === 'function' ? value.bind(instance) : value;
  };
  const shown = Object.fromEntries(keys.map((key) => [key, read(key)]));
  return new Proxy(shown, {
    get: (_shown, key) => read(key),
    getPrototypeOf: () => Object.getPrototypeOf(instance) as object,
  });
}

/** Whether a property is a method or a getter, which no input may set. */
function isComputed(model: Model, property: string): boolean {
  for (let holder: unknown = model.prototype; holder; holder = Object.getPrototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, property);
    if (descriptor !== undefined) return descriptor.set === undefined;
  }
  return false;
}

/** The issues in the error of one property, whose holder is at `above`. */
function issuesIn(error: ValidationError, above: Path, step: string | number): Issue[] {
  const { constraints = {}, children = [], target = {}, property } = error;
  const path = [...above, step];
  const here = Object.entries(constraints).flatMap(([name, message]): Issue[] => {
    if (name === FIELD || name === INVARIANT) return prefixPaths(above, issuesOn(target, property));
    if (name === 'whitelistValidation') return prefixPaths(path, unknownKey(target.constructor.name).issues);
    return [{ code: name.replace(/(?<=[a-z\d])[A-Z]/g, '_$&').toLowerCase(), path, message, params: {} }];
  });
  const stepTo = (child: ValidationError): string | number =>
    Array.isArray(error.value) ? Number(child.property) : truncateKey(child.property);
  return [...here, ...children.flatMap((child) => issuesIn(child, path, stepTo(child)))];
}
