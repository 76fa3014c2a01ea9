import type { Rule, Settings } from '../descriptor.js';
import { DomainError } from '../errors/error.js';
import { invalidDeclaration, formatList } from '../errors/issues.js';
import { isList, isRecord, type Json } from '../json.js';
import type { Constraint, Definition, Stage } from './kind.js';
import type { Mask } from '../mask.js';
import type { DomainValue } from '../value.js';

/** Collects a domain's rules and settings while its options are read. It starts as a copy of the parent. */
export class Declaration<V extends DomainValue, S> {
  /** The name of the option that is being read, for error messages. */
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

  /** Whether this domain may allow values that its parent rejects. Only a direct child of a built-in may. */
  get mayWiden(): boolean {
    return this.parent?.descriptor.builtIn ?? true;
  }

  /** Adds a rule. `requirement` completes "<domain> ...". */
  addRule(
    rule: Rule,
    requirement: string,
    test: (value: V) => boolean,
    stage: Stage = 'rule',
    bound?: unknown,
  ): void {
    this.rules.push(rule);
    this.constraints.push({ rule, stage, requirement, bound, test });
  }

  /** Removes one of the parent's rules. Call `requireMayWiden` first. */
  removeRule(rule: Rule): void {
    this.rules.splice(this.rules.indexOf(rule), 1);
    this.constraints.splice(
      this.constraints.findIndex((each) => each.rule === rule),
      1,
    );
  }

  /** Records settings in the descriptor. */
  addSettings(settings: Settings): void {
    this.settings = { ...this.settings, ...settings };
  }

  /** Rejects the current option, unless this domain may allow more than its parent. */
  requireMayWiden(): void {
    if (!this.mayWiden)
      throw this.optionError('can be set only directly on a built-in domain: a child only narrows');
  }

  /** The error for the current option. `problem` completes "<option> ...". */
  optionError(problem: string): DomainError {
    return this.declarationError(`${this.option} ${problem}`);
  }

  /** The error for options that contradict each other. */
  declarationError(problem: string): DomainError {
    return invalidDeclaration(this.name, problem);
  }

  /** Reads a value inside an option. If the value is invalid, the error names the option. */
  readValue<T>(read: () => T): T {
    try {
      return read();
    } catch (thrown) {
      if (!(thrown instanceof DomainError) || thrown.code === 'invalid_declaration') throw thrown;
      throw this.optionError(`is not valid. ${thrown.message.replace(/\.$/, '')}`);
    }
  }

  readCount(option: unknown, min = 0, max = Number.MAX_SAFE_INTEGER): number {
    if (typeof option === 'number' && Number.isInteger(option) && option >= min && option <= max)
      return option;
    throw this.optionError(
      `must be a whole number from ${min}${max < Number.MAX_SAFE_INTEGER ? ` to ${max}` : ' up'}`,
    );
  }

  readBoolean(option: unknown): boolean {
    if (typeof option !== 'boolean') throw this.optionError('must be true or false');
    return option;
  }

  readText(option: unknown): string {
    if (typeof option !== 'string' || option === '') throw this.optionError('must be text that is not empty');
    return option;
  }

  readChoice<const T extends string | number>(option: unknown, choices: readonly T[]): T {
    if (!choices.includes(option as T)) throw this.optionError(`must be one of ${formatList(choices)}`);
    return option as T;
  }

  readList(option: unknown, minItems = 1): readonly unknown[] {
    if (isList(option) && option.length >= minItems) return option;
    throw this.optionError(minItems > 0 ? 'must be a list that is not empty' : 'must be a list');
  }

  /** Reads an object. If `keys` is given, any other key is rejected. */
  readObject(option: unknown, keys?: readonly string[]): Readonly<Record<string, unknown>> {
    if (!isRecord(option)) throw this.optionError('must be an object');
    const unknown = keys && Object.keys(option).find((key) => !keys.includes(key));
    if (keys && unknown !== undefined)
      throw this.optionError(`can't have ${unknown}, only ${keys.join(', ')}`);
    return option;
  }
}
