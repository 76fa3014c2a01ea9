// The code that Currency and Unit share. Their values are a denomination without a number.
import {
  brandValue,
  requireConstructorKey,
  CONSTRUCTOR_KEY,
  type DomainConstructor,
} from '../../../domain/brand.js';
import { invalidType, limitExceeded } from '../../../domain/errors/issues.js';
import type { Kind } from '../../../domain/declare/kind.js';
import { DomainValue } from '../../../domain/value.js';
import { normalizeLabel } from '../../number/locale/parse.js';
import { Denomination, UNIT } from './denomination.js';
import {
  type MeasureState,
  UNRESTRICTED_STATE,
  resolveDenomination,
  type Slot,
  createSlotOptionReader,
} from './slot.js';

/** The base class of `Currency` and `Unit`. `S` is the code or symbol, which is also the wire form. */
export abstract class Symbolic<S extends string = string> extends DomainValue<S> {
  /** The code of a currency, or the symbol of a unit. */
  declare readonly value: S;

  /** @internal */
  declare readonly [UNIT]: Denomination;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, denomination: Denomination) {
    requireConstructorKey(key, new.target);
    super();
    this.value = denomination.symbol as S;
    this[UNIT] = denomination;
    brandValue(this, new.target);
  }

  reveal(): S {
    return this.value;
  }

  toString(): string {
    return this.value;
  }
}

const MAX_LABEL_LENGTH = 200;

type SymbolKind = Kind<Symbolic, MeasureState>;

export function createSymbolKind(
  slot: Slot,
  spec: Pick<SymbolKind, 'form' | 'options'>,
  parseLabel: (domain: string, label: string, locale: string, state: MeasureState) => Denomination,
): SymbolKind {
  return {
    ...spec,
    isGeneral: false,
    state: UNRESTRICTED_STATE,
    options: { [slot.option]: createSlotOptionReader(slot), ...spec.options },
    operations: [],
    read(domain, input, { name, state }) {
      if (typeof input !== 'string' && !(input instanceof Denomination))
        throw invalidType(name, 'text', input);
      return new (domain as DomainConstructor<Symbolic, [Denomination]>)(
        CONSTRUCTOR_KEY,
        resolveDenomination(name, state, slot, input),
      );
    },
    parseLocalized(text, { locale }, { name, state }) {
      if (text.length > MAX_LABEL_LENGTH) throw limitExceeded(name, MAX_LABEL_LENGTH, 'characters');
      return parseLabel(name, normalizeLabel(text), locale, state);
    },
    cast: (value) => (value as Symbolic)[UNIT],
    equals: (a, b) => a[UNIT].isSame(b[UNIT]),
  };
}
