// The declaration of one field of a model: its options, and their validation.
import { isDomain } from '../domain/brand.js';
import { withDisplay } from '../domain/declare/derive.js';
import type { Descriptor } from '../domain/descriptor.js';
import { invalidDeclaration } from '../domain/errors/issues.js';
import { isRecord, type Json } from '../domain/json.js';
import { type Cardinality, cardinalityProblem } from '../domain/lists.js';
import type { Domain } from '../domain/types.js';
import { AMOUNT_FORMS } from './forms.js';

/** A class whose properties have `@DomainField`. Its constructor is called with no arguments. */
export type Model<T extends object = object> = new () => T;

export interface FieldOptions extends Cardinality {
  /** Allows the field to be absent. */
  readonly optional?: boolean;
  /** Allows the field to be `null`. A `null` field is not the same as an absent one. */
  readonly nullable?: boolean;
  /** Makes the field a list of values. */
  readonly each?: boolean;
  /** The default for an absent field: a wire form, or a function that returns one. It overrides the domain's. */
  readonly default?: unknown;
  /** The field's key in JSON, if it differs from the name of the property. */
  readonly name?: string;
  /** Encodes the real value instead of its mask. */
  readonly reveal?: boolean;
  /** Marks a field that your own code sets. It is encoded, but never decoded or patched. */
  readonly readOnly?: boolean;
  /** Marks a field that `decode` can set but `applyPatch` can't change. */
  readonly createOnly?: boolean;
  /** Makes an optional field required when this function returns true for the instance. */
  readonly requiredIf?: (model: never) => boolean;
  /** Requires the value to exist elsewhere. This is the name of a function in the `lookups` of `decodeAsync`. */
  readonly references?: string;
  /** Takes an amount's `currency`, `unit` or `per` from another property, or from a path such as `order.currency`. */
  readonly from?: { readonly currency?: string; readonly unit?: string; readonly per?: string };
  /** Overrides the domain's display options for this field. `reason` must say why the field is different. */
  readonly display?: Readonly<Record<string, Json>> & { readonly reason: string };
  readonly description?: string;
  /** Where the field's values come from. The data dictionary shows this text. */
  readonly source?: string;
}

/** The validated arguments of one `@DomainField`. */
export interface FieldSpec {
  /** The name to use in messages, such as `Order.total`. */
  readonly label: string;
  readonly property: string;
  /** A domain, or a function that returns a model. The function is called later, when every class is defined. */
  readonly target: Domain | (() => Model);
  readonly options: FieldOptions;
  /** Whether the field is a getter, so that the model computes its value. */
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

/**
 * Returns a domain's default, or `undefined` if the default is an amount with no unit. Only a caller that knows the
 * unit can use such a default.
 */
export function standaloneDefaultOf({ form, default: declared }: Descriptor): unknown {
  return typeof declared === 'string' && AMOUNT_FORMS[form] !== undefined ? undefined : declared;
}

/** Validates the arguments of a field's decorator. Throws `invalid_declaration` if they are wrong. */
export function createFieldSpec(
  owner: string,
  property: string,
  target: unknown,
  rawOptions: unknown,
  derived: boolean,
): FieldSpec {
  const label = `${owner}.${property}`;
  const options = Object.freeze({ ...(rawOptions as FieldOptions) });
  const problem =
    findTargetProblem(target) ?? findTypeProblem(rawOptions) ?? findOptionProblem(target, options);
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

function findTargetProblem(target: unknown): string | undefined {
  if (isDomain(target)) return undefined;
  if (typeof target !== 'function')
    return 'it needs a domain or () => Model. A circular import can leave a domain undefined';
  return /^class\b/.test(String(target))
    ? `${target.name} is not a domain: for a model, write () => ${target.name}`
    : undefined;
}

function findTypeProblem(options: unknown): string | undefined {
  if (!isRecord(options)) return 'its options must be an object';
  for (const [key, value] of Object.entries(options)) {
    if (!FIELD_OPTIONS.includes(key)) return `it has no option ${key}, only ${FIELD_OPTIONS.join(', ')}`;
    const type = OPTION_TYPES[key as keyof FieldOptions];
    if (value !== undefined && type !== 'any' && (typeof value !== type || value === null))
      return `${key} must be of type ${type}`;
  }
  return undefined;
}

function findOptionProblem(target: unknown, options: FieldOptions): string | undefined {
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
  const keys = (descriptor && AMOUNT_FORMS[descriptor.form]?.unitKeys) ?? [];
  if (from && !Object.entries(from).every(([key, path]) => keys.includes(key) && typeof path === 'string')) {
    return keys.length === 0
      ? 'from is for Money, Quantity and Rate'
      : `from takes a path for ${keys.join(' or ')}`;
  }
  return cardinalityProblem(options.each, options);
}
