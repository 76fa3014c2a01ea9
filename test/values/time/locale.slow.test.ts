import { CalendarDate, Duration, TimeOfDay, Timestamp } from 'domain-values';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { dates, durations, recent, times, timestamps, verdict, zones } from './cases.js';

beforeEach(() => vi.useFakeTimers({ now: new Date('2026-03-01T20:00Z'), toFake: ['Date'] }));
afterEach(() => vi.useRealTimers());

const LOCALES =
  `en-US en-GB en-CA de fr fr-CA es pt ca it nl fi da hu pl cs lt bg ru el tr ky he ar-EG fa ps hi bn ml my th lo vi
  ja ko zh zh-TW am eu ff-Adlm ar-SA-u-ca-islamic-umalqura ja-u-ca-japanese zh-u-nu-hanidec en-u-hc-h24`.split(
    /\s+/,
  );

describe.each(LOCALES)('parseLocale parses what format writes in %s', (locale) => {
  const date = fc.constantFrom('short', 'medium', 'long', 'full');
  const hourCycle = fc.constantFrom(undefined, 'h12', 'h23');
  const numRuns = Math.ceil((fc.readConfigureGlobal().numRuns ?? 200) / 10);

  function expectRoundTrip(parent: any, display: object, value: unknown, zone?: string): void {
    const domain = parent.domain('Shown', { display });
    const text = domain.of(value).format({ locale, zone });
    expect(
      verdict(() => domain.parseLocale(text, { locale, zone })),
      text,
    ).toBe(String(value));
  }

  it('for timestamps', () => {
    const display = fc.record({ date, hourCycle, zoneName: fc.constantFrom('short', 'long', 'offset') });
    const values = fc.oneof(
      recent,
      recent.map((time) => time.truncatedTo('minute')),
      timestamps.map((time) => time.truncatedTo('second')),
    );
    fc.assert(
      fc.property(display, values, zones, (...shown) => expectRoundTrip(Timestamp, ...shown)),
      { numRuns },
    );
  });

  it('for dates, times and durations', () => {
    const units = fc.constantFrom('long', 'short');
    const millis = times.map((time) => time.truncatedTo('millisecond'));
    const clock = fc.record({ hourCycle, time: fc.constant('millisecond') });
    fc.assert(
      fc.property(fc.record({ date }), dates, (...shown) => expectRoundTrip(CalendarDate, ...shown)),
      { numRuns },
    );
    fc.assert(
      fc.property(clock, millis, (...shown) => expectRoundTrip(TimeOfDay, ...shown)),
      { numRuns },
    );
    fc.assert(
      fc.property(fc.record({ units }), durations, (...shown) => expectRoundTrip(Duration, ...shown)),
      { numRuns },
    );
  });
});
