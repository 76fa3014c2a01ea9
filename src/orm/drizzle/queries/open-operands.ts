// Conditions whose operand is not known as the SQL is made: another column, or a placeholder.
import { type Column, is, Param, Placeholder, type SQL, type SQLChunk } from 'drizzle-orm';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { UNIT_KEYS } from '../../../model/field.js';
import { allOf, column, sql, type Sql, type Storage, VALUE } from '../../../storage/index.js';
import { joined } from '../../../storage/sql.js';
import { bytesOf } from '../../../storage/forms/text-column.js';
import { type Binding, bindingOf, composed, unitColumns } from '../binding.js';

const isEquality = (test: string): boolean => ['=', '<>', 'in'].includes(test);

/** Whether SQL's own operator on the stored form says what the values would. */
function isFaithful({ domain, options, form, columns, dialect }: Storage, test: string): boolean {
  const { form: kind, settings } = domain.descriptor;
  const isLoose = options.each === true || settings.parts !== undefined || settings.ignoreCase === true;
  const isDecimalText = dialect === 'sqlite' && options.store === 'text';
  if (isLoose || isDecimalText || test.endsWith('like') || /[@&]/.test(test)) return false;
  if (kind === 'duration' && form.order === undefined) return isEquality(test) && dialect !== 'postgres';
  if (kind in UNIT_KEYS && kind !== 'money' && columns.length > 1) return false;
  return isEquality(test) || (form.compare !== undefined && kind !== 'enum');
}

function compared(storage: Storage, test: string, operands: readonly Sql[]): Sql {
  if (test === 'between') return sql`${VALUE} BETWEEN ${joined(operands, ' AND ')}`;
  if (!isEquality(test)) return sql`${VALUE} ${test} ${operands.flat()}`;
  const among = sql`${VALUE} IN (${joined(operands, ', ')})`;
  // MySQL's collations ignore case, accents or spaces at the end.
  const isText = storage.dialect === 'mysql' && storage.columns[0].collation !== undefined;
  return isText ? sql`${among} AND ${bytesOf(VALUE)} IN (${joined(operands.map(bytesOf), ', ')})` : among;
}

const negatedFor = (test: string, holds: Sql): Sql => (test === '<>' ? sql`NOT (${holds})` : holds);

export function withPlaceholders(
  subject: Column,
  { storage }: Binding,
  test: string,
  operands: unknown[],
): SQL {
  if (storage.columns.length > 1 || !isFaithful(storage, test)) {
    const advice = 'Its SQL depends on the operand. Give the value itself.';
    throw operationNotAllowed(storage.label, `${test} with a placeholder`, advice);
  }
  const [{ type, precision, scale }] = storage.columns;
  // MySQL would compare a decimal with a bound text as two doubles.
  const needsCast = storage.dialect === 'mysql' && ['decimal', 'numeric', 'bigint'].includes(type);
  const places = operands.map((_, index) =>
    needsCast
      ? sql`CAST(${column(index + 1)} AS DECIMAL(${`${precision ?? 19}, ${scale ?? 0}`}))`
      : column(index + 1),
  );
  const chunks = operands.map((operand) =>
    is(operand, Placeholder) ? new Param(operand, subject) : operand,
  );
  const holds = negatedFor(test, compared(storage, test, places));
  return composed(holds, (index) => (index === 0 ? subject : (chunks[index - 1] as SQLChunk)));
}

export function betweenColumns(subject: Column, binding: Binding, test: string, operands: unknown[]): SQL {
  const { storage } = binding;
  const { family, form } = storage.domain.descriptor;
  const isAlike = (operand: unknown): boolean => {
    const other = bindingOf(operand)?.storage;
    if (other === undefined) return unitColumns(subject).length === 0;
    const isOneUnit = !(form in UNIT_KEYS) || storage.columns.length > 1 || other.domain === storage.domain;
    const isSameForm =
      other.options.store === storage.options.store && other.columns.length === storage.columns.length;
    return other.domain.descriptor.family === family && isFaithful(other, test) && isSameForm && isOneUnit;
  };
  const [currency] = unitColumns(subject);
  if (!isFaithful(storage, test) || !operands.every(isAlike) || (currency && test === 'in')) {
    const advice =
      'SQL would not compare these by value. Compare in code, or write what you mean with sql`...`.';
    throw operationNotAllowed(storage.label, `${test} with another column`, advice);
  }
  const chunks = [subject, ...operands, ...[subject, ...operands].flatMap(unitColumns)] as SQLChunk[];
  const places = operands.map((_, index) => column(index + 1));
  const first = operands.length + 1;
  const agree = currency
    ? operands.map((_, index) => sql`${column(first)} = ${column(first + index + 1)}`)
    : [];
  return composed(
    negatedFor(test, allOf([compared(storage, test, places), ...agree])),
    (index) => chunks[index],
  );
}
