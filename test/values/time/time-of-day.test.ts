import { TimeOfDay } from 'domain-values';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { table } from '../table.js';
import { times, verdict } from './cases.js';

const at = (text: string) => TimeOfDay.of(text);

describe('TimeOfDay', () => {
  it.each<[any, string]>([
    ['09:30', '09:30:00'],
    ['07:08:09.123456', '07:08:09.123456'],
    ['07:08:09.000', '07:08:09'],
    ['9:30', '!syntax'],
    ['09:30:', '!syntax'],
    ['24:00', '!hour'],
    ['23:59:60', '!second'],
    ['09:30Z', '!unexpected_offset'],
    [{ hour: 9 }, '09:00:00'],
    [{ hour: 9, minute: 5, second: 1, nanosecond: 5e8 }, '09:05:01.500'],
    [{ hour: 9, minute: -1 }, '!minute'],
    [{ hour: 9, nanosecond: 1e9 }, '!invalid_argument'],
    [{ minute: 5 }, '!invalid_argument'],
    [null, '!invalid_type'],
  ])('reads %j', (input, expected) => {
    expect(verdict(() => TimeOfDay.of(input))).toBe(expected);
  });

  table<[() => unknown, string]>([
    [() => at('23:30').plus('PT45M'), '00:15:00'],
    [() => at('00:00').minus('PT48H0.001S'), '23:59:59.999'],
    [() => at('09:00').plus('P1D'), '!unit_mismatch'],
    [() => at('09:00').until(at('17:30')), 'PT8H30M'],
    [() => at('09:00').since(at('17:30')), '-PT8H30M'],
    [() => at('09:59:59.9').truncatedTo('hour'), '09:00:00'],
    [() => [at('13:14:15').hour, at('13:14:15').minute, at('13:14:15').second], '13,14,15'],
  ])('$1 gives $2', (call, expected) => {
    expect(verdict(call)).toBe(expected);
  });

  it('adds what until gives to reach the other', () => {
    fc.assert(fc.property(times, times, (a, b) => a.plus(a.until(b)).equals(b)));
  });
});
