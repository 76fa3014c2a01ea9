import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findBlocks, isPage } from './blocks.js';
import { testExamples } from './suite.js';

const FILES = readdirSync('docs', { recursive: true, encoding: 'utf8' }).map((file) => join('docs', file));
const PAGES = ['README.md', ...FILES.filter(isPage)];

describe('the examples in the manual', () => {
  testExamples(PAGES.flatMap((page) => findBlocks(page, readFileSync(page, 'utf8'))));
});

describe('the links in the manual', () => {
  it.each(PAGES)('lead somewhere from %s', (page) => {
    const links = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)];
    const broken = links.filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      if (!existsSync(target) || anchor === undefined) return !existsSync(target);
      const headings = readFileSync(target, 'utf8').match(/(?<=^#+ ).*/gm) ?? [];
      return !headings.some(
        (heading) =>
          heading
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-') === anchor,
      );
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});
