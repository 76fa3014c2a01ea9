import { copiedValue, detachedStatic, guardedConstructor } from './errors/issues.js';
import type { Definition } from './declare/kind.js';
import { watchFields } from './declare/subclass.js';
import type { Domain } from './types.js';
import type { DomainValue } from './value.js';

/** Opens the constructor. No entry point exports it. */
export const CONSTRUCTOR_KEY: unique symbol = Symbol('key');

/** The key of a definition, on both a domain class and its prototype. A name is found faster than a symbol. */
export const DEFINITION = '~definition';

/** A constructor that returns an object makes that object `this`, so a subclass's private field lands on it. */
const ReturnsArgument = function (value: object) {
  return value;
} as unknown as new (value: object) => object;

/** What the next `Brand` is to hide. An initialiser that reads this writes the field once, and not twice. */
let nextPrivateData: unknown;

/** The one private field of every value, which is both its proof of origin and its hiding place. */
class Brand extends ReturnsArgument {
  readonly #hidden = nextPrivateData;

  static readonly isOn = (input: unknown): input is DomainValue =>
    typeof input === 'object' && input !== null && #hidden in input;

  static readonly read = (value: object): unknown => {
    try {
      return (value as Brand).#hidden;
    } catch {
      throw copiedValue();
    }
  };

  static readonly hides = (input: unknown, hidden: object): boolean => {
    try {
      return (input as Brand).#hidden === hidden;
    } catch {
      return false;
    }
  };
}

/** Whether the input was made by this library. A copy, or a bare object with a domain's prototype, was not. */
export const isValue: (input: unknown) => input is DomainValue = Brand.isOn;

/** What a value keeps out of sight, for its own kind to read. Throws `DomainError` for a copy of one. */
export const privateDataOf: (value: DomainValue) => unknown = Brand.read;

/** Whether the input is a value that hides this. For one that is, it costs half of `isValue` and `hiddenIn`. */
export const hasPrivateData: (input: unknown, hidden: object) => boolean = Brand.hides;

/** The text of a masked value. */
export function secretOf(value: DomainValue): string | undefined {
  return privateDataOf(value) as string | undefined;
}

/** The first step of each constructor. Throws `guarded_constructor` unless the library called it. */
export function requireConstructorKey(key: typeof CONSTRUCTOR_KEY, domain: unknown): void {
  if ((key as unknown) !== CONSTRUCTOR_KEY) throw guardedConstructor(definitionOf(domain as Domain).name);
}

/**
 * The last step of each constructor. As a field of the base class the brand would come first, and the engine would
 * lose track of the value's shape before the other fields were set, which doubles the time to construct it.
 */
export function brandValue(value: DomainValue, domain: object, hidden?: unknown): void {
  watchFields(value, domain);
  nextPrivateData = hidden;
  new Brand(value);
  nextPrivateData = undefined;
}

/** A value, with the definition that its prototype holds. */
export type WithDefinition<V extends DomainValue> = V & { readonly [DEFINITION]: Definition<V> };

/** The definition of a domain, or of a value's domain. `S` is the state of the caller's own kind. */
export function definitionOf<V extends DomainValue, S = unknown>(holder: Domain<V> | V): Definition<V, S> {
  // A static that was passed as a callback has no `this`.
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

/** A domain as its own folder sees it: `new (domain as Maker<V, [string]>)(KEY, text)`. */
export type DomainConstructor<V extends DomainValue, Fields extends unknown[]> = Domain<V> &
  (new (key: typeof CONSTRUCTOR_KEY, ...fields: Fields) => V);
