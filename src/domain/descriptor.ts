import type { Json } from './json.js';
import type { Mask } from './mask.js';
import type { NumberRule, NumberSettings } from './rules/number.js';
import type { TextRule, TextSettings } from './rules/text.js';
import type { TimeRule, TimeSettings } from './rules/time.js';

/** What type of data a domain's values are. A schema or a column is built from the form and the rules. */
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

/** One condition on a domain's values, as data. A bound is written as canonical text, such as `10.00 USD`. */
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

/** How a domain reads and stores its values, as data. */
export interface Settings extends TextSettings, NumberSettings, TimeSettings {
  readonly parts?: Readonly<Record<string, PartDescriptor>>;
  /** Which ends belong to a range: `[` and `]` include an end, `(` and `)` exclude it. */
  readonly ends?: '[]' | '[)' | '(]' | '()';
}

/** Describes a domain as frozen data: its name, rules, settings, display, mask and default. */
export interface Descriptor {
  readonly name: string;
  readonly parent: Descriptor | undefined;
  /** The name of the first domain in its family. Values can be compared or added only within one family. */
  readonly family: string;
  readonly form: Form;
  readonly builtIn: boolean;
  /** The parent's rules, then its own. */
  readonly rules: readonly Rule[];
  readonly settings: Settings;
  readonly display: Readonly<Record<string, Json>>;
  readonly mask: Mask | undefined;
  readonly description: string | undefined;
  /** Example values as JSON, unmasked. */
  readonly examples: readonly Json[];
  /** The default value as JSON, unmasked, or a function that returns the default. */
  readonly default: Json | (() => unknown) | undefined;
  readonly nullable: boolean;
  /** The names of the arithmetic and comparison methods that its values allow. */
  readonly operations: readonly string[];
}

/** A rule of the given kinds. */
export type RuleOf<K extends Rule['kind']> = Rule & { readonly kind: K };

/** The rules of one kind, the parent's first. A value must pass all of them. */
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
