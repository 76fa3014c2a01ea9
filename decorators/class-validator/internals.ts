// The only file that reaches into class-transformer and class-validator. Neither exports what the bridge needs.
//
// An import such as `class-transformer/cjs/storage.js` is no way in: each package has three builds, and a bundler may
// give the application another one, which has its own metadata. So this file calls the public API once, and watches
// what the call touches. Each watch is synchronous, runs none of the user's code, and is undone at once.
//
// All of this folder imports the two packages as namespaces. A named import that an old version lacks would be a
// SyntaxError, and the user would never see `unsupported_version`.
import 'reflect-metadata';
import * as classTransformer from 'class-transformer';
import type * as Recorded from 'class-transformer/types/interfaces/index.js';
import * as classValidator from 'class-validator';
import type { ValidationExecutor } from 'class-validator/types/validation/ValidationExecutor.js';
import { invalidDeclaration } from '../../src/domain/errors/issues.js';
import { installedVersion, requireInNode } from '../../src/domain/peers/installed.js';
import { type Peer, unsupportedVersion } from '../../src/domain/peers/supported.js';

/** Metadata by class, and then by property. A class decorator has the property `undefined`. */
export type Table<T> = Map<unknown, Map<string | undefined, T>>;

/** The tables in which class-transformer's decorators record their metadata. */
export interface TransformerTables {
  readonly types: Table<Recorded.TypeMetadata>;
  readonly transforms: Table<Recorded.TransformMetadata[]>;
  readonly exposed: Table<Recorded.ExposeMetadata>;
  readonly excluded: Table<Recorded.ExcludeMetadata>;
}

let tables: TransformerTables | undefined;
let Executor: typeof ValidationExecutor | undefined;

/** Whether class-transformer has the API of 0.5, which renamed its functions. */
export function hasTransformerApi(): boolean {
  return typeof classTransformer.instanceToPlain === 'function';
}

/** Throws `unsupported_version` unless both packages have every feature that the bridge uses. */
export function requireSupportedPeers(): void {
  if (!hasTransformerApi()) refuse('class-transformer');
  transformerTables();
  executorClass();
}

/** Returns the tables of the copy that `import 'class-transformer'` gives. */
export function transformerTables(): TransformerTables {
  if (tables === undefined && Object.isFrozen(Map.prototype)) tables = loadTables();
  return (tables ??= {
    types: findTable(classTransformer.Type()),
    transforms: findTable(classTransformer.Transform(() => undefined)),
    exposed: findTable(classTransformer.Expose()),
    excluded: findTable(classTransformer.Exclude()),
  });
}

/** Creates an executor. `validateSync` silently ignores async validators, and only the executor shows that one began. */
export function createExecutor(options: classValidator.ValidatorOptions): ValidationExecutor {
  return new (executorClass())(new classValidator.Validator(), options);
}

/** Applies a decorator to a new class, and returns the map that received that class as a key. */
function findTable<T>(decorator: PropertyDecorator): Table<T> {
  const Probe = createProbe();
  let table: Table<T> | undefined;
  const set = Reflect.get(Map.prototype, 'set') as (this: unknown, ...entry: unknown[]) => unknown;
  const watch = function (this: Table<T>, key: unknown, value: unknown): unknown {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    if (key === Probe) table = this;
    return set.call(this, key, value);
  };
  withProperty(Map.prototype, 'set', { value: watch }, () => decorator(Probe.prototype as object, 'probe'));
  if (table?.get(Probe)?.has('probe') !== true) refuse('class-transformer');
  table.delete(Probe);
  return table;
}

/** Finds the executor's class by a property that its constructor assigns. */
function executorClass(): typeof ValidationExecutor {
  if (Executor !== undefined) return Executor;
  const Probe = createProbe();
  classValidator.IsDefined()(Probe.prototype as object, 'probe');
  // Before 0.14, the metadata does not have the name of its validator.
  const hasNames =
    typeof classValidator.getMetadataStorage === 'function' &&
    classValidator.getMetadataStorage().getTargetValidationMetadatas(Probe, '', false, false)[0]?.name;
  if (!hasNames) refuse('class-validator');
  if (!Object.isExtensible(Object.prototype)) return (Executor = loadExecutor());
  let found: typeof ValidationExecutor | undefined;
  const watch = function (this: object, value: unknown): void {
    found = this.constructor as typeof ValidationExecutor;
    Object.defineProperty(this, 'awaitingPromises', { value, writable: true });
  };
  withProperty(Object.prototype, 'awaitingPromises', { set: watch }, () =>
    new classValidator.Validator().validateSync({}),
  );
  if (typeof found?.prototype.execute !== 'function') refuse('class-validator');
  return (Executor = found);
}

/** A program that freezes the built-in prototypes can't be watched. In Node, the CommonJS build is the one in use. */
function loadInternal(peer: Peer, path: string): Record<string, unknown> {
  const loaded = requireInNode(`${peer}/cjs/${path}.js`);
  if (loaded !== undefined) return loaded as Record<string, unknown>;
  throw invalidDeclaration(
    'a model',
    `a bundle can't reach ${peer} while the built-in prototypes are frozen. Freeze them after the first call of decode`,
  );
}

function loadTables(): TransformerTables {
  const storage = loadInternal('class-transformer', 'storage').defaultMetadataStorage as Record<
    `_${'type' | 'transform' | 'expose' | 'exclude'}Metadatas`,
    never
  >;
  return {
    types: storage._typeMetadatas,
    transforms: storage._transformMetadatas,
    exposed: storage._exposeMetadatas,
    excluded: storage._excludeMetadatas,
  };
}

function loadExecutor(): typeof ValidationExecutor {
  const { ValidationExecutor: loaded } = loadInternal('class-validator', 'validation/ValidationExecutor');
  return loaded as typeof ValidationExecutor;
}

function createProbe(): new () => object {
  return class {
    declare probe: unknown;
  };
}

/** Gives an object a property for the length of one call. */
function withProperty(owner: object, key: string, descriptor: PropertyDescriptor, call: () => unknown): void {
  const original = Object.getOwnPropertyDescriptor(owner, key);
  Object.defineProperty(owner, key, { ...descriptor, configurable: true });
  try {
    call();
  } finally {
    if (original) Object.defineProperty(owner, key, original);
    else Reflect.deleteProperty(owner, key);
  }
}

function refuse(peer: Peer): never {
  throw unsupportedVersion(peer, installedVersion(peer));
}
