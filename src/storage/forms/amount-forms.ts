// The stored form of Money, Quantity and Rate: a number, and a column for each currency or unit.
import { read } from '../../domain/read.js';
import { definitionOf } from '../../domain/brand.js';
import type { DomainValue } from '../../domain/value.js';
import { type Denomination, PER, UNIT } from '../../values/units/measure/denomination.js';
import { Parts } from '../../values/units/measure/measure-kind.js';
import { type Amount, converted, type Measure, oneOf } from '../../values/units/measure/measure.js';
import { fromMinor } from '../../values/money/minor-units.js';
import { CURRENCY, type MeasureState, resolve } from '../../values/units/measure/slot.js';
import { compareFixed, type Fixed, movePoint, ONE, print } from '../../values/number/arithmetic/fixed.js';
import type { Inequality, Place, Site, StoredForm } from './form.js';
import { notStorable } from '../issues.js';
import { type NumberColumn, numberColumn } from './number-column.js';
import { digitsOf, TEXT_ADVICE } from './number-forms.js';
import { allOf, anyOf, column, joined, parameter, sql, type Sql, VALUE } from '../sql.js';
import { isAmong, usualText } from './text-column.js';
import { symbolLength } from './text-forms.js';

export interface AmountForm extends StoredForm {
  /** The parts of an amount that need not keep the domain's rules, such as a sum. */
  readonly partsOf: (raw: unknown, unit?: unknown, per?: unknown) => Parts;
}

function numberColumnOf(site: Site, currencies: readonly Denomination[]): NumberColumn {
  const { descriptor } = site.domain;
  if (site.options.store === 'minor') return numberColumn(site, { scale: 0, integer: 'bigint' });
  const { scale } = descriptor.settings;
  if (scale !== undefined || descriptor.form !== 'money')
    return numberColumn(site, digitsOf(descriptor, scale, scale));
  const scales = currencies.map((currency) => currency.scale);
  return numberColumn(site, digitsOf(descriptor, Math.min(...scales), Math.max(...scales)));
}

export function amountForm(site: Site): AmountForm {
  const { domain, dialect, options, places } = site;
  const { name, state } = definitionOf<DomainValue, MeasureState>(domain);
  const [first, second] = places as readonly [Place, Place?];
  const stored = places.filter(({ index }) => index !== undefined);
  const isMinor = options.store === 'minor';
  const held = numberColumnOf(site, first.allowed);
  const inColumn = (number: Fixed, unit: Denomination): Fixed =>
    isMinor ? movePoint(number, unit.details.digits ?? 0) : number;
  const unitIn = (amount: Amount, { role }: Place): Denomination =>
    (role === 'per' && amount[PER]) || amount[UNIT];

  /** The rows in each unit to which the operand converts are compared with what it is in that unit. */
  const compare = (operator: Inequality | '=', operand: DomainValue): Sql => {
    const amount = operand as Measure as Amount;
    const kin = (place: Place): Denomination[] =>
      place.allowed.filter((each) => each.kin === unitIn(amount, place).kin);
    const targets = kin(first).flatMap((unit) =>
      second ? kin(second).map((per) => oneOf(unit, per)) : oneOf(unit),
    );
    return anyOf(
      targets.map((target) => {
        const [numerator, denominator] = converted(amount, target);
        return allOf([
          ...stored.map((place) =>
            isAmong(dialect, column(place.index ?? 0), [unitIn(target, place).symbol]),
          ),
          held.compare(operator, inColumn(numerator, target[UNIT]), denominator),
        ]);
      }),
    );
  };
  const partsOf = (raw: unknown, unit?: unknown, per?: unknown): Parts => {
    const symbol = first.index === undefined ? first.allowed[0] : unit;
    const basis = second && (second.index === undefined ? second.allowed[0] : per);
    const number = held.read(raw);
    return new Parts(
      isMinor ? print(fromMinor(number, resolve(name, state, CURRENCY, symbol))) : number,
      symbol,
      basis,
    );
  };
  const order = held.isNumeric ? orderOf(site, first, second) : undefined;

  return {
    partsOf,
    columns: [
      held.column,
      ...stored.map(({ role }) => usualText(dialect, role, symbolLength(site, role === 'currency'))),
    ],
    fetched: held.fetched,
    write(value) {
      const amount = value as Measure as Amount;
      if (isMinor && amount[UNIT].details.digits === undefined) {
        throw notStorable(site, 'minor units, and this currency has none', "Leave out store: 'minor'.");
      }
      const symbols = amount[PER] ? [amount[UNIT].symbol, amount[PER].symbol] : [amount[UNIT].symbol];
      return [held.write(inColumn(amount, amount[UNIT])), ...(stored.length > 0 ? symbols : [])];
    },
    read: (raw, unit, per) => read(domain, partsOf(raw, unit, per), 'stored'),
    among: (operands) => anyOf(operands.map((operand) => compare('=', operand))),
    compare: held.isNumeric ? compare : undefined,
    order,
    advice: held.isNumeric
      ? 'Rates per different units have no exact order in SQL. Give the domain one per.'
      : TEXT_ADVICE,
  };
}

/** Amounts that don't convert to each other are kept apart, and the others are sorted by size. */
function orderOf({ dialect }: Site, first: Place, second: Place | undefined): Sql[] | undefined {
  const converts = ({ allowed }: Place): boolean =>
    new Set(allowed.map(({ kin }) => kin)).size < allowed.length;
  if (second && converts(second)) return undefined;
  const bySymbol = (place: Place, then: (unit: Denomination) => Sql | undefined, otherwise: Sql): Sql => {
    const cases = place.allowed.flatMap((unit) => {
      const result = then(unit);
      return result ? [sql`WHEN ${parameter(unit.symbol)} THEN ${result}`] : [];
    });
    return cases.length === 0
      ? otherwise
      : sql`CASE ${column(place.index ?? 0)} ${joined(cases, ' ')} ELSE ${otherwise} END`;
  };
  const groups = [first, ...(second ? [second] : [])]
    .filter(({ allowed }) => new Set(allowed.map(({ kin }) => kin)).size > 1)
    .map((place) => {
      const kin = bySymbol(
        place,
        (unit) => (unit.isCurrency ? undefined : parameter(unit.kin)),
        column(place.index ?? 0),
      );
      return sql`CASE WHEN ${VALUE} IS NOT NULL THEN ${kin} END`;
    });
  if (!converts(first)) return [...groups, VALUE];
  const factor = bySymbol(
    first,
    (unit) => (compareFixed(unit.factor, ONE) === 0 ? undefined : [print(unit.factor)]),
    ['1'],
  );
  const size = sql`${VALUE} * ${factor}`;
  // Rounding the double to the digits that it is sure of lets equal sizes tie.
  return [
    ...groups,
    dialect === 'sqlite'
      ? sql`CASE WHEN ${VALUE} IS NOT NULL THEN CAST(PRINTF('%.15g', ${size}) AS REAL) END`
      : size,
  ];
}
