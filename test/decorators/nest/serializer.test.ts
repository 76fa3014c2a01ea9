import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  SerializeOptions,
  StreamableFile,
} from '@nestjs/common';
import { APP_INTERCEPTOR, Reflector } from '@nestjs/core';
import { Exclude, Expose } from 'class-transformer';
import { CardNumber, Email, Money, Text } from 'domain-values';
import { decode, DomainField, encode } from 'domain-values/decorators';
import { DomainSerializer } from 'domain-values/nest';
import { describe, expect, it } from 'vitest';
import { CARD, Order, orderBody } from '../../support/order.js';
import { PLATFORMS, serve } from './server.js';

class Account {
  @DomainField(Email) email = Email.of('kim@example.com');
  @DomainField(CardNumber, { reveal: true }) card = CardNumber.of(CARD);
  @DomainField(Text) @Expose({ groups: ['staff'] }) remark = Text.of('late');
  @Exclude() hash = 'hidden';
}
class Public {
  @DomainField(Email) email!: Email;
}

const order = decode(Order, orderBody());
const total = Money.of('5', 'USD');

@Controller()
class Routes {
  @Get('one') one() {
    return order;
  }
  @Get('page') page() {
    return { items: [order], next: null };
  }
  @Get('list') list() {
    return [order, order];
  }
  @Get('account') account() {
    return new Account();
  }
  @Get('staff') @SerializeOptions({ groups: ['staff'] }) staff() {
    return new Account();
  }
  @Get('public') @SerializeOptions({ type: Public, excludeExtraneousValues: true }) public() {
    return { email: Email.of('kim@example.com'), hash: 'hidden' };
  }
  @Get('shut') @SerializeOptions({ strategy: 'excludeAll' }) shut() {
    return order;
  }
  @Get('corrupt') corrupt() {
    return Object.assign(decode(Order, orderBody()), { card: CARD });
  }
  @Get('loose') loose() {
    return { total, cards: [CardNumber.of(CARD)], at: new Date(0) };
  }
  @Get('text') text() {
    return Text.of('<b>bold</b>');
  }
  @Get('file') file() {
    return new StreamableFile(Buffer.from('bytes'));
  }
}

describe.each(PLATFORMS)('responses on %s', (platform) => {
  const stock = serve(platform, Routes, (app) =>
    app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector))),
  );
  const ours = serve(platform, {
    controllers: [Routes],
    providers: [{ provide: APP_INTERCEPTOR, useClass: DomainSerializer }],
  });
  const bare = serve(platform, Routes);
  const wire = encode(order);

  describe.each([
    ['ClassSerializerInterceptor', stock],
    ['DomainSerializer', ours],
  ])('through %s', (_name, call) => {
    it.each<[string, unknown]>([
      ['one', wire],
      ['page', { items: [wire], next: null }],
      ['list', [wire, wire]],
      ['shut', wire],
      ['account', { email: 'kim@example.com', card: CARD }],
      ['staff', { email: 'kim@example.com', card: CARD, remark: 'late' }],
      ['public', { email: 'kim@example.com' }],
    ])('write %s', async (route, expected) => {
      expect((await call(`GET /${route}`)).body).toEqual(expected);
    });

    it('fail rather than send raw text that stands in a masked field', async () => {
      const { status, text } = await call('GET /corrupt');
      expect([status, text]).toEqual([500, expect.not.stringContaining(CARD)]);
    });

    it('leave a file alone', async () => {
      expect((await call('GET /file')).text).toBe('bytes');
    });
  });

  const loose = { total: total.toJSON(), cards: ['************1111'], at: '1970-01-01T00:00:00.000Z' };

  it('keep a value outside a model with either interceptor, or with none', async () => {
    expect((await ours('GET /loose')).body).toEqual(loose);
    expect((await bare('GET /loose')).body).toEqual(loose);
    expect((await stock('GET /loose')).body).toEqual(loose);
  });

  it('send a lone text value as JSON, never as HTML', async () => {
    expect(await ours('GET /text')).toMatchObject({ type: 'application/json', body: '<b>bold</b>' });
  });

  it('have masks, but no wire names or derived fields, with no interceptor', async () => {
    const { body } = await bare('GET /one');
    expect([body.card, body.placedAt, body.items]).toEqual([wire.card, wire.placed_at, undefined]);
  });
});
