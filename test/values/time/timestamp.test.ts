import { runInNewContext } from 'node:vm';
import { CalendarDate, Duration, TimeOfDay, Timestamp, TimeZone } from 'domain-values';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { describe, expect, it } from 'vitest';
import { table } from '../table.js';
import { recent, timestamps, verdict, zones } from './cases.js';

const at = (text: string) => Timestamp.of(text);

describe('reading', () => {
  table<[unknown, string]>([
    ['2026-03-01T10:30:00+01:00', '2026-03-01T09:30:00.000Z'],
    ['2026-03-01 10:30+01', '2026-03-01T09:30:00.000Z'],
    ['2026-03-01 10:30:00 +0100', '2026-03-01T09:30:00.000Z'],
    ['2026-03-01 09:30:00 UTC', '2026-03-01T09:30:00.000Z'],
    ['2026-03-01t09:30:00.5z', '2026-03-01T09:30:00.500Z'],
    ['1900-01-01 00:09:21+00:09:21', '1900-01-01T00:00:00.000Z'],
    ['2025-03-01T07:08:09.123456Z', '2025-03-01T07:08:09.123456Z'],
    ['2025-03-01T07:08:09.0000001Z', '2025-03-01T07:08:09.000000100Z'],
    ['2025-03-01T07:08:09.120000000Z', '2025-03-01T07:08:09.120Z'],
    ['2025-03-01T07:08:09.999999999999Z', '2025-03-01T07:08:09.999999999Z'],
    ['1998-12-31T15:59:60.123-08:00', '1998-12-31T23:59:59.123Z'],
    ['0001-01-01T00:00:00Z', '0001-01-01T00:00:00.000Z'],
    ['9999-12-31T23:59:59.999999999Z', '9999-12-31T23:59:59.999999999Z'],
    ['0001-01-01T00:00:00+01:00', '!limit_exceeded'],
    ['9999-12-31T23:59:59-00:01', '!limit_exceeded'],
    ['2026-03-01T10:30:00', '!missing_offset'],
    ['2026-03-01', '!syntax'],
    ['09:30', '!syntax'],
    ['2026-03-01T10:30:00.Z', '!syntax'],
    ['2026-03-01T10:30.5Z', '!syntax'],
    ['2026-03-01T10:30:00+1', '!syntax'],
    ['2026-03-01T10:30:00+01:', '!syntax'],
    ['2026-03-01T10:30:00 BST', '!syntax'],
    [`2026-03-01T10:30:00.${'0'.repeat(1000)}Z`, '!syntax'],
    ['2026-03-01T10:30:00+99:99', '!offset'],
    ['2025-04-31T10:30:00Z', '!day'],
    ['2025-13-01T10:30:00Z', '!month'],
    ['2025-04-30T24:00:00Z', '!hour'],
    ['2025-04-30T12:00:60Z', '!second'],
    [new Date(-1), '1969-12-31T23:59:59.999Z'],
    [runInNewContext('new Date(0)'), '1970-01-01T00:00:00.000Z'],
    [new Date(NaN), '!invalid_date'],
    [new Date(8e15), '!limit_exceeded'],
    [DateTime.fromISO('2026-03-01T10:30', { zone: 'Asia/Tokyo' }), '2026-03-01T01:30:00.000Z'],
    [DateTime.invalid('no reason'), '!invalid_date'],
    [{ isLuxonDateTime: true }, '!invalid_type'],
    [1_772_357_400, '!invalid_type'],
    [null, '!invalid_type'],
    [CalendarDate.of('2026-03-01'), '!domain_mismatch'],
  ])('reads $1', (input, expected) => {
    expect(verdict(() => Timestamp.parse(input))).toBe(expected);
  });

  it('agrees with Date and luxon at any offset', () => {
    fc.assert(
      fc.property(timestamps, fc.integer({ min: -1439, max: 1439 }), (time, offset) => {
        const luxon = DateTime.fromMillis(time.epochMilliseconds, { zone: 'utc' }).toUTC(offset);
        fc.pre(luxon.year <= 9999);
        const text = luxon.toISO()!;
        expect(at(text).toJSON()).toBe(new Date(text).toISOString());
        expect(at(text)).toEqual(Timestamp.of(luxon));
      }),
    );
  });

  it('holds one state for one instant', () => {
    expect(at('1970-01-01T01:00+01:00')).toStrictEqual(Timestamp.of(new Date(0)));
    expect(Timestamp.fromEpochSeconds(-0)).toStrictEqual(at('1970-01-01T00:00-00:00'));
    expect(at('1970-01-01T00:00:00.000000001Z')).not.toEqual(at('1970-01-01T00:00Z'));
    expect(Object.isFrozen(Timestamp.now())).toBe(true);
  });
});

describe('local times', () => {
  it.each<[string, string, any, string]>([
    ['2026-03-01T10:30', 'Europe/Paris', undefined, '2026-03-01T09:30:00.000Z'],
    ['2026-03-01 10:30:00.123456', '-03:30', undefined, '2026-03-01T14:00:00.123456Z'],
    ['2025-10-26T02:30', 'Europe/Paris', undefined, '!repeated_time'],
    ['2025-10-26T02:30', 'Europe/Paris', 'earlier', '2025-10-26T00:30:00.000Z'],
    ['2025-10-26T02:30', 'Europe/Paris', 'later', '2025-10-26T01:30:00.000Z'],
    ['2025-10-26T03:00', 'Europe/Paris', undefined, '2025-10-26T02:00:00.000Z'],
    ['2025-03-30T02:30', 'Europe/Paris', undefined, '!skipped_time'],
    ['2025-03-30T02:30', 'Europe/Paris', 'earlier', '2025-03-30T00:30:00.000Z'],
    ['2025-03-30T02:30', 'Europe/Paris', 'later', '2025-03-30T01:30:00.000Z'],
    ['2025-04-06T01:45', 'Australia/Lord_Howe', undefined, '!repeated_time'],
    ['2011-12-30T12:00', 'Pacific/Apia', undefined, '!skipped_time'],
    ['1900-01-01T00:09:21', 'Europe/Paris', undefined, '1900-01-01T00:00:00.000Z'],
    ['2026-03-01T10:30Z', 'Europe/Paris', undefined, '!unexpected_offset'],
    ['2026-03-01T10:30', 'BST', undefined, '!zone_abbreviation'],
    ['2026-03-01T10:30', 'IST', undefined, '!zone_abbreviation'],
    ['2026-03-01T10:30', 'UTC', 'first', '!invalid_argument'],
  ])('%s in %s, %s', (text, zone, disambiguation, expected) => {
    expect(verdict(() => Timestamp.fromLocal(text, zone, { disambiguation }))).toBe(expected);
  });

  it('splits into a date and a time, and joins them again', () => {
    const [time, tokyo] = [at('2026-03-01T20:30:00.5Z'), TimeZone.of('Asia/Tokyo')];
    expect(time.dateIn(tokyo)).toEqual(CalendarDate.of('2026-03-02'));
    expect(time.timeIn(tokyo)).toEqual(TimeOfDay.of('05:30:00.5'));
    expect(time.toLocal(tokyo)).toBe('2026-03-02T05:30:00.500');
    expect(Timestamp.fromLocal({ date: time.dateIn(tokyo), time: time.timeIn(tokyo) }, tokyo)).toEqual(time);
  });

  it.each([
    ['2026-03-01', 'Europe/Paris', '2026-02-28T23:00:00.000Z'],
    ['2018-11-04', 'America/Sao_Paulo', '2018-11-04T03:00:00.000Z'],
    ['2025-11-02', 'America/Havana', '2025-11-02T04:00:00.000Z'],
    ['1919-03-31', 'America/Toronto', '1919-03-31T04:30:00.000Z'],
  ])('starts %s in %s', (date, zone, expected) => {
    expect(String(Timestamp.startOfDay(date, zone))).toBe(expected);
  });

  it('shows the wall clock that luxon does, and reads it back', () => {
    fc.assert(
      fc.property(recent, zones, (time, zone) => {
        const local = time.toLocal(zone);
        expect(local).toBe(
          time.toDateTime(DateTime, { zone }).toISO({ includeOffset: false, suppressMilliseconds: true }),
        );
        const both = (['earlier', 'later'] as const).map((disambiguation) =>
          Timestamp.fromLocal(local, zone, { disambiguation }),
        );
        expect(both).toContainEqual(time);
      }),
    );
  });
});

describe('conversions', () => {
  const fine = at('1969-12-31T23:59:59.9995Z');

  table<[() => unknown, string]>([
    [() => Timestamp.fromEpochSeconds(1_772_357_400.123456), '2026-03-01T09:30:00.123456Z'],
    [() => Timestamp.fromEpochSeconds('-0.25'), '1969-12-31T23:59:59.750Z'],
    [() => Timestamp.fromEpochSeconds(1_772_357_400_000), '!limit_exceeded'],
    [() => Timestamp.fromEpochSeconds('0.0000000001'), '!fraction'],
    [() => Timestamp.fromEpochSeconds(NaN), '!syntax'],
    [() => Timestamp.fromEpochSeconds(null as any), '!invalid_type'],
    [() => Timestamp.fromEpochMilliseconds(-1), '1969-12-31T23:59:59.999Z'],
    [() => Timestamp.fromEpochNanoseconds(1_772_357_400_000_000_001n), '2026-03-01T09:30:00.000000001Z'],
    [() => Timestamp.fromEpochNanoseconds(1.7e18 as any), '!unsafe_number'],
    [() => Timestamp.fromEpochNanoseconds(10n ** 400n), '!limit_exceeded'],
    [() => [fine.epochSeconds, fine.epochMilliseconds, fine.epochNanoseconds], '-1,-1,-500000'],
    [() => fine.toDate(), '!rounding_required'],
    [() => fine.toDate('floor').getTime(), '-1'],
    [() => fine.toDateTime(DateTime), '!rounding_required'],
    [() => fine.toDateTime(DateTime, { zone: '+05:30', rounding: 'floor' }), '1970-01-01T05:29:59.999+05:30'],
    [() => fine.toDateTime(undefined as any), '!invalid_argument'],
    [() => fine.truncatedTo('minute'), '1969-12-31T23:59:00.000Z'],
    [() => fine.truncatedTo('day' as any), '!invalid_argument'],
  ])('$1 gives $2', (call, expected) => {
    expect(verdict(call)).toBe(expected);
  });
});

describe('arithmetic', () => {
  const paris = { zone: 'Europe/Paris' };

  it.each<[string, string, any, string]>([
    ['2025-03-29T12:00+01', 'PT24H', undefined, '2025-03-30T11:00:00.000Z'],
    ['2025-03-29T12:00+01', 'P1D', paris, '2025-03-30T10:00:00.000Z'],
    ['2025-03-29T12:00+01', 'P1D', undefined, '!invalid_argument'],
    ['2025-03-29T12:00+01', 'P1D', 'Europe/Paris', '!invalid_argument'],
    ['2025-03-29T02:30+01', 'P1D', paris, '2025-03-30T01:30:00.000Z'],
    ['2025-03-29T02:30+01', 'P1D', { ...paris, disambiguation: 'reject' }, '!skipped_time'],
    ['2025-10-25T02:30+02', 'P1D', paris, '2025-10-26T00:30:00.000Z'],
    ['2025-10-26T02:30+01', 'PT1M', paris, '2025-10-26T01:31:00.000Z'],
    ['2025-01-31T00:30+01', 'P1M', paris, '2025-02-27T23:30:00.000Z'],
    ['2025-01-01T00:00Z', '-PT0.000000001S', undefined, '2024-12-31T23:59:59.999999999Z'],
    ['2025-01-01T00:00Z', 'P9000Y', paris, '!limit_exceeded'],
    ['2025-01-01T00:00Z', '-P9000Y', paris, '!limit_exceeded'],
  ])('%s plus %s, %j', (start, duration, options, expected) => {
    expect(verdict(() => at(start).plus(duration, options))).toBe(expected);
    expect(verdict(() => at(start).minus(Duration.of(duration).negate(), options))).toBe(expected);
  });

  it('measures elapsed time, or calendar time in a zone', () => {
    const [from, to] = [at('2025-02-28T12:00+01'), at('2025-03-30T12:30+02')];
    expect(String(from.until(to))).toBe('PT719H30M');
    expect(String(from.since(to))).toBe('-PT719H30M');
    expect(String(from.until(to, paris))).toBe('P1M2DT30M');
    expect(String(to.since(from, paris))).toBe('P1M2DT30M');
  });

  it('adds what until gives to reach the other', () => {
    fc.assert(
      fc.property(timestamps, timestamps, (a, b) => {
        expect(a.plus(a.until(b))).toEqual(b);
        expect(a.compare(b)).toBe(Math.sign(Number(a.epochNanoseconds - b.epochNanoseconds)));
      }),
    );
    const nearChange = fc
      .integer({ min: -200, max: 200 })
      .map((quarters) => at('2025-10-26T01:00Z').plus(Duration.of({ minutes: 15 * quarters })));
    const either = fc.oneof(recent, nearChange);
    fc.assert(
      fc.property(either, either, zones, (a, b, zone) => {
        expect(a.plus(a.until(b, { zone }), { zone })).toEqual(b);
      }),
    );
  });

  it('adds calendar units as luxon does', () => {
    const parts = fc.record({ months: fc.nat(30), days: fc.nat(60), minutes: fc.nat(3000) });
    fc.assert(
      fc.property(recent, parts, zones, (time, amount, zone) => {
        const luxon = time.toDateTime(DateTime, { zone });
        // Luxon resolves a repeated time by the offset that it started from.
        fc.pre(luxon.plus({ ...amount, minutes: 0 }).getPossibleOffsets().length === 1);
        expect(time.plus(Duration.of(amount), { zone })).toEqual(Timestamp.of(luxon.plus(amount)));
      }),
    );
  });
});
