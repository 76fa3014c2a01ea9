import { CalendarDate, Duration, TimeOfDay, Timestamp } from 'domain-values';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { table } from '../table.js';
import { verdict } from './cases.js';

beforeEach(() => vi.useFakeTimers({ now: new Date('2026-03-01T20:00Z'), toFake: ['Date'] }));
afterEach(() => vi.useRealTimers());

describe('format', () => {
  table<[any, object, string, string, string | undefined, string]>([
    [Timestamp, {}, '2026-03-01T15:30Z', 'en-US', 'America/New_York', 'Mar 1, 2026, 10:30 AM EST'],
    [Timestamp, {}, '2026-03-01T09:30:15Z', 'de', 'Europe/Berlin', '1. März 2026, 10:30:15 MEZ'],
    [Timestamp, {}, '2026-03-01T09:30Z', 'en-US', '+05:45', 'Mar 1, 2026, 3:15 PM UTC+05:45'],
    [Timestamp, {}, '0001-01-01T00:00Z', 'en-US', 'America/Denver', 'Jan 1, 0001, 12:00 AM UTC'],
    [
      Timestamp,
      { date: 'short', time: 'millisecond', hourCycle: 'h23', zoneName: 'offset' },
      '2026-03-01T20:30:00.1239Z',
      'en-US',
      'America/New_York',
      '3/1/2026, 15:30:00.123 GMT-5',
    ],
    [
      Timestamp,
      { zoneName: 'long' },
      '2014-10-25T22:30Z',
      'en-US',
      'Europe/Moscow',
      'Oct 26, 2014, 1:30 AM UTC+03:00',
    ],
    [CalendarDate, { date: 'full' }, '1996-07-04', 'en-US', 'Pacific/Apia', 'Thursday, July 4, 1996'],
    [CalendarDate, { date: 'short' }, '1996-07-04', 'th', undefined, '4/7/2539'],
    [CalendarDate, { date: 'short' }, '1996-07-04', 'fa', undefined, '۱۳۷۵/۴/۱۴'],
    [TimeOfDay, {}, '15:30', 'en-US', undefined, '3:30 PM'],
    [Duration, {}, '-P1DT1H30M', 'en-US', undefined, '-1 day, 1 hour, 30 minutes'],
    [Duration, { units: 'short' }, 'PT0S', 'en-US', undefined, '0 sec'],
  ])('formats $1 $3 in $4 and zone $5 with display $2', (parent, display, input, locale, zone, expected) => {
    expect(parent.domain('Shown', { display }).of(input).format({ locale, zone })).toBe(expected);
  });
});

describe('typed dates', () => {
  table([
    ['7/4/1996', 'en-US', '1996-07-04'],
    ['7/4/1996', 'en-GB', '1996-04-07'],
    [' 07-04-1996 ', 'en-US', '1996-07-04'],
    ['4.7.1996', 'de', '1996-07-04'],
    ['1996-07-04', 'de', '1996-07-04'],
    ['july 4th, 1996', 'en-US', '1996-07-04'],
    ['4 JUL 1996', 'en-US', '1996-07-04'],
    ['04-Jul-1996', 'en-US', '1996-07-04'],
    ['Sept. 4 1996', 'en-US', '1996-09-04'],
    ['Thu, Jul 4, 1996', 'en-US', '1996-07-04'],
    ['1er août 1996', 'fr', '1996-08-01'],
    ['4 de julio de 1996', 'es', '1996-07-04'],
    ['4 июля 1996 г.', 'ru', '1996-07-04'],
    ['4 MAYIS 1996', 'tr', '1996-05-04'],
    ['１９９６年７月４日', 'ja', '1996-07-04'],
    ['٤/٧/١٩٩٦', 'ar-EG', '1996-07-04'],
    ['1375/4/14', 'fa', '1996-07-04'],
    ['1375/12/31', 'fa', '!day'],
    ['4/7/2539', 'th', '1996-07-04'],
    ['4/7/1996', 'th', '!ambiguous_calendar'],
    ['4 ก.ค. ค.ศ. 1996', 'th', '1996-07-04'],
    ['1996-07-04', 'th', '1996-07-04'],
    ['4/7/1996', 'th-u-ca-gregory', '1996-07-04'],
    ['7/4/96', 'en-US', '!two_digit_year'],
    ['7/4/996', 'en-US', '!two_digit_year'],
    ['13/4/1996', 'en-US', '!month'],
    ['0/4/1996', 'en-US', '!month'],
    ['4/31/2025', 'en-US', '!day'],
    ['Friday, July 4, 1996', 'en-US', '!weekday'],
    ['July 4, 1996 BC', 'en-US', '!syntax'],
    ['7/4/-1996', 'en-US', '!syntax'],
    ['7/4', 'en-US', '!syntax'],
    ['07041996', 'en-US', '!syntax'],
    ['4 juillet 1996', 'en-US', '!syntax'],
    ['7/4/1996 10:30', 'en-US', '!syntax'],
    ['', 'en-US', '!syntax'],
    ['1'.repeat(1000), 'en-US', '!limit_exceeded'],
    ['today', 'en-US', '!missing_zone'],
  ])('parses $1 in $2', (text, locale, expected) => {
    expect(verdict(() => CalendarDate.parseLocale(text, { locale }))).toBe(expected);
  });

  it.each([
    ['Today', 'en', 'Asia/Tokyo', '2026-03-02'],
    ['tomorrow', 'en', 'America/Denver', '2026-03-02'],
    ["aujourd'hui", 'fr', 'Europe/Paris', '2026-03-01'],
    ['übermorgen', 'de', 'Europe/Berlin', '2026-03-03'],
    ['昨日', 'ja', 'Asia/Tokyo', '2026-03-01'],
    ['कल', 'hi', 'Asia/Kolkata', '!ambiguous_word'],
    ['tomorrow', 'de', 'Europe/Berlin', '!syntax'],
  ])('%s in %s, %s', (text, locale, zone, expected) => {
    expect(verdict(() => CalendarDate.parseLocale(text, { locale, zone }))).toBe(expected);
  });
});

describe('typed times', () => {
  const york = 'America/New_York';

  it.each([
    ['7/4/1996 3:30 pm', york, '1996-07-04T19:30:00.000Z'],
    ['7/4/1996 15:30:10.5', york, '1996-07-04T19:30:10.500Z'],
    ['tomorrow at 9am', york, '2026-03-02T14:00:00.000Z'],
    ['Jul 4, 1996, 3:30 PM EDT', york, '1996-07-04T19:30:00.000Z'],
    ['Jul 4, 1996, 3:30 PM EST', york, '!zone_label'],
    ['Jul 4, 1996, 3:30 PM PDT', york, '!zone_label'],
    ['Jul 4, 1996, 3:30 PM EDT', undefined, '!zone_label'],
    ['Jul 4, 1996, 3:30 PM BST', 'Europe/Paris', '!zone_label'],
    ['7/4/1996 15:30-05', york, '1996-07-04T20:30:00.000Z'],
    ['7/4/1996 3:30 PM -05:00', york, '1996-07-04T20:30:00.000Z'],
    ['7/4/1996 15:30 GMT+5:30', undefined, '1996-07-04T10:00:00.000Z'],
    ['7/4/1996 15:30-16:00', york, '!zone_label'],
    ['7/4/1996 9:30 - 10:00', york, '!zone_label'],
    ['7/4/1996 15:30 UTC', york, '1996-07-04T15:30:00.000Z'],
    ['7/4/1996 15:30 Europe/Paris', undefined, '1996-07-04T13:30:00.000Z'],
    ['7/4/1996 15:30 (Europe/Paris)', undefined, '1996-07-04T13:30:00.000Z'],
    ['1996-07-04T15:30:00.123456Z', undefined, '1996-07-04T15:30:00.123456Z'],
    ['1996-07-04 15:30:00+0100', york, '1996-07-04T14:30:00.000Z'],
    ['11/2/2025 1:30 AM', york, '!repeated_time'],
    ['11/2/2025 1:30 AM EDT', york, '2025-11-02T05:30:00.000Z'],
    ['11/2/2025 1:30 AM EST', york, '2025-11-02T06:30:00.000Z'],
    ['3/9/2025 2:30 AM', york, '!skipped_time'],
    ['7/4/1996 15:30', undefined, '!missing_zone'],
    ['7/4/1996', york, '!missing_time'],
    ['7/4/96 15:30', york, '!two_digit_year'],
    ['7/4/1996 15:30 AM', york, '!hour'],
  ])('%s in %s', (text, zone, expected) => {
    expect(verdict(() => Timestamp.parseLocale(text, { locale: 'en-US', zone }))).toBe(expected);
  });

  it.each([
    ['12:05 am', 'en-US', '00:05:00'],
    ['12 p.m.', 'en-US', '12:00:00'],
    ['13:30 pm', 'en-US', '!hour'],
    ['15h30', 'fr', '15:30:00'],
    ['15h', 'fr', '15:00:00'],
    ['15.30', 'fi', '15:30:00'],
    ['15:30 Uhr', 'de', '15:30:00'],
    ['午後3:30', 'ja', '15:30:00'],
    ['15', 'en-US', '!syntax'],
    ['15:3', 'en-US', '!syntax'],
    ['25:00', 'en-US', '!hour'],
    ['15:30 EST', 'en-US', '!syntax'],
  ])('%s in %s', (text, locale, expected) => {
    expect(verdict(() => TimeOfDay.parseLocale(text, { locale }))).toBe(expected);
  });

  it.each([
    ['1 hour and 30 minutes', 'en', 'PT1H30M'],
    ['1h30min', 'en', 'PT1H30M'],
    ['1.5 hours', 'en', 'PT1H30M'],
    ['1,5 Stunden', 'de', 'PT1H30M'],
    ['2 weeks', 'en', 'P14D'],
    ['ساعتان', 'ar', 'PT2H'],
    ['-36:00:05', 'en', '-PT36H5S'],
    ['pt90m', 'fr', 'PT1H30M'],
    ['1,500 hours', 'en', '!syntax'],
    ['1 hour .5 minutes', 'en', '!syntax'],
    ['1 hour -30 minutes', 'en', '!syntax'],
    ['1.5 months', 'en', '!syntax'],
    ['1:30', 'en', '!syntax'],
    ['90', 'en', '!syntax'],
  ])('%s in %s', (text, locale, expected) => {
    expect(verdict(() => Duration.parseLocale(text, { locale }))).toBe(expected);
  });
});

it.each(['buddhist', 'persian', 'islamic-civil'])(
  'keeps Burmese Gregorian under the %s calendar, on which V8 would end the process',
  (calendar) => {
    const locale = `my-u-ca-${calendar}`;
    const date = CalendarDate.domain('Day', { display: { date: 'short' } }).of('2026-03-01');
    expect(date.format({ locale })).toBe(date.format({ locale: 'my' }));
    expect(CalendarDate.parseLocale(date.format({ locale }), { locale }).equals(date)).toBe(true);
  },
);

it('shows no short date that reads as another in ISO’s form', () => {
  const Day = CalendarDate.domain('Day', { display: { date: 'short' } });
  const options = { locale: 'ky' };
  for (const text of [Day.of('2026-03-01').format(options), '2026-03-01']) {
    expect([Day.parseLocale(text, options), CalendarDate.parseLocale(text, options)].join()).toBe(
      '2026-03-01,2026-03-01',
    );
  }
});
