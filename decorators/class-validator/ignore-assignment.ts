/** Cancels the assignment that follows a transform. Returns `null`, which class-transformer always assigns. */
export function ignoreAssignment(target: object, key: string): null {
  const previous = Object.getOwnPropertyDescriptor(target, key);
  Object.defineProperty(target, key, {
    configurable: true,
    set() {
      if (previous) Object.defineProperty(target, key, previous);
      else Reflect.deleteProperty(target, key);
    },
  });
  return null;
}
