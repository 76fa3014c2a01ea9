import { versionInfo } from 'graphql';
import { createError } from '../../domain/errors/error.js';

/** Throws `unsupported_version` unless the installed graphql is one that the scalars work with. */
export function requireGraphqlVersion(): void {
  const { major, minor, patch, preReleaseTag } = versionInfo;
  // Before 16.3, `GraphQLError` takes no options. The pre-releases of 17 differ in how they read input.
  if ((major === 16 && minor >= 3) || (major === 17 && !preReleaseTag)) return;
  const found = `${major}.${minor}.${patch}${preReleaseTag ? `-${preReleaseTag}` : ''}`;
  const supported = '^16.3.0 || ^17.0.0';
  throw createError(
    'unsupported_version',
    `domain-values/graphql does not work with graphql ${found}. Install graphql ${supported}.`,
    { peer: 'graphql', found, supported },
  );
}
