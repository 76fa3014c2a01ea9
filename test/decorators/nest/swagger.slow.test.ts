import { Body, Controller, Get, type INestApplication, Param, Patch, Post, Query } from '@nestjs/common';
import {
  ApiCreatedResponse,
  ApiHideProperty,
  ApiOkResponse,
  ApiProperty,
  DocumentBuilder,
  PartialType,
  SwaggerModule,
} from '@nestjs/swagger';
import { Ajv } from 'ajv';
import formats from 'ajv-formats';
import {
  CardNumber,
  Composite,
  Currency,
  Decimal,
  Money,
  Percentage,
  Quantity,
  Secret,
  Text,
  Uuid,
} from 'domain-values';
import { decode, DomainField, DomainModel, encode } from 'domain-values/decorators';
import { createDomainDocument, DomainProblem, DomainProblemFilter } from 'domain-values/nest';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CARD, Count, Order, orderBody, Price, Status } from '../../support/order.js';
import { createApp, logged, PLATFORMS } from './server.js';

class OrderId extends Uuid.domain('OrderId', { description: 'Names an order.' }) {}
class Fee extends Money.domain('Fee', { currencies: ['JPY'], min: '100' }) {}
class Weight extends Quantity.domain('Weight', { units: ['kg'] }) {}
class Share extends Percentage.domain('Share', { min: '10%' }) {}
class Ratio extends Decimal.domain('Ratio', { scale: 2 }) {}
class Parcel extends Composite.domain('Parcel', { parts: { weight: Weight, fee: Fee } }) {}
class Token extends Secret.domain('Token', { examples: ['a-real-looking-token'] }) {}
const Namesake = Text.domain('Count', { maxLength: 3 });
const LikeAModel = Text.domain('Order', {});

class Filter {
  @DomainField(Status, { each: true, optional: true, name: 'state' }) status?: Status[];
  @DomainField(Price, { optional: true, description: 'The least total.' }) above?: Price;
  @DomainField(Count, { default: 20 }) limit!: Count;
  @DomainField(OrderId, { readOnly: true }) id!: OrderId;
}
class Place {
  @DomainField(OrderId) id!: OrderId;
}
class Changes extends PartialType(Order) {}

@DomainModel({ name: 'Quote', description: 'A price on offer.' })
class QuoteDto {
  @DomainField(Currency) currency!: Currency;
  @DomainField(Money, { from: { currency: 'currency' } }) amount!: Money;
  @DomainField(Parcel) parcel!: Parcel;
  @DomainField(Share) @ApiProperty({ description: 'Ours.', deprecated: true }) share!: Share;
  @ApiProperty({ example: '1.50' }) @DomainField(Ratio) ratio!: Ratio;
  @DomainField(Token, { optional: true }) token?: Token;
  @DomainField(Namesake) namesake!: InstanceType<typeof Namesake>;
  @DomainField(LikeAModel) likeAModel!: InstanceType<typeof LikeAModel>;
  @DomainField(Text) @ApiHideProperty() hidden!: Text;
  @ApiProperty({ maxLength: 9 }) note!: string;
}
class Wallet {
  @DomainField(CardNumber) masked!: CardNumber;
  @DomainField(CardNumber, { reveal: true }) whole!: CardNumber;
}
class Summary {
  @ApiProperty() total!: Fee;
  @ApiProperty({ type: () => [Wallet] }) wallets!: Wallet[];
}
class Extra {
  @DomainField(Weight) weight!: Weight;
}

@Controller()
class Routes {
  @Post('orders') @ApiCreatedResponse({ type: Order }) create(@Body() order: Order) {
    return order;
  }
  @Get('orders') @ApiOkResponse({ type: [Order] }) list(@Query() filter: Filter) {
    return filter;
  }
  @Get('orders/:id') find(@Param('id') id: OrderId, @Query('near') near: Price) {
    return [id, near];
  }
  @Patch('orders/:id') change(@Param() place: Place, @Body() changes: Changes) {
    return [place, changes];
  }
  @Post('quotes') quote(@Body() quote: QuoteDto) {
    return quote;
  }
  @Get('summary') @ApiOkResponse({ type: Summary }) summary() {
    return {};
  }
}

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

describe.each(PLATFORMS)('the OpenAPI document on %s', (platform) => {
  let app: INestApplication;
  let document: any;
  let schemas: any;
  const make = (version = '3.0.0'): any =>
    JSON.parse(
      JSON.stringify(
        createDomainDocument(SwaggerModule, app, new DocumentBuilder().setOpenAPIVersion(version).build(), {
          extraModels: [Extra],
        }),
      ),
    );
  const accepts = (name: string, data: unknown, within = document): boolean => {
    const ajv = new Ajv({ strict: false });
    formats.default(ajv);
    return ajv.validate({ ...ref(name), components: within.components }, data);
  };

  beforeAll(async () => {
    app = await createApp(platform, { controllers: [Routes] });
    app.useGlobalFilters(new DomainProblemFilter());
    document = make();
    ({ schemas } = document.components);
  });
  afterAll(() => app.close());

  it('names each domain, with its rules and an example', () => {
    expect(schemas.Price).toMatchObject({
      type: 'object',
      properties: { currency: { enum: ['USD', 'EUR'] } },
      description: expect.stringContaining('- Price must be at least 0.'),
      example: { amount: '12.50', currency: 'USD' },
    });
    expect(schemas.ProductCode).toMatchObject({ type: 'string', minLength: 3, pattern: '^[A-Z0-9]+$' });
    expect(schemas.Status).toMatchObject({ enum: ['Pending', 'Shipped'], example: 'Pending' });
    expect(schemas.OrderId).toMatchObject({
      format: 'uuid',
      description: expect.stringMatching(/^Names an order/),
    });
    expect(schemas.Fee.example).toEqual({ amount: '100', currency: 'JPY' });
  });

  it('gives examples that their domains take, and none of a secret of the user’s own', () => {
    for (const domain of [Price, Count, Status, OrderId, Fee, Weight, Share, Ratio, Parcel, CardNumber]) {
      const { name } = domain.descriptor;
      const { example } = schemas[name];
      expect([name, domain['~standard'].validate(example), accepts(name, example)]).toEqual([
        name,
        { value: expect.anything() },
        true,
      ]);
    }
    expect(JSON.stringify(document)).not.toContain('a-real-looking-token');
  });

  it('shows the fields of a model by their keys on the wire', () => {
    expect(schemas.Line).toEqual({
      type: 'object',
      properties: {
        product: ref('ProductCode'),
        count: { allOf: [ref('Count')], default: 1 },
        unit_price: ref('Price'),
      },
      required: ['product', 'unit_price'],
    });
    expect(schemas.Order.properties).toMatchObject({
      id: { readOnly: true },
      shippedAt: { title: 'Timestamp or null', default: null },
      items: { allOf: [ref('Integer')], readOnly: true },
      lines: { type: 'array', items: ref('Line'), minItems: 1, maxItems: 3 },
      tags: { type: 'array', items: ref('Text'), default: [] },
    });
    expect(schemas.Customer.properties.referrer).toMatchObject({ allOf: [ref('Customer')], nullable: true });
    expect(make('3.1.0').components.schemas.Customer.properties.referrer).toEqual({
      anyOf: [ref('Customer'), { type: 'null' }],
    });
    expect(schemas.Extra.properties).toEqual({ weight: ref('Weight') });
  });

  it('follows mapped types', () => {
    expect(Object.keys(schemas.Changes.properties)).toEqual(Object.keys(schemas.Order.properties));
    expect([schemas.Changes.required, schemas.Changes.properties.status]).toEqual([undefined, ref('Status')]);
  });

  it('keeps what Swagger’s own decorators add', () => {
    expect(schemas.Quote).toMatchObject({
      description: 'A price on offer.',
      properties: {
        share: { allOf: [ref('Share')], description: 'Ours.', deprecated: true },
        ratio: { allOf: [ref('Ratio')], example: '1.50' },
        note: { type: 'string', maxLength: 9 },
        amount: { anyOf: [ref('Money'), { type: 'string' }] },
      },
    });
    expect(schemas.Quote.properties.hidden).toBeUndefined();
    expect(schemas.Summary.properties.total).toEqual(ref('Fee'));
  });

  it('keeps apart schemas of one name', () => {
    const { namesake, likeAModel } = schemas.Quote.properties;
    expect([namesake, likeAModel]).toEqual([ref('Count2'), ref('Order2')]);
    expect([schemas.Count.type, schemas.Count2.type]).toEqual(['integer', 'string']);
  });

  it('describes path and query parameters, with an amount as text', () => {
    const amount = { type: 'string', example: '12.50 USD' };
    expect(document.paths['/orders'].get.parameters).toMatchObject([
      { name: 'state', in: 'query', required: false, schema: { type: 'array', items: ref('Status') } },
      { name: 'above', description: 'The least total.', schema: amount },
      { name: 'limit', required: false, schema: { allOf: [ref('Count')], default: 20 } },
    ]);
    const id = { name: 'id', in: 'path', required: true, schema: ref('OrderId') };
    expect(document.paths['/orders/{id}'].get.parameters).toMatchObject([
      id,
      { name: 'near', schema: amount },
    ]);
    expect(document.paths['/orders/{id}'].patch.parameters).toEqual([id]);
  });

  it.each(['3.0.0', '3.1.0'])('describes a request whole and a response masked, in OpenAPI %s', (version) => {
    const made = make(version);
    const { requestBody, responses } = made.paths['/orders'].post;
    expect(requestBody.content['application/json'].schema).toEqual(ref('Order'));
    expect(responses[201].content['application/json'].schema).toEqual(ref('MaskedOrder'));
    const order = decode(Order, orderBody());
    expect(accepts('MaskedOrder', encode(order), made)).toBe(true);
    expect(accepts('Order', encode(order), made)).toBe(false);
    expect(accepts('Order', encode(order, { reveal: true }), made)).toBe(true);
    expect(JSON.stringify(made).includes('"nullable"')).toBe(version === '3.0.0');
  });

  it('masks in place a model that no request uses, but for what it reveals', () => {
    expect(schemas.Wallet.properties).toMatchObject({
      masked: ref('MaskedCardNumber'),
      whole: { allOf: [ref('CardNumber')] },
    });
    expect([schemas.CardNumber.example, schemas.MaskedCardNumber.example]).toEqual([
      CARD,
      '************1111',
    ]);
  });

  it('adds the 400 to the operations that take a domain', () => {
    const { content } = document.paths['/orders'].post.responses[400];
    expect(content).toEqual({ 'application/problem+json': { schema: ref('DomainProblem') } });
    expect(document.paths['/summary'].get.responses[400]).toBeUndefined();
    expect(
      accepts('DomainProblem', new DomainProblem(Count.safeParse(0).issues!, 'body').getResponse()),
    ).toBe(true);
  });

  it('is whole, is the same every time, and leaves nothing behind', () => {
    const text = JSON.stringify(document);
    for (const [, name] of text.matchAll(/#\/components\/schemas\/(\w+)/g))
      expect(schemas).toHaveProperty(name!);
    expect(text).not.toContain('x-domain-field');
    expect(make()).toEqual(document);
    expect(logged).toEqual([]);
    const plain = SwaggerModule.createDocument(app, new DocumentBuilder().build());
    expect(plain.components?.schemas?.Order).toEqual({ type: 'object', properties: {} });
  });
});

it('overrides what the Swagger plugin of the Nest CLI writes for a field', async () => {
  class Compiled {
    @DomainField(Price, { name: 'unit_price', optional: true }) price?: Price;
    fee!: Fee;
    static _OPENAPI_METADATA_FACTORY() {
      return {
        price: { required: true, type: () => Price, description: 'From a comment.' },
        fee: { required: true, type: () => Fee },
      };
    }
  }
  @Controller()
  class Plugged {
    @Post() create(@Body() body: Compiled) {
      return body;
    }
  }
  const app = await createApp('Express', { controllers: [Plugged] });
  const { components } = createDomainDocument(SwaggerModule, app, new DocumentBuilder().build());
  expect(components?.schemas?.Compiled).toEqual({
    type: 'object',
    properties: { unit_price: { allOf: [ref('Price')], description: 'From a comment.' }, fee: ref('Fee') },
    required: ['fee'],
  });
  expect(components?.schemas?.Fee).toHaveProperty('example');
  await app.close();
});

it('does not import @nestjs/swagger', async () => {
  const entryPoints = ['decorators/nest/index.ts'];
  const { metafile } = await build({
    entryPoints,
    bundle: true,
    packages: 'external',
    write: false,
    metafile: true,
  });
  const imported = Object.values(metafile.outputs).flatMap(({ imports }) => imports.map(({ path }) => path));
  expect(new Set(imported.filter((path) => path.startsWith('@nestjs')))).toEqual(
    new Set(['@nestjs/common', '@nestjs/core']),
  );
});
