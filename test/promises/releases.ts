import { execFileSync } from 'node:child_process';

export interface Release {
  readonly version: string;
  readonly commit: string;
}

/** Every release whose API must keep working. Add a line for each new release. */
export const RELEASES: readonly Release[] = [{ version: '0.1.0', commit: '6d004fd' }];

/** The paths of a release's files that are at or under `paths`. */
export function listFiles(release: Release, ...paths: string[]): string[] {
  const names = runGit(release, 'ls-tree', '-r', '-z', '--name-only', release.commit, '--', ...paths);
  return names.split('\0').filter(Boolean);
}

/** The text of a file as it was in a release. */
export function readFile(release: Release, path: string): string {
  return runGit(release, 'show', `${release.commit}:${path}`);
}

function runGit({ version, commit }: Release, ...args: string[]): string {
  try {
    return execFileSync('git', args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 });
  } catch (cause) {
    throw new Error(
      `Can't read release ${version} (commit ${commit}) from git. These tests need a clone with its full ` +
        `history. In a shallow clone, run \`git fetch --unshallow\`.\n${(cause as Error).message}`,
      { cause },
    );
  }
}
