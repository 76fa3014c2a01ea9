// Makes class-transformer return the same values as `decode` and `encode`.
//
// This code depends on the order of calls in class-transformer 0.5. For each property, that library:
// 1. calls the function of `@Type`, which is the only callback that receives the new object;
// 2. for input, copies the input as that type, which for any class means calling its constructor;
// 3. calls `@Transform`, and for output, copies what the transform returns.
import * as classTransformer from 'class-transformer';
import type { ClassTransformOptions, TransformFnParams, TypeHelpOptions } from 'class-transformer';
import { DomainError } from '../../src/domain/errors/error.js';
import { invalidDeclaration, limitExceeded } from '../../src/domain/errors/issues.js';
import { isList, isRecord } from '../../src/domain/json.js';
import { MAX_DEPTH } from '../../src/domain/limits.js';
import { isValue } from '../../src/domain/brand.js';
import type { Instance } from '../../src/model/decode/business-rules.js';
import { encodeField } from '../../src/model/encode/encode.js';
import { toWireKeys, FieldReader, type Input } from '../../src/model/decode/field-reader.js';
import type { FieldSpec, Model } from '../../src/model/field.js';
import { RejectedInput, visitFieldValue } from '../../src/model/encode/field-value.js';
import { type Field, type Plan, planOfClass } from '../../src/model/plan.js';
import { IssueCollector } from '../../src/model/issue-collector.js';
import { ignoreAssignment } from './ignore-assignment.js';
import { ourCallbacks, markAsOurs } from './metadata.js';
import { addType, findExpose, findType, isCopied, isExcluded } from './transformer-metadata.js';

/** The object that class-transformer is filling. Step 1 stores it here for step 3. */
let currentTarget: Instance = {};

/** The current depth of nested models, counted across calls of `plainToInstance`. */
let depth = 0;

export function registerFieldTransform(owner: Model, spec: FieldSpec): void {
  const { property, options } = spec;
  const prototype = owner.prototype as object;
  const typeMetadata = findType(owner, property);
  if (typeMetadata?.target === owner) {
    throw invalidDeclaration(
      spec.label,
      ourCallbacks.has(typeMetadata.typeFunction)
        ? 'it has two @DomainField'
        : "@Type can't work beside @DomainField. Remove it",
    );
  }
  // `@Type` is not used, because it would record the property's own class, and class-transformer would then construct
  // that class when the input is a list.
  addType({
    target: owner,
    propertyName: property,
    reflectedType: Array,
    typeFunction: markAsOurs(resolveType),
    options: {},
  });
  if (findExpose(owner, property)?.target !== owner) {
    classTransformer.Expose(options.name === undefined ? {} : { name: options.name })(prototype, property);
  }
  // Without `@Exclude`, class-transformer would call an inherited getter before validation, and then assign to it.
  for (const key of spec.derived ? [property, options.name ?? property] : []) {
    if (!isExcluded(owner, key, 'toClass')) classTransformer.Exclude({ toClassOnly: true })(prototype, key);
  }
  classTransformer.Transform(markAsOurs((params) => transformField(spec, params)))(prototype, property);
}

/**
 * The callback of step 1. For input it returns `Boolean`, which stops class-transformer from looking inside the
 * input. For output no type is needed.
 */
function resolveType(help?: TypeHelpOptions): BooleanConstructor {
  const { newObject, object, property } = help as { newObject: Instance; object: Input; property: string };
  currentTarget = newObject;
  if (newObject.constructor === Object) return undefined as never;
  const plan = planOfClass(newObject.constructor as Model);
  const field = plan.byProperty.get(property);
  // With `exposeDefaultValues`, class-transformer skips step 3 for an absent key, so the default is set here.
  if (field !== undefined && field.sources === undefined && toWireKeys(object)[field.key] === undefined) {
    const value = new BridgeReader(plan, object, newObject, {}).readOrReject(field);
    if (value !== newObject[property]) newObject[property] = value;
    currentTarget = newObject;
  }
  return Boolean;
}

function transformField(spec: FieldSpec, { value, type, options, ...rest }: TransformFnParams): unknown {
  const { CLASS_TO_PLAIN, PLAIN_TO_CLASS } = classTransformer.TransformationType;
  const source = rest.obj as Instance;
  const target = currentTarget;
  const plan = planOfClass((type === CLASS_TO_PLAIN ? source : target).constructor as Model);
  const field = plan.byProperty.get(spec.property);
  // `PickType` can copy a derived field's transform without the field.
  if (field === undefined) return isValue(value) ? value.toJSON() : undefined;
  // class-transformer still runs an ancestor's transform when a subclass declares the field again.
  if (field.spec !== spec) return value;
  if (type === CLASS_TO_PLAIN) return writeField(field, value, options);
  if (type === PLAIN_TO_CLASS) {
    const wasFilled = field.sources === undefined && toWireKeys(source)[field.key] === undefined;
    return wasFilled
      ? target[spec.property]
      : new BridgeReader(plan, source, target, options).readOrReject(field);
  }
  const copy = copyField(field, source[spec.property], options);
  if (field.key === field.property) return copy;
  // `instanceToInstance` would put a renamed property under its wire key.
  target[spec.property] = copy;
  return ignoreAssignment(target, field.key);
}

/** Reads one field as `decode` does, but lets class-transformer read nested models with the caller's options. */
class BridgeReader extends FieldReader {
  /** The issues that have been found inside the items of a list. */
  #itemIssues: IssueCollector | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly input: Input,
    private readonly target: Instance,
    private readonly options: ClassTransformOptions,
  ) {
    super();
  }

  /**
   * Reads a field. Throwing here would cause a 500 response, so an invalid input becomes a `RejectedInput`, which the
   * validator reports later.
   */
  readOrReject(field: Field): unknown {
    // class-transformer does not skip an excluded field that is renamed, or that another field's `from` reads.
    const ignoresInput =
      field.options.readOnly === true ||
      (!field.decoded && !isCopied(this.plan.model, field.property, 'toClass', this.options.groups));
    const raw = ignoresInput ? undefined : this.rawInputOf(field, toWireKeys(this.input));
    const initial = field.partial ? undefined : this.target[field.property];
    const keepsInitial =
      field.defaultInput === undefined || (initial !== undefined && field.options.default === undefined);
    if (raw === undefined && keepsInitial) return initial;
    const owner = field.sources === undefined ? this.target : this.#readSources(field);
    const value =
      raw === undefined ? this.readDefault(field, owner) : this.readField(field, raw, owner, undefined);
    return this.issues.length === 0 ? value : new RejectedInput(this.issues);
  }

  protected readModel(model: Model, input: Input, field: Field): object {
    if (depth >= MAX_DEPTH - 1) {
      this.add(limitExceeded(model.name, MAX_DEPTH, 'levels'));
      return {};
    }
    depth++;
    try {
      const instance = classTransformer.plainToInstance(model, input, this.options);
      if (field.each) this.#limitItemIssues(model, instance);
      return instance;
    } finally {
      depth--;
    }
  }

  /** Rejects the whole list once its items have `MAX_ISSUES` issues, because class-validator has no such limit. */
  #limitItemIssues(model: Model, item: object): void {
    const collector = (this.#itemIssues ??= new IssueCollector());
    collector.within(model.name, this.path, () => collectRejectedInputs(item, collector));
    if (collector.isFull) this.issues.push(...collector.issues);
  }

  /**
   * Reads the fields that a field's `from` paths start at. class-transformer follows the order of the input's keys,
   * so it may not have read them yet.
   */
  #readSources({ sources = [] }: Field): object {
    const owner = Object.create(this.plan.model.prototype as object) as Instance;
    const sourceFields = this.plan.readOrder.filter((field) =>
      sources.some(([, [head = '']]) => head === field.property),
    );
    for (const field of sourceFields) {
      const value = new BridgeReader(this.plan, this.input, this.target, this.options).readOrReject(field);
      Object.defineProperty(owner, field.property, { value });
    }
    return owner;
  }
}

function collectRejectedInputs(instance: object, collector: IssueCollector): void {
  for (const field of planOfClass(instance.constructor as Model).readOrder) {
    const fieldValue = (instance as Instance)[field.property];
    if (fieldValue instanceof RejectedInput || (field.model !== undefined && fieldValue !== undefined))
      visitFieldValue(field, fieldValue, collector, {
        value: () => undefined,
        model: (each) => collectRejectedInputs(each, collector),
      });
  }
}

function writeField(field: Field, fieldValue: unknown, options: ClassTransformOptions): unknown {
  if (fieldValue instanceof RejectedInput) throw new DomainError(fieldValue.issues);
  if (fieldValue === undefined || field.domain === undefined) return fieldValue;
  const collector = new IssueCollector();
  const wire = encodeField(field, fieldValue, collector, {});
  if (collector.issues.length > 0) throw new DomainError(collector.issues);
  return options.strategy === 'excludeAll' ? exposeKeys(wire) : wire;
}

/** Copies lists and nested models. Domain values are immutable, so they are shared. */
function copyField(field: Field, fieldValue: unknown, options: ClassTransformOptions): unknown {
  const copy = (item: unknown): unknown =>
    field.model && item instanceof field.model ? classTransformer.instanceToInstance(item, options) : item;
  return isList(fieldValue) ? fieldValue.map(copy) : copy(fieldValue);
}

/**
 * One class for each set of keys that a wire form can have. class-transformer never releases a class, so each one is
 * created only once.
 */
const exposingClasses = new Map<string, new () => object>();

/**
 * Converts each object in a wire form to an instance of a class that exposes its keys. Otherwise class-transformer
 * would remove all the keys under the `excludeAll` strategy.
 */
function exposeKeys(wire: unknown): unknown {
  if (isList(wire)) return wire.map(exposeKeys);
  if (!isRecord(wire)) return wire;
  const keys = Object.keys(wire);
  let ExposingClass = exposingClasses.get(keys.join());
  if (ExposingClass === undefined) {
    ExposingClass = function () {} as unknown as new () => object;
    for (const key of keys) classTransformer.Expose()(ExposingClass.prototype as object, key);
    exposingClasses.set(keys.join(), ExposingClass);
  }
  return Object.assign(
    new ExposingClass(),
    Object.fromEntries(keys.map((key) => [key, exposeKeys(wire[key])])),
  );
}
