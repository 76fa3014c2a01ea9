// The real Swagger plugin runs in test/package/projects. The last test here imitates its metadata.
import { Controller, Get, HttpCode, Param, Post, Query, type Type } from '@nestjs/common';
import {
  ApiOkResponse,
  ApiParam,
  ApiProperty,
  ApiQuery,
  DocumentBuilder,
  SwaggerModule,
} from '@nestjs/swagger';
import { Email, Money } from 'domain-values';
import { DomainField } from 'domain-values/decorators';
import { createDomainDocument } from 'domain-values/nest';
import { expect, it } from 'vitest';
import { Count, Price } from '../../support/order.js';
import { createApp } from './server.js';

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

async function documentOf(controller: Type): Promise<any> {
  const app = await createApp('Express', { controllers: [controller] });
  try {
    return createDomainDocument(SwaggerModule, app, new DocumentBuilder().build());
  } finally {
    await app.close();
  }
}

it('describes a returned domain under the status of its route', async () => {
  const price = Price.parse('1 USD');
  @Controller()
  class Routes {
    @Post('a') a(): Price {
      return price;
    }
    @Post('b') @HttpCode(202) b(): Price {
      return price;
    }
    @Get('c') @ApiOkResponse({ description: 'Today.' }) c(): Price {
      return price;
    }
    @Get('d') @ApiOkResponse({ type: Money }) d(): Price {
      return price;
    }
  }
  const { paths } = await documentOf(Routes);
  const response = (name: string, description = '') => ({
    description,
    content: { 'application/json': { schema: ref(name) } },
  });
  expect(paths['/a'].post.responses).toEqual({ 201: response('Price') });
  expect(paths['/b'].post.responses).toEqual({ 202: response('Price') });
  expect(paths['/c'].get.responses).toEqual({ 200: response('Price', 'Today.') });
  expect(paths['/d'].get.responses).toEqual({ 200: response('Money') });
});

it('keeps what @ApiParam and @ApiQuery say about a domain', async () => {
  @Controller()
  class Routes {
    @Get(':id')
    @ApiParam({ name: 'id', type: String })
    @ApiQuery({ name: 'page', required: false, default: 1 })
    @ApiQuery({ name: 'prices', type: [Price] })
    find(@Param('id') id: Count, @Query('page') page: Count) {
      return [id, page];
    }
  }
  const { parameters } = (await documentOf(Routes)).paths['/{id}'].get;
  expect(
    Object.fromEntries(parameters.map(({ name, required, schema }: any) => [name, [required, schema]])),
  ).toEqual({
    id: [true, { type: 'string' }],
    page: [false, { allOf: [ref('Count')], default: 1 }],
    prices: [true, { type: 'array', items: expect.objectContaining({ title: 'Price', type: 'string' }) }],
  });
});

it('writes an example that is a value in its wire form', async () => {
  class Contact {
    @ApiProperty({ example: Email.of('ann@example.com') }) @DomainField(Email) email!: Email;
  }
  @Controller()
  class Routes {
    @Get() @ApiOkResponse({ type: Contact }) find() {}
  }
  expect((await documentOf(Routes)).components.schemas.Contact.properties.email.example).toBe(
    'ann@example.com',
  );
});

it('names a property to which the plugin gave no type', async () => {
  class Summary {
    sum!: Money;
    static _OPENAPI_METADATA_FACTORY = () => ({ sum: { required: true } });
  }
  @Controller()
  class Routes {
    @Get() @ApiOkResponse({ type: Summary }) find() {}
  }
  await expect(documentOf(Routes)).rejects.toMatchObject({
    code: 'invalid_declaration',
    message: expect.stringMatching(/Summary\.sum.*Add @DomainField/),
  });
});
