import type { Json } from './json.js';
import type { Mask } from './mask.js';
import type { NumberRule, NumberSettings } from './rules/number.js';
import type { TextRule, TextSettings } from './rules/text.js';
import type { TimeRule, TimeSettings } from './rules/time.js';

/** The shape of a domain's values. With the rules, it is all that a schema or a column needs to know. */
export type Form =
  | 'text'
  | 'uuid'
  | 'enum'
  | 'boolean'
  | 'integer'
  | 'decimal'
  | 'percentage'
  | 'currency'
  | 'unit'
  | 'money'
  | 'quantity'
  | 'rate'
  | 'timestamp'
  | 'date'
  | 'time'
  | 'duration'
  | 'zone'
  | 'composite'
  | 'range';

/**
 * One entry for each form. Make every choice by form with such a table, and give it no fallback: the compiler then
 * shows each place that a new form needs.
 */
export type FormTable<T> = Readonly<Record<Form, T>>;

/** One condition on a domain's values, as data. A bound is canonical text. */
export type Rule =
  | TextRule
  | NumberRule
  | TimeRule
  | { readonly kind: 'min' | 'exclusiveMin'; readonly min: string }
  | { readonly kind: 'max' | 'exclusiveMax'; readonly max: string }
  | {
      readonly kind: 'check';
      readonly name: string;
      readonly message: string;
      readonly sql?: string;
      readonly path?: string;
    };

/** One part of a compound value. */
export interface PartDescriptor {
  readonly domain: Descriptor;
  readonly optional: boolean;
  /** Whether the part is a list of its domain's values. */
  readonly each: boolean;
  readonly minItems?: number;
  readonly maxItems?: number;
}

/** How a domain reads and holds its values, as data. */
export interface Settings extends TextSettings, NumberSettings, TimeSettings {
  readonly parts?: Readonly<Record<string, PartDescriptor>>;
  /** Which ends of a range belong to it, as mathematics writes it. */
  readonly ends?: '[]' | '[)' | '(]' | '()';
}

/** All that is known of a domain, as frozen data. */
export interface Descriptor {
  readonly name: string;
  readonly parent: Descriptor | undefined;
  /** The name of the domain that heads its family. Only values of one family are equal, or added. */
  readonly family: string;
  readonly form: Form;
  readonly builtIn: boolean;
  /** The parent's rules, then its own. */
  readonly rules: readonly Rule[];
  readonly settings: Settings;
  readonly display: Readonly<Record<string, Json>>;
  readonly mask: Mask | undefined;
  readonly description: string | undefined;
  /** Wire forms, unmasked. */
  readonly examples: readonly Json[];
  /** A wire form, unmasked, or a function that gives one. */
  readonly default: Json | (() => unknown) | undefined;
  readonly nullable: boolean;
  /** The names of the methods that compute with or order its values. */
  readonly operations: readonly string[];
}

/** A rule of the given kinds. */
export type RuleOf<K extends Rule['kind']> = Rule & { readonly kind: K };

/** The rules of one kind, the parent's first. A value keeps them all. */
export function rulesOf<K extends Rule['kind']>({ rules }: Pick<Descriptor, 'rules'>, kind: K): RuleOf<K>[] {
  return rules.filter((rule): rule is RuleOf<K> => rule.kind === kind);
}

/** A rule that sets the lowest or the highest value. */
export type Bound = RuleOf<'min' | 'exclusiveMin' | 'max' | 'exclusiveMax'>;

export function isBound(rule: Rule): rule is Bound {
  return ['min', 'exclusiveMin', 'max', 'exclusiveMax'].includes(rule.kind);
}

/** The value at a bound, as canonical text. */
export function boundText(rule: Bound): string {
  return 'min' in rule ? rule.min : rule.max;
}

/** Whether the domain, or any part of it, has a mask. */
export function isMasked({ mask, settings }: Descriptor): boolean {
  return mask !== undefined || Object.values(settings.parts ?? {}).some((part) => isMasked(part.domain));
}
