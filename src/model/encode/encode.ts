import { isValue } from '../../domain/brand.js';
import { DomainError } from '../../domain/errors/error.js';
import { invalidArgument, invalidType, required } from '../../domain/errors/issues.js';
import { isList, isRecord, type Json } from '../../domain/json.js';
import { checkDependent, type Instance } from '../decode/business-rules.js';
import { partialInstances } from '../decode/decoder.js';
import type { Model } from '../field.js';
import { visitHeld } from './field-value.js';
import { type Field, type Plan, planOf, planOfClass } from '../plan.js';
import { Report } from '../report.js';
import { refuseStockNesting } from '../class-validator/nesting.js';

export interface EncodeOptions {
  /** Masked values go out whole. Use it for what is stored or passed to another trusted service. */
  readonly reveal?: boolean | undefined;
  /** Required fields may be absent, as they are after a query that selects only some. */
  readonly partial?: boolean | undefined;
}

/**
 * An instance of a model as plain JSON data, with masks on.
 * @throws `DomainError` if a property does not hold a value of its domain.
 */
export function encode(instance: object, options: EncodeOptions = {}): Record<string, Json> {
  if (!isRecord(instance))
    throw invalidArgument('What is encoded', 'must be one instance of a model: for a list, map over it');
  const report = new Report();
  const data = encodeModel(planOf(instance.constructor), instance, report, options);
  if (report.issues.length > 0) throw new DomainError(report.issues);
  return data as Record<string, Json>;
}

/** The wire form of what a field holds. */
export function encodeField(field: Field, held: unknown, report: Report, options: EncodeOptions): unknown {
  const reveal = options.reveal === true || field.options.reveal === true;
  return visitHeld(field, held, report, {
    value: (value) => (reveal ? value.reveal() : value.toJSON()),
    model: (instance) => encodeModel(planOf(instance.constructor), instance as Instance, report, options),
  });
}

function encodeModel(plan: Plan, instance: Instance, report: Report, options: EncodeOptions): Instance {
  const data: Instance = {};
  const partial = options.partial === true || partialInstances.has(instance);
  const before = report.issues.length;
  for (const field of plan.fields) {
    if (!field.encoded || report.isFull) continue;
    const held = field.spec.derived
      ? derivedValue(field, instance, partial || plan.fields.some((each) => isMissing(each, instance)))
      : instance[field.property];
    if (held !== undefined) data[field.key] = encodeField(field, held, report, options);
    else if (!field.optional && !partial) report.add(required(field.key), field.key);
  }
  for (const field of plan.dependent) {
    if (field.sources !== undefined && report.issues.length === before)
      checkDependent(plan, field, instance, report, !partial);
  }
  const isOther = (key: string): boolean =>
    !plan.byProperty.has(key) && plan.stock?.transformed.has(key) !== true;
  const others = plan.open ? Object.keys(instance).filter(isOther) : [];
  for (const key of others) put(data, key, plain(instance[key], key, report, options));
  if (options.reveal && plan.stock) {
    const transformed = Object.entries(instance).filter(([property]) =>
      plan.stock?.transformed.has(property),
    );
    refuseStockNesting(plan, Object.fromEntries(transformed), 'reveal');
  }
  for (const [key, value] of Object.entries(plan.stock?.write(instance) ?? {}))
    put(data, key, plain(value, key, report, options));
  return data;
}

function isMissing(field: Field, instance: Instance): boolean {
  return !field.spec.derived && !field.optional && instance[field.property] === undefined;
}

/** A getter is not to blame for throwing when the fields that it reads are absent. */
function derivedValue({ property }: Field, instance: Instance, incomplete: boolean): unknown {
  try {
    return instance[property];
  } catch (thrown) {
    if (incomplete) return undefined;
    throw thrown;
  }
}

function put(data: Instance, key: string, value: unknown): void {
  if (value !== undefined && key !== '__proto__') data[key] = value;
}

/** The JSON form of a property that is not a field. Values and models within it are encoded as anywhere else. */
function plain(value: unknown, step: string | number, report: Report, options: EncodeOptions): unknown {
  if (isValue(value)) return options.reveal ? value.reveal() : value.toJSON();
  if (typeof value === 'function' || typeof value === 'symbol') return undefined;
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) {
    report.add(invalidType(String(step), 'something that JSON can hold', value), step);
  }
  if (typeof value !== 'object' || value === null) return value;
  return report.within('The model', [step], () => {
    if (report.isFull) return undefined;
    if (isList(value) || value instanceof Set)
      return Array.from(value, (item, index) => plain(item, index, report, options) ?? null);
    const model = (Object.getPrototypeOf(value) as { constructor?: Model } | null)?.constructor ?? Object;
    const plan = planOfClass(model);
    const { toJSON } = value as { toJSON?: unknown };
    if (typeof toJSON === 'function' && plan.fields.length === 0 && !plan.stock)
      return JSON.parse(JSON.stringify(value)) as unknown;
    return encodeModel(
      plan,
      (value instanceof Map ? Object.fromEntries(value) : value) as Instance,
      report,
      options,
    );
  });
}
