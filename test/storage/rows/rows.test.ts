import { inspect } from 'node:util';
import { IsString } from 'class-validator';
import {
  CardNumber,
  Composite,
  Currency,
  Decimal,
  Integer,
  Money,
  Text,
  TimeOfDay,
  Timestamp,
} from 'domain-values';
import { Password } from 'domain-values/crypto';
import { decode, DomainField, Invariant } from 'domain-values/decorators';
import { rowsOf } from 'domain-values/sql';
import { buildSync } from 'esbuild';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { refusal } from '../../support/refusal.js';
import { Handle, Payment, Status, Stay } from '../domains.js';
import { mapperOf } from './drivers.js';

const CARD = '4111111111111111';

class Order {
  @DomainField(Integer, { readOnly: true }) id!: Integer;
  @DomainField(Money, { from: { currency: 'currency' } }) netTotal!: Money;
  @DomainField(Money, { from: { currency: 'currency' }, default: '0' }) tax!: Money;
  @DomainField(Currency) currency!: Currency;
  @DomainField(Status) status!: Status;
  @DomainField(CardNumber, { nullable: true }) card!: CardNumber | null;
  @DomainField(Text, { optional: true, default: 'none' }) note?: Text = Text.of('initial');
  @DomainField(Money) get gross(): Money {
    return this.netTotal.plus(this.tax);
  }
  @Invariant({ message: 'The tax is at most the total.' }) hasSmallTax(): boolean {
    return !this.tax.isGreaterThan(this.netTotal);
  }
}

const orders = rowsOf(Order, { dialect: 'postgres', naming: 'snake_case' });
const ROW = { id: 1, net_total: '9.20', tax: '0.00', currency: 'EUR', status: 'P', card: CARD, note: null };
const orderWith = (changes: object): Order => Object.assign(orders.fromRow(ROW), changes);

describe('a model', () => {
  it('has one column for a shared currency, and none for a getter', () => {
    expect(orders.columns.map((column) => Object.values(column).join(' '))).toEqual([
      'id bigint false id',
      'net_total numeric false netTotal',
      'currency varchar(3) false currency',
      'tax numeric false tax',
      'status text false status',
      'card varchar(19) true card',
      'note text true note',
    ]);
  });

  it('loads an instance that writes the same row', () => {
    const order = orders.fromRow(ROW);
    expect(order).toBeInstanceOf(Order);
    expect([String(order.gross), order.note]).toEqual(['9.20 EUR', undefined]);
    expect(inspect(order)).not.toContain(CARD);
    expect(orders.toRow(order)).toEqual(ROW);
    expect(orders.fromRow({ ...ROW, card: null }).card).toBeNull();
  });

  it('fills defaults and the currency, leaves out a generated column, and changes no instance', () => {
    const order = Object.assign(new Order(), { netTotal: Money.parse('9.20 EUR') });
    expect(orders.toRow(order)).toStrictEqual({
      net_total: '9.20',
      tax: '0.00',
      currency: 'EUR',
      status: 'P',
      card: null,
      note: 'initial',
    });
    expect(order.tax).toBeUndefined();
  });

  it.each([
    [{ tax: Money.parse('1 USD') }, 'unit_mismatch'],
    [{ currency: Currency.of('USD') }, 'unit_mismatch'],
    [{ netTotal: undefined }, 'required'],
    [{ status: null }, 'required'],
    [{ tax: Money.parse('10 EUR') }, 'invariant'],
    [{ tax: Money.parse('10 EUR'), id: undefined }, 'invariant'],
    [{ card: '************1111' }, expect.any(String)],
    [{ card: '4111111111111112' }, expect.any(String)],
  ])('refuses to write %j', (changes, code) => {
    const error = refusal(() => orders.toRow(orderWith(changes)));
    expect(error.code).toEqual(code);
    expect(inspect(error, { depth: 9 })).not.toContain('411111');
  });

  it('refuses to write a partial instance, which would clear columns', () => {
    const patch = decode(Order, { currency: 'EUR', netTotal: '1' }, { partial: true });
    expect(refusal(() => orders.toRow(patch as Order)).message).toContain('applyPatch');
  });

  it.each([
    [{ status: null }, 'Order.status (column status) holds a value that breaks the rule required'],
    [{ currency: 'eur' }, 'Order.currency (column currency) holds'],
    [{ card: '4111111111111112' }, 'Order.card (column card) holds'],
    [{ tax: '10' }, 'Order holds a value that breaks the rule invariant'],
  ])('reports the stored %j', (changes, message) => {
    const error = refusal(() => orders.fromRow({ ...ROW, ...changes }));
    expect(error.message).toContain(message);
    expect(error.issues[0]?.params.stored).toBe(true);
    expect(inspect(error, { depth: 9 })).not.toContain('411111');
  });

  it.each([
    [{ ...ROW, note: undefined }, 'has no column note'],
    [{ ...ROW, card: Number(CARD) }, 'a float'],
    [{ ...ROW, card: Buffer.from(CARD) }, 'an object'],
    [Object.values(ROW), 'must be an object'],
    [undefined, 'must be an object'],
  ])('refuses the row %j', (row, message) => {
    const error = refusal(() => orders.fromRow(row as object));
    expect([error.code, error.message]).toEqual(['invalid_argument', expect.stringContaining(message)]);
    expect(inspect(error, { depth: 9 })).not.toContain('411111');
  });

  it('needs to be told about a property that has no domain', () => {
    class Basket {
      @DomainField(Text) name!: Text;
      @DomainField(() => Order, { each: true }) orders!: Order[];
      @IsString() note!: string;
    }
    const dialect = 'sqlite';
    expect(refusal(() => rowsOf(Basket, { dialect })).message).toContain('{ orders: false }');
    expect(refusal(() => rowsOf(Basket, { dialect, columns: { orders: false } })).message).toContain(
      '{ note: false }',
    );
    const basket = rowsOf(Basket, { dialect, columns: { orders: false, note: false } }).fromRow({
      name: 'a',
    });
    expect(basket.name.value).toBe('a');
    expectTypeOf(basket).toEqualTypeOf<{ name: Text }>();
  });
});

describe('a Composite', () => {
  const payments = rowsOf(Payment, { dialect: 'sqlite', columns: { amount: { store: 'minor' } } });

  it('has columns for each part', () => {
    const payment = Payment.of({ card: CARD, amount: '9.20 EUR' });
    const row = payments.toRow(payment);
    expect(row).toEqual({ card: CARD, amount: '920', amountCurrency: 'EUR', note: null });
    expect(payments.fromRow(row).equals(payment)).toBe(true);
  });

  it('needs no class-validator and no driver', () => {
    const { metafile } = buildSync({
      entryPoints: ['src/storage/rows/index.ts'],
      bundle: true,
      write: false,
      metafile: true,
    });
    const packages = Object.keys(metafile.inputs).flatMap(
      (path) => /node_modules\/([^/]+)/.exec(path)?.[1] ?? [],
    );
    expect(packages.filter((name) => !['big.js', 'luxon'].includes(name))).toEqual([]);
  });
});

describe('the columns of a property', () => {
  it('include the lower case of unique text', () => {
    const mapper = mapperOf(
      { userID: { domain: Handle, unique: true } },
      { dialect: 'mysql', naming: 'snake_case' },
    );
    expect(mapper.toRow({ userID: 'Kim' })).toEqual({ user_id: 'Kim', user_id_folded: 'kim' });
  });

  it('keep a shared currency while one amount needs it', () => {
    const field = { domain: Money, currencyColumn: 'code', nullable: true };
    const mapper = mapperOf({ a: field, b: field }, { dialect: 'postgres' });
    expect(mapper.toRow({ a: null, b: '1 USD' })).toEqual({ a: null, b: '1.00', code: 'USD' });
    expect(mapper.toRow({})).toEqual({ a: null, b: null, code: null });
    expect(refusal(() => mapper.fromRow({ a: '1', b: null, code: null })).issues[0]?.params.stored).toBe(
      true,
    );
  });

  it('refuse a value that they would round', () => {
    const mapper = mapperOf({ a: { domain: Decimal, precision: 5, scale: 2 } }, { dialect: 'postgres' });
    expect(refusal(() => mapper.toRow({ a: '1.005' })).code).toBe('not_storable');
  });

  it('refuse a MySQL time with fewer decimals than its column', () => {
    const mapper = mapperOf({ a: { domain: TimeOfDay } }, { dialect: 'mysql' });
    expect(refusal(() => mapper.fromRow({ a: '09:30:00.123' })).message).toContain('leading zeros');
    expect(String(mapper.fromRow({ a__text: '09:30:00.123' }).a)).toBe('09:30:00.123');
  });
});

describe('a declaration', () => {
  it.each([
    [{ a: { domain: Text, nmae: 'b' } }, 'no option nmae'],
    [{ a: { domain: Text, length: '5); DROP' } }, 'length must be of type number'],
    [{ a: { domain: Text, currencyColumn: 'b' } }, 'currencyColumn does nothing'],
    [{ a: { domain: Text, name: '__proto__' } }, "can't be named"],
    [{ a: { domain: Text, name: 'x'.repeat(64) } }, "can't be named"],
    [{ a: { domain: Text }, b: { domain: Text, name: 'a' } }, 'also a column of Held.a'],
    [{ a: { domain: Money }, aCurrency: { domain: Text } }, 'also a column of Held.aCurrency'],
    [{ a: { domain: Timestamp }, a__text: { domain: Text } }, 'select needs that name'],
    [{ a: { domain: Decimal, type: 'real' } }, "can't hold Decimal"],
    [{ a: { domain: Password } }, 'PasswordHash'],
  ])('refuses case %#', (fields, message) => {
    const error = refusal(() => mapperOf(fields as never, { dialect: 'postgres' }));
    expect([error.code, error.message]).toEqual(['invalid_declaration', expect.stringContaining(message)]);
  });

  it('is checked by the compiler and at run time', () => {
    const dialect = 'mysql';
    // @ts-expect-error there is no such dialect
    expect(refusal(() => rowsOf(Order, { dialect: 'oracle' })).code).toBe('invalid_argument');
    // @ts-expect-error there is no such naming
    expect(refusal(() => rowsOf(Order, { dialect, naming: 'snake' })).code).toBe('invalid_argument');
    // @ts-expect-error there is no such property
    expect(refusal(() => rowsOf(Order, { dialect, columns: { tax: {}, totl: {} } })).message).toContain(
      'Order.totl',
    );
    expect(refusal(() => rowsOf(Payment, { dialect, columns: { note: false } })).message).toContain(
      'each part',
    );
    for (const domain of [Stay, Money, Composite])
      expect(refusal(() => rowsOf<object, 'mysql'>(domain, { dialect })).message).toContain('needs a model');
    expectTypeOf(orders.fromRow).returns.toEqualTypeOf<Order>();
    expectTypeOf(rowsOf(Payment, { dialect }).fromRow).returns.toEqualTypeOf<Payment>();
    expectTypeOf(rowsOf(Payment, { dialect }).toRow).returns.toEqualTypeOf<
      Record<string, string | number | null>
    >();
  });
});
