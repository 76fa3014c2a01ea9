import {
  type CallHandler,
  type ClassSerializerContextOptions,
  ClassSerializerInterceptor,
  type ExecutionContext,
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

/** An observable in Nest 10 and 11, and a promise of one in Nest 12. Every version accepts both. */
type Intercepted = ReturnType<ClassSerializerInterceptor['intercept']>;

/**
 * A Nest interceptor that serializes each response with `encode`. It finds values and models at any depth in plain
 * objects and lists. A route that has `@SerializeOptions` is serialized by the base class,
 * `ClassSerializerInterceptor`. The result of any other GraphQL resolver is not changed, because scalars serialize it.
 */
@Injectable()
export class DomainSerializer extends ClassSerializerInterceptor {
  constructor() {
    requireSupportedNest();
    super(new Reflector());
  }

  override intercept(context: ExecutionContext, next: CallHandler): Intercepted {
    const isLeftToScalars =
      context.getType<string>() === 'graphql' && this.getContextOptions(context) === undefined;
    return isLeftToScalars ? (next.handle() as unknown as Intercepted) : super.intercept(context, next);
  }

  override transformToPlain(response: unknown, options: ClassSerializerContextOptions): PlainLiteralObject {
    if (Object.keys(options).length > 0) return super.transformToPlain(response, options);
    // A query may have selected only some of the fields.
    const { body } = encode(Object.assign(new Envelope(), { body: response }), { partial: true });
    // Express would send a plain string as HTML. If the value object is returned instead, Express sends JSON.
    return (typeof body === 'object' ? body : response) as PlainLiteralObject;
  }
}
