// Shows Swagger the fields of a model. It rewrites the keywords of a property as it sees fit, so a domain's field
// goes in as a numbered blank, which is filled in once the document is made.
import type { SchemaContext, JsonSchema } from '../../../src/domain/schema/context.js';
import type { Domain } from '../../../src/domain/types.js';
import { domainSchema, fieldSchema } from '../../../src/model/schema/json-schema.js';
import type { Field, Plan } from '../../../src/model/plan.js';
import { type Components, HOME } from './components.js';
import { type Annotations, isHidden, type Options, optionsOf, schemaOptionsOf } from './swagger-metadata.js';

export const BLANK = 'x-domain-field';

/** Marks a field that goes out unmasked, and so has the same schema in a response as in a request. */
export const REVEALED = 'x-revealed';

/** Marks a nested model that may be null. Swagger 11 would write OpenAPI 3.0's `nullable` in every version. */
export const OR_NULL = 'x-domain-or-null';

/** What an `@ApiProperty` beside a `@DomainField` may add. The type and the rules are the domain's. */
const NOTES = /^(?:title|description|examples?|deprecated|externalDocs|x-(?!domain-field).*)$/;

export interface Blank {
  readonly field: Field;
  readonly domain: Domain;
  readonly notes: Options;
}

/** Annotates a model, and adds the blanks of its fields to the list. */
export function annotateModel(
  plan: Plan,
  annotations: Annotations,
  blanks: Blank[],
  target: SchemaContext['target'],
): void {
  const { model, name, description, fields } = plan;
  annotations.schema(model, { name, ...(description && { description }), ...schemaOptionsOf(model) });
  const initial = new model() as Options;
  for (const field of fields) {
    const { property, domain } = field;
    if (isHidden(model, property) || !(field.decoded || field.encoded)) continue;
    const isFilled = field.decoded && (field.fallback !== undefined || initial[property] !== undefined);
    const common = { name: field.key, required: !field.optional && !isFilled };
    const notes = Object.fromEntries(
      Object.entries(optionsOf(model, property)).filter(([key]) => NOTES.test(key)),
    );
    const options = domain
      ? { ...notes, type: String, [BLANK]: blanks.push({ field, domain, notes }) - 1 }
      : { ...nestedOptions(field, target), ...notes };
    annotations.property(model, property, { ...options, ...common });
  }
}

/** A nested model is left to Swagger, which names it and follows it. */
function nestedOptions(
  { model, each, nullable, decoded, encoded, options }: Field,
  target: SchemaContext['target'],
): Options {
  const { description, minItems, maxItems } = options;
  const keywords = {
    description,
    minItems,
    maxItems,
    [target === 'openapi-3.0' ? 'nullable' : OR_NULL]: nullable,
    readOnly: !decoded,
    writeOnly: !encoded,
  };
  const set = Object.entries(keywords).filter(([, value]) => value !== undefined && value !== false);
  return { type: model, isArray: each, ...Object.fromEntries(set) };
}

/** What Swagger made of a nested model that may be null, as JSON Schema says it. */
export function withNull(node: Options): Options {
  const { [OR_NULL]: mark, allOf, type, items, minItems, maxItems, ...notes } = node;
  const list = Object.entries({ type, items, minItems, maxItems }).filter(([, value]) => value !== undefined);
  return {
    ...notes,
    anyOf: [...((allOf as unknown[] | undefined) ?? [Object.fromEntries(list)]), { type: 'null' }],
  };
}

/** The schema of a domain's field, as a property or as a parameter. */
export function fillBlank(
  { field, domain, notes }: Blank,
  components: Components,
  target: SchemaContext['target'],
  isParameter: boolean,
): JsonSchema {
  const dialect = { target, io: 'input' } as const;
  let item = (isParameter && components.parameterSchemaOf(domain)) || {
    $ref: HOME + components.nameOf(domain),
  };
  if (field.sources !== undefined && field.decoded && !isParameter) {
    // A request may leave out the units that the model gives.
    const { anyOf = [], ...shortened } = domainSchema(field, dialect);
    const [bare = shortened] = anyOf as JsonSchema[];
    item = { anyOf: [item, bare] };
  }
  const schema = fieldSchema(field, item, dialect);
  const extras = {
    // Swagger UI would show such a union with no name at all.
    ...(field.nullable && !field.each && { title: `${domain.descriptor.name} or null` }),
    ...(!field.encoded && !isParameter && { writeOnly: true }),
    ...(field.options.reveal && { [REVEALED]: true }),
    ...(isParameter ? {} : (notes as JsonSchema)),
  };
  // OpenAPI 3.0 ignores what stands beside a $ref.
  const isCrowded = '$ref' in schema && Object.keys(extras).length > 0;
  return structuredClone({ ...(isCrowded ? { allOf: [schema] } : schema), ...extras });
}
