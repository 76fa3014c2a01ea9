// A slot is a position in a value that contains a denomination. Money and Quantity have one slot, and Rate has two.
// This file defines the slots and reads the options that restrict them.
import { isValue } from '../../../domain/brand.js';
import type { Declaration } from '../../../domain/declare/declaration.js';
import type { Rule, Settings } from '../../../domain/descriptor.js';
import { formatList } from '../../../domain/errors/issues.js';
import { isList } from '../../../domain/json.js';
import type { OptionReader } from '../../../domain/declare/kind.js';
import type { DomainValue } from '../../../domain/value.js';
import type { ScaleState } from '../../number/number-options.js';
import { BUILT_IN_DENOMINATIONS, Denomination, PER, PERCENT, UNIT } from './denomination.js';
import { unknownCurrency, unknownUnit } from './issues.js';

export interface Slot {
  /** The name of the option that restricts the slot. It is also the `kind` of the resulting rule. */
  readonly option: 'currencies' | 'units' | 'unit' | 'per';
  /** Returns the denomination that a value has in this slot. */
  readonly get: (value: unknown) => Denomination;
  readonly accepts: (denomination: Denomination) => boolean;
}

const unitOf = (value: unknown): Denomination => (value as Record<typeof UNIT, Denomination>)[UNIT];
const basisOf = (value: unknown): Denomination => (value as Record<typeof PER, Denomination>)[PER];

export const CURRENCY_SLOT: Slot = {
  option: 'currencies',
  get: unitOf,
  accepts: ({ isCurrency }) => isCurrency,
};
export const UNIT_SLOT: Slot = {
  option: 'units',
  get: unitOf,
  accepts: (each) => !each.isCurrency && each !== PERCENT,
};
export const RATE_UNIT_SLOT: Slot = { option: 'unit', get: unitOf, accepts: () => true };
export const RATE_PER_SLOT: Slot = { option: 'per', get: basisOf, accepts: (each) => each !== PERCENT };

/** The state of a Currency, Unit, Money, Quantity or Rate domain. */
export interface MeasureState extends ScaleState {
  custom: ReadonlyMap<string, Denomination>;
  /** The allowed denominations of each slot. A slot without an entry is not restricted. */
  allowed: ReadonlyMap<Slot, readonly Denomination[]>;
}

export const UNRESTRICTED_STATE: MeasureState = {
  scale: undefined,
  minScale: 0,
  custom: new Map(),
  allowed: new Map(),
};

/** Returns the denomination of a `Currency`, a `Unit` or an amount, or `undefined` for any other input. */
export function denominationOf(input: unknown): Denomination | undefined {
  return isValue(input) ? unitOf(input) : undefined;
}

/**
 * Finds the denomination for a symbol, a `Currency` or a `Unit`. Throws `DomainError` if the domain does not know it,
 * or if it is not valid in the slot.
 */
export function resolveDenomination(
  domain: string,
  state: MeasureState,
  slot: Slot,
  input: unknown,
): Denomination {
  let found: Denomination | undefined;
  if (typeof input === 'string') {
    found = BUILT_IN_DENOMINATIONS.get(input) ?? state.custom.get(input);
  } else {
    const given = input instanceof Denomination ? input : denominationOf(input);
    found = given && (BUILT_IN_DENOMINATIONS.get(given.symbol) ?? state.custom.get(given.symbol));
    if (given && !found?.isSame(given)) found = undefined;
  }
  if (found !== undefined && slot.accepts(found)) return found;
  throw slot === CURRENCY_SLOT ? unknownCurrency(domain) : unknownUnit(domain);
}

/** Returns every denomination that a domain allows in a slot. */
export function allowedDenominations(state: MeasureState, slot: Slot): readonly Denomination[] {
  return (
    state.allowed.get(slot) ??
    [...BUILT_IN_DENOMINATIONS.values(), ...state.custom.values()].filter(slot.accepts)
  );
}

/** Returns the denomination of a slot if the domain allows exactly one. */
export function soleDenominationOf(state: MeasureState, slot: Slot): Denomination | undefined {
  const allowed = state.allowed.get(slot);
  return allowed?.length === 1 ? allowed[0] : undefined;
}

/** Creates the reader of a slot's option. The option is a symbol, a dimension, a custom value or a list of these. */
export function createSlotOptionReader<V extends DomainValue>(slot: Slot): OptionReader<V, MeasureState> {
  return (option, declaration) => {
    const { state } = declaration;
    const entries = isList(option) ? declaration.readList(option) : [option];
    for (const entry of entries) addCustomDenomination(denominationOf(entry), declaration);
    const known = new Set(
      allowedDenominations({ ...state, allowed: UNRESTRICTED_STATE.allowed }, slot).map(
        ({ dimension }) => dimension,
      ),
    );
    const isDimension = (entry: unknown): entry is string =>
      slot !== CURRENCY_SLOT && known.has(entry as string);
    const dimensions = entries.filter(isDimension);
    const symbols = entries
      .filter((entry) => !isDimension(entry))
      .map((entry) =>
        declaration.readValue(() => resolveDenomination('Each entry', state, slot, entry).symbol),
      );

    const rule: Rule =
      slot.option === 'currencies'
        ? { kind: 'currencies', currencies: symbols }
        : { kind: slot.option, units: symbols, dimensions };
    const names = formatList([
      ...symbols,
      ...dimensions.map((name) => (name === 'money' ? 'a currency' : `a unit of ${name}`)),
    ]);
    const requirement = `must be ${slot === RATE_PER_SLOT ? 'per' : 'in'} ${entries.length > 1 ? 'one of ' : ''}${names}`;
    restrictSlot(
      declaration,
      slot,
      rule,
      requirement,
      (each) => symbols.includes(each.symbol) || dimensions.includes(each.dimension),
    );
  };
}

/** Reads the `withdrawn` option. `false` adds a rule that rejects the codes that ISO has withdrawn. */
export function readWithdrawnOption<V extends DomainValue>(
  option: unknown,
  declaration: Declaration<V, MeasureState>,
): void {
  if (declaration.readBoolean(option)) return;
  const requirement = 'must be in a currency that is still in use';
  restrictSlot(
    declaration,
    CURRENCY_SLOT,
    { kind: 'withdrawn' },
    requirement,
    ({ details }) => details.withdrawn !== true,
  );
}

/** Returns the settings that computed values inherit from a domain: its custom denominations, and `scale` if given. */
export function resultSettingsOf(
  { custom }: MeasureState,
  { customUnits }: Settings,
  scale?: number,
): { state: MeasureState; settings: Settings } | undefined {
  if (customUnits === undefined && scale === undefined) return undefined;
  const settings = { ...(customUnits && { customUnits }), ...(scale !== undefined && { scale }) };
  return { state: { ...UNRESTRICTED_STATE, custom, scale }, settings };
}

function restrictSlot<V extends DomainValue>(
  declaration: Declaration<V, MeasureState>,
  slot: Slot,
  rule: Rule,
  requirement: string,
  allows: (denomination: Denomination) => boolean,
): void {
  const { state } = declaration;
  const remaining = allowedDenominations(state, slot).filter(allows);
  if (remaining.length === 0) throw declaration.optionError('leaves nothing that its other rules allow');
  state.allowed = new Map([...state.allowed, [slot, remaining]]);
  declaration.addRule(rule, requirement, (value) => allows(slot.get(value)));
}

function addCustomDenomination<V extends DomainValue>(
  given: Denomination | undefined,
  declaration: Declaration<V, MeasureState>,
): void {
  const { state } = declaration;
  const known = given && (BUILT_IN_DENOMINATIONS.get(given.symbol) ?? state.custom.get(given.symbol));
  if (given === undefined || known?.isSame(given)) return;
  if (known) throw declaration.optionError(`has two meanings for ${given.symbol}`);
  if (!declaration.mayWiden)
    throw declaration.optionError(`can add ${given.symbol} only directly on a built-in domain`);
  state.custom = new Map([...state.custom, [given.symbol, given]]);
  declaration.addSettings({ customUnits: [...state.custom.values()].map((each) => each.toData()) });
}
