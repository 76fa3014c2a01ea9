// Tells whether SQL can take the stored values of one column for those of another.
import { is, SQL } from 'drizzle-orm';
import type { Storage } from '../../../storage/index.js';
import { bindingOf } from '../binding.js';
import { columnFormOf } from '../forms.js';

/** Returns the storage that a field is loaded with. That includes SQL with a column's decoder, such as `max(column)`. */
export function storageOfField(field: unknown): Storage | undefined {
  const expression = is(field, SQL.Aliased) ? field.sql : field;
  return bindingOf(is(expression, SQL) ? Reflect.get(expression, 'decoder') : expression)?.storage;
}

/** Whether each stored value of `source` means the same in `target`. */
export function isStoredAlike(target: Storage, source: Storage): boolean {
  if (columnFormOf(target).encoding(target) !== columnFormOf(source).encoding(source)) return false;
  if (target.options.each === true) return true;
  const hasSameUnits = target.unitSlots.every(({ index, allowed }, position) => {
    const others = source.unitSlots[position]?.allowed ?? [];
    return index !== undefined || others.every(({ symbol }) => symbol === allowed[0]?.symbol);
  });
  // Text is its own code.
  const [own = [], others = []] = [target, source].map(({ domain }) => domain.descriptor.settings.choices);
  const hasSameCodes =
    own.length === 0 || others.length === 0
      ? [...own, ...others].every(({ value, code }) => value === code)
      : others.every((a) => own.every((b) => (a.value === b.value) === (a.code === b.code)));
  return hasSameUnits && hasSameCodes;
}
