import 'reflect-metadata';
import { inspect } from 'node:util';
import {
  type ArgumentMetadata,
  Body,
  Controller,
  Get,
  Param,
  Post,
  Query,
  UnprocessableEntityException,
  ValidationPipe,
  type ValidationPipeOptions,
} from '@nestjs/common';
import { Expose, Type } from 'class-transformer';
import {
  ArrayMaxSize,
  IsIBAN,
  IsInt,
  IsOptional,
  IsString,
  Min,
  MinLength,
  Validate,
  ValidateNested,
  ValidationError,
  ValidatorConstraint,
} from 'class-validator';
import { CardNumber, Composite, Email, Text } from 'domain-values';
import { DomainField, Invariant, schemaOf } from 'domain-values/decorators';
import { DomainPipe, type DomainPipeOptions, DomainProblemFilter } from 'domain-values/nest';
import { describe, expect, it } from 'vitest';
import { CARD, Count, Price } from '../../support/order.js';
import { refusal } from '../../support/refusal.js';
import { serve } from './server.js';

let asyncRuns = 0;
@ValidatorConstraint({ name: 'IsFree_Name', async: true })
class IsFree {
  validate = (name: unknown) => (asyncRuns++, Promise.resolve(name !== 'taken'));
}

class Parcel extends Composite.domain('Parcel', { parts: { count: Count, fee: Price } }) {}

class Line {
  @IsInt() @Min(1) position!: number;
  @DomainField(Count) count!: Count;

  @Invariant({ message: 'Thirteen is unlucky.' }) isLucky() {
    return !this.count.equals(Count.of(13));
  }
}
class Photo {
  @IsString() id!: string;
  @DomainField(Count, { optional: true, name: 'px' }) width?: Count;
}
class Person {
  @MinLength(3, { context: { code: 7 } }) @IsString() @Validate(IsFree, { message: 'taken' }) name!: string;
  @DomainField(Email, { name: 'e_mail' }) email!: Email;
}
class Signup extends Person {
  @IsOptional() @IsIBAN() @Expose({ name: 'bank_account' }) account?: string;
  @DomainField(CardNumber) card!: CardNumber;
  @IsOptional() @ArrayMaxSize(2) @ValidateNested() @Type(() => Photo) photos?: Photo[];
  @DomainField(Count, { each: true }) counts!: Count[];
  @ArrayMaxSize(2) @DomainField(Count, { each: true }) sizes: Count[] = [];
  @DomainField(Parcel, { optional: true }) parcel?: Parcel;
  @DomainField(() => Line) first!: Line;
  @DomainField(() => Line, { each: true }) lines!: Line[];
  @IsOptional() @ValidateNested() @Type(() => Photo) avatar?: Photo;

  @Invariant({ message: 'The first line is too large.', path: 'first' }) isSmall() {
    return !this.first.count.equals(Count.of(99));
  }
}

const line = { position: 1, count: 1 };
const good = { name: 'Ann', e_mail: 'ann@example.com', card: CARD, counts: [1], first: line, lines: [line] };
const body: ArgumentMetadata = { type: 'body', metatype: Signup };
const exceptionFactory = (errors: unknown) => errors;
const thrownBy = (result: Promise<unknown>): Promise<any> =>
  result.then(
    () => expect.unreachable('The input was accepted.'),
    (thrown: unknown) => thrown,
  );
const errorsOf = (input: unknown, options: DomainPipeOptions = {}, metadata = body) =>
  thrownBy(new DomainPipe({ exceptionFactory, ...options }).transform(input, metadata));

describe('the errors that exceptionFactory receives', () => {
  const nestPipe = new ValidationPipe({
    transform: true,
    whitelist: true,
    forbidNonWhitelisted: true,
    validationError: { target: false, value: false },
    exceptionFactory,
  });

  it.each<object>([
    { name: 1 },
    { name: 'taken' },
    { bank_account: 'x' },
    { e_mail: 'ann' },
    { e_mail: undefined },
    { card: null },
    { card: '4111111111111112' },
    { counts: [0, 'x'] },
    { sizes: [1, 2, 3] },
    { parcel: { count: 0, fee: '-1 USD' } },
    { first: undefined },
    { first: 'text' },
    { first: { position: 0.5, count: 0 } },
    { first: { ...line, count: 13 } },
    { first: { ...line, count: 99 } },
    { first: { ...line, extra: 1 } },
    { lines: 'text' },
    { lines: [line, 5] },
    { lines: [{ count: 0 }, line, { ...line, count: 13 }, { ...line, position: 0 }] },
    { photos: [{ id: 1, px: 0 }, { id: 'a' }, 'text'] },
    { avatar: { id: 1, px: 0, extra: 1 } },
    { avatar: 'text' },
    { extra: 1, name: 'taken', e_mail: 1, bank_account: 'x', card: 1, avatar: {}, lines: [{}], more: 2 },
  ])('are those of Nest’s ValidationPipe for %j', async (change) => {
    const input = JSON.stringify({ ...good, ...change });
    const expected = await thrownBy(nestPipe.transform(JSON.parse(input), body));
    const errors = await errorsOf(JSON.parse(input), { unknownKeys: 'reject' });
    expect(errors).toStrictEqual(expected);
    // This also compares the order of the constraints.
    expect(JSON.stringify(errors)).toBe(JSON.stringify(expected));
    expect(errors[0]).toBeInstanceOf(ValidationError);
  });

  it('contain no input, valid or not', async () => {
    const errors = await errorsOf({ ...good, name: 4111, card: '4111111111111112', avatar: { id: 4111 } });
    expect(errors).toHaveLength(3);
    expect(inspect(errors, { depth: null, showHidden: true })).not.toMatch(/4111|ann@/);
  });

  it('come from one run of an async validator', async () => {
    asyncRuns = 0;
    await errorsOf({ ...good, name: 'taken' });
    expect(asyncRuns).toBe(1);
  });

  it('follow the options of the pipe', async () => {
    class Note {
      @DomainField(Text, { references: 'topics' }) topic!: Text;
      @DomainField(Count) count!: Count;
    }
    const options = { partial: true, lookups: { topics: () => [] }, messages: { reference: 'Unbekannt.' } };
    expect(await errorsOf({ topic: 'a' }, { ...options, type: Note })).toEqual([
      { property: 'topic', children: [], constraints: { domainField: 'topic: Unbekannt.' } },
    ]);
  });

  const outline = (errors: ValidationError[]): string[] =>
    errors.flatMap(({ property, constraints = {}, children = [] }) => [
      ...Object.keys(constraints).map((name) => `${property} ${name}`),
      ...outline(children).map((child) => `${property}.${child}`),
    ]);
  const schema = schemaOf(Line);

  it.each<[unknown, DomainPipeOptions, object, string[]]>([
    ['0', {}, { type: 'param', data: 'id', metatype: Count }, ['id domainField']],
    ['x', {}, { type: 'query', data: 'page', metatype: Number }, ['page domainField']],
    [['1', '0'], { type: Count, each: true }, { type: 'query', data: 'n' }, ['n domainField']],
    [[line], {}, { metatype: Line }, ['body domainField']],
    [{ position: 1 }, {}, { data: 'line', metatype: Line }, ['count domainField']],
    [undefined, {}, { data: 'line', metatype: Line }, ['line domainField']],
    [[line, { ...line, position: 0 }], { type: Line, each: true }, {}, ['1.position min']],
    [{ position: 0 }, {}, { schema, metatype: Line }, ['position min', 'count domainField']],
    [{ position: 0 }, {}, { schema, metatype: Object }, ['count domainField', 'position min']],
  ])('name the place of %j', async (input, options, metadata, expected) => {
    expect(outline(await errorsOf(input, options, { type: 'body', ...metadata }))).toEqual(expected);
  });
});

describe('a service that keeps its error format', () => {
  class Unconverted {
    @IsString() id!: string;
  }
  @Controller()
  class Routes {
    @Post('converted') converted(@Body() photo: Photo) {
      return photo;
    }
    @Post('unconverted') unconverted(@Body() photo: Unconverted) {
      return photo;
    }
    @Get(':id') find(@Param('id') id: Count, @Query('page') page: number) {
      return { id, page };
    }
  }
  const serveWith = (options: DomainPipeOptions) =>
    serve('Express', Routes, (app) =>
      app.useGlobalPipes(new DomainPipe(options)).useGlobalFilters(new DomainProblemFilter()),
    );

  const own: ValidationPipeOptions = {
    transform: true,
    exceptionFactory: (errors) =>
      Promise.resolve(new UnprocessableEntityException({ bad: errors.map(({ property }) => property) })),
  };
  const withFactory = serveWith({
    exceptionFactory: own.exceptionFactory,
    errorHttpStatusCode: 409,
    fallback: new ValidationPipe(own),
  });
  const withDefault = serveWith({ errorHttpStatusCode: 400 });
  const withStatus = serveWith({ errorHttpStatusCode: 422 });

  it.each(['POST /converted', 'POST /unconverted'])('answers %s from its own factory', async (route) => {
    const { status, type, body } = await withFactory(route, { id: 1 });
    expect([status, type, body]).toEqual([422, 'application/json', { bad: ['id'] }]);
  });

  it('answers with Nest’s default body', async () => {
    expect((await withDefault('POST /converted', { id: 1, px: 0 })).body).toEqual({
      statusCode: 400,
      error: 'Bad Request',
      message: ['id must be a string', 'px: Count must be at least 1.'],
    });
    expect(await withStatus('GET /0')).toMatchObject({
      status: 422,
      body: { statusCode: 422, error: 'Unprocessable Entity', message: ['id: Count must be at least 1.'] },
    });
  });

  it.each([{ errorHttpStatusCode: 200 }, { exceptionFactory: 'own' }])(
    'refuses %j at start-up',
    (options) => {
      expect(refusal(() => new DomainPipe(options as never)).code).toBe('invalid_argument');
    },
  );
});
