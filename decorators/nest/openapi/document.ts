import type { INestApplication } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import { isDomain } from '../../../src/domain/brand.js';
import { isList, isRecord } from '../../../src/domain/json.js';
import type { SchemaContext } from '../../../src/domain/schema/context.js';
import type { Model } from '../../../src/model/field.js';
import { planOfClass } from '../../../src/model/plan.js';
import { DomainProblemFilter, PROBLEM_MEDIA_TYPE } from '../problem-filter.js';
import { Components, findFreeName, SCHEMA_REF_PREFIX } from './components.js';
import {
  annotateModel,
  PLACEHOLDER,
  type Placeholder,
  buildPlaceholderSchema,
  OR_NULL,
  rewriteNullableModel,
} from './fields.js';
import { maskResponses } from './masked.js';
import { PROBLEM_SCHEMA } from './problem-schema.js';
import { Annotations, findClasses, schemaOptionsOf } from './swagger-metadata.js';
import { type JsonNode, findReferencedSchemas, referencedNameOf, walk } from './tree.js';

/**
 * Creates an OpenAPI document like `SwaggerModule.createDocument(app, config, options)`, and adds every
 * `@DomainField` to it, with each domain as a named schema. Pass `SwaggerModule` as the first argument. This package
 * does not import it, so @nestjs/swagger stays optional.
 */
export function createDomainDocument<Config extends object, Options extends object, Document extends object>(
  swagger: { createDocument(app: INestApplication, config: Config, options?: Options): Document },
  app: INestApplication,
  config: NoInfer<Config>,
  options?: NoInfer<Options>,
): Document {
  const { openapi = '3.0.0' } = config as { openapi?: string };
  const target = openapi.startsWith('3.0') ? 'openapi-3.0' : 'draft-2020-12';
  const shared = Object.getOwnPropertySymbols(config).map((key) => Reflect.get(config, key) as unknown);
  const classes = [...findClasses(app, [(options as JsonNode | undefined)?.extraModels, shared])];
  const models = classes.filter((each) => !isDomain(each));
  const components = new Components(target, new Set(models.map(schemaNameOf)));
  const annotations = new Annotations();
  const placeholders: Placeholder[] = [];
  try {
    for (const each of classes)
      if (isDomain(each)) annotations.schema(each, { name: components.assignName(each) });
    for (const plan of models.map(planOfClass))
      if (plan.fields.length > 0) annotateModel(plan, annotations, placeholders, target);
    const document = swagger.createDocument(app, config, options);
    completeDocument(document as JsonNode, components, placeholders, target, app);
    return document;
  } finally {
    annotations.undo();
  }
}

function schemaNameOf(model: Model): string {
  return (schemaOptionsOf(model).name as string | undefined) ?? planOfClass(model).name;
}

function completeDocument(
  document: JsonNode,
  components: Components,
  placeholders: readonly Placeholder[],
  target: SchemaContext['target'],
  app: INestApplication,
): void {
  const schemas = (document.components as { schemas: JsonNode }).schemas;
  const operations = Object.values(document.paths as Record<string, JsonNode>)
    .flatMap((path) => Object.values(path))
    .filter((operation): operation is JsonNode => isRecord(operation) && 'responses' in operation);
  const fill = (placeholder: Placeholder, isParameter: boolean): JsonNode =>
    buildPlaceholderSchema(placeholder, components, target, isParameter);

  for (const operation of operations) {
    if (!isList(operation.parameters)) continue;
    operation.parameters = (operation.parameters as JsonNode[]).flatMap(
      ({ [PLACEHOLDER]: index, ...parameter }) => {
        const placeholder = placeholders[index as number];
        if (placeholder !== undefined) {
          const { description } = placeholder.field.options;
          return placeholder.field.decoded
            ? { description, ...parameter, schema: fill(placeholder, true) }
            : [];
        }
        const domain = components.domains.get(referencedNameOf((parameter.schema ?? {}) as JsonNode) ?? '');
        const schema = domain && components.parameterSchemaOf(domain);
        return schema ? { ...parameter, schema } : parameter;
      },
    );
  }
  walk(document, (node) => {
    const placeholder = placeholders[node[PLACEHOLDER] as number];
    if (placeholder === undefined && !(OR_NULL in node)) return true;
    const replacement = placeholder ? fill(placeholder, false) : rewriteNullableModel(node);
    for (const key of Object.keys(node)) Reflect.deleteProperty(node, key);
    Object.assign(node, replacement);
    return false;
  });
  const used = findReferencedSchemas(document, schemas);
  for (const [name, domain] of components.domains)
    if (used.has(name) || name in schemas) schemas[name] = components.schemaOf(domain, 'input');
  maskResponses(operations, schemas, components);
  const domainNames = Object.keys(schemas).filter((name) => components.domains.has(name));
  for (const name of domainNames.sort()) moveToEnd(schemas, name);
  const filters = app.get(ApplicationConfig).getGlobalFilters();
  if (filters.some((filter) => filter instanceof DomainProblemFilter))
    addProblemResponses(operations, schemas, components);
}

/** Swagger UI lists schemas in the order of the document. Domains are moved to the end so that models come first. */
function moveToEnd(schemas: JsonNode, name: string): void {
  const schema = schemas[name];
  Reflect.deleteProperty(schemas, name);
  schemas[name] = schema;
}

/** Adds a 400 response to each operation that accepts a domain, unless the operation already has one. */
function addProblemResponses(
  operations: readonly JsonNode[],
  schemas: JsonNode,
  components: Components,
): void {
  const name = findFreeName('DomainProblem', (each) => each in schemas);
  for (const { parameters, requestBody, responses } of operations) {
    const inputSchemas = [...findReferencedSchemas([parameters, requestBody], schemas)];
    if (!inputSchemas.some((each) => components.domains.has(each))) continue;
    schemas[name] = structuredClone(PROBLEM_SCHEMA);
    (responses as JsonNode)[400] ??= {
      description: 'The request is refused, with every issue by its path.',
      content: { [PROBLEM_MEDIA_TYPE]: { schema: { $ref: SCHEMA_REF_PREFIX + name } } },
    };
  }
}
