// The types that make the compiler compare a property's type with the domain in its decorator.
import type { Domain, ValueOf } from '../src/domain/types.js';
import type { Model } from '../src/model/field.js';

/** A domain, or a function that returns a model. */
export type FieldTarget = Domain | (() => Model);

/** The type of one item of a field: a value of its domain, or an instance of its model. */
export type ItemOf<Target> = Target extends Domain
  ? ValueOf<Target>
  : Target extends () => Model<infer T>
    ? T
    : never;

/** The type that `decode` can assign to a field with these options. */
export type FieldValue<Item, Options> =
  | (Options extends { readonly each: true } ? Item[] : Item)
  | (Options extends { readonly nullable: true } ? null : never)
  | (Options extends { readonly default: unknown }
      ? never
      : Options extends { readonly optional: true }
        ? undefined
        : never);

/** Appears in the compile error when a property's type does not match its domain. No class has this type. */
export interface PropertyMustBe<Expected> {
  readonly propertyMustBe: Expected;
}

type Unlisted<T> = T extends readonly (infer Item)[] ? Item[] : T;

/**
 * Is `unknown`, which any class satisfies, if the property accepts every decoded value and nothing else except
 * `undefined`. Otherwise it is `PropertyMustBe`, which causes a compile error.
 */
type Fits<Property, Value> = [Value] extends [Property]
  ? [Unlisted<Exclude<Property, undefined>>] extends [Value]
    ? unknown
    : PropertyMustBe<Value>
  : PropertyMustBe<Value>;

/** A legacy decorator for a property of type `Value`. The compiler can't check the type of a private property. */
export type LegacyFieldDecorator<Value> = <Owner extends object, Key extends string>(
  owner: Owner & (Key extends keyof Owner ? Fits<Owner[Key], Value> : unknown),
  key: Key,
  descriptor?: unknown,
) => void;

/** A decorator for a property or a getter of type `Value`. It works as a legacy or a standard decorator. */
export interface FieldDecorator<Value> extends LegacyFieldDecorator<Value> {
  <Property>(
    value: undefined | (() => Property),
    context: (
      ClassFieldDecoratorContext<unknown, Property> | ClassGetterDecoratorContext<unknown, Property>
    ) &
      NoInfer<Fits<Property, Value>>,
  ): void;
}
