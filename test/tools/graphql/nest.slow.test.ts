import 'reflect-metadata';
import {
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloDriver, type ApolloDriverConfig } from '@nestjs/apollo';
import {
  ClassSerializerInterceptor,
  type INestApplication,
  Module,
  type Type,
  ValidationPipe,
} from '@nestjs/common';
import { NestFactory, Reflector } from '@nestjs/core';
import { Args, GraphQLModule, Query, Resolver } from '@nestjs/graphql';
import { CardNumber } from 'domain-values';
import { scalarOf } from 'domain-values/graphql';
import { DomainPipe, DomainProblemFilter, DomainSerializer } from 'domain-values/nest';
import { buildClientSchema, getIntrospectionQuery, printSchema } from 'graphql';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { PaymentResolver } from './code-first.js';
import { BAD_CARD, CARD, Code, MASK, Price } from './domains.js';
import { formatError } from './recipe.js';

// Vite would load the ES module build of graphql 16 for the source, while Node gives Nest the CommonJS build.
vi.mock('graphql', async () => (await import('node:module')).createRequire(import.meta.url)('graphql'));

/** Serves a resolver on loopback for the tests of a `describe`, and returns a function that posts a query. */
function serve(resolver: Type, options: ApolloDriverConfig, setUp?: (app: INestApplication) => void) {
  let app: INestApplication;
  beforeAll(async () => {
    const graphql = GraphQLModule.forRoot<ApolloDriverConfig>({
      driver: ApolloDriver,
      // With GraphiQL off, the driver turns the landing page off too.
      graphiql: false,
      plugins: [
        ApolloServerPluginUsageReportingDisabled(),
        ApolloServerPluginSchemaReportingDisabled(),
        ApolloServerPluginInlineTraceDisabled(),
      ],
      ...options,
    });
    @Module({ imports: [graphql], providers: [resolver] })
    class AppModule {}
    app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
    setUp?.(app);
    await app.listen(0, '127.0.0.1');
  });
  afterAll(() => app.close());

  return async (query: string, variables?: object): Promise<any> => {
    const response = await fetch(`${await app.getUrl()}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
    });
    return { status: response.status, ...((await response.json()) as object) };
  };
}

const euros = (amount: string) => ({ amount, currency: 'EUR' });
const PAY = 'mutation ($input: PaymentInput!) { pay(input: $input) { email total card wallet } }';
const input = {
  email: 'ann@example.com',
  total: '12.5 EUR',
  card: CARD,
  wallet: { cards: [CARD], limit: '20 EUR' },
};
const paid = {
  email: input.email,
  total: euros('12.50'),
  card: MASK,
  wallet: { cards: [MASK], limit: euros('20.00') },
};

const pipes = {
  'no pipe': () => [],
  ValidationPipe: () => [new ValidationPipe({ transform: true, whitelist: true })],
  DomainPipe: () => [new DomainPipe()],
};
const serializers = {
  'no serializer': () => [],
  DomainSerializer: () => [new DomainSerializer()],
  ClassSerializerInterceptor: () => [new ClassSerializerInterceptor(new Reflector())],
};
const setups = Object.entries(pipes).flatMap(([pipe, makePipes]) =>
  Object.entries(serializers).map(
    ([serializer, makeSerializers]) => [pipe, serializer, makePipes, makeSerializers] as const,
  ),
);

describe.each(setups)('code first, with %s and %s', (pipe, serializer, makePipes, makeSerializers) => {
  const post = serve(PaymentResolver, { autoSchemaFile: true }, (app) => {
    app.useGlobalPipes(...makePipes());
    app.useGlobalInterceptors(...makeSerializers());
    app.useGlobalFilters(new DomainProblemFilter());
  });

  it('gives the resolver values, and the client masked wire forms', async () => {
    expect(await post(PAY, { input })).toEqual({ status: 200, data: { pay: paid } });
  });

  it('reads a literal with a variable inside', async () => {
    const query = `mutation ($a: String) {
      pay(input: { email: "ann@example.com", total: { amount: $a, currency: EUR }, card: "${CARD}" }) { total }
    }`;
    expect((await post(query, { a: '3' })).data).toEqual({ pay: { total: euros('3.00') } });
  });

  it('rejects a bad variable with its issues, and does not quote a card', async () => {
    const response = await post(PAY, { input: { ...input, card: BAD_CARD } });
    expect(response).toMatchObject({
      status: 400,
      errors: [{ extensions: { code: 'BAD_USER_INPUT', issues: [{ code: 'check_digit' }] } }],
    });
    expect(JSON.stringify(response)).not.toContain('41111');
  });

  it('rejects a bad literal with its issues, under the code that Apollo gives', async () => {
    expect(await post('{ search(limit: "-1 EUR") }')).toMatchObject({
      status: 400,
      errors: [{ extensions: { code: 'GRAPHQL_VALIDATION_FAILED', issues: [{ code: 'min' }] } }],
    });
  });

  it.skipIf(pipe === 'no pipe')('checks an invariant of the input type', async () => {
    const response = await post(PAY, { input: { ...input, total: '21 EUR' } });
    expect(response.errors[0].extensions.code).toBe('BAD_REQUEST');
    expect(JSON.stringify(response.errors[0].extensions.originalError)).toContain('over the limit');
    expect(JSON.stringify(response)).not.toContain('41111');
  });

  it('uses and prints default values', async () => {
    expect((await post('{ search }')).data).toEqual({ search: 'TEA under 10.00 EUR' });
    const printed = printSchema(buildClientSchema((await post(getIntrospectionQuery())).data));
    expect(printed).toContain('search(codes: [Code!]! = ["TEA"], limit: PriceText! = "5.00 EUR")');
    expect(printed).toContain('"""What a customer pays."""\nscalar Price\n');
  });

  it('passes a single argument that is typed with ValueOf', async () => {
    const { data } = await post('{ given: byAlias(email: "ann@example.com") absent: byAlias }');
    expect(data).toEqual({ given: true, absent: false });
  });

  it('passes a single argument that is typed with its class, if the pipe can', async () => {
    const given = await post('{ byClass(email: "ann@example.com") }');
    if (pipe === 'ValidationPipe') expect(given.errors[0].message).toContain('Email is not made with new');
    else expect(given.data).toEqual({ byClass: true });
    expect((await post('{ byClass }')).data).toEqual(pipe === 'no pipe' ? { byClass: false } : null);
  });

  it('writes a value outside a model', async () => {
    expect((await post('{ price }')).data).toEqual({ price: euros('5.00') });
    expect((await post('{ cards }')).data).toEqual({ cards: [MASK] });
  });

  it('gives @Parent values only if there is no serializer', async () => {
    const { data } = await post(PAY.replace('email total card wallet', 'parentHasValues'), { input });
    expect(data.pay.parentHasValues).toBe(serializer === 'no serializer');
  });

  it.skipIf(serializer === 'no serializer')('hides a field that the serializer leaves out', async () => {
    expect((await post('{ visit { note } }')).data).toEqual({ visit: { note: null } });
  });

  it.skipIf(serializer === 'DomainSerializer')('writes a Date', async () => {
    expect((await post('{ visit { at } }')).data).toEqual({ visit: { at: '1970-01-01T00:00:00.000Z' } });
  });

  it.skipIf(serializer === 'no serializer')('follows the @SerializeOptions of a resolver', async () => {
    expect((await post('{ guestVisit { note } }')).data).toEqual({ guestVisit: { note: null } });
  });

  it('reports a DomainProblem as a GraphQL error, with the filter installed', async () => {
    expect(await post('{ byPipe }')).toMatchObject({
      status: 200,
      errors: [{ extensions: { code: 'BAD_REQUEST', originalError: { issues: [{ code: 'required' }] } } }],
    });
  });

  it('fails for a value of another domain', async () => {
    expect(await post('{ wrong }')).toMatchObject({
      data: null,
      errors: [{ extensions: { code: 'INTERNAL_SERVER_ERROR' } }],
    });
  });
});

describe('the recipe for masked input', () => {
  const plain = serve(PaymentResolver, { autoSchemaFile: true });
  const safe = serve(PaymentResolver, {
    autoSchemaFile: true,
    formatError,
    includeStacktraceInErrorResponses: false,
  });

  it('removes a card that graphql quotes for a missing field', async () => {
    const variables = { input: { ...input, email: undefined } };
    expect(JSON.stringify(await plain(PAY, variables))).toContain(CARD);
    const response = await safe(PAY, variables);
    expect(JSON.stringify(response)).not.toContain('41111');
    expect(response.errors[0].message).toBe(
      'Variable "$input" got invalid value; Field "email" of required type "Email!" was not provided.',
    );
  });
});

describe('schema first', () => {
  @Resolver()
  class QuoteResolver {
    @Query('quote')
    quote(@Args('price') price: Price, @Args('fee') fee: Price, @Args('code') code: Code) {
      expect(code).toBeInstanceOf(Code);
      return { code, total: price.plus(fee), card: CardNumber.of(CARD) };
    }

    @Query('last4')
    last4(@Args('card') card: CardNumber) {
      return card.reveal().slice(-4);
    }
  }

  const typeDefs = `
    scalar Code
    scalar Price
    scalar PriceText
    scalar CardNumber
    type Quote { code: Code!, total: Price!, card: CardNumber! }
    type Query {
      quote(price: Price!, fee: PriceText! = "1 EUR", code: Code! = "tea"): Quote!
      last4(card: CardNumber!): String!
    }`;
  const resolvers = {
    Code: scalarOf(Code),
    Price: scalarOf(Price),
    PriceText: scalarOf(Price, { name: 'PriceText', wire: 'text' }),
    CardNumber: scalarOf(CardNumber),
  };
  const post = serve(QuoteResolver, { typeDefs, resolvers }, (app) => app.useGlobalPipes(new DomainPipe()));

  it('reads literals and defaults, and writes wire forms', async () => {
    const { data } = await post(
      '{ quote(price: { amount: 90071992547409.93, currency: EUR }) { code total card } }',
    );
    expect(data).toEqual({ quote: { code: 'TEA', total: euros('90071992547410.93'), card: MASK } });
  });

  it('answers introspection', async () => {
    const printed = printSchema(buildClientSchema((await post(getIntrospectionQuery())).data));
    expect(printed).toContain('fee: PriceText! = "1.00 EUR", code: Code! = "TEA"');
  });

  it('reads a card, and does not quote a bad one', async () => {
    const query = 'query ($card: CardNumber!) { last4(card: $card) }';
    expect((await post(query, { card: CARD })).data).toEqual({ last4: '1111' });
    const response = await post(query, { card: BAD_CARD });
    expect(response.errors[0].extensions).toMatchObject({
      code: 'BAD_USER_INPUT',
      issues: [{ code: 'check_digit' }],
    });
    expect(JSON.stringify(response)).not.toContain('41111');
  });
});
