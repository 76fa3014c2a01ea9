// What may be a key, in any ORM, once its columns are known.
import { invalidDeclaration } from '../../domain/errors/issues.js';
import type { Storage } from '../../storage/index.js';
import { keyProblem } from './declaring.js';

/** Throws `invalid_declaration` if the column's domain can't be a key. A column with no domain has no storage. */
export function checkKey(storage: Storage | undefined): void {
  const problem = storage && keyProblem(storage.domain.descriptor, storage.options.each);
  if (storage && problem !== undefined) throw invalidDeclaration(storage.label, problem);
}

/** Throws `invalid_declaration` unless both ends of a foreign key can be keys, and are of one family. */
export function checkReference(own: Storage | undefined, key: Storage | undefined): void {
  checkKey(own);
  checkKey(key);
  if (own && key && own.domain.descriptor.family !== key.domain.descriptor.family)
    throw invalidDeclaration(own.label, `it refers to ${key.label}, and so must be of its domain`);
}
