import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { TypeOrmModule } from '@nestjs/typeorm';
import { createDomainDocument } from 'domain-values/nest';
import { withDomains } from 'domain-values/typeorm';
import { DataSource, type DataSourceOptions } from 'typeorm';
import metadata from './metadata.js';
import { Order } from './order.entity.js';
import { OrdersController } from './orders.controller.js';
import { DomainController, StockController } from './payments.controller.js';

@Module({
  imports: [
    TypeOrmModule.forRootAsync({
      useFactory: () => ({ type: 'sqljs', entities: [Order], synchronize: true, retryAttempts: 0 }),
      dataSourceFactory: (options) => withDomains(new DataSource(options as DataSourceOptions)).initialize(),
    }),
    TypeOrmModule.forFeature([Order]),
  ],
  controllers: [OrdersController, StockController, DomainController],
})
class AppModule {}

async function main(): Promise<void> {
  const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
  await SwaggerModule.loadPluginMetadata(metadata);
  const config = new DocumentBuilder().build();
  SwaggerModule.setup('plain', app, SwaggerModule.createDocument(app, config));
  for (const openapi of ['3.0.0', '3.1.0'])
    SwaggerModule.setup(openapi, app, createDomainDocument(SwaggerModule, app, { ...config, openapi }));
  await app.listen(0, '127.0.0.1');
  process.send?.(await app.getUrl());
}

void main();
