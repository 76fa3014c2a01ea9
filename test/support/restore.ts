import { afterAll, vi } from 'vitest';

// Quick test files share a process, so a file must not leave its clock or its stubs to the next one.
afterAll(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});
