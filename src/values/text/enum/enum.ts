import { read } from '../../../domain/read.js';
import {
  brandValue,
  definitionOf,
  requireConstructorKey,
  type CONSTRUCTOR_KEY,
} from '../../../domain/brand.js';
import { defineBuiltIn, deriveDomain } from '../../../domain/declare/derive.js';
import { invalidArgument, invalidType } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import { type FormatOptions, resolveLocale } from '../../../domain/locale.js';
import { OrderedValue } from '../../../domain/ordered.js';
import type { Domain, Relative, StandardProps, TYPES } from '../../../domain/types.js';
import { readValidValues, type Choice } from './choices.js';
import { enumKind, memberLabel, memberOf, enumValuesError } from './enum-kind.js';
import type { EnumDomain, EnumOptions, Listed, Values } from './enum-types.js';
import type { EnumState } from './enum-values.js';
import { localizeLabel } from './labels.js';

/**
 * Defines a static constant for each value, unless the class already has that name. The constants are getters, so that
 * reading one from a subclass returns an instance of the subclass.
 */
function defineConstants(domain: Domain<Enum>): void {
  for (const { value } of domain.descriptor.settings.choices ?? []) {
    if (value in domain) continue;
    Object.defineProperty(domain, value, {
      get(this: Domain<Enum>) {
        return read(this, value);
      },
    });
  }
}

function listValidValues<T extends Enum>(domain: Domain<T>): T[] {
  return readValidValues(domain, definitionOf<Enum, EnumState>(domain).state.members.keys());
}

/** One value from a declared list. Values are ordered as in that list. Each class has one instance per value. */
export class Enum extends OrderedValue<string> {
  declare readonly [TYPES]: { readonly family: string };
  declare static readonly '~standard': StandardProps<string, Enum>;

  /** The declared value, such as `'shipped'`. It is also the wire form. */
  declare readonly value: string;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, value: string) {
    requireConstructorKey(key, new.target);
    super();
    this.value = value;
    brandValue(this, new.target);
  }

  /** Declares an enum, or a child that allows only some of its parent's values. Throws `invalid_declaration`. */
  static domain<
    D extends Domain<Enum>,
    const Name extends string,
    const List extends Values<D['prototype']> = Values<D['prototype']>,
  >(this: D, name: Name, options?: EnumOptions<D['prototype'], List>): EnumDomain<D, Name, Listed<List>> {
    const domain: Domain<Enum> = deriveDomain(this, name, options);
    defineConstants(domain);
    return domain as never;
  }

  /** Returns the instance for a declared value, or for a value of a related domain. Throws `DomainError`. */
  static of<T extends Enum>(this: Domain<T>, value: NoInfer<T['value'] | Relative<T>>): T {
    return read(this, value);
  }

  /** Returns the instance for a code, which is the text that the database stores. Throws `DomainError`. */
  static fromCode<T extends Enum>(this: Domain<T>, code: string): T {
    const definition = definitionOf<Enum, EnumState>(this);
    if (typeof code !== 'string') throw invalidType(definition.name, 'a code as text', code);
    for (const member of definition.state.members.values()) {
      if (member.code === code) return read(this, member.value);
    }
    throw enumValuesError(definition, (member) => member.code);
  }

  /** Returns all values of the domain, in declaration order. */
  static values<T extends Enum>(this: Domain<T>): T[] {
    return listValidValues(this);
  }

  /** Returns all values in declaration order with their labels and descriptions, for example for a select box. */
  static choices<T extends Enum>(this: Domain<T>, options?: FormatOptions): Choice<T['value']>[] {
    return listValidValues(this).map((each) => {
      const description = each.describe(options);
      return {
        value: each.value,
        label: each.format(options),
        ...(description !== undefined && { description }),
      };
    });
  }

  /** The text that is stored in the database for this value. */
  get code(): string {
    return memberOf(this).code;
  }

  /**
   * Calls the function in `cases` for this value, and returns its result. Throws `invalid_argument` unless `cases` has
   * a function for every value of the domain.
   */
  match<Cases extends Readonly<Record<this['value'], (value: this) => unknown>>>(
    cases: Cases,
  ): ReturnType<Cases[this['value']]> {
    const handlers: Readonly<Record<string, unknown>> = isRecord(cases) ? cases : {};
    for (const value of definitionOf<Enum, EnumState>(this).state.members.keys()) {
      if (!Object.hasOwn(handlers, value) || typeof handlers[value] !== 'function') {
        throw invalidArgument('match', `needs a function for every value, and has none for ${value}`);
      }
    }
    return (handlers[this.value] as (value: this) => never)(this);
  }

  /** Returns the value's description in the given locale, or `undefined` if it has none. */
  describe(options?: FormatOptions): string | undefined {
    return localizeLabel(memberOf(this).description, resolveLocale(options?.locale));
  }

  reveal(): this['value'] {
    return this.value;
  }

  override toJSON(): this['value'] {
    return this.value;
  }

  toString(): string {
    return this.value;
  }

  /** Returns the value's label in the given locale, or the value itself if it has no label. */
  format(options?: FormatOptions): string {
    return memberLabel(memberOf(this), resolveLocale(options?.locale));
  }

  static {
    defineBuiltIn(this, 'Enum', enumKind, { description: 'One of a declared list of values.' });
  }
}
