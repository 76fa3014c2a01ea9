/** Data that is unchanged after `JSON.stringify` and `JSON.parse`. */
export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json };

/** Whether the input is an object, and not `null` or an array. */
export function isRecord(input: unknown): input is Readonly<Record<string, unknown>> {
  return typeof input === 'object' && input !== null && !Array.isArray(input);
}

/** `Array.isArray`, without the `any` in its result. */
export const isList: (input: unknown) => input is readonly unknown[] = Array.isArray;

/** Freezes data and everything inside it. Functions belong to the user, so they are not frozen. */
export function deepFreeze<T>(data: T): T {
  if (typeof data === 'object' && data !== null && !Object.isFrozen(data)) {
    Object.values(Object.freeze(data)).forEach(deepFreeze);
  }
  return data;
}
