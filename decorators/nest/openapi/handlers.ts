// Reads what Nest records about an application's controllers. Its metadata keys are the same in every supported
// version. They are not imported, so that this file still loads beside a version that is not supported.
import 'reflect-metadata';
import { HttpStatus, type INestApplication, RequestMethod } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import type { Model } from '../../../src/model/field.js';

const ROUTE_ARGUMENTS = '__routeArguments__';
const HTTP_CODE = '__httpCode__';
const METHOD = 'method';

/** The locations of `@Query` and `@Param`, by their number in Nest's `RouteParamtypes`. */
const LOCATIONS: Partial<Record<number, string>> = { 4: 'query', 5: 'path' };

/** A method of a controller. */
export interface Handler {
  readonly method: object;
  readonly parameterTypes: readonly unknown[];
  /** Each `@Query('name')` and `@Param('name')` that has no `schema`. */
  readonly namedParameters: readonly { readonly name: string; readonly in: string; readonly type: unknown }[];
  readonly returnType: unknown;
  /** The status of a successful response. */
  readonly status: number;
}

type RouteArguments = Record<string, { index: number; data: unknown; schema?: unknown }>;

export function findControllers(app: INestApplication): Model[] {
  return [...app.get(ModulesContainer).values()].flatMap(({ controllers }) =>
    [...controllers.values()].flatMap(({ metatype }) => (metatype ? [metatype as Model] : [])),
  );
}

export function handlersOf(controller: Model): Handler[] {
  return prototypesOf(controller).flatMap((prototype) =>
    Object.entries(Object.getOwnPropertyDescriptors(prototype))
      .filter(([name, { value }]) => name !== 'constructor' && typeof value === 'function')
      .map(([name, { value }]) => readHandler(prototype, name, value as object)),
  );
}

function readHandler(prototype: object, name: string, method: object): Handler {
  const parameterTypes = (Reflect.getMetadata('design:paramtypes', prototype, name) ?? []) as unknown[];
  const routeArguments = (Reflect.getMetadata(ROUTE_ARGUMENTS, prototype.constructor, name) ??
    {}) as RouteArguments;
  const isPost = Reflect.getMetadata(METHOD, method) === RequestMethod.POST;
  const status = Reflect.getMetadata(HTTP_CODE, method) as number | undefined;
  return {
    method,
    parameterTypes,
    namedParameters: Object.entries(routeArguments).flatMap(([key, { index, data, schema }]) => {
      const location = LOCATIONS[Number(key.split(':')[0])];
      return location && typeof data === 'string' && schema === undefined
        ? { name: data, in: location, type: parameterTypes[index] }
        : [];
    }),
    returnType: Reflect.getMetadata('design:returntype', prototype, name),
    status: status ?? (isPost ? HttpStatus.CREATED : HttpStatus.OK),
  };
}

/** Returns the prototypes of a class and of its ancestors, with the class's own first. */
export function prototypesOf(owner: Model): object[] {
  const chain: object[] = [];
  for (
    let next: unknown = owner.prototype;
    next && next !== Object.prototype;
    next = Object.getPrototypeOf(next)
  )
    chain.push(next);
  return chain;
}
