import { createDomainDocument, DomainPipe, DomainProblemFilter, DomainSerializer } from 'domain-values/nest';
import { expect, it, vi } from 'vitest';
import { refusal } from '../../support/refusal.js';

const nest = vi.hoisted(() => ({ version: '' }));
vi.mock('../../../src/domain/peers/installed.js', () => ({
  installedVersion: (name: string) => (name === '@nestjs/common' ? nest.version : undefined),
}));

it.each(['9.4.3', '13.0.0'])('refuses Nest %s in every export that uses it', (version) => {
  nest.version = version;
  const uses = [
    () => new DomainPipe(),
    () => new DomainProblemFilter(),
    () => new DomainSerializer(),
    () => createDomainDocument({ createDocument: () => ({}) }, {} as never, {}),
  ];
  for (const use of uses) {
    expect(refusal(use)).toMatchObject({
      code: 'unsupported_version',
      message: `domain-values does not work with @nestjs/common ${version}. Install @nestjs/common >=10.0.0 <13.0.0.`,
    });
  }
});
