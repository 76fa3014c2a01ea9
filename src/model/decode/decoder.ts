// Fills an instance of a model from an input, and finds every issue on the way.
import { isValue } from '../../domain/brand.js';
import { tryRead, DomainError, isProgramError, type Issue, prefixPaths } from '../../domain/errors/error.js';
import { invalidArgument, invalidType, required, unknownKey } from '../../domain/errors/issues.js';
import { isRecord } from '../../domain/json.js';
import { MAX_DEPTH } from '../../domain/limits.js';
import { truncateKey } from '../../domain/lists.js';
import { resolveLocale } from '../../domain/locale.js';
import type { MessageOptions } from '../../domain/errors/messages.js';
import { checkDependent, checkInvariant, type Instance } from './business-rules.js';
import { byWireKey, FieldReader, type Input, itemsIn, stepsTo } from './field-reader.js';
import type { Model } from '../field.js';
import { needsAsync, readOnly, untransformable } from '../issues.js';
import { Pending } from './lookups.js';
import { type Field, type Plan, planOf } from '../plan.js';
import type { StockPart } from '../source.js';
import { brokenLimit } from '../class-validator/limits.js';
import { refuseStockNesting } from '../class-validator/nesting.js';
import { isBlank } from './localized-input.js';

export interface ReadOptions extends MessageOptions {
  /** Reads text as people write it in this locale, and takes a blank as absent. */
  readonly locale?: string | undefined;
  /** With `locale`, the zone of a time that names none. */
  readonly zone?: string | undefined;
  /** With `locale`, the currency of every amount. */
  readonly currency?: string | undefined;
  /** What to do with a key that the model does not take: `drop`, the default, or `reject`. */
  readonly unknownKeys?: 'drop' | 'reject' | undefined;
}

/** The instances that were decoded in part, and so may lack required fields. */
export const partialInstances: WeakSet<object> = new WeakSet();

export class Decoder extends FieldReader {
  /** Whether the model being read may lack fields. The items of a list never may. */
  partial = false;
  pending: Pending | undefined;
  readonly rejectsUnknown: boolean;

  constructor(
    { locale, zone, currency, unknownKeys }: ReadOptions,
    private readonly canWait: boolean,
  ) {
    super();
    if (unknownKeys !== undefined && !['drop', 'reject'].includes(unknownKeys))
      throw invalidArgument('unknownKeys', 'must be drop or reject');
    this.rejectsUnknown = unknownKeys === 'reject';
    if (locale !== undefined) this.typed = { locale: resolveLocale(locale), zone, currency };
    this.loneItems = locale !== undefined;
  }

  /** A new instance from a whole input. It is sound only if there is no issue. */
  decode(plan: Plan, input: unknown): object | undefined {
    if (isRecord(input) && !isValue(input)) return this.create(plan, input);
    this.add(invalidType(plan.name, 'an object', input));
    return undefined;
  }

  protected readModel(model: Model, input: Input, field: Field): object {
    const { partial } = this;
    this.partial &&= !field.each;
    const instance = this.create(planOf(model), input);
    this.partial = partial;
    return instance;
  }

  protected create(plan: Plan, given: Input): object {
    const input = byWireKey(given);
    const instance = new plan.model() as Instance;
    const before = this.issues.length;
    for (const field of plan.reading) {
      if (field.sources !== undefined && this.#sourceFailed(plan, field, before)) continue;
      const raw = field.decoded ? this.given(field, input) : undefined;
      if (raw === undefined) this.#fillAbsent(field, instance);
      else instance[field.property] = this.readGiven(field, raw, instance);
    }
    if (this.partial) partialInstances.add(instance);
    if (plan.stock !== undefined) {
      for (const property of this.partial ? plan.stock.keys.values() : []) clear(instance, property);
      const values = this.readStock(plan, plan.stock, input);
      if (this.partial || this.typed) refuseStockNesting(plan, values, this.partial ? 'partial' : 'locale');
      Object.assign(instance, values);
    }
    if (this.rejectsUnknown) this.rejectUnknown(plan, input, true);
    this.checkWhole(plan, instance, before, (property) => this.partial && instance[property] === undefined);
    return instance;
  }

  /** Reads what the input gives for a field, and notes the references in it. */
  protected readGiven(field: Field, raw: unknown, instance: object): unknown {
    const value = this.readField(field, raw, instance, this.typed);
    if (field.references !== undefined) this.#noteReferences(field, field.references, value);
    return value;
  }

  #noteReferences(field: Field, name: string, value: unknown): void {
    for (const [item, index] of itemsIn(field, value)) {
      if (!isValue(item)) continue;
      const path = [...this.path, ...stepsTo(field, index)];
      (this.pending ??= new Pending()).references.push({
        name,
        value: item,
        path,
        domain: field.domain?.descriptor.name ?? field.key,
      });
    }
  }

  /** The stock properties that an input gives. */
  protected readStock(plan: Plan, stock: StockPart, input: Input): Input {
    const given: Instance = {};
    for (const key of stock.keys.keys()) {
      const raw = input[key];
      if (raw === undefined || (this.typed !== undefined && isBlank(raw))) continue;
      const broken = brokenLimit(key, raw, MAX_DEPTH - this.path.length);
      if (broken === undefined) given[key] = raw;
      else this.add(broken, key);
    }
    // A stock transform may look at its siblings.
    for (const { key } of plan.fields) if (input[key] !== undefined) given[key] = input[key];
    const whole = tryRead(() => stock.read(given));
    if (whole.success) return whole.value;
    // A transform has thrown. Each key is tried alone, to find whose it was.
    const values: Instance = {};
    const before = this.issues.length;
    for (const [key, property] of stock.keys) {
      if (given[key] === undefined) continue;
      const { value, issues } = tryRead(() => stock.read({ [key]: given[key] })[property]);
      if (issues === undefined) values[property] = value;
      else
        this.add(isProgramError(issues[0]?.code ?? '') ? new DomainError(issues) : untransformable(key), key);
    }
    if (this.issues.length === before) this.add(new DomainError(whole.issues));
    return values;
  }

  protected rejectUnknown(plan: Plan, input: Input, readOnlyToo: boolean): void {
    for (const key of Object.keys(input)) {
      if (this.isFull) return;
      const field = plan.fields.find((each) => each.key === key);
      if (field?.decoded || plan.stock?.keys.has(key) || input[key] === undefined) continue;
      if (field === undefined) this.add(unknownKey(plan.name), truncateKey(key));
      else if (readOnlyToo) this.add(readOnly(key), key);
    }
  }

  /** Runs the checks that need the filled instance. `before` is the number of issues that there were before it. */
  protected checkWhole(
    plan: Plan,
    instance: Instance,
    before: number,
    skip: (property: string) => boolean,
  ): void {
    if (plan.stock !== undefined) this.#checkStock(plan, plan.stock, instance, before, skip);
    for (const field of plan.dependent) {
      if (this.#failed(field.key, before) || (this.partial && instance[field.property] === undefined))
        continue;
      if (!field.spec.derived)
        checkDependent(plan, field, instance, this, !this.partial && this.issues.length === before);
    }
    if (this.partial || this.issues.length > before || this.isFull) return;
    for (const invariant of plan.invariants) checkInvariant(plan, invariant, instance, this);
  }

  #fillAbsent(field: Field, instance: Instance): void {
    const { property } = field;
    if (this.partial || field.partial) {
      clear(instance, property);
    } else if (instance[property] === undefined || field.options.default !== undefined) {
      if (field.fallback !== undefined) instance[property] = this.readFallback(field, instance);
      else if (!field.optional) this.add(required(field.key), field.key);
    }
  }

  #checkStock(
    plan: Plan,
    stock: StockPart,
    instance: Instance,
    before: number,
    skip: (property: string) => boolean,
  ): void {
    const keyOf = (property: string): string =>
      plan.byProperty.get(property)?.key ??
      [...stock.keys].find((entry) => entry[1] === property)?.[0] ??
      property;
    const failed = (property: string): boolean => this.#failed(keyOf(property), before);
    const path = [...this.path];
    const result = stock.check(instance, {
      skip: (property) => skip(property) || failed(property),
      unknownKeys: this.rejectsUnknown ? 'reject' : 'drop',
    });
    if (Array.isArray(result)) {
      if (result.length > 0) this.add(new DomainError(result));
      return;
    }
    const issues = result.then((found): Issue[] => prefixPaths(path, found));
    // If nothing comes to wait for it, its failure must not end the process.
    issues.catch(() => undefined);
    if (!this.canWait) throw needsAsync(plan.name, 'an async validator');
    (this.pending ??= new Pending()).validations.push(issues);
  }

  #failed(key: string, before: number): boolean {
    return this.issues.some(({ path }, index) => index >= before && path[this.path.length] === key);
  }

  /** An amount whose currency was refused would only add a second issue for the same mistake. */
  #sourceFailed(plan: Plan, { sources = [] }: Field, before: number): boolean {
    return sources.some(([, [head = '']]) => this.#failed(plan.byProperty.get(head)?.key ?? head, before));
  }
}

/** A property's initial value is a default too, and so has no place in a partial model. */
function clear(instance: Instance, property: string): void {
  if (instance[property] !== undefined) instance[property] = undefined;
}
