// Translates the rules of currencies, units and amounts to SQL conditions.
import { type Bound, isBound } from '../../../domain/descriptor.js';
import { definitionOf } from '../../../domain/brand.js';
import { createError } from '../../../domain/errors/error.js';
import type { Domain } from '../../../domain/types.js';
import type { DomainValue } from '../../../domain/value.js';
import { type Denomination, PER, UNIT } from '../../../values/units/measure/denomination.js';
import { unknownCurrency, unknownUnit } from '../../../values/units/measure/issues.js';
import { type Amount, convertAmount, unitAmountOf } from '../../../values/units/measure/measure.js';
import {
  allowedDenominations,
  CURRENCY_SLOT,
  UNIT_SLOT,
  type MeasureState,
  type Slot,
} from '../../../values/units/measure/slot.js';
import { compareFixed, ONE, formatFixed } from '../../../values/number/arithmetic/fixed.js';
import { unitSlotsOf } from '../../../storage/unit-slots.js';
import { quoteLiteral } from '../sql/quote.js';
import { inListSql, boundSql, type Condition, labelError, labelRule, operatorOf } from './condition.js';
import { numberConditions } from './number.js';

const symbolsOf = (units: readonly Denomination[]): string[] => units.map(({ symbol }) => symbol).sort();

/** One list of allowed symbols covers all the rules of a slot. The condition is named after the last of those rules. */
function slotCondition(domain: Domain, slot: Slot, text: string): Condition {
  const { state, descriptor } = definitionOf<DomainValue, MeasureState>(domain);
  const rule = descriptor.rules.findLast(({ kind }) => kind === slot.option || kind === 'withdrawn');
  const unknown = slot === CURRENCY_SLOT ? unknownCurrency : unknownUnit;
  const label = rule ? labelRule(domain, rule) : labelError(slot.option, unknown);
  return { ...label, ...inListSql(text, symbolsOf(allowedDenominations(state, slot))) };
}

export function currencyConditions(domain: Domain, text: string): Condition[] {
  return [slotCondition(domain, CURRENCY_SLOT, text)];
}

export function unitConditions(domain: Domain, text: string): Condition[] {
  return [slotCondition(domain, UNIT_SLOT, text)];
}

/** Returns the bounds that include a currency or a unit, such as `5 kg`. */
function amountBoundsOf(domain: Domain): [Bound, Amount][] {
  return definitionOf(domain).constraints.flatMap(({ rule, bound: limit }): [Bound, Amount][] => {
    const amount = (limit as { amount?: Amount } | undefined)?.amount;
    return isBound(rule) && amount !== undefined ? [[rule, amount]] : [];
  });
}

/** A bound with a unit allows only the units that convert to that unit, and is a different number in each of them. */
function boundConditions(
  domain: Domain,
  rule: Bound,
  bound: Amount,
  [number, ...symbols]: ColumnExpressions,
): Condition[] {
  const label = labelRule(domain, rule);
  const unitSlots = unitSlotsOf(domain, {}).map(({ role, allowed }, index) => {
    const { conversionGroup } = (role === 'per' && bound[PER]) || bound[UNIT];
    return {
      allowed,
      text: symbols[index] ?? '',
      convertible: allowed.filter((each) => each.conversionGroup === conversionGroup),
    };
  });
  const [units = [], bases = [undefined]] = unitSlots.map(({ convertible }) => convertible);
  const cases = units.flatMap((unit) =>
    bases.map((per) => {
      const [numerator, denominator] = convertAmount(bound, unitAmountOf(unit, per));
      const scaled =
        compareFixed(denominator, ONE) === 0 ? number : `${number} * ${formatFixed(denominator)}`;
      const when = unitSlots.map(
        ({ text }, index) => `${text} = ${quoteLiteral((index === 0 ? unit : per)?.symbol ?? '')}`,
      );
      return { when: when.join(' AND '), scaled, limit: formatFixed(numerator) };
    }),
  );
  const [only] = cases;
  const branches = cases.map(
    (each) => `WHEN ${each.when} THEN ${each.scaled} ${operatorOf(rule)} ${each.limit}`,
  );
  return [
    ...unitSlots.flatMap(({ allowed, convertible, text }, index) =>
      convertible.length < allowed.length
        ? [{ ...label, ...inListSql(text, symbolsOf(convertible)), column: index + 1 }]
        : [],
    ),
    ...(only && cases.length === 1 ? [{ ...label, ...boundSql(only.scaled, rule, only.limit) }] : []),
    ...(cases.length > 1
      ? [{ ...label, sql: `CASE ${branches.join(' ')} END`, column: 'all' as const }]
      : []),
  ];
}

/** Money has the decimals of its currency, so the conditions on its digits can differ between currencies. */
function digitConditions(domain: Domain, [number, symbol = '']: ColumnExpressions): Condition[] {
  const { form, settings } = domain.descriptor;
  const conditionsAtScale = (scale: number | undefined): Condition[] =>
    numberConditions(domain, { sql: number, type: 'numeric', scale, shift: 0 });
  if (form !== 'money' || settings.scale !== undefined) return conditionsAtScale(settings.scale);
  const bounds = amountBoundsOf(domain);
  const allowed = unitSlotsOf(domain, {})[0]?.allowed ?? [];
  const currencies = allowed.filter(({ conversionGroup }) =>
    bounds.every(([, limit]) => limit[UNIT].conversionGroup === conversionGroup),
  );
  const scales = [...new Set(currencies.map(({ scale }) => scale))].sort((a, b) => a - b);
  const variants = scales.map(conditionsAtScale);
  return conditionsAtScale(scales[0] ?? 2).map((atLowestScale, index) => {
    const each = variants.map((conditions) => conditions[index] as Condition);
    if (each.every(({ sql }) => sql === atLowestScale.sql)) return atLowestScale;
    const branches = each.map(({ sql }, scaleIndex) => {
      const codes = symbolsOf(currencies.filter(({ scale }) => scale === scales[scaleIndex]));
      return `WHEN ${inListSql(symbol, codes).sql} THEN ${sql}`;
    });
    const multiColumn = { sql: `CASE ${branches.join(' ')} END`, extent: undefined, column: 'all' as const };
    if (atLowestScale.key !== 'scale')
      return { ...atLowestScale, ...multiColumn, firstColumnOnly: atLowestScale };
    const scaleError = (name: string): ReturnType<typeof createError> =>
      createError('scale', `${name} must have no more decimals than its currency.`, { domain: name });
    return { ...labelError('scale', scaleError), ...multiColumn, firstColumnOnly: each.at(-1) };
  });
}

/** The SQL for each column: the value first, followed by an amount's currency or units. */
export type ColumnExpressions = readonly [string, ...string[]];

export function amountConditions(domain: Domain, columns: ColumnExpressions): Condition[] {
  return [
    ...unitSlotsOf(domain, {}).map(({ slot }, index) => ({
      ...slotCondition(domain, slot, columns[index + 1] ?? ''),
      column: index + 1,
    })),
    ...amountBoundsOf(domain).flatMap(([rule, limit]) => boundConditions(domain, rule, limit, columns)),
    ...digitConditions(domain, columns),
  ];
}
