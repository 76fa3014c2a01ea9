import { standardProps } from '../../domain/standard.js';
import type { StandardProps } from '../../domain/types.js';
import {
  type AsyncOptions,
  type Decoded,
  type DecodeOptions,
  safeDecode,
  safeDecodeAsync,
} from '../decode/decode.js';
import type { Model } from '../field.js';
import { buildModelDocument } from './json-schema.js';
import { asyncNeedsOf } from '../decode/lookups.js';
import { planOf } from '../plan.js';

/**
 * Wraps a model as a Standard Schema and a Standard JSON Schema, for libraries such as tRPC and Hono. The schema
 * validates as `decode` does with the same options. Validation returns a promise only if you pass `lookups` or the
 * model has an async validator.
 */
export function schemaOf<
  T extends object,
  const Options extends DecodeOptions & AsyncOptions = DecodeOptions,
>(model: Model<T>, options?: Options): { readonly '~standard': StandardProps<unknown, Decoded<T, Options>> } {
  const isAsync = (): boolean =>
    options?.lookups !== undefined || asyncNeedsOf(planOf(model)).reason !== undefined;
  const props = standardProps<unknown, unknown>(
    (input) => (isAsync() ? safeDecodeAsync(model, input, options) : safeDecode(model, input, options)),
    (schemaOptions) => buildModelDocument(model, schemaOptions, options?.partial === true),
  );
  return { '~standard': props as StandardProps<unknown, Decoded<T, Options>> };
}
