// The names of units in a locale.
import { BoundedCache } from '../../domain/cache.js';
import type { NumberDisplay } from '../number/locale/display.js';
import type { Style } from '../number/locale/notation.js';
import { labelOf } from '../number/locale/parse.js';
import { BUILT_IN, type Denomination } from './measure/denomination.js';
import { ambiguousSymbol, unknownUnit } from './measure/issues.js';
import { byLabel, printedLabels } from './measure/labels.js';
import { choices, MEASURE, type MeasureState, OPEN } from './measure/slot.js';

const meanings = new BoundedCache<ReadonlyMap<string, readonly Denomination[]>>(40);
const names = new BoundedCache<string>();

/** The style in which `Intl` names a unit, if it can and the display wants it to. */
export function unitStyle(
  { details: { intl } }: Denomination,
  width: NumberDisplay['unit'] = 'short',
): Style | undefined {
  return intl === undefined || width === 'symbol'
    ? undefined
    : { style: 'unit', unit: intl, unitDisplay: width };
}

/** The units that a label could be. A symbol means the same in every locale, so it comes first. */
function unitsNamed(label: string, locale: string, state: MeasureState): readonly Denomination[] {
  const exact = BUILT_IN.get(label) ?? state.custom.get(label);
  if (exact !== undefined && MEASURE.takes(exact)) return [exact];
  const labelsOf = (unit: Denomination): string[] =>
    [unitStyle(unit, 'short'), unitStyle(unit, 'long')].flatMap((style) =>
      style ? printedLabels(locale, style) : [],
    );
  return meanings.get(locale, () => byLabel(choices(OPEN, MEASURE), labelsOf)).get(label) ?? [];
}

/** Whether a label stands for this unit and no other. */
export function namesOnly(label: string, unit: Denomination, locale: string): boolean {
  const [only, other] = unitsNamed(label, locale, OPEN);
  return only === unit && other === undefined;
}

/** The unit that a label stands for. Throws `DomainError` if there is none, or more than one. */
export function unitNamed(domain: string, label: string, locale: string, state: MeasureState): Denomination {
  const [only, other] = unitsNamed(label, locale, state);
  if (only === undefined) throw unknownUnit(domain);
  if (other !== undefined) throw ambiguousSymbol(domain);
  return only;
}

/** A unit's name with no number: the locale's, or its symbol where that could be misread. */
export function unitLabel(unit: Denomination, locale: string, width: NumberDisplay['unit']): string {
  const style = unitStyle(unit, width);
  if (style === undefined) return unit.symbol;
  return names.get(`${locale} ${unit.symbol} ${width ?? ''}`, () => {
    const name =
      new Intl.NumberFormat(locale, style).formatToParts(1).find(({ type }) => type === 'unit')?.value ?? '';
    return !/[/=]/.test(name) && namesOnly(labelOf(name), unit, locale) ? name : unit.symbol;
  });
}
