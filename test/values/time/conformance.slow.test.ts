import { CalendarDate, Duration, TimeOfDay, Timestamp } from 'domain-values';
import { describe, expect, it } from 'vitest';
import { DATA, readData } from '../../support/data.js';

interface Case {
  readonly format: string;
  readonly input: string;
  readonly valid: boolean;
}

const casesOf = (format: string) =>
  (JSON.parse(readData('formats.json')) as Case[]).filter((each) => each.format === format);

/** Where a domain differs from JSON Schema's format on purpose: each reason, and the inputs that it covers. */
const DIFFERENCES: [string, any, Record<string, RegExp>][] = [
  ['date-time', Timestamp, { 'PostgreSQL writes an offset of hours alone': /:\d\d\+\d\d$/ }],
  ['date', CalendarDate, {}],
  [
    'time',
    TimeOfDay,
    {
      'a time of day has no offset, so one is refused': /(?:z|[+-]\d\d:\d\d)$/i,
      'a time of day needs no offset': /^[\d:.]+$/,
    },
  ],
  [
    'duration',
    Duration,
    {
      'ISO 8601 allows decimals, and a difference of timestamps needs them': /\.\d+S$/,
      'ISO 8601-2 allows a sign, and a difference needs it': /^-P/,
      'ISO 8601-2 allows weeks beside other units': /Y\d+W|WT/,
      'ISO 8601 lets any part that is zero be left out': /Y\d+D|H\d+S/,
      'a duration is at most 10,000 years': /\d{20}/,
    },
  ],
];

describe.skipIf(DATA === undefined)('JSON Schema’s test suite', () => {
  it.each(DIFFERENCES)('%s', (format, domain, reasons) => {
    const cases = casesOf(format);
    const differing = cases.filter(({ input, valid }) => domain.safeParse(input).success !== valid);
    const explained = ({ input }: Case) => Object.values(reasons).some((pattern) => pattern.test(input));
    expect(cases.length).toBeGreaterThan(20);
    expect(differing.filter((each) => !explained(each))).toEqual([]);
    for (const [reason, pattern] of Object.entries(reasons)) {
      expect(
        differing.some(({ input }) => pattern.test(input)),
        reason,
      ).toBe(true);
    }
  });

  it('time, offsets and leap seconds included, as the end of a timestamp', () => {
    const differing = casesOf('time').filter(
      ({ input, valid }) => Timestamp.safeParse(`2016-12-31T${input}`).success !== valid,
    );
    expect(differing).toEqual([]);
  });
});
