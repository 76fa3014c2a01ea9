// What a built-in domain hands to the kernel, and what the kernel keeps of each declaration.
import type { Declaration } from './declaration.js';
import type { Descriptor, Form, Rule, Settings } from '../descriptor.js';
import type { Json } from '../json.js';
import type { ParseLocaleOptions } from '../locale.js';
import type { Domain } from '../types.js';
import type { DomainValue } from '../value.js';

/** Where a value comes from. Rules that read the clock bind `input` only. */
export type Origin = 'input' | 'stored';

/** Reads one option of a declaration: checks it, then adds a rule or changes a setting. */
export type OptionReader<V extends DomainValue, S> = (
  option: unknown,
  declaration: Declaration<V, S>,
) => void;

/** The behaviour that a built-in domain shares with all the domains derived from it. */
export interface Kind<V extends DomainValue, S = undefined> {
  readonly form: Form;
  /** A bare form has no meaning of its own, so each domain derived directly from it starts a family. */
  readonly isGeneral: boolean;
  /** What `read` and the methods need of a declaration, before any option. Each domain has its own copy. */
  readonly state: S;
  /** The options of this kind, in the order in which they are read. */
  readonly options: Readonly<Record<string, OptionReader<V, S>>>;
  /** The methods that the `operations` option can forbid. No method may call one of them on a receiver. */
  readonly operations: readonly string[];
  /** The other forms from which a value can be cast. */
  readonly castsFrom?: readonly Form[];
  /** Runs after the options, to refuse those that contradict each other. */
  checkOptions?(declaration: Declaration<V, S>): void;
  /** Normalises an input and constructs a candidate, whose rules the kernel then checks. */
  read(domain: Domain<V>, input: unknown, definition: Definition<V, S>, origin: Origin): V;
  /** Turns typed text into an input for `read`. Without it, the text is the input. */
  parseLocalized?(text: string, options: ParseLocaleOptions, definition: Definition<V, S>): unknown;
  /** Turns a value of a related domain into an input for `read`. Without it, `reveal()` does. */
  cast?(value: DomainValue): unknown;
  /** Checks a default that is only part of a value, such as an amount with no currency. Else `undefined`. */
  partialDefault?(input: unknown, domain: Domain<V>): Json | undefined;
  /** The state and settings that computed values keep, or `undefined` if they are the built-in's own. */
  resultSettings?(
    state: S,
    settings: Settings,
  ): { readonly state: S; readonly settings: Settings } | undefined;
  /** For two values of one family. */
  equals(a: V, b: V): boolean;
  /** For two values of one family: negative, zero or positive. Only ordered kinds have it. */
  compare?(a: V, b: V): number;
}

/**
 * When a rule is tested. A broken `gate` stops all the others, so that no pattern meets an overlong text.
 * A `clock` rule binds input only. A `check` is the user's code, and sees only values that keep the rules.
 */
export type Stage = 'gate' | 'rule' | 'clock' | 'check';

/** A rule, with the means to test it. */
export interface Constraint<V> {
  readonly rule: Rule;
  readonly stage: Stage;
  /** Completes "<domain> ...". */
  readonly requirement: string;
  /** The limit of a bound, as its kind compares it. */
  readonly bound?: unknown;
  test(value: V): boolean;
}

/** The run-time side of one declaration. */
export interface Definition<V extends DomainValue = DomainValue, S = unknown> {
  readonly name: string;
  readonly descriptor: Descriptor;
  readonly kind: Kind<V, S>;
  readonly state: S;
  /** In the order of their stages. */
  readonly constraints: readonly Constraint<V>[];
  /** The same object for all the domains of one family. */
  readonly family: { readonly name: string };
  /** The nearest built-in domain: itself, or an ancestor. */
  readonly builtIn: Domain<V>;
  /** The domain of computed values, once it has been needed. */
  unconstrained: Domain<V> | undefined;
}
