// How the compiler holds a property's type to its decorator's domain.
import type { Domain, ValueOf } from '../src/domain/types.js';
import type { Model } from '../src/model/field.js';

/** A domain, or a function that gives a model. */
export type FieldTarget = Domain | (() => Model);

/** The values of a field's target. */
export type ItemOf<Target> = Target extends Domain
  ? ValueOf<Target>
  : Target extends () => Model<infer T>
    ? T
    : never;

/** What decoding can put in a property. */
export type FieldValue<Item, Options> =
  | (Options extends { readonly each: true } ? Item[] : Item)
  | (Options extends { readonly nullable: true } ? null : never)
  | (Options extends { readonly default: unknown }
      ? never
      : Options extends { readonly optional: true }
        ? undefined
        : never);

/** The type that a compile error names when a property is not of its domain's type. No class has it. */
export interface PropertyMustBe<Expected> {
  readonly propertyMustBe: Expected;
}

type Unlisted<T> = T extends readonly (infer Item)[] ? Item[] : T;

/** No requirement if the property can hold all that decoding gives, and nothing else but `undefined`. */
type Fits<Property, Value> = [Value] extends [Property]
  ? [Unlisted<Exclude<Property, undefined>>] extends [Value]
    ? unknown
    : PropertyMustBe<Value>
  : PropertyMustBe<Value>;

/** A legacy decorator of a property whose type is `Value`. A private property can't be seen, and so is not checked. */
export type LegacyFieldDecorator<Value> = <Owner extends object, Key extends string>(
  owner: Owner & (Key extends keyof Owner ? Fits<Owner[Key], Value> : unknown),
  key: Key,
  descriptor?: unknown,
) => void;

/** A legacy or a standard decorator of a property or a getter whose type is `Value`. */
export interface FieldDecorator<Value> extends LegacyFieldDecorator<Value> {
  <Property>(
    value: undefined | (() => Property),
    context: (
      ClassFieldDecoratorContext<unknown, Property> | ClassGetterDecoratorContext<unknown, Property>
    ) &
      NoInfer<Fits<Property, Value>>,
  ): void;
}
