// package.json accepts any version of a peer, because a range there would also stop users who never import the
// binding. So each binding checks the version itself, against this list.
import { createError, type DomainError } from '../errors/error.js';

/** The first version that works, and the first that is not known to work. */
const SUPPORTED = {
  '@mikro-orm/core': ['6.6.0', '7.0.0'],
  '@nestjs/common': ['10.0.0', '13.0.0'],
  // These two are checked by their features, which works in a browser too. So a newer version that has them is accepted.
  'class-transformer': ['0.5.0', '0.6.0'],
  'class-validator': ['0.14.0', '0.16.0'],
  'drizzle-orm': ['0.44.0', '0.46.0'],
  'fast-check': ['3.0.0', '5.0.0'],
  typeorm: ['0.3.20', '2.0.0'],
} as const;

export type Peer = keyof typeof SUPPORTED;

/** Negative, zero or positive. A pre-release such as `1.0.0-rc.1` counts as its release. */
function compareVersions(a: string, b: string): number {
  const [left, right] = [a.split(/[.+-]/), b.split('.')];
  return right.map((part, index) => Number(left[index]) - Number(part)).find((gap) => gap !== 0) ?? 0;
}

/** The error for a peer that does not work. `found` is its version, if that is known. `advice` is a sentence. */
export function unsupportedVersion(peer: Peer, found: string | undefined, advice = ''): DomainError {
  const [from, below] = SUPPORTED[peer];
  const supported = `>=${from} <${below}`;
  const installed = found === undefined ? `this version of ${peer}` : `${peer} ${found}`;
  const message = `domain-values does not work with ${installed}. Install ${peer} ${supported}. ${advice}`;
  return createError('unsupported_version', message.trim(), { peer, supported, found: found ?? null });
}

/** Throws `unsupported_version` unless the version works. An unknown version, as in a bundle, is accepted. */
export function requireVersion(peer: Peer, found: string | undefined, advice?: string): void {
  const [from, below] = SUPPORTED[peer];
  if (found === undefined || (compareVersions(found, from) >= 0 && compareVersions(found, below) < 0)) return;
  throw unsupportedVersion(peer, found, advice);
}
