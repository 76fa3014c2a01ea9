import type { INestApplication } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import { isDomain } from '../../../src/domain/brand.js';
import { isList, isRecord } from '../../../src/domain/json.js';
import type { SchemaContext } from '../../../src/domain/schema/context.js';
import type { Model } from '../../../src/model/field.js';
import { planOfClass } from '../../../src/model/plan.js';
import { DomainProblemFilter, PROBLEM_MEDIA_TYPE } from '../problem-filter.js';
import { requireSupportedNest } from '../version.js';
import { Components, findFreeName, SCHEMA_REF_PREFIX } from './components.js';
import {
  annotateModel,
  PLACEHOLDER,
  type Placeholder,
  buildPlaceholderSchema,
  OR_NULL,
  rewriteDomainReference,
  rewriteNullableModel,
} from './fields.js';
import { findControllers, handlersOf } from './handlers.js';
import { maskResponses } from './masked.js';
import { annotateParameters, completeParameter } from './parameters.js';
import { annotateReturnedDomains, explainUntypedProperty } from './plugin-gaps.js';
import { PROBLEM_SCHEMA } from './problem-schema.js';
import { Annotations, findClasses, schemaOptionsOf } from './swagger-metadata.js';
import { type JsonNode, findReferencedSchemas, walk } from './tree.js';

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
  requireSupportedNest();
  const { openapi = '3.0.0' } = config as { openapi?: string };
  const target = openapi.startsWith('3.0') ? 'openapi-3.0' : 'draft-2020-12';
  const shared = Object.getOwnPropertySymbols(config).map((key) => Reflect.get(config, key) as unknown);
  const classes = [...findClasses(app, [(options as JsonNode | undefined)?.extraModels, shared])];
  const models = classes.filter((each) => !isDomain(each));
  const components = new Components(target, new Set(models.map(schemaNameOf)));
  const annotations = new Annotations();
  const placeholders: Placeholder[] = [];
  try {
    const handlers = findControllers(app).flatMap(handlersOf);
    classes.push(...annotateReturnedDomains(handlers, annotations));
    for (const each of classes)
      if (isDomain(each)) annotations.schema(each, { name: components.assignName(each) });
    for (const handler of handlers) annotateParameters(handler, annotations, components);
    for (const plan of models.map(planOfClass))
      if (plan.fields.length > 0) annotateModel(plan, annotations, placeholders, target);
    const document = swagger.createDocument(app, config, options);
    describeModels(document as JsonNode, models);
    completeDocument(document as JsonNode, components, placeholders, target, app);
    return document;
  } catch (thrown) {
    throw explainUntypedProperty(thrown, models);
  } finally {
    annotations.undo();
  }
}

function schemaNameOf(model: Model): string {
  return (schemaOptionsOf(model).name as string | undefined) ?? planOfClass(model).name;
}

/** @nestjs/swagger 7 has no way to give a class a description. */
function describeModels(document: JsonNode, models: readonly Model[]): void {
  const { schemas } = document.components as { schemas: Partial<Record<string, JsonNode>> };
  for (const { model, description } of models.map(planOfClass)) {
    const schema = schemas[schemaNameOf(model)];
    if (schema && description) schema.description ??= description;
  }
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
  for (const operation of operations) {
    if (isList(operation.parameters))
      operation.parameters = (operation.parameters as JsonNode[]).flatMap((parameter) =>
        completeParameter(parameter, placeholders, components, target),
      );
  }
  walk(document, (node) => {
    const placeholder = placeholders[node[PLACEHOLDER] as number];
    const replacement = placeholder
      ? buildPlaceholderSchema(placeholder, components, target, false)
      : OR_NULL in node
        ? rewriteNullableModel(node)
        : rewriteDomainReference(node, components, target);
    if (replacement === undefined) return true;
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
