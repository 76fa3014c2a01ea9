// Provides access to the metadata that class-validator and class-transformer have recorded for a class.
import { Expose } from 'class-transformer';
// class-transformer has no public way to read its metadata. Nest's mapped types use this same deep import.
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import type { MetadataStorage } from 'class-transformer/types/MetadataStorage.js';
import { getMetadataStorage } from 'class-validator';
import { invalidDeclaration } from '../../src/domain/errors/issues.js';
import type { Model } from '../../src/model/field.js';

export type Validation = ReturnType<
  ReturnType<typeof getMetadataStorage>['getTargetValidationMetadatas']
>[number];

export const transformerMetadata: MetadataStorage = defaultMetadataStorage;

/** The callbacks that this package has passed to the two libraries. They tell its metadata from the user's. */
export const ourCallbacks: WeakSet<object> = new WeakSet();

/** Records that a callback belongs to this package, and returns the callback. */
export function markAsOurs<F extends object>(callback: F): F {
  ourCallbacks.add(callback);
  return callback;
}

/** Returns a class and its ancestors, with the base class first. */
export function classChainOf(model: Model): Model[] {
  const parent: unknown = Object.getPrototypeOf(model);
  return typeof parent === 'function' && parent.prototype !== undefined
    ? [...classChainOf(parent as Model), model]
    : [model];
}

/** Returns the validations that class-validator would run for a class, including the inherited ones. */
export function validationsOf(model: Model): Validation[] {
  return getMetadataStorage().getTargetValidationMetadatas(model, '', false, false);
}

/** Returns the properties that have a class-transformer decorator in a class or in one of its ancestors. */
export function transformedPropertiesOf(model: Model): Set<string> {
  type Tables = Record<
    `_${'type' | 'transform' | 'expose' | 'exclude'}Metadatas`,
    Map<unknown, Map<string | undefined, unknown>>
  >;
  const { _typeMetadatas, _transformMetadatas, _exposeMetadatas, _excludeMetadatas } =
    transformerMetadata as unknown as Tables;
  const tables = [_typeMetadatas, _transformMetadatas, _exposeMetadatas, _excludeMetadatas];
  const keys = classChainOf(model).flatMap((each) =>
    tables.flatMap((table) => [...(table.get(each)?.keys() ?? [])]),
  );
  return new Set(keys.filter((key) => key !== undefined));
}

let isSingleCopyConfirmed = false;

/** Throws if a bundler has resolved `class-transformer` and the deep import above to two different builds. */
export function assertSingleClassTransformer(model: Model): void {
  if (isSingleCopyConfirmed) return;
  class Probe {
    probe: unknown;
  }
  Expose()(Probe.prototype, 'probe');
  if (transformerMetadata.getExposedMetadatas(Probe).length === 0) {
    throw invalidDeclaration(
      model.name,
      'class-transformer is loaded twice. In your bundler, alias its name, and not its paths, to class-transformer/cjs/index.js',
    );
  }
  isSingleCopyConfirmed = true;
}
