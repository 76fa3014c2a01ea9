import {
  Body,
  Controller,
  createParamDecorator,
  DefaultValuePipe,
  Get,
  HttpStatus,
  Param,
  ParseIntPipe,
  Patch,
  Post,
  Query,
  Scope,
  ValidationPipe,
} from '@nestjs/common';
import { APP_FILTER, APP_PIPE, REQUEST } from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import { PartialType } from '@nestjs/mapped-types';
import { Type } from 'class-transformer';
import { IsEmail, IsInt, IsOptional, Min, ValidateBy, ValidateNested } from 'class-validator';
import {
  CalendarDate,
  Decimal,
  DomainError,
  Email,
  Integer,
  Money,
  Secret,
  Text,
  Uuid,
  YesNo,
} from 'domain-values';
import { applyPatch, decode, DomainField, encode, schemaOf } from 'domain-values/decorators';
import { DomainPipe, DomainProblem, DomainProblemFilter, fromClient } from 'domain-values/nest';
import { firstValueFrom, type Observable } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { storedValueError } from '../../../src/storage/index.js';
import {
  CARD,
  Count,
  Customer,
  Line,
  Order,
  orderBody,
  Price,
  ProductCode,
  Status,
} from '../../support/order.js';
import { refusal } from '../../support/refusal.js';
import { logged, PLATFORMS, serve } from './server.js';

const ID = '7c9e6679-7425-40de-944b-e07fc1f90ae7';
class OrderId extends Uuid.domain('OrderId') {}
class Faulty extends Text.domain('Faulty', {
  checks: { broken: { test: () => JSON.parse('{') as boolean, message: 'Never shown.' } },
}) {}

class Filter {
  @DomainField(Status, { each: true, optional: true }) status?: Status[];
  @DomainField(YesNo, { optional: true }) paid?: YesNo;
  @DomainField(Price, { optional: true }) above?: Price;
  @DomainField(Count, { default: 20 }) limit!: Count;
  @IsOptional() @IsInt() @Type(() => Number) page?: number;
}
class Place {
  @DomainField(OrderId) id!: OrderId;
  @DomainField(Count) line!: Count;
}
class Form {
  @DomainField(Price) price!: Price;
  @DomainField(CalendarDate) due!: CalendarDate;
  @DomainField(Text, { optional: true }) note?: Text;
}
class Signup {
  @DomainField(Email) email!: Email;
  @DomainField(Secret) password!: Secret;
}
class Reading {
  @DomainField(Decimal) value!: Decimal;
}
class Basket {
  @DomainField(ProductCode, { each: true, references: 'products' }) products!: ProductCode[];
}
class Pet {
  @IsInt() @Min(0) age!: number;
}
class Owner {
  @IsEmail() email!: string;
  @ValidateNested() @Type(() => Pet) pets: Pet[] = [];
  @IsOptional()
  @ValidateBy({ name: 'isFree', validator: { validate: (name) => Promise.resolve(name !== 'taken') } })
  nick?: string;
}
class Bare {
  anything?: unknown;
}
class OrderPatch extends PartialType(Order) {}

const Stored = createParamDecorator(() => ({ from: 'the server' }));
const shown = (value: unknown) => ({
  shown: String(value),
  type: (value as object | undefined)?.constructor.name,
});
const lookupCalls: string[][] = [];

@Controller()
class Routes {
  @Post('orders') create(@Body() order: Order) {
    return { isOrder: order instanceof Order, card: order.card?.reveal(), wire: encode(order) };
  }
  @Get('orders') list(@Query() filter: Filter) {
    return encode(filter);
  }
  @Get('orders/:id') find(@Param('id') id: OrderId) {
    return shown(id);
  }
  @Get('orders/:id/:line') line(@Param() place: Place) {
    return encode(place);
  }
  @Get('price') price(@Query('m') m: Price, @Query('status') status: Status) {
    return [shown(m), shown(status)];
  }
  @Get('maybe') maybe(@Query('n', new DomainPipe({ type: Count, optional: true })) n: unknown) {
    return shown(n);
  }
  @Get('codes') codes(
    @Query('c', new DomainPipe({ type: ProductCode, each: true, maxItems: 2 })) c: ProductCode[],
  ) {
    return c;
  }
  @Get('untyped') untyped(@Query('c', new DomainPipe({ each: true })) c: ProductCode[]) {
    return c;
  }
  @Get('primitives') primitives(@Query('n') n?: number, @Query('b') b?: boolean, @Query('s') s?: string) {
    return { n, b, s };
  }
  @Get('paged') paged(@Query('page', new DefaultValuePipe(1), ParseIntPipe) page: number) {
    return { page };
  }
  @Post('part') part(@Body('m') m: Money, @Body('customer') customer: Customer) {
    return [shown(m), shown(customer.email)];
  }
  @Post('money') money(@Body() m: Money) {
    return shown(m);
  }
  @Post('lines') lines(@Body(new DomainPipe({ type: Line, each: true })) lines: Line[]) {
    return lines.map((line) => encode(line));
  }
  @Post('strict') strict(@Body(new DomainPipe({ unknownKeys: 'reject' })) order: Order) {
    return encode(order);
  }
  @Patch('partial') partial(@Body(new DomainPipe({ type: Order, partial: true })) patch: Partial<Order>) {
    return encode(patch);
  }
  @Patch('mapped') mapped(@Body() patch: OrderPatch) {
    return encode(patch);
  }
  @Patch('schema') schema(@Body({ schema: schemaOf(Order, { partial: true }) }) patch: Order) {
    return encode(patch);
  }
  @Get('schema') domainSchema(@Query('n', { schema: Count }) n: unknown) {
    return shown(n);
  }
  @Post('form') form(@Body(new DomainPipe({ type: Form, locale: 'de', currency: 'EUR' })) form: object) {
    return encode(form);
  }
  @Post('signup') signup(@Body() signup: Signup) {
    return signup;
  }
  @Post('reading') reading(@Body() reading: Reading) {
    return reading;
  }
  @Post('basket') basket(@Body() basket: Basket) {
    return basket;
  }
  @Post('owner') owner(@Body() owner: Owner) {
    return { owner, isPet: owner.pets[0] instanceof Pet };
  }
  @Post('bare') bare(@Body() bare: Bare, @Stored() stored: Order) {
    return { keys: Object.keys(bare), stored };
  }
  @Patch('apply') apply(@Body() patch: unknown) {
    return encode(fromClient(() => applyPatch(decode(Order, orderBody()), patch)));
  }
  @Patch('apply-later') async applyLater(@Body() patch: unknown) {
    return encode(await fromClient(() => applyPatch(decode(Order, orderBody()), patch, { lookups: {} })));
  }
  @Get('own/value') ownValue() {
    return Price.of('-1', 'USD');
  }
  @Get('own/call') ownCall() {
    return fromClient(() => decode(Bare, {}));
  }
  @Get('own/row') ownRow() {
    const site = { label: 'Line.count', options: {} };
    return fromClient(() =>
      Promise.reject(
        storedValueError(
          site,
          refusal(() => Count.of(0)),
        ),
      ),
    );
  }
  @Get('own/check') ownCheck(@Query('text') text: Faulty) {
    return text;
  }
}

const lookups = {
  products(codes: ProductCode[]) {
    lookupCalls.push(codes.map(String));
    if (codes.some(({ value }) => value === 'CORRUPT')) return [ProductCode.parse('?')];
    return codes.filter(({ value }) => value !== 'GONE');
  },
};

describe.each(PLATFORMS)('DomainPipe on %s', (platform) => {
  const call = serve(platform, Routes, (app) =>
    app.useGlobalPipes(new DomainPipe({ lookups })).useGlobalFilters(new DomainProblemFilter()),
  );

  it('hands the handler a model of whole values', async () => {
    const { status, body } = await call('POST /orders', orderBody({ id: ID, junk: 1 }));
    expect(status).toBe(201);
    expect(body).toEqual({ isOrder: true, card: CARD, wire: encode(decode(Order, orderBody())) });
    expect(body.wire).toMatchObject({ placed_at: '2026-03-01T09:30:00.000Z', card: '************1111' });
  });

  it('answers with problem details that list every issue by path', async () => {
    const lines = [{ product: 'abc', count: 0, unit_price: '-1 USD' }];
    const { status, type, body, issues } = await call('POST /orders', orderBody({ lines, customer: {} }));
    expect([status, type]).toEqual([400, 'application/problem+json']);
    expect(issues).toEqual(['customer.email required', 'lines.0.count min', 'lines.0.unit_price min']);
    expect(body).toMatchObject({ type: 'about:blank', title: 'Bad Request', status: 400, in: 'body' });
    expect(body.detail).toBe('customer.email: email is required.');
    expect(body.issues[1]).toEqual({
      code: 'min',
      path: ['lines', 0, 'count'],
      message: 'Count must be at least 1.',
      params: { domain: 'Count', min: '1' },
    });
  });

  const usd = (amount: string) => ({ amount, currency: 'USD' });
  it.each<[string, unknown, unknown]>([
    [`GET /orders/${ID.toUpperCase()}`, undefined, { shown: ID, type: 'OrderId' }],
    [`GET /orders/${ID}/2`, undefined, { id: ID, line: 2 }],
    ['GET /orders', undefined, { limit: 20 }],
    [
      'GET /orders?status=Shipped&paid=false&page=2',
      undefined,
      { status: ['Shipped'], paid: false, limit: 20, page: 2 },
    ],
    [
      'GET /orders?status=Shipped&status=Pending&limit=5',
      undefined,
      { status: ['Shipped', 'Pending'], limit: 5 },
    ],
    ['GET /orders?above=5+USD', undefined, { above: usd('5.00'), limit: 20 }],
    [
      'GET /price?m=5+EUR',
      undefined,
      [
        { shown: '5.00 EUR', type: 'Price' },
        { shown: 'Pending', type: 'Status' },
      ],
    ],
    ['GET /maybe', undefined, { shown: 'undefined' }],
    ['GET /maybe?n=3', undefined, { shown: '3', type: 'Count' }],
    ['GET /schema?n=3', undefined, { shown: '3', type: 'Count' }],
    ['GET /codes?c=abc', undefined, ['ABC']],
    ['GET /codes?c=abc&c=def', undefined, ['ABC', 'DEF']],
    ['GET /primitives', undefined, {}],
    ['GET /primitives?n=2.50&b=false&s=7', undefined, { n: 2.5, b: false, s: '7' }],
    ['GET /paged', undefined, { page: 1 }],
    ['GET /paged?page=3', undefined, { page: 3 }],
    ['POST /money', usd('1'), { shown: '1.00 USD', type: 'Money' }],
    [
      'POST /part',
      { m: usd('1'), customer: { email: 'kim@example.com' } },
      [
        { shown: '1.00 USD', type: 'Money' },
        { shown: 'kim@example.com', type: 'Email' },
      ],
    ],
    [
      'POST /lines',
      [{ product: 'abc', unit_price: '1 USD' }],
      [{ product: 'ABC', count: 1, unit_price: usd('1.00') }],
    ],
    ['PATCH /partial', { shippedAt: null }, { shippedAt: null }],
    ['PATCH /schema', { status: 'Shipped' }, { status: 'Shipped' }],
    ['PATCH /mapped', { tags: ['a'] }, { tags: ['a'] }],
    [
      'POST /owner',
      { email: 'kim@example.com', pets: [{ age: 1 }], junk: 1 },
      { owner: { email: 'kim@example.com', pets: [{ age: 1 }] }, isPet: true },
    ],
    ['POST /bare', { a: 1 }, { keys: ['a'], stored: { from: 'the server' } }],
  ])('reads %s %j', async (route, sent, expected) => {
    expect((await call(route, sent)).body).toEqual(expected);
  });

  it.each<[string, unknown, string | undefined, string[]]>([
    ['GET /orders/42', undefined, 'path', ['id invalid_format']],
    ['GET /orders/42/0', undefined, 'path', ['id invalid_format', 'line min']],
    [
      'GET /orders?status=Lost&limit=1&limit=2&page=x',
      undefined,
      'query',
      ['status.0 values', 'limit invalid_type', 'page is_int'],
    ],
    ['GET /price', undefined, 'query', ['m required']],
    ['GET /price?m=5+JPY', undefined, 'query', ['m currencies']],
    ['GET /maybe?n=0', undefined, 'query', ['n min']],
    ['GET /codes?c=abc&c=a-b', undefined, 'query', ['c.1 pattern']],
    ['GET /codes?c=abc&c=def&c=ghi', undefined, 'query', ['c max_items']],
    ['GET /primitives?n=abc', undefined, 'query', ['n invalid_format']],
    ['GET /primitives?n=', undefined, 'query', ['n invalid_format']],
    ['GET /primitives?n=9007199254740993', undefined, 'query', ['n invalid_format']],
    ['GET /primitives?b=yes', undefined, 'query', ['b invalid_format']],
    ['GET /primitives?s=a&s=b', undefined, 'query', ['s invalid_type']],
    ['POST /part', { m: usd('1') }, 'body', ['customer required']],
    ['POST /part', { m: usd('1'), customer: { email: 'x' } }, 'body', ['customer.email invalid_format']],
    ['POST /money', undefined, 'body', ['required']],
    [
      'POST /lines',
      [{ product: 'abc', unit_price: '1 USD' }, { product: 'abc' }],
      'body',
      ['1.unit_price required'],
    ],
    ['POST /lines', {}, 'body', ['invalid_type']],
    ['POST /strict', orderBody({ id: ID, junk: 1 }), 'body', ['id read_only', 'junk unknown_key']],
    ['POST /orders', orderBody({ shippedAt: '2020-01-01T00:00:00Z' }), 'body', ['shippedAt invariant']],
    ['PATCH /partial', { status: null }, 'body', ['status invalid_type']],
    ['PATCH /schema', { status: null }, 'body', ['status invalid_type']],
    ['PATCH /mapped', { status: null }, 'body', ['status invalid_type']],
    [
      'POST /owner',
      { email: 'x', pets: [{ age: -1 }], nick: 'taken' },
      'body',
      ['email is_email', 'pets.0.age min', 'nick is_free'],
    ],
    ['PATCH /apply', { placed_at: '2020-01-01T00:00:00Z' }, undefined, ['placed_at create_only']],
    ['PATCH /apply-later', { status: 'Lost' }, undefined, ['status values']],
  ])('refuses %s %j', async (route, sent, part, issues) => {
    const answer = await call(route, sent);
    expect([answer.status, answer.body.in, answer.issues]).toEqual([400, part, issues]);
  });

  it('reads a form post in a locale', async () => {
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    const { body } = await call('POST /form', 'price=1.250%2C50&due=01.03.2026&note=', headers);
    expect(body).toEqual({ price: { amount: '1250.50', currency: 'EUR' }, due: '2026-03-01' });
  });

  it('looks up the references of a request in one call', async () => {
    lookupCalls.length = 0;
    expect((await call('POST /basket', { products: ['abc', 'gone', 'ABC'] })).issues).toEqual([
      'products.1 reference',
    ]);
    expect(lookupCalls).toEqual([['ABC', 'GONE']]);
  });

  it.each<[string, unknown, string]>([
    ['GET /own/value', undefined, 'min'],
    ['GET /own/call', undefined, 'invalid_declaration'],
    ['GET /own/row', undefined, 'min'],
    ['GET /own/check?text=a', undefined, 'faulty_check'],
    ['GET /untyped?c=abc', undefined, 'invalid_argument'],
    ['POST /basket', { products: ['corrupt'] }, 'min_length'],
  ])('does not blame the client for the server’s own error in %s', async (route, sent, code) => {
    const { status, body } = await call(route, sent);
    expect([status, body]).toEqual([500, { statusCode: 500, message: 'Internal server error' }]);
    expect(logged.at(-1)).toBeInstanceOf(DomainError);
    expect(logged.at(-1)).toMatchObject({ code });
  });

  describe('at the boundary', () => {
    it.each([null, [], undefined])('refuses %j for a required field', async (value) => {
      const sent = orderBody({ customer: value, lines: value, placed_at: value });
      const { issues } = await call('POST /orders', sent);
      expect(issues?.map((issue) => issue.split(' ')[0])).toEqual(['customer', 'lines', 'placed_at']);
    });

    it('refuses a body that is a list, or is missing', async () => {
      expect((await call('POST /signup', [])).issues).toEqual(['invalid_type']);
      expect((await call('POST /signup')).issues).toEqual(['email required', 'password required']);
    });

    it.each(['"1e5000000"', '1e5000000', '90071992547409.93'])('refuses the number %s', async (number) => {
      const { status, body } = await call('POST /reading', `{"value":${number}}`);
      expect([status, body.issues[0].path]).toEqual([400, ['value']]);
    });

    const deep = (key: string) => `{"${key}":`.repeat(5000) + '{}' + '}'.repeat(5000);
    it.each([
      ['POST /orders', `{"customer":${deep('referrer')}}`],
      ['POST /strict', deep('junk')],
      ['POST /reading', deep('value')],
      ['POST /owner', deep('pets')],
      ['POST /part', deep('m')],
      ['PATCH /apply', `{"customer":${deep('referrer')}}`],
    ])('refuses a body 5,000 levels deep at %s', async (route, sent) => {
      expect((await call(route, sent)).status).toBe(400);
    });

    it('lists no more than 100 issues', async () => {
      expect((await call('POST /lines', Array(500).fill({}))).issues).toHaveLength(100);
    });

    it('keeps a secret out of the answer, and refuses a mask that is sent back', async () => {
      const refused = await call('POST /signup', { email: 'not-an-address', password: 'plum ladder' });
      expect(refused.issues).toEqual(['email invalid_format']);
      expect(refused.text).not.toMatch(/plum|not-an-address/);
      const sent = await call('POST /signup', { email: 'kim@example.com', password: 'plum ladder' });
      expect(sent.body.password).toBe('********');
      expect((await call('POST /signup', sent.body)).body.issues[0].params.reason).toBe('mask');
    });

    it('lets no key reach a prototype', async () => {
      const sent = '{"value":"1","constructor":{"name":"x"},"toString":1}';
      expect((await call('POST /reading', sent)).body).toEqual({ value: '1' });
    });
  });
});

describe.each(PLATFORMS)('DomainPipe beside other parts of Nest on %s', (platform) => {
  @Controller()
  class Mixed {
    @Get(':n') count(@Param('n', DomainPipe) n: Integer) {
      return shown(n);
    }
    @Post('owner') owner(@Body() owner: Owner) {
      return owner;
    }
    @Post('reading') reading(@Body() reading: Reading) {
      return reading;
    }
  }

  describe('under a global ValidationPipe, with no filter', () => {
    const call = serve(platform, Mixed, (app) => app.useGlobalPipes(new ValidationPipe({ transform: true })));
    it('reads one parameter, and answers with the same body as plain JSON', async () => {
      expect((await call('GET /5')).body).toEqual({ shown: '5', type: 'Integer' });
      expect(await call('GET /x')).toMatchObject({
        status: 400,
        type: 'application/json',
        issues: ['n invalid_format'],
      });
    });
  });

  describe('with a fallback', () => {
    const fallback = new ValidationPipe({
      transform: true,
      errorHttpStatusCode: HttpStatus.UNPROCESSABLE_ENTITY,
    });
    const call = serve(platform, Mixed, (app) => app.useGlobalPipes(new DomainPipe({ fallback })));
    it('leaves a class with no @DomainField to it', async () => {
      expect((await call('POST /owner', { email: 'x' })).body).toMatchObject({
        statusCode: 422,
        message: ['email must be an email'],
      });
      expect((await call('POST /reading', {})).issues).toEqual(['value required']);
    });
  });

  describe('as a provider that is made for each request', () => {
    const german = { required: '{domain} fehlt.' };
    const call = serve(platform, {
      controllers: [Mixed],
      providers: [
        { provide: APP_FILTER, useClass: DomainProblemFilter },
        {
          provide: APP_PIPE,
          scope: Scope.REQUEST,
          inject: [REQUEST],
          useFactory: ({ headers }: { headers: Record<string, string> }) =>
            new DomainPipe({ messages: headers['accept-language'] === 'de' ? german : undefined }),
        },
      ],
    });
    it('words the issues in the request’s language', async () => {
      const { body, type } = await call('POST /reading', {}, { 'accept-language': 'de' });
      expect([type, body.detail]).toEqual(['application/problem+json', 'value: value fehlt.']);
      expect((await call('POST /reading', {})).body.detail).toBe('value: value is required.');
    });
  });
});

it('refuses an option of the stock pipe that it would not honour', () => {
  // @ts-expect-error There is no such option.
  expect(refusal(() => new DomainPipe({ whitelist: true })).code).toBe('invalid_argument');
});

it('hands a problem on where there is no HTTP response', async () => {
  const problem = new DomainProblem(Count.safeParse(0).issues!);
  const host = new ExecutionContextHost([]);
  host.setType('rpc');
  const answer = new DomainProblemFilter().catch(problem, host) as Observable<never>;
  await expect(firstValueFrom(answer)).rejects.toMatchObject({ status: 400, issues: [{ code: 'min' }] });
  host.setType('graphql');
  expect(() => new DomainProblemFilter().catch(problem, host)).toThrow(problem);
});
