// A user's Nest service, which calls itself over HTTP. `install.sh` compiles it to CommonJS against Nest 11.
import { strict as assert } from 'node:assert';
import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  Get,
  Module,
  Param,
  Post,
  UseFilters,
  UseInterceptors,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { CardNumber, Integer, Money, Text, Timestamp } from 'domain-values';
import { DomainField } from 'domain-values/decorators';
import { createDomainDocument, DomainPipe, DomainProblemFilter, DomainSerializer } from 'domain-values/nest';

export class PaymentId extends Integer.domain('PaymentId', { min: 1 }) {}
export class Price extends Money.domain('Price', { min: '0' }) {}

export class Payer {
  @DomainField(Text) name!: Text;
}

export class Payment {
  @DomainField(Price) total!: Price;
  @DomainField(CardNumber) card!: CardNumber;
  @DomainField(Timestamp, { nullable: true }) paidAt!: Timestamp | null;
  @DomainField(() => Payer, { nullable: true }) payer!: Payer | null;
  @DomainField(() => Payer, { each: true, nullable: true }) others!: Payer[] | null;
}

/** It works only on real values. */
function doubled(payment: Payment): Payment {
  assert.equal(payment.card.reveal(), '4111111111111111');
  payment.total = Price.of(payment.total.times(2));
  return payment;
}

@Controller('stock')
@UsePipes(new ValidationPipe({ transform: true, whitelist: true }))
@UseInterceptors(ClassSerializerInterceptor)
class StockController {
  @Post() create(@Body() payment: Payment): Payment {
    return doubled(payment);
  }
}

@Controller('domain')
@UsePipes(new DomainPipe())
@UseFilters(DomainProblemFilter)
@UseInterceptors(DomainSerializer)
class DomainController {
  @Post() create(@Body() payment: Payment): Payment {
    return doubled(payment);
  }
  @Get(':id') next(@Param('id') id: PaymentId): object {
    return { next: id.plus(1) };
  }
}

@Module({ controllers: [StockController, DomainController] })
class AppModule {}

async function callRoutes(url: string): Promise<void> {
  async function call(path: string, body?: object) {
    const post = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    };
    const response = await fetch(`${url}/${path}`, body && post);
    const text = await response.text();
    assert.doesNotMatch(text, /4111/);
    return { status: response.status, type: response.headers.get('content-type'), body: JSON.parse(text) };
  }

  const rest = { payer: { name: 'Shop' }, others: null };
  const good = {
    total: '12.5 USD',
    card: '4111 1111 1111 1111',
    paidAt: '2026-03-01T10:30:00+01:00',
    ...rest,
  };
  const sent = {
    total: { amount: '25.00', currency: 'USD' },
    card: '************1111',
    paidAt: '2026-03-01T09:30:00.000Z',
    ...rest,
  };
  for (const path of ['stock', 'domain']) {
    const { status, body } = await call(path, { ...good, unknown: 1 });
    assert.deepEqual([status, body], [201, sent]);
  }

  const bad = { ...good, total: '-1 USD', card: '4111111111111112' };
  const stock = await call('stock', bad);
  assert.equal(stock.status, 400);
  assert.match(stock.body.message.join('\n'), /^.*Price must be at least 0.*\n.*CardNumber.*$/);
  const problem = await call('domain', bad);
  assert.equal(problem.status, 400);
  assert.match(problem.type ?? '', /^application\/problem\+json/);
  const issues = problem.body.issues.map(({ path, code }: any) => [...path, code]);
  assert.deepEqual(issues, [
    ['total', 'min'],
    ['card', 'check_digit'],
  ]);

  assert.deepEqual((await call('domain/41')).body, { next: 42 });
  assert.equal((await call('domain/0')).status, 400);
}

async function main(): Promise<void> {
  const app = await NestFactory.create(AppModule, { logger: ['error'] });
  for (const version of ['3.0.0', '3.1.0']) {
    const config = new DocumentBuilder().setOpenAPIVersion(version).build();
    const schemas: any = createDomainDocument(SwaggerModule, app, config).components?.schemas;
    assert.deepEqual(schemas.Payment.properties.total, { $ref: '#/components/schemas/Price' });
    assert.deepEqual(schemas.Payment.required, ['total', 'card', 'paidAt', 'payer', 'others']);
    assert.equal(JSON.stringify(schemas.Payment).includes('nullable'), version === '3.0.0');
    const { payer, others } = schemas.Payment.properties;
    const Payer = { $ref: '#/components/schemas/Payer' };
    if (version === '3.0.0') {
      assert.deepEqual(
        [payer.allOf, payer.nullable, others.items, others.nullable],
        [[Payer], true, Payer, true],
      );
    } else {
      assert.deepEqual(payer, { anyOf: [Payer, { type: 'null' }] });
      assert.deepEqual(others, { anyOf: [{ type: 'array', items: Payer }, { type: 'null' }] });
    }
  }
  await app.listen(0, '127.0.0.1');
  await callRoutes(await app.getUrl()).finally(() => app.close());
  console.log('served');
}

void main();
