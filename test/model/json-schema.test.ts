import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import {
  CalendarDate,
  Composite,
  Currency,
  Decimal,
  Integer,
  jsonSchema,
  Money,
  Percentage,
  Quantity,
  Range,
  Rate,
  Text,
  Unit,
} from 'domain-values';
import { decode, DomainField, DomainModel, encode, schemaOf } from 'domain-values/decorators';
import fc from 'fast-check';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { decimals } from '../support/numbers.js';
import { Customer, Order, orderBody, Price, Status } from '../support/order.js';

const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0'] as const;

function compile(subject: any, target: (typeof TARGETS)[number], io: 'input' | 'output') {
  const ajv = new (target === 'draft-2020-12' ? Ajv2020 : Ajv)({
    keywords: target === 'openapi-3.0' ? ['example', 'components'] : [],
  });
  return formats.default(ajv).compile(jsonSchema(subject, { target, io }));
}

describe.each(TARGETS)('jsonSchema for %s', (target) => {
  it('accepts a good body and what encode gives, and refuses bad ones', () => {
    const [input, output] = [compile(Order, target, 'input'), compile(Order, target, 'output')];
    const lines = [{ product: 'ABC', unit_price: { amount: '1.5', currency: 'USD' } }];
    const body = orderBody({
      lines,
      shippedAt: null,
      customer: { email: 'kim@example.com', referrer: { email: 'lee@example.com', referrer: null } },
    });
    expect(input(body)).toBe(true);
    expect(output(encode(decode(Order, body)))).toBe(true);
    for (const bad of [
      { lines: [] },
      { status: 'Lost' },
      { status: null },
      { placed_at: undefined },
      { customer: { email: 'kim@example.com', referrer: {} } },
    ]) {
      expect(input({ ...body, ...bad })).toBe(false);
    }
  });

  it('accepts whatever toJSON gives', () => {
    const Age = Integer.domain('Age', { exclusiveMin: -1, precision: 3, step: 2 });
    const Fine = Money.domain('Fine', {
      scale: 8,
      currencies: ['USD', Currency.custom('POINTS', { digits: 0 })],
    });
    const Pair = Composite.domain('Pair', {
      parts: { all: { domain: Decimal, each: true }, note: { domain: Text, optional: true } },
    });
    const cases: [any, (text: string) => unknown][] = [
      [Decimal, (text) => text],
      [Decimal.domain('Whole', { scale: 0 }), (text) => text.split('.')[0]],
      [Age, (text) => 2 * text.length],
      [Percentage, (text) => `${text}%`],
      [Fine, (text) => `${text} POINTS`],
      [Quantity.domain('Mass', { units: ['mass', 'L'] }), (text) => `${text} lb`],
      [Rate.domain('Wage', { unit: 'money', per: 'h', default: '0' }), (text) => `${text} EUR per h`],
      [Currency, () => 'EUR'],
      [Unit, () => 'kg'],
      [Pair, (text) => ({ all: [text] })],
      [Range.domain('Since', { of: CalendarDate, unbounded: 'end' }), () => ({ start: '2026-03-01' })],
    ];
    for (const [domain, inputOf] of cases) {
      const check = compile(domain, target, 'output');
      fc.assert(
        fc.property(decimals, ({ text }) => check(domain.parse(inputOf(text)).toJSON())),
        { numRuns: 50 },
      );
    }
  });
});

describe('jsonSchema', () => {
  it('tells input from output', () => {
    const [input, output]: any[] = [jsonSchema(Order), jsonSchema(Order, { io: 'output' })];
    expect(input.$schema).toBe('https://json-schema.org/draft/2020-12/schema');
    expect(input.required).toEqual(['customer', 'lines', 'placed_at']);
    expect(input.properties.status.default).toBe('Pending');
    expect(Object.keys(input.properties)).not.toContain('id');
    expect(output.required).toEqual([
      'status',
      'customer',
      'lines',
      'placed_at',
      'shippedAt',
      'tags',
      'items',
    ]);
    expect(output.properties.items.readOnly).toBe(true);
    expect(JSON.stringify(input.properties.card)).not.toMatch(/\d{12}/);
  });

  it('states a domain’s rules', () => {
    expect(jsonSchema(Price).properties).toMatchObject({ currency: { enum: ['USD', 'EUR'] } });
    expect(jsonSchema(Integer.domain('Even', { exclusiveMin: 0, max: 10, step: 2 }))).toMatchObject({
      minimum: 1,
      maximum: 10,
      multipleOf: 2,
    });
  });

  it('describes a model, and lets a dependent amount come alone', () => {
    @DomainModel({ name: 'Account', description: 'A ledger account.' })
    class AccountDto {
      @DomainField(Currency) currency!: Currency;
      @DomainField(Money, { from: { currency: 'currency' }, description: 'What is owed.' }) balance!: Money;
      @DomainField(Status, { nullable: true }) status!: Status | null;
    }
    expect(jsonSchema(AccountDto)).toMatchObject({
      title: 'Account',
      description: 'A ledger account.',
      properties: { balance: { description: 'What is owed.' } },
    });
    for (const target of TARGETS)
      expect(compile(AccountDto, target, 'input')({ currency: 'EUR', balance: '1.5', status: null })).toBe(
        true,
      );
  });
});

describe('schemaOf', () => {
  it('is a Standard Schema and a Standard JSON Schema', () => {
    const { validate, jsonSchema: schemas, types } = schemaOf(Customer)['~standard'];
    expectTypeOf<NonNullable<typeof types>['output']>().toEqualTypeOf<Customer>();
    expect(types).toBeUndefined();
    expect(validate({ email: 'kim@example.com' })).toStrictEqual({
      value: decode(Customer, { email: 'kim@example.com' }),
    });
    expect(validate({ referrer: { email: 1 } })).toMatchObject({
      issues: [{ path: ['email'] }, { path: ['referrer', 'email'] }],
    });
    expect(schemas.input({ target: 'draft-07' })).toEqual(jsonSchema(Customer, { target: 'draft-07' }));
  });

  it('describes a patch under partial', () => {
    const schema: any = schemaOf(Order, { partial: true })['~standard'].jsonSchema.input({
      target: 'draft-07',
    });
    const check = formats.default(new Ajv()).compile(schema);
    expect([{}, { customer: { member: true } }, { lines: [{}] }].map((body) => check(body))).toEqual([
      true,
      true,
      false,
    ]);
    expect(schema.properties.status.default).toBeUndefined();
  });
});
