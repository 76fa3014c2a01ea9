import { type ArgumentMetadata, Injectable, Optional, type PipeTransform } from '@nestjs/common';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isDomain, isValue } from '../../src/domain/brand.js';
import { type Issue, type Result, prefixPaths } from '../../src/domain/errors/error.js';
import { invalidArgument, formatList } from '../../src/domain/errors/issues.js';
import type { Domain } from '../../src/domain/types.js';
import { createResult, safeDecodeAsync } from '../../src/model/decode/decode.js';
import type { ReadOptions } from '../../src/model/decode/decoder.js';
import type { Model } from '../../src/model/field.js';
import type { Lookups } from '../../src/model/decode/lookups.js';
import { planOf, planOfClass } from '../../src/model/plan.js';
import { type ArgumentOptions, readArgument } from './argument.js';
import { type ExceptionFactory, type ExceptionOptions, exceptionFactoryOf } from './exception-factory.js';
import { readPrimitive } from './primitive.js';
import { DomainProblem } from './problem.js';
import { toValidationErrors } from './validation-errors.js';
import { requireSupportedNest } from './version.js';

export interface DomainPipeOptions extends ReadOptions, ArgumentOptions, ExceptionOptions {
  /** Use this for a PATCH request: any field may be absent, defaults are not applied, and invariants do not run. */
  readonly partial?: boolean | undefined;
  readonly lookups?: Lookups | undefined;
  /**
   * The domain or model to read. Set it if the parameter's type does not tell the pipe: for a list, for a union, or
   * in a build without decorator metadata.
   */
  readonly type?: Domain | Model | undefined;
  /**
   * Another pipe, such as your existing `ValidationPipe`. It receives every parameter whose type is neither a domain
   * nor a class with a `@DomainField`.
   */
  readonly fallback?: PipeTransform | undefined;
}

const DECODE_OPTIONS = ['locale', 'zone', 'currency', 'messages', 'unknownKeys', 'partial', 'lookups'];
const ARGUMENT_OPTIONS = ['optional', 'each', 'minItems', 'maxItems', 'references'];
const EXCEPTION_OPTIONS = ['exceptionFactory', 'errorHttpStatusCode'];
const OPTIONS = [...DECODE_OPTIONS, ...ARGUMENT_OPTIONS, 'type', 'fallback', ...EXCEPTION_OPTIONS];

const REQUEST_LOCATIONS = { body: 'body', query: 'query', param: 'path', custom: undefined } as const;

/**
 * The input that each instance was decoded from. A route's pipe runs after the global pipe, and it must see the keys
 * that the global pipe dropped.
 */
const originalInputs = new WeakMap<object, unknown>();

/**
 * A Nest pipe that decodes each body, query and path parameter whose type is a model or a domain.
 * @throws `DomainProblem` (status 400) with every issue in the parameter, unless `exceptionFactory` or
 * `errorHttpStatusCode` is set. Any other error is a server error.
 */
@Injectable()
export class DomainPipe implements PipeTransform {
  readonly #options: DomainPipeOptions;
  readonly #argumentOptions: ArgumentOptions;
  readonly #exceptionFactory: ExceptionFactory | undefined;

  constructor(@Optional() options: DomainPipeOptions = {}) {
    requireSupportedNest();
    const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
    if (unknown !== undefined)
      throw invalidArgument('DomainPipe', `has no option ${unknown}, only ${OPTIONS.join(', ')}`);
    this.#options = { ...options };
    this.#exceptionFactory = exceptionFactoryOf(options);
    this.#argumentOptions = Object.fromEntries(
      Object.entries(options).filter(([key]) => ARGUMENT_OPTIONS.includes(key)),
    );
  }

  async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const { type, fallback } = this.#options;
    const { schema } = metadata as { readonly schema?: StandardSchemaV1 };
    const input = isObject(value) && originalInputs.has(value) ? originalInputs.get(value) : value;
    const target = type ?? (isDomain(schema) ? schema : undefined) ?? this.#targetOf(metadata, schema);
    let result: Result<unknown>;
    if (target !== undefined) result = await this.#read(target, input, metadata);
    else if (schema?.['~standard'].vendor === 'domain-values')
      result = await this.#validateWithSchema(schema, input);
    else if (fallback !== undefined) return fallback.transform(value, metadata) as unknown;
    else if (schema === undefined) result = this.#readPlainParameter(value, metadata);
    else return value;

    if (!result.success) throw await this.#createException(result.issues, target, metadata);
    if (isObject(result.value) && !isValue(result.value) && result.value !== input)
      originalInputs.set(result.value, input);
    return result.value;
  }

  #createException(
    issues: readonly Issue[],
    target: unknown,
    { type, data, metatype }: ArgumentMetadata,
  ): unknown {
    const name = typeof data === 'string' && type !== 'custom' ? data : undefined;
    const location = REQUEST_LOCATIONS[type];
    if (this.#exceptionFactory === undefined)
      return new DomainProblem(prefixPaths(name === undefined ? [] : [name], issues), location);
    // A `schema` does not tell its model, so the parameter's type stands in for it.
    const declared = target ?? metatype ?? Object;
    const content = {
      model: isDomain(declared) ? undefined : (declared as Model),
      each: this.#options.each === true,
    };
    return this.#exceptionFactory(toValidationErrors(name ?? location ?? 'value', content, issues));
  }

  /**
   * Returns the domain or model of a parameter's type. A custom decorator's value is not client input, so it has
   * none.
   */
  #targetOf({ metatype, type }: ArgumentMetadata, schema: unknown): Domain | Model | undefined {
    if (schema !== undefined || type === 'custom' || typeof metatype !== 'function') return undefined;
    if (isDomain(metatype)) return metatype;
    const { fields, classValidator } = planOfClass(metatype as Model);
    const shouldDecode =
      fields.length > 0 || (classValidator !== undefined && this.#options.fallback === undefined);
    return shouldDecode ? (metatype as Model) : undefined;
  }

  #read(target: Domain | Model, input: unknown, { type, data }: ArgumentMetadata): Promise<Result<unknown>> {
    const options = { ...this.#options, acceptsSingleItem: type === 'query' || type === 'param' };
    const name = typeof data === 'string' && data !== '' ? data : undefined;
    if (isDomain(target) || name !== undefined || Object.keys(this.#argumentOptions).length > 0)
      return readArgument(
        target,
        input,
        name ?? REQUEST_LOCATIONS[type] ?? 'value',
        this.#argumentOptions,
        options,
      );
    // A request with no body is read as an empty object, so each required field is reported.
    return safeDecodeAsync(planOf(target).model, input === undefined ? {} : input, options);
  }

  async #validateWithSchema(schema: StandardSchemaV1, input: unknown): Promise<Result<unknown>> {
    const result = await schema['~standard'].validate(input === undefined ? {} : input);
    if (result.issues === undefined) return { success: true, value: result.value };
    return createResult(undefined, result.issues as readonly Issue[], this.#options);
  }

  #readPlainParameter(value: unknown, { type, data, metatype }: ArgumentMetadata): Result<unknown> {
    const optionNames = Object.keys(this.#argumentOptions);
    if (optionNames.length > 0)
      throw invalidArgument(
        'DomainPipe',
        `needs a type for ${formatList(optionNames)}: the parameter's is not known`,
      );
    if (!data || (type !== 'query' && type !== 'param')) return { success: true, value };
    const result = readPrimitive(metatype, value, data);
    return createResult(result.value, result.issues ?? [], this.#options);
  }
}

function isObject(input: unknown): input is object {
  return typeof input === 'object' && input !== null;
}
