import { Email } from 'domain-values';
import { scalarOf } from 'domain-values/graphql';
import { expect, it, vi } from 'vitest';
import { refusal } from '../../support/refusal.js';

const versionInfo = vi.hoisted(() => ({}));
vi.mock('graphql', async (original) => ({ ...(await original<object>()), versionInfo }));

function install(version: string): void {
  const [numbers, preReleaseTag = null] = version.split('-');
  const [major, minor, patch] = numbers!.split('.').map(Number);
  Object.assign(versionInfo, { major, minor, patch, preReleaseTag });
}

it.each(['15.10.1', '16.2.0', '17.0.0-alpha.2', '18.0.0'])('refuses graphql %s', (version) => {
  install(version);
  expect(refusal(() => scalarOf(Email))).toMatchObject({
    code: 'unsupported_version',
    message: `domain-values/graphql does not work with graphql ${version}. Install graphql ^16.3.0 || ^17.0.0.`,
  });
});

it.each(['16.3.0', '17.0.0'])('accepts graphql %s', (version) => {
  install(version);
  expect(scalarOf(Email).name).toBe('Email');
});
