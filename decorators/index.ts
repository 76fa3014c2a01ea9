export { decode, decodeAsync, type DecodeOptions, safeDecode } from '../src/model/decode.js';
export { encode, type EncodeOptions } from '../src/model/encode.js';
export type { FieldOptions, Model } from '../src/model/field.js';
export type { Lookups } from '../src/model/lookups.js';
export { applyPatch } from '../src/model/patch.js';
export { schemaOf } from '../src/model/standard-schema.js';
export { DomainField } from './domain-field.js';
export { DomainModel } from './domain-model.js';
export { Invariant } from './invariant.js';
