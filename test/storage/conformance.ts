// The one suite that every ORM's binding passes on every database. See adapter.ts for what a binding supplies.
import { inspect } from 'node:util';
import {
  CardNumber,
  Decimal,
  DomainError,
  type DomainValue,
  Integer,
  Money,
  Quantity,
  Text,
  Timestamp,
} from 'domain-values';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { read } from '../../src/domain/read.js';
import type { DatabaseKind, TestDatabase } from '../support/databases.js';
import type { Adapter, Condition, Field, Row, Session, Tables } from './adapter.js';
import { COMPARISONS } from './comparisons.js';
import { Age, Code, Dollars, Handle, Payment, Price, Status } from './domains.js';
import { STORED_FORMS } from './stored-forms.js';

const tablesOf = (prefix: string, cases: Record<string, { field: Field }>): Tables =>
  Object.fromEntries(
    Object.entries(cases).map(([name, { field }]) => [prefix + name, { held: { ...field, nullable: true } }]),
  );

const TABLES: Tables = {
  ...tablesOf('form_', STORED_FORMS),
  ...tablesOf('compare_', COMPARISONS),
  defaults: { status: { domain: Status }, fee: { domain: Dollars } },
  changes: {
    total: { domain: Money, nullable: true },
    at: { domain: Timestamp, nullable: true },
    handle: { domain: Handle, nullable: true },
    payment: { domain: Payment, nullable: true },
    tags: { domain: Text, each: true, nullable: true },
  },
  shared: {
    net: { domain: Money, currencyColumn: 'currency', nullable: true },
    tax: { domain: Money, currencyColumn: 'currency', nullable: true },
  },
  narrow: {
    amount: { domain: Decimal, precision: 5, scale: 2, nullable: true },
    label: { domain: Text, length: 3, nullable: true },
    cents: { domain: Money, store: 'minor', nullable: true },
    wide: { domain: Decimal, nullable: true },
  },
  digits: { total: { domain: Money, store: 'text' } },
  broken: {
    age: { domain: Age, nullable: true },
    code: { domain: Code, nullable: true },
    status: { domain: Status, nullable: true },
    total: { domain: Price, nullable: true },
    card: { domain: CardNumber, nullable: true },
  },
  cards: { card: { domain: CardNumber, unique: true }, payment: { domain: Payment, nullable: true } },
  sums: {
    total: { domain: Price, nullable: true },
    cents: { domain: Price, store: 'minor', nullable: true },
    ratio: { domain: Decimal, nullable: true },
    count: { domain: Integer, nullable: true },
    weight: { domain: Quantity, nullable: true },
  },
  patterns: { text: { domain: Text }, handle: { domain: Handle } },
};

const CARD = '4111111111111111';
const money = (text: string): Money => Money.parse(text);

/** The values of a wire form, without the rules that read the clock. */
const valueOf = ({ domain, each }: Field, wire: unknown): unknown =>
  each ? (wire as unknown[]).map((item) => read(domain, item, 'stored')) : read(domain, wire, 'stored');

const wireOf = (held: unknown): unknown =>
  Array.isArray(held) ? held.map(wireOf) : (held as DomainValue | null)?.reveal();

function areEqual(a: any, b: any): boolean {
  return Array.isArray(a)
    ? a.length === b.length && a.every((item, index) => item.equals(b[index]))
    : a.equals(b);
}

/** The order of two values, or NaN if they have none. */
function orderOf(a: any, b: any): number {
  try {
    return a.compare(b);
  } catch (thrown) {
    if (thrown instanceof DomainError && thrown.code === 'unit_mismatch') return NaN;
    throw thrown;
  }
}

/** The `DomainError` with which a call fails. An ORM may have wrapped it as a `cause`. */
export async function rejection(call: Promise<unknown>): Promise<DomainError> {
  const thrown: unknown = await call.then(
    () => new Error('Expected a DomainError, but nothing was thrown.'),
    (error: unknown) => error,
  );
  for (let error = thrown; error instanceof Error; error = error.cause)
    if (error instanceof DomainError) return error;
  throw thrown;
}

export function conformance(adapter: Adapter, databases: readonly DatabaseKind[]): void {
  for (const kind of databases) {
    describe.skipIf(!kind.available)(`${adapter.name} on ${kind.name}`, () => suite(adapter, kind));
  }
}

function suite(adapter: Adapter, kind: DatabaseKind): void {
  const { dialect } = kind;
  let database: TestDatabase | undefined;
  let orm: Session;
  let lastId = 0;

  beforeAll(async () => {
    database = await kind.start();
    orm = await adapter.open(database, TABLES);
  });
  afterAll(async () => {
    await (orm as Session | undefined)?.close();
    await database?.stop();
  });

  const quoted = (name: string): string => (dialect === 'mysql' ? `\`${name}\`` : `"${name}"`);
  const add = async (table: string, row: Row): Promise<number> => {
    await orm.insert(table, { id: ++lastId, ...row });
    return lastId;
  };
  const addRaw = async (table: string, row: Record<string, string>): Promise<number> => {
    const names = Object.keys(row).map(quoted).join(', ');
    await orm.query(
      `INSERT INTO ${quoted(table)} (id, ${names}) VALUES (${++lastId}, ${Object.values(row).join(', ')})`,
    );
    return lastId;
  };
  const load = async (table: string, id: number): Promise<Row> =>
    (await orm.find(table)).find((row) => row.id === id)!;
  const empty = (table: string): Promise<unknown> => orm.query(`DELETE FROM ${quoted(table)}`);
  const ids = async (table: string, property: string, condition: Condition): Promise<unknown[]> =>
    (await orm.find(table, { where: [property, condition] })).map(({ id }) => id);

  it('leaves nothing for a second schema diff', async ({ skip }) => {
    if (!orm.schemaChanges) return skip();
    expect(await orm.schemaChanges()).toEqual([]);
  });

  describe.each(Object.entries(STORED_FORMS))('the stored form of %s', (name, { field, wire, row }) => {
    const table = `form_${name}`;
    it('is loaded, is written, and is NULL in every column for null', async () => {
      const promised = await addRaw(table, row[dialect]);
      const written = await add(table, { held: valueOf(field, wire) });
      const absent = await add(table, { held: null });
      const rows = await orm.find(table);
      expect(rows.map(({ held }) => wireOf(held))).toEqual([wire, wire, undefined]);
      expect(rows[2]!.held).toBeNull();
      expect([rows[0]!.held].flat()[0]).toBeInstanceOf(field.domain);

      const names = Object.keys(row[dialect]).map(quoted);
      const same = names.map((column) => `a.${column} = b.${column} AND c.${column} IS NULL`).join(' AND ');
      const tables = ['a', 'b', 'c'].map((alias) => `${quoted(table)} ${alias}`).join(', ');
      const which = `a.id = ${promised} AND b.id = ${written} AND c.id = ${absent}`;
      expect(await orm.query(`SELECT a.id FROM ${tables} WHERE ${which} AND ${same}`)).toHaveLength(1);
    });
  });

  describe.each(Object.entries(COMPARISONS))(
    'comparing %s',
    (name, { field, stored, others, inequalities, order }) => {
      const table = `compare_${name}`;
      const values = stored.map((wire) => valueOf(field, wire));
      const operands = [...values, ...(others?.slice(1).map((wire) => read(others[0], wire)) ?? [])];
      const rowIds: number[] = [];
      const those = (test: (value: unknown) => boolean): number[] =>
        rowIds.filter((_, index) => test(values[index]));
      let absent: number;
      beforeAll(async () => {
        for (const held of values) rowIds.push(await add(table, { held }));
        absent = await add(table, { held: null });
      });

      it('loads each value back equal', async () => {
        const rows = await orm.find(table);
        expect(values.filter((value, index) => !areEqual(value, rows[index]!.held))).toEqual([]);
      });

      it('finds the equal values, and the others', async () => {
        for (const operand of operands) {
          expect(await ids(table, 'held', ['=', operand]), inspect(operand)).toEqual(
            those((value) => areEqual(value, operand)),
          );
          expect(await ids(table, 'held', ['<>', operand]), inspect(operand)).toEqual(
            those((value) => !areEqual(value, operand)),
          );
        }
        const some = [operands[0], operands.at(-1)];
        expect(await ids(table, 'held', ['in', some])).toEqual(
          those((value) => some.some((each) => areEqual(value, each))),
        );
        expect(await ids(table, 'held', ['in', []])).toEqual([]);
        expect(await ids(table, 'held', ['null'])).toEqual([absent]);
      });

      if (inequalities === 'work')
        it('finds the lesser and the greater values', async () => {
          const tests = {
            '<': (n: number) => n < 0,
            '<=': (n: number) => n <= 0,
            '>': (n: number) => n > 0,
            '>=': (n: number) => n >= 0,
          };
          for (const operand of operands) {
            for (const [test, holds] of Object.entries(tests)) {
              const found = await ids(table, 'held', [test as '<', operand]);
              expect(found, `${test} ${inspect(operand)}`).toEqual(
                those((value) => holds(orderOf(value, operand))),
              );
            }
            expect(await ids(table, 'held', ['between', operand, operand])).toEqual(
              those((value) => areEqual(value, operand)),
            );
          }
        });

      if (inequalities === 'refused')
        it('refuses an inequality', async () => {
          expect((await rejection(ids(table, 'held', ['<', values[0]]))).code).toBe('operation_not_allowed');
        });

      if (order === 'sorted')
        it('sorts by value', async () => {
          const sorted = async (direction: 'asc' | 'desc'): Promise<Row[]> =>
            (await orm.find(table, { order: ['held', direction] })).filter(({ held }) => held !== null);
          expect((await sorted('asc')).map(({ id }) => id)).toEqual(rowIds);
          expect(
            (await sorted('desc')).reverse().filter(({ held }, index) => !areEqual(held, values[index])),
          ).toEqual([]);
        });

      if (order === 'refused')
        it('refuses to sort', async () => {
          expect((await rejection(orm.find(table, { order: ['held', 'asc'] }))).code).toBe(
            'operation_not_allowed',
          );
        });
    },
  );

  it('refuses an operand of another domain, and a span of two currencies', async () => {
    expect((await rejection(ids('broken', 'code', ['=', Handle.of('ABC')]))).code).toBe('domain_mismatch');
    expect((await rejection(ids('broken', 'total', ['between', money('1 USD'), money('2 EUR')]))).code).toBe(
      'unit_mismatch',
    );
  });

  it('matches patterns with case, unless the domain ignores it', async () => {
    const [upper, lower, odd] = [
      await add('patterns', { text: Text.of('Éa'), handle: Handle.of('Éa') }),
      await add('patterns', { text: Text.of('éA'), handle: Handle.of('éA') }),
      await add('patterns', { text: Text.of('5%*['), handle: Handle.of('ea') }),
    ];
    expect(await ids('patterns', 'text', ['like', '_a'])).toEqual([upper]);
    expect(await ids('patterns', 'text', ['like', '%\\%*['])).toEqual([odd]);
    expect(await ids('patterns', 'text', ['like', '*'])).toEqual([]);
    expect(await ids('patterns', 'handle', ['like', 'é%'])).toEqual([upper, lower]);
  });

  it("fills in the domain's default", async () => {
    const { status, fee } = await load('defaults', await add('defaults', {}));
    expect([status, String(fee)]).toEqual([Status.Pending, '0.00 USD']);
  });

  describe('digits', () => {
    it('keeps every one, and finds a value by its last', async () => {
      const first = await add('digits', { total: money('1234567890123456.78 USD') });
      await add('digits', { total: money('1234567890123456.79 USD') });
      expect(String((await load('digits', first)).total)).toBe('1234567890123456.78 USD');
      expect(await ids('digits', 'total', ['=', money('1234567890123456.78 USD')])).toEqual([first]);
      expect(String(await orm.sum('digits', 'total'))).toBe('2469135780246913.57 USD');
    });

    if (dialect === 'sqlite')
      it('refuses to order decimals that are kept as text', async () => {
        expect((await rejection(ids('digits', 'total', ['>', money('9 USD')]))).code).toBe(
          'operation_not_allowed',
        );
        expect((await rejection(orm.find('digits', { order: ['total', 'asc'] }))).code).toBe(
          'operation_not_allowed',
        );
      });

    it('loads and finds any decimal of 15 digits', async () => {
      const decimals = fc.tuple(fc.bigInt(1n - 10n ** 15n, 10n ** 15n - 1n), fc.nat(15));
      const values = fc.sample(decimals, 60).map(([digits, scale]) => Decimal.of(`${digits}e-${scale}`));
      for (const wide of values) {
        const id = await add('narrow', { wide });
        const found = (await orm.find('narrow', { where: ['wide', ['=', wide]] })).find(
          (row) => row.id === id,
        );
        expect(wide.equals(found?.wide), String(wide)).toBe(true);
      }
      await empty('narrow');
    });

    it.each<[string, Row, boolean?]>([
      ['a decimal too many', { amount: Decimal.of('1.005') }],
      ['a digit too many', { amount: Decimal.of('1000') }],
      ['a character too many', { label: Text.of('abcd') }],
      ['too many minor units', { cents: money('92233720368547758.08 USD') }],
      ['a currency with no minor unit', { cents: money('1 XAU') }],
      ['31 decimals', { wide: Decimal.of('1e-31') }, dialect !== 'postgres'],
      ['16 digits', { wide: Decimal.of('1.000000000000001') }, dialect === 'sqlite'],
    ])('refuses %s that the column would lose, before the write', async (_, row, isRefused = true) => {
      if (isRefused) expect((await rejection(add('narrow', row))).code).toBe('not_storable');
      else await add('narrow', row);
      expect((await orm.find('narrow')).map(({ wide }) => wide)).toEqual(isRefused ? [] : [row.wide]);
      await empty('narrow');
    });

    it('cuts nanoseconds in writes and in conditions alike', async () => {
      const at = Timestamp.of('2026-03-01T07:08:09.999999999Z');
      const id = await add('changes', { at });
      expect(String((await load('changes', id)).at)).toBe('2026-03-01T07:08:09.999999Z');
      expect(await ids('changes', 'at', ['=', at])).toEqual([id]);
    });
  });

  describe('writing', () => {
    const start = {
      total: money('12.50 USD'),
      at: Timestamp.of('2026-03-01T07:08:09.123456Z'),
      handle: Handle.of('kim'),
      payment: Payment.of({ card: CARD, amount: '1 USD' }),
      tags: [Text.of('a')],
    };
    const changes: [string, Row][] = [
      ['the amount', { total: money('12.51 USD') }],
      ['the currency alone', { total: money('12.50 EUR') }],
      ['an amount to null', { total: null }],
      ['a microsecond', { at: Timestamp.of('2026-03-01T07:08:09.123457Z') }],
      ['the case alone', { handle: Handle.of('Kim') }],
      [
        'a masked part, behind the same mask',
        { payment: Payment.of({ card: '4000000000061111', amount: '1 USD' }) },
      ],
      ['a list', { tags: [] }],
    ];
    const wires = ({ id, ...row }: Row): unknown =>
      Object.fromEntries(Object.entries(row).map(([key, held]) => [key, wireOf(held)]));

    it.each(changes)('updates %s', async (_, change) => {
      const id = await add('changes', start);
      await orm.update('changes', id, change);
      expect(wires(await load('changes', id))).toEqual(wires({ ...start, ...change }));
    });

    it.for(changes)('notices a change of %s', async ([, change], { skip }) => {
      if (!orm.resave) return skip();
      const id = await add('changes', start);
      await orm.resave('changes', id, change);
      expect(wires(await load('changes', id))).toEqual(wires({ ...start, ...change }));
    });

    it('sends no UPDATE for a row that is untouched, or given equal values', async ({ skip }) => {
      if (!orm.resave) return skip();
      const id = await add('changes', start);
      orm.takeLog();
      await orm.resave('changes', id, {});
      await orm.resave('changes', id, { ...start, total: money('12.5 USD') });
      const log = orm.takeLog();
      expect(log.length).toBeGreaterThan(0);
      expect(log.filter((line) => /\bupdate\b/i.test(line))).toEqual([]);
    });

    it('clears both columns of an amount', async () => {
      const id = await add('changes', start);
      await orm.update('changes', id, { total: null });
      const [row] = await orm.query(`SELECT total, ${quoted('totalCurrency')} FROM changes WHERE id = ${id}`);
      expect({ ...row }).toEqual({ total: null, totalCurrency: null });
    });

    it('refuses a value that is not of the domain, and stores nothing', async () => {
      expect((await rejection(add('broken', { total: money('-1 USD') }))).code).toBe('min');
      expect((await rejection(add('broken', { code: Handle.of('ABC') }))).code).toBe('domain_mismatch');
      expect((await rejection(add('broken', { card: String(CardNumber.of(CARD)) }))).code).toBe(
        'invalid_format',
      );
      expect(await orm.find('broken')).toEqual([]);
    });
  });

  describe('a shared currency', () => {
    const both = { net: money('10 USD'), tax: money('2 USD') };
    const texts = async (id: number): Promise<string> => {
      const { net, tax } = await load('shared', id);
      return `${String(net)}, ${String(tax)}`;
    };

    it('refuses two currencies in one row', async () => {
      expect((await rejection(add('shared', { ...both, tax: money('2 EUR') }))).code).toBe('unit_mismatch');
    });

    it('never moves from under another amount', async () => {
      const id = await add('shared', both);
      await expect(orm.update('shared', id, { net: money('9 EUR') })).rejects.toThrow();
      expect(await texts(id)).toBe('10.00 USD, 2.00 USD');
    });

    it('changes with all of its amounts, and outlives one', async () => {
      const id = await add('shared', both);
      await orm.update('shared', id, { net: money('9 EUR'), tax: money('1 EUR') });
      expect(await texts(id)).toBe('9.00 EUR, 1.00 EUR');
      await orm.update('shared', id, { tax: null });
      expect(await texts(id)).toBe('9.00 EUR, null');
      expect(await ids('shared', 'tax', ['<>', money('5 USD')])).not.toContain(id);
    });
  });

  it.each<[string, Record<string, string>, string]>([
    ['age', { age: '0' }, 'min'],
    ['code', { code: "'A1'" }, 'pattern'],
    ['code', { code: "'abc'" }, 'invalid_format'],
    ['status', { status: "'Pending'" }, 'values'],
    ['total', { total: '1', totalCurrency: "'CHF'" }, 'currencies'],
    ['total', { total: '1.5', totalCurrency: "'JPY'" }, 'scale'],
    ['total', { total: '1' }, 'unknown_currency'],
    ['card', { card: "'4111111111111112'" }, 'check_digit'],
  ])('names the place and the rule when a stored %s is %j', async (property, row, code) => {
    await addRaw('broken', row);
    const error = await rejection(orm.find('broken')).finally(() => empty('broken'));
    expect(error.code).toBe(code);
    expect(error.message).toMatch(new RegExp(`broken\\.${property}`, 'i'));
    expect(inspect(error, { depth: 9 })).not.toContain('41111111');
  });

  it('keeps a masked value out of the log, and out of the error of a query', async () => {
    const row = { card: CardNumber.of(CARD), payment: Payment.of({ card: CARD, amount: '1 USD' }) };
    orm.takeLog();
    await add('cards', row);
    expect(await ids('cards', 'card', ['=', row.card])).toHaveLength(1);
    const error: unknown = await add('cards', row).catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(Error);
    const log = orm.takeLog();
    expect(log.length).toBeGreaterThan(2);
    expect(inspect([error, log], { depth: 9 })).not.toContain('41111111');
  });

  it('sums exactly, by currency and by unit', async () => {
    const sums = (): Promise<string[]> =>
      Promise.all(Object.keys(TABLES.sums!).map(async (property) => String(await orm.sum('sums', property))));
    expect(await sums()).toEqual(['', '', '0', '0', '']);
    for (const [amount, ratio, weight] of [
      ['0.10 USD', '0.1', '1 kg'],
      ['0.20 USD', '0.2', '0.1 g'],
      ['0.20 USD', '0.2', '0.2 g'],
      ['9999999999999.99 USD', '0.2', '2 kg'],
      ['7 JPY', '99999999999999.9', '3 h'],
    ] as const) {
      const [total, count] = [Price.parse(amount), Integer.of(Number.MAX_SAFE_INTEGER)];
      await add('sums', {
        total,
        cents: total,
        ratio: Decimal.of(ratio),
        count,
        weight: Quantity.parse(weight),
      });
    }
    await add('sums', { total: null });
    const totals = '7 JPY, 10000000000000.49 USD';
    expect(await sums()).toEqual([
      totals,
      totals,
      '100000000000000.6',
      '45035996273704955',
      '0.3 g,3 h,3 kg',
    ]);
  });
}
