// Adds up a column exactly.
import { unconstrainedDomain } from '../domain/declare/derive.js';
import { operationNotAllowed } from '../domain/errors/issues.js';
import { requireOperation } from '../domain/operations.js';
import { read } from '../domain/read.js';
import type { DomainValue } from '../domain/value.js';
import { AmountInput } from '../values/units/measure/measure-kind.js';
import { MoneyBag } from '../values/money/money-bag.js';
import type { Money } from '../values/money/money.js';
import type { Quantity } from '../values/units/quantity.js';
import { Decimal } from '../values/number/decimal.js';
import { type Fixed, padOrTrimZeros, plus, formatFixed, times } from '../values/number/arithmetic/fixed.js';
import { readNumber } from '../values/number/read-number.js';
import type { AmountStoredForm } from './forms/amount-forms.js';
import { STORAGE_FORMS, type SumType } from './forms/table.js';
import { storedValueError } from './issues.js';
import { castToText, column, sql, type Sql, VALUE } from './sql.js';
import type { Storage } from './storage.js';

/** The result of a sum: money by currency, one quantity for each unit, or a number. */
export type Total = MoneyBag | Quantity[] | Decimal;

/** The clauses of `SELECT <select> ... WHERE <where> GROUP BY <groupBy>`. They have no parameters. */
export interface SumQuery {
  readonly select: readonly Sql[];
  readonly where: Sql;
  readonly groupBy: readonly Sql[];
  /** Adds up the rows that the query returned. Each row is an array in the order of `select`. */
  readonly total: (rows: readonly (readonly unknown[])[]) => Total;
}

/** The sum for each currency or unit. The sum of plain numbers has the key `undefined`. */
type SumsByUnit = ReadonlyMap<unknown, Fixed>;

function toAmounts({ domain }: Storage, sums: SumsByUnit): DomainValue[] {
  const unconstrained = unconstrainedDomain<DomainValue>(domain);
  return [...sums].map(([unit, sum]) =>
    read(unconstrained, new AmountInput(formatFixed(sum), unit), 'stored'),
  );
}

const TOTALS: Readonly<Record<SumType, (storage: Storage, sums: SumsByUnit) => Total>> = {
  decimal: (storage, sums) => toDecimal(storage, sums.get(undefined)),
  moneyBag: (storage, sums) => MoneyBag.of(toAmounts(storage, sums) as Money[]),
  quantities: (storage, sums) =>
    (toAmounts(storage, sums) as Quantity[]).sort((a, b) => (a.unit < b.unit ? -1 : 1)),
};

/** Throws `operation_not_allowed` unless the values are integers, decimals, money or quantities. */
export function buildSumQuery(storage: Storage): SumQuery {
  const { domain, dialect, label, options, columns } = storage;
  const { form, name } = domain.descriptor;
  const { sumType } = STORAGE_FORMS[form];
  if (options.each === true || sumType === undefined) {
    throw operationNotAllowed(label, 'a sum', 'Only Integer, Decimal, Money and Quantity are added in SQL.');
  }
  requireOperation(domain.prototype, 'plus');
  const units = columns.slice(1).map((_, index) => column(index + 1));
  const { loadParts } = storage.storedForm as Partial<AmountStoredForm>;
  // SQLite's SUM uses doubles and is not exact. So SQL counts the rows of each value, and `total` does the arithmetic.
  const countsRows = dialect === 'sqlite';

  const addRows = (rows: readonly (readonly unknown[])[]): SumsByUnit => {
    const sums = new Map<unknown, Fixed>();
    for (const [raw, count, unit] of rows) {
      if (raw === null) continue;
      const parts =
        loadParts?.(raw, unit) ?? new AmountInput(countsRows ? storage.storedForm.load(raw) : raw, undefined);
      const number = times(readNumber(name, String(parts.number)), readNumber(name, count));
      const subtotal = sums.get(parts.unit);
      sums.set(parts.unit, subtotal ? plus(subtotal, number) : number);
    }
    return sums;
  };
  return {
    select: countsRows
      ? [VALUE, ['COUNT(*)'], ...units]
      : [castToText(dialect, sql`SUM(${VALUE})`), ['1'], ...units],
    where: sql`${VALUE} IS NOT NULL`,
    groupBy: countsRows ? [VALUE, ...units] : units,
    total(rows) {
      try {
        return TOTALS[sumType](storage, addRows(rows));
      } catch (thrown) {
        throw storedValueError(storage, thrown);
      }
    },
  };
}

/** Uses the domain's scale if it has one, and otherwise removes trailing zeros, so that all dialects agree. */
function toDecimal({ domain }: Storage, sum: Fixed = { unscaled: 0, scale: 0 }): Decimal {
  return Decimal.of(formatFixed(padOrTrimZeros(sum, domain.descriptor.settings.scale ?? 0)));
}
