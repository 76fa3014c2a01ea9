import {
  type ClassSerializerContextOptions,
  ClassSerializerInterceptor,
  Injectable,
  type PlainLiteralObject,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { Allow } from 'class-validator';
import { encode } from '../../src/model/encode/encode.js';
import { requireSupportedNest } from './version.js';

/**
 * Wraps a response, because `encode` accepts only a model. `encode` then finds the values and models inside `body`,
 * as it does for any property that is not a field.
 */
class Envelope {
  @Allow() unused?: never;
  body: unknown;
}

/**
 * A Nest interceptor that serializes each response with `encode`. It finds values and models at any depth in plain
 * objects and lists. A route that has `@SerializeOptions` is serialized by the base class,
 * `ClassSerializerInterceptor`.
 */
@Injectable()
export class DomainSerializer extends ClassSerializerInterceptor {
  constructor() {
    requireSupportedNest();
    super(new Reflector());
  }

  override transformToPlain(response: unknown, options: ClassSerializerContextOptions): PlainLiteralObject {
    if (Object.keys(options).length > 0) return super.transformToPlain(response, options);
    // A query may have selected only some of the fields.
    const { body } = encode(Object.assign(new Envelope(), { body: response }), { partial: true });
    // Express would send a plain string as HTML. If the value object is returned instead, Express sends JSON.
    return (typeof body === 'object' ? body : response) as PlainLiteralObject;
  }
}
