// `Kind` is what a built-in domain provides. `Definition` is what the kernel stores for each declaration.
import type { Declaration } from './declaration.js';
import type { Descriptor, Form, Rule, Settings } from '../descriptor.js';
import type { Json } from '../json.js';
import type { ParseLocaleOptions } from '../locale.js';
import type { Domain } from '../types.js';
import type { DomainValue } from '../value.js';

/** Where a value comes from. Rules that read the clock, such as `notPast`, apply only to `input`. */
export type Origin = 'input' | 'stored';

/** Reads one option of a declaration: checks it, then adds a rule or changes a setting. */
export type OptionReader<V extends DomainValue, S> = (
  option: unknown,
  declaration: Declaration<V, S>,
) => void;

/** The behaviour that a built-in domain shares with all the domains derived from it. */
export interface Kind<V extends DomainValue, S = undefined> {
  readonly form: Form;
  /** True for a domain with no business meaning, such as `Text`. Each direct child of it starts a new family. */
  readonly isGeneral: boolean;
  /** The initial data that options can change and `read` uses. Each domain has its own copy. */
  readonly state: S;
  /** The options of this kind, in the order in which they are read. */
  readonly options: Readonly<Record<string, OptionReader<V, S>>>;
  /** The methods that the `operations` option can forbid. Other methods must not call them, since they may throw. */
  readonly operations: readonly string[];
  /** The other forms from which a value can be cast. */
  readonly castsFrom?: readonly Form[];
  /** Runs after all options are read, to reject those that contradict each other. */
  checkOptions?(declaration: Declaration<V, S>): void;
  /** Normalises an input and constructs a value. The kernel then tests the rules. */
  read(domain: Domain<V>, input: unknown, definition: Definition<V, S>, origin: Origin): V;
  /** Turns localized text into an input for `read`. By default, the text is passed on unchanged. */
  parseLocalized?(text: string, options: ParseLocaleOptions, definition: Definition<V, S>): unknown;
  /** Turns a value of a related domain into an input for `read`. The default is `value.reveal()`. */
  cast?(value: DomainValue): unknown;
  /** Reads a default that is only part of a value, such as an amount with no currency. Otherwise `undefined`. */
  partialDefault?(input: unknown, domain: Domain<V>): Json | undefined;
  /** The state and settings for the results of operations, or `undefined` to use those of the built-in. */
  resultSettings?(
    state: S,
    settings: Settings,
  ): { readonly state: S; readonly settings: Settings } | undefined;
  /** Compares two values of one family. */
  equals(a: V, b: V): boolean;
  /** For two values of one family: negative, zero or positive. Only ordered kinds have it. */
  compare?(a: V, b: V): number;
}

/**
 * When a rule is tested. If a `gate` fails, no other rule is tested, so a pattern never runs on text that is too long.
 * A `clock` rule applies only to input. A `check` is the user's code, and runs only if all rules pass.
 */
export type Stage = 'gate' | 'rule' | 'clock' | 'check';

/** A rule with its test function. */
export interface Constraint<V> {
  readonly rule: Rule;
  readonly stage: Stage;
  /** The end of the error message: "<domain> must be at least 5". */
  readonly requirement: string;
  /** For a bound: its value, in the type that the kind compares. */
  readonly bound?: unknown;
  test(value: V): boolean;
}

/** What the kernel stores for one declared domain. */
export interface Definition<V extends DomainValue = DomainValue, S = unknown> {
  readonly name: string;
  readonly descriptor: Descriptor;
  readonly kind: Kind<V, S>;
  readonly state: S;
  /** Sorted by stage. */
  readonly constraints: readonly Constraint<V>[];
  /** The same object for all the domains of one family. */
  readonly family: { readonly name: string };
  /** The nearest built-in domain: itself, or an ancestor. */
  readonly builtIn: Domain<V>;
  /** The cached result of `unconstrainedDomain`. */
  unconstrained: Domain<V> | undefined;
}
