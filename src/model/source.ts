// What `decorators/` tells this folder of a class. Nothing here knows class-validator or class-transformer.
import type { Issue } from '../domain/errors/error.js';
import type { FieldSpec, Model } from './field.js';

/** A check across the fields of a model. */
export interface InvariantSpec {
  /** The class on which it was written. */
  readonly owner: Model;
  readonly name: string;
  readonly message: string;
  /** The property on which to report the issue. */
  readonly path: string | undefined;
  readonly test: (this: object) => unknown;
}

/** What is said of a model as a whole. */
export interface ModelOptions {
  /** Its name in schemas and messages, if that is not the class's. */
  readonly name?: string;
  readonly description?: string;
  /** Other names by which the business knows it. */
  readonly aliases?: readonly string[];
  /** The ways to tell one instance from another: each a property, or a list of properties taken together. */
  readonly identifiers?: readonly (string | readonly string[])[];
}

/** A field, with what the stock decorators beside it say. */
export interface DeclaredField {
  readonly spec: FieldSpec;
  /** It may be absent, and then takes no default, as in a class made by Nest's `PartialType`. */
  readonly partial: boolean;
  readonly decoded: boolean;
  readonly encoded: boolean;
}

/** The part of a model that stock decorators look after. */
export interface StockPart {
  /** The properties that have only stock decorators, by their keys on the wire. */
  readonly keys: ReadonlyMap<string, string>;
  /** The properties that class-transformer writes, renames or leaves out. */
  readonly transformed: ReadonlySet<string>;
  /** Whether a validator is known to be async. */
  readonly isAsync: boolean;
  /** The properties that the input gives, after any stock transform. */
  read(input: Readonly<Record<string, unknown>>): Readonly<Record<string, unknown>>;
  /** Runs the stock validators. It gives a promise only if one of them does. */
  check(
    instance: object,
    options: {
      readonly skip: (property: string) => boolean;
      readonly unknownKeys: 'keep' | 'drop' | 'reject';
    },
  ): Issue[] | Promise<Issue[]>;
  /** The wire form of the transformed properties. */
  write(instance: object): Readonly<Record<string, unknown>>;
}

export interface ModelDeclaration {
  readonly options: ModelOptions;
  readonly fields: readonly DeclaredField[];
  readonly invariants: readonly InvariantSpec[];
  readonly stock: StockPart | undefined;
  /** Whether a property with no decorator is encoded, as it is unless the class has `@Exclude()`. */
  readonly open: boolean;
}

/** Reads the decorators of a class. */
export type ModelSource = (model: Model) => ModelDeclaration;

let source: ModelSource | undefined;

export function provideModels(given: ModelSource): void {
  source = given;
}

/** What the decorators of a class declare, or `undefined` if no decorator has been loaded. */
export function declarationOf(model: Model): ModelDeclaration | undefined {
  return source?.(model);
}
