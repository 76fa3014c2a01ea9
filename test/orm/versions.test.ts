import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { type Peer, requireVersion } from '../../src/domain/peers/supported.js';
import { outcome } from '../support/refusal.js';

describe('versions of peers', () => {
  it('lets npm install the package beside any version of each peer', () => {
    const { peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
    expect(new Set(Object.values(peerDependencies))).toEqual(new Set(['*']));
  });

  it.each<[Peer, string, boolean]>([
    ['typeorm', '0.2.45', false],
    ['typeorm', '0.3.19', false],
    ['typeorm', '0.3.20', true],
    ['typeorm', '1.1.4', true],
    ['@mikro-orm/core', '6.4.16', false],
    ['@mikro-orm/core', '6.6.0', true],
    ['@mikro-orm/core', '7.2.5', false],
    ['drizzle-orm', '0.43.1', false],
    ['drizzle-orm', '0.44.0', true],
    ['drizzle-orm', '1.0.0-rc.6', false],
    ['fast-check', '2.25.0', false],
    ['fast-check', '3.0.0', true],
  ])('%s %s is accepted: %s', (peer, version, isAccepted) => {
    expect(outcome(() => requireVersion(peer, version))).toBe(
      isAccepted ? 'undefined' : '!unsupported_version',
    );
  });

  const sources = ['src/orm', 'decorators'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => [`${folder}/${name}`, readFileSync(`${folder}/${name}`, 'utf8')] as const),
  );

  // With a version that lacks the name, such an import is a SyntaxError, and the user never sees the version check.
  it.each([
    ['InstanceChecker', 'typeorm'],
    ['DataSource', 'typeorm'],
    ['Property', '@mikro-orm/core'],
    ['DrizzleQueryError', 'drizzle-orm'],
  ])('no file imports %s from %s by name', (name, peer) => {
    const namedImport = new RegExp(`import \\{[^}]*(?<!type )\\b${name}\\b[^}]*\\} from '${peer}`);
    expect(sources.filter(([, text]) => namedImport.test(text)).map(([file]) => file)).toEqual([]);
  });
});
