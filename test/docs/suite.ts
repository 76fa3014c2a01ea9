import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { DomainError } from 'domain-values';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { outcome } from '../support/refusal.js';
import type { Block } from './blocks.js';
import { findCompileErrors, toModule } from './compiler.js';

// `Intl` prints several kinds of space, which look the same on a page.
const normalizeSpaces = (text: string) => text.replace(/\s/g, ' ');

function claim(call: () => unknown, expected: string): void {
  expect(normalizeSpaces(outcome(call))).toBe(normalizeSpaces(expected));
}

async function claimLater(call: () => Promise<unknown>, expected: string): Promise<void> {
  const result = await call().then(String, (error: unknown) =>
    error instanceof DomainError ? `!${error.code}` : Promise.reject(error as Error),
  );
  claim(() => result, expected);
}

/** Adds tests to the current suite: the blocks compile, and each one runs with the results that it states. */
export function testExamples(blocks: readonly Block[]): void {
  let folder: string;
  beforeAll(() => {
    // The folder is inside the checkout, so that the examples find node_modules.
    mkdirSync('.scratch', { recursive: true });
    folder = resolve(mkdtempSync('.scratch/docs-'));
    vi.stubGlobal('claim', claim);
    vi.stubGlobal('claimLater', claimLater);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it('compile', { timeout: 300_000 }, () => {
    expect(blocks).not.toHaveLength(0);
    expect(findCompileErrors(blocks)).toEqual([]);
  });

  it.each(blocks.filter(({ runs }) => runs).map((block) => [block.place, block] as const))(
    '%s does what it says',
    async (_place, block) => {
      const file = join(folder, `${blocks.indexOf(block)}.mjs`);
      writeFileSync(file, toModule(block));
      await expect(import(file)).resolves.toBeDefined();
    },
  );
}
