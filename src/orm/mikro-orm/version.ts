import * as core from '@mikro-orm/core';
import { installedVersion } from '../../domain/peers/installed.js';
import { requireVersion, unsupportedVersion } from '../../domain/peers/supported.js';

let isChecked = false;

/** Throws `unsupported_version` unless the binding works with the installed MikroORM. */
export function requireMikroOrm(): void {
  if (isChecked) return;
  requireVersion('@mikro-orm/core', installedVersion('@mikro-orm/core'));
  // A bundle has no version to read. MikroORM 7 is known by the decorators that it moved to another package.
  if (!('Property' in core)) throw unsupportedVersion('@mikro-orm/core', undefined);
  isChecked = true;
}
