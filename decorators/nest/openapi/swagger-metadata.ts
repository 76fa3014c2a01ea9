// Only this file knows how @nestjs/swagger stores its metadata. It uses the metadata keys, and imports no Swagger code.
import 'reflect-metadata';
import type { INestApplication } from '@nestjs/common';
import { isDomain } from '../../../src/domain/brand.js';
import type { Model } from '../../../src/model/field.js';
import { planOfClass } from '../../../src/model/plan.js';
import { findControllers, type Handler, handlersOf, prototypesOf } from './handlers.js';

const PROPERTY = 'swagger/apiModelProperties';
const PROPERTIES = 'swagger/apiModelPropertiesArray';
const HIDDEN = 'swagger/apiModelPropertyHidden';
const SCHEMA = 'swagger/apiSchema';
const EXTRA_MODELS = 'swagger/apiExtraModels';
const RESPONSES = 'swagger/apiResponse';
const PARAMETERS = 'swagger/apiParameters';
const ROUTE_METADATA_KEYS = [RESPONSES, PARAMETERS, 'swagger/apiCallbacks', EXTRA_MODELS];

/** The static method that the Nest CLI's Swagger plugin adds to a class to describe its properties or routes. */
const PLUGIN_METHOD = '_OPENAPI_METADATA_FACTORY';

export type SwaggerOptions = Record<string, unknown>;

const metadataOf = (key: string, target: object, property?: string): unknown =>
  Reflect.getMetadata(key, target, property as string);

/** Finds the classes that an application's routes and `extras` refer to, directly or through other classes. */
export function findClasses(app: INestApplication, extras: unknown): Set<Model> {
  const classes = new Set<Model>();
  const seen = new Set<unknown>();
  const visit = (item: unknown): void => {
    if (seen.has(item)) return;
    seen.add(item);
    if (typeof item === 'object' && item !== null) Object.values(item).forEach(visit);
    if (typeof item !== 'function') return;
    // The function in `type: () => Model` has the name `type`. That name distinguishes it from a class.
    if (item.name === 'type') visit((item as () => unknown)());
    else if (item.prototype !== undefined) {
      classes.add(item as Model);
      if (!isDomain(item)) visit(modelMetadataOf(item as Model));
    }
  };
  visit(findControllers(app).map(controllerMetadataOf));
  visit(extras);
  return classes;
}

function controllerMetadataOf(controller: Model): unknown[] {
  const routeMetadataOf = (target: object): unknown[] =>
    ROUTE_METADATA_KEYS.map((key) => metadataOf(key, target));
  const handlers = handlersOf(controller).map(({ method, parameterTypes }) => [
    parameterTypes,
    routeMetadataOf(method),
  ]);
  // With the SWC builder, the plugin records the responses on the class and not on the methods.
  return [handlers, routeMetadataOf(controller), pluginOptionsOf(controller)];
}

/** Returns the options of a handler's `@ApiResponse` decorators, by status. */
export function responsesOf({ method }: Handler): Record<string, SwaggerOptions> {
  return (metadataOf(RESPONSES, method) ?? {}) as Record<string, SwaggerOptions>;
}

/** Returns the options of a handler's `@ApiParam`, `@ApiQuery`, `@ApiHeader` and `@ApiBody` decorators. */
export function parametersOf({ method }: Handler): SwaggerOptions[] {
  return (metadataOf(PARAMETERS, method) ?? []) as SwaggerOptions[];
}

function modelMetadataOf(model: Model): unknown[] {
  return [
    planOfClass(model).fields.map((field) => field.model),
    propertyKeysOf(model).map((key) => propertyOptionsOf(model, key)),
    pluginOptionsOf(model),
    metadataOf(EXTRA_MODELS, model),
  ];
}

function propertyKeysOf(model: Model): string[] {
  return ((metadataOf(PROPERTIES, model.prototype as object) ?? []) as string[]).map((key) => key.slice(1));
}

/** Returns the plugin's options for each property of a class and of its ancestors. */
function pluginOptionsOf(model: Model): Partial<Record<string, SwaggerOptions>> {
  const tables = prototypesOf(model).map(({ constructor }) =>
    (constructor as { [PLUGIN_METHOD]?: () => object })[PLUGIN_METHOD]?.(),
  );
  return Object.assign({}, ...tables.toReversed()) as Record<string, SwaggerOptions>;
}

/** Returns the Swagger options of a property. Those from `@ApiProperty` override those from the plugin. */
export function propertyOptionsOf(model: Model, property: string): SwaggerOptions {
  return {
    ...pluginOptionsOf(model)[property],
    ...(metadataOf(PROPERTY, model.prototype as object, property) as SwaggerOptions),
  };
}

/** Returns the properties that the plugin has listed with no type, and that no decorator gives a type. */
export function untypedPropertiesOf(model: Model): string[] {
  return Object.keys(pluginOptionsOf(model)).filter((property) => {
    const { type, enum: values } = propertyOptionsOf(model, property);
    return (type ?? values ?? metadataOf('design:type', model.prototype as object, property)) === undefined;
  });
}

/** Whether a property has `@ApiHideProperty`. */
export function isHidden(model: Model, property: string): boolean {
  return metadataOf(HIDDEN, model.prototype as object, property) === true;
}

/** Returns the options of a class's `@ApiSchema`. */
export function schemaOptionsOf(model: object): SwaggerOptions {
  return (Reflect.getOwnMetadata(SCHEMA, model) as SwaggerOptions[] | undefined)?.at(-1) ?? {};
}

/** Writes the same metadata as Swagger's decorators do. `undo` restores the previous metadata. */
export class Annotations {
  readonly #undoSteps: (() => void)[] = [];

  schema(model: object, options: SwaggerOptions): void {
    this.#define(SCHEMA, [options], model);
    // @nestjs/swagger 7 has no `@ApiSchema`, and names each schema after its class.
    const previous = Object.getOwnPropertyDescriptor(model, 'name');
    if (previous === undefined || !Reflect.defineProperty(model, 'name', { value: options.name })) return;
    this.#undoSteps.push(() => Object.defineProperty(model, 'name', previous));
  }

  parameters(handler: Handler, parameters: readonly SwaggerOptions[]): void {
    this.#define(PARAMETERS, parameters, handler.method);
  }

  response(handler: Handler, status: string, options: SwaggerOptions): void {
    this.#define(RESPONSES, { ...responsesOf(handler), [status]: options }, handler.method);
  }

  property(model: Model, property: string, options: SwaggerOptions): void {
    const prototype = model.prototype as object;
    // Swagger reads each property on the prototype, where a getter would throw. So a getter gets a different key.
    const key = property in prototype ? `${property} ` : property;
    const keys = new Set([...propertyKeysOf(model).map((each) => (each === property ? key : each)), key]);
    this.#define(
      PROPERTIES,
      [...keys].map((each) => `:${each}`),
      prototype,
    );
    this.#define(PROPERTY, options, prototype, key);
  }

  undo(): void {
    for (const undo of this.#undoSteps.splice(0).toReversed()) undo();
  }

  #define(key: string, value: unknown, target: object, property?: string): void {
    const propertyKey = property as string;
    const previous: unknown = Reflect.getOwnMetadata(key, target, propertyKey);
    this.#undoSteps.push(() => {
      if (previous === undefined) Reflect.deleteMetadata(key, target, propertyKey);
      else Reflect.defineMetadata(key, previous, target, propertyKey);
    });
    Reflect.defineMetadata(key, value, target, propertyKey);
  }
}
