import { DomainError, type Issue, type Result } from '../../domain/errors/error.js';
import { MAX_ISSUES } from '../../domain/limits.js';
import { type MessageOptions, applyMessages } from '../../domain/errors/messages.js';
import { Decoder, type ReadOptions } from './decoder.js';
import type { Model } from '../field.js';
import { type Lookups, assertAsyncSupport } from './lookups.js';
import { planOf } from '../plan.js';

export interface DecodeOptions extends ReadOptions {
  /** Use this for a PATCH request: any field may be absent, defaults are not applied, and invariants do not run. */
  readonly partial?: boolean | undefined;
  /** @internal Reads a single string as a list of one item. A query string such as `?tag=a` needs this. */
  readonly acceptsSingleItem?: boolean | undefined;
}

export interface AsyncOptions {
  readonly lookups?: Lookups | undefined;
}

/** The type that `decode` returns. With `partial: true`, any field may be missing. */
export type Decoded<T, Options> = Options extends { readonly partial: true } ? Partial<T> : T;

const NO_OPTIONS: DecodeOptions = {};

/**
 * Validates plain data, such as a request body, and returns an instance of the model.
 * @throws `DomainError` with every issue in the input. Each issue has the path of its field.
 */
export function decode<T extends object, const Options extends DecodeOptions = DecodeOptions>(
  model: Model<T>,
  input: unknown,
  options?: Options,
): Decoded<T, Options> {
  return unwrapResult(safeDecode(model, input, options));
}

/**
 * Validates plain data against a model, and returns a result with either the instance or the issues. Unlike `decode`,
 * it does not throw for bad input. It still throws if the model is declared wrongly.
 */
export function safeDecode<T extends object, const Options extends DecodeOptions = DecodeOptions>(
  model: Model<T>,
  input: unknown,
  options?: Options,
): Result<Decoded<T, Options>> {
  const [decoder, value] = runDecoder(model, input, options ?? NO_OPTIONS, undefined);
  return createResult(value as Decoded<T, Options>, decoder.issues, options);
}

/**
 * Like `decode`, for a model that has `references` fields or async validators. Each function in `lookups` is called
 * once, with all the values that it must look up.
 * @throws `DomainError` with every issue in the input.
 */
export async function decodeAsync<
  T extends object,
  const Options extends DecodeOptions & AsyncOptions = DecodeOptions,
>(model: Model<T>, input: unknown, options?: Options): Promise<Decoded<T, Options>> {
  return unwrapResult(await safeDecodeAsync(model, input, options));
}

/** Like `decodeAsync`, but returns the issues in the input instead of throwing them. */
export async function safeDecodeAsync<T extends object>(
  model: Model<T>,
  input: unknown,
  options: DecodeOptions & AsyncOptions = NO_OPTIONS,
): Promise<Result<T>> {
  const lookups = options.lookups ?? {};
  const [decoder, value] = runDecoder(model, input, options, lookups);
  const asyncIssues = (await decoder.pending?.run(lookups)) ?? [];
  return createResult(value as T, [...decoder.issues, ...asyncIssues], options);
}

function runDecoder(
  model: Model,
  input: unknown,
  options: DecodeOptions,
  lookups: Lookups | undefined,
): [Decoder, unknown] {
  const plan = planOf(model);
  assertAsyncSupport(plan, lookups);
  const decoder = new Decoder(options, lookups !== undefined);
  decoder.partial = options.partial === true;
  decoder.acceptsSingleItem ||= options.acceptsSingleItem === true;
  return [decoder, decoder.decode(plan, input)];
}

/** Returns a success if there are no issues. Otherwise returns the issues, with the caller's `messages` applied. */
export function createResult<T>(
  value: T,
  issues: readonly Issue[],
  options: MessageOptions | undefined,
): Result<T> {
  if (issues.length === 0) return { success: true, value };
  return { success: false, issues: applyMessages(issues.slice(0, MAX_ISSUES), options?.messages) };
}

/** Returns the value of a successful result, or throws the issues of a failed one. */
export function unwrapResult<T>(result: Result<T>): T {
  if (result.success) return result.value;
  throw new DomainError(result.issues);
}
