import { type Descriptor, type FormTable, isMasked, type PartDescriptor } from '../descriptor.js';
import {
  asDocument,
  type SchemaContext,
  resolveSchemaOptions,
  type JsonSchema,
  type JsonSchemaOptions,
} from './context.js';
import * as numbers from './number-schema.js';
import { textSchema } from './text-schema.js';
import * as times from './time-schema.js';

const SCHEMAS: FormTable<(descriptor: Descriptor, context: SchemaContext) => JsonSchema> = {
  text: textSchema,
  uuid: textSchema,
  enum: textSchema,
  boolean: booleanSchema,
  integer: numbers.integerSchema,
  decimal: numbers.decimalSchema,
  percentage: numbers.percentageSchema,
  currency: numbers.currencySchema,
  unit: numbers.unitSchema,
  money: numbers.moneySchema,
  quantity: numbers.quantitySchema,
  rate: numbers.rateSchema,
  timestamp: times.timestampSchema,
  date: times.dateSchema,
  time: times.timeOfDaySchema,
  duration: times.durationSchema,
  zone: times.zoneSchema,
  composite: partsSchema,
  range: partsSchema,
};

/** The JSON Schema of a domain's wire form, with `$schema`. */
export function descriptorSchema(descriptor: Descriptor, options?: JsonSchemaOptions): JsonSchema {
  const context = resolveSchemaOptions(options);
  return asDocument(valueSchema(descriptor, context), context);
}

/** The JSON Schema of a domain's wire form, for use inside another schema. */
export function valueSchema(descriptor: Descriptor, context: SchemaContext): JsonSchema {
  const { name, description, form } = descriptor;
  const schema: JsonSchema = {
    title: name,
    ...(description && { description }),
    ...SCHEMAS[form](descriptor, context),
  };
  if (isMasked(descriptor)) return schema;
  const { examples, default: fallback } = descriptor;
  if (examples[0] !== undefined) {
    Object.assign(schema, context.target === 'openapi-3.0' ? { example: examples[0] } : { examples });
  }
  // A default may be a number with no unit. That is not a valid wire form, so the schema leaves it out.
  const isWireForm = typeof fallback === 'object' || schema.type !== 'object';
  if (context.io === 'input' && fallback !== undefined && typeof fallback !== 'function' && isWireForm) {
    schema.default = fallback;
  }
  return schema;
}

/** The schema of a list, given that of its items. */
export function listSchema(
  items: JsonSchema,
  { minItems, maxItems }: { readonly minItems?: number | undefined; readonly maxItems?: number | undefined },
): JsonSchema {
  return {
    type: 'array',
    items,
    ...(minItems !== undefined && { minItems }),
    ...(maxItems !== undefined && { maxItems }),
  };
}

/**
 * For a plain `type: 'boolean'`, Fastify writes any object as `true`, even a YesNo that is false. The `anyOf` makes it
 * validate the value first, so that it throws. It lists `null` for a nullable field in OpenAPI 3.0.
 */
function booleanSchema(_: Descriptor, { mayDriveSerializer }: SchemaContext): JsonSchema {
  return { type: 'boolean', ...(mayDriveSerializer && { anyOf: [{ enum: [true, false, null] }] }) };
}

function partsSchema({ settings }: Descriptor, context: SchemaContext): JsonSchema {
  const parts = Object.entries(settings.parts ?? {});
  const schemaOf = (part: PartDescriptor): JsonSchema => {
    const schema = valueSchema(part.domain, context);
    return part.each ? listSchema(schema, part) : schema;
  };
  const hasDefault = ({ each, domain }: PartDescriptor): boolean =>
    context.io === 'input' && !each && domain.default !== undefined;
  const required = parts.filter(([, part]) => !part.optional && !hasDefault(part)).map(([name]) => name);
  return {
    type: 'object',
    properties: Object.fromEntries(parts.map(([name, part]) => [name, schemaOf(part)])),
    ...(required.length > 0 && { required }),
    additionalProperties: false,
  };
}
