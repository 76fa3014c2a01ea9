import { sValidator } from '@hono/standard-validator';
import { encode, schemaOf } from 'domain-values/decorators';
import { Hono } from 'hono';
import { expect, expectTypeOf, it } from 'vitest';
import { Order, orderBody, Price } from '../../support/order.js';

const app = new Hono()
  .post('/doubled', sValidator('json', Price), (context) => {
    const price = context.req.valid('json');
    expectTypeOf(price).toExtend<Price>();
    return context.json(price.times(2).toJSON());
  })
  .post('/orders', sValidator('json', schemaOf(Order)), (context) => {
    const order = context.req.valid('json');
    expectTypeOf(order).toEqualTypeOf<Order>();
    return Response.json(encode(order));
  });

async function post(path: string, body: unknown): Promise<[number, any]> {
  const headers = { 'content-type': 'application/json' };
  const response = await app.request(path, { method: 'POST', headers, body: JSON.stringify(body) });
  return [response.status, await response.json()];
}

it('takes a domain as a Standard Schema in Hono', async () => {
  expect(await post('/doubled', { amount: '1.5', currency: 'EUR' })).toEqual([
    200,
    { amount: '3.00', currency: 'EUR' },
  ]);
  expect(await post('/doubled', { amount: '-1', currency: 'EUR' })).toMatchObject([
    400,
    { error: [{ code: 'min' }] },
  ]);
});

it('takes a model as a Standard Schema in Hono', async () => {
  expect(await post('/orders', orderBody())).toMatchObject([200, { items: 2, card: '************1111' }]);
  expect(await post('/orders', orderBody({ customer: {} }))).toMatchObject([
    400,
    { error: [{ code: 'required', path: ['customer', 'email'] }] },
  ]);
});
