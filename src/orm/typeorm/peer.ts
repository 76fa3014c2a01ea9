// A named import of something that a version of TypeORM lacks is a SyntaxError, before any code can check the version.
import * as typeorm from 'typeorm';
import type { DomainError } from '../../domain/errors/error.js';
import { installedVersion } from '../../domain/peers/installed.js';
import { requireVersion, unsupportedVersion } from '../../domain/peers/supported.js';

/** TypeORM 0.2 does not have it. */
export const InstanceChecker: typeof typeorm.InstanceChecker = typeorm.InstanceChecker;

const hasInstanceChecker = (InstanceChecker as unknown) !== undefined;

const ADVICE = 'Or use domainTransformer, which works without withDomains on any version.';

/** The error for a TypeORM that is not as `withDomains` expects. `cause` is a sentence. */
export function unsupportedTypeOrm(cause: string): DomainError {
  return unsupportedVersion('typeorm', installedVersion('typeorm'), `${ADVICE} ${cause}`);
}

/** Throws `unsupported_version` unless `withDomains` works with the installed version of TypeORM. */
export function requireTypeOrm(): void {
  requireVersion('typeorm', installedVersion('typeorm'), ADVICE);
  if (!hasInstanceChecker) throw unsupportedVersion('typeorm', undefined, ADVICE);
}

/** Works with every version of TypeORM. */
export function isFindOperator(input: unknown): boolean {
  return hasInstanceChecker ? InstanceChecker.isFindOperator(input) : input instanceof typeorm.FindOperator;
}
