import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  Get,
  type NestInterceptor,
  Param,
  Post,
  SerializeOptions,
  ValidationPipe,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import {
  type ClassTransformOptions,
  Expose,
  instanceToInstance,
  instanceToPlain,
  plainToInstance,
  Type,
} from 'class-transformer';
import * as root from 'domain-values';
import {
  CalendarDate,
  CardNumber,
  Composite,
  Currency,
  Decimal,
  Duration,
  Email,
  Enum,
  Integer,
  Money,
  MoneyBag,
  Percentage,
  Quantity,
  Range,
  Rate,
  RateTable,
  Secret,
  TimeOfDay,
  Timestamp,
  TimeZone,
  Unit,
  Uuid,
  YesNo,
} from 'domain-values';
import { DomainField, encode } from 'domain-values/decorators';
import { map } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { CARD } from '../../support/order.js';
import { codes, refusal } from '../../support/refusal.js';
import { logged, PLATFORMS, serve } from '../nest/server.js';

const total = Money.of(1, 'USD');
const card = CardNumber.of(CARD);
const email = Email.of('kim@example.com');
const rate = Rate.parse({ value: '1.1', unit: 'USD', per: 'EUR' });

const VALUES: Record<string, object> = {
  email,
  card,
  total,
  rate,
  secret: Secret.of('hunter2'),
  uuid: Uuid.of('2eb8aa08-aa98-11ea-b4aa-73b441d16380'),
  colour: Enum.domain('Colour', { values: ['red'] }).parse('red'),
  no: YesNo.of(false),
  zero: Integer.of(0),
  decimal: Decimal.parse('12345678901234567890.10'),
  percentage: Percentage.parse('5%'),
  currency: Currency.of('USD'),
  unit: Unit.parse('kg'),
  quantity: Quantity.parse('2 kg'),
  timestamp: Timestamp.parse('2026-03-01T09:30:00Z'),
  date: CalendarDate.parse('2026-03-01'),
  time: TimeOfDay.parse('09:30'),
  duration: Duration.parse('PT1H'),
  zone: TimeZone.parse('Asia/Tokyo'),
  composite: Composite.domain('Payment', { parts: { card: CardNumber, total: Money } }).parse({
    card,
    total,
  }),
  range: Range.domain('Span', { of: Integer }).parse({ start: 1, end: 2 }),
  bag: MoneyBag.of([total]),
  emptyBag: MoneyBag.of(),
  table: RateTable.of([rate]),
};

const json = (data: unknown) => JSON.parse(JSON.stringify(data));

/** Copies as the interceptors do that resolve promises or rename keys. */
function copyEntries(data: any): any {
  if (Array.isArray(data)) return data.map(copyEntries);
  if (typeof data !== 'object' || data === null) return data;
  return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, copyEntries(item)]));
}

class Holder {
  @Expose() held: unknown;
  constructor(held: unknown) {
    this.held = held;
  }
}

class Entity extends Holder {
  toJSON() {
    return instanceToPlain(this);
  }
}

describe('instanceToPlain of a value outside a field', () => {
  it.each(Object.entries(VALUES))('gives the wire form of %s', (_name, value) => {
    const wire = json(value);
    for (const options of [
      {},
      { excludeExtraneousValues: true },
      { strategy: 'excludeAll' },
      { exposeUnsetFields: false },
      { enableCircularCheck: true, groups: ['admin'], version: 2, excludePrefixes: ['_'] },
    ] as ClassTransformOptions[]) {
      expect(json(instanceToPlain(value, options))).toEqual(wire);
      expect(json(instanceToPlain(new Holder([value]), options))).toEqual({ held: [wire] });
    }
    const once = instanceToPlain({ value, set: new Set([value]), map: new Map([['key', value]]) });
    for (const data of [once, copyEntries(once), instanceToPlain(once), instanceToPlain(copyEntries(once))])
      expect(json(data)).toEqual({ value: wire, set: [wire], map: { key: wire } });
    expect(json(new Entity(value))).toEqual({ held: wire });
    expect(encode(new Holder(value))).toEqual({ held: wire });
  });

  it('covers each exported class that has a toJSON', () => {
    const bases = [Email, MoneyBag, RateTable, root.DomainError];
    const others = Object.values(root).filter((each: any) => each.prototype?.toJSON && !each.descriptor);
    expect(others.filter((each: any) => !bases.includes(each))).toEqual([]);
  });

  it('gives plain data where the wire form is an object', () => {
    expect(instanceToPlain({ total })).toStrictEqual({ total: { amount: '1.00', currency: 'USD' } });
  });

  it('gives the masked text to toJSON and toString', () => {
    const copy = instanceToPlain(card);
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- The copy has a toString of its own.
    expect([copy.toJSON(), copy.toJSON.call(copy), copy.toString()]).toEqual(
      Array(3).fill('************1111'),
    );
  });

  it('refuses an exact chain, as JSON.stringify does', () => {
    expect(codes(() => instanceToPlain({ due: total.exact() }))).toEqual(['operation_not_allowed']);
  });

  it('leaves other objects as they were', () => {
    class Row {
      @Type(() => Money) total = { cents: 1 };
      byKey = new Map([['key', { a: 1 }]]);
    }
    expect(instanceToPlain(new Row())).toStrictEqual({ total: { cents: 1 }, byKey: { key: { a: 1 } } });
  });

  it('lets encode reveal a value under @Expose', () => {
    expect(encode(new Holder({ cards: [card] }), { reveal: true })).toEqual({ held: { cards: [CARD] } });
  });
});

class Receipt {
  @DomainField(Money) total: Money = total;
  @DomainField(CardNumber) card: CardNumber = card;
}

describe('copying a value to a class', () => {
  class Output {
    @Expose() email!: Email;
  }
  class Declared {
    @DomainField(Email) email!: Email;
  }

  it.each([
    ['plainToInstance', () => plainToInstance(Output, { email }, { excludeExtraneousValues: true })],
    ['instanceToInstance', () => instanceToInstance(Object.assign(new Output(), { email }))],
  ])('%s says what to write', (_name, call) => {
    expect(refusal(call).message).toContain('on a property, use @DomainField(Email)');
  });

  it('works once it is written', () => {
    expect(plainToInstance(Declared, { email }, { excludeExtraneousValues: true }).email).toBe(email);
  });
});

@Controller()
class Routes {
  @Get('object') object() {
    return VALUES;
  }
  @Get('list') list() {
    return Object.values(VALUES);
  }
  @Get('one/:name') one(@Param('name') name: string) {
    return VALUES[name];
  }
  @Get('spread') spread() {
    return { ...new Receipt() };
  }
  @Get('entity') entity() {
    return new Entity(VALUES);
  }
  @Get('strict') @SerializeOptions({ strategy: 'excludeAll', excludeExtraneousValues: true }) strict() {
    return new Holder([total, card]);
  }
  @Post('typed') typed(@Body('total', new ValidationPipe({ transform: true })) given: Money) {
    return given;
  }
}

describe.each(PLATFORMS)('ClassSerializerInterceptor on %s', (platform) => {
  const serializer = () => new ClassSerializerInterceptor(new Reflector());
  const copier: NestInterceptor = { intercept: (_context, next) => next.handle().pipe(map(copyEntries)) };
  // The last interceptor sees the response first.
  const call = serve(platform, Routes, (app) => app.useGlobalInterceptors(copier, serializer()));

  it.each<[string, unknown]>([
    ['object', VALUES],
    ['list', Object.values(VALUES)],
    ['spread', { total, card }],
    ['entity', { held: VALUES }],
    ['strict', { held: [total, card] }],
    ...['total', 'card', 'no', 'bag'].map((name): [string, unknown] => [`one/${name}`, VALUES[name]]),
  ])('sends the wire form for /%s', async (route, expected) => {
    const { body, text } = await call(`GET /${route}`);
    expect(body).toEqual(json(expected));
    expect(text).not.toMatch(new RegExp(`${CARD}|hunter2`));
  });

  it('logs what to write for a parameter that ValidationPipe would construct', async () => {
    expect((await call('POST /typed', { total: json(total) })).status).toBe(500);
    expect(String(logged.at(-1))).toContain('on a Nest parameter, use DomainPipe');
  });
});
