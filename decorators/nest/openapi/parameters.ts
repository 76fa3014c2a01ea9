// Describes the path and query parameters that contain a domain. Older versions of Swagger leave out a parameter whose
// type is a class with no properties. So it is passed as a marked string, and its schema is filled in afterwards.
import { isDomain } from '../../../src/domain/brand.js';
import type { SchemaContext } from '../../../src/domain/schema/context.js';
import { type Components, SCHEMA_REF_PREFIX } from './components.js';
import { buildPlaceholderSchema, PLACEHOLDER, type Placeholder } from './fields.js';
import type { Handler } from './handlers.js';
import { type Annotations, parametersOf, type SwaggerOptions } from './swagger-metadata.js';
import { type JsonNode, referencedNameOf } from './tree.js';

/** Marks a parameter with the name of its domain's schema. */
const DOMAIN = 'x-domain-parameter';

/** Marks each parameter whose type is a domain, in the handler's signature or in an `@ApiParam` or `@ApiQuery`. */
export function annotateParameters(handler: Handler, annotations: Annotations, components: Components): void {
  const parameters = [...parametersOf(handler)];
  for (const reflected of handler.namedParameters.filter(({ type }) => isDomain(type))) {
    const index = parameters.findIndex(
      ({ name, in: location }) => name === reflected.name && location === reflected.in,
    );
    if (index < 0) parameters.push({ ...reflected, required: true });
    else parameters[index] = { ...reflected, ...parameters[index] };
  }
  const mark = (parameter: SwaggerOptions): SwaggerOptions =>
    isDomain(parameter.type) && parameter.in !== 'body' && parameter.schema === undefined
      ? { ...parameter, type: String, [DOMAIN]: components.assignName(parameter.type) }
      : parameter;
  if (parameters.some(({ type }) => isDomain(type))) annotations.parameters(handler, parameters.map(mark));
}

/** Returns a parameter of the document with its real schema, or no parameter for a field that is never read. */
export function completeParameter(
  { [PLACEHOLDER]: index, [DOMAIN]: marker, ...parameter }: JsonNode,
  placeholders: readonly Placeholder[],
  components: Components,
  target: SchemaContext['target'],
): JsonNode[] {
  const placeholder = placeholders[index as number];
  if (placeholder !== undefined) {
    if (!placeholder.field.decoded) return [];
    const schema = buildPlaceholderSchema(placeholder, components, target, true);
    return [{ description: placeholder.field.options.description, ...parameter, schema }];
  }
  const { type, $ref, ...keywords } = (parameter.schema ?? {}) as JsonNode;
  const name = (marker as string | undefined) ?? referencedNameOf({ $ref }) ?? '';
  const domain = components.domains.get(name);
  if (domain === undefined) return [parameter];
  const item = components.parameterSchemaOf(domain) ?? { $ref: SCHEMA_REF_PREFIX + name };
  if (type === 'array') return [{ ...parameter, schema: { type, ...keywords, items: item } }];
  // OpenAPI 3.0 ignores the keywords next to a `$ref`.
  const needsAllOf = '$ref' in item && Object.keys(keywords).length > 0;
  return [{ ...parameter, schema: { ...(needsAllOf ? { allOf: [item] } : item), ...keywords } }];
}
