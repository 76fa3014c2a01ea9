// The places in a value where a denomination stands, and the options that say which may.
import { isValue } from '../../../domain/brand.js';
import type { Declaration } from '../../../domain/declare/declaration.js';
import type { Rule, Settings } from '../../../domain/descriptor.js';
import { formatList } from '../../../domain/errors/issues.js';
import { isList } from '../../../domain/json.js';
import type { OptionReader } from '../../../domain/declare/kind.js';
import type { DomainValue } from '../../../domain/value.js';
import type { ScaleState } from '../../number/number-options.js';
import { BUILT_IN, Denomination, PER, PERCENT, UNIT } from './denomination.js';
import { unknownCurrency, unknownUnit } from './issues.js';

export interface Slot {
  /** The option that restricts it, which is also the kind of that rule. */
  readonly option: 'currencies' | 'units' | 'unit' | 'per';
  /** The denomination that a value has there. */
  readonly of: (value: unknown) => Denomination;
  readonly takes: (denomination: Denomination) => boolean;
}

const unitOf = (value: unknown): Denomination => (value as Record<typeof UNIT, Denomination>)[UNIT];
const basisOf = (value: unknown): Denomination => (value as Record<typeof PER, Denomination>)[PER];

export const CURRENCY: Slot = { option: 'currencies', of: unitOf, takes: ({ isCurrency }) => isCurrency };
export const MEASURE: Slot = {
  option: 'units',
  of: unitOf,
  takes: (each) => !each.isCurrency && each !== PERCENT,
};
export const RATE_UNIT: Slot = { option: 'unit', of: unitOf, takes: () => true };
export const RATE_BASIS: Slot = { option: 'per', of: basisOf, takes: (each) => each !== PERCENT };

/** What a domain of currencies, units or amounts knows. */
export interface MeasureState extends ScaleState {
  custom: ReadonlyMap<string, Denomination>;
  /** What each slot may hold, where the domain restricts it. */
  allowed: ReadonlyMap<Slot, readonly Denomination[]>;
}

export const OPEN: MeasureState = { scale: undefined, minScale: 0, custom: new Map(), allowed: new Map() };

/** The denomination within a `Currency`, a `Unit` or an amount. */
export function denominationIn(input: unknown): Denomination | undefined {
  return isValue(input) ? unitOf(input) : undefined;
}

/** What a symbol, a `Currency` or a `Unit` stands for in a domain. Throws `DomainError` if the domain lacks it. */
export function resolve(domain: string, state: MeasureState, slot: Slot, input: unknown): Denomination {
  let found: Denomination | undefined;
  if (typeof input === 'string') {
    found = BUILT_IN.get(input) ?? state.custom.get(input);
  } else {
    const given = input instanceof Denomination ? input : denominationIn(input);
    found = given && (BUILT_IN.get(given.symbol) ?? state.custom.get(given.symbol));
    if (given && !found?.isSame(given)) found = undefined;
  }
  if (found !== undefined && slot.takes(found)) return found;
  throw slot === CURRENCY ? unknownCurrency(domain) : unknownUnit(domain);
}

/** All that a slot may hold in a domain. */
export function choices(state: MeasureState, slot: Slot): readonly Denomination[] {
  return state.allowed.get(slot) ?? [...BUILT_IN.values(), ...state.custom.values()].filter(slot.takes);
}

/** The one denomination that a slot may hold, if the domain fixes it. */
export function soleChoice(state: MeasureState, slot: Slot): Denomination | undefined {
  const allowed = state.allowed.get(slot);
  return allowed?.length === 1 ? allowed[0] : undefined;
}

/** The reader of a slot's option: symbols, names of dimensions and custom values, alone or in a list. */
export function slotOption<V extends DomainValue>(slot: Slot): OptionReader<V, MeasureState> {
  return (option, declaration) => {
    const { state } = declaration;
    const entries = isList(option) ? declaration.readList(option) : [option];
    for (const entry of entries) addCustom(denominationIn(entry), declaration);
    const known = new Set(
      choices({ ...state, allowed: OPEN.allowed }, slot).map(({ dimension }) => dimension),
    );
    const isDimension = (entry: unknown): entry is string => slot !== CURRENCY && known.has(entry as string);
    const dimensions = entries.filter(isDimension);
    const symbols = entries
      .filter((entry) => !isDimension(entry))
      .map((entry) => declaration.readValue(() => resolve('Each entry', state, slot, entry).symbol));

    const rule: Rule =
      slot.option === 'currencies'
        ? { kind: 'currencies', currencies: symbols }
        : { kind: slot.option, units: symbols, dimensions };
    const names = formatList([
      ...symbols,
      ...dimensions.map((name) => (name === 'money' ? 'a currency' : `a unit of ${name}`)),
    ]);
    const requirement = `must be ${slot === RATE_BASIS ? 'per' : 'in'} ${entries.length > 1 ? 'one of ' : ''}${names}`;
    restrict(
      declaration,
      slot,
      rule,
      requirement,
      (each) => symbols.includes(each.symbol) || dimensions.includes(each.dimension),
    );
  };
}

/** Reads the `withdrawn` option, of which `false` refuses the codes that ISO has withdrawn. */
export function withdrawnOption<V extends DomainValue>(
  option: unknown,
  declaration: Declaration<V, MeasureState>,
): void {
  if (declaration.readBoolean(option)) return;
  const requirement = 'must be in a currency that is still in use';
  restrict(
    declaration,
    CURRENCY,
    { kind: 'withdrawn' },
    requirement,
    ({ details }) => details.withdrawn !== true,
  );
}

/** What computed values keep of a domain: its custom denominations, and a scale that is a setting. */
export function keptSettings(
  { custom }: MeasureState,
  { customUnits }: Settings,
  scale?: number,
): { state: MeasureState; settings: Settings } | undefined {
  if (customUnits === undefined && scale === undefined) return undefined;
  const settings = { ...(customUnits && { customUnits }), ...(scale !== undefined && { scale }) };
  return { state: { ...OPEN, custom, scale }, settings };
}

function restrict<V extends DomainValue>(
  declaration: Declaration<V, MeasureState>,
  slot: Slot,
  rule: Rule,
  requirement: string,
  allows: (denomination: Denomination) => boolean,
): void {
  const { state } = declaration;
  const left = choices(state, slot).filter(allows);
  if (left.length === 0) throw declaration.optionError('leaves nothing that its other rules allow');
  state.allowed = new Map([...state.allowed, [slot, left]]);
  declaration.addRule(rule, requirement, (value) => allows(slot.of(value)));
}

function addCustom<V extends DomainValue>(
  given: Denomination | undefined,
  declaration: Declaration<V, MeasureState>,
): void {
  const { state } = declaration;
  const known = given && (BUILT_IN.get(given.symbol) ?? state.custom.get(given.symbol));
  if (given === undefined || known?.isSame(given)) return;
  if (known) throw declaration.optionError(`has two meanings for ${given.symbol}`);
  if (!declaration.mayWiden)
    throw declaration.optionError(`can add ${given.symbol} only directly on a built-in domain`);
  state.custom = new Map([...state.custom, [given.symbol, given]]);
  declaration.addSettings({ customUnits: [...state.custom.values()].map((each) => each.toData()) });
}
