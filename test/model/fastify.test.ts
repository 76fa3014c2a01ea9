// Fastify writes a response with code that it generates from the schema, and that code ignores most `toJSON` methods.
import * as v from 'domain-values';
import { DomainField, encode } from 'domain-values/decorators';
import Fastify from 'fastify';
import { describe, expect, it } from 'vitest';

async function send(schema: object, body: unknown): Promise<unknown> {
  const app = Fastify().get('/', { schema: { response: { 200: schema } } }, () => body);
  const response = await fetch(await app.listen({ host: '127.0.0.1', port: 0 }));
  const result: unknown = response.ok ? await response.json() : response.status;
  await app.close();
  return result;
}

class Invoice {
  @DomainField(v.YesNo) paid = v.YesNo.of(false);
  @DomainField(v.YesNo, { nullable: true }) sent: v.YesNo | null = null;
}

describe.each([
  undefined,
  { io: 'output', target: 'draft-07' },
  { io: 'output', target: 'openapi-3.0' },
] as const)('a response schema with the options %j', (options) => {
  const schema = v.jsonSchema(Invoice, options);

  it('never writes a YesNo that is false as true', async () => {
    expect(await send(schema, { paid: v.YesNo.of(false), sent: null })).toBe(500);
    expect(await send(schema, { paid: false, sent: v.YesNo.of(false) })).toBe(500);
  });

  it('writes what encode returns', async () => {
    expect(await send(schema, encode(new Invoice()))).toEqual({ paid: false, sent: null });
  });
});

it.each([
  v.Text.of('a'),
  v.CardNumber.of('4111111111111111'),
  v.Integer.of(0),
  v.Decimal.of('1.50'),
  v.Percentage.of('5%'),
  v.Money.of('1', 'USD'),
  v.Rate.parse('1 USD per h'),
  v.Timestamp.of('2026-01-01T00:00:00Z'),
  v.CalendarDate.of('2026-01-01'),
  v.Duration.of('P1D'),
])('writes the wire form of %s, or fails', async (value) => {
  const properties = {
    value: v.jsonSchema(value.constructor as never, { io: 'output', target: 'draft-07' }),
  };
  expect([500, { value: value.toJSON() }]).toContainEqual(
    await send({ type: 'object', properties }, { value }),
  );
});
