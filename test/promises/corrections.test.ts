import { describe, expect, it } from 'vitest';
import { findBlocks, isPage } from '../docs/blocks.js';
import { applyCorrection, readCorrectedFile } from './corrections.js';
import { CORRECTED_RESULTS, REVIEWED_CHANGES } from './exceptions.js';
import { listFiles, readFile, RELEASES } from './releases.js';

describe('the lists of exceptions', () => {
  it('name a release and give a reason in each entry', () => {
    const incomplete = [...CORRECTED_RESULTS, ...REVIEWED_CHANGES].filter(
      ({ version, reason }) => reason.trim() === '' || !RELEASES.some((one) => one.version === version),
    );
    expect(incomplete).toEqual([]);
  });

  it('correct only results that a test checks', () => {
    const unused = CORRECTED_RESULTS.filter(({ version, file, line }) => {
      const release = RELEASES.find((one) => one.version === version)!;
      const text = readCorrectedFile(release, file);
      if (!isPage(file)) return !file.startsWith('test/examples/');
      return !findBlocks(file, text).some(
        (block) => block.runs && line > block.line && line < block.line + block.code.split('\n').length,
      );
    });
    expect(unused).toEqual([]);
  });
});

describe('a correction', () => {
  const page = 'a.plus(1); // => 1\na.plus(2); // => 1';
  const correct = (file: string, line: number, was: string, now: string) =>
    applyCorrection(page, { version: '0.1.0', file, line, was, now, reason: 'The sum was wrong.' });

  it.each([
    ['docs/a.md', 2, '=> 1', '=> 2', 'a.plus(1); // => 1\na.plus(2); // => 2'],
    ['docs/a.md', 1, '=> 1', 'throws scale', 'a.plus(1); // throws scale\na.plus(2); // => 1'],
    ['test/examples/a.ts', 2, '(2)', '($&)', 'a.plus(1); // => 1\na.plus($&); // => 1'],
  ])('of %s:%i replaces "%s" with "%s"', (file, line, was, now, expected) => {
    expect(correct(file, line, was, now)).toBe(expected);
  });

  it.each([
    ['docs/a.md', 1, '=> 7', '=> 2'],
    ['docs/a.md', 3, '=> 1', '=> 2'],
    ['docs/a.md', 1, '=> 1', '=> 1'],
    ['docs/a.md', 1, '=> 1', 'no result'],
    ['docs/a.md', 1, 'plus', 'add'],
    ['test/examples/a.ts', 1, '7', '2'],
  ])('of %s:%i from "%s" to "%s" is rejected', (file, line, was, now) => {
    expect(() => correct(file, line, was, now)).toThrow(`Unused correction: ${file}:${line}`);
  });
});

it('says what to do when a release is not in the git history', () => {
  const missing = { version: '9.9.9', commit: '0'.repeat(40) };
  expect(() => listFiles(missing, 'docs')).toThrow(/release 9\.9\.9.*git fetch --unshallow/);
  expect(() => readFile(missing, 'README.md')).toThrow(/release 9\.9\.9.*git fetch --unshallow/);
});
