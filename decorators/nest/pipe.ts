import { type ArgumentMetadata, Injectable, Optional, type PipeTransform } from '@nestjs/common';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isDomain, isValue } from '../../src/domain/brand.js';
import { type Issue, type Result, prefixPaths } from '../../src/domain/errors/error.js';
import { invalidArgument, formatList } from '../../src/domain/errors/issues.js';
import type { Domain } from '../../src/domain/types.js';
import { resultOf, safeDecodeAsync } from '../../src/model/decode/decode.js';
import type { ReadOptions } from '../../src/model/decode/decoder.js';
import type { Model } from '../../src/model/field.js';
import type { Lookups } from '../../src/model/decode/lookups.js';
import { planOf, planOfClass } from '../../src/model/plan.js';
import { type ArgumentOptions, readArgument } from './argument.js';
import { readPrimitive } from './primitive.js';
import { DomainProblem } from './problem.js';

export interface DomainPipeOptions extends ReadOptions, ArgumentOptions {
  /** For a PATCH: any field may be absent, no default fills one, and no invariant is checked. */
  readonly partial?: boolean | undefined;
  readonly lookups?: Lookups | undefined;
  /** What to read, where the parameter's own type can't say: a list, a union, or a build with no metadata. */
  readonly type?: Domain | Model | undefined;
  /** Takes every parameter that is neither a domain nor a class with a `@DomainField`, such as your present pipe. */
  readonly fallback?: PipeTransform | undefined;
}

const READING = ['locale', 'zone', 'currency', 'messages', 'unknownKeys', 'partial', 'lookups'];
const SHAPING = ['optional', 'each', 'minItems', 'maxItems', 'references'];
const OPTIONS = [...READING, ...SHAPING, 'type', 'fallback'];

const PARTS = { body: 'body', query: 'query', param: 'path', custom: undefined } as const;

/** What each instance was decoded from. A route's pipe runs after the global one, and must see what that dropped. */
const origins = new WeakMap<object, unknown>();

/**
 * Decodes each body, query and path parameter whose type is a model or a domain.
 * @throws `DomainProblem`, a 400, with every issue in the parameter. Any other error is the server's own.
 */
@Injectable()
export class DomainPipe implements PipeTransform {
  readonly #options: DomainPipeOptions;
  readonly #shape: ArgumentOptions;

  constructor(@Optional() options: DomainPipeOptions = {}) {
    const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
    if (unknown !== undefined)
      throw invalidArgument('DomainPipe', `has no option ${unknown}, only ${OPTIONS.join(', ')}`);
    this.#options = { ...options };
    this.#shape = Object.fromEntries(Object.entries(options).filter(([key]) => SHAPING.includes(key)));
  }

  async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const { type, fallback } = this.#options;
    const { schema } = metadata as { readonly schema?: StandardSchemaV1 };
    const input = isObject(value) && origins.has(value) ? origins.get(value) : value;
    const target = type ?? (isDomain(schema) ? schema : undefined) ?? this.#targetOf(metadata, schema);
    let result: Result<unknown>;
    if (target !== undefined) result = await this.#read(target, input, metadata);
    else if (schema?.['~standard'].vendor === 'domain-values') result = await this.#validate(schema, input);
    else if (fallback !== undefined) return fallback.transform(value, metadata) as unknown;
    else if (schema === undefined) result = this.#readOther(value, metadata);
    else return value;

    if (!result.success) {
      const path = typeof metadata.data === 'string' && metadata.type !== 'custom' ? [metadata.data] : [];
      throw new DomainProblem(prefixPaths(path, result.issues), PARTS[metadata.type]);
    }
    if (isObject(result.value) && !isValue(result.value) && result.value !== input)
      origins.set(result.value, input);
    return result.value;
  }

  /** The domain or model that a parameter's type names. What a custom decorator gives is not the client's. */
  #targetOf({ metatype, type }: ArgumentMetadata, schema: unknown): Domain | Model | undefined {
    if (schema !== undefined || type === 'custom' || typeof metatype !== 'function') return undefined;
    if (isDomain(metatype)) return metatype;
    const { fields, stock } = planOfClass(metatype as Model);
    const isOurs = fields.length > 0 || (stock !== undefined && this.#options.fallback === undefined);
    return isOurs ? (metatype as Model) : undefined;
  }

  #read(target: Domain | Model, input: unknown, { type, data }: ArgumentMetadata): Promise<Result<unknown>> {
    const options = { ...this.#options, loneItems: type === 'query' || type === 'param' };
    const name = typeof data === 'string' && data !== '' ? data : undefined;
    if (isDomain(target) || name !== undefined || Object.keys(this.#shape).length > 0)
      return readArgument(target, input, name ?? PARTS[type] ?? 'value', this.#shape, options);
    // A request with no body lacks every field.
    return safeDecodeAsync(planOf(target).model, input === undefined ? {} : input, options);
  }

  async #validate(schema: StandardSchemaV1, input: unknown): Promise<Result<unknown>> {
    const result = await schema['~standard'].validate(input === undefined ? {} : input);
    if (result.issues === undefined) return { success: true, value: result.value };
    return resultOf(undefined, result.issues as readonly Issue[], this.#options);
  }

  #readOther(value: unknown, { type, data, metatype }: ArgumentMetadata): Result<unknown> {
    const shaping = Object.keys(this.#shape);
    if (shaping.length > 0)
      throw invalidArgument(
        'DomainPipe',
        `needs a type for ${formatList(shaping)}: the parameter's is not known`,
      );
    if (!data || (type !== 'query' && type !== 'param')) return { success: true, value };
    const result = readPrimitive(metatype, value, data);
    return resultOf(result.value, result.issues ?? [], this.#options);
  }
}

function isObject(input: unknown): input is object {
  return typeof input === 'object' && input !== null;
}
