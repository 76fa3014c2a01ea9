import { definitionOf, isValue } from '../../domain/brand.js';
import { isMasked } from '../../domain/descriptor.js';
import { invalidArgument, invalidType } from '../../domain/errors/issues.js';
import { isRecord } from '../../domain/json.js';
import type { Instance } from './business-rules.js';
import { type AsyncOptions, resultOf, valueOf } from './decode.js';
import { Decoder, type ReadOptions } from './decoder.js';
import { byWireKey, type Input } from './field-reader.js';
import { encodeField } from '../encode/encode.js';
import { createOnly, readOnly } from '../issues.js';
import { type Lookups, requireMeans } from './lookups.js';
import { type Field, type Plan, planOf } from '../plan.js';
import { Report } from '../report.js';
import { refuseStockNesting } from '../class-validator/nesting.js';

/** One assignment, with what is needed to take it back. */
interface Change {
  readonly instance: Instance;
  readonly property: string;
  readonly previous: unknown;
  readonly existed: boolean;
}

/**
 * Changes the entity itself, so that its getters, methods and private fields see the new state when its rules
 * are checked, and keeps a record by which to undo it.
 */
class Patcher extends Decoder {
  readonly #changes: Change[] = [];

  patch(plan: Plan, instance: Instance, patch: Input): void {
    const input = byWireKey(patch);
    const before = this.issues.length;
    const isFixed = (field: Field): boolean => !field.decoded || field.options.createOnly === true;
    // The fixed fields come first, while a derived one still has the value that the client saw.
    for (const field of [...plan.fields.filter(isFixed), ...plan.reading.filter((each) => !isFixed(each))]) {
      const raw = this.given(field, input);
      if (raw === undefined) continue;
      if (!isFixed(field)) this.#patchField(field, raw, instance);
      else if (!this.#isUnchanged(field, raw, instance))
        this.add(field.decoded ? createOnly(field.key) : readOnly(field.key), field.key);
    }
    const stock = plan.stock === undefined ? {} : this.readStock(plan, plan.stock, input);
    refuseStockNesting(plan, stock, 'applyPatch');
    const given = new Set(
      [...(plan.stock?.keys ?? [])].flatMap(([key, property]) =>
        input[key] === undefined ? [] : [property],
      ),
    );
    for (const [property, value] of Object.entries(stock))
      if (given.has(property)) this.#set(instance, property, value);
    if (this.rejectsUnknown) this.rejectUnknown(plan, input, false);
    const changed = (property: string): boolean =>
      this.#changes.some((change) => change.instance === instance && change.property === property);
    this.checkWhole(plan, instance, before, (property) => !changed(property));
  }

  /** A model that a patch brings is a new one, and what the system had set in the old one can't be carried over. */
  protected override create(plan: Plan, given: Input): object {
    const input = byWireKey(given);
    for (const { options, key } of this.rejectsUnknown ? [] : plan.fields) {
      if (options.readOnly && input[key] !== undefined) this.add(readOnly(key), key);
    }
    return super.create(plan, given);
  }

  undo(): void {
    for (const { instance, property, previous, existed } of this.#changes.toReversed()) {
      if (existed) instance[property] = previous;
      else Reflect.deleteProperty(instance, property);
    }
  }

  #patchField(field: Field, raw: unknown, instance: Instance): void {
    const current = instance[field.property];
    const before = this.issues.length;
    if (
      field.model !== undefined &&
      !field.each &&
      current instanceof field.model &&
      isRecord(raw) &&
      !isValue(raw)
    ) {
      const plan = planOf(current.constructor);
      this.within(plan.name, [field.key], () => this.patch(plan, current as Instance, raw));
    } else if (this.typed !== undefined || isMaskedField(field) || !isEchoed(field, raw, instance)) {
      const value = this.readGiven(field, raw, instance);
      if (this.issues.length === before) this.#set(instance, field.property, value);
    }
  }

  /** A client may send back what it was sent. A masked or hidden field never confirms a guess at its value. */
  #isUnchanged(field: Field, raw: unknown, instance: Instance): boolean {
    const current = instance[field.property];
    if (!field.encoded) return false;
    if (isEchoed(field, raw, instance)) return true;
    if (!isValue(current) || isMasked(definitionOf(current).descriptor)) return false;
    return current.equals(new Decoder({}, false).readField(field, raw, instance, this.typed));
  }

  #set(instance: Instance, property: string, value: unknown): void {
    const change = { instance, property, previous: instance[property], existed: property in instance };
    if (!Reflect.set(instance, property, value))
      throw invalidArgument(`The entity's ${property}`, 'must be writable');
    this.#changes.push(change);
  }
}

/**
 * Changes an entity by a patch, all or nothing, and returns it. A nested model is patched in its turn, and a list
 * is replaced. With `lookups` it returns a promise, and checks references and async validators too.
 * @throws `DomainError` if the patch is bad, changes a `readOnly` or `createOnly` field, or breaks a rule of the whole.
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
    return valueOf(resultOf(entity, attemptPatch(entity, patch, options, true).issues, options));
  return (async () => {
    // The entity stays as it was during the wait. It may change in that time, so it is then checked again.
    const trial = attemptPatch(entity, patch, options, false);
    valueOf(resultOf(entity, [...trial.issues, ...((await trial.pending?.issues(lookups)) ?? [])], options));
    return valueOf(resultOf(entity, attemptPatch(entity, patch, options, true).issues, options));
  })();
}

function attemptPatch(
  entity: unknown,
  patch: unknown,
  options: ReadOptions & AsyncOptions,
  keep: boolean,
): Patcher {
  if (!isRecord(entity)) throw invalidArgument('The entity', 'must be an instance of a model');
  const plan = planOf(entity.constructor);
  requireMeans(plan, options.lookups);
  const patcher = new Patcher(options, options.lookups !== undefined);
  let kept = false;
  try {
    if (isRecord(patch) && !isValue(patch)) patcher.patch(plan, entity, patch);
    else patcher.add(invalidType(`A patch of ${plan.name}`, 'an object', patch));
    kept = keep && patcher.issues.length === 0;
  } finally {
    if (!kept) patcher.undo();
  }
  return patcher;
}

function isMaskedField({ domain }: Field): boolean {
  return domain !== undefined && isMasked(domain.descriptor);
}

/** Whether the input is just what `encode` gives for a field. */
function isEchoed(field: Field, raw: unknown, instance: Instance): boolean {
  const current = instance[field.property];
  if (current === undefined || !field.encoded) return false;
  const report = new Report();
  return isSameJson(encodeField(field, current, report, {}), raw) && report.issues.length === 0;
}

/** Whether an input is the same as some JSON data. It looks no deeper than the data goes. */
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
