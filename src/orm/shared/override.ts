/**
 * Patches a method on one object, without changing its prototype. `replace` receives the original method, bound to
 * `target`, and returns the new one.
 */
export function override<T extends object, K extends keyof T>(
  target: T,
  key: K,
  replace: (original: NonNullable<T[K]>) => T[K],
): void {
  target[key] = replace((target[key] as () => unknown).bind(target) as NonNullable<T[K]>);
}
