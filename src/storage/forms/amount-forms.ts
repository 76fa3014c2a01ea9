// The stored form of Money, Quantity and Rate: one column for the number, and one for each currency or unit.
import { read } from '../../domain/read.js';
import { definitionOf } from '../../domain/brand.js';
import type { DomainValue } from '../../domain/value.js';
import { type Denomination, PER, UNIT } from '../../values/units/measure/denomination.js';
import { AmountInput } from '../../values/units/measure/measure-kind.js';
import {
  type Amount,
  convertAmount,
  type Measure,
  unitAmountOf,
} from '../../values/units/measure/measure.js';
import { fromMinor } from '../../values/money/minor-units.js';
import { CURRENCY_SLOT, type MeasureState, resolveDenomination } from '../../values/units/measure/slot.js';
import {
  compareFixed,
  type Fixed,
  movePoint,
  ONE,
  formatFixed,
} from '../../values/number/arithmetic/fixed.js';
import type { Inequality, UnitSlot, ColumnContext, StoredForm } from './form.js';
import { notStorable } from '../issues.js';
import { type NumberColumn, createNumberColumn } from './number-column.js';
import { allowedDigitsOf, TEXT_STORAGE_ADVICE } from './number-forms.js';
import { allOf, anyOf, column, joinSql, parameter, sql, type Sql, VALUE } from '../sql.js';
import { textInCondition, defaultTextColumn } from './text-column.js';
import { symbolColumnLength } from './text-forms.js';

export interface AmountStoredForm extends StoredForm {
  /** Loads the number and the units without validating the domain's rules, which a sum need not pass. */
  readonly loadParts: (raw: unknown, unit?: unknown, per?: unknown) => AmountInput;
}

function createAmountColumn(context: ColumnContext, currencies: readonly Denomination[]): NumberColumn {
  const { descriptor } = context.domain;
  if (context.options.store === 'minor') return createNumberColumn(context, { scale: 0, integer: 'bigint' });
  const { scale } = descriptor.settings;
  if (scale !== undefined || descriptor.form !== 'money')
    return createNumberColumn(context, allowedDigitsOf(descriptor, scale, scale));
  const scales = currencies.map((currency) => currency.scale);
  return createNumberColumn(context, allowedDigitsOf(descriptor, Math.min(...scales), Math.max(...scales)));
}

export function createAmountStoredForm(context: ColumnContext): AmountStoredForm {
  const { domain, dialect, options, unitSlots } = context;
  const { name, state } = definitionOf<DomainValue, MeasureState>(domain);
  const [first, second] = unitSlots as readonly [UnitSlot, UnitSlot?];
  const slotsWithColumns = unitSlots.filter(({ index }) => index !== undefined);
  const isMinor = options.store === 'minor';
  const amountColumn = createAmountColumn(context, first.allowed);
  const toColumnNumber = (number: Fixed, unit: Denomination): Fixed =>
    isMinor ? movePoint(number, unit.details.digits ?? 0) : number;
  const unitInSlot = (amount: Amount, { role }: UnitSlot): Denomination =>
    (role === 'per' && amount[PER]) || amount[UNIT];

  /** Converts the operand to each compatible unit, and compares it with the rows that are in that unit. */
  const compare = (operator: Inequality | '=', operand: DomainValue): Sql => {
    const amount = operand as Measure as Amount;
    const convertibleUnits = (unitSlot: UnitSlot): Denomination[] =>
      unitSlot.allowed.filter(
        (each) => each.conversionGroup === unitInSlot(amount, unitSlot).conversionGroup,
      );
    const targets = convertibleUnits(first).flatMap((unit) =>
      second ? convertibleUnits(second).map((per) => unitAmountOf(unit, per)) : unitAmountOf(unit),
    );
    return anyOf(
      targets.map((target) => {
        const [numerator, denominator] = convertAmount(amount, target);
        return allOf([
          ...slotsWithColumns.map((unitSlot) =>
            textInCondition(dialect, column(unitSlot.index ?? 0), [unitInSlot(target, unitSlot).symbol]),
          ),
          amountColumn.compare(operator, toColumnNumber(numerator, target[UNIT]), denominator),
        ]);
      }),
    );
  };
  const loadParts = (raw: unknown, unit?: unknown, per?: unknown): AmountInput => {
    const symbol = first.index === undefined ? first.allowed[0] : unit;
    const basis = second && (second.index === undefined ? second.allowed[0] : per);
    const number = amountColumn.load(raw);
    return new AmountInput(
      isMinor
        ? formatFixed(fromMinor(number, resolveDenomination(name, state, CURRENCY_SLOT, symbol)))
        : number,
      symbol,
      basis,
    );
  };
  const order = amountColumn.isNumeric ? buildSortKeys(context, first, second) : undefined;

  return {
    loadParts,
    columns: [
      amountColumn.column,
      ...slotsWithColumns.map(({ role }) =>
        defaultTextColumn(dialect, role, symbolColumnLength(context, role === 'currency')),
      ),
    ],
    fetchSql: amountColumn.fetchSql,
    store(value) {
      const amount = value as Measure as Amount;
      if (isMinor && amount[UNIT].details.digits === undefined) {
        throw notStorable(context, 'minor units, and this currency has none', "Leave out store: 'minor'.");
      }
      const symbols = amount[PER] ? [amount[UNIT].symbol, amount[PER].symbol] : [amount[UNIT].symbol];
      return [
        amountColumn.store(toColumnNumber(amount, amount[UNIT])),
        ...(slotsWithColumns.length > 0 ? symbols : []),
      ];
    },
    load: (raw, unit, per) => read(domain, loadParts(raw, unit, per), 'stored'),
    oneOf: (operands) => anyOf(operands.map((operand) => compare('=', operand))),
    compare: amountColumn.isNumeric ? compare : undefined,
    sortKeys: order,
    advice: amountColumn.isNumeric
      ? 'Rates per different units have no exact order in SQL. Give the domain one per.'
      : TEXT_STORAGE_ADVICE,
  };
}

/** Groups the amounts that can be converted to each other, and sorts each group by size. */
function buildSortKeys(
  { dialect }: ColumnContext,
  first: UnitSlot,
  second: UnitSlot | undefined,
): Sql[] | undefined {
  const hasConvertibleUnits = ({ allowed }: UnitSlot): boolean =>
    new Set(allowed.map(({ conversionGroup }) => conversionGroup)).size < allowed.length;
  if (second && hasConvertibleUnits(second)) return undefined;
  const caseBySymbol = (
    unitSlot: UnitSlot,
    resultFor: (unit: Denomination) => Sql | undefined,
    otherwise: Sql,
  ): Sql => {
    const cases = unitSlot.allowed.flatMap((unit) => {
      const result = resultFor(unit);
      return result ? [sql`WHEN ${parameter(unit.symbol)} THEN ${result}`] : [];
    });
    return cases.length === 0
      ? otherwise
      : sql`CASE ${column(unitSlot.index ?? 0)} ${joinSql(cases, ' ')} ELSE ${otherwise} END`;
  };
  const groups = [first, ...(second ? [second] : [])]
    .filter(({ allowed }) => new Set(allowed.map(({ conversionGroup: groupKey }) => groupKey)).size > 1)
    .map((unitSlot) => {
      const groupKey = caseBySymbol(
        unitSlot,
        (unit) => (unit.isCurrency ? undefined : parameter(unit.conversionGroup)),
        column(unitSlot.index ?? 0),
      );
      return sql`CASE WHEN ${VALUE} IS NOT NULL THEN ${groupKey} END`;
    });
  if (!hasConvertibleUnits(first)) return [...groups, VALUE];
  const factor = caseBySymbol(
    first,
    (unit) => (compareFixed(unit.factor, ONE) === 0 ? undefined : [formatFixed(unit.factor)]),
    ['1'],
  );
  const size = sql`${VALUE} * ${factor}`;
  // Rounding the double to its 15 reliable digits makes equal sizes sort as equal.
  return [
    ...groups,
    dialect === 'sqlite'
      ? sql`CASE WHEN ${VALUE} IS NOT NULL THEN CAST(PRINTF('%.15g', ${size}) AS REAL) END`
      : size,
  ];
}
