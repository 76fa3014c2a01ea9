// Money, quantities and rates, and the currencies and units that they are in.
import { definitionOf } from '../../../domain/brand.js';
import type { Descriptor } from '../../../domain/descriptor.js';
import type { Domain } from '../../../domain/types.js';
import type { DomainValue } from '../../../domain/value.js';
import type { Denomination } from '../../../values/units/measure/denomination.js';
import {
  choices,
  CURRENCY,
  MEASURE,
  type MeasureState,
  OPEN,
  type Slot,
} from '../../../values/units/measure/slot.js';
import { numberKey, type Units } from '../../../model/dependent.js';
import { print } from '../../../values/number/arithmetic/fixed.js';
import { placesOf } from '../../../storage/forms/amount-form.js';
import type { Fraction } from './line.js';
import { fractionOf, NOT_NUMBERS, numbersIn } from './numbers.js';
import type { Space, SpaceOf } from './space.js';

/** Tried first: currencies of two, no and three decimals, and everyday units. */
const FAMILIAR = ['USD', 'JPY', 'KWD', 'EUR', 'kg', 'g', 'h', 'min', 'm', 'km', 'L', 'kWh', 'unit'];

/** At most so many units of a slot have each limit tried. */
const TRIED = 3;

/** A currency or unit of an amount, with what it may be. */
interface Choice {
  readonly key: string;
  readonly usable: readonly Denomination[];
  readonly known: readonly Denomination[];
}

function known(domain: Domain, slot: Slot): Denomination[] {
  const { state } = definitionOf<DomainValue, MeasureState>(domain);
  const rank = ({ symbol, details }: Denomination): number => {
    if (state.custom.has(symbol)) return 0.5;
    return FAMILIAR.includes(symbol) ? FAMILIAR.indexOf(symbol) : details.withdrawn ? 200 : 100;
  };
  return choices({ ...state, allowed: OPEN.allowed }, slot).toSorted((a, b) => rank(a) - rank(b));
}

/** The symbols in a bound such as `5 USD per h`, by slot. */
function symbolsIn(bound: string): (string | undefined)[] {
  const [, unit, , per] = bound.split(' ');
  return [unit, per];
}

function boundTexts({ rules }: Descriptor): string[] {
  return rules.flatMap((rule) => ('min' in rule ? String(rule.min) : 'max' in rule ? String(rule.max) : []));
}

function choicesOf(domain: Domain, units: Units): Choice[] {
  return placesOf(domain, {}).map(({ role, slot, allowed }, index) => {
    const all = known(domain, slot);
    const named = boundTexts(domain.descriptor).flatMap((bound) =>
      all.filter(({ symbol }) => symbol === symbolsIn(bound)[index]),
    );
    // A bound refuses every unit to which it does not convert.
    const fits = (each: Denomination): boolean =>
      allowed.includes(each) &&
      named.every(({ kin }) => kin === each.kin) &&
      (units[role] ?? each.symbol) === each.symbol;
    return { key: role, usable: [...new Set([...named, ...all])].filter(fits), known: all };
  });
}

/** Symbols that a slot may refuse: one that it leaves out, a withdrawn one, and two that nothing knows. */
function strangers({ usable, known }: Pick<Choice, 'usable' | 'known'>): string[] {
  const { symbol = '', scale = 0 } = usable[0] ?? {};
  // With fewer decimals, the typical amount would be refused for those instead.
  const others = [...known.filter((each) => each.scale >= scale), ...known];
  return [
    others.find((each) => !usable.includes(each))?.symbol,
    others.find(({ details }) => details.withdrawn)?.symbol,
    symbol === symbol.toLowerCase() ? symbol.toUpperCase() : symbol.toLowerCase(),
    'ZZZ',
  ].filter((each) => each !== undefined);
}

function amountsIn(descriptor: Descriptor, slots: readonly Choice[], chosen: readonly Denomination[]): Space {
  const { form, settings } = descriptor;
  const symbols = Object.fromEntries(slots.map(({ key }, index) => [key, chosen[index]?.symbol]));
  return numbersIn(descriptor, {
    scale: settings.scale ?? (form === 'money' ? chosen[0]?.scale : undefined),
    worth: (bound) =>
      chosen.reduce<Fraction>(
        ([above, below], own, index) => {
          const theirs = slots[index]?.known.find(({ symbol }) => symbol === symbolsIn(bound)[index]) ?? own;
          const [[a, b], [c, d]] = [fractionOf(print(theirs.factor)), fractionOf(print(own.factor))];
          return index === 0 ? [above * a * d, below * b * c] : [above * b * c, below * a * d];
        },
        [1n, 1n],
      ),
    wrap: (number) => ({ [numberKey(form)]: number, ...symbols }),
  });
}

export const amountSpace: SpaceOf = (domain, units) => {
  const slots = choicesOf(domain, units);
  const spaces = new Map<string, Space>();
  const spaceIn = (chosen: readonly (Denomination | undefined)[]): Space | undefined => {
    if (!chosen.every((each) => each !== undefined)) return undefined;
    const key = chosen.map(({ symbol }) => symbol).join(' ');
    if (!spaces.has(key)) spaces.set(key, amountsIn(domain.descriptor, slots, chosen));
    return spaces.get(key);
  };
  return {
    draw: (dice) => spaceIn(slots.map(({ usable }) => dice.early(usable)))?.draw(dice),
    edges(typical) {
      const wire = typical as Readonly<Record<string, string>>;
      const number = wire[numberKey(domain.descriptor.form)] ?? '';
      const inEach = Array.from({ length: TRIED }, (_, turn) =>
        spaceIn(slots.map(({ usable }) => usable[turn % usable.length])),
      );
      return [
        ...inEach.flatMap((space) => space?.edges(typical) ?? []),
        ...NOT_NUMBERS.map((text) => ({ ...wire, [numberKey(domain.descriptor.form)]: text })),
        ...slots.flatMap((slot) => strangers(slot).map((symbol) => ({ ...wire, [slot.key]: symbol }))),
        `${number} ${slots.map(({ key }) => wire[key]).join(' per ')}`,
        number,
        { [numberKey(domain.descriptor.form)]: number },
        { ...wire, scale: 2 },
      ];
    },
  };
};

export const symbolSpace: SpaceOf = (domain) => {
  const slot = domain.descriptor.form === 'currency' ? CURRENCY : MEASURE;
  const allowed = choices(definitionOf<DomainValue, MeasureState>(domain).state, slot);
  const all = known(domain, slot);
  const usable = all.filter((each) => allowed.includes(each));
  return {
    draw: (dice) => dice.early(usable)?.symbol,
    edges: () => [
      ...usable.slice(0, 12).map(({ symbol }) => symbol),
      ...strangers({ usable, known: all }),
      '',
      ' ',
    ],
  };
};
