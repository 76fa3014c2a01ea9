// Fills an instance of a model from an input, and collects every issue in that input.
import { isValue } from '../../domain/brand.js';
import { tryRead, DomainError, isProgramError, type Issue, prefixPaths } from '../../domain/errors/error.js';
import { invalidArgument, invalidType, required, unknownKey } from '../../domain/errors/issues.js';
import { isRecord } from '../../domain/json.js';
import { MAX_DEPTH } from '../../domain/limits.js';
import { truncateKey } from '../../domain/lists.js';
import { resolveLocale } from '../../domain/locale.js';
import type { MessageOptions } from '../../domain/errors/messages.js';
import { validateDependentField, validateInvariant, type Instance } from './business-rules.js';
import { toWireKeys, FieldReader, type Input, indexedItemsOf, fieldPathOf } from './field-reader.js';
import type { Model } from '../field.js';
import { asyncRequired, readOnly, invalidTypeForTransform } from '../issues.js';
import { PendingChecks } from './lookups.js';
import { type Field, type Plan, planOf } from '../plan.js';
import type { ClassValidatorRunner } from '../declaration.js';
import { findLimitError } from '../class-validator/limits.js';
import { rejectModelsUnderType } from '../class-validator/nesting.js';
import { isBlank } from './localized-input.js';

export interface ReadOptions extends MessageOptions {
  /** Parses text as people write it in this locale, such as `1.234,5` in `de`. Blank text counts as absent. */
  readonly locale?: string | undefined;
  /** With `locale`, the time zone to use for a time that is written without one. */
  readonly zone?: string | undefined;
  /** With `locale`, the currency of every amount. */
  readonly currency?: string | undefined;
  /** What to do with a key that the model does not accept: `drop` it (the default) or `reject` the input. */
  readonly unknownKeys?: 'drop' | 'reject' | undefined;
}

/** The instances that were decoded with `partial`. They may lack required fields. */
export const partialInstances: WeakSet<object> = new WeakSet();

export class Decoder extends FieldReader {
  /** Whether the current model may lack fields. The items of a list must always be complete. */
  partial = false;
  pending: PendingChecks | undefined;
  readonly rejectsUnknownKeys: boolean;

  constructor(
    { locale, zone, currency, unknownKeys }: ReadOptions,
    private readonly allowsAsync: boolean,
  ) {
    super();
    if (unknownKeys !== undefined && !['drop', 'reject'].includes(unknownKeys))
      throw invalidArgument('unknownKeys', 'must be drop or reject');
    this.rejectsUnknownKeys = unknownKeys === 'reject';
    if (locale !== undefined) this.localeOptions = { locale: resolveLocale(locale), zone, currency };
    this.acceptsSingleItem = locale !== undefined;
  }

  /** Creates an instance from the top-level input. The instance is valid only if no issue was collected. */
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

  protected create(plan: Plan, rawInput: Input): object {
    const input = toWireKeys(rawInput);
    const instance = new plan.model() as Instance;
    const issuesBefore = this.issues.length;
    for (const field of plan.readOrder) {
      if (field.sources !== undefined && this.#hasInvalidSource(plan, field, issuesBefore)) continue;
      const raw = field.decoded ? this.rawInputOf(field, input) : undefined;
      if (raw === undefined) this.#fillAbsent(field, instance);
      else instance[field.property] = this.readPresentField(field, raw, instance);
    }
    if (this.partial) partialInstances.add(instance);
    if (plan.classValidator !== undefined) {
      for (const property of this.partial ? plan.classValidator.keys.values() : [])
        clearInitialValue(instance, property);
      const values = this.readClassValidatorProperties(plan, plan.classValidator, input);
      if (this.partial || this.localeOptions)
        rejectModelsUnderType(plan, values, this.partial ? 'partial' : 'locale');
      Object.assign(instance, values);
    }
    if (this.rejectsUnknownKeys) this.rejectUnknownKeys(plan, input, true);
    this.validateInstance(
      plan,
      instance,
      issuesBefore,
      (property) => this.partial && instance[property] === undefined,
    );
    return instance;
  }

  /** Reads the input of a field, and records its references so that they can be looked up later. */
  protected readPresentField(field: Field, raw: unknown, instance: object): unknown {
    const value = this.readField(field, raw, instance, this.localeOptions);
    if (field.references !== undefined) this.#recordReferences(field, field.references, value);
    return value;
  }

  #recordReferences(field: Field, name: string, value: unknown): void {
    for (const [item, index] of indexedItemsOf(field, value)) {
      if (!isValue(item)) continue;
      const path = [...this.path, ...fieldPathOf(field, index)];
      (this.pending ??= new PendingChecks()).references.push({
        name,
        value: item,
        path,
        domain: field.domain?.descriptor.name ?? field.key,
      });
    }
  }

  /** Reads the properties that have only class-validator or class-transformer decorators. */
  protected readClassValidatorProperties(
    plan: Plan,
    classValidator: ClassValidatorRunner,
    input: Input,
  ): Input {
    const accepted: Instance = {};
    for (const key of classValidator.keys.keys()) {
      const raw = input[key];
      if (raw === undefined || (this.localeOptions !== undefined && isBlank(raw))) continue;
      const limitError = findLimitError(key, raw, MAX_DEPTH - this.path.length);
      if (limitError === undefined) accepted[key] = raw;
      else this.add(limitError, key);
    }
    // A user's `@Transform` may read other keys of the input, so it receives the keys of the fields too.
    for (const { key } of plan.fields) if (input[key] !== undefined) accepted[key] = input[key];
    const allKeysResult = tryRead(() => classValidator.read(accepted));
    if (allKeysResult.success) return allKeysResult.value;
    // A `@Transform` threw. Read each key by itself to find out which key caused the error.
    const values: Instance = {};
    const issuesBefore = this.issues.length;
    for (const [key, property] of classValidator.keys) {
      if (accepted[key] === undefined) continue;
      const { value, issues } = tryRead(() => classValidator.read({ [key]: accepted[key] })[property]);
      if (issues === undefined) values[property] = value;
      else
        this.add(
          isProgramError(issues[0]?.code ?? '') ? new DomainError(issues) : invalidTypeForTransform(key),
          key,
        );
    }
    if (this.issues.length === issuesBefore) this.add(new DomainError(allKeysResult.issues));
    return values;
  }

  protected rejectUnknownKeys(plan: Plan, input: Input, rejectsReadOnly: boolean): void {
    for (const key of Object.keys(input)) {
      if (this.isFull) return;
      const field = plan.fields.find((each) => each.key === key);
      if (field?.decoded || plan.classValidator?.keys.has(key) || input[key] === undefined) continue;
      if (field === undefined) this.add(unknownKey(plan.name), truncateKey(key));
      else if (rejectsReadOnly) this.add(readOnly(key), key);
    }
  }

  /**
   * Runs the validation that needs the filled instance: class-validator, dependent fields and invariants.
   * `issuesBefore` is the number of issues that had been collected before this instance was read.
   */
  protected validateInstance(
    plan: Plan,
    instance: Instance,
    issuesBefore: number,
    skip: (property: string) => boolean,
  ): void {
    if (plan.classValidator !== undefined)
      this.#runClassValidator(plan, plan.classValidator, instance, issuesBefore, skip);
    for (const field of plan.dependentFields) {
      if (
        this.#hasIssueAt(field.key, issuesBefore) ||
        (this.partial && instance[field.property] === undefined)
      )
        continue;
      if (!field.spec.derived)
        validateDependentField(
          plan,
          field,
          instance,
          this,
          !this.partial && this.issues.length === issuesBefore,
        );
    }
    if (this.partial || this.issues.length > issuesBefore || this.isFull) return;
    for (const invariant of plan.invariants) validateInvariant(plan, invariant, instance, this);
  }

  #fillAbsent(field: Field, instance: Instance): void {
    const { property } = field;
    if (this.partial || field.partial) {
      clearInitialValue(instance, property);
    } else if (instance[property] === undefined || field.options.default !== undefined) {
      if (field.defaultInput !== undefined) instance[property] = this.readDefault(field, instance);
      else if (!field.optional) this.add(required(field.key), field.key);
    }
  }

  #runClassValidator(
    plan: Plan,
    classValidator: ClassValidatorRunner,
    instance: Instance,
    issuesBefore: number,
    skip: (property: string) => boolean,
  ): void {
    const wireKeyOf = (property: string): string =>
      plan.byProperty.get(property)?.key ??
      [...classValidator.keys].find((entry) => entry[1] === property)?.[0] ??
      property;
    const hasIssue = (property: string): boolean => this.#hasIssueAt(wireKeyOf(property), issuesBefore);
    const path = [...this.path];
    const result = classValidator.validate(instance, {
      skip: (property) => skip(property) || hasIssue(property),
      unknownKeys: this.rejectsUnknownKeys ? 'reject' : 'drop',
    });
    if (Array.isArray(result)) {
      if (result.length > 0) this.add(new DomainError(result));
      return;
    }
    const issues = result.then((found): Issue[] => prefixPaths(path, found));
    // The promise may never be awaited, and an unhandled rejection would end the process.
    issues.catch(() => undefined);
    if (!this.allowsAsync) throw asyncRequired(plan.name, 'an async validator');
    (this.pending ??= new PendingChecks()).validations.push(issues);
  }

  #hasIssueAt(key: string, issuesBefore: number): boolean {
    return this.issues.some(({ path }, index) => index >= issuesBefore && path[this.path.length] === key);
  }

  /** If an amount's currency or unit was rejected, reading the amount would report the same mistake twice. */
  #hasInvalidSource(plan: Plan, { sources = [] }: Field, issuesBefore: number): boolean {
    return sources.some(([, [head = '']]) =>
      this.#hasIssueAt(plan.byProperty.get(head)?.key ?? head, issuesBefore),
    );
  }
}

/** Removes a property's initial value. An initial value is a default, and a partial model has no defaults. */
function clearInitialValue(instance: Instance, property: string): void {
  if (instance[property] !== undefined) instance[property] = undefined;
}
