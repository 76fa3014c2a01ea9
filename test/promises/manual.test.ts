import { describe } from 'vitest';
import { findBlocks, isPage } from '../docs/blocks.js';
import { testExamples } from '../docs/suite.js';
import { readCorrectedFile } from './corrections.js';
import { listFiles, RELEASES } from './releases.js';

describe.each(RELEASES)('the examples in the manual of release $version', (release) => {
  const pages = listFiles(release, 'README.md', 'docs').filter(isPage);
  testExamples(pages.flatMap((page) => findBlocks(page, readCorrectedFile(release, page))));
});
