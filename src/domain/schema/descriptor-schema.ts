import { type Descriptor, type Form, isMasked, type PartDescriptor } from '../descriptor.js';
import {
  asDocument,
  type SchemaContext,
  resolveSchemaOptions,
  type JsonSchema,
  type JsonSchemaOptions,
} from './context.js';
import { numberSchema } from './number-schema.js';
import { textSchema } from './text-schema.js';
import { timeSchema } from './time-schema.js';

const SCHEMAS: Readonly<Record<Form, (descriptor: Descriptor, dialect: SchemaContext) => JsonSchema>> = {
  text: textSchema,
  uuid: textSchema,
  enum: textSchema,
  boolean: textSchema,
  integer: numberSchema,
  decimal: numberSchema,
  percentage: numberSchema,
  currency: numberSchema,
  unit: numberSchema,
  money: numberSchema,
  quantity: numberSchema,
  rate: numberSchema,
  timestamp: timeSchema,
  date: timeSchema,
  time: timeSchema,
  duration: timeSchema,
  zone: timeSchema,
  composite: partsSchema,
  range: partsSchema,
};

/** The JSON Schema of a domain's wire form, as a document. */
export function descriptorSchema(descriptor: Descriptor, options?: JsonSchemaOptions): JsonSchema {
  const dialect = resolveSchemaOptions(options);
  return asDocument(valueSchema(descriptor, dialect), dialect);
}

/** The JSON Schema of a domain's wire form, to go inside another. */
export function valueSchema(descriptor: Descriptor, dialect: SchemaContext): JsonSchema {
  const { name, description, form } = descriptor;
  const schema: JsonSchema = {
    title: name,
    ...(description && { description }),
    ...SCHEMAS[form](descriptor, dialect),
  };
  if (isMasked(descriptor)) return schema;
  const { examples, default: fallback } = descriptor;
  if (examples[0] !== undefined) {
    Object.assign(schema, dialect.target === 'openapi-3.0' ? { example: examples[0] } : { examples });
  }
  // An amount with no unit is a default, but no wire form.
  const whole = typeof fallback === 'object' || schema.type !== 'object';
  if (dialect.io === 'input' && fallback !== undefined && typeof fallback !== 'function' && whole) {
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

function partsSchema({ settings }: Descriptor, dialect: SchemaContext): JsonSchema {
  const parts = Object.entries(settings.parts ?? {});
  const schemaOf = (part: PartDescriptor): JsonSchema => {
    const schema = valueSchema(part.domain, dialect);
    return part.each ? listSchema(schema, part) : schema;
  };
  const isFilled = ({ each, domain }: PartDescriptor): boolean =>
    dialect.io === 'input' && !each && domain.default !== undefined;
  const required = parts.filter(([, part]) => !part.optional && !isFilled(part)).map(([name]) => name);
  return {
    type: 'object',
    properties: Object.fromEntries(parts.map(([name, part]) => [name, schemaOf(part)])),
    ...(required.length > 0 && { required }),
    additionalProperties: false,
  };
}
