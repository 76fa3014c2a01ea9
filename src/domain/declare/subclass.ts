// A user's subclass sets its fields after the library has set the value's state, so a field such as `scale` could
// overwrite that state. To find this, the first value of each class is compared before and after.
import type { Descriptor } from '../descriptor.js';
import { invalidDeclaration } from '../errors/issues.js';

/** Marks a class whose fields have been checked. The mark stores the class, so a subclass is still checked. */
const CHECKED = '~checked';

type Fields = Readonly<Record<string, unknown>>;

const statesBefore = new WeakMap<object, Fields>();
let pendingChecks = 0;

/** Records the state of a new value, unless its class has been checked. */
export function watchFields(value: object, domain: object): void {
  if ((domain as Fields)['~checked'] !== domain) recordState(value);
}

/** Freezes a new value. Throws `invalid_declaration` if a field of its class has changed its state. */
export function freezeValue<V extends object>(value: V): V {
  if (pendingChecks > 0) checkFields(value);
  return Object.freeze(value);
}

function recordState(value: object): void {
  statesBefore.set(value, { ...value });
  pendingChecks++;
}

function checkFields(value: object): void {
  const before = statesBefore.get(value);
  if (before === undefined) return;
  statesBefore.delete(value);
  pendingChecks--;
  const { name, settings } = (value.constructor as unknown as { descriptor: Descriptor }).descriptor;
  // Every property of a compound value is one of its parts.
  const keys = Object.keys(settings.parts === undefined ? before : value);
  const clash = keys.find((key) => !(key in before) || (value as Fields)[key] !== before[key]);
  if (clash !== undefined) {
    const advice = 'Make it a getter of another name, or mark it declare';
    throw invalidDeclaration(name, `its field ${clash} would change what a value holds. ${advice}`);
  }
  Reflect.defineProperty(value.constructor, CHECKED, { value: value.constructor });
}
