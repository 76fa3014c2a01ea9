import { CalendarDate, Duration, Timestamp } from 'domain-values';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { describe, expect, it } from 'vitest';
import { table } from '../table.js';
import { dates, verdict } from './cases.js';

const on = (text: string) => CalendarDate.of(text);

describe('reading', () => {
  it.each<[any, string]>([
    ['2024-02-29', '2024-02-29'],
    ['2025-04-31', '!day'],
    ['1900-02-29', '!day'],
    ['0000-01-01', '!limit_exceeded'],
    ['2025-03-01T00:00Z', '!syntax'],
    [{ year: 96, month: 7, day: 4 }, '0096-07-04'],
    [{ year: 1996, month: 0, day: 4 }, '!month'],
    [{ year: 1996, month: 7 }, '!invalid_argument'],
    [{ year: 1996, month: 7, day: 4, hour: 1 }, '!invalid_argument'],
    [{ year: 2 ** 40, month: 7, day: 4 }, '!limit_exceeded'],
    [new Date(0), '!invalid_type'],
    [null, '!invalid_type'],
    [Timestamp.of('2025-03-01T00:00Z'), '!domain_mismatch'],
  ])('%j', (input, expected) => {
    expect(verdict(() => CalendarDate.of(input))).toBe(expected);
  });

  it('takes parts in of, but not on the wire', () => {
    expect(verdict(() => CalendarDate.parse({ year: 1996, month: 7, day: 4 }))).toBe('!invalid_type');
  });

  it('agrees with Date on every day of the 400 years in which the calendar repeats', () => {
    const wrong = [];
    for (let day = -73_000; day <= 73_100; day++) {
      const text = new Date(day * 86_400_000).toISOString().slice(0, 10);
      if (String(CalendarDate.fromEpochDay(day)) !== text || on(text).epochDay !== day) wrong.push(text);
    }
    expect(wrong).toEqual([]);
  });

  it('has the parts that luxon gives', () => {
    fc.assert(
      fc.property(dates, (date) => {
        const luxon = DateTime.fromMillis(date.epochDay * 86_400_000, { zone: 'utc' });
        expect([
          date.value,
          date.year,
          date.month,
          date.day,
          date.dayOfWeek,
          date.dayOfYear,
          date.daysInMonth,
          date.isInLeapYear(),
        ]).toEqual([
          luxon.toISODate(),
          luxon.year,
          luxon.month,
          luxon.day,
          luxon.weekday,
          luxon.ordinal,
          luxon.daysInMonth,
          luxon.isInLeapYear,
        ]);
      }),
    );
  });
});

describe('arithmetic', () => {
  it.each<[string, string, any, string]>([
    ['2025-01-31', 'P1M', undefined, '2025-02-28'],
    ['2024-01-31', 'P1M1D', undefined, '2024-03-01'],
    ['2024-02-29', 'P1Y', undefined, '2025-02-28'],
    ['2025-02-28', 'P1M', undefined, '2025-03-28'],
    ['2025-02-28', 'P1M', 'keep', '2025-03-31'],
    ['2024-02-28', 'P1M', 'keep', '2024-03-28'],
    ['2025-04-30', '-P1M', 'keep', '2025-03-31'],
    ['2025-01-31', 'P1M', 'reject', '!day'],
    ['2025-01-31', 'P2M', 'reject', '2025-03-31'],
    ['2025-12-25', 'P2W', undefined, '2026-01-08'],
    ['2025-01-01', 'PT24H', undefined, '!unit_mismatch'],
    ['9999-12-31', 'P1D', undefined, '!limit_exceeded'],
  ])('%s plus %s, %s', (start, duration, monthEnd, expected) => {
    expect(verdict(() => on(start).plus(duration, { monthEnd }))).toBe(expected);
    expect(verdict(() => on(start).minus(Duration.of(duration).negate(), { monthEnd }))).toBe(expected);
  });

  table<[() => unknown, string]>([
    [() => on('1996-07-04').until(on('2026-03-01')), 'P29Y7M25D'],
    [() => on('1996-07-04').since(on('1996-07-10')), '-P6D'],
    [() => on('2024-01-01').daysUntil(on('2025-01-01')), '366'],
    [() => on('2025-01-31').with({ month: 3 }), '2025-03-31'],
    [() => on('2025-01-31').with({ month: 2 }), '!day'],
    [() => on('2024-02-29').isEndOfMonth(), 'true'],
    [() => on('2024-02-28').isEndOfMonth(), 'false'],
  ])('$1 gives $2', (call, expected) => {
    expect(verdict(call)).toBe(expected);
  });

  it('adds what until gives to reach the other', () => {
    fc.assert(fc.property(dates, dates, (a, b) => a.plus(a.until(b)).equals(b)));
  });

  it('finds the ends of periods as luxon does', () => {
    fc.assert(
      fc.property(dates, fc.constantFrom('week', 'month', 'quarter', 'year'), (date, period) => {
        fc.pre(date.year < 9999);
        const luxon = DateTime.fromMillis(date.epochDay * 86_400_000, { zone: 'utc' });

        expect(date.startOf(period).value).toBe(luxon.startOf(period).toISODate());
        expect(date.endOf(period).value).toBe(luxon.endOf(period).toISODate());
      }),
    );
  });

  it.each<[string, string, any, string]>([
    ['2000-07-04', '2018-07-03', undefined, '17'],
    ['2000-07-04', '2018-07-04', undefined, '18'],
    ['2000-07-04', '2000-07-04', undefined, '0'],
    ['2000-02-29', '2018-02-28', undefined, '17'],
    ['2000-02-29', '2018-03-01', undefined, '18'],
    ['2000-02-29', '2018-02-28', 'february28', '18'],
    ['2000-02-29', '2020-02-28', 'february28', '19'],
    ['2000-07-04', '2000-07-03', undefined, '!invalid_argument'],
  ])('one born %s is aged on %s, %s', (birth, day, leapBirthday, expected) => {
    expect(verdict(() => on(birth).ageOn(on(day), { leapBirthday }))).toBe(expected);
  });
});
