import type { Rule, Settings } from '../descriptor.js';
import { DomainError } from '../errors/error.js';
import { invalidDeclaration, listed } from '../errors/issues.js';
import { isList, isRecord, type Json } from '../json.js';
import type { Constraint, Definition, Stage } from './kind.js';
import type { Mask } from '../mask.js';
import type { DomainValue } from '../value.js';

/** A domain while its options are read. It starts as a copy of its parent, and each option adds to it. */
export class Declaration<V extends DomainValue, S> {
  /** The option being read, for messages. */
  option = '';
  readonly constraints: Constraint<V>[];
  readonly rules: Rule[];
  settings: Settings;
  display: Readonly<Record<string, Json>>;
  mask: Mask | undefined;

  constructor(
    readonly name: string,
    readonly parent: Definition<V, S> | undefined,
    readonly state: S,
  ) {
    this.constraints = [...(parent?.constraints ?? [])];
    this.rules = [...(parent?.descriptor.rules ?? [])];
    this.settings = parent?.descriptor.settings ?? {};
    this.display = parent?.descriptor.display ?? {};
    this.mask = parent?.descriptor.mask;
  }

  /** Whether this domain may take values that its parent does not, as only the child of a built-in may. */
  get mayWiden(): boolean {
    return this.parent?.descriptor.builtIn ?? true;
  }

  /** Adds a rule. `demand` completes "<domain> ...". */
  rule(
    rule: Rule,
    demand: string,
    test: (value: V) => boolean,
    stage: Stage = 'rule',
    limit?: unknown,
  ): void {
    this.rules.push(rule);
    this.constraints.push({ rule, stage, demand, limit, test });
  }

  /** Records settings in the descriptor. */
  set(settings: Settings): void {
    this.settings = { ...this.settings, ...settings };
  }

  /** Refuses the option being read, unless this domain may widen its parent. */
  widen(): void {
    if (!this.mayWiden)
      throw this.refusal('can be set only directly on a built-in domain: a child only narrows');
  }

  /** The error for the option being read. `problem` completes "<option> ...". */
  refusal(problem: string): DomainError {
    return this.contradiction(`${this.option} ${problem}`);
  }

  /** The error for options that can't all hold. */
  contradiction(problem: string): DomainError {
    return invalidDeclaration(this.name, problem);
  }

  /** Reads a value within an option, and reports its refusal as the option's. */
  valid<T>(read: () => T): T {
    try {
      return read();
    } catch (thrown) {
      if (!(thrown instanceof DomainError) || thrown.code === 'invalid_declaration') throw thrown;
      throw this.refusal(`is not valid. ${thrown.message.replace(/\.$/, '')}`);
    }
  }

  count(option: unknown, min = 0, max = Number.MAX_SAFE_INTEGER): number {
    if (typeof option === 'number' && Number.isInteger(option) && option >= min && option <= max)
      return option;
    throw this.refusal(
      `must be a whole number from ${min}${max < Number.MAX_SAFE_INTEGER ? ` to ${max}` : ' up'}`,
    );
  }

  flag(option: unknown): boolean {
    if (typeof option !== 'boolean') throw this.refusal('must be true or false');
    return option;
  }

  text(option: unknown): string {
    if (typeof option !== 'string' || option === '') throw this.refusal('must be text that is not empty');
    return option;
  }

  oneOf<const T extends string | number>(option: unknown, choices: readonly T[]): T {
    if (!choices.includes(option as T)) throw this.refusal(`must be one of ${listed(choices)}`);
    return option as T;
  }

  list(option: unknown, minItems = 1): readonly unknown[] {
    if (isList(option) && option.length >= minItems) return option;
    throw this.refusal(minItems > 0 ? 'must be a list that is not empty' : 'must be a list');
  }

  /** An object, with no key outside `keys` if they are given. */
  record(option: unknown, keys?: readonly string[]): Readonly<Record<string, unknown>> {
    if (!isRecord(option)) throw this.refusal('must be an object');
    const unknown = keys && Object.keys(option).find((key) => !keys.includes(key));
    if (keys && unknown !== undefined) throw this.refusal(`can't have ${unknown}, only ${keys.join(', ')}`);
    return option;
  }
}
