// Makes class-transformer give the values that `decode` and `encode` give.
//
// It rests on the order of calls in class-transformer 0.5.1. For each property, that library
// 1. calls the function of `@Type`, the only callback that is shown the new object;
// 2. on the way in, copies the input as that type, which for any class means calling its constructor;
// 3. calls `@Transform`, and on the way out copies what that returns.
import {
  type ClassTransformOptions,
  Exclude,
  Expose,
  instanceToInstance,
  plainToInstance,
  Transform,
  TransformationType,
  type TransformFnParams,
  type TypeHelpOptions,
} from 'class-transformer';
import { DomainError } from '../../src/domain/errors/error.js';
import { invalidDeclaration, limitExceeded } from '../../src/domain/errors/issues.js';
import { isList, isRecord } from '../../src/domain/json.js';
import { MAX_DEPTH } from '../../src/domain/limits.js';
import { isValue } from '../../src/domain/brand.js';
import type { Instance } from '../../src/model/decode/business-rules.js';
import { encodeField } from '../../src/model/encode/encode.js';
import { byWireKey, FieldReader, type Input } from '../../src/model/decode/field-reader.js';
import type { FieldSpec, Model } from '../../src/model/field.js';
import { Refused, visitHeld } from '../../src/model/encode/field-value.js';
import { type Field, type Plan, planOfClass } from '../../src/model/plan.js';
import { Report } from '../../src/model/report.js';
import { ours, own, transformations } from './metadata.js';

/** The object that is being filled, handed from step 1 to step 3. */
let filling: Instance = {};

/** How many nested models deep the reading is, across calls of `plainToInstance`. */
let depth = 0;

export function bindTransformer(owner: Model, spec: FieldSpec): void {
  const { property, options } = spec;
  const prototype = owner.prototype as object;
  const typed = transformations.findTypeMetadata(owner, property) as
    { target: unknown; typeFunction: object } | undefined;
  if (typed?.target === owner) {
    throw invalidDeclaration(
      spec.label,
      ours.has(typed.typeFunction)
        ? 'it has two @DomainField'
        : "@Type can't work beside @DomainField. Remove it",
    );
  }
  // Not through `@Type`, which would record the property's own class, and construct that for an input that is a list.
  transformations.addTypeMetadata({
    target: owner,
    propertyName: property,
    reflectedType: Array,
    typeFunction: own(typeFor),
    options: {},
  });
  const exposed = transformations.findExposeMetadata(owner, property) as { target: unknown } | undefined;
  if (exposed?.target !== owner) {
    Expose(options.name === undefined ? {} : { name: options.name })(prototype, property);
  }
  // class-transformer would run an inherited getter on an unchecked instance, and then assign to it.
  for (const key of spec.derived ? [property, options.name ?? property] : []) {
    if (!transformations.getExcludedProperties(owner, TransformationType.PLAIN_TO_CLASS).includes(key))
      Exclude({ toClassOnly: true })(prototype, key);
  }
  Transform(own((params) => transform(spec, params)))(prototype, property);
}

/** On the way in, `Boolean` keeps class-transformer from looking inside the input. On the way out it needs no type. */
function typeFor(help?: TypeHelpOptions): BooleanConstructor {
  const { newObject, object, property } = help as { newObject: Instance; object: Input; property: string };
  filling = newObject;
  if (newObject.constructor === Object) return undefined as never;
  const plan = planOfClass(newObject.constructor as Model);
  const field = plan.byProperty.get(property);
  // `exposeDefaultValues` skips step 3 for an absent key, so its default is put in place now.
  if (field !== undefined && field.sources === undefined && byWireKey(object)[field.key] === undefined) {
    const value = new BridgeReader(plan, object, newObject, {}).valueOfField(field);
    if (value !== newObject[property]) newObject[property] = value;
    filling = newObject;
  }
  return Boolean;
}

function transform(spec: FieldSpec, { value, type, options, ...rest }: TransformFnParams): unknown {
  const source = rest.obj as Instance;
  const target = filling;
  const plan = planOfClass(
    (type === TransformationType.CLASS_TO_PLAIN ? source : target).constructor as Model,
  );
  const field = plan.byProperty.get(spec.property);
  // `PickType` can copy a derived field's transform without the field.
  if (field === undefined) return isValue(value) ? value.toJSON() : undefined;
  // An ancestor's transform still runs where a subclass has declared the field anew.
  if (field.spec !== spec) return value;
  if (type === TransformationType.CLASS_TO_PLAIN) return written(field, value, options);
  if (type === TransformationType.PLAIN_TO_CLASS) {
    const wasFilled = field.sources === undefined && byWireKey(source)[field.key] === undefined;
    return wasFilled
      ? target[spec.property]
      : new BridgeReader(plan, source, target, options).valueOfField(field);
  }
  const copy = copied(field, source[spec.property], options);
  if (field.key === field.property) return copy;
  // `instanceToInstance` would put a renamed property under its wire key.
  target[spec.property] = copy;
  return ignoreAssignment(target, field.key);
}

/** Makes the assignment that follows a transform do nothing. It returns a value that is sure to be assigned. */
function ignoreAssignment(target: object, key: string): null {
  const before = Object.getOwnPropertyDescriptor(target, key);
  Object.defineProperty(target, key, {
    configurable: true,
    set() {
      if (before) Object.defineProperty(target, key, before);
      else Reflect.deleteProperty(target, key);
    },
  });
  return null;
}

/** Reads one field as `decode` would, but leaves nested models to class-transformer and its options. */
class BridgeReader extends FieldReader {
  /** What was refused within the items of a list. */
  #inItems: Report | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly input: Input,
    private readonly target: Instance,
    private readonly options: ClassTransformOptions,
  ) {
    super();
  }

  /** A throw here would be a 500, so a refusal is left in the property for the validator to report. */
  valueOfField(field: Field): unknown {
    // class-transformer keeps out an excluded key by itself, unless it has been renamed.
    const isClosed = field.options.readOnly ?? (!field.decoded && field.key !== field.property);
    const raw = isClosed ? undefined : this.given(field, byWireKey(this.input));
    const initial = field.partial ? undefined : this.target[field.property];
    const keepsInitial =
      field.fallback === undefined || (initial !== undefined && field.options.default === undefined);
    if (raw === undefined && keepsInitial) return initial;
    const holder = field.sources === undefined ? this.target : this.#sourcesOf(field);
    const value =
      raw === undefined ? this.readFallback(field, holder) : this.readField(field, raw, holder, undefined);
    return this.issues.length === 0 ? value : new Refused(this.issues);
  }

  protected readModel(model: Model, input: Input, field: Field): object {
    if (depth >= MAX_DEPTH - 1) {
      this.add(limitExceeded(model.name, MAX_DEPTH, 'levels'));
      return {};
    }
    depth++;
    try {
      const instance = plainToInstance(model, input, this.options);
      if (field.each) this.#tally(model, instance);
      return instance;
    } finally {
      depth--;
    }
  }

  /** class-validator has no limit on its errors, so a list that holds a full report of them is refused as a whole. */
  #tally(model: Model, item: object): void {
    const report = (this.#inItems ??= new Report());
    report.within(model.name, this.path, () => gatherRefused(item, report));
    if (report.isFull) this.issues.push(...report.issues);
  }

  /** Keys come in the input's order, so the fields that this one depends on may not have been read yet. */
  #sourcesOf({ sources = [] }: Field): object {
    const holder = Object.create(this.plan.model.prototype as object) as Instance;
    const heads = this.plan.reading.filter((field) =>
      sources.some(([, [head = '']]) => head === field.property),
    );
    for (const field of heads) {
      const value = new BridgeReader(this.plan, this.input, this.target, this.options).valueOfField(field);
      Object.defineProperty(holder, field.property, { value });
    }
    return holder;
  }
}

function gatherRefused(instance: object, report: Report): void {
  for (const field of planOfClass(instance.constructor as Model).reading) {
    const held = (instance as Instance)[field.property];
    if (held instanceof Refused || (field.model !== undefined && held !== undefined))
      visitHeld(field, held, report, {
        value: () => undefined,
        model: (each) => gatherRefused(each, report),
      });
  }
}

function written(field: Field, held: unknown, options: ClassTransformOptions): unknown {
  if (held instanceof Refused) throw new DomainError(held.issues);
  if (held === undefined || field.domain === undefined) return held;
  const report = new Report();
  const wire = encodeField(field, held, report, {});
  if (report.issues.length > 0) throw new DomainError(report.issues);
  return options.strategy === 'excludeAll' ? exposing(wire) : wire;
}

/** Values are immutable, and so are shared. Lists and nested models are copied. */
function copied(field: Field, held: unknown, options: ClassTransformOptions): unknown {
  const copy = (item: unknown): unknown =>
    field.model && item instanceof field.model ? instanceToInstance(item, options) : item;
  return isList(held) ? held.map(copy) : copy(held);
}

/** One for each shape that the declarations allow. class-transformer never forgets a class, so none is made twice. */
const exposers = new Map<string, new () => object>();

/** Under `excludeAll`, class-transformer would empty a wire form that is an object, unless its class exposes its keys. */
function exposing(wire: unknown): unknown {
  if (isList(wire)) return wire.map(exposing);
  if (!isRecord(wire)) return wire;
  const keys = Object.keys(wire);
  let Exposer = exposers.get(keys.join());
  if (Exposer === undefined) {
    Exposer = function () {} as unknown as new () => object;
    for (const key of keys) Expose()(Exposer.prototype as object, key);
    exposers.set(keys.join(), Exposer);
  }
  return Object.assign(new Exposer(), Object.fromEntries(keys.map((key) => [key, exposing(wire[key])])));
}
