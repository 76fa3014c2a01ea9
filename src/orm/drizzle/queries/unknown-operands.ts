// Builds conditions whose operand is not known when the SQL is built: another column, or a placeholder.
import { type Column, is, Param, Placeholder, type SQL, type SQLChunk } from 'drizzle-orm';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { ormFormOf } from '../../shared/forms.js';
import { allOf, column, sql, type Sql, type Storage, VALUE } from '../../../storage/index.js';
import { joinSql } from '../../../storage/sql.js';
import { castToBytes } from '../../../storage/forms/text-column.js';
import { type Binding, bindingOf, toDrizzleSql, unitColumnsOf } from '../binding.js';
import { columnFormOf, drizzleFormOf } from '../forms.js';
import { fieldsOf, type SelectBuilder } from '../internals.js';
import { isStoredAlike, storageOfField } from './stored-alike.js';

const isEquality = (operator: string): boolean => ['=', '<>', 'in'].includes(operator);

/** Whether the plain SQL operator on the stored form has the same result as comparing the values. */
function canCompareInSql(storage: Storage, operator: string): boolean {
  const { domain, options, dialect } = storage;
  const { settings } = domain.descriptor;
  const hasSeveralSpellings =
    options.each === true || settings.parts !== undefined || settings.ignoreCase === true;
  const isDecimalText = dialect === 'sqlite' && options.store === 'text';
  if (hasSeveralSpellings || isDecimalText || operator.endsWith('like') || /[@&]/.test(operator))
    return false;
  return drizzleFormOf(domain.descriptor).canCompare(storage, isEquality(operator));
}

function buildComparison(storage: Storage, operator: string, operands: readonly Sql[]): Sql {
  if (operator === 'between') return sql`${VALUE} BETWEEN ${joinSql(operands, ' AND ')}`;
  if (!isEquality(operator)) return sql`${VALUE} ${operator} ${operands.flat()}`;
  const inList = sql`${VALUE} IN (${joinSql(operands, ', ')})`;
  // MySQL's collations ignore case, accents or trailing spaces, so the bytes are compared too.
  const isText = storage.dialect === 'mysql' && storage.columns[0].collation !== undefined;
  return isText
    ? sql`${inList} AND ${castToBytes(VALUE)} IN (${joinSql(operands.map(castToBytes), ', ')})`
    : inList;
}

const negateIfNotEqual = (operator: string, condition: Sql): Sql =>
  operator === '<>' ? sql`NOT (${condition})` : condition;

export function compareWithPlaceholders(
  subject: Column,
  { storage }: Binding,
  operator: string,
  operands: unknown[],
): SQL {
  if (storage.columns.length > 1 || !canCompareInSql(storage, operator)) {
    const advice = 'Its SQL depends on the operand. Give the value itself.';
    throw operationNotAllowed(storage.label, `${operator} with a placeholder`, advice);
  }
  const [{ type, precision, scale }] = storage.columns;
  // Without a cast, MySQL would compare a decimal and a text parameter as floating-point numbers.
  const needsCast = storage.dialect === 'mysql' && ['decimal', 'numeric', 'bigint'].includes(type);
  const operandSql = operands.map((_, index) =>
    needsCast
      ? sql`CAST(${column(index + 1)} AS DECIMAL(${`${precision ?? 19}, ${scale ?? 0}`}))`
      : column(index + 1),
  );
  const chunks = operands.map((operand) =>
    is(operand, Placeholder) ? new Param(operand, subject) : operand,
  );
  const condition = negateIfNotEqual(operator, buildComparison(storage, operator, operandSql));
  return toDrizzleSql(condition, (index) => (index === 0 ? subject : (chunks[index - 1] as SQLChunk)));
}

/** Throws `operation_not_allowed` unless SQL compares the column with the subquery's results by value. */
export function validateSubqueryOperand({ storage }: Binding, operator: string, select: SelectBuilder): void {
  const other = storageOfField(fieldsOf(select.config)[0]?.field);
  if (other === undefined) return;
  const isOneUniqueColumn = other === storage && storage.columns[1]?.role === 'folded';
  const isExact = (each: Storage): boolean => {
    const form = columnFormOf(each);
    if (form.hasSeveralSpellings(each)) return isOneUniqueColumn;
    return !form.needsTextKey(each) && (isEquality(operator) || each.storedForm.sortKeys?.[0] === VALUE);
  };
  if (isStoredAlike(storage, other) && isExact(storage) && isExact(other)) return;
  const advice = 'SQL would not compare these by value. Run the subquery first, and pass its values.';
  throw operationNotAllowed(storage.label, `${operator} with a subquery of ${other.label}`, advice);
}

export function compareWithColumns(
  subject: Column,
  binding: Binding,
  operator: string,
  operands: unknown[],
): SQL {
  const { storage } = binding;
  const { family } = storage.domain.descriptor;
  const { isAmount } = ormFormOf(storage.domain.descriptor);
  const isComparable = (operand: unknown): boolean => {
    const other = bindingOf(operand)?.storage;
    if (other === undefined) return unitColumnsOf(subject).length === 0;
    const isOneUnit = !isAmount || storage.columns.length > 1 || other.domain === storage.domain;
    const hasSameColumns =
      other.options.store === storage.options.store && other.columns.length === storage.columns.length;
    return (
      other.domain.descriptor.family === family &&
      canCompareInSql(other, operator) &&
      hasSameColumns &&
      isStoredAlike(storage, other) &&
      isOneUnit
    );
  };
  const [currency] = unitColumnsOf(subject);
  if (
    !canCompareInSql(storage, operator) ||
    !operands.every(isComparable) ||
    (currency && operator === 'in')
  ) {
    const advice =
      'SQL would not compare these by value. Compare in code, or write what you mean with sql`...`.';
    throw operationNotAllowed(storage.label, `${operator} with another column`, advice);
  }
  const chunks = [subject, ...operands, ...[subject, ...operands].flatMap(unitColumnsOf)] as SQLChunk[];
  const operandSql = operands.map((_, index) => column(index + 1));
  const first = operands.length + 1;
  const sameCurrency = currency
    ? operands.map((_, index) => sql`${column(first)} = ${column(first + index + 1)}`)
    : [];
  return toDrizzleSql(
    negateIfNotEqual(operator, allOf([buildComparison(storage, operator, operandSql), ...sameCurrency])),
    (index) => chunks[index],
  );
}
