import { definitionOf, isValue } from '../../domain/brand.js';
import { isMasked } from '../../domain/descriptor.js';
import { invalidArgument, invalidType } from '../../domain/errors/issues.js';
import { isRecord } from '../../domain/json.js';
import type { Instance } from './business-rules.js';
import { type AsyncOptions, createResult, unwrapResult } from './decode.js';
import { Decoder, type ReadOptions } from './decoder.js';
import { toWireKeys, type Input } from './field-reader.js';
import { encodeField } from '../encode/encode.js';
import { createOnly, readOnly } from '../issues.js';
import { type Lookups, assertAsyncSupport } from './lookups.js';
import { type Field, type Plan, planOf } from '../plan.js';
import { IssueCollector } from '../issue-collector.js';
import { rejectModelsUnderType } from '../class-validator/nesting.js';

/** One assignment to a property, with the data that is needed to undo it. */
interface Change {
  readonly instance: Instance;
  readonly property: string;
  readonly previous: unknown;
  readonly existed: boolean;
}

/**
 * Applies a patch to the entity itself, and records each change so that it can be undone. A copy would not work: the
 * entity's getters, methods and private fields must see the new state during validation.
 */
class Patcher extends Decoder {
  readonly #changes: Change[] = [];

  patch(plan: Plan, instance: Instance, patch: Input): void {
    const input = toWireKeys(patch);
    const issuesBefore = this.issues.length;
    const isUnpatchable = (field: Field): boolean => !field.decoded || field.options.createOnly === true;
    // Fields that can't be patched come first, while a derived field still has the value that the client saw.
    for (const field of [
      ...plan.fields.filter(isUnpatchable),
      ...plan.readOrder.filter((each) => !isUnpatchable(each)),
    ]) {
      const raw = this.rawInputOf(field, input);
      if (raw === undefined) continue;
      if (!isUnpatchable(field)) this.#patchField(field, raw, instance);
      else if (!this.#isUnchanged(field, raw, instance))
        this.add(field.decoded ? createOnly(field.key) : readOnly(field.key), field.key);
    }
    const transformed =
      plan.classValidator === undefined
        ? {}
        : this.readClassValidatorProperties(plan, plan.classValidator, input);
    rejectModelsUnderType(plan, transformed, 'applyPatch');
    const patched = new Set(
      [...(plan.classValidator?.keys ?? [])].flatMap(([key, property]) =>
        input[key] === undefined ? [] : [property],
      ),
    );
    for (const [property, value] of Object.entries(transformed))
      if (patched.has(property)) this.#set(instance, property, value);
    if (this.rejectsUnknownKeys) this.rejectUnknownKeys(plan, input, false);
    const isChanged = (property: string): boolean =>
      this.#changes.some((change) => change.instance === instance && change.property === property);
    this.validateInstance(plan, instance, issuesBefore, (property) => !isChanged(property));
  }

  /**
   * Creates a nested model that replaces the old one. The old model's `readOnly` values can't be carried over, so a
   * `readOnly` key in the input is rejected.
   */
  protected override create(plan: Plan, rawInput: Input): object {
    const input = toWireKeys(rawInput);
    for (const { options, key } of this.rejectsUnknownKeys ? [] : plan.fields) {
      if (options.readOnly && input[key] !== undefined) this.add(readOnly(key), key);
    }
    return super.create(plan, rawInput);
  }

  undo(): void {
    for (const { instance, property, previous, existed } of this.#changes.toReversed()) {
      if (existed) instance[property] = previous;
      else Reflect.deleteProperty(instance, property);
    }
  }

  #patchField(field: Field, raw: unknown, instance: Instance): void {
    const current = instance[field.property];
    const issuesBefore = this.issues.length;
    if (
      field.model !== undefined &&
      !field.each &&
      current instanceof field.model &&
      isRecord(raw) &&
      !isValue(raw)
    ) {
      const plan = planOf(current.constructor);
      this.within(plan.name, [field.key], () => this.patch(plan, current as Instance, raw));
    } else if (
      this.localeOptions !== undefined ||
      isMaskedField(field) ||
      !equalsEncodedValue(field, raw, instance)
    ) {
      const value = this.readPresentField(field, raw, instance);
      if (this.issues.length === issuesBefore) this.#set(instance, field.property, value);
    }
  }

  /**
   * Whether the input equals the field's current value. A client may send back what it received. A masked or hidden
   * value is never compared, because the answer would confirm a guess at that value.
   */
  #isUnchanged(field: Field, raw: unknown, instance: Instance): boolean {
    const current = instance[field.property];
    if (!field.encoded) return false;
    if (equalsEncodedValue(field, raw, instance)) return true;
    if (!isValue(current) || isMasked(definitionOf(current).descriptor)) return false;
    return current.equals(new Decoder({}, false).readField(field, raw, instance, this.localeOptions));
  }

  #set(instance: Instance, property: string, value: unknown): void {
    const change = { instance, property, previous: instance[property], existed: property in instance };
    if (!Reflect.set(instance, property, value))
      throw invalidArgument(`The entity's ${property}`, 'must be writable');
    this.#changes.push(change);
  }
}

/**
 * Applies a patch to an entity in place, and returns the entity. If the patch is rejected, nothing changes. A nested
 * model is patched field by field, and a list is replaced. With `lookups`, the function returns a promise, and also
 * validates references and runs async validators.
 * @throws `DomainError` if the patch is invalid, changes a `readOnly` or `createOnly` field, or makes the entity fail
 * a rule of its model, such as an invariant.
 */
export function applyPatch<T extends object>(
  entity: T,
  patch: unknown,
  options: ReadOptions & { readonly lookups: Lookups },
): Promise<T>;
export function applyPatch<T extends object>(entity: T, patch: unknown, options?: ReadOptions): T;
export function applyPatch(
  entity: object,
  patch: unknown,
  options: ReadOptions & AsyncOptions = {},
): unknown {
  const { lookups } = options;
  if (lookups === undefined)
    return unwrapResult(createResult(entity, attemptPatch(entity, patch, options, true).issues, options));
  return (async () => {
    // The first attempt is undone, so the entity is not patched while the look-ups run. Other code may change the
    // entity in that time, so the second attempt validates it again.
    const firstAttempt = attemptPatch(entity, patch, options, false);
    unwrapResult(
      createResult(
        entity,
        [...firstAttempt.issues, ...((await firstAttempt.pending?.run(lookups)) ?? [])],
        options,
      ),
    );
    return unwrapResult(createResult(entity, attemptPatch(entity, patch, options, true).issues, options));
  })();
}

function attemptPatch(
  entity: unknown,
  patch: unknown,
  options: ReadOptions & AsyncOptions,
  shouldCommit: boolean,
): Patcher {
  if (!isRecord(entity)) throw invalidArgument('The entity', 'must be an instance of a model');
  const plan = planOf(entity.constructor);
  assertAsyncSupport(plan, options.lookups);
  const patcher = new Patcher(options, options.lookups !== undefined);
  let isCommitted = false;
  try {
    if (isRecord(patch) && !isValue(patch)) patcher.patch(plan, entity, patch);
    else patcher.add(invalidType(`A patch of ${plan.name}`, 'an object', patch));
    isCommitted = shouldCommit && patcher.issues.length === 0;
  } finally {
    if (!isCommitted) patcher.undo();
  }
  return patcher;
}

function isMaskedField({ domain }: Field): boolean {
  return domain !== undefined && isMasked(domain.descriptor);
}

/** Whether the input is exactly what `encode` returns for the field. */
function equalsEncodedValue(field: Field, raw: unknown, instance: Instance): boolean {
  const current = instance[field.property];
  if (current === undefined || !field.encoded) return false;
  const collector = new IssueCollector();
  return isSameJson(encodeField(field, current, collector, {}), raw) && collector.issues.length === 0;
}

/** Whether an input equals some JSON data. The comparison never goes deeper than `data` does. */
function isSameJson(data: unknown, input: unknown): boolean {
  if (typeof data !== 'object' || data === null || typeof input !== 'object' || input === null)
    return data === input;
  if (Array.isArray(data) !== Array.isArray(input)) return false;
  const entries = Object.entries(data);
  return (
    entries.length === Object.keys(input).length &&
    entries.every(([key, item]) => isSameJson(item, (input as Input)[key]))
  );
}
