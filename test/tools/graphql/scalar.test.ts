import { readFileSync } from 'node:fs';
import * as values from 'domain-values';
import {
  CalendarDate,
  CardNumber,
  Decimal,
  type Domain,
  Email,
  Integer,
  Money,
  type MoneyJson,
  Secret,
  Text,
} from 'domain-values';
import { scalarOf } from 'domain-values/graphql';
import {
  buildClientSchema,
  getIntrospectionQuery,
  type GraphQLArgumentConfig,
  GraphQLFloat,
  GraphQLInputObjectType,
  GraphQLNonNull,
  GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLScalarType,
  GraphQLSchema,
  GraphQLString,
  graphqlSync,
  printSchema,
  versionInfo,
} from 'graphql';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { refusal } from '../../support/refusal.js';
import { BAD_CARD, Bin, CARD, Code, Line, MASK, Price, Status, Wallet } from './domains.js';
import { formatError, QUOTED_INPUT } from './recipe.js';

const is16 = versionInfo.major === 16;

class Stay extends values.Range.domain('Stay', { of: CalendarDate }) {}
class Band extends values.Range.domain('Band', { of: Decimal }) {}

/** A schema with one field, `echo(input:)`. By default it returns its argument. */
function schemaOf(
  type: GraphQLOutputType,
  input: GraphQLArgumentConfig,
  resolve = (given: unknown) => given,
) {
  const echo = { type, args: { input }, resolve: (_: unknown, args: any) => resolve(args.input) };
  return new GraphQLSchema({
    query: new GraphQLObjectType({ name: 'Query', fields: { echo } }),
    types: [scalarOf(Decimal), scalarOf(values.Currency), GraphQLFloat],
  });
}

function run(schema: GraphQLSchema, source: string, variableValues: Record<string, unknown> = {}) {
  return JSON.parse(JSON.stringify(graphqlSync({ schema, source, variableValues })));
}

function echo(domain: Domain, source: string, variables?: Record<string, unknown>) {
  const type = scalarOf(domain);
  const schema = schemaOf(type, { type }, (input) => (expect(input).toBeInstanceOf(domain), input));
  return run(schema, source, variables);
}

const byLiteral = (domain: Domain, literal: string) => echo(domain, `{ echo(input: ${literal}) }`);
const byVariable = (domain: Domain, v: unknown) =>
  echo(domain, `query ($v: ${domain.descriptor.name}) { echo(input: $v) }`, { v });
const returning = (domain: Domain, result: unknown) =>
  run(
    schemaOf(scalarOf(domain), { type: GraphQLString }, () => result),
    '{ echo }',
  );
const toLiteral = (data: unknown) => JSON.stringify(data).replace(/"(\w+)":/g, '$1:');
const euros = (amount: string) => ({ amount, currency: 'EUR' });

describe('the scalar', () => {
  it('is one object for a domain, with its name and description', () => {
    expect(scalarOf(Price)).toBe(scalarOf(Price, { name: 'Price' }));
    expect(scalarOf(Price)).toMatchObject({ name: 'Price', description: 'What a customer pays.' });
    expect(scalarOf(Price, { name: 'Cost' })).toBe(scalarOf(Price, { name: 'Cost' }));
    expect(scalarOf(Price, { wire: 'text' })).not.toBe(scalarOf(Price));
  });

  it('has the types of the value and its wire form', () => {
    expectTypeOf(scalarOf(Email)).toEqualTypeOf<GraphQLScalarType<Email, string>>();
    expectTypeOf(scalarOf(Integer, { name: 'Count' })).toEqualTypeOf<GraphQLScalarType<Integer, number>>();
    expectTypeOf(scalarOf(Money).parseValue('1 EUR')).toEqualTypeOf<Money>();
    expectTypeOf(scalarOf(Price).serialize('1 EUR')).toExtend<MoneyJson>();
    expectTypeOf(scalarOf(Price, { wire: 'text' })).toEqualTypeOf<GraphQLScalarType<Price, string>>();
    // @ts-expect-error a value is not a domain
    expect(refusal(() => scalarOf(Code.of('abc'))).code).toBe('invalid_argument');
  });

  it.each(['ID', 'Int', 'Float', 'String', 'Boolean', 'Größe', '__Code'])(
    'needs a name for the domain %s',
    (name) => {
      const domain = Text.domain(name);
      expect(refusal(() => scalarOf(domain)).message).toContain(`scalarOf(${name}, { name: 'AnotherName' })`);
      expect(scalarOf(domain, { name: 'Other' }).name).toBe('Other');
    },
  );

  it.each([{ name: '' }, { name: '1st' }, { name: 5 }, { wire: 'minor' }, { title: 'A' }, 'Name', null])(
    'refuses the options %j',
    (options) => expect(refusal(() => scalarOf(Code, options as any)).code).toBe('invalid_argument'),
  );

  it('needs a name only if two domains with one name are in one schema', () => {
    const other = Integer.domain('Code');
    expect(() => schemaOf(scalarOf(Code), { type: scalarOf(other) })).toThrow('multiple types named "Code"');
    const schema = schemaOf(scalarOf(Code), { type: scalarOf(other, { name: 'NumericCode' }) });
    expect(printSchema(schema)).toContain('echo(input: NumericCode): Code');
  });
});

describe('input', () => {
  const samples: [Domain, unknown][] = [
    [Email, 'ann@example.com'],
    [values.Uuid, '0190a5b2-7c3d-7e4f-8a1b-2c3d4e5f6a7b'],
    [Status, 'Shipped'],
    [values.YesNo, false],
    [Integer, 0],
    [Decimal, '1.50'],
    [values.Percentage, '8.25%'],
    [values.Currency, 'EUR'],
    [values.Unit, 'kg'],
    [Price, euros('12.50')],
    [values.Quantity, values.Quantity.parse('2.5 kg').toJSON()],
    [values.Rate, values.Rate.of('1.1684', { unit: 'USD', per: 'EUR' }).toJSON()],
    [values.Timestamp, '2026-03-01T09:30:00.000Z'],
    [CalendarDate, '2026-03-01'],
    [values.TimeOfDay, '09:30:15'],
    [values.Duration, 'PT1H30M'],
    [values.TimeZone, 'Europe/Berlin'],
    [Line, { code: 'TEA', price: euros('1.00'), weights: ['0.10'] }],
    [Stay, { start: '2026-03-01', end: '2026-03-05' }],
  ];

  it.each(samples.map(([domain, wire]) => [domain.descriptor.form, wire, domain] as const))(
    'reads the form %s as %j, and as canonical text',
    (_form, wire, domain) => {
      const text = String((domain as typeof Text).parse(wire));
      const expected = { data: { echo: wire } };
      expect(byVariable(domain, wire)).toEqual(expected);
      expect(byVariable(domain, text)).toEqual(expected);
      expect(byLiteral(domain, toLiteral(wire))).toEqual(expected);
      expect(byLiteral(domain, JSON.stringify(text))).toEqual(expected);
      expect(scalarOf(domain, { wire: 'text' }).serialize(wire)).toBe(text);
    },
  );

  it.each<[string, Domain, unknown]>([
    ['0.12345678901234567890123', Decimal, '0.12345678901234567890123'],
    ['9007199254740993', Decimal, '9007199254740993'],
    ['1.10', Decimal, '1.10'],
    ['-1.5e3', Decimal, '-1500'],
    ['{ amount: 90071992547409.93, currency: EUR }', Price, euros('90071992547409.93')],
    ['{ start: 1.0, end: 1.00000000000000000001 }', Band, { start: '1.0', end: '1.00000000000000000001' }],
    ['Shipped', Status, 'Shipped'],
    [
      '{ code: "tea", price: "1 EUR", status: Pending, weights: [0.10000000000000000001] }',
      Line,
      { code: 'TEA', price: euros('1.00'), status: 'Pending', weights: ['0.10000000000000000001'] },
    ],
  ])('reads the literal %s', (literal, domain, wire) => {
    expect(byLiteral(domain, literal)).toEqual({ data: { echo: wire } });
  });

  it.each<[string, Domain, string, unknown[]]>([
    ['1.00000000000000000001', Integer, 'invalid_format', []],
    ['9007199254740993', Integer, 'limit_exceeded', []],
    ['{ amount: 1.00000000000000000001, currency: EUR }', Price, 'scale', []],
    ['"-1 EUR"', Price, 'min', []],
    ['12345', Code, 'invalid_type', []],
    ['TEA', Code, 'invalid_type', []],
    ['1700000000', values.Timestamp, 'invalid_type', []],
    ['Lost', Status, 'values', []],
    ['{ code: TEA, price: "1 EUR" }', Line, 'invalid_type', ['code']],
    ['{ code: "tea", price: "1 EUR", weights: [1, null] }', Line, 'invalid_type', ['weights', 1]],
    ['{ code: "tea", price: "1 EUR", __proto__: {} }', Line, 'unknown_key', ['__proto__']],
  ])('rejects the literal %s', (literal, domain, code, path) => {
    expect(byLiteral(domain, literal)).toMatchObject({
      errors: [
        {
          locations: [{ line: 1, column: 15 }],
          extensions: { code: 'BAD_USER_INPUT', issues: [{ code, path }] },
        },
      ],
    });
  });

  it('lists every issue of a variable', () => {
    const input = { code: 'a', price: '-1 EUR' };
    const { issues } = Line.safeParse(input);
    expect(issues).toHaveLength(2);
    expect(byVariable(Line, input).errors[0].extensions).toEqual({ code: 'BAD_USER_INPUT', issues });
  });

  it('blames the server for a check that throws', () => {
    const test = () => JSON.parse('') as boolean;
    const domain = Text.domain('Broken', { checks: { broken: { test, message: 'Never.' } } });
    expect(byVariable(domain, 'a').errors[0].extensions.code).toBe('INTERNAL_SERVER_ERROR');
  });

  describe('with variables inside a literal', () => {
    const query = `query ($a: Decimal, $c: Currency, $s: String, $w: Float = 2) {
      echo(input: { code: "tea", price: { amount: $a, currency: $c }, status: $s, weights: [1, $w] })
    }`;
    const line = { code: 'TEA', price: euros('2.50'), weights: ['1', '2'] };

    it('reads them, and leaves out one that is not given', () => {
      expect(echo(Line, query, { a: '2.5', c: 'EUR' })).toEqual({ data: { echo: line } });
      expect(echo(Line, query, { a: '2.5', c: 'EUR', s: 'Shipped' }).data.echo).toEqual({
        ...line,
        status: 'Shipped',
      });
    });

    it.each([
      [{ a: '-1', c: 'EUR' }, 'min'],
      [{ c: 'EUR' }, 'invalid_format'],
    ])('rejects %j', (variables, code) => {
      const { data, errors } = echo(Line, query, variables);
      expect(data).toEqual({ echo: null });
      expect(errors[0].message).toContain('has invalid value');
      // graphql 16 drops the scalar's error here.
      expect(errors[0].extensions?.issues[0].code).toBe(is16 ? undefined : code);
    });
  });
});

describe('output', () => {
  class Due extends CalendarDate.domain('Due', { notPast: true }) {}
  const wallet = { cards: [MASK, MASK], limit: euros('5.00') };

  it.each<[string, Domain, unknown, unknown]>([
    ['valid raw data', Price, '5 EUR', euros('5.00')],
    ['a value of the same family', Price, Money.of('5', 'EUR'), euros('5.00')],
    ['a date that has passed', Due, '2001-01-01', '2001-01-01'],
    ['a masked value', CardNumber, CardNumber.of(CARD), MASK],
    ['raw data of a masked domain', CardNumber, CARD, MASK],
    ['a mask', CardNumber, MASK, MASK],
    ['the mask of a secret', Secret.domain('Key', { minLength: 16 }), '********', '********'],
    ['masked parts', Wallet, Wallet.of({ cards: [CARD, CARD], limit: '5 EUR' }), wallet],
    ['parts of which only some are masked', Wallet, { cards: [MASK, CARD], limit: '5 EUR' }, wallet],
  ])('writes %s', (_title, domain, result, wire) => {
    expect(returning(domain, result)).toEqual({ data: { echo: wire } });
  });

  it.each<[string, Domain, unknown, string]>([
    ['a value of another domain', Code, Bin.of('ABC'), 'domain_mismatch'],
    ['a masked value as plain text', Text, CardNumber.of(CARD), 'domain_mismatch'],
    ['a value that breaks a rule', Price, Money.of('-5', 'EUR'), 'min'],
    ['bad raw data', Email, 'nobody', 'invalid_format'],
    ['an inexact number', Decimal, 0.1 + 0.2, 'invalid_format'],
    ['a bad card', CardNumber, BAD_CARD, 'check_digit'],
    ['a bad part beside a mask', Wallet, { cards: [MASK], limit: '-5 EUR' }, 'min'],
    [
      'text with a mask and a card',
      Wallet,
      JSON.stringify({ cards: [MASK, CARD], limit: '5 EUR' }),
      'invalid_format',
    ],
  ])('fails for %s', (_title, domain, result, code) => {
    const response = returning(domain, result);
    expect(response.data).toEqual({ echo: null });
    expect(response.errors[0]).toMatchObject({
      path: ['echo'],
      extensions: { code: 'INTERNAL_SERVER_ERROR' },
    });
    expect(response.errors[0].extensions.issues.at(-1).code).toBe(code);
    expect(JSON.stringify(response)).not.toContain('41111');
  });

  it('masks canonical text', () => {
    const { serialize } = scalarOf(Wallet, { wire: 'text' });
    expect(serialize({ ...wallet, cards: [CARD, CARD] })).toBe(JSON.stringify(wallet));
    expect(serialize(wallet)).toBe(JSON.stringify(wallet));
  });
});

describe('default values', () => {
  function expectDefault(domain: Domain, input: GraphQLArgumentConfig, printed: string, wire: unknown) {
    const schema = schemaOf(
      scalarOf(domain),
      input,
      (given) => (expect(given).toBeInstanceOf(domain), given),
    );
    expect(printSchema(schema)).toContain(` = ${printed})`);
    expect(printSchema(buildClientSchema(run(schema, getIntrospectionQuery()).data))).toContain(
      ` = ${printed})`,
    );
    expect(run(schema, '{ echo }')).toEqual({ data: { echo: wire } });
    expect(run(schema, `{ echo(input: ${printed}) }`)).toEqual({ data: { echo: wire } });
  }

  it.each([
    ['"TEA"', Code, Code.of('tea')],
    ['5', Integer, Integer.of(5)],
    ['"1.50"', Decimal, Decimal.of('1.50')],
    ['false', values.YesNo, values.YesNo.parse(false)],
    ['"Pending"', Status, Status.Pending],
  ])('prints and uses %s', (printed, domain, defaultValue) => {
    expectDefault(domain, { type: scalarOf(domain), defaultValue }, printed, defaultValue.toJSON());
  });

  it.each([
    [Price, Price.parse('5 EUR')],
    [Line, Line.of({ code: 'tea', price: '5 EUR' })],
  ])('prints an object as text with wire: text (%#)', (domain, defaultValue) => {
    const type = scalarOf(domain, { name: 'AsText', wire: 'text' });
    expectDefault(
      domain,
      { type, defaultValue },
      JSON.stringify(String(defaultValue)),
      defaultValue.toJSON(),
    );
  });

  it('cannot print an object as a defaultValue, which is why wire: text exists', () => {
    const schema = schemaOf(GraphQLString, { type: scalarOf(Price), defaultValue: Price.parse('5 EUR') });
    expect(() => printSchema(schema)).toThrow('Cannot convert value to AST');
  });

  it.skipIf(is16)('prints an object as a default of graphql 17', () => {
    const input = { type: scalarOf(Price), default: { value: euros('5.00') } };
    expectDefault(Price, input, '{ amount: "5.00", currency: "EUR" }', euros('5.00'));
  });

  it('reads the default of a variable', () => {
    const query = 'query ($v: Price = { amount: 5, currency: EUR }) { echo(input: $v) }';
    expect(echo(Price, query)).toEqual({ data: { echo: euros('5.00') } });
  });
});

describe('masked input', () => {
  const fields = {
    card: { type: scalarOf(CardNumber) },
    wallet: { type: scalarOf(Wallet) },
    holder: { type: new GraphQLNonNull(GraphQLString) },
  };
  const schema = schemaOf(GraphQLString, { type: new GraphQLInputObjectType({ name: 'Payment', fields }) });
  const whole = 'query ($v: Payment) { echo(input: $v) }';

  it.each([
    ['a variable', 'query ($v: CardNumber) { echo(input: { card: $v, holder: "A" }) }', BAD_CARD],
    ['a number', 'query ($v: CardNumber) { echo(input: { card: $v, holder: "A" }) }', Number(CARD)],
    ['a field of a variable', whole, { card: BAD_CARD, holder: 'A' }],
    ['a valid part beside a bad one', whole, { wallet: { cards: [CARD], limit: '-1 EUR' }, holder: 'A' }],
    ['a literal', `{ echo(input: { card: "${BAD_CARD}", holder: "A" }) }`, undefined],
  ])('is not quoted from %s', (_title, source, v) => {
    const { errors } = graphqlSync({ schema, source, variableValues: { v } });
    expect(errors).toMatchObject([{ extensions: { code: 'BAD_USER_INPUT', issues: [{}] } }]);
    expect([JSON.stringify(errors), String(errors![0]), errors![0]!.stack].join()).not.toContain('41111');
  });

  it('leaves the variable named and quoted for a domain with no mask', () => {
    expect(byVariable(Code, 'a').errors[0].message).toMatch(/^Variable "\$v" .*Code must have at least 3/);
  });

  it.each<readonly [string, string, unknown]>([
    ['a missing field', whole, { card: CARD }],
    ['an unknown field', whole, { card: CARD, holder: 'A; B\n', holders: 1 }],
    ['text in place of an input object', whole, CARD],
    ['a literal in place of an input object', `{ echo(input: "${CARD}") }`, undefined],
    ['a syntax error', `{ echo(input: { card "${CARD}" }) }`, undefined],
    ...(is16
      ? [
          [
            'a literal with a bad variable',
            `query ($v: String) { echo(input: { holder: "A", wallet: { cards: ["${CARD}"], limit: $v } }) }`,
            '-1 EUR',
          ] as const,
        ]
      : [['a literal with a missing field', `{ echo(input: { card: "${CARD}" }) }`, undefined] as const]),
  ])('is quoted by graphql for %s, unless the recipe is used', (_title, source, v) => {
    const { errors } = run(schema, source, { v });
    expect(JSON.stringify(errors)).toContain(CARD);
    expect(JSON.stringify(errors.map(formatError))).not.toContain('41111');
  });

  it('has that recipe in the manual', () => {
    expect(readFileSync('docs/graphql.md', 'utf8')).toContain(String(QUOTED_INPUT));
  });
});
