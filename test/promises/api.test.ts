// The test in test/package/api keeps today's report true of the package. This one compares it with each release's.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { findBreaks } from './api/breaks.js';
import { REVIEWED_CHANGES } from './exceptions.js';
import { readFile, RELEASES } from './releases.js';

const REPORT = 'test/package/api/report.md';

describe.each(RELEASES)('the API of release $version', (release) => {
  const breaks = findBreaks(readFile(release, REPORT), readFileSync(REPORT, 'utf8'));
  const reviewed = REVIEWED_CHANGES.filter(({ version }) => version === release.version).map(
    ({ change }) => change,
  );

  it('is all in today’s report', () => {
    const advice = 'Undo each change. If it breaks no program, add it to REVIEWED_CHANGES in exceptions.ts';
    expect(
      breaks.filter((change) => !reviewed.includes(change)),
      advice,
    ).toEqual([]);
  });

  it('has no unused entry in REVIEWED_CHANGES', () => {
    expect(reviewed.filter((change) => !breaks.includes(change))).toEqual([]);
  });
});
