// Generates inputs for money, quantities and rates, and for currencies and units.
import { definitionOf } from '../../../domain/brand.js';
import type { Descriptor } from '../../../domain/descriptor.js';
import type { Domain } from '../../../domain/types.js';
import type { DomainValue } from '../../../domain/value.js';
import type { Denomination } from '../../../values/units/measure/denomination.js';
import {
  allowedDenominations,
  type MeasureState,
  UNRESTRICTED_STATE,
  type Slot,
} from '../../../values/units/measure/slot.js';
import { numberKeyOf, type Units } from '../../../model/unit-sources.js';
import { formatFixed } from '../../../values/number/arithmetic/fixed.js';
import { unitSlotsOf } from '../../../storage/unit-slots.js';
import type { Fraction } from './number-line.js';
import { parseFraction, NOT_NUMBERS, createNumberSpace } from './numbers.js';
import type { InputSpace } from './input-space.js';

/** These are tried first: currencies with two, zero and three decimals, and common units. */
const PREFERRED_SYMBOLS = ['USD', 'JPY', 'KWD', 'EUR', 'kg', 'g', 'h', 'min', 'm', 'km', 'L', 'kWh', 'unit'];

/** The bounds are tested in at most this many currencies or units. */
const MAX_UNITS_TESTED = 3;

/** The candidates for one currency or unit of an amount. `usable` has those in `known` that the domain accepts. */
interface SlotCandidates {
  readonly key: string;
  readonly usable: readonly Denomination[];
  readonly known: readonly Denomination[];
}

/** The scale of an amount whose domain sets none: that of its currency or unit, or `any` number of decimals. */
type DefaultScale = 'ofUnit' | 'any';

function listKnownDenominations(domain: Domain, slot: Slot): Denomination[] {
  const { state } = definitionOf<DomainValue, MeasureState>(domain);
  const rank = ({ symbol, details }: Denomination): number => {
    if (state.custom.has(symbol)) return 0.5;
    return PREFERRED_SYMBOLS.includes(symbol)
      ? PREFERRED_SYMBOLS.indexOf(symbol)
      : details.withdrawn
        ? 200
        : 100;
  };
  return allowedDenominations({ ...state, allowed: UNRESTRICTED_STATE.allowed }, slot).toSorted(
    (a, b) => rank(a) - rank(b),
  );
}

/** Returns the symbols of a bound in slot order. For example, `5 USD per h` has `USD` and `h`. */
function parseBoundSymbols(bound: string): (string | undefined)[] {
  const [, unit, , per] = bound.split(' ');
  return [unit, per];
}

function boundTextsOf({ rules }: Descriptor): string[] {
  return rules.flatMap((rule) => ('min' in rule ? String(rule.min) : 'max' in rule ? String(rule.max) : []));
}

function findSlotCandidates(domain: Domain, units: Units): SlotCandidates[] {
  return unitSlotsOf(domain, {}).map(({ role, slot, allowed }, index) => {
    const all = listKnownDenominations(domain, slot);
    const boundUnits = boundTextsOf(domain.descriptor).flatMap((bound) =>
      all.filter(({ symbol }) => symbol === parseBoundSymbols(bound)[index]),
    );
    // A bound rejects every unit that it cannot be converted to.
    const fits = (each: Denomination): boolean =>
      allowed.includes(each) &&
      boundUnits.every(({ conversionGroup }) => conversionGroup === each.conversionGroup) &&
      (units[role] ?? each.symbol) === each.symbol;
    return { key: role, usable: [...new Set([...boundUnits, ...all])].filter(fits), known: all };
  });
}

/**
 * Returns symbols that are likely to be rejected: one that the domain does not allow, a withdrawn one, one in the wrong
 * case, and an unknown one.
 */
function listInvalidSymbols({ usable, known }: Pick<SlotCandidates, 'usable' | 'known'>): string[] {
  const { symbol = '', scale = 0 } = usable[0] ?? {};
  // Prefer a symbol with enough decimals. Otherwise the typical amount would be rejected for its scale instead.
  const others = [...known.filter((each) => each.scale >= scale), ...known];
  return [
    others.find((each) => !usable.includes(each))?.symbol,
    others.find(({ details }) => details.withdrawn)?.symbol,
    symbol === symbol.toLowerCase() ? symbol.toUpperCase() : symbol.toLowerCase(),
    'ZZZ',
  ].filter((each) => each !== undefined);
}

function createSpaceInUnits(
  descriptor: Descriptor,
  slots: readonly SlotCandidates[],
  chosen: readonly Denomination[],
  defaultScale: DefaultScale,
): InputSpace {
  const { form, settings } = descriptor;
  const symbols = Object.fromEntries(slots.map(({ key }, index) => [key, chosen[index]?.symbol]));
  return createNumberSpace(descriptor, {
    scale: settings.scale ?? (defaultScale === 'ofUnit' ? chosen[0]?.scale : undefined),
    conversionFactor: (bound) =>
      chosen.reduce<Fraction>(
        ([numerator, denominator], valueUnit, index) => {
          const boundUnit =
            slots[index]?.known.find(({ symbol }) => symbol === parseBoundSymbols(bound)[index]) ?? valueUnit;
          const [[a, b], [c, d]] = [
            parseFraction(formatFixed(boundUnit.factor)),
            parseFraction(formatFixed(valueUnit.factor)),
          ];
          return index === 0
            ? [numerator * a * d, denominator * b * c]
            : [numerator * b * c, denominator * a * d];
        },
        [1n, 1n],
      ),
    wrap: (number) => ({ [numberKeyOf(form)]: number, ...symbols }),
  });
}

export function createAmountSpace(domain: Domain, units: Units, defaultScale: DefaultScale): InputSpace {
  const slots = findSlotCandidates(domain, units);
  const spaces = new Map<string, InputSpace>();
  const spaceFor = (chosen: readonly (Denomination | undefined)[]): InputSpace | undefined => {
    if (!chosen.every((each) => each !== undefined)) return undefined;
    const key = chosen.map(({ symbol }) => symbol).join(' ');
    if (!spaces.has(key)) spaces.set(key, createSpaceInUnits(domain.descriptor, slots, chosen, defaultScale));
    return spaces.get(key);
  };
  return {
    draw: (source) => spaceFor(slots.map(({ usable }) => source.pickPreferringFirst(usable)))?.draw(source),
    edgeCases(typical) {
      const wire = typical as Readonly<Record<string, string>>;
      const number = wire[numberKeyOf(domain.descriptor.form)] ?? '';
      const spacesByUnit = Array.from({ length: MAX_UNITS_TESTED }, (_, turn) =>
        spaceFor(slots.map(({ usable }) => usable[turn % usable.length])),
      );
      return [
        ...spacesByUnit.flatMap((space) => space?.edgeCases(typical) ?? []),
        ...NOT_NUMBERS.map((text) => ({ ...wire, [numberKeyOf(domain.descriptor.form)]: text })),
        ...slots.flatMap((slot) =>
          listInvalidSymbols(slot).map((symbol) => ({ ...wire, [slot.key]: symbol })),
        ),
        `${number} ${slots.map(({ key }) => wire[key]).join(' per ')}`,
        number,
        { [numberKeyOf(domain.descriptor.form)]: number },
        { ...wire, scale: 2 },
      ];
    },
  };
}

/** Creates the space of a Currency or Unit domain. */
export function createSymbolSpace(domain: Domain, slot: Slot): InputSpace {
  const allowed = allowedDenominations(definitionOf<DomainValue, MeasureState>(domain).state, slot);
  const all = listKnownDenominations(domain, slot);
  const usable = all.filter((each) => allowed.includes(each));
  return {
    draw: (source) => source.pickPreferringFirst(usable)?.symbol,
    edgeCases: () => [
      ...usable.slice(0, 12).map(({ symbol }) => symbol),
      ...listInvalidSymbols({ usable, known: all }),
      '',
      ' ',
    ],
  };
}
