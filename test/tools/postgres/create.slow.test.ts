import {
  CardNumber,
  Composite,
  Decimal,
  Enum,
  Integer,
  Money,
  Percentage,
  Quantity,
  Range,
  Text,
  Timestamp,
  Uuid,
} from 'domain-values';
import { Password } from 'domain-values/crypto';
import { createDomainSql, diffDatabase, tableCheckSql, violationOf } from 'domain-values/postgres';
import { beforeEach, describe, expect, it } from 'vitest';
import { quoteLiteral } from '../../../src/tools/postgres/sql/quote.js';
import { storageOf } from '../../../src/storage/index.js';
import { outcome } from '../../support/refusal.js';
import { onEach } from './session.js';

class PositiveInteger extends Integer.domain('PositiveInteger', { min: 1 }) {}
class Address extends Text.domain('Address', { maxLength: 100, nullable: false }) {}
class ProductCode extends Text.domain('ProductCode', { pattern: /^[A-Z0-9]{3,10}$/, default: 'UNKNOWN' }) {}
class Price extends Decimal.domain('Price', { precision: 10, scale: 2, min: 0, default: '0' }) {}
class ZipCode extends Text.domain('ZipCode', { minLength: 5, maxLength: 5 }) {}
class Colour extends Enum.domain('Colour', { values: ['red', 'green', 'blue'] }) {}

onEach((session) => {
  beforeEach(() => session.reset());

  it.each([
    ['positive_integer', PositiveInteger, '1', null, { 0: 'min', '-5': 'min' }],
    ['address', Address, '😀'.repeat(100), undefined, { ['x'.repeat(101)]: 'max_length' }],
    [
      'product_code',
      ProductCode,
      'AB12',
      'UNKNOWN',
      { AB: 'pattern', abc: 'pattern', ABCDEFGHIJK: 'pattern' },
    ],
    ['price', Price, '99999999.99', '0', { '-0.01': 'min', '1.005': 'scale', 100000000: 'precision' }],
    ['zip_code', ZipCode, '02134', null, { 1234: 'min_length', 123456: 'max_length' }],
    ['colour', Colour, 'green', null, { Green: 'values' }],
  ] as const)('round-trips %s', async (type, domain, valid, fallback, invalid) => {
    await session.create([domain]);
    expect((await diffDatabase(session.client, [domain])).steps).toEqual([]);
    expect(createDomainSql([domain]).unenforced).toEqual([]);
    await session.run(`CREATE TABLE t (c ${type})`);
    const { toColumns, fromColumns } = storageOf(domain, 'postgres');
    const [stored] = await session.column('INSERT INTO t VALUES ($1) RETURNING c::text', toColumns(valid));
    expect(String(fromColumns(stored))).toBe(valid);

    const defaulted = 'INSERT INTO t DEFAULT VALUES RETURNING c::text';
    if (fallback === undefined)
      expect(violationOf(await session.failure(defaulted), [domain])?.code).toBe('required');
    else expect(await session.column(defaulted)).toEqual([fallback]);

    for (const [text, code] of Object.entries(invalid)) {
      const error = await session.failure(`INSERT INTO t VALUES ('${text}')`);
      expect(error.constraint).toBe(`${type}_${code}`);
      expect(violationOf(error, [domain])?.issues).toEqual((domain as typeof Price).safeParse(text).issues);
    }
  });

  it('puts a child over its parent, and reports the parent’s rule in the child’s name', async () => {
    const Short = ProductCode.domain('Short', { maxLength: 4, default: undefined });
    await session.create([Short]);
    expect(
      await session.column(`SELECT typbasetype::regtype::text FROM pg_type WHERE typname = 'short'`),
    ).toEqual(['product_code']);
    await session.run('CREATE TABLE t (c short)');
    expect(await session.column('INSERT INTO t DEFAULT VALUES RETURNING c')).toEqual([null]);
    const error = await session.failure(`INSERT INTO t VALUES ('ab')`);
    expect(violationOf(new Error('wrapped', { cause: error }), [Short])?.issues).toEqual(
      Short.safeParse('ab').issues,
    );
    expect(violationOf(error, [Colour])).toBeUndefined();
    expect(violationOf(await session.failure('SELECT 1 / 0'), [Short])).toBeUndefined();
  });

  it('stores defaults as storage does, and gives an amount a domain for each column', async () => {
    const domains = [
      Money.domain('Fee', { currencies: ['USD'], default: '5' }),
      Money.domain('Tip', { default: '0' }),
      Percentage.domain('Tax', { default: '8.25%' }),
      Enum.domain('State', { values: { Open: { code: 'O' } }, default: 'Open' }),
      Integer.domain('Depth', { default: -1 }),
      Timestamp.domain('Epoch', { default: '1970-01-01T01:00:00+01:00' }),
      Composite.domain('Pair', { parts: { b: Integer, a: Text }, default: { b: 1, a: "it's \\" } }),
      Uuid.domain('Nil', { default: '00000000-0000-0000-0000-000000000000' }),
    ];
    await session.create(domains);
    await session.run(
      'CREATE TABLE t (a fee, b fee_currency, c tip, d tip_currency, e tax, f state, g depth, h epoch, i pair)',
    );
    const returned = `a::text, b, c::text, d, e::text, f, g::text, h = 'epoch' AS h, i ->> 'a' AS i`;
    expect(await session.rows(`INSERT INTO t DEFAULT VALUES RETURNING ${returned}`)).toEqual([
      { a: '5.00', b: 'USD', c: '0', d: null, e: '0.0825', f: 'O', g: '-1', h: true, i: "it's \\" },
    ]);
    expect((await diffDatabase(session.client, domains)).sql).toBe('');
  });

  it('keeps odd names and texts as they are, and can be run twice', async () => {
    const odd = `'); $do$ "\\ %s\n-- é`;
    const long = 'Ä'.repeat(40);
    const domains = [
      Enum.domain('Select', { values: ['a', odd], default: odd, description: odd }),
      Text.domain(`${long}One`, { minLength: 1, maxLength: 3 }),
      Text.domain(`${long}Two`, {
        checks: { [odd]: { test: () => true, message: 'No.', sql: `VALUE <> ${quoteLiteral(odd)}` } },
      }),
      Text.domain('Money'),
    ];
    const options = { schema: odd };
    await session.create(domains, { ...options, ifNotExists: true });
    await session.create(domains, { ...options, ifNotExists: true });
    expect((await diffDatabase(session.client, domains, options)).sql).toBe('');
    const described = `SELECT obj_description(oid, 'pg_type') FROM pg_type WHERE typname = 'select'`;
    expect(await session.column(described)).toEqual([odd]);
    const next = [Enum.domain('Select', { values: ['a', `${odd}!`] })];
    const schema = `"${odd.replaceAll('"', '""')}"`;
    await session.run(
      `CREATE TABLE "t %I'" ("c %s""" ${schema}."select"); INSERT INTO "t %I'" DEFAULT VALUES`,
    );
    await session.migrate(next, { ...options, changes: { Select: { values: { [odd]: `${odd}!` } } } });
    await session.migrate(next, { ...options, native: next });
    expect(await session.column(`TABLE "t %I'"`)).toEqual([`${odd}!`]);
  });

  it('makes enum types and row types on request', async () => {
    const Parcel = Composite.domain('Parcel', {
      parts: { zipCode: ZipCode, value: { domain: Money, optional: true } },
      checks: { far: { test: () => true, message: 'Too far.', sql: `(VALUE).zip_code <> '99999'` } },
    });
    const options = { native: [Colour, Parcel] };
    await session.create([], options);
    expect((await diffDatabase(session.client, [], options)).sql).toBe('');
    await session.run(
      `CREATE TABLE t (c colour, p parcel); INSERT INTO t VALUES ('blue', NULL), ('red', ROW('12345', 1.5, 'USD'))`,
    );
    expect(await session.column(`SELECT c FROM t WHERE c <> 'green' ORDER BY c`)).toEqual(['red', 'blue']);
    const issue = async (row: string) =>
      violationOf(await session.failure(`INSERT INTO t VALUES (${row})`), [], options)?.issues[0];
    expect(await issue(`'pink', NULL`)).toEqual(Colour.safeParse('pink').issues?.[0]);
    expect(await issue(`NULL, ROW('1', NULL, NULL)`)).toEqual(Parcel.safeParse({ zipCode: '1' }).issues?.[0]);
    expect(await issue(`NULL, ROW(NULL, NULL, NULL)`)).toEqual(Parcel.safeParse({}).issues?.[0]);
    expect(await issue(`NULL, ROW('12345', 1.5, 'JPY')`)).toMatchObject({ code: 'scale', path: ['value'] });
    expect(await issue(`NULL, ROW('12345', 1, NULL)`)).toMatchObject({ code: 'required', path: ['value'] });
    expect(await issue(`NULL, ROW('99999', NULL, NULL)`)).toMatchObject({
      code: 'check',
      message: 'Too far.',
    });
  });

  it('bounds a list in JSON, and keeps a masked value out of the issue', async () => {
    const Wallet = Composite.domain('Wallet', {
      parts: { main: CardNumber, more: { domain: Text, each: true, maxItems: 1 } },
    });
    await session.create([Wallet]);
    const refusal = async (wire: object) =>
      violationOf(await session.failure(`SELECT '${JSON.stringify(wire)}'::wallet`), [Wallet])!;
    const crowded = { main: '4111111111111111', more: ['a', 'b'] };
    expect((await refusal(crowded)).issues).toEqual(Wallet.safeParse(crowded).issues);
    const error = await refusal({ main: '41111111', more: [] });
    expect(error.issues).toMatchObject([{ code: 'min_length', path: ['main'] }]);
    expect(JSON.stringify([error, error.stack, error.cause])).not.toContain('41111111');
  });

  it('follows a composite into those inside it', async () => {
    const Span = Range.domain('Span', { of: PositiveInteger });
    const Outer = Composite.domain('Outer', {
      parts: { inner: { domain: Composite.domain('Inner', { parts: { span: Span } }), optional: true } },
    });
    await session.create([Outer]);
    await session.run(`SELECT '{}'::"outer", '{"inner":{"span":{"start":1,"end":1}}}'::"outer"`);
    for (const span of [{ start: 2, end: 1 }, { start: 0, end: 1 }, { start: 1 }]) {
      const wire = { inner: { span } };
      expect(
        violationOf(await session.failure(`SELECT '${JSON.stringify(wire)}'::"outer"`), [Outer])?.issues,
      ).toEqual(Outer.safeParse(wire).issues);
    }
  });

  it('enforces a check digit that has sql, and the limit on length', async () => {
    const Twin = Text.domain('Twin', {
      checkDigit: { compute: (payload) => payload[0], sql: 'left(VALUE, 1) = right(VALUE, 1)' },
    });
    await session.create([Twin]);
    expect(violationOf(await session.failure(`SELECT '12'::twin`), [Twin])?.code).toBe('check_digit');
    expect(violationOf(await session.failure(`SELECT repeat('1', 1000001)::twin`), [Twin])?.code).toBe(
      'limit_exceeded',
    );
    expect(await session.column(`SELECT length(repeat('1', 1000000)::twin)`)).toEqual([1_000_000]);
  });
});

describe('createDomainSql', () => {
  it('lists what it does not enforce', () => {
    const { unenforced, statements } = createDomainSql([
      CardNumber.domain('Card', { default: '4111111111111111' }),
      Text.domain('Nick', { checks: { notRude: { test: () => true, message: 'No.' } } }),
      Timestamp.domain('Due', { notPast: true, default: () => Timestamp.now() }),
      Money.domain('Cost', { currencies: ['USD', 'JPY'] }),
      Quantity.domain('Load', { max: '5 kg' }),
      Composite.domain('Tags', { parts: { all: { domain: Text, each: true } } }),
    ]);
    expect(unenforced.map(({ domain, rule }) => `${domain} ${rule}`)).toEqual([
      'Card check_digit',
      'Card default',
      'Nick not_rude',
      'Due not_past',
      'Due default',
      'Cost scale',
      'Load max',
      'Tags all_items',
    ]);
    expect(statements.join('')).not.toContain('4111');
  });

  it.each<[string, () => unknown, string]>([
    [
      'two domains of one name',
      () => createDomainSql([Text.domain('OrderID'), Text.domain('OrderId')]),
      'invalid_declaration',
    ],
    [
      'a name that an amount needs',
      () => createDomainSql([Money.domain('Pay'), Text.domain('PayCurrency')]),
      'invalid_declaration',
    ],
    ['a password', () => createDomainSql([Password]), 'invalid_declaration'],
    [
      'a long label',
      () => createDomainSql([], { native: [Enum.domain('Long', { values: ['x'.repeat(64)] })] }),
      'invalid_declaration',
    ],
    ['Enum itself', () => createDomainSql([Enum]), 'invalid_argument'],
    ['a missing domain', () => createDomainSql([undefined as never]), 'invalid_argument'],
    ['a native text', () => createDomainSql([], { native: [ZipCode] }), 'invalid_argument'],
    ['a long schema', () => createDomainSql([], { schema: 's'.repeat(64) }), 'invalid_argument'],
    ['an unknown option', () => createDomainSql([], { shema: 's' } as never), 'invalid_argument'],
    ['too few columns', () => tableCheckSql(['total'], Money), 'invalid_argument'],
  ])('refuses %s', (_, call, code) => {
    expect(outcome(call)).toBe(`!${code}`);
  });
});
