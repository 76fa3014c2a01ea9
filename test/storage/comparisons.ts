// Values to store, and values to compare them with. What SQL finds must be what the values' own methods say.
import {
  CalendarDate,
  CardNumber,
  Decimal,
  Duration,
  Integer,
  Money,
  Percentage,
  Quantity,
  Rate,
  Text,
  TimeOfDay,
  Timestamp,
  Uuid,
  YesNo,
  type Domain,
} from 'domain-values';
import type { Field } from './adapter.js';
import { Age, Dollars, Elapsed, Handle, Price, Ratio, Status, Stay, Verbatim } from './domains.js';

export interface ComparisonCase {
  readonly field: Field;
  /** Wire forms. Where the case is `sorted`, they are in ascending order. */
  readonly stored: readonly unknown[];
  /** More operands, which the column need not be able to hold, of the domain given. */
  readonly others?: readonly [Domain, ...unknown[]];
  /** Whether `<` and the like go by value, are refused, or are left untested. */
  readonly inequalities?: 'work' | 'refused';
  readonly order?: 'sorted' | 'refused';
}

const ordered = (
  field: Field,
  stored: readonly unknown[],
  others?: ComparisonCase['others'],
): ComparisonCase => ({
  field,
  stored,
  ...(others && { others }),
  inequalities: 'work',
  order: 'sorted',
});

class Wage extends Rate.domain('Wage', { per: 'h' }) {}

export const COMPARISONS: Readonly<Record<string, ComparisonCase>> = {
  exact: {
    field: { domain: Verbatim },
    stored: ['abc', 'ABC', 'abc ', 'äbc', '', '🌍', '🌎', "o'; --", ':a ? $1 \\'],
    inequalities: 'refused',
  },
  caseless: {
    field: { domain: Handle },
    stored: ['Émile', 'émile', 'emile', 'EMILE', 'Жук'],
    others: [Handle, 'ÉMILE', 'жУК'],
  },
  masked: { field: { domain: CardNumber }, stored: ['4111111111111111', '4000000000061111'] },
  uuid: {
    field: { domain: Uuid },
    stored: ['00000000-0000-0000-0000-000000000000', 'f47ac10b-58cc-4372-a567-0e02b2c3d479'],
    order: 'sorted',
  },
  answer: { field: { domain: YesNo }, stored: [false, true], order: 'sorted' },
  status: ordered({ domain: Status }, ['Pending', 'Accepted', 'Delivered']),
  integer: ordered(
    { domain: Integer },
    [-9007199254740991, -1, 0, 9, 10, 9007199254740990, 9007199254740991],
  ),
  age: ordered({ domain: Age }, [1, 9, 10, 150]),
  decimal: ordered(
    { domain: Decimal },
    ['-10', '-0.3', '0', '0.00000005', '0.1', '1.0', '1.00', '9', '10', '99999999999999.9'],
    [
      Decimal,
      '0.10000000000000000000000000000000001',
      '0.09999999999999999999999999999999999',
      '-0.30000000000000000001',
      '99999999999999.90001',
      '1e70',
    ],
  ),
  ratio: ordered({ domain: Ratio }, ['-1.001', '0.001', '999.999']),
  percentage: ordered({ domain: Percentage }, ['0%', '8.25%', '9%', '100%'], [Percentage, '8.250%']),
  money: ordered(
    { domain: Money },
    ['9.00 EUR', '10.00 EUR', '10 JPY', '-1.00 USD', '9.00 USD', '10.00 USD'],
    [Money, '10.00 CHF'],
  ),
  minor: ordered(
    { domain: Price, store: 'minor' },
    ['10.00 EUR', '1000 JPY', '0.10 USD', '10.00 USD'],
    [Money.domain('Fine', { scale: 4 }), '9.9999 USD', '10.0001 USD', '10 USD', '-5 USD'],
  ),
  dollars: ordered(
    { domain: Dollars, singleColumn: true },
    ['9.00 USD', '10.00 USD'],
    [Money, '10.00 EUR', '99999999999999999.00 USD'],
  ),
  quantity: ordered({ domain: Quantity }, [
    '1 kg',
    '1000 g',
    '3 lb',
    '2 kg',
    '6 min',
    '0.1 h',
    '20 min',
    '0.34 h',
    '60 min',
    '1 h',
    '3601 s',
  ]),
  wage: ordered({ domain: Wage }, ['90 EUR per h', '9 USD per h', '60 USD per h'], [Rate, '1 USD per min']),
  rate: {
    field: { domain: Rate },
    stored: ['1 USD per min', '60 USD per h', '61 USD per h', '60 EUR per h', '1.1 USD per EUR'],
    inequalities: 'work',
    order: 'refused',
  },
  timestamp: ordered(
    { domain: Timestamp },
    [
      '0001-01-01T00:00:00Z',
      '1800-06-01T12:00:00Z',
      '2025-03-09T05:45:00Z',
      '2025-11-02T03:45:00Z',
      '2025-11-02T04:45:00Z',
      '2025-11-02T04:45:00.000001Z',
      '2025-11-02T04:45:00.5Z',
      '9999-12-31T23:59:59.999999Z',
    ],
    [Timestamp, '2025-11-02T05:45:00+01:00'],
  ),
  date: ordered({ domain: CalendarDate }, [
    '0001-01-01',
    '1582-10-10',
    '2011-12-30',
    '2025-03-01',
    '9999-12-31',
  ]),
  time: ordered({ domain: TimeOfDay }, ['00:00', '09:30', '09:30:00.000001', '23:59:59.999999']),
  elapsed: ordered({ domain: Elapsed }, ['-PT1H0.5S', 'PT0S', 'PT0.000001S', 'PT9M', 'PT10M', 'PT100H']),
  duration: {
    field: { domain: Duration },
    stored: ['P1D', 'PT24H', 'P30D', 'P1M', '-P1Y2M3DT4H5M6.000007S', 'PT0S'],
    inequalities: 'refused',
    order: 'refused',
  },
  stay: {
    field: { domain: Stay },
    stored: [
      { start: '2026-03-01', end: '2026-03-05' },
      { start: '2026-03-01', end: '2026-03-06' },
    ],
    inequalities: 'refused',
    order: 'refused',
  },
  list: {
    field: { domain: Text, each: true },
    stored: [[], ['a'], ['A'], ['a', 'b'], ['b', 'a'], ['é"\\']],
    order: 'refused',
  },
};
