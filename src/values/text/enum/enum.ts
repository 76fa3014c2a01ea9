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
import { accepted, type Choice } from './choices.js';
import { enumKind, labelOf, memberOf, notAmong } from './enum-kind.js';
import type { EnumDomain, EnumOptions, Listed, Values } from './enum-types.js';
import type { EnumState } from './enum-values.js';
import { labelIn } from './labels.js';

/** Getters, so that a constant is of the class that it is read from. A name that the class has is left alone. */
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

function allowed<T extends Enum>(domain: Domain<T>): T[] {
  return accepted(domain, definitionOf<Enum, EnumState>(domain).state.members.keys());
}

/** One of a declared list of values, in the order of that list. Values of one class are interned. */
export class Enum extends OrderedValue<string> {
  declare readonly [TYPES]: { readonly family: string };
  declare static readonly '~standard': StandardProps<string, Enum>;

  /** The logical value, which is also the wire form. */
  declare readonly value: string;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, value: string) {
    requireConstructorKey(key, new.target);
    super();
    this.value = value;
    brandValue(this, new.target);
  }

  /** Declares an enumeration, or narrows one to some of its values. Throws `invalid_declaration`. */
  static domain<
    D extends Domain<Enum>,
    const Name extends string,
    const List extends Values<D['prototype']> = Values<D['prototype']>,
  >(this: D, name: Name, options?: EnumOptions<D['prototype'], List>): EnumDomain<D, Name, Listed<List>> {
    const domain: Domain<Enum> = deriveDomain(this, name, options);
    defineConstants(domain);
    return domain as never;
  }

  /** From a logical value, or from a value of a related domain. Throws `DomainError`. */
  static of<T extends Enum>(this: Domain<T>, value: NoInfer<T['value'] | Relative<T>>): T {
    return read(this, value);
  }

  /** From a stored code. Throws `DomainError`. */
  static fromCode<T extends Enum>(this: Domain<T>, code: string): T {
    const definition = definitionOf<Enum, EnumState>(this);
    if (typeof code !== 'string') throw invalidType(definition.name, 'a code as text', code);
    for (const member of definition.state.members.values()) {
      if (member.code === code) return read(this, member.value);
    }
    throw notAmong(definition, (member) => member.code);
  }

  /** Every value, in order. */
  static values<T extends Enum>(this: Domain<T>): T[] {
    return allowed(this);
  }

  /** Every value with its label and description, in order: the list for a form. */
  static choices<T extends Enum>(this: Domain<T>, options?: FormatOptions): Choice<T['value']>[] {
    return allowed(this).map((each) => {
      const description = each.describe(options);
      return {
        value: each.value,
        label: each.format(options),
        ...(description !== undefined && { description }),
      };
    });
  }

  /** What a column holds for this value. */
  get code(): string {
    return memberOf(this).code;
  }

  /** Calls the case for this value. Throws `invalid_argument` unless every value of the domain has one. */
  match<Cases extends Readonly<Record<this['value'], (value: this) => unknown>>>(
    cases: Cases,
  ): ReturnType<Cases[this['value']]> {
    const given: Readonly<Record<string, unknown>> = isRecord(cases) ? cases : {};
    for (const value of definitionOf<Enum, EnumState>(this).state.members.keys()) {
      if (!Object.hasOwn(given, value) || typeof given[value] !== 'function') {
        throw invalidArgument('match', `needs a function for every value, and has none for ${value}`);
      }
    }
    return (given[this.value] as (value: this) => never)(this);
  }

  /** The value's description in the reader's locale, if it has one. */
  describe(options?: FormatOptions): string | undefined {
    return labelIn(memberOf(this).description, resolveLocale(options?.locale));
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

  /** The label in the reader's locale, or else the logical value. */
  format(options?: FormatOptions): string {
    return labelOf(memberOf(this), resolveLocale(options?.locale));
  }

  static {
    defineBuiltIn(this, 'Enum', enumKind, { description: 'One of a declared list of values.' });
  }
}
