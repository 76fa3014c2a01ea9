// The conditions on currencies and units, and on the amounts that are counted in them.
import { type Bound, isBound } from '../../../domain/descriptor.js';
import { definitionOf } from '../../../domain/brand.js';
import { createError } from '../../../domain/errors/error.js';
import type { Domain } from '../../../domain/types.js';
import type { DomainValue } from '../../../domain/value.js';
import { type Denomination, PER, UNIT } from '../../../values/units/measure/denomination.js';
import { unknownCurrency, unknownUnit } from '../../../values/units/measure/issues.js';
import { type Amount, converted, oneOf } from '../../../values/units/measure/measure.js';
import {
  choices,
  CURRENCY,
  MEASURE,
  type MeasureState,
  type Slot,
} from '../../../values/units/measure/slot.js';
import { compareFixed, ONE, print } from '../../../values/number/arithmetic/fixed.js';
import { placesOf } from '../../../storage/forms/amount-form.js';
import { literal } from '../sql/quote.js';
import { among, bounded, type Condition, ofRefusal, ofRule, operatorOf } from './condition.js';
import { numberConditions } from './number.js';

const symbolsOf = (units: readonly Denomination[]): string[] => units.map(({ symbol }) => symbol).sort();

/** One list says all that the rules of a slot do, and bears the name of the last of them. */
function slotCondition(domain: Domain, slot: Slot, text: string): Condition {
  const { state, descriptor } = definitionOf<DomainValue, MeasureState>(domain);
  const rule = descriptor.rules.findLast(({ kind }) => kind === slot.option || kind === 'withdrawn');
  const unknown = slot === CURRENCY ? unknownCurrency : unknownUnit;
  const named = rule ? ofRule(domain, rule) : ofRefusal(slot.option, unknown);
  return { ...named, ...among(text, symbolsOf(choices(state, slot))) };
}

export function currencyConditions(domain: Domain, text: string): Condition[] {
  return [slotCondition(domain, CURRENCY, text)];
}

export function unitConditions(domain: Domain, text: string): Condition[] {
  return [slotCondition(domain, MEASURE, text)];
}

/** The bounds that are written with a unit. */
function boundsOf(domain: Domain): [Bound, Amount][] {
  return definitionOf(domain).constraints.flatMap(({ rule, bound: limit }): [Bound, Amount][] => {
    const amount = (limit as { amount?: Amount } | undefined)?.amount;
    return isBound(rule) && amount !== undefined ? [[rule, amount]] : [];
  });
}

/** Such a bound allows only the units that convert to its own, and is another number in each. */
function boundConditions(
  domain: Domain,
  rule: Bound,
  limit: Amount,
  [number, ...symbols]: Columns,
): Condition[] {
  const named = ofRule(domain, rule);
  const places = placesOf(domain, {}).map(({ role, allowed }, index) => {
    const { kin } = (role === 'per' && limit[PER]) || limit[UNIT];
    return { allowed, text: symbols[index] ?? '', kin: allowed.filter((each) => each.kin === kin) };
  });
  const [units = [], bases = [undefined]] = places.map(({ kin }) => kin);
  const cases = units.flatMap((unit) =>
    bases.map((per) => {
      const [numerator, denominator] = converted(limit, oneOf(unit, per));
      const scaled = compareFixed(denominator, ONE) === 0 ? number : `${number} * ${print(denominator)}`;
      const when = places.map(
        ({ text }, index) => `${text} = ${literal((index === 0 ? unit : per)?.symbol ?? '')}`,
      );
      return { when: when.join(' AND '), scaled, limit: print(numerator) };
    }),
  );
  const [only] = cases;
  const branches = cases.map(
    (each) => `WHEN ${each.when} THEN ${each.scaled} ${operatorOf(rule)} ${each.limit}`,
  );
  return [
    ...places.flatMap(({ allowed, kin, text }, index) =>
      kin.length < allowed.length ? [{ ...named, ...among(text, symbolsOf(kin)), column: index + 1 }] : [],
    ),
    ...(only && cases.length === 1 ? [{ ...named, ...bounded(only.scaled, rule, only.limit) }] : []),
    ...(cases.length > 1
      ? [{ ...named, sql: `CASE ${branches.join(' ')} END`, column: 'all' as const }]
      : []),
  ];
}

/** Money has the decimals of its currency, so the conditions on its digits can differ from one to the next. */
function digitConditions(domain: Domain, [number, symbol = '']: Columns): Condition[] {
  const { form, settings } = domain.descriptor;
  const at = (scale: number | undefined): Condition[] =>
    numberConditions(domain, { sql: number, type: 'numeric', scale, shift: 0 });
  if (form !== 'money' || settings.scale !== undefined) return at(settings.scale);
  const bounds = boundsOf(domain);
  const allowed = placesOf(domain, {})[0]?.allowed ?? [];
  const currencies = allowed.filter(({ kin }) => bounds.every(([, limit]) => limit[UNIT].kin === kin));
  const scales = [...new Set(currencies.map(({ scale }) => scale))].sort((a, b) => a - b);
  const variants = scales.map(at);
  return at(scales[0] ?? 2).map((coarsest, index) => {
    const each = variants.map((conditions) => conditions[index] as Condition);
    if (each.every(({ sql }) => sql === coarsest.sql)) return coarsest;
    const branches = each.map(({ sql }, place) => {
      const codes = symbolsOf(currencies.filter(({ scale }) => scale === scales[place]));
      return `WHEN ${among(symbol, codes).sql} THEN ${sql}`;
    });
    const joint = { sql: `CASE ${branches.join(' ')} END`, extent: undefined, column: 'all' as const };
    if (coarsest.key !== 'scale') return { ...coarsest, ...joint, alone: coarsest };
    const tooFine = (name: string): ReturnType<typeof createError> =>
      createError('scale', `${name} must have no more decimals than its currency.`, { domain: name });
    return { ...ofRefusal('scale', tooFine), ...joint, alone: each.at(-1) };
  });
}

/** The number, then the currency or each unit. */
export type Columns = readonly [string, ...string[]];

export function amountConditions(domain: Domain, columns: Columns): Condition[] {
  return [
    ...placesOf(domain, {}).map(({ slot }, index) => ({
      ...slotCondition(domain, slot, columns[index + 1] ?? ''),
      column: index + 1,
    })),
    ...boundsOf(domain).flatMap(([rule, limit]) => boundConditions(domain, rule, limit, columns)),
    ...digitConditions(domain, columns),
  ];
}
