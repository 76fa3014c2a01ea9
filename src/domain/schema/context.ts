import { invalidArgument } from '../errors/issues.js';
import type { Json } from '../json.js';

/** A JSON Schema, as plain data. */
export type JsonSchema = Record<string, Json>;

export interface JsonSchemaOptions {
  /** `draft-2020-12` by default. */
  readonly target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | undefined;
  /** `input`, the default, describes what to send. `output` describes what `toJSON` and `encode` return. */
  readonly io?: 'input' | 'output' | undefined;
}

/** `JsonSchemaOptions`, validated and with the defaults filled in. */
export interface SchemaContext {
  readonly target: NonNullable<JsonSchemaOptions['target']>;
  readonly io: NonNullable<JsonSchemaOptions['io']>;
  /** Whether a user may pass the schema to a serializer, such as Fastify's. */
  readonly mayDriveSerializer?: boolean;
}

const HEADERS: Readonly<Record<SchemaContext['target'], JsonSchema>> = {
  'draft-2020-12': { $schema: 'https://json-schema.org/draft/2020-12/schema' },
  'draft-07': { $schema: 'http://json-schema.org/draft-07/schema#' },
  'openapi-3.0': {},
};

export function resolveSchemaOptions({
  target = 'draft-2020-12',
  io = 'input',
}: JsonSchemaOptions = {}): SchemaContext {
  if (!Object.hasOwn(HEADERS, target))
    throw invalidArgument('target', `must be one of ${Object.keys(HEADERS).join(', ')}`);
  if (!['input', 'output'].includes(io)) throw invalidArgument('io', 'must be input or output');
  return { target, io, mayDriveSerializer: true };
}

/** Adds `$schema`, and returns a deep copy, so that the caller gets no frozen part of a descriptor. */
export function asDocument(schema: JsonSchema, { target }: SchemaContext): JsonSchema {
  return JSON.parse(JSON.stringify({ ...HEADERS[target], ...schema })) as JsonSchema;
}

/** The keywords for text that must match every one of the patterns. */
export function allPatterns(patterns: readonly string[]): JsonSchema {
  const [pattern, ...others] = new Set(patterns);
  if (pattern === undefined) return {};
  return others.length === 0 ? { pattern } : { pattern, allOf: others.map((other) => ({ pattern: other })) };
}

/** The items that are in every list, or `undefined` if there is no list. */
export function intersectLists<T>(lists: readonly (readonly T[])[]): T[] | undefined {
  return lists.at(-1)?.filter((item) => lists.every((list) => list.includes(item)));
}
