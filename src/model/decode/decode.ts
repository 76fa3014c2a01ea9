import { DomainError, type Issue, type Result } from '../../domain/errors/error.js';
import { MAX_ISSUES } from '../../domain/limits.js';
import { type MessageOptions, applyMessages } from '../../domain/errors/messages.js';
import { Decoder, type ReadOptions } from './decoder.js';
import type { Model } from '../field.js';
import { type Lookups, requireMeans } from './lookups.js';
import { planOf } from '../plan.js';

export interface DecodeOptions extends ReadOptions {
  /** For a PATCH: any field may be absent, no default fills one, and no invariant is checked. */
  readonly partial?: boolean | undefined;
  /** @internal Takes a lone text for a list of one, as a query string needs. */
  readonly loneItems?: boolean | undefined;
}

export interface AsyncOptions {
  readonly lookups?: Lookups | undefined;
}

/** What decoding gives: under `partial`, any field may be missing. */
export type Decoded<T, Options> = Options extends { readonly partial: true } ? Partial<T> : T;

const NONE: DecodeOptions = {};

/**
 * An instance of a model, from plain data.
 * @throws `DomainError` with every issue in the input, each on its path.
 */
export function decode<T extends object, const Options extends DecodeOptions = DecodeOptions>(
  model: Model<T>,
  input: unknown,
  options?: Options,
): Decoded<T, Options> {
  return valueOf(safeDecode(model, input, options));
}

/** As `decode`, but gives the issues in the input instead of throwing them. A fault in the model still throws. */
export function safeDecode<T extends object, const Options extends DecodeOptions = DecodeOptions>(
  model: Model<T>,
  input: unknown,
  options?: Options,
): Result<Decoded<T, Options>> {
  const [decoder, value] = start(model, input, options ?? NONE, undefined);
  return resultOf(value as Decoded<T, Options>, decoder.issues, options);
}

/** As `decode`, for a model with references or async validators. Each look-up is called once, for all its values. */
export async function decodeAsync<
  T extends object,
  const Options extends DecodeOptions & AsyncOptions = DecodeOptions,
>(model: Model<T>, input: unknown, options?: Options): Promise<Decoded<T, Options>> {
  return valueOf(await safeDecodeAsync(model, input, options));
}

/** As `decodeAsync`, but gives the issues in the input instead of throwing them. */
export async function safeDecodeAsync<T extends object>(
  model: Model<T>,
  input: unknown,
  options: DecodeOptions & AsyncOptions = NONE,
): Promise<Result<T>> {
  const lookups = options.lookups ?? {};
  const [decoder, value] = start(model, input, options, lookups);
  const later = (await decoder.pending?.issues(lookups)) ?? [];
  return resultOf(value as T, [...decoder.issues, ...later], options);
}

function start(
  model: Model,
  input: unknown,
  options: DecodeOptions,
  lookups: Lookups | undefined,
): [Decoder, unknown] {
  const plan = planOf(model);
  requireMeans(plan, lookups);
  const decoder = new Decoder(options, lookups !== undefined);
  decoder.partial = options.partial === true;
  decoder.loneItems ||= options.loneItems === true;
  return [decoder, decoder.decode(plan, input)];
}

/** The value if there is no issue, and else the issues in the caller's words. */
export function resultOf<T>(
  value: T,
  issues: readonly Issue[],
  options: MessageOptions | undefined,
): Result<T> {
  if (issues.length === 0) return { success: true, value };
  return { success: false, issues: applyMessages(issues.slice(0, MAX_ISSUES), options?.messages) };
}

/** The value of a result. Throws its issues, if it has any. */
export function valueOf<T>(result: Result<T>): T {
  if (result.success) return result.value;
  throw new DomainError(result.issues);
}
