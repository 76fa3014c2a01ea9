// Where SQL compares rows with each other (groups, DISTINCT and subqueries), it must compare them by value.
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { type Sql, type Storage, VALUE } from '../../../storage/index.js';

export const ignoresCase = ({ domain, options }: Storage): boolean =>
  domain.descriptor.settings.ignoreCase === true && options.each !== true;

/** Whether SQL finds two rows equal exactly when their values are equal. It finds 60 min and 1 h different. */
function hasEqualColumns(storage: Storage): boolean {
  const { columns, storedForm, unitSlots, options, domain } = storage;
  if (options.each === true || domain.descriptor.settings.parts) return storage.hasUniqueJson;
  // A second column means that the property is unique, so no two rows differ only in case.
  if (ignoresCase(storage)) return columns.length > 1;
  if (columns[0].type === 'interval') return storedForm.sortKeys !== undefined;
  // As text, a number keeps the zeros that it was given, unless its domain or its currency sets them.
  const hasScale = domain.descriptor.settings.scale !== undefined || unitSlots[0]?.role === 'currency';
  if (options.store === 'text' && storage.dialect === 'sqlite' && !hasScale) return false;
  return unitSlots.every(
    ({ allowed }) => new Set(allowed.map((unit) => unit.conversionGroup)).size === allowed.length,
  );
}

/** Throws `operation_not_allowed` if `operation` would split equal values, or merge different ones. */
export function requireEqualColumns(storage: Storage, operation: string): void {
  if (hasEqualColumns(storage)) return;
  const advice =
    'SQL would compare its stored forms, not its values. Name its columns with raw() if you want that.';
  throw operationNotAllowed(storage.label, operation, advice);
}

/** Returns the expression for `COUNT(DISTINCT ...)`. */
export function distinctKeyOf(storage: Storage): Sql {
  if (ignoresCase(storage)) return storage.storedForm.sortKeys?.[0] ?? VALUE;
  requireEqualColumns(storage, 'a count of distinct values');
  if (storage.columns.length === 1) return VALUE;
  throw operationNotAllowed(
    storage.label,
    'a count of distinct values',
    'Use groupBy, and count the groups.',
  );
}
