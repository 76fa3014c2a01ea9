import { isDomain } from '../../domain/brand.js';
import { invalidArgument } from '../../domain/errors/issues.js';
import { isList, isRecord } from '../../domain/json.js';
import type { Domain } from '../../domain/types.js';
import { isStorable } from '../../values/text/normalise.js';
import { POSTGRES_FORMS } from './rules/forms.js';
import { LONGEST_NAME } from './types/names.js';

/** How domains become types. Give every function the same. */
export interface TypeOptions {
  /** `public` by default. */
  readonly schema?: string | undefined;
  /** The role that owns the types. Without it, their owner is left alone. */
  readonly owner?: string | undefined;
  /** No domain stands over another: each has all the checks of its ancestors. */
  readonly flat?: boolean | undefined;
  /** The enumerations that become enum types, and the composites that become row types. */
  readonly native?: readonly Domain[] | undefined;
}

/** Throws `invalid_argument` unless PostgreSQL would keep the name as it is. */
export function requireName(argument: string, name: unknown): void {
  if (typeof name === 'string' && name !== '' && isStorable(name) && Buffer.byteLength(name) <= LONGEST_NAME)
    return;
  throw invalidArgument(argument, `must be a name of 1 to ${LONGEST_NAME} bytes`);
}

/** Throws `invalid_argument` unless it is an object with no other keys. */
export function requireKeys(argument: string, given: unknown, keys: readonly string[]): void {
  if (!isRecord(given)) throw invalidArgument(argument, 'must be an object');
  const unknown = Object.keys(given).find((key) => !keys.includes(key));
  if (unknown !== undefined)
    throw invalidArgument(argument, `can't have ${unknown}, only ${keys.join(', ')}`);
}

/** The keys of every function's options, so that one object serves them all. */
const KEYS = ['schema', 'owner', 'flat', 'native', 'ifNotExists', 'changes', 'movedFrom', 'drop', 'cascade'];

/** Throws `invalid_argument`. */
export function verifyOptions(domains: unknown, options: TypeOptions): void {
  requireKeys('The options', options, KEYS);
  for (const [argument, list] of Object.entries({ domains, native: options.native ?? [] })) {
    if (!isList(list) || !list.every(isDomain))
      throw invalidArgument(argument, 'must be a list of domains. A circular import can leave one undefined');
  }
  for (const key of ['schema', 'owner'] as const)
    if (options[key] !== undefined) requireName(key, options[key]);
  const other = options.native?.find(
    ({ descriptor }) => POSTGRES_FORMS[descriptor.form].nativeType === undefined,
  );
  if (other)
    throw invalidArgument('native', `takes enumerations and composites, and not ${other.descriptor.name}`);
}
