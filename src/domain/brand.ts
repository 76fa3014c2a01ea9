import { copiedValue, detachedStatic, guardedConstructor } from './errors/issues.js';
import type { Definition } from './declare/kind.js';
import { watchFields } from './declare/subclass.js';
import type { Domain } from './types.js';
import type { DomainValue } from './value.js';

/** Every constructor requires this key. No entry point exports it, so users cannot call `new`. */
export const CONSTRUCTOR_KEY: unique symbol = Symbol('key');

/** The property that has the definition, on a domain class and on its prototype. A string is faster than a symbol. */
export const DEFINITION = '~definition';

/** When a base constructor returns an object, that object becomes `this`. So `Brand` can add a field to any object. */
const ReturnsArgument = function (value: object) {
  return value;
} as unknown as new (value: object) => object;

/** The data for the next `Brand`. The field's initialiser reads it, so the field is written once and not twice. */
let nextPrivateData: unknown;

/** The only private field of a value. It proves that this library created the value, and it stores private data. */
class Brand extends ReturnsArgument {
  readonly #data = nextPrivateData;

  static readonly isOn = (input: unknown): input is DomainValue =>
    typeof input === 'object' && input !== null && #data in input;

  static readonly read = (value: object): unknown => {
    try {
      return (value as Brand).#data;
    } catch {
      throw copiedValue();
    }
  };

  static readonly has = (input: unknown, data: object): boolean => {
    try {
      return (input as Brand).#data === data;
    } catch {
      return false;
    }
  };
}

/** Whether this library created the input. False for a copy, and for an object that only has a domain's prototype. */
export const isValue: (input: unknown) => input is DomainValue = Brand.isOn;

/** The private data of a value, which only its own kind understands. Throws `DomainError` for a copy of a value. */
export const privateDataOf: (value: DomainValue) => unknown = Brand.read;

/** Whether the input is a value with this private data. It is twice as fast as `isValue` plus `privateDataOf`. */
export const hasPrivateData: (input: unknown, data: object) => boolean = Brand.has;

/** The text of a masked value. */
export function secretOf(value: DomainValue): string | undefined {
  return privateDataOf(value) as string | undefined;
}

/** The first step of each constructor. Throws `guarded_constructor` unless the library called it. */
export function requireConstructorKey(key: typeof CONSTRUCTOR_KEY, domain: unknown): void {
  if ((key as unknown) !== CONSTRUCTOR_KEY) throw guardedConstructor(definitionOf(domain as Domain).name);
}

/**
 * The last step of each constructor. A field of the base class would be set before the other fields. V8 would then lose
 * track of the object's hidden class, and creating a value would take twice as long.
 */
export function brandValue(value: DomainValue, domain: object, privateData?: unknown): void {
  watchFields(value, domain);
  nextPrivateData = privateData;
  // The condition is always true. Rollup removes a `new` whose result is unused, and no value would have the brand.
  if ((new Brand(value) as object) === value) nextPrivateData = undefined;
}

/** A value, with the definition on its prototype. */
export type WithDefinition<V extends DomainValue> = V & { readonly [DEFINITION]: Definition<V> };

/** The definition of a domain, or of a value's domain. `S` is the type of its kind's state. */
export function definitionOf<V extends DomainValue, S = unknown>(holder: Domain<V> | V): Definition<V, S> {
  // A static method that was passed as a callback has no `this`.
  const definition = (holder as { [DEFINITION]?: Definition<V, S> } | undefined)?.['~definition'];
  if (definition === undefined) throw detachedStatic();
  return definition;
}

/** Whether the input is a domain class. */
export function isDomain(input: unknown): input is Domain {
  return typeof input === 'function' && DEFINITION in input;
}

/** The domain that this one was derived from. It skips classes that only extend a domain, such as the user's own. */
export function parentOf(domain: Domain): Domain | undefined {
  const parent: unknown = Object.getPrototypeOf(domain);
  if (!isDomain(parent)) return undefined;
  return parent.descriptor === domain.descriptor ? parentOf(parent) : parent;
}

/** The class of a value. */
export function domainOf<V extends DomainValue>(value: V): Domain<V> {
  return value.constructor as unknown as Domain<V>;
}

/** A domain with its constructor visible: `new (domain as DomainConstructor<V, [string]>)(CONSTRUCTOR_KEY, text)`. */
export type DomainConstructor<V extends DomainValue, Fields extends unknown[]> = Domain<V> &
  (new (key: typeof CONSTRUCTOR_KEY, ...fields: Fields) => V);
