import { installedVersion } from '../../src/domain/peers/installed.js';
import { requireVersion } from '../../src/domain/peers/supported.js';

/** A request-scoped pipe is created for each request, so the version is read from disk only until it passes. */
let isSupported = false;

/** Throws `unsupported_version` unless the installed version of Nest works. */
export function requireSupportedNest(): void {
  if (!isSupported) requireVersion('@nestjs/common', installedVersion('@nestjs/common'));
  isSupported = true;
}
