import {
  Body,
  ConflictException,
  Controller,
  Get,
  NotFoundException,
  Param,
  Post,
  Query,
} from '@nestjs/common';
import { ApiConflictResponse, ApiCreatedResponse, ApiNotFoundResponse, ApiOkResponse } from '@nestjs/swagger';
import { InjectRepository } from '@nestjs/typeorm';
import { Integer } from 'domain-values';
import { DomainField } from 'domain-values/decorators';
import { Repository } from 'typeorm';
import { CustomerCode, OrderNumber } from './domains.js';
import { Order } from './order.js';

class PageSize extends Integer.domain('PageSize', { min: 1, max: 200, default: 20 }) {}
class Offset extends Integer.domain('Offset', { min: 0, default: 0 }) {}

class OrderQuery {
  @DomainField(CustomerCode, { optional: true }) customer?: CustomerCode;
  @DomainField(PageSize) limit!: PageSize;
  @DomainField(Offset) offset!: Offset;
}

const UNIQUE_VIOLATION = '23505';

@Controller('orders')
export class OrdersController {
  constructor(@InjectRepository(Order) private readonly orders: Repository<Order>) {}

  @Post()
  @ApiCreatedResponse({ type: Order, description: 'The order, as it was stored.' })
  @ApiConflictResponse({ description: 'Another order has this number.' })
  async place(@Body() order: Order): Promise<Order> {
    try {
      return await this.orders.save(order);
    } catch (error) {
      if ((error as { code?: string }).code !== UNIQUE_VIOLATION) throw error;
      throw new ConflictException('Another order has this number.');
    }
  }

  @Get()
  @ApiOkResponse({ type: [Order], description: 'A page of orders, by number.' })
  async list(@Query() { customer, limit, offset }: OrderQuery): Promise<Order[]> {
    const orders = await this.orders.find({
      where: customer ? { customer } : {},
      relations: { lines: true },
      relationLoadStrategy: 'query',
      order: { number: 'ASC' },
      take: limit.value,
      skip: offset.value,
    });
    for (const { lines } of orders) lines.sort((a, b) => a.id - b.id);
    return orders;
  }

  @Get(':number')
  @ApiOkResponse({ type: Order, description: 'The order.' })
  @ApiNotFoundResponse({ description: 'No order has this number.' })
  async find(@Param('number') number: OrderNumber): Promise<Order> {
    const [order] = await this.orders.find({
      where: { number },
      relations: { lines: true },
      order: { lines: { id: 'ASC' } },
    });
    if (!order) throw new NotFoundException('No order has this number.');
    return order;
  }
}
