import {
  CalendarDate,
  CardNumber,
  Decimal,
  Duration,
  Integer,
  Money,
  Percentage,
  Text,
  TimeOfDay,
  Timestamp,
  Uuid,
  YesNo,
} from 'domain-values';
import { domainType } from 'domain-values/drizzle';
import { eq } from 'drizzle-orm';
import { mysqlTable } from 'drizzle-orm/mysql-core';
import { pgTable } from 'drizzle-orm/pg-core';
import { sqliteTable } from 'drizzle-orm/sqlite-core';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { rejection } from '../../storage/conformance.js';
import { Age, Dollars, Elapsed, Kilograms, Ratio, Status, Stay } from '../../storage/domains.js';
import { mysqlServer, pglite, postgresServer, sqlite } from '../../support/databases.js';
import { outcome } from '../../support/refusal.js';
import { CORES, ddlOf, open } from './open.js';

/** Each column's value, and its options at both levels. */
const COLUMNS: Record<string, [domain: any, value: unknown, options?: object]> = {
  age: [Age, Age.of(42)],
  large: [Integer, Integer.of(Number.MAX_SAFE_INTEGER)],
  exact: [Decimal, Decimal.of('0.1000000000000000000001'), { store: 'text' }],
  share: [Percentage, Percentage.parse('8.25%')],
  card: [CardNumber, CardNumber.of('4111111111111111')],
  uuid: [Uuid, Uuid.of('7c9e6679-7425-40de-944b-e07fc1f90ae7')],
  status: [Status, Status.Delivered],
  paid: [YesNo, YesNo.of(false)],
  dollars: [Dollars, Dollars.of('9.20', 'USD')],
  cents: [Dollars, Dollars.of('9.20', 'USD'), { store: 'minor' }],
  weight: [Kilograms, Kilograms.of('1.5', 'kg')],
  at: [Timestamp, Timestamp.of('2025-11-02T04:45:00.123456Z')],
  local: [Timestamp, Timestamp.of('2025-07-02T04:45:00.123456Z'), { zone: 'America/New_York' }],
  day: [CalendarDate, CalendarDate.of('2025-03-01')],
  time: [TimeOfDay, TimeOfDay.of('09:30:00.5')],
  span: [Duration, Duration.parse('P1M2DT3H')],
  elapsed: [Elapsed, Elapsed.parse('PT26H')],
  stay: [Stay, Stay.parse({ start: '2026-03-01', end: '2026-03-05' })],
  tags: [Text, [Text.of('a'), Text.of('b')], { each: true }],
};
const mapColumns = (map: (...column: (typeof COLUMNS)[string]) => unknown): any =>
  Object.fromEntries(Object.entries(COLUMNS).map(([key, column]) => [key, map(...column)]));

describe('domainType', () => {
  for (const kind of [sqlite, postgresServer.available ? postgresServer : pglite, mysqlServer]) {
    it.skipIf(!kind.available)(`has the stored forms of the full level on ${kind.name}`, async () => {
      const { dialect } = kind;
      const core = CORES[dialect];
      const plain: any = core.table(
        'things',
        mapColumns((domain, _, options) => domainType(domain, { ...options, dialect })()),
      );
      const full: any = core.table(
        'things',
        mapColumns((domain, _, options) =>
          core.domain(domain, { ...options, singleColumn: [Dollars, Kilograms].includes(domain) }),
        ),
      );
      const row = mapColumns((_, value) => value);
      const withoutDefaults = async (table: unknown) =>
        String(await ddlOf(dialect, { table })).replace(/ DEFAULT [^,\n]*/g, '');
      expect(await withoutDefaults(plain)).toBe(await withoutDefaults(full));

      const database = await kind.start();
      const opened = await open(database, { plain });
      try {
        const db = opened.another();
        await db.insert(plain).values(row);
        await opened.db.insert(full).values(row);
        const [first, second] = await opened.query('SELECT * FROM things');
        expect(first).toEqual(second);
        const found = await db.select().from(plain).where(eq(plain.status, Status.Delivered));
        const reveal = ({ card, ...rest }: any) => ({ ...rest, card: card.reveal() });
        expect(found.map(reveal)).toEqual([row, row].map(reveal));
        expect(
          (await rejection(Promise.resolve().then(() => db.insert(plain).values({ age: 0 })))).code,
        ).toBe('min');
        await opened.query('UPDATE things SET age = 999');
        expect((await rejection(Promise.resolve().then(() => db.select().from(plain)))).code).toBe('max');
        expect(await opened.query('SELECT age FROM things')).toHaveLength(2);
      } finally {
        await opened.close();
        await database.stop();
      }
    });
  }

  it.each<[string, any, unknown, string]>([
    ['a decimal of any length as a number', Decimal, 0.1, '!operation_not_allowed'],
    ['a short decimal as a number', Ratio, 0.1, '0.100'],
    ['a rounded bigint', Integer, 2 ** 53, '!operation_not_allowed'],
    ['a Date', Timestamp, new Date(0), '!operation_not_allowed'],
  ])('loads or refuses %s', (_, domain, raw, expected) => {
    const { column } = pgTable('things', { column: domainType(domain)() });
    expect(outcome(() => column.mapFromDriverValue(raw))).toBe(expected);
  });

  it.each<[string, () => unknown]>([
    ['several currencies', () => domainType(Money)],
    // @ts-expect-error The name is an argument of the column.
    ['an unknown option', () => domainType(Age, { name: 'age' })],
    // @ts-expect-error There is no such dialect.
    ['an unknown dialect', () => domainType(Age, { dialect: 'oracle' })],
  ])('refuses %s', (_, declare) => {
    expect(outcome(declare)).toBe('!invalid_declaration');
  });

  it('infers the types of rows', () => {
    const a = pgTable('a', { age: domainType(Age)().notNull() });
    const b = mysqlTable('b', { ages: domainType(Age, { dialect: 'mysql', each: true })('years') });
    const c = sqliteTable('c', { age: domainType(Age, { dialect: 'sqlite' })() });
    expectTypeOf(a.$inferSelect).toEqualTypeOf<{ age: Age }>();
    expectTypeOf(b.$inferSelect).toEqualTypeOf<{ ages: Age[] | null }>();
    expectTypeOf(c.$inferSelect).toEqualTypeOf<{ age: Age | null }>();
  });
});
