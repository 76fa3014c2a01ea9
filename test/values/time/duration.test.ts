import { Duration, Quantity, Rate, Timestamp } from 'domain-values';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { table } from '../table.js';
import { durations, recent, verdict } from './cases.js';

const of = (text: string) => Duration.of(text);

describe('Duration', () => {
  it.each<[any, string]>([
    ['PT90M', 'PT1H30M'],
    ['PT36H', 'PT36H'],
    ['P18M', 'P1Y6M'],
    ['P2W1D', 'P15D'],
    ['P100D', 'P100D'],
    ['PT1.5H', 'PT1H30M'],
    ['PT10.500S', 'PT10.5S'],
    ['-PT0.000000001S', '-PT0.000000001S'],
    ['-P0D', 'PT0S'],
    ['PT1.5H1M', '!syntax'],
    ['P1.5D', '!syntax'],
    ['PT0.0000000001S', '!fraction'],
    ['P10001Y', '!limit_exceeded'],
    [{ hours: 1, minutes: -15 }, 'PT45M'],
    [{ weeks: 1, milliseconds: 1 }, 'P7DT0.001S'],
    [{ days: 1, hours: -1 }, '!unit_mismatch'],
    [{ hours: 1.5 }, '!invalid_argument'],
    [{ hour: 1 }, '!invalid_argument'],
    [{}, '!invalid_argument'],
    [3600, '!invalid_type'],
  ])('reads %j', (input, expected) => {
    expect(verdict(() => Duration.of(input))).toBe(expected);
  });

  it('holds one state for one length, and tells a day from 24 hours', () => {
    expect(of('PT90M')).toStrictEqual(of('PT1H30M'));
    expect(of('-PT0S')).toStrictEqual(of('P0D').negate());
    expect(of('P1D').equals(of('PT24H'))).toBe(false);
    expect(of('-P1Y2M3DT4H5M6.7S')).toMatchObject({
      years: -1,
      months: -2,
      days: -3,
      hours: -4,
      minutes: -5,
      seconds: -6,
      nanoseconds: -7e8,
    });
    expect(of('-P1D')).toMatchObject({ years: 0, months: 0, hours: 0, minutes: 0, seconds: 0 });
  });

  it.each([
    ['PT59M', 'PT1H', '-1'],
    ['P1D', 'PT1H', '1'],
    ['P1DT1H', 'P1D', '1'],
    ['P1Y', 'P12M', '0'],
    ['P1Y', 'P364D', '1'],
    ['P1M', 'P32D', '-1'],
    ['P6M', 'P180D', '1'],
    ['P1M', 'P30D', '!unit_mismatch'],
    ['P1Y', 'P365D', '!unit_mismatch'],
    ['P1D', 'PT24H', '!unit_mismatch'],
  ])('compares %s with %s', (a, b, expected) => {
    expect(verdict(() => of(a).compare(of(b)))).toBe(expected);
  });

  it('gives only an order that holds from every start', () => {
    const short = fc
      .record({ months: fc.nat(3), days: fc.nat(70), hours: fc.nat(60) })
      .map((parts) => Duration.of(parts));
    fc.assert(
      fc.property(short, short, recent, (a, b, start) => {
        const order = verdict(() => a.compare(b));
        fc.pre(order !== '!unit_mismatch');
        const zone = 'America/New_York';
        expect(String(start.plus(a, { zone }).compare(start.plus(b, { zone })))).toBe(order);
      }),
    );
  });

  table<[() => unknown, string]>([
    [() => of('P1DT23H').plus('PT2H'), 'P1DT25H'],
    [() => of('PT1H').minus(of('PT90M')), '-PT30M'],
    [() => of('P1M').minus('P1D'), '!unit_mismatch'],
    [() => of('P1MT0.5S').times(3), 'P3MT1.5S'],
    [() => of('PT1H').times(0.5), '!invalid_argument'],
    [() => of('PT1H').times(2 ** 50), '!limit_exceeded'],
    [() => of('-P1D').abs(), 'P1D'],
    [() => of('-P1DT1M59.9S').truncatedTo('minute'), '-P1DT1M'],
    [() => [of('PT0S').isZero(), of('-PT1S').isNegative(), of('PT0S').isPositive()], 'true,true,false'],
    [() => of('PT1.5S').toMilliseconds(), '1500'],
    [() => of('PT0.0015S').toMilliseconds(), '!rounding_required'],
    [() => of('P1D').toMilliseconds(), '!unit_mismatch'],
    [() => of('PT1H30M').toQuantity(), '5400 s'],
    [() => of('PT0S').toQuantity(), '0 s'],
    [() => of('-PT0.000000001S').toQuantity(), '-0.000000001 s'],
    [() => of('P1D').toQuantity(), '!unit_mismatch'],
    [() => Duration.fromQuantity(Quantity.of('1.25', 'd')), 'PT30H'],
    [() => Duration.fromQuantity(Quantity.of('0.5', 'ns')), '!fraction'],
    [() => Duration.fromQuantity(Quantity.parse('1 kg')), '!unit_mismatch'],
    [() => Duration.fromQuantity(Quantity.parse('1 mo')), '!unit_mismatch'],
  ])('$1 gives $2', (call, expected) => {
    expect(verdict(call)).toBe(expected);
  });

  it('bills elapsed time at a rate', () => {
    const worked = Timestamp.of('2026-03-01T09:00Z').until(Timestamp.of('2026-03-01T11:30+01'));
    const rate = Rate.of('85.500', { unit: 'USD', per: 'h' });
    expect(String(rate.times(worked.toQuantity(), 'halfEven'))).toBe('128.25 USD');
  });

  it('goes to a quantity and back', () => {
    fc.assert(
      fc.property(durations, ({ totalSeconds: seconds, nanoseconds }) => {
        const fixed = Duration.of({ seconds, nanoseconds });
        expect(Duration.fromQuantity(fixed.toQuantity())).toEqual(fixed);
      }),
    );
  });
});
