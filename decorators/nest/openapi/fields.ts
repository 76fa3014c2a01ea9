// Describes the fields of a model to Swagger. Swagger rewrites the keywords of a property, so a field whose target is
// a domain is passed as a numbered placeholder. Its schema is filled in after Swagger has built the document.
import { isValue } from '../../../src/domain/brand.js';
import { isList, isRecord, type Json } from '../../../src/domain/json.js';
import { tryRead } from '../../../src/domain/errors/error.js';
import { read } from '../../../src/domain/read.js';
import type { SchemaContext, JsonSchema } from '../../../src/domain/schema/context.js';
import type { Domain } from '../../../src/domain/types.js';
import { allowNull, buildItemSchema, buildFieldSchema } from '../../../src/model/schema/json-schema.js';
import type { Field, Plan } from '../../../src/model/plan.js';
import { type Components, SCHEMA_REF_PREFIX } from './components.js';
import {
  type Annotations,
  isHidden,
  type SwaggerOptions,
  propertyOptionsOf,
  schemaOptionsOf,
} from './swagger-metadata.js';
import { type JsonNode, referencedNameOf } from './tree.js';

export const PLACEHOLDER = 'x-domain-field';

/** Marks a field that is sent unmasked, so that it has the same schema in a response as in a request. */
export const REVEALED = 'x-revealed';

/** Marks a nested model that may be null. Swagger 11 would write OpenAPI 3.0's `nullable` in every version. */
export const OR_NULL = 'x-domain-or-null';

/** The keywords that an `@ApiProperty` may add to a `@DomainField`. The type and the rules come from the domain. */
const DOCUMENTATION_KEYWORDS =
  /^(?:title|description|examples?|deprecated|externalDocs|x-(?!domain-field).*)$/;

export interface Placeholder {
  readonly field: Field;
  readonly domain: Domain;
  readonly documentation: SwaggerOptions;
}

/** Writes Swagger metadata for a model, and appends the placeholders of its fields to `placeholders`. */
export function annotateModel(
  plan: Plan,
  annotations: Annotations,
  placeholders: Placeholder[],
  target: SchemaContext['target'],
): void {
  const { model, name, description, fields } = plan;
  annotations.schema(model, { name, ...(description && { description }), ...schemaOptionsOf(model) });
  const initial = new model() as SwaggerOptions;
  for (const field of fields) {
    const { property, domain } = field;
    if (isHidden(model, property) || !(field.decoded || field.encoded)) continue;
    const hasDefault = field.decoded && (field.defaultInput !== undefined || initial[property] !== undefined);
    const common = { name: field.key, required: !field.optional && !hasDefault };
    const documentation = Object.fromEntries(
      Object.entries(propertyOptionsOf(model, property)).filter(([key]) => DOCUMENTATION_KEYWORDS.test(key)),
    );
    const options = domain
      ? {
          ...documentation,
          type: String,
          [PLACEHOLDER]: placeholders.push({ field, domain, documentation }) - 1,
        }
      : { ...buildNestedOptions(field, target), ...documentation };
    annotations.property(model, property, { ...options, ...common });
  }
}

/** Builds the Swagger options of a field that contains a model. Swagger itself names and describes that model. */
function buildNestedOptions(
  { model, each, nullable, decoded, encoded, options }: Field,
  target: SchemaContext['target'],
): SwaggerOptions {
  const { description, minItems, maxItems } = options;
  const keywords = {
    description,
    minItems,
    maxItems,
    [target === 'openapi-3.0' ? 'nullable' : OR_NULL]: nullable,
    readOnly: !decoded,
    writeOnly: !encoded,
  };
  const presentKeywords = Object.entries(keywords).filter(
    ([, value]) => value !== undefined && value !== false,
  );
  // An explicit `undefined` stops the Swagger plugin from adding its own `nullable`.
  const override = nullable && { nullable: undefined };
  return { type: model, isArray: each, ...override, ...Object.fromEntries(presentKeywords) };
}

/** Rewrites Swagger's schema for a nullable nested model as JSON Schema's `anyOf` with `{ type: 'null' }`. */
export function rewriteNullableModel(node: SwaggerOptions): SwaggerOptions {
  const { [OR_NULL]: marker, allOf, type, items, minItems, maxItems, ...documentation } = node;
  const list = Object.entries({ type, items, minItems, maxItems }).filter(([, value]) => value !== undefined);
  return {
    ...documentation,
    anyOf: [...((allOf as unknown[] | undefined) ?? [Object.fromEntries(list)]), { type: 'null' }],
  };
}

/**
 * Corrects Swagger's schema for a nullable domain that is not a field. Swagger takes every class for an object, and
 * its `nullable` has no effect on a `$ref`. Returns `undefined` for any other node.
 */
export function rewriteDomainReference(
  { allOf, type, nullable, ...documentation }: JsonNode,
  components: Components,
  target: SchemaContext['target'],
): JsonNode | undefined {
  const [reference, ...others] = isList(allOf) ? (allOf as JsonSchema[]) : [];
  if (reference === undefined || others.length > 0 || (type !== 'object' && nullable !== true))
    return undefined;
  if (!components.domains.has(referencedNameOf(reference) ?? '')) return undefined;
  return {
    ...documentation,
    ...(nullable === true ? allowNull(reference, { target, io: 'input' }) : { allOf }),
  };
}

/** Builds the schema that replaces a placeholder, for a property or for a parameter. */
export function buildPlaceholderSchema(
  { field, domain, documentation }: Placeholder,
  components: Components,
  target: SchemaContext['target'],
  isParameter: boolean,
): JsonSchema {
  const context = { target, io: 'input' } as const;
  let item = (isParameter && components.parameterSchemaOf(domain)) || {
    $ref: SCHEMA_REF_PREFIX + components.assignName(domain),
  };
  if (field.sources !== undefined && field.decoded && !isParameter) {
    // A request may omit the units that the field takes from its model.
    const { anyOf = [], ...withOptionalUnits } = buildItemSchema(field, context);
    const [withoutUnits = withOptionalUnits] = anyOf as JsonSchema[];
    item = { anyOf: [item, withoutUnits] };
  }
  const schema = buildFieldSchema(field, item, context);
  const extras = {
    // Without a title, Swagger UI would show this union with no name.
    ...(field.nullable && !field.each && { title: `${domain.descriptor.name} or null` }),
    ...(!field.encoded && !isParameter && { writeOnly: true }),
    ...(field.options.reveal && { [REVEALED]: true }),
    ...(isParameter ? {} : (documentation as JsonSchema)),
    ...(!isParameter &&
      'example' in documentation && { example: toWireExample(domain, documentation.example) }),
  };
  // OpenAPI 3.0 ignores the keywords next to a `$ref`.
  const needsAllOf = '$ref' in schema && Object.keys(extras).length > 0;
  return structuredClone({ ...(needsAllOf ? { allOf: [schema] } : schema), ...extras });
}

/** Converts a user's example to the wire form, if it is a value, or the text of an object such as `12.50 USD`. */
function toWireExample(domain: Domain, example: unknown): Json {
  if (isList(example)) return example.map((item) => toWireExample(domain, item));
  if (isValue(example)) return example.toJSON() as Json;
  const wire = typeof example === 'string' ? tryRead(() => read(domain, example).toJSON()).value : undefined;
  return (isRecord(wire) ? wire : example) as Json;
}
