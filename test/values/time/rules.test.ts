import { CalendarDate, Duration, TimeOfDay, Timestamp, TimeZone } from 'domain-values';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { read } from '../../../src/domain/read.js';
import { refusal } from '../../support/refusal.js';
import { table } from '../table.js';
import { verdict } from './cases.js';

beforeEach(() => vi.useFakeTimers({ now: new Date('2026-03-01T20:37:45.678Z') }));
afterEach(() => vi.useRealTimers());

describe('rules', () => {
  table<[any, object, string, string, string]>([
    [Timestamp, { min: '2000-01-01T01:00+01' }, '2000-01-01T00:00Z', '1999-12-31T23:59:59.999999999Z', 'min'],
    [Timestamp, { exclusiveMax: new Date(0) }, '1969-12-31T23:59Z', '1970-01-01T00:00Z', 'exclusive_max'],
    [
      Timestamp,
      { precision: 'millisecond' },
      '2026-01-01T00:00:00.123000Z',
      '2026-01-01T00:00:00.1234Z',
      'precision',
    ],
    [Timestamp, { step: 'PT15M' }, '1960-01-01T10:00+05:45', '1960-01-01T10:05Z', 'step'],
    [Timestamp, { notPast: true }, '2026-03-01T20:37:45.678Z', '2026-03-01T20:37:45.677Z', 'not_past'],
    [Timestamp, { notFuture: true }, '2026-03-01T20:37:45.678999Z', '2026-03-01T20:37:45.679Z', 'not_future'],
    [
      Timestamp,
      { notFuture: { tolerance: 'PT5S' } },
      '2026-03-01T20:37:50Z',
      '2026-03-01T20:37:51Z',
      'not_future',
    ],
    [
      Timestamp,
      { notPast: { tolerance: 'PT5S' } },
      '2026-03-01T20:37:41Z',
      '2026-03-01T20:37:40Z',
      'not_past',
    ],
    [CalendarDate, { max: '2030-12-31' }, '2030-12-31', '2031-01-01', 'max'],
    [CalendarDate, { notFuture: true }, '2026-03-01', '2026-03-02', 'not_future'],
    [CalendarDate, { notFuture: true, zone: 'Asia/Tokyo' }, '2026-03-02', '2026-03-03', 'not_future'],
    [CalendarDate, { notPast: true, zone: 'Asia/Tokyo' }, '2026-03-02', '2026-03-01', 'not_past'],
    [TimeOfDay, { min: '09:00', max: '17:00' }, '17:00', '17:00:01', 'max'],
    [TimeOfDay, { precision: 0 }, '09:00:01', '09:00:01.5', 'precision'],
    [TimeOfDay, { step: 'PT30M' }, '09:30', '09:45', 'step'],
    [Duration, { exclusiveMin: 'PT0S' }, 'P1M', 'PT0S', 'exclusive_min'],
    [Duration, { max: 'P1D' }, 'PT24H', 'PT24H1S', 'max'],
    [Duration, { max: 'P30D' }, 'P4W', 'P1M', 'max'],
    [Duration, { max: 'P31D' }, 'P1M', 'P1MT1S', 'max'],
    [Duration, { max: 'P1M' }, 'P28D', 'P29D', 'max'],
    [Duration, { exclusiveMax: 'P31D' }, 'P30D', 'P1M', 'exclusive_max'],
    [Duration, { min: 'P1Y' }, 'P366D', 'P365D', 'min'],
    [Duration, { fixed: true }, 'PT48H', 'P2D', 'fixed'],
    [Duration, { precision: 1 }, '-PT0.5S', '-PT0.55S', 'precision'],
    [Duration, { step: 'PT6M' }, '-PT18M', 'PT20M', 'step'],
    [TimeZone, { zones: ['europe/paris', 'UTC'] }, 'Europe/Paris', 'Europe/Rome', 'zones'],
    [TimeZone, { named: true }, 'UTC', '+01:00', 'named'],
  ])('$1 with $2 accepts $3 and rejects $4', (parent, options, inside, outside, code) => {
    const domain = parent.domain('Ruled', options);
    expect(domain.of(inside).equals(parent.of(inside))).toBe(true);
    expect(verdict(() => domain.of(outside))).toBe(`!${code}`);
  });

  table<[any, object, string]>([
    [Timestamp, { min: '2026-01-01' }, 'min is not valid'],
    [Timestamp, { precision: 10 }, 'precision must be a whole number'],
    [Timestamp, { step: 'P1D' }, 'step must be hours'],
    [Timestamp, { notPast: true, notFuture: true }, 'leave no time'],
    [Timestamp, { notPast: {} }, 'notPast is not valid'],
    [Timestamp, { display: { date: 'tiny' } }, 'display.date must be one of'],
    [CalendarDate, { min: '2026-01-02', max: '2026-01-01' }, 'leaves no value'],
    [CalendarDate, { zone: 'BST' }, 'zone is not valid'],
    [CalendarDate.domain('Due', { notPast: true }), { zone: 'Asia/Tokyo' }, 'a child only narrows'],
    [CalendarDate.domain('Due', { notPast: true }), { notPast: false }, 'a child only narrows'],
    [Duration, { min: 'P1Y', max: 'P1D' }, 'leaves no value'],
    [TimeZone, { zones: ['+01:00'], named: true }, 'leave no zone'],
  ])('rejects a child of $1 with $2', (parent, options, message) => {
    const error = refusal(() => parent.domain('Bad', options));
    expect(error.code).toBe('invalid_declaration');
    expect(error.message).toContain(message);
  });

  it('are data in the descriptor', () => {
    const Slot = Timestamp.domain('Slot', {
      min: '2000-01-01T01:00+01',
      precision: 'second',
      step: 'PT900S',
      notPast: { tolerance: 'PT60S' },
      display: { date: 'long' },
    });
    expect(Slot.domain('Child', { display: { hourCycle: 'h23' } }).descriptor).toMatchObject({
      form: 'timestamp',
      family: 'Timestamp',
      display: { date: 'long', hourCycle: 'h23' },
      rules: [
        { kind: 'min', min: '2000-01-01T00:00:00.000Z' },
        { kind: 'precision', precision: 0 },
        { kind: 'step', step: 'PT15M' },
        { kind: 'notPast', tolerance: 'PT1M' },
      ],
    });
    expect(CalendarDate.domain('Local', { zone: 'asia/tokyo' }).descriptor.settings).toEqual({
      zone: 'Asia/Tokyo',
    });
  });
});

describe('the clock', () => {
  it('is Date.now()', () => {
    expect(String(Timestamp.now())).toBe('2026-03-01T20:37:45.678Z');
    expect(String(CalendarDate.today('Asia/Tokyo'))).toBe('2026-03-02');
    expect(String(TimeOfDay.now('+05:30'))).toBe('02:07:45.678');
  });

  it('is read to the domain’s precision and step', () => {
    expect(String(Timestamp.domain('Whole', { precision: 0, notPast: true }).now())).toBe(
      '2026-03-01T20:37:45.000Z',
    );
    expect(String(TimeOfDay.domain('Slot', { step: 'PT15M' }).now('UTC'))).toBe('20:30:00');
  });

  it('does not bind what is loaded', () => {
    const Due = CalendarDate.domain('Due', { notPast: true, min: '2000-01-01' });
    const stored = Due.of('2026-03-05').toJSON();
    vi.setSystemTime(new Date('2027-01-01'));
    expect(verdict(() => Due.parse(stored))).toBe('!not_past');
    expect(verdict(() => read(Due, stored, 'stored'))).toBe('2026-03-05');
    expect(verdict(() => read(Due, '1999-01-01', 'stored'))).toBe('!min');
  });
});

describe('computed values', () => {
  class Term extends CalendarDate.domain('Term', { max: '2026-06-15', display: { date: 'short' } }) {}
  const day = Term.of('2026-06-01');

  it('stay in their domain through plus and minus', () => {
    expect(day.plus('P1D')).toBeInstanceOf(Term);
    expect(verdict(() => day.plus('P1M'))).toBe('!max');
    expect(verdict(() => Duration.domain('Wait', { min: 'PT0S' }).of('PT1M').minus('PT2M'))).toBe('!min');
  });

  it('otherwise keep its display but not its rules', () => {
    expect(Term.is(day.endOf('month'))).toBe(false);
    expect(day.endOf('month').format({ locale: 'en-US' })).toBe('6/30/2026');
  });

  it('obey operations', () => {
    const logged = Timestamp.domain('Logged', { operations: ['compare', 'minus'] }).now();
    expect(verdict(() => logged.plus('PT1H'))).toBe('!operation_not_allowed');
    expect(logged.minus('PT1H').isLessThan(logged)).toBe(true);
  });
});
