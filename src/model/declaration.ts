// The data that `decorators/` provides about a class. It lets this folder work without importing class-validator or
// class-transformer.
import type { Issue } from '../domain/errors/error.js';
import type { FieldSpec, Model } from './field.js';

/** An `@Invariant`: a check that involves several fields of a model. */
export interface InvariantSpec {
  /** The class that declares the invariant. */
  readonly owner: Model;
  readonly name: string;
  readonly message: string;
  /** The property on which to report the issue. */
  readonly path: string | undefined;
  readonly test: (this: object) => unknown;
}

/** The options of `@DomainModel`. */
export interface ModelOptions {
  /** The model's name in schemas and messages. The default is the name of the class. */
  readonly name?: string;
  readonly description?: string;
  /** Other names that the business uses for the model. */
  readonly aliases?: readonly string[];
  /** The ways to identify an instance. Each is one property, or a list of properties that are unique together. */
  readonly identifiers?: readonly (string | readonly string[])[];
}

/** A field, with the effects of the class-validator and class-transformer decorators on the same property. */
export interface DeclaredField {
  readonly spec: FieldSpec;
  /** Whether the field may be absent and takes no default, as in a class made by Nest's `PartialType`. */
  readonly partial: boolean;
  readonly decoded: boolean;
  readonly encoded: boolean;
}

/** Runs the class-validator and class-transformer decorators that the user has put on a model. */
export interface ClassValidatorRunner {
  /** Maps wire keys to property names, for the properties that have those decorators and no `@DomainField`. */
  readonly keys: ReadonlyMap<string, string>;
  /** The properties that class-transformer writes, renames or leaves out. */
  readonly transformed: ReadonlySet<string>;
  /** Whether a validator is known to be async. */
  readonly isAsync: boolean;
  /** Returns the properties that the input sets, after class-transformer has transformed them. */
  read(input: Readonly<Record<string, unknown>>): Readonly<Record<string, unknown>>;
  /** Runs class-validator's validators. Returns a promise only if one of them does. */
  validate(
    instance: object,
    options: {
      readonly skip: (property: string) => boolean;
      readonly unknownKeys: 'keep' | 'drop' | 'reject';
    },
  ): Issue[] | Promise<Issue[]>;
  /** Returns the wire form of the properties in `transformed`. */
  write(instance: object): Readonly<Record<string, unknown>>;
}

export interface ModelDeclaration {
  readonly options: ModelOptions;
  readonly fields: readonly DeclaredField[];
  readonly invariants: readonly InvariantSpec[];
  readonly classValidator: ClassValidatorRunner | undefined;
  /** Whether a property with no decorator is encoded. It is true unless the class has `@Exclude()`. */
  readonly encodesUndecorated: boolean;
}

/** Reads the decorators of a class. */
export type DeclarationReader = (model: Model) => ModelDeclaration;

let declarationReader: DeclarationReader | undefined;

export function setDeclarationReader(reader: DeclarationReader): void {
  declarationReader = reader;
}

/** Returns what the decorators of a class declare, or `undefined` if `@DomainField` has not been imported. */
export function declarationOf(model: Model): ModelDeclaration | undefined {
  return declarationReader?.(model);
}
