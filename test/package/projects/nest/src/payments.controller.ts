import { strict as assert } from 'node:assert';
import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  Get,
  Param,
  Post,
  UseFilters,
  UseInterceptors,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
import { DomainPipe, DomainProblemFilter, DomainSerializer } from 'domain-values/nest';
import { OrderId, Price } from './domains.js';
import { Payment } from './payment.dto.js';

/** It works only on real values. */
function doubled(payment: Payment): Payment {
  assert.equal(payment.card.reveal(), '4111111111111111');
  payment.total = Price.of(payment.total.times(2));
  return payment;
}

@Controller('stock')
@UsePipes(new ValidationPipe({ transform: true, whitelist: true }))
@UseInterceptors(ClassSerializerInterceptor)
export class StockController {
  @Post() create(@Body() payment: Payment): Payment {
    return doubled(payment);
  }
}

@Controller('domain')
@UsePipes(new DomainPipe())
@UseFilters(DomainProblemFilter)
@UseInterceptors(DomainSerializer)
export class DomainController {
  @Post() create(@Body() payment: Payment): Payment {
    return doubled(payment);
  }
  @Get(':id') next(@Param('id') id: OrderId): object {
    return { next: id.plus(1) };
  }
}
