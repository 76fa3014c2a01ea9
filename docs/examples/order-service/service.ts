import { type INestApplication, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { TypeOrmModule } from '@nestjs/typeorm';
import { createDomainDocument, DomainPipe, DomainProblemFilter, DomainSerializer } from 'domain-values/nest';
import { withDomains } from 'domain-values/typeorm';
import { DataSource, type DataSourceOptions } from 'typeorm';
import type { Database } from './database.js';
import { Order, OrderLine } from './order.js';
import { OrdersController } from './orders.controller.js';

/** The service, ready to listen, with Swagger UI at /docs. */
export async function createService({ url, schema, poolSize }: Database): Promise<INestApplication> {
  const options: DataSourceOptions = {
    type: 'postgres',
    url,
    schema,
    poolSize,
    entities: [Order, OrderLine],
    synchronize: true,
    uuidExtension: 'pgcrypto',
    installExtensions: false,
  };

  @Module({
    imports: [
      TypeOrmModule.forRootAsync({
        useFactory: () => ({ ...options, toRetry: () => false }),
        dataSourceFactory: () => withDomains(new DataSource(options)).initialize(),
      }),
      TypeOrmModule.forFeature([Order]),
    ],
    controllers: [OrdersController],
  })
  class OrdersModule {}

  const app = await NestFactory.create(OrdersModule, { logger: ['error', 'warn'], abortOnError: false });
  app.useGlobalPipes(new DomainPipe());
  app.useGlobalFilters(new DomainProblemFilter());
  app.useGlobalInterceptors(new DomainSerializer());

  const about = new DocumentBuilder().setTitle('Order service').setVersion('1').build();
  SwaggerModule.setup('docs', app, createDomainDocument(SwaggerModule, app, about));
  return app;
}
