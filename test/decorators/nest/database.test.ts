// A request goes through Nest and TypeORM into an embedded database, and comes back.
import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { CardNumber, Integer, Money } from 'domain-values';
import { DomainPipe, DomainProblemFilter, DomainSerializer } from 'domain-values/nest';
import { DomainColumn } from 'domain-values/typeorm';
import { type DataSource, Entity } from 'typeorm';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { open } from '../../orm/typeorm/open.js';
import { sqlite } from '../../support/databases.js';
import { CARD } from '../../support/order.js';
import { serve } from './server.js';

class PaymentId extends Integer.domain('PaymentId', { min: 1 }) {}
class Price extends Money.domain('Price', { min: '0' }) {}

@Entity()
class Payment {
  @DomainColumn(PaymentId, { primary: true }) id!: PaymentId;
  @DomainColumn(Price) total!: Price;
  @DomainColumn(CardNumber) card!: CardNumber;
}

let dataSource: DataSource;
beforeAll(async () => {
  ({ dataSource } = await open(await sqlite.start(), [Payment]));
});
afterAll(() => dataSource.destroy());

@Controller('payments')
class Payments {
  @Post() create(@Body() payment: Payment) {
    return dataSource.manager.save(payment);
  }
  @Get(':id') find(@Param('id') id: PaymentId) {
    return dataSource.manager.findOneByOrFail(Payment, { id });
  }
}

const send = serve('Express', Payments, (app) =>
  app
    .useGlobalPipes(new DomainPipe())
    .useGlobalFilters(new DomainProblemFilter())
    .useGlobalInterceptors(new DomainSerializer()),
);

it('stores a valid request, and returns it with the card number masked', async () => {
  expect((await send('POST /payments', { id: 1, total: '19.9 EUR', card: CARD })).status).toBe(201);
  expect((await send('GET /payments/1')).body).toEqual({
    id: 1,
    total: { amount: '19.90', currency: 'EUR' },
    card: '************1111',
  });
  expect(await dataSource.query('SELECT card FROM payment WHERE id = 1')).toEqual([{ card: CARD }]);
});

it('rejects a negative price, and stores nothing', async () => {
  const { status, issues } = await send('POST /payments', { id: 2, total: '-1 EUR', card: CARD });
  expect({ status, issues }).toEqual({ status: 400, issues: ['total min'] });
  expect(await dataSource.query('SELECT id FROM payment WHERE id = 2')).toEqual([]);
});
