/** Data that `JSON.stringify` and `JSON.parse` carry unchanged. */
export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json };

/** Whether the input is an object that holds keys: not `null`, and not a list. */
export function isRecord(input: unknown): input is Readonly<Record<string, unknown>> {
  return typeof input === 'object' && input !== null && !Array.isArray(input);
}

/** `Array.isArray`, without the `any` in its result. */
export const isList: (input: unknown) => input is readonly unknown[] = Array.isArray;

/** Freezes data and all the data in it. Functions are left alone: they are the user's. */
export function deepFreeze<T>(data: T): T {
  if (typeof data === 'object' && data !== null && !Object.isFrozen(data)) {
    Object.values(Object.freeze(data)).forEach(deepFreeze);
  }
  return data;
}
