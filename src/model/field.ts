// What is declared of one property of a model.
import { isDomain } from '../domain/brand.js';
import { withDisplay } from '../domain/declare/derive.js';
import type { Descriptor } from '../domain/descriptor.js';
import { invalidDeclaration } from '../domain/errors/issues.js';
import { isRecord, type Json } from '../domain/json.js';
import { type Cardinality, cardinalityProblem } from '../domain/lists.js';
import type { Domain } from '../domain/types.js';

/** A class whose properties have `@DomainField`. It is constructed with no argument. */
export type Model<T extends object = object> = new () => T;

export interface FieldOptions extends Cardinality {
  /** The key may be absent. */
  readonly optional?: boolean;
  /** The value may be `null`, which is not the same as absent. */
  readonly nullable?: boolean;
  /** The property is a list. */
  readonly each?: boolean;
  /** Fills an absent key, in place of the domain's default: a wire form, or a function that gives one. */
  readonly default?: unknown;
  /** The key on the wire, if it is not the property's name. */
  readonly name?: string;
  /** The value goes out unmasked. */
  readonly reveal?: boolean;
  /** The system sets it: it is encoded, and never decoded or patched. */
  readonly readOnly?: boolean;
  /** It is given at creation, and never patched. */
  readonly createOnly?: boolean;
  /** Makes an optional field required when the rest of the model says so. */
  readonly requiredIf?: (model: never) => boolean;
  /** The value must exist elsewhere. This names the look-up that `decodeAsync` is given. */
  readonly references?: string;
  /** Takes an amount's `currency`, `unit` or `per` from another property, or along a path such as `a.b`. */
  readonly from?: { readonly currency?: string; readonly unit?: string; readonly per?: string };
  /** Shows the decoded value in another way than its domain does. It must say why. */
  readonly display?: Readonly<Record<string, Json>> & { readonly reason: string };
  readonly description?: string;
  /** Where its values come from, for the data dictionary. */
  readonly source?: string;
}

/** One `@DomainField`, checked. */
export interface FieldSpec {
  /** `Order.total`, for messages. */
  readonly label: string;
  readonly property: string;
  /** A domain, or a function that gives a model once every class exists. */
  readonly target: Domain | (() => Model);
  readonly options: FieldOptions;
  /** Whether it is a getter, whose value the model computes. */
  readonly derived: boolean;
}

const OPTION_TYPES: Readonly<Record<keyof FieldOptions, string>> = {
  optional: 'boolean',
  nullable: 'boolean',
  each: 'boolean',
  minItems: 'number',
  maxItems: 'number',
  default: 'any',
  name: 'string',
  reveal: 'boolean',
  readOnly: 'boolean',
  createOnly: 'boolean',
  requiredIf: 'function',
  references: 'string',
  from: 'object',
  display: 'object',
  description: 'string',
  source: 'string',
};

/** The names of the options of a field. */
export const FIELD_OPTIONS: readonly string[] = Object.keys(OPTION_TYPES);

/** The keys of `from` that each form takes. */
export const UNIT_KEYS: Readonly<Record<string, readonly string[]>> = {
  money: ['currency'],
  quantity: ['unit'],
  rate: ['unit', 'per'],
};

/** A domain's default, unless it is an amount with no unit, which only something that knows the unit can use. */
export function wholeDefault({ form, default: declared }: Descriptor): unknown {
  return typeof declared === 'string' && form in UNIT_KEYS ? undefined : declared;
}

/** Checks what a decorator was given. Throws `invalid_declaration`. */
export function fieldSpec(
  owner: string,
  property: string,
  target: unknown,
  given: unknown,
  derived: boolean,
): FieldSpec {
  const label = `${owner}.${property}`;
  const options = Object.freeze({ ...(given as FieldOptions) });
  const problem = targetProblem(target) ?? typeProblem(given) ?? optionProblem(target, options);
  if (problem !== undefined) throw invalidDeclaration(label, problem);
  if (!isDomain(target)) return { label, property, target: target as () => Model, options, derived };
  const { reason, ...display } = options.display ?? {};
  return {
    label,
    property,
    target: reason === undefined ? target : withDisplay(target, display),
    options,
    derived,
  };
}

function targetProblem(target: unknown): string | undefined {
  if (isDomain(target)) return undefined;
  if (typeof target !== 'function')
    return 'it needs a domain or () => Model. A circular import can leave a domain undefined';
  return /^class\b/.test(String(target))
    ? `${target.name} is not a domain: for a model, write () => ${target.name}`
    : undefined;
}

function typeProblem(options: unknown): string | undefined {
  if (!isRecord(options)) return 'its options must be an object';
  for (const [key, value] of Object.entries(options)) {
    if (!FIELD_OPTIONS.includes(key)) return `it has no option ${key}, only ${FIELD_OPTIONS.join(', ')}`;
    const type = OPTION_TYPES[key as keyof FieldOptions];
    if (value !== undefined && type !== 'any' && (typeof value !== type || value === null))
      return `${key} must be of type ${type}`;
  }
  return undefined;
}

function optionProblem(target: unknown, options: FieldOptions): string | undefined {
  const descriptor = isDomain(target) ? target.descriptor : undefined;
  const { name, from, display } = options;
  if (name === '' || (name !== undefined && name in Object.prototype))
    return 'name must not be empty, or that of a property of every object';
  if (options.nullable && descriptor?.nullable === false) return `${descriptor.name} is never null`;
  if (options.requiredIf && !options.optional && !options.nullable)
    return 'requiredIf needs optional: true or nullable: true';
  if (options.readOnly && options.createOnly) return 'it can be readOnly or createOnly, not both';
  if (display && (typeof display.reason !== 'string' || display.reason.trim() === '')) {
    return 'display needs a reason: say why this field is not shown as its domain is';
  }
  if (!descriptor && (display ?? from ?? options.references ?? options.reveal) !== undefined) {
    return 'display, from, references and reveal are for domains, not for models';
  }
  const keys = UNIT_KEYS[descriptor?.form ?? ''] ?? [];
  if (from && !Object.entries(from).every(([key, path]) => keys.includes(key) && typeof path === 'string')) {
    return keys.length === 0
      ? 'from is for Money, Quantity and Rate'
      : `from takes a path for ${keys.join(' or ')}`;
  }
  return cardinalityProblem(options.each, options);
}
