// The one place that reads what class-validator and class-transformer have recorded of a class.
import { Expose } from 'class-transformer';
// class-transformer exports no way to read its metadata. Nest's mapped types reach it by this same path.
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import type { MetadataStorage } from 'class-transformer/types/MetadataStorage.js';
import { getMetadataStorage } from 'class-validator';
import { invalidDeclaration } from '../../src/domain/errors/issues.js';
import type { Model } from '../../src/model/field.js';

export type Validation = ReturnType<
  ReturnType<typeof getMetadataStorage>['getTargetValidationMetadatas']
>[number];

export const transformations: MetadataStorage = defaultMetadataStorage;

/** The functions that this package has given to the two libraries, by which it knows its own metadata. */
export const ours: WeakSet<object> = new WeakSet();

/** Marks a function as this package's own. */
export function own<F extends object>(callback: F): F {
  ours.add(callback);
  return callback;
}

/** A class and its ancestors, the eldest first. */
export function lineage(model: Model): Model[] {
  const parent: unknown = Object.getPrototypeOf(model);
  return typeof parent === 'function' && parent.prototype !== undefined
    ? [...lineage(parent as Model), model]
    : [model];
}

/** The validations that class-validator would run for a class, its ancestors' included. */
export function validationsOf(model: Model): Validation[] {
  return getMetadataStorage().getTargetValidationMetadatas(model, '', false, false);
}

/** The properties on which a class, or an ancestor, has a class-transformer decorator. */
export function transformedProperties(model: Model): Set<string> {
  type Tables = Record<
    `_${'type' | 'transform' | 'expose' | 'exclude'}Metadatas`,
    Map<unknown, Map<string | undefined, unknown>>
  >;
  const { _typeMetadatas, _transformMetadatas, _exposeMetadatas, _excludeMetadatas } =
    transformations as unknown as Tables;
  const tables = [_typeMetadatas, _transformMetadatas, _exposeMetadatas, _excludeMetadatas];
  const keys = lineage(model).flatMap((each) =>
    tables.flatMap((table) => [...(table.get(each)?.keys() ?? [])]),
  );
  return new Set(keys.filter((key) => key !== undefined));
}

let checked = false;

/** Throws if a bundler has given the package's entry and the deep import two different builds of class-transformer. */
export function requireOneTransformer(model: Model): void {
  if (checked) return;
  class Probe {
    probe: unknown;
  }
  Expose()(Probe.prototype, 'probe');
  if (transformations.getExposedMetadatas(Probe).length === 0) {
    throw invalidDeclaration(
      model.name,
      'class-transformer is loaded twice. In your bundler, alias its name, and not its paths, to class-transformer/cjs/index.js',
    );
  }
  checked = true;
}
