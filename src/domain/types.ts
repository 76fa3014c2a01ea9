// The types behind `X.domain(...)`. Nothing here exists at run time.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { Descriptor } from './descriptor.js';
import type { DomainValue } from './value.js';

/** A key that exists only in types. It stores the names and the family of a value's domain. */
export declare const TYPES: unique symbol;

/** A domain class, whose values are `T`. */
export interface Domain<T extends DomainValue = DomainValue> {
  readonly prototype: T;
  readonly descriptor: Descriptor;
}

/**
 * Adds a domain's name and family to the type of its values. A child also has its parent's name, so it is assignable to
 * its parent.
 */
export interface Named<Name extends string, Family extends string = Name> {
  readonly [TYPES]: { readonly names: Readonly<Record<Name, true>>; readonly family: Family };
}

/** The family of `T`, or `string` for a general domain such as `Text`. */
export type FamilyOf<T extends DomainValue> = T[typeof TYPES]['family'];

/** Any value in the same family as `T`. */
export interface Relative<T extends DomainValue> {
  readonly [TYPES]: { readonly family: FamilyOf<T> };
}

/** A value of the domain `Name`, which is derived from the domain of `T`. */
export type Child<T extends DomainValue, Name extends string> = T &
  Named<Name, string extends FamilyOf<T> ? Name : FamilyOf<T>>;

/** TypeScript types `Money.prototype` as `Money<any>`. This replaces `any` with the widest real type. */
export type Widened<T> = T extends {
  readonly [TYPES]: { readonly argument: infer A; readonly wide: infer W };
}
  ? unknown extends A
    ? W
    : T
  : T;

/** The type of a domain's values: `ValueOf<typeof Price>` is `Price`. */
export type ValueOf<D extends Domain> = Widened<D['prototype']>;

/** The type of a value in JSON. */
export type WireOf<T extends DomainValue> = ReturnType<T['reveal']>;

/** The properties of both Standard Schema and Standard JSON Schema. */
export type StandardProps<Input, Output> = StandardSchemaV1.Props<Input, Output> &
  StandardJSONSchemaV1.Props<Input, Output>;

/** What `Parent.domain(...)` returns: a class to extend, with the parent's statics and `T` for its values. */
export type DerivedDomain<Parent, T extends DomainValue> = Omit<Parent, 'prototype' | '~standard'> & {
  readonly prototype: T;
  readonly '~standard': StandardProps<WireOf<T>, T>;
} & (abstract new (key: never) => T);

/** A validation rule of your own. */
export interface Check<T> {
  /** Returns true if the value is valid. It runs only after the value has passed the domain's other rules. */
  readonly test: (value: T) => boolean;
  /** The error message, as a full sentence. */
  readonly message: string;
  /** The same condition in SQL, where `VALUE` stands for the value. */
  readonly sql?: string;
  /** For a `Composite` or a `Range`: the part that the issue is reported on. */
  readonly path?: string;
}

/** The options that every domain takes. `T` is the type of its values, and `Input` is how you write one. */
export interface DomainOptions<T, Input> {
  readonly description?: string;
  readonly examples?: readonly Input[];
  /** The value of a missing field. A child domain inherits it, unless the child has `default: undefined`. */
  readonly default?: Input | (() => Input | T) | undefined;
  /** `false`: no field or column of this domain may be null. */
  readonly nullable?: boolean;
  readonly checks?: Readonly<Record<string, Check<T>>>;
  /** The arithmetic and comparison methods to allow. The others throw `operation_not_allowed`. */
  readonly operations?: readonly (keyof T & string)[];
}
