// The stored forms of Integer, Decimal and Percentage.
import { read } from '../../domain/read.js';
import { type Descriptor, rulesOf } from '../../domain/descriptor.js';
import type { DomainValue } from '../../domain/value.js';
import { type Fixed, movePoint, formatFixed } from '../../values/number/arithmetic/fixed.js';
import type { ColumnContext, StoredForm } from './form.js';
import { type Digits, type NumberColumn, createNumberColumn, loadNumber } from './number-column.js';
import { VALUE } from '../sql.js';

export const TEXT_STORAGE_ADVICE =
  "SQLite can't order decimals that are kept as text. Leave out store: 'text', or compare in code.";

/** Returns the digits that the rules allow, for values with `minDecimals` to `maxDecimals` decimals. */
export function allowedDigitsOf(
  descriptor: Descriptor,
  minDecimals: number | undefined,
  maxDecimals: number | undefined,
): Digits {
  const precision = Math.min(...rulesOf(descriptor, 'precision').map((rule) => rule.precision));
  return {
    whole: precision === Infinity ? undefined : Math.max(precision - (minDecimals ?? 0), 0),
    scale: maxDecimals,
  };
}

/** Whether every integer that passes the rules fits in 32 bits. */
function fitsIn32Bits(descriptor: Descriptor): boolean {
  const { rules } = descriptor;
  const min = Math.max(...rules.map((rule) => ('min' in rule ? Number(rule.min) : -Infinity)));
  const max = Math.min(...rules.map((rule) => ('max' in rule ? Number(rule.max) : Infinity)));
  return (min >= -(2 ** 31) && max < 2 ** 31) || (allowedDigitsOf(descriptor, 0, 0).whole ?? Infinity) < 10;
}

/** Creates a stored form that has one numeric column. */
export function createNumericStoredForm(
  column: NumberColumn,
  numberOf: (value: DomainValue) => Fixed,
  load: (raw: unknown) => DomainValue,
): StoredForm {
  return {
    columns: [column.column],
    fetchSql: column.fetchSql,
    store: (value) => [column.store(numberOf(value))],
    load,
    oneOf: (operands) => column.oneOf(operands.map(numberOf)),
    compare: column.isNumeric
      ? (inequality, operand) => column.compare(inequality, numberOf(operand))
      : undefined,
    sortKeys: column.isNumeric ? [VALUE] : undefined,
    advice: TEXT_STORAGE_ADVICE,
  };
}

const asFixed = (value: DomainValue): Fixed => value as unknown as Fixed;

export function createIntegerStoredForm(context: ColumnContext): StoredForm {
  const { domain } = context;
  const column = createNumberColumn(context, {
    scale: 0,
    integer: fitsIn32Bits(domain.descriptor) ? 'integer' : 'bigint',
  });
  const storedForm = createNumericStoredForm(column, asFixed, (raw) =>
    read(domain, column.load(raw), 'stored'),
  );
  return column.isNumeric
    ? { ...storedForm, store: (value) => storedForm.store(value).map(Number) }
    : storedForm;
}

export function createDecimalStoredForm(context: ColumnContext): StoredForm {
  const { domain } = context;
  const { scale } = domain.descriptor.settings;
  const column = createNumberColumn(context, allowedDigitsOf(domain.descriptor, scale, scale));
  return createNumericStoredForm(column, asFixed, (raw) => read(domain, column.load(raw), 'stored'));
}

/** A percentage is stored as a fraction, so that SQL can multiply by it. */
export function createPercentageStoredForm(context: ColumnContext): StoredForm {
  const { domain } = context;
  const { scale } = domain.descriptor.settings;
  const { whole } = allowedDigitsOf(domain.descriptor, scale, scale);
  const column = createNumberColumn(context, {
    whole: whole === undefined ? undefined : Math.max(whole - 2, 0),
    scale: scale === undefined ? undefined : scale + 2,
  });
  return createNumericStoredForm(
    column,
    (value) => movePoint(asFixed(value), -2),
    (raw) => read(domain, `${formatFixed(movePoint(loadNumber(context, column, raw), 2))}%`, 'stored'),
  );
}
