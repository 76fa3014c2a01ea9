// Checks on the arguments of time methods, for callers that have no compiler.
import { invalidArgument, formatList } from '../../domain/errors/issues.js';
import { isRecord } from '../../domain/json.js';

/** An object with no key outside `keys`. It is empty if it was left out. */
export function recordOf<K extends string>(
  argument: string,
  given: unknown,
  keys: readonly K[],
): Readonly<Partial<Record<K, unknown>>> {
  const record = given === undefined ? {} : given;
  if (!isRecord(record) || Object.keys(record).some((key) => !keys.includes(key as K))) {
    throw invalidArgument(argument, `must be an object with no keys but ${formatList(keys)}`);
  }
  return record as Partial<Record<K, unknown>>;
}

/** One of the choices, or the fallback if it was left out. */
export function choiceOf<const T extends string>(
  argument: string,
  given: unknown,
  choices: readonly T[],
  fallback?: T,
): T {
  if (given === undefined && fallback !== undefined) return fallback;
  if (!choices.includes(given as T)) throw invalidArgument(argument, `must be one of ${formatList(choices)}`);
  return given as T;
}

export function wholeNumber(argument: string, given: unknown): number {
  if (!Number.isSafeInteger(given)) throw invalidArgument(argument, 'must be a whole number');
  return (given as number) + 0;
}

/** Whether an argument is an object literal, and not a value, a `Date` or a list. */
export function isPlain(given: unknown): boolean {
  return isRecord(given) && Object.prototype.toString.call(given) === '[object Object]';
}
