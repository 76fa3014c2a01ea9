// What the OpenAPI documents of the service must contain, whichever builder ran the Swagger plugin.
import { strict as assert } from 'node:assert';

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const listOf = (name: string) => ({ type: 'array', items: ref(name) });

export function checkDocument({ openapi, paths, components: { schemas } }: any): void {
  const isOld = openapi === '3.0.0';
  const nullSchema = isOld ? { type: 'object', nullable: true, enum: [null] } : { type: 'null' };
  const paidAt = { anyOf: [ref('Timestamp'), nullSchema], title: 'Timestamp or null' };

  for (const [name, { type, properties = {} }] of Object.entries<any>(schemas))
    assert.ok(type !== 'object' || Object.keys(properties).length > 0, `${name} is empty`);
  for (const [, name = ''] of JSON.stringify([paths, schemas]).matchAll(/#\/components\/schemas\/(\w+)/g))
    assert.ok(name in schemas, `${name} is missing`);
  assert.doesNotMatch(JSON.stringify([paths, schemas]), /x-domain/);
  assert.equal(schemas.Email.type, 'string');
  assert.deepEqual(schemas.Status.enum, ['Pending', 'Shipped']);
  assert.deepEqual(schemas.Money.required, ['amount', 'currency']);

  const { note, ...fields } = schemas.CreateOrder.properties;
  assert.deepEqual(fields, {
    email: { allOf: [ref('Email')], example: 'ann@example.com' },
    total: {
      allOf: [ref('Price')],
      description: 'What the customer pays.',
      example: { amount: '12.50', currency: 'USD' },
    },
    status: { allOf: [ref('Status')], default: 'Pending' },
    paidAt,
    tip: ref('Money'),
    tags: listOf('Tag'),
    return_url: ref('Url'),
  });
  assert.deepEqual([note.type, note.description, note.maxLength], ['string', 'A note for the courier.', 20]);
  assert.deepEqual(schemas.CreateOrder.required.toSorted(), ['email', 'note', 'paidAt', 'total']);
  assert.deepEqual(schemas.ChangeOrder, {
    type: 'object',
    properties: { ...fields, note, status: ref('Status') },
  });
  assert.deepEqual(schemas.Order.properties, {
    id: { allOf: [ref('OrderId')], readOnly: true },
    email: { allOf: [ref('Email')], description: 'Who placed the order.' },
    total: ref('Price'),
    status: fields.status,
    paidAt,
    note: { type: 'string' },
  });
  assert.deepEqual(schemas.Summary.properties, {
    sum: { allOf: [ref('Money')], description: 'The sum of all orders.' },
    largest: ref('Price'),
    lastPaidAt: { anyOf: paidAt.anyOf },
    customers: listOf('Email'),
  });

  const { total, payer, others } = schemas.Payment.properties;
  assert.deepEqual(total, ref('Price'));
  assert.deepEqual(schemas.Payment.required, ['total', 'card', 'paidAt', 'payer', 'others']);
  assert.deepEqual(schemas.MaskedPayment.properties.card, ref('MaskedCardNumber'));
  assert.equal(JSON.stringify(schemas.Payment).includes('nullable'), isOld);
  if (isOld) {
    assert.deepEqual(
      [payer.allOf, payer.nullable, others.items, others.nullable],
      [[ref('Payer')], true, ref('Payer'), true],
    );
  } else {
    assert.deepEqual(payer, { anyOf: [ref('Payer'), nullSchema] });
    assert.deepEqual(others, { anyOf: [listOf('Payer'), nullSchema] });
  }

  const routeOf = (path: string) => {
    const { parameters, responses } = paths[path].get;
    return [
      ...parameters.map(({ name, required, schema }: any) => [
        name,
        required,
        schema.$ref ? schema : schema.type,
      ]),
      responses[200].content['application/json'].schema,
    ];
  };
  assert.deepEqual(routeOf('/orders'), [
    ['above', false, 'string'],
    ['status', false, 'array'],
    ref('Summary'),
  ]);
  assert.equal(paths['/orders'].get.parameters[0].description, 'The lowest total.');
  assert.deepEqual(routeOf('/orders/{id}'), [['id', true, ref('OrderId')], ref('Order')]);
  assert.deepEqual(routeOf('/orders/quotes/price'), [['near', true, 'string'], ref('Price')]);
  assert.deepEqual(routeOf('/orders/quotes/fee'), [ref('Money')]);
  assert.deepEqual(routeOf('/orders/customers/{email}'), [['email', true, ref('Email')], listOf('OrderId')]);
}

/** The manual warns that `SwaggerModule.createDocument` shows a domain as an empty object. */
export function checkPlainDocument({ components: { schemas } }: any): void {
  assert.deepEqual(schemas.Email, { type: 'object', properties: {} });
}
