import { isDomain } from '../../domain/brand.js';
import { invalidArgument } from '../../domain/errors/issues.js';
import { isList, isRecord } from '../../domain/json.js';
import type { Domain } from '../../domain/types.js';
import { isStorable } from '../../values/text/normalise.js';
import { POSTGRES_FORMS } from './rules/forms.js';
import { MAX_NAME_BYTES } from './types/names.js';

/** Options for turning domains into PostgreSQL types. Pass the same options to every function. */
export interface TypeOptions {
  /** The schema that contains the types. The default is `public`. */
  readonly schema?: string | undefined;
  /** The role that owns the types. If it is not set, the owner is not changed. */
  readonly owner?: string | undefined;
  /** If true, no SQL domain is based on another. Each one repeats all the checks of its ancestors. */
  readonly flat?: boolean | undefined;
  /** The enumerations that become enum types, and the composites that become row types. */
  readonly native?: readonly Domain[] | undefined;
}

/** Throws `invalid_argument` unless PostgreSQL would store the name unchanged. */
export function requireSqlName(argument: string, name: unknown): void {
  if (
    typeof name === 'string' &&
    name !== '' &&
    isStorable(name) &&
    Buffer.byteLength(name) <= MAX_NAME_BYTES
  )
    return;
  throw invalidArgument(argument, `must be a name of 1 to ${MAX_NAME_BYTES} bytes`);
}

/** Throws `invalid_argument` if the argument is not an object, or has a key that is not in `keys`. */
export function requireKnownKeys(argument: string, object: unknown, keys: readonly string[]): void {
  if (!isRecord(object)) throw invalidArgument(argument, 'must be an object');
  const unknown = Object.keys(object).find((key) => !keys.includes(key));
  if (unknown !== undefined)
    throw invalidArgument(argument, `can't have ${unknown}, only ${keys.join(', ')}`);
}

/** The option keys of all the functions together, so that one options object can be passed to each of them. */
const OPTION_KEYS = [
  'schema',
  'owner',
  'flat',
  'native',
  'ifNotExists',
  'changes',
  'movedFrom',
  'drop',
  'cascade',
];

/** Throws `invalid_argument` if the list of domains or an option is invalid. */
export function validateTypeOptions(domains: unknown, options: TypeOptions): void {
  requireKnownKeys('The options', options, OPTION_KEYS);
  for (const [argument, list] of Object.entries({ domains, native: options.native ?? [] })) {
    if (!isList(list) || !list.every(isDomain))
      throw invalidArgument(argument, 'must be a list of domains. A circular import can leave one undefined');
  }
  for (const key of ['schema', 'owner'] as const)
    if (options[key] !== undefined) requireSqlName(key, options[key]);
  const unsupported = options.native?.find(
    ({ descriptor }) => POSTGRES_FORMS[descriptor.form].nativeType === undefined,
  );
  if (unsupported)
    throw invalidArgument(
      'native',
      `takes enumerations and composites, and not ${unsupported.descriptor.name}`,
    );
}
