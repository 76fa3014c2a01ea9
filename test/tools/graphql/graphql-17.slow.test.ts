import { versionInfo } from 'graphql';
import { expect, it, vi } from 'vitest';
import './scalar.test.js';

vi.mock('graphql', () => import('graphql-17'));

it('runs the same tests on graphql 17', () => {
  expect(versionInfo.major).toBe(17);
});
