import { guardedConstructor, detachedStatic } from './issues.js';
import type { Definition } from './kind.js';
import type { Domain } from './types.js';
import type { DomainValue } from './value.js';

/** Opens the constructor. No entry point exports it. */
export const KEY: unique symbol = Symbol('key');

/** The key of a definition, on both a domain class and its prototype. A name is found faster than a symbol. */
export const DEFINITION = '~definition';

/** Whether the input was made by this library. A copy, or a bare object with a domain's prototype, was not. */
export let isValue: (input: unknown) => input is DomainValue;

/** What a value keeps out of sight, for its own kind to read. */
export let hiddenIn: (value: Branded) => unknown;

/** The text of a masked value. */
export function secretOf(value: Branded): string | undefined {
  return hiddenIn(value) as string | undefined;
}

/** Holds the one private field of every value, which is both its proof of origin and its hiding place. */
export abstract class Branded {
  readonly #hidden: unknown;

  protected constructor(key: typeof KEY, hidden?: unknown) {
    if ((key as unknown) !== KEY) throw guardedConstructor(definitionOf(new.target as never).name);
    if (hidden !== undefined) this.#hidden = hidden;
  }

  static {
    isValue = (input): input is DomainValue =>
      typeof input === 'object' && input !== null && #hidden in input;
    hiddenIn = (value) => value.#hidden;
  }
}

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

/** The class of a value. */
export function domainOf<V extends DomainValue>(value: V): Domain<V> {
  return value.constructor as unknown as Domain<V>;
}

/** A domain as its own folder sees it: `new (domain as Maker<V, [string]>)(KEY, text)`. */
export type Maker<V extends DomainValue, Fields extends unknown[]> = Domain<V> &
  (new (key: typeof KEY, ...fields: Fields) => V);
