// Formats and parses the localized names of units.
import { BoundedCache } from '../../domain/cache.js';
import type { NumberDisplay } from '../number/locale/display.js';
import type { NumberStyle } from '../number/locale/notation.js';
import { normalizeLabel } from '../number/locale/parse.js';
import { BUILT_IN_DENOMINATIONS, type Denomination } from './measure/denomination.js';
import { ambiguousSymbol, unknownUnit } from './measure/issues.js';
import { indexByLabel, listIntlLabels } from './measure/labels.js';
import { allowedDenominations, UNIT_SLOT, type MeasureState, UNRESTRICTED_STATE } from './measure/slot.js';

const unitIndexCache = new BoundedCache<ReadonlyMap<string, readonly Denomination[]>>(40);
const unitNameCache = new BoundedCache<string>();

/** Returns the `Intl` style for a unit, or `undefined` if `Intl` does not know the unit or `width` is `symbol`. */
export function unitStyleOf(
  { details: { intl } }: Denomination,
  width: NumberDisplay['unit'] = 'short',
): NumberStyle | undefined {
  return intl === undefined || width === 'symbol'
    ? undefined
    : { style: 'unit', unit: intl, unitDisplay: width };
}

/** Finds the units that a label can mean. Symbols have priority, because they mean the same in every locale. */
function findUnitsByLabel(label: string, locale: string, state: MeasureState): readonly Denomination[] {
  const exact = BUILT_IN_DENOMINATIONS.get(label) ?? state.custom.get(label);
  if (exact !== undefined && UNIT_SLOT.accepts(exact)) return [exact];
  const labelsOf = (unit: Denomination): string[] =>
    [unitStyleOf(unit, 'short'), unitStyleOf(unit, 'long')].flatMap((style) =>
      style ? listIntlLabels(locale, style) : [],
    );
  return (
    unitIndexCache
      .get(locale, () => indexByLabel(allowedDenominations(UNRESTRICTED_STATE, UNIT_SLOT), labelsOf))
      .get(label) ?? []
  );
}

/** Returns whether a label means this unit and no other. */
export function isUniqueLabel(label: string, unit: Denomination, locale: string): boolean {
  const [only, other] = findUnitsByLabel(label, locale, UNRESTRICTED_STATE);
  return only === unit && other === undefined;
}

/** Returns the unit that a label means. Throws `DomainError` if the label is unknown or ambiguous. */
export function parseUnitLabel(
  domain: string,
  label: string,
  locale: string,
  state: MeasureState,
): Denomination {
  const [only, other] = findUnitsByLabel(label, locale, state);
  if (only === undefined) throw unknownUnit(domain);
  if (other !== undefined) throw ambiguousSymbol(domain);
  return only;
}

/** Returns the localized name of a unit, or its symbol if the name is missing or could be misread. */
export function formatUnitLabel(unit: Denomination, locale: string, width: NumberDisplay['unit']): string {
  const style = unitStyleOf(unit, width);
  if (style === undefined) return unit.symbol;
  return unitNameCache.get(`${locale} ${unit.symbol} ${width ?? ''}`, () => {
    const name =
      new Intl.NumberFormat(locale, style).formatToParts(1).find(({ type }) => type === 'unit')?.value ?? '';
    return !/[/=]/.test(name) && isUniqueLabel(normalizeLabel(name), unit, locale) ? name : unit.symbol;
  });
}
