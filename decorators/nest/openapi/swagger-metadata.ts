// Only this file knows how @nestjs/swagger stores its metadata. It uses the metadata keys, and imports no Swagger code.
import 'reflect-metadata';
import type { INestApplication } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { isDomain } from '../../../src/domain/brand.js';
import type { Model } from '../../../src/model/field.js';
import { planOfClass } from '../../../src/model/plan.js';

const PROPERTY = 'swagger/apiModelProperties';
const PROPERTIES = 'swagger/apiModelPropertiesArray';
const HIDDEN = 'swagger/apiModelPropertyHidden';
const SCHEMA = 'swagger/apiSchema';
const EXTRA_MODELS = 'swagger/apiExtraModels';
const ROUTE_METADATA_KEYS = [
  'swagger/apiResponse',
  'swagger/apiParameters',
  'swagger/apiCallbacks',
  EXTRA_MODELS,
];

/** The static method that the Nest CLI's Swagger plugin adds to a class to describe its properties. */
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
  for (const { controllers } of app.get(ModulesContainer).values()) {
    for (const { metatype } of controllers.values())
      if (metatype) visit(controllerMetadataOf(metatype as Model));
  }
  visit(extras);
  return classes;
}

function prototypesOf(owner: Model): object[] {
  const chain: object[] = [];
  for (
    let next: unknown = owner.prototype;
    next && next !== Object.prototype;
    next = Object.getPrototypeOf(next)
  )
    chain.push(next);
  return chain;
}

function controllerMetadataOf(controller: Model): unknown[] {
  const handlers = prototypesOf(controller).flatMap((prototype) =>
    Object.entries(Object.getOwnPropertyDescriptors(prototype))
      .filter(([name, { value }]) => name !== 'constructor' && typeof value === 'function')
      .map(([name, { value }]) => [
        metadataOf('design:paramtypes', prototype, name),
        ROUTE_METADATA_KEYS.map((key) => metadataOf(key, value as object)),
      ]),
  );
  return [handlers, ROUTE_METADATA_KEYS.map((key) => metadataOf(key, controller))];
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
