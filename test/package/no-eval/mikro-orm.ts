// MikroORM generates code as it starts, so only the declarations run here.
import assert from 'node:assert/strict';
import { Entity } from '@mikro-orm/core';
import { decode } from 'domain-values/decorators';
import { DomainProperty } from 'domain-values/mikro-orm';
import { Code, Price } from './shop.js';

@Entity()
class Sale {
  @DomainProperty(Code, { primary: true }) code!: Code;
  @DomainProperty(Price) total!: Price;
}

assert.equal(String(decode(Sale, { code: 'ab0001', total: '12.5 USD' }).total), '12.50 USD');
