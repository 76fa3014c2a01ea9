import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { Text } from 'domain-values';
import { beforeAll, describe, expect, it } from 'vitest';
import { outcome } from '../support/refusal.js';
import type { Outcome } from './child.js';

describe('in a heap of 256 MB', () => {
  let outcomes: Outcome[];

  beforeAll(async () => {
    const args = ['--max-old-space-size=256', '--import', 'tsx', 'test/limits/child.ts'];
    const run = promisify(execFile)(process.execPath, args, { maxBuffer: 1e8, timeout: 200_000 });
    const { stdout } = await run.catch((failure: unknown) => {
      const { stdout, stderr } = failure as { stdout: string; stderr: string };
      throw new Error(`It ended after ${stdout.trim().split('\n').at(-1)!}\n${stderr}`);
    });
    outcomes = stdout
      .trim()
      .split('\n')
      .map((line: string) => JSON.parse(line));
  });

  it.each(['everyDomain', 'digits', 'characters', 'arithmetic', 'caches', 'items', 'levels', 'issues'])(
    'refuses what is beyond a limit, and takes what is within it: %s',
    (group) => {
      const cases = outcomes.filter((each) => each.group === group);
      const table = (side: 'wanted' | 'found') => cases.map((each) => ({ name: each.name, ...each[side] }));
      expect(cases).not.toEqual([]);
      expect(table('found')).toEqual(table('wanted'));
    },
  );

  it('keeps each issue short', () => {
    expect(outcomes.filter(({ message, size }) => message.length > 200 || size > 1_000)).toEqual([]);
  });

  it('refuses on purpose, and not because something threw', () => {
    expect(outcomes.filter(({ message }) => message.includes('threw an error'))).toEqual([]);
  });
});

it.each(['\u0323', '\u{1d167}'])('finds a run of 101 marks wherever it starts: %j', (mark) => {
  for (let start = 0; start <= 201; start++) {
    const read = (marks: number) => outcome(() => Text.of('1'.repeat(start) + mark.repeat(marks)));
    expect([read(100).startsWith('!'), read(101)]).toEqual([false, '!limit_exceeded']);
  }
});
