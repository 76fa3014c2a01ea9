// The stored forms, which are a promise: every later version must load these rows, and write the same.
// Add entries, and never change one.
import {
  CalendarDate,
  CardNumber,
  CountryCode,
  Currency,
  Decimal,
  Duration,
  Email,
  Iban,
  Integer,
  Isbn,
  LanguageTag,
  Money,
  Percentage,
  Quantity,
  Rate,
  Secret,
  Text,
  TimeOfDay,
  Timestamp,
  TimeZone,
  Unit,
  Url,
  Uuid,
  YesNo,
} from 'domain-values';
import { PasswordHash } from 'domain-values/crypto';
import { PhoneNumber } from 'domain-values/phone';
import type { Dialect } from '../../src/storage/index.js';
import type { Field } from './adapter.js';
import {
  Age,
  Code,
  Coin,
  Deadline,
  Discount,
  Dollars,
  Elapsed,
  Kilograms,
  Payment,
  Price,
  Ratio,
  Status,
  Stay,
} from './domains.js';

export type ByDialect<T> = Readonly<Record<Dialect, T>>;

export interface StoredFormCase {
  readonly field: Field;
  readonly wire: unknown;
  /** The types of the columns. */
  readonly types: ByDialect<string>;
  /** What the columns hold, as SQL literals. The property is `held`. */
  readonly row: ByDialect<Readonly<Record<string, string>>>;
}

const on = <T>(postgres: T, mysql: T = postgres, sqlite: T = postgres): ByDialect<T> => ({
  postgres,
  mysql,
  sqlite,
});
const held = (postgres: string, mysql = postgres, sqlite = postgres): StoredFormCase['row'] =>
  on({ held: postgres }, { held: mysql }, { held: sqlite });
const sized = (length: number): ByDialect<string> => on(`varchar(${length})`, `varchar(${length})`, 'text');
const text = (domain: Field['domain'], wire: string, types: ByDialect<string>): StoredFormCase => ({
  field: { domain },
  wire,
  types,
  row: held(`'${wire}'`),
});
const json = (field: Field, wire: unknown): StoredFormCase => ({
  field,
  wire,
  types: on('jsonb', 'json', 'text'),
  row: held(`'${JSON.stringify(wire)}'`),
});

const HASH = `$scrypt$ln=17,r=8,p=1$${'A'.repeat(22)}$${'A'.repeat(43)}`;

export const STORED_FORMS: Readonly<Record<string, StoredFormCase>> = {
  text: text(Text, 'Grüße 🌍', on('text')),
  code: text(Code, 'ABC', sized(5)),
  email: text(Email, 'kim@example.com', sized(254)),
  url: text(Url, 'https://example.com/a', on('varchar(8000)', 'text', 'text')),
  uuid: text(Uuid, '7c9e6679-7425-40de-944b-e07fc1f90ae7', on('uuid', 'varchar(36)', 'text')),
  iban: text(Iban, 'DE89370400440532013000', sized(34)),
  isbn: text(Isbn, '9780306406157', sized(13)),
  card: text(CardNumber, '4111111111111111', sized(19)),
  country: text(CountryCode, 'DE', sized(2)),
  language: text(LanguageTag, 'pt-BR', sized(100)),
  phone: text(PhoneNumber, '+12025550143', sized(16)),
  secret: text(Secret, ' s3cret ', on('text')),
  hash: text(PasswordHash, HASH, sized(255)),
  currency: text(Currency, 'EUR', sized(3)),
  unit: text(Unit, 'kg', on('text', 'varchar(32)', 'text')),
  zone: text(TimeZone, 'Europe/Paris', on('text', 'varchar(64)', 'text')),
  status: {
    field: { domain: Status },
    wire: 'Delivered',
    types: on('text', 'varchar(255)', 'text'),
    row: held("'D'"),
  },
  yes: {
    field: { domain: YesNo },
    wire: true,
    types: on('boolean', 'tinyint', 'integer'),
    row: held('true', '1', '1'),
  },
  integer: {
    field: { domain: Integer },
    wire: -9007199254740991,
    types: on('bigint', 'bigint', 'integer'),
    row: held('-9007199254740991'),
  },
  age: { field: { domain: Age }, wire: 42, types: on('integer'), row: held('42') },
  decimal: {
    field: { domain: Decimal },
    wire: '-0.00000005',
    types: on('numeric', 'decimal(65,30)', 'numeric'),
    row: held('-0.00000005'),
  },
  ratio: {
    field: { domain: Ratio },
    wire: '1.250',
    types: on('numeric(6,3)', 'decimal(6,3)', 'numeric'),
    row: held('1.25'),
  },
  long: {
    field: { domain: Decimal, store: 'text' },
    wire: '1234567890123456.78',
    types: on('numeric', 'decimal(65,30)', 'text'),
    row: held("'1234567890123456.78'"),
  },
  percentage: {
    field: { domain: Percentage },
    wire: '8.25%',
    types: on('numeric', 'decimal(65,30)', 'numeric'),
    row: held('0.0825'),
  },
  discount: {
    field: { domain: Discount },
    wire: '15.00%',
    types: on('numeric(5,4)', 'decimal(5,4)', 'numeric'),
    row: held('0.15'),
  },
  money: {
    field: { domain: Money },
    wire: { amount: '12.50', currency: 'USD' },
    types: on('numeric, varchar(3)', 'decimal(39,4), varchar(3)', 'numeric, text'),
    row: on({ held: '12.50', heldCurrency: "'USD'" }),
  },
  withdrawn: {
    field: { domain: Money },
    wire: { amount: '75.00', currency: 'HRK' },
    types: on('numeric, varchar(3)', 'decimal(39,4), varchar(3)', 'numeric, text'),
    row: on({ held: '75.00', heldCurrency: "'HRK'" }),
  },
  coin: {
    field: { domain: Coin },
    wire: { amount: '0.000001', currency: 'USDT' },
    types: on('numeric, varchar(4)', 'decimal(41,6), varchar(4)', 'numeric, text'),
    row: on({ held: '0.000001', heldCurrency: "'USDT'" }),
  },
  minor: {
    field: { domain: Price, store: 'minor' },
    wire: { amount: '12.50', currency: 'EUR' },
    types: on('bigint, varchar(3)', 'bigint, varchar(3)', 'integer, text'),
    row: on({ held: '1250', heldCurrency: "'EUR'" }),
  },
  dollars: {
    field: { domain: Dollars, singleColumn: true },
    wire: { amount: '-0.07', currency: 'USD' },
    types: on('numeric(12,2)', 'decimal(12,2)', 'numeric'),
    row: held('-0.07'),
  },
  named: {
    field: { domain: Price, name: 'net_amount', currencyColumn: 'iso_code' },
    wire: { amount: '1200', currency: 'JPY' },
    types: on('numeric, varchar(3)', 'decimal(37,2), varchar(3)', 'numeric, text'),
    row: on({ net_amount: '1200', iso_code: "'JPY'" }),
  },
  quantity: {
    field: { domain: Quantity },
    wire: { value: '2.5', unit: 'h' },
    types: on('numeric, text', 'decimal(65,30), varchar(32)', 'numeric, text'),
    row: on({ held: '2.5', heldUnit: "'h'" }),
  },
  kilograms: {
    field: { domain: Kilograms, singleColumn: true },
    wire: { value: '0.5', unit: 'kg' },
    types: on('numeric', 'decimal(65,30)', 'numeric'),
    row: held('0.5'),
  },
  rate: {
    field: { domain: Rate },
    wire: { value: '85.5', unit: 'USD', per: 'h' },
    types: on('numeric, text, text', 'decimal(65,30), varchar(32), varchar(32)', 'numeric, text, text'),
    row: on({ held: '85.5', heldUnit: "'USD'", heldPer: "'h'" }),
  },
  timestamp: {
    field: { domain: Timestamp },
    wire: '2026-03-01T07:08:09.123456Z',
    types: on('timestamptz', 'datetime(6)', 'text'),
    row: held(
      "'2026-03-01 08:08:09.123456+01'",
      "'2026-03-01 07:08:09.123456'",
      "'2026-03-01T07:08:09.123456Z'",
    ),
  },
  deadline: {
    field: { domain: Deadline },
    wire: '2001-01-01T00:00:00.000Z',
    types: on('timestamptz', 'datetime(6)', 'text'),
    row: held("'2001-01-01 00:00:00+00'", "'2001-01-01 00:00:00'", "'2001-01-01T00:00:00.000000Z'"),
  },
  date: {
    field: { domain: CalendarDate },
    wire: '2025-03-01',
    types: on('date', 'date', 'text'),
    row: held("'2025-03-01'"),
  },
  time: {
    field: { domain: TimeOfDay },
    wire: '09:30:00',
    types: on('time', 'time(6)', 'text'),
    row: held("'09:30:00.000000'"),
  },
  duration: {
    field: { domain: Duration },
    wire: 'P1Y2M3DT4H5M6.5S',
    types: on('interval', 'varchar(64)', 'text'),
    row: held("'1 year 2 months 3 days 04:05:06.5'", "'P1Y2M3DT4H5M6.5S'", "'P1Y2M3DT4H5M6.5S'"),
  },
  elapsed: {
    field: { domain: Elapsed },
    wire: 'PT1H30M',
    types: on('interval', 'decimal(18,6)', 'numeric'),
    row: held("'01:30:00'", '5400', '5400'),
  },
  stay: json({ domain: Stay }, { start: '2026-03-01', end: '2026-03-05' }),
  payment: json(
    { domain: Payment },
    { card: '4111111111111111', amount: { amount: '1234567890123456.78', currency: 'USD' } },
  ),
  statuses: json({ domain: Status, each: true }, ['Pending', 'Delivered']),
};
