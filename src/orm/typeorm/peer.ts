// A named import of something that a version of TypeORM lacks is a SyntaxError, before any code can check the version.
import * as typeorm from 'typeorm';
import { installedVersion } from '../../domain/peers/installed.js';
import { requireVersion, unsupportedVersion } from '../../domain/peers/supported.js';

/** TypeORM 0.2 does not have it. */
export const InstanceChecker: typeof typeorm.InstanceChecker = typeorm.InstanceChecker;

const hasInstanceChecker = (InstanceChecker as unknown) !== undefined;

/** Throws `unsupported_version` unless `withDomains` works with the installed TypeORM. */
export function requireTypeOrm(): void {
  const advice = 'domainTransformer does not need that.';
  requireVersion('typeorm', installedVersion('typeorm'), advice);
  if (!hasInstanceChecker) throw unsupportedVersion('typeorm', undefined, advice);
}

/** Works with every version of TypeORM. */
export function isFindOperator(input: unknown): boolean {
  return hasInstanceChecker ? InstanceChecker.isFindOperator(input) : input instanceof typeorm.FindOperator;
}
