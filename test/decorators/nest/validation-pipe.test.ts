// Each row of the tables in docs/nest.md on Nest's own pipe, serializer and mapped types.
import {
  Body,
  Controller,
  Get,
  Param,
  Post,
  Query,
  ValidationPipe,
  type ValidationPipeOptions,
  BadRequestException,
  UsePipes,
  type Type,
} from '@nestjs/common';
import * as mapped from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { CardNumber, Email, Money, Secret, YesNo } from 'domain-values';
import { decode, DomainField, encode } from 'domain-values/decorators';
import { DomainPipe } from 'domain-values/nest';
import { describe, expect, it } from 'vitest';
import { CARD, Count, Order, orderBody } from '../../support/order.js';
import { PLATFORMS, serve } from './server.js';

class Signup {
  @DomainField(Email) email!: Email;
  @DomainField(Secret) password!: Secret;
}
class Filter {
  @DomainField(YesNo) paid!: YesNo;
  @DomainField(Count, { default: 20 }) limit!: Count;
}
class Note {
  @DomainField(YesNo) urgent!: YesNo;
}

/** What the last handler was given. */
let given: any;

function routes(options: ValidationPipeOptions): Type {
  @Controller()
  @UsePipes(new ValidationPipe(options))
  class Routes {
    @Post('orders') create(@Body() order: Order) {
      given = order;
    }
    @Post('signup') signup(@Body() signup: Signup) {
      given = signup;
    }
    @Get('orders') list(@Query() filter: Filter) {
      given = filter;
    }
    @Get('count/:n') count(@Param('n') n: Count) {
      given = n;
    }
    @Post('part') part(@Body('m') m: Money) {
      given = m;
    }
  }
  return Routes;
}

const BAD_LINES = [{ product: 'abc', count: 0, unit_price: '1 USD' }];

describe.each(PLATFORMS)('ValidationPipe on %s', (platform) => {
  describe.each<ValidationPipeOptions>([
    {},
    { whitelist: true },
    { whitelist: true, forbidNonWhitelisted: true },
    { forbidUnknownValues: true },
    { stopAtFirstError: true },
    { dismissDefaultMessages: true },
    { groups: ['create'], strictGroups: true },
    { transformOptions: { enableImplicitConversion: true } },
    { transformOptions: { excludeExtraneousValues: true } },
    { transformOptions: { strategy: 'excludeAll' } },
    { transformOptions: { exposeDefaultValues: true } },
    { transformOptions: { exposeUnsetFields: false } },
    { transformOptions: { enableCircularCheck: true } },
  ])('with transform and %j', (options) => {
    const call = serve(platform, routes({ transform: true, ...options }));

    it('gives what decode gives', async () => {
      expect((await call('POST /orders', orderBody())).status).toBe(201);
      expect(given).toBeInstanceOf(Order);
      expect(encode(given, { reveal: true })).toEqual(encode(decode(Order, orderBody()), { reveal: true }));
      await call('GET /orders?paid=false');
      expect(encode(given)).toEqual({ paid: false, limit: 20 });
    });

    it('refuses what decode refuses', async () => {
      const { status, body } = await call('POST /orders', orderBody({ lines: BAD_LINES }));
      expect([status, body.message]).toEqual([400, [expect.stringMatching(/^lines\.0\.count.*at least 1/)]]);
      const changes = [null, [], undefined].flatMap((value) => [{ placed_at: value }, { customer: value }]);
      for (const change of [...changes, { card: '************1111' }, { shippedAt: '2020-01-01T00:00:00Z' }])
        expect((await call('POST /orders', orderBody(change))).status, JSON.stringify(change)).toBe(400);
    });
  });

  describe('with no transform and no other option', () => {
    const call = serve(platform, routes({}));
    it('checks the body, and hands it over as it came', async () => {
      expect((await call('POST /orders', orderBody({ lines: BAD_LINES }))).status).toBe(400);
      await call('POST /orders', orderBody());
      expect(given).toEqual(orderBody());
    });
  });

  describe('with no transform and another option', () => {
    const call = serve(platform, routes({ whitelist: true }));
    it('hands over a mask, which can not be made a value again', async () => {
      await call('POST /orders', orderBody());
      expect(given.card).toBe('************1111');
      expect(() => given.card.reveal()).toThrow(TypeError);
      expect(CardNumber.safeParse(given.card).issues?.[0]?.params.reason).toBe('mask');
    });
  });

  describe.each<[ValidationPipeOptions, number]>([
    [{ skipMissingProperties: true }, 201],
    [{ skipUndefinedProperties: true }, 201],
    [{ skipNullProperties: true }, 400],
  ])('with transform and %j', (options, absent) => {
    const call = serve(platform, routes({ transform: true, ...options }));
    it('still refuses a bad value, and skips no more than it says', async () => {
      expect((await call('POST /signup', { email: 'x', password: 'p' })).status).toBe(400);
      expect((await call('POST /signup', { password: 'p' })).status).toBe(absent);
      expect((await call('POST /signup', { email: null, password: 'p' })).status).toBe(400);
    });
  });

  describe('with ignoreDecorators', () => {
    const call = serve(platform, routes({ transform: true, transformOptions: { ignoreDecorators: true } }));
    it('refuses a body whose keys it can not find', async () => {
      expect((await call('POST /orders', orderBody())).status).toBe(400);
    });
  });

  describe('with the errors sent whole', () => {
    const exceptionFactory = (errors: unknown) => new BadRequestException(errors);
    const validationError = { target: true, value: true };
    const call = serve(platform, routes({ transform: true, exceptionFactory, validationError }));
    it('shows no secret, valid or not', async () => {
      const beside = await call('POST /signup', { email: 'x', password: 'plum ladder' });
      expect(beside.body.message[0].target.password).toBe('********');
      const itself = await call('POST /orders', orderBody({ card: `${CARD}0` }));
      expect([itself.status, beside.text + itself.text]).toEqual([
        400,
        expect.not.stringMatching(/plum|41111/),
      ]);
    });
  });

  describe('with a domain as the type of a parameter', () => {
    const call = serve(platform, routes({ transform: true }));
    it('does not read it', async () => {
      expect([(await call('GET /count/abc')).status, given]).toEqual([200, 'abc']);
      expect((await call('POST /part', { m: { amount: '1', currency: 'USD' } })).status).toBe(500);
    });
  });
});

describe.each([
  ['@nestjs/mapped-types', mapped],
  ['@nestjs/swagger', swagger as unknown as typeof mapped],
])('the mapped types of %s', (_name, { PartialType, PickType, OmitType, IntersectionType }) => {
  class Changes extends PartialType(Order) {}
  class StrictChanges extends PartialType(Order, { skipNullProperties: false }) {}
  class Payment extends PickType(Order, ['card', 'status', 'placedAt']) {}
  class Anonymous extends OmitType(Order, ['customer', 'items']) {}
  class Both extends IntersectionType(Payment, Note) {}

  @Controller()
  class Routes {
    @Post('partial') partial(@Body() body: Changes) {
      return encode(body);
    }
    @Post('strict') strict(@Body() body: StrictChanges) {
      return encode(body);
    }
    @Post('pick') pick(@Body() body: Payment) {
      return encode(body, { reveal: true });
    }
    @Post('omit') omit(@Body() body: Anonymous) {
      return Object.keys(encode(body));
    }
    @Post('both') both(@Body() body: Both) {
      return encode(body);
    }
  }

  const pipes = {
    ValidationPipe: () => new ValidationPipe({ transform: true, whitelist: true }),
    DomainPipe: () => new DomainPipe(),
  };
  describe.each(
    PLATFORMS.flatMap((platform) => Object.entries(pipes).map((pipe) => [platform, ...pipe] as const)),
  )('on %s through %s', (platform, _pipe, pipe) => {
    const call = serve(platform, Routes, (app) => app.useGlobalPipes(pipe()));
    const placed = { placed_at: '2026-03-01T09:30:00.000Z' };

    it.each<[string, object, unknown]>([
      ['partial', {}, {}],
      ['partial', { shippedAt: null, ...placed }, { shippedAt: null, ...placed }],
      ['strict', { status: 'Shipped' }, { status: 'Shipped' }],
      ['pick', orderBody(), { card: CARD, status: 'Pending', ...placed }],
      ['omit', orderBody(), ['status', 'lines', 'placed_at', 'shippedAt', 'card', 'tags']],
      ['both', { urgent: true, ...placed }, { status: 'Pending', urgent: true, ...placed }],
    ])('read %s %j', async (route, sent, expected) => {
      expect((await call(`POST /${route}`, sent)).body).toEqual(expected);
    });

    it.each<[string, object]>([
      ['partial', { status: null }],
      ['partial', { customer: null }],
      ['partial', { lines: BAD_LINES }],
      ['strict', { status: null }],
      ['pick', {}],
      ['both', placed],
    ])('refuse %s %j', async (route, sent) => {
      expect((await call(`POST /${route}`, sent)).status).toBe(400);
    });
  });
});
