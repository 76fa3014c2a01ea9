// The one place that knows how @nestjs/swagger records its decorators. Going by its keys, nothing here imports it.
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
const MENTIONS = ['swagger/apiResponse', 'swagger/apiParameters', 'swagger/apiCallbacks', EXTRA_MODELS];

/** The static method in which the Swagger plugin of the Nest CLI describes a class. */
const PLUGIN = '_OPENAPI_METADATA_FACTORY';

export type Options = Record<string, unknown>;

const stored = (key: string, target: object, property?: string): unknown =>
  Reflect.getMetadata(key, target, property as string);

/** The classes that an application's routes and the given extras mention, and all that those hold. */
export function classesIn(app: INestApplication, extras: unknown): Set<Model> {
  const classes = new Set<Model>();
  const seen = new Set<unknown>();
  const visit = (mention: unknown): void => {
    if (seen.has(mention)) return;
    seen.add(mention);
    if (typeof mention === 'object' && mention !== null) Object.values(mention).forEach(visit);
    if (typeof mention !== 'function') return;
    // `type: () => Model` is told from a class by its name.
    if (mention.name === 'type') visit((mention as () => unknown)());
    else if (mention.prototype !== undefined) {
      classes.add(mention as Model);
      if (!isDomain(mention)) visit(heldBy(mention as Model));
    }
  };
  for (const { controllers } of app.get(ModulesContainer).values()) {
    for (const { metatype } of controllers.values()) if (metatype) visit(mentionedBy(metatype as Model));
  }
  visit(extras);
  return classes;
}

function prototypesOf(owner: Model): object[] {
  const chain: object[] = [];
  for (let at: unknown = owner.prototype; at && at !== Object.prototype; at = Object.getPrototypeOf(at))
    chain.push(at);
  return chain;
}

function mentionedBy(controller: Model): unknown[] {
  const handlers = prototypesOf(controller).flatMap((prototype) =>
    Object.entries(Object.getOwnPropertyDescriptors(prototype))
      .filter(([name, { value }]) => name !== 'constructor' && typeof value === 'function')
      .map(([name, { value }]) => [
        stored('design:paramtypes', prototype, name),
        MENTIONS.map((key) => stored(key, value as object)),
      ]),
  );
  return [handlers, MENTIONS.map((key) => stored(key, controller))];
}

function heldBy(model: Model): unknown[] {
  return [
    planOfClass(model).fields.map((field) => field.model),
    keysOf(model).map((key) => optionsOf(model, key)),
    pluginOptions(model),
    stored(EXTRA_MODELS, model),
  ];
}

function keysOf(model: Model): string[] {
  return ((stored(PROPERTIES, model.prototype as object) ?? []) as string[]).map((key) => key.slice(1));
}

/** What the plugin says of each property of a class and of its ancestors. */
function pluginOptions(model: Model): Partial<Record<string, Options>> {
  const tables = prototypesOf(model).map(({ constructor }) =>
    (constructor as { [PLUGIN]?: () => object })[PLUGIN]?.(),
  );
  return Object.assign({}, ...tables.toReversed()) as Record<string, Options>;
}

/** What `@ApiProperty`, or else the plugin, says of a property. */
export function optionsOf(model: Model, property: string): Options {
  return {
    ...pluginOptions(model)[property],
    ...(stored(PROPERTY, model.prototype as object, property) as Options),
  };
}

/** Whether a property has `@ApiHideProperty`. */
export function isHidden(model: Model, property: string): boolean {
  return stored(HIDDEN, model.prototype as object, property) === true;
}

/** What `@ApiSchema` says of a class. */
export function schemaOptionsOf(model: object): Options {
  return (Reflect.getOwnMetadata(SCHEMA, model) as Options[] | undefined)?.at(-1) ?? {};
}

/** Writes what Swagger's decorators would, until `undo` is called. */
export class Annotations {
  readonly #undoings: (() => void)[] = [];

  schema(model: object, options: Options): void {
    this.#define(SCHEMA, [options], model);
  }

  property(model: Model, property: string, options: Options): void {
    const prototype = model.prototype as object;
    // Swagger reads each property on the prototype, where a getter would throw, so a getter goes by another key.
    const key = property in prototype ? `${property} ` : property;
    const keys = new Set([...keysOf(model).map((each) => (each === property ? key : each)), key]);
    this.#define(
      PROPERTIES,
      [...keys].map((each) => `:${each}`),
      prototype,
    );
    this.#define(PROPERTY, options, prototype, key);
  }

  undo(): void {
    for (const undo of this.#undoings.splice(0).toReversed()) undo();
  }

  #define(key: string, value: unknown, target: object, property?: string): void {
    const at = property as string;
    const previous: unknown = Reflect.getOwnMetadata(key, target, at);
    this.#undoings.push(() => {
      if (previous === undefined) Reflect.deleteMetadata(key, target, at);
      else Reflect.defineMetadata(key, previous, target, at);
    });
    Reflect.defineMetadata(key, value, target, at);
  }
}
