// Validates primary and foreign keys for all ORMs, after the columns are known.
import { invalidDeclaration } from '../../domain/errors/issues.js';
import type { Storage } from '../../storage/index.js';
import { findKeyProblem } from './column-options.js';

/**
 * Throws `invalid_declaration` if the column's domain can't be a key. Pass `undefined` for a column without a domain.
 */
export function validateKey(storage: Storage | undefined): void {
  const problem =
    storage?.options.infinityAsNull === true
      ? "a key can't load as null. Leave out infinityAsNull"
      : storage && findKeyProblem(storage.domain.descriptor, storage.options.each);
  if (storage && problem !== undefined) throw invalidDeclaration(storage.label, problem);
}

/** Throws `invalid_declaration` unless both columns of a foreign key can be keys and belong to the same family. */
export function validateForeignKey(foreignKey: Storage | undefined, referenced: Storage | undefined): void {
  validateKey(foreignKey);
  validateKey(referenced);
  if (foreignKey && referenced && foreignKey.domain.descriptor.family !== referenced.domain.descriptor.family)
    throw invalidDeclaration(
      foreignKey.label,
      `it refers to ${referenced.label}, and so must be of its domain`,
    );
}
