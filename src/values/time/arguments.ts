// Validates the arguments of time methods at run time, for callers that do not use TypeScript.
import { invalidArgument, formatList } from '../../domain/errors/issues.js';
import { isRecord } from '../../domain/json.js';

/** Returns the argument, or `{}` if it is `undefined`. Rejects anything but an object whose keys are all in `keys`. */
export function readObjectArgument<K extends string>(
  argument: string,
  input: unknown,
  keys: readonly K[],
): Readonly<Partial<Record<K, unknown>>> {
  const record = input === undefined ? {} : input;
  if (!isRecord(record) || Object.keys(record).some((key) => !keys.includes(key as K))) {
    throw invalidArgument(argument, `must be an object with no keys but ${formatList(keys)}`);
  }
  return record as Partial<Record<K, unknown>>;
}

/** Returns the argument, or `fallback` if it is `undefined`. Rejects anything that is not one of `choices`. */
export function readChoiceArgument<const T extends string>(
  argument: string,
  input: unknown,
  choices: readonly T[],
  fallback?: T,
): T {
  if (input === undefined && fallback !== undefined) return fallback;
  if (!choices.includes(input as T)) throw invalidArgument(argument, `must be one of ${formatList(choices)}`);
  return input as T;
}

export function readIntegerArgument(argument: string, input: unknown): number {
  if (!Number.isSafeInteger(input)) throw invalidArgument(argument, 'must be a whole number');
  return (input as number) + 0;
}

/** Whether an argument is an object literal, and not a value, a `Date` or a list. */
export function isObjectLiteral(input: unknown): boolean {
  return isRecord(input) && Object.prototype.toString.call(input) === '[object Object]';
}
