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
import { modelDocument } from './json-schema.js';
import { waitsOf } from '../decode/lookups.js';
import { planOf } from '../plan.js';

/**
 * A model as a Standard Schema and a Standard JSON Schema, for tRPC, Hono and the like. It validates as `decode`
 * does with these options, and gives a promise only if it has `lookups` or the model has an async validator.
 */
export function schemaOf<
  T extends object,
  const Options extends DecodeOptions & AsyncOptions = DecodeOptions,
>(model: Model<T>, options?: Options): { readonly '~standard': StandardProps<unknown, Decoded<T, Options>> } {
  const waits = (): boolean => options?.lookups !== undefined || waitsOf(planOf(model)).reason !== undefined;
  const props = standardProps<unknown, unknown>(
    (input) => (waits() ? safeDecodeAsync(model, input, options) : safeDecode(model, input, options)),
    (schemaOptions) => modelDocument(model, schemaOptions, options?.partial === true),
  );
  return { '~standard': props as StandardProps<unknown, Decoded<T, Options>> };
}
