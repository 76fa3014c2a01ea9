import { isValue } from '../../domain/brand.js';
import { DomainError } from '../../domain/errors/error.js';
import { invalidArgument, invalidType, required } from '../../domain/errors/issues.js';
import { isList, isRecord, type Json } from '../../domain/json.js';
import { validateDependentField, type Instance } from '../decode/business-rules.js';
import { partialInstances } from '../decode/decoder.js';
import type { Model } from '../field.js';
import { visitFieldValue } from './field-value.js';
import { type Field, type Plan, planOf, planOfClass } from '../plan.js';
import { IssueCollector } from '../issue-collector.js';
import { rejectModelsUnderType } from '../class-validator/nesting.js';

export interface EncodeOptions {
  /** Writes the real values instead of their masks. Use it for storage, or for a call to a trusted service. */
  readonly reveal?: boolean | undefined;
  /** Allows required fields to be absent, for example after a query that selects only some columns. */
  readonly partial?: boolean | undefined;
}

/**
 * Converts an instance of a model to plain JSON data. Masked values stay masked unless you pass `reveal: true`.
 * @throws `DomainError` if a property does not contain a value of its domain.
 */
export function encode(instance: object, options: EncodeOptions = {}): Record<string, Json> {
  if (!isRecord(instance))
    throw invalidArgument('What is encoded', 'must be one instance of a model: for a list, map over it');
  const collector = new IssueCollector();
  const data = encodeModel(planOf(instance.constructor), instance, collector, options);
  if (collector.issues.length > 0) throw new DomainError(collector.issues);
  return data as Record<string, Json>;
}

/** Returns the wire form of a field's value. */
export function encodeField(
  field: Field,
  fieldValue: unknown,
  collector: IssueCollector,
  options: EncodeOptions,
): unknown {
  const reveal = options.reveal === true || field.options.reveal === true;
  return visitFieldValue(field, fieldValue, collector, {
    value: (value) => (reveal ? value.reveal() : value.toJSON()),
    model: (instance) => encodeModel(planOf(instance.constructor), instance as Instance, collector, options),
  });
}

function encodeModel(
  plan: Plan,
  instance: Instance,
  collector: IssueCollector,
  options: EncodeOptions,
): Instance {
  const data: Instance = {};
  const partial = options.partial === true || partialInstances.has(instance);
  const issuesBefore = collector.issues.length;
  for (const field of plan.fields) {
    if (!field.encoded || collector.isFull) continue;
    const fieldValue = field.spec.derived
      ? callGetter(field, instance, partial || plan.fields.some((each) => isMissing(each, instance)))
      : instance[field.property];
    if (fieldValue !== undefined) data[field.key] = encodeField(field, fieldValue, collector, options);
    else if (!field.optional && !partial) collector.add(required(field.key), field.key);
  }
  for (const field of plan.dependentFields) {
    if (field.sources !== undefined && collector.issues.length === issuesBefore)
      validateDependentField(plan, field, instance, collector, !partial);
  }
  const isUndecorated = (key: string): boolean =>
    !plan.byProperty.has(key) && plan.classValidator?.transformed.has(key) !== true;
  const undecoratedKeys = plan.encodesUndecorated ? Object.keys(instance).filter(isUndecorated) : [];
  for (const key of undecoratedKeys)
    setKey(data, key, encodeUndeclared(instance[key], key, collector, options));
  if (options.reveal && plan.classValidator) {
    const transformed = Object.entries(instance).filter(([property]) =>
      plan.classValidator?.transformed.has(property),
    );
    rejectModelsUnderType(plan, Object.fromEntries(transformed), 'reveal');
  }
  for (const [key, value] of Object.entries(plan.classValidator?.write(instance) ?? {}))
    setKey(data, key, encodeUndeclared(value, key, collector, options));
  return data;
}

function isMissing(field: Field, instance: Instance): boolean {
  return !field.spec.derived && !field.optional && instance[field.property] === undefined;
}

/** Calls the getter of a derived field. If other fields are absent, the getter may throw, and that error is ignored. */
function callGetter({ property }: Field, instance: Instance, isIncomplete: boolean): unknown {
  try {
    return instance[property];
  } catch (thrown) {
    if (isIncomplete) return undefined;
    throw thrown;
  }
}

function setKey(data: Instance, key: string, value: unknown): void {
  if (value !== undefined && key !== '__proto__') data[key] = value;
}

/** Converts a property that is not a field to JSON data. Values and models inside it are encoded as usual. */
function encodeUndeclared(
  value: unknown,
  step: string | number,
  collector: IssueCollector,
  options: EncodeOptions,
): unknown {
  if (isValue(value)) return options.reveal ? value.reveal() : value.toJSON();
  if (typeof value === 'function' || typeof value === 'symbol') return undefined;
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) {
    collector.add(invalidType(String(step), 'something that JSON can hold', value), step);
  }
  if (typeof value !== 'object' || value === null) return value;
  return collector.within('The model', [step], () => {
    if (collector.isFull) return undefined;
    if (isList(value) || value instanceof Set)
      return Array.from(value, (item, index) => encodeUndeclared(item, index, collector, options) ?? null);
    const model = (Object.getPrototypeOf(value) as { constructor?: Model } | null)?.constructor ?? Object;
    const plan = planOfClass(model);
    const { toJSON } = value as { toJSON?: unknown };
    if (typeof toJSON === 'function' && plan.fields.length === 0 && !plan.classValidator)
      return JSON.parse(JSON.stringify(value)) as unknown;
    return encodeModel(
      plan,
      (value instanceof Map ? Object.fromEntries(value) : value) as Instance,
      collector,
      options,
    );
  });
}
