import assert from 'node:assert/strict';
import { Body, Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { createDomainDocument, DomainPipe, DomainProblemFilter, DomainSerializer } from 'domain-values/nest';
import { body, Booking, encoded } from './shop.js';

@Controller()
class BookingsController {
  @Post() create(@Body() booking: Booking): Booking {
    return booking;
  }
}

@Module({ controllers: [BookingsController] })
class AppModule {}

const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
app.useGlobalPipes(new DomainPipe());
app.useGlobalFilters(new DomainProblemFilter());
app.useGlobalInterceptors(new DomainSerializer());
assert.ok(createDomainDocument(SwaggerModule, app, new DocumentBuilder().build()).components?.schemas?.Price);
await app.listen(0, '127.0.0.1');

const url = await app.getUrl();
const post = (sent: object): Promise<Response> =>
  fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(sent) });
assert.deepEqual(await (await post(body)).json(), encoded);
assert.equal((await post({ ...body, total: '-1 USD' })).status, 400);
await app.close();
