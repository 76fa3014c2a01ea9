// Generates SQL for the tables that have domain columns.
import { invalidArgument } from '../../domain/errors/issues.js';
import { isList } from '../../domain/json.js';
import type { Domain } from '../../domain/types.js';
import { requireSqlName, type TypeOptions, validateTypeOptions } from './options.js';
import { quoteIdentifier, qualifiedName } from './sql/quote.js';
import type { ColumnExpressions } from './rules/amount.js';
import { unsizedColumnsOf, columnConditions } from './rules/columns.js';
import { isCondition } from './rules/condition.js';
import { POSTGRES_FORMS } from './rules/forms.js';
import { typeNameOf } from './types/wanted.js';

function quoteColumnNames(domain: Domain, columns: readonly string[], minCount: number): ColumnExpressions {
  const roles = unsizedColumnsOf(domain).map(({ role }) => role);
  if (!isList(columns) || columns.length < minCount || columns.length > roles.length)
    throw invalidArgument('columns', `must be a list that names the ${roles.join(', ')}`);
  for (const column of columns) requireSqlName('Each column', column);
  return columns.map(quoteIdentifier) as unknown as ColumnExpressions;
}

/**
 * Returns the `ALTER TABLE` statement that changes existing columns to the domain's types. The statement fails if a row
 * fails a rule.
 * @param table The table's name, or its schema and its name.
 * @param columns The value column, followed by the currency or unit columns if the table has them.
 */
export function columnTypeSql(
  table: string | readonly [schema: string, name: string],
  columns: readonly string[],
  domain: Domain,
  options: TypeOptions = {},
): string {
  validateTypeOptions([domain], options);
  const path = [table].flat();
  for (const name of path) requireSqlName('table', name);
  const { schema = 'public', native = [] } = options;
  const isEnum =
    POSTGRES_FORMS[domain.descriptor.form].nativeType === 'enum' &&
    native.some((each) => each.descriptor === domain.descriptor);
  const roles = unsizedColumnsOf(domain).map(({ role }) => (role === 'value' ? [] : [role]));
  const changes = quoteColumnNames(domain, columns, 1).map((column, index) => {
    const type = qualifiedName({ schema, name: typeNameOf(domain.descriptor.name, roles[index] ?? []) });
    return `ALTER COLUMN ${column} TYPE ${type}${isEnum ? ` USING ${column}::text::${type}` : ''}`;
  });
  return `ALTER TABLE ${path.map(quoteIdentifier).join('.')} ${changes.join(', ')};`;
}

/**
 * Returns a condition for a table's `CHECK`, with the rules that involve several columns of an amount: all or none are
 * null, the decimals suit the currency, and the amount is within its bounds in whichever unit it has.
 * @param columns The number column, followed by the currency or unit columns.
 */
export function tableCheckSql(columns: readonly string[], domain: Domain): string {
  validateTypeOptions([domain], {});
  const { length } = unsizedColumnsOf(domain);
  if (length < 2) throw invalidArgument('The domain', 'must be of Money, Quantity or Rate');
  const names = quoteColumnNames(domain, columns, length);
  const multiColumn = columnConditions(domain, names)
    .filter(isCondition)
    .filter(({ column }) => column === 'all');
  return [`num_nulls(${names.join(', ')}) IN (0, ${length})`, ...multiColumn.map(({ sql }) => sql)].join(
    ' AND ',
  );
}
