// Reads one argument of a handler as the only field of a wrapper model, so that it is validated like any field.
import { isDomain } from '../../src/domain/brand.js';
import type { Result } from '../../src/domain/errors/error.js';
import type { Domain } from '../../src/domain/types.js';
import { type AsyncOptions, type DecodeOptions, safeDecodeAsync } from '../../src/model/decode/decode.js';
import type { FieldOptions, Model } from '../../src/model/field.js';
import { DomainField } from '../domain-field.js';

/** The field options that also apply to an argument of a handler. */
export type ArgumentOptions = Pick<
  FieldOptions,
  'optional' | 'each' | 'minItems' | 'maxItems' | 'references'
>;

/** class-validator never releases a class, so each wrapper model is created once and shared by all pipes. */
const wrapperModels = new WeakMap<object, Map<string, Model<{ value?: unknown }>>>();

function wrapperModelOf(target: Domain | Model, field: FieldOptions): Model<{ value?: unknown }> {
  const known = wrapperModels.get(target) ?? new Map<string, Model<{ value?: unknown }>>();
  const cacheKey = JSON.stringify(field);
  const found = known.get(cacheKey);
  if (found !== undefined) return found;
  class Argument {
    value?: unknown;
  }
  const decorate = DomainField(isDomain(target) ? target : () => target, field);
  (decorate as (owner: object, key: string) => void)(Argument.prototype, 'value');
  wrapperModels.set(target, known.set(cacheKey, Argument));
  return Argument;
}

/** Returns an argument's value, or its issues with paths relative to the argument. `label` names it in messages. */
export async function readArgument(
  target: Domain | Model,
  input: unknown,
  label: string,
  field: ArgumentOptions,
  options: DecodeOptions & AsyncOptions,
): Promise<Result<unknown>> {
  const name = label in Object.prototype ? 'value' : label;
  const result = await safeDecodeAsync(
    wrapperModelOf(target, { ...field, name }),
    { [name]: input },
    options,
  );
  if (result.success) return { success: true, value: result.value.value };
  return { success: false, issues: result.issues.map((issue) => ({ ...issue, path: issue.path.slice(1) })) };
}
