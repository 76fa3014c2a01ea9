// SQL for the tables whose columns hold a domain.
import { invalidArgument } from '../../domain/errors/issues.js';
import { isList } from '../../domain/json.js';
import type { Domain } from '../../domain/types.js';
import { requireName, type TypeOptions, verifyOptions } from './options.js';
import { identifier, qualified } from './sql/quote.js';
import type { Columns } from './rules/amount.js';
import { bareColumns, columnConditions } from './rules/columns.js';
import { isCondition } from './rules/condition.js';
import { POSTGRES_FORMS } from './rules/forms.js';
import { typeName } from './types/wanted.js';

function quotedColumns(domain: Domain, columns: readonly string[], fewest: number): Columns {
  const roles = bareColumns(domain).map(({ role }) => role);
  if (!isList(columns) || columns.length < fewest || columns.length > roles.length)
    throw invalidArgument('columns', `must be a list that names the ${roles.join(', ')}`);
  for (const column of columns) requireName('Each column', column);
  return columns.map(identifier) as unknown as Columns;
}

/**
 * The statement that gives existing columns their domain's types. It fails if a row breaks a rule.
 * @param table Its name, or its schema and its name.
 * @param columns The value's column, then that of the currency or of each unit, if the table has them.
 */
export function columnTypeSql(
  table: string | readonly [schema: string, name: string],
  columns: readonly string[],
  domain: Domain,
  options: TypeOptions = {},
): string {
  verifyOptions([domain], options);
  const path = [table].flat();
  for (const name of path) requireName('table', name);
  const { schema = 'public', native = [] } = options;
  const isEnum =
    POSTGRES_FORMS[domain.descriptor.form].nativeType === 'enum' &&
    native.some((each) => each.descriptor === domain.descriptor);
  const roles = bareColumns(domain).map(({ role }) => (role === 'value' ? [] : [role]));
  const changes = quotedColumns(domain, columns, 1).map((column, index) => {
    const type = qualified({ schema, name: typeName(domain.descriptor.name, roles[index] ?? []) });
    return `ALTER COLUMN ${column} TYPE ${type}${isEnum ? ` USING ${column}::text::${type}` : ''}`;
  });
  return `ALTER TABLE ${path.map(identifier).join('.')} ${changes.join(', ')};`;
}

/**
 * The condition, for a table's `CHECK`, that holds what no one column of an amount can: that all or none are
 * null, that its decimals suit its currency, and that it is within a bound in whichever unit it has.
 * @param columns The number's column, then that of the currency or of each unit.
 */
export function tableCheckSql(columns: readonly string[], domain: Domain): string {
  verifyOptions([domain], {});
  const { length } = bareColumns(domain);
  if (length < 2) throw invalidArgument('The domain', 'must be of Money, Quantity or Rate');
  const names = quotedColumns(domain, columns, length);
  const joint = columnConditions(domain, names)
    .filter(isCondition)
    .filter(({ column }) => column === 'all');
  return [`num_nulls(${names.join(', ')}) IN (0, ${length})`, ...joint.map(({ sql }) => sql)].join(' AND ');
}
