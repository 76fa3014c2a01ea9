// The types behind `X.domain(...)`. Nothing here exists at run time.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { Descriptor } from './descriptor.js';
import type { DomainValue } from './value.js';

/** The key under which a value's type records what only the compiler needs. */
export declare const TYPES: unique symbol;

/** A domain class, whose values are `T`. */
export interface Domain<T extends DomainValue = DomainValue> {
  readonly prototype: T;
  readonly descriptor: Descriptor;
}

/** Records a domain's name and family in the type of its values. Names add up, so a child is also its parent. */
export interface Named<Name extends string, Family extends string = Name> {
  readonly [TYPES]: { readonly names: Readonly<Record<Name, true>>; readonly family: Family };
}

/** The family of `T`, or `string` for a bare form. */
export type FamilyOf<T extends DomainValue> = T[typeof TYPES]['family'];

/** Any value of the family of `T`. */
export interface Relative<T extends DomainValue> {
  readonly [TYPES]: { readonly family: FamilyOf<T> };
}

/** A value of a domain called `Name`, derived from that of `T`. */
export type Child<T extends DomainValue, Name extends string> = T &
  Named<Name, string extends FamilyOf<T> ? Name : FamilyOf<T>>;

/** The prototype of a generic class has `any` for its arguments. This puts their widest types there. */
export type Widened<T> = T extends {
  readonly [TYPES]: { readonly argument: infer A; readonly wide: infer W };
}
  ? unknown extends A
    ? W
    : T
  : T;

/** The values of a domain class. */
export type ValueOf<D extends Domain> = Widened<D['prototype']>;

/** The wire form of a value. */
export type WireOf<T extends DomainValue> = ReturnType<T['reveal']>;

/** Standard Schema and Standard JSON Schema, in one. */
export type StandardProps<Input, Output> = StandardSchemaV1.Props<Input, Output> &
  StandardJSONSchemaV1.Props<Input, Output>;

/** What `Parent.domain(...)` returns: a class to extend, with the parent's statics and `T` for its values. */
export type DerivedDomain<Parent, T extends DomainValue> = Omit<Parent, 'prototype' | '~standard'> & {
  readonly prototype: T;
  readonly '~standard': StandardProps<WireOf<T>, T>;
} & (abstract new (key: never) => T);

/** A rule of your own. */
export interface Check<T> {
  /** Whether the value is allowed. It runs only on values that keep the domain's other rules. */
  readonly test: (value: T) => boolean;
  /** The whole message of the issue. */
  readonly message: string;
  /** The same condition in SQL, on `VALUE`. */
  readonly sql?: string;
  /** In a compound value, the part on which to report the issue. */
  readonly path?: string;
}

/** The options of every domain, whose values are `T` and are written as `Input`. */
export interface DomainOptions<T, Input> {
  readonly description?: string;
  readonly examples?: readonly Input[];
  /** Fills an absent field. A child inherits it, unless it says `default: undefined`. */
  readonly default?: Input | (() => Input | T) | undefined;
  /** `false`: no field or column of this domain may be null. */
  readonly nullable?: boolean;
  readonly checks?: Readonly<Record<string, Check<T>>>;
  /** The methods allowed, of those that compute or order. Any other throws `operation_not_allowed`. */
  readonly operations?: readonly (keyof T & string)[];
}
