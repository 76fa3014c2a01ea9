// Finds out whether a patched method still runs. Other code may wrap it, as a tracer or a spy does, but not replace it.
import { createError, type DomainError } from '../../../domain/errors/error.js';

type Method = (this: unknown, ...args: unknown[]) => unknown;

const CALL_THE_PATCH =
  'Change that code to call the method that it replaces, or run it before withDomains. A mock must call through.';

export function patchReplaced(patch: string, advice: string = CALL_THE_PATCH): DomainError {
  const message = `The query was not sent, because other code replaced or bypassed ${patch}, which withDomains patches to convert domain columns. ${advice}`;
  return createError('patch_replaced', message, { patch });
}

export interface Watch {
  /** How many times the patch has run. */
  readonly countCalls: () => number;
  /**
   * Throws `patch_replaced` unless the method of `owner` leads to the patch. A function that has not been seen to do so
   * is called once, with the arguments from `probe`, which must have no effect.
   */
  readonly check: (owner: object, probe: () => unknown[]) => void;
}

/** Watches the patch `target[key]`. If `target` is a prototype, the watch covers all of its instances. */
export function watchPatch(target: object, key: string, label: string): Watch {
  const patch = Reflect.get(target, key) as Method;
  let calls = 0;
  let knownWrapper: unknown;
  const watched: Method = function (...args) {
    calls++;
    const current = ((this ?? target) as Record<string, unknown>)[key];
    if (current !== watched) knownWrapper = current;
    return patch.apply(this, args);
  };
  Reflect.set(target, key, watched);
  return {
    countCalls: () => calls,
    check(owner, probe) {
      const current = (owner as Record<string, Method>)[key];
      if (current === watched || (current !== undefined && current === knownWrapper)) return;
      const before = calls;
      try {
        void Promise.resolve(current?.apply(owner, probe())).catch(() => undefined);
      } catch {
        // The call may fail, now or later. It only matters whether it reached the patch.
      }
      if (calls === before) throw patchReplaced(`${label}.${key}`);
    },
  };
}
