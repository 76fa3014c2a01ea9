import { CalendarDate, Duration, Money, type Quantity, TimeOfDay, Timestamp, TimeZone } from 'domain-values';
import { DateTime } from 'luxon';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { table } from '../table.js';
import { verdict } from './cases.js';

class PlacedAt extends Timestamp.domain('PlacedAt', { precision: 3 }) {}
class ShippedAt extends Timestamp.domain('ShippedAt') {}

const placed = PlacedAt.of('2026-03-01T09:30Z');
const date = CalendarDate.of('2026-03-01');

describe('types', () => {
  it('follow the domain', () => {
    expectTypeOf(placed.plus('PT1H')).toEqualTypeOf<PlacedAt>();
    expectTypeOf(PlacedAt.now()).toEqualTypeOf<PlacedAt>();
    expectTypeOf(placed.truncatedTo('hour')).toEqualTypeOf<Timestamp>();
    expectTypeOf(placed.toDateTime(DateTime)).toExtend<DateTime>();
    expectTypeOf(Duration.of('PT1H').toQuantity()).toEqualTypeOf<Quantity<'s'>>();
    expectTypeOf<PlacedAt>().toExtend<Timestamp>();
    expectTypeOf<PlacedAt>().not.toExtend<ShippedAt>();
    expectTypeOf<Timestamp>().not.toExtend<PlacedAt>();
    expect(placed.compare(ShippedAt.of(placed))).toBe(0);
  });

  table<[() => unknown, string]>([
    // @ts-expect-error a date is no instant
    [() => placed.compare(date), 'domain_mismatch'],
    // @ts-expect-error a date is no instant
    [() => placed.until(date), 'domain_mismatch'],
    // @ts-expect-error instants are not added
    [() => placed.plus(placed), 'domain_mismatch'],
    // @ts-expect-error a bare number has no unit
    [() => placed.plus(5), 'invalid_type'],
    // @ts-expect-error a bare number has no unit
    [() => Timestamp.of(0), 'invalid_type'],
    // @ts-expect-error a local time needs its zone
    [() => Timestamp.fromLocal('2026-03-01T10:30'), 'invalid_type'],
    // @ts-expect-error the day of a Date depends on a zone
    [() => CalendarDate.of(new Date()), 'invalid_type'],
    // @ts-expect-error today depends on a zone
    [() => CalendarDate.today(), 'invalid_type'],
    // @ts-expect-error an age is taken on a date
    [() => date.ageOn(placed), 'domain_mismatch'],
    // @ts-expect-error a duration is no time of day
    [() => TimeOfDay.of(Duration.of('PT1H')), 'domain_mismatch'],
    // @ts-expect-error a time of day is no duration
    [() => Duration.of(TimeOfDay.of('01:00')), 'domain_mismatch'],
    // @ts-expect-error money is no quantity
    [() => Duration.fromQuantity(Money.of('1', 'USD')), 'invalid_type'],
    // @ts-expect-error a date has no precision
    [() => CalendarDate.domain('Bad', { precision: 3 }), 'invalid_declaration'],
    // @ts-expect-error zones have no order
    [() => TimeZone.domain('Bad', { min: 'UTC' }), 'invalid_declaration'],
    // @ts-expect-error the constructor is closed
    [() => new Timestamp(), 'guarded_constructor'],
  ])('forbid $1, which throws $2', (call, code) => {
    expect(verdict(call)).toBe(`!${code}`);
  });
});
