/** Replaces a method of one object, and no prototype. `replace` is given the old one, bound. */
export function override<T extends object, K extends keyof T>(
  target: T,
  key: K,
  replace: (stock: NonNullable<T[K]>) => T[K],
): void {
  target[key] = replace((target[key] as () => unknown).bind(target) as NonNullable<T[K]>);
}
