// Reads class-validator's metadata, and tells this package's metadata from the user's.
import * as classValidator from 'class-validator';
import type { Model } from '../../src/model/field.js';

export type Validation = ReturnType<
  ReturnType<typeof classValidator.getMetadataStorage>['getTargetValidationMetadatas']
>[number];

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
  return classValidator.getMetadataStorage().getTargetValidationMetadatas(model, '', false, false);
}
