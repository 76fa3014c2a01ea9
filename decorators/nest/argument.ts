// Reads one argument of a handler as the only field of a model, so that it gets all that a field gets.
import { isDomain } from '../../src/domain/brand.js';
import type { Result } from '../../src/domain/errors/error.js';
import type { Domain } from '../../src/domain/types.js';
import { type AsyncOptions, type DecodeOptions, safeDecodeAsync } from '../../src/model/decode/decode.js';
import type { FieldOptions, Model } from '../../src/model/field.js';
import { DomainField } from '../domain-field.js';

/** The options of a field that make sense for an argument. */
export type ArgumentOptions = Pick<
  FieldOptions,
  'optional' | 'each' | 'minItems' | 'maxItems' | 'references'
>;

/** class-validator never forgets a class, so each holder is made once, however many pipes there are. */
const holders = new WeakMap<object, Map<string, Model<{ value?: unknown }>>>();

function holderOf(target: Domain | Model, field: FieldOptions): Model<{ value?: unknown }> {
  const known = holders.get(target) ?? new Map<string, Model<{ value?: unknown }>>();
  const identity = JSON.stringify(field);
  const found = known.get(identity);
  if (found !== undefined) return found;
  class Argument {
    value?: unknown;
  }
  const decorate = DomainField(isDomain(target) ? target : () => target, field);
  (decorate as (owner: object, key: string) => void)(Argument.prototype, 'value');
  holders.set(target, known.set(identity, Argument));
  return Argument;
}

/** The value of an argument, or its issues with paths that start inside it. Messages call it `label`. */
export async function readArgument(
  target: Domain | Model,
  input: unknown,
  label: string,
  field: ArgumentOptions,
  options: DecodeOptions & AsyncOptions,
): Promise<Result<unknown>> {
  const name = label in Object.prototype ? 'value' : label;
  const result = await safeDecodeAsync(holderOf(target, { ...field, name }), { [name]: input }, options);
  if (result.success) return { success: true, value: result.value.value };
  return { success: false, issues: result.issues.map((issue) => ({ ...issue, path: issue.path.slice(1) })) };
}
