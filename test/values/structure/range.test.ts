import { CalendarDate, Integer, Money, Range, Text, Timestamp } from 'domain-values';
import fc from 'fast-check';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { codes, outcome } from '../../support/refusal.js';
import { table } from '../table.js';

class Stay extends Range.domain('Stay', { of: CalendarDate, ends: '[)' }) {}
class Band extends Range.domain('Band', { of: Money, unbounded: 'both' }) {}

const march = Stay.of({ start: '2026-03-01', end: '2026-04-01' });

describe('Range', () => {
  it('has typed ends, and a wire form', () => {
    expectTypeOf(march.start).toEqualTypeOf<CalendarDate>();
    expectTypeOf(Band.of({}).end).toEqualTypeOf<Money | undefined>();
    expect(march.toJSON()).toEqual({ start: '2026-03-01', end: '2026-04-01' });
    expect(Band.of({ start: '5 USD' }).toJSON()).toEqual({ start: { amount: '5.00', currency: 'USD' } });
  });

  table<[any, unknown, string]>([
    [Stay, { start: '2026-03-02', end: '2026-03-01' }, 'range_order'],
    [Stay, { start: '2026-03-01', end: '2026-03-01' }, 'range_order'],
    [Stay, { start: '2026-03-01' }, 'required'],
    [Band, { start: '1 USD', end: '2 EUR' }, 'unit_mismatch'],
    [Range, { start: 1, end: 2 }, 'invalid_type'],
    [Range.domain('Days', { of: CalendarDate }), march, 'domain_mismatch'],
  ])('$1 rejects $2', (domain, input, code) => {
    expect(codes(() => domain.parse(input))).toEqual([code]);
  });

  it('holds a closed end, and not an open one', () => {
    expect(
      ['2026-02-28', '2026-03-01', '2026-03-31', '2026-04-01'].map((day) =>
        march.contains(CalendarDate.of(day)),
      ),
    ).toEqual([false, true, true, false]);
    expect(march.overlaps(Stay.of({ start: '2026-04-01', end: '2026-04-02' }))).toBe(false);
    // @ts-expect-error an instant is not a date
    expect(codes(() => march.contains(Timestamp.of('2026-03-02T00:00:00Z')))).toEqual(['domain_mismatch']);
    // @ts-expect-error prices are not dates
    expect(codes(() => march.overlaps(Band.of({ end: '1 USD' })))).toEqual(['domain_mismatch']);
  });

  it('contains and overlaps as its set of points does', () => {
    const domains = (['[]', '[)', '(]', '()'] as const).map((ends) =>
      Range.domain('Span', { of: Integer, ends, unbounded: 'both' }),
    );
    const end = fc.option(
      fc.nat(4).map((half) => half * 2),
      { nil: undefined },
    );
    const ranges = fc
      .tuple(fc.constantFrom(...domains), end, end)
      .map(([domain, start, end]) => domain.safeParse({ start, end }).value!)
      .filter(Boolean);
    const line = Array.from({ length: 11 }, (_, index) => Integer.of(index - 1));
    fc.assert(
      fc.property(ranges, ranges, (a, b) => {
        const points = line.filter((point) => b.contains(point));
        expect(a.contains(b)).toBe(points.every((point) => a.contains(point)));
        expect(a.overlaps(b)).toBe(points.some((point) => a.contains(point)));
        const { constructor: domain } = a as any;
        expect(domain.parseLocale(a.format({ locale: 'de' }), { locale: 'de' })).toStrictEqual(a);
      }),
      { numRuns: 1000 },
    );
  });

  it('differs from one with other ends', () => {
    const closed = Range.domain('Days', { of: CalendarDate }).parse(march.toJSON());
    expect(closed.equals(march)).toBe(false);
    expect(closed).not.toEqual(march);
  });

  it.each([
    ['$5.00 – $9.00', '$5.00 – $9.00'],
    ['-$5 - $9', '-$5.00 – $9.00'],
    ['≥$5', '≥$5.00'],
    ['≤$5', '≤$5.00'],
    ['$5', '!invalid_format'],
    ['$5   –   $9', '$5.00 – $9.00'],
    ['$5 – <$9', '!invalid_format'],
    ['$1 – $2 – $3', '!invalid_format'],
  ])('reads %s as %s', (text, expected) => {
    expect(outcome(() => Band.parseLocale(text, { locale: 'en-US' }).format({ locale: 'en-US' }))).toBe(
      expected,
    );
  });

  it('refuses a long run of spaces', () => {
    expect(codes(() => Band.parseLocale(`1${' '.repeat(1_000_000)}2`, { locale: 'en' }))).toEqual([
      'invalid_format',
    ]);
  });

  table<[any, any]>([
    [Range, {}],
    [Range, { of: Text }],
    [Range, { of: Integer, ends: '[[' }],
    [Stay, { ends: '[]' }],
    [Stay, { unbounded: 'end' }],
  ])('rejects a child of $1 with $2', (parent, options) => {
    expect(codes(() => parent.domain('Bad', options))).toEqual(['invalid_declaration']);
  });
});
