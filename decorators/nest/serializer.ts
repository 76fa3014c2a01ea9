import {
  type ClassSerializerContextOptions,
  ClassSerializerInterceptor,
  Injectable,
  type PlainLiteralObject,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { Allow } from 'class-validator';
import { encode } from '../../src/model/encode/encode.js';

/** `encode` takes a model, and finds the values and models within any property of it that is not a field. */
class Envelope {
  @Allow() unused?: never;
  body: unknown;
}

/**
 * Writes each response by `encode`, with values and models found at any depth in plain objects and lists.
 * A route that has `@SerializeOptions` is left to `ClassSerializerInterceptor`, which this extends.
 */
@Injectable()
export class DomainSerializer extends ClassSerializerInterceptor {
  constructor() {
    super(new Reflector());
  }

  override transformToPlain(response: unknown, options: ClassSerializerContextOptions): PlainLiteralObject {
    if (Object.keys(options).length > 0) return super.transformToPlain(response, options);
    // A query may have selected only some of the fields.
    const { body } = encode(Object.assign(new Envelope(), { body: response }), { partial: true });
    // Express would send bare text as HTML. Left whole, a value goes out as JSON.
    return (typeof body === 'object' ? body : response) as PlainLiteralObject;
  }
}
