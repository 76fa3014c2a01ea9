// The mapping itself, with no database.
import {
  CalendarDate,
  Decimal,
  type Domain,
  type DomainValue,
  Duration,
  Integer,
  Text,
  TimeOfDay,
  Timestamp,
} from 'domain-values';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  type Dialect,
  formatLiteral,
  formatSqlType,
  type StorageOptions,
  storageOf,
} from '../../src/storage/index.js';
import { outcome } from '../support/refusal.js';
import { titled } from '../support/title.js';
import { Elapsed } from './domains.js';
import { STORED_FORMS } from './stored-forms.js';

const DIALECTS: readonly Dialect[] = ['postgres', 'mysql', 'sqlite'];

describe.each(DIALECTS)('on %s', (dialect) => {
  it.each(Object.entries(STORED_FORMS))(
    '%s has the promised columns, and comes back from them',
    (_, { field, wire, types }) => {
      const storage = storageOf(field.domain, dialect, field);
      expect(storage.columns.map(formatSqlType).join(', ')).toBe(types[dialect]);
      const [value, ...units] = storage.toColumns(wire);
      const held = storage.fromColumns(value, ...units);
      expect(
        Array.isArray(held) ? held.map((item) => item.reveal()) : (held as DomainValue).reveal(),
      ).toEqual(wire);
    },
  );

  it('gives back any duration of whole microseconds', () => {
    const storage = storageOf(Duration, dialect);
    const parts = fc.record({ months: fc.nat(500), days: fc.nat(500), microseconds: fc.nat() });
    fc.assert(
      fc.property(parts, fc.boolean(), (given, isNegative) => {
        const duration = isNegative ? Duration.of(given).negate() : Duration.of(given);
        return duration.equals(storage.fromColumns(storage.toColumns(duration)[0]));
      }),
    );
  });
});

it.each(
  titled<[Domain, Dialect, unknown, string]>(3, [
    [Timestamp, 'postgres', '1800-06-01 08:29:08.5-03:30:52', '1800-06-01T12:00:00.500Z'],
    [Timestamp, 'postgres', '2026-03-01 10:30:00+01', '2026-03-01T09:30:00.000Z'],
    [Timestamp, 'postgres', 'infinity', '!invalid_format'],
    [Timestamp, 'postgres', '0044-03-15 12:00:00 BC', '!invalid_format'],
    [Timestamp, 'mysql', '0000-00-00 00:00:00', '!invalid_format'],
    [Timestamp, 'sqlite', '2026-03-01 09:30:00', '!invalid_format'],
    [Timestamp, 'sqlite', '2026-03-01T09:30:00.000001Z', '2026-03-01T09:30:00.000001Z'],
    [Timestamp, 'sqlite', '2026-03-01T09:30:00.000Z', '!invalid_format'],
    [Timestamp, 'sqlite', '2026-03-01t09:30:00.000000Z', '!invalid_format'],
    [Timestamp, 'sqlite', '2026-03-01T09:30:00.000000+00:00', '!invalid_format'],
    [Timestamp, 'sqlite', '2016-12-31T23:59:60.000000Z', '!invalid_format'],
    [TimeOfDay, 'sqlite', '09:30:00.000000', '09:30:00'],
    [TimeOfDay, 'sqlite', '09:30:00', '!invalid_format'],
    [CalendarDate, 'postgres', new Date(0), '!invalid_format'],
    [Duration, 'postgres', '-1 years -2 mons -3 days -04:05:06.5', '-P1Y2M3DT4H5M6.5S'],
    [Duration, 'postgres', '1 day -01:00:00', '!invalid_format'],
    [Duration, 'postgres', '00:00:00', 'PT0S'],
    [Duration, 'postgres', '-1 2:00:00', '-P1DT2H'],
    [Elapsed, 'postgres', '1 day', 'PT24H'],
    [Elapsed, 'postgres', '1 mon', '!fixed'],
    [Decimal, 'postgres', '1.50', '1.50'],
    [Decimal, 'postgres', 'NaN', '!invalid_format'],
    [Decimal, 'mysql', '100.500000', '100.5'],
    [Decimal, 'sqlite', 0.1 + 0.2, '0.3'],
    [Decimal, 'sqlite', '5.0e-08', '0.00000005'],
    [Decimal, 'sqlite', 'abc', '!invalid_format'],
  ]),
)('loads or rejects %s', (_title, domain, dialect, raw, expected) => {
  expect(outcome(() => storageOf(domain, dialect).fromColumns(raw))).toBe(expected);
});

it.each(
  titled<[Domain, Dialect, StorageOptions, unknown, string]>(4, [
    [Text, 'mysql', {}, 'é'.repeat(32_768), '!not_storable'],
    [Text, 'mysql', { indexed: true }, 'a'.repeat(256), '!not_storable'],
    [Text, 'postgres', { length: 2 }, '🌍🌍', '🌍🌍'],
    [Text.domain('Spaced', { trim: false }), 'postgres', { type: 'char', length: 5 }, 'a ', '!not_storable'],
    [Integer, 'postgres', { type: 'smallint' }, 32_768, '!not_storable'],
    [Decimal, 'postgres', { type: 'integer' }, '1.5', '!not_storable'],
    [Decimal, 'postgres', { type: 'real' }, '1.5', '!invalid_declaration'],
    [Timestamp, 'mysql', { type: 'timestamp' }, '2026-03-01T09:30Z', '!invalid_declaration'],
    [Timestamp, 'postgres', { precision: 3 }, '2026-03-01T09:30:00.0005Z', '!not_storable'],
    [
      Timestamp.domain('Late', { exclusiveMin: '2026-01-01T00:00Z' }),
      'sqlite',
      {},
      '2026-01-01T00:00:00.000000001Z',
      '!exclusive_min',
    ],
    [Duration, 'postgres', {}, '-P1DT0.0000019S', 'P-1DT-0.000001S'],
    [Text, 'sqlite', { each: true, maxItems: 1 }, ['a', 'b'], '!max_items'],
  ]),
)('stores or rejects %s', (_title, domain, dialect, options, wire, expected) => {
  expect(outcome(() => storageOf(domain, dialect, options).toColumns(wire))).toBe(expected);
});

it('writes a declared text so that it can’t end its literal', () => {
  expect(DIALECTS.map((dialect) => formatLiteral(dialect, "'\\"))).toEqual([
    "CONVERT_FROM(DECODE('275c', 'hex'), 'UTF8')",
    "_utf8mb4 X'275c'",
    "CAST(X'275c' AS TEXT)",
  ]);
});
