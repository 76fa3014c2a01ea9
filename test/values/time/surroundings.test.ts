import { CalendarDate, Duration, TimeOfDay, Timestamp, TimeZone } from 'domain-values';
import { Settings } from 'luxon';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { verdict } from './cases.js';

const locale = 'en-US';
const time = Timestamp.of('2025-03-01T00:00Z');

function expectUsualResults(): void {
  const calls = [
    () => CalendarDate.parse(JSON.parse(JSON.stringify(CalendarDate.of('2025-03-01')))),
    () => CalendarDate.of('2025-03-01').format({ locale }),
    () => CalendarDate.parseLocale('3/1/2025', { locale }),
    () => TimeOfDay.of('00:30').format({ locale }),
    () => Duration.of('PT2H').format({ locale }),
    () => time.format({ locale, zone: 'Europe/Paris' }),
    () => time.plus('P1M', { zone: 'Europe/Paris' }),
    () => Timestamp.fromLocal('2025-10-26T02:30', 'Europe/Paris', { disambiguation: 'later' }),
    () => Timestamp.fromLocal('2025-10-26T02:30', 'Europe/Nowhere'),
    () => Timestamp.now().isGreaterThan(time),
  ];
  expect(calls.map(verdict)).toEqual([
    '2025-03-01',
    'Mar 1, 2025',
    '2025-03-01',
    '12:30 AM',
    '2 hours',
    'Mar 1, 2025, 1:00 AM GMT+1',
    '2025-03-31T23:00:00.000Z',
    '2025-10-26T01:30:00.000Z',
    '!unknown_zone',
    'true',
  ]);
}

describe('the process’s zone', () => {
  afterEach(() => vi.unstubAllEnvs());

  it.each([
    ['Asia/Tokyo', -540, 'Mar 1, 2025, 9:00 AM GMT+9'],
    ['America/Denver', 420, 'Feb 28, 2025, 5:00 PM MST'],
  ])('changes only a format with no zone: %s', (zone, minutes, shown) => {
    vi.stubEnv('TZ', zone);
    expect(time.toDate().getTimezoneOffset()).toBe(minutes);
    expectUsualResults();
    expect(time.format({ locale })).toBe(shown);
    expect(TimeZone.system().value).toBe(zone);
  });

  it('is an offset where it has no name', () => {
    vi.stubEnv('TZ', 'Nowhere/Land');
    expect(time.format({ locale })).toMatch(/^Mar 1, 2025, 12:00 AM UTC/);
  });
});

it('ignores luxon’s global settings', () => {
  const changed = {
    defaultZone: 'Pacific/Apia',
    defaultLocale: 'th',
    defaultNumberingSystem: 'beng',
    defaultOutputCalendar: 'islamic',
    throwOnInvalid: true,
    now: () => 0,
  };
  const before = Object.fromEntries(Object.keys(changed).map((key) => [key, Reflect.get(Settings, key)]));
  Object.assign(Settings, changed);
  try {
    expectUsualResults();
  } finally {
    Object.assign(Settings, before);
  }
});
