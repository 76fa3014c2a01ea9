import { Body, Controller, Get, Param, Patch, Post, Query, UseInterceptors, UsePipes } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Email, Money } from 'domain-values';
import { DomainPipe, DomainSerializer } from 'domain-values/nest';
import { Repository } from 'typeorm';
import { OrderId, Price } from './domains.js';
import { ChangeOrder, CreateOrder, OrderFilter, Summary } from './order.dto.js';
import { Order } from './order.entity.js';

@Controller('orders')
@UsePipes(new DomainPipe({ errorHttpStatusCode: 422 }))
@UseInterceptors(DomainSerializer)
export class OrdersController {
  constructor(@InjectRepository(Order) private readonly orders: Repository<Order>) {}

  @Post() create(@Body() { email, total, status, paidAt, note }: CreateOrder): Promise<Order> {
    return this.orders.save(this.orders.create({ email, total, status, paidAt, note }));
  }
  @Get(':id') find(@Param('id') id: OrderId): Promise<Order> {
    return this.orders.findOneByOrFail({ id });
  }

  // The routes below are here for their part of the OpenAPI document.
  @Patch(':id') change(@Param('id') id: OrderId, @Body() changes: ChangeOrder): object {
    return { id, changes };
  }
  @Get() list(@Query() filter: OrderFilter): Summary {
    return { sum: filter.above ?? Money.of('0', 'USD'), lastPaidAt: null, customers: [] };
  }
  @Get('quotes/price') price(@Query('near') near: Price): Price {
    return near;
  }
  @Get('quotes/fee') fee(): Money {
    return Money.of('1.50', 'USD');
  }
  @Get('customers/:email') ofCustomer(@Param('email') email: Email): Promise<OrderId[]> {
    return Promise.resolve(email.equals(Email.of('ann@example.com')) ? [OrderId.of(1)] : []);
  }
}
