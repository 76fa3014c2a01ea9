import { type DomainError, type Issue, createError } from '../domain/errors/error.js';
import { invalidArgument, invalidDeclaration } from '../domain/errors/issues.js';
import type { InvariantSpec } from './declaration.js';

export function invariantFailed(model: string, { name, message }: InvariantSpec): DomainError {
  return createError('invariant', message, { domain: model, name });
}

export function invalidDefault(label: string, { message }: Issue): DomainError {
  return invalidDeclaration(label, `default is not valid. ${message.replace(/\.$/, '')}`);
}

export function readOnly(key: string): DomainError {
  return createError('read_only', `${key} is set by the system. Leave it out.`, { domain: key });
}

export function createOnly(key: string): DomainError {
  return createError('create_only', `${key} is set at creation, and can't be changed.`, { domain: key });
}

export function referenceNotFound(domain: string, name: string): DomainError {
  return createError('reference', `${domain} must refer to something that exists.`, { domain, name });
}

export function requiredUnitSource(key: string, unitKey: string, path: string): DomainError {
  const message = `${key} takes its ${unitKey} from ${path}, which is absent.`;
  return createError('required', message, { domain: path });
}

/** `reason` completes the sentence "<model> has ...", for example with "an async validator". */
export function asyncRequired(model: string, reason: string): DomainError {
  const message = `${model} has ${reason}, which only decodeAsync, or applyPatch with lookups, can check.`;
  return createError('async_required', message, { domain: model });
}

export function invalidLookup(name: string): DomainError {
  return invalidArgument(`lookups.${name}`, 'must be a function that gives those of its values that exist');
}

export function invalidTypeForTransform(key: string): DomainError {
  return createError('invalid_type', `${key} is not of a sort that can be converted.`, { domain: key });
}
