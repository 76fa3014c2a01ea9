import type { INestApplication } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import { isDomain } from '../../../src/domain/brand.js';
import { isList, isRecord } from '../../../src/domain/json.js';
import type { SchemaContext } from '../../../src/domain/schema/context.js';
import type { Model } from '../../../src/model/field.js';
import { planOfClass } from '../../../src/model/plan.js';
import { DomainProblemFilter, PROBLEM_TYPE } from '../problem-filter.js';
import { Components, freeName, HOME } from './components.js';
import { annotateModel, BLANK, type Blank, fillBlank, OR_NULL, withNull } from './fields.js';
import { maskResponses } from './masked.js';
import { PROBLEM_SCHEMA } from './problem-schema.js';
import { Annotations, classesIn, schemaOptionsOf } from './swagger-metadata.js';
import { type Node, reachedFrom, referenceIn, walk } from './tree.js';

/**
 * `SwaggerModule.createDocument(app, config, options)`, with every `@DomainField` in it and each domain as a named
 * schema. It is handed `SwaggerModule`, so that only those who use @nestjs/swagger need it.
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
  const classes = [...classesIn(app, [(options as Node | undefined)?.extraModels, shared])];
  const models = classes.filter((each) => !isDomain(each));
  const components = new Components(target, new Set(models.map(schemaName)));
  const annotations = new Annotations();
  const blanks: Blank[] = [];
  try {
    for (const each of classes)
      if (isDomain(each)) annotations.schema(each, { name: components.nameOf(each) });
    for (const plan of models.map(planOfClass))
      if (plan.fields.length > 0) annotateModel(plan, annotations, blanks, target);
    const document = swagger.createDocument(app, config, options);
    complete(document as Node, components, blanks, target, app);
    return document;
  } finally {
    annotations.undo();
  }
}

function schemaName(model: Model): string {
  return (schemaOptionsOf(model).name as string | undefined) ?? planOfClass(model).name;
}

function complete(
  document: Node,
  components: Components,
  blanks: readonly Blank[],
  target: SchemaContext['target'],
  app: INestApplication,
): void {
  const schemas = (document.components as { schemas: Node }).schemas;
  const operations = Object.values(document.paths as Record<string, Node>)
    .flatMap((path) => Object.values(path))
    .filter((operation): operation is Node => isRecord(operation) && 'responses' in operation);
  const fill = (blank: Blank, isParameter: boolean): Node =>
    fillBlank(blank, components, target, isParameter);

  for (const operation of operations) {
    if (!isList(operation.parameters)) continue;
    operation.parameters = (operation.parameters as Node[]).flatMap(({ [BLANK]: number, ...parameter }) => {
      const blank = blanks[number as number];
      if (blank !== undefined) {
        const { description } = blank.field.options;
        return blank.field.decoded ? { description, ...parameter, schema: fill(blank, true) } : [];
      }
      const domain = components.domains.get(referenceIn((parameter.schema ?? {}) as Node) ?? '');
      const schema = domain && components.parameterSchemaOf(domain);
      return schema ? { ...parameter, schema } : parameter;
    });
  }
  walk(document, (node) => {
    const blank = blanks[node[BLANK] as number];
    if (blank === undefined && !(OR_NULL in node)) return true;
    const made = blank ? fill(blank, false) : withNull(node);
    for (const key of Object.keys(node)) Reflect.deleteProperty(node, key);
    Object.assign(node, made);
    return false;
  });
  const used = reachedFrom(document, schemas);
  for (const [name, domain] of components.domains)
    if (used.has(name) || name in schemas) schemas[name] = components.schemaOf(domain, 'input');
  maskResponses(operations, schemas, components);
  const byName = Object.keys(schemas).filter((name) => components.domains.has(name));
  for (const name of byName.sort()) moveToEnd(schemas, name);
  const filters = app.get(ApplicationConfig).getGlobalFilters();
  if (filters.some((filter) => filter instanceof DomainProblemFilter))
    addProblems(operations, schemas, components);
}

/** Swagger UI lists schemas in the document's order, which is to have the models first. */
function moveToEnd(schemas: Node, name: string): void {
  const schema = schemas[name];
  Reflect.deleteProperty(schemas, name);
  schemas[name] = schema;
}

/** Gives a 400 to each operation that takes a domain, unless it has one. */
function addProblems(operations: readonly Node[], schemas: Node, components: Components): void {
  const name = freeName('DomainProblem', (each) => each in schemas);
  for (const { parameters, requestBody, responses } of operations) {
    const taken = [...reachedFrom([parameters, requestBody], schemas)];
    if (!taken.some((each) => components.domains.has(each))) continue;
    schemas[name] = structuredClone(PROBLEM_SCHEMA);
    (responses as Node)[400] ??= {
      description: 'The request is refused, with every issue by its path.',
      content: { [PROBLEM_TYPE]: { schema: { $ref: HOME + name } } },
    };
  }
}
