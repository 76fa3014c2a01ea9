// With `skipUpdateIfNoValuesChanged`, TypeORM finds changes with SQL's equality, and only on PostgreSQL. That takes
// P1D for PT24H, ignores case in `citext` and in some collations, and does not exist for `json`.
import type { Storage } from '../../../storage/index.js';
import { differsOnPostgres } from '../audit/audit-upsert.js';
import type { Binding } from '../binding.js';
import type { InsertBuilder } from '../internals.js';
import { unsupportedTypeOrm } from '../peer.js';

function needsTextComparison({ dialect, columns: [{ type }], storedForm }: Storage): boolean {
  if (dialect !== 'postgres') return false;
  return type === 'interval' ? storedForm.compare === undefined : /char|text|^json$/.test(type);
}

/** Returns the INSERT statement, changed to skip its update only if the domain columns keep their values. */
export function compareChangesByValue(
  builder: InsertBuilder,
  entityBindings: readonly Binding[],
  statement: string,
): string {
  const { onUpdate, onIgnore } = builder.expressionMap as Partial<InsertBuilder['expressionMap']>;
  if (onUpdate?.skipUpdateIfNoValuesChanged !== true || Boolean(onIgnore)) return statement;
  const tables = [builder.getTableName(builder.getMainTableName()), builder.escape(builder.alias)];
  return entityBindings.reduce((result, { storage, columns: [{ databaseName }] }) => {
    if (!needsTextComparison(storage) || onUpdate.overwrite?.includes(databaseName) !== true) return result;
    const name = builder.escape(databaseName);
    const original = (table: string): string => `${table}.${name} IS DISTINCT FROM EXCLUDED.${name}`;
    const table = tables.find((each) => result.includes(original(each)));
    if (table === undefined)
      throw unsupportedTypeOrm(`Its upsert looks for a change of ${storage.label} in an unknown way.`);
    return result.replaceAll(original(table), () =>
      differsOnPostgres(`${table}.${name}`, `EXCLUDED.${name}`),
    );
  }, statement);
}
