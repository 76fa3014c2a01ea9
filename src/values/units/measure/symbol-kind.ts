// What Currency and Unit share: a value that is a denomination and nothing more.
import {
  brandValue,
  requireConstructorKey,
  CONSTRUCTOR_KEY,
  type DomainConstructor,
} from '../../../domain/brand.js';
import { invalidType, limitExceeded } from '../../../domain/errors/issues.js';
import type { Kind } from '../../../domain/declare/kind.js';
import { DomainValue } from '../../../domain/value.js';
import { labelOf } from '../../number/locale/parse.js';
import { Denomination, UNIT } from './denomination.js';
import { type MeasureState, OPEN, resolve, type Slot, slotOption } from './slot.js';

/** A currency or a unit, whose wire form is `S`. */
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

const LONGEST_NAME = 200;

type SymbolKind = Kind<Symbolic, MeasureState>;

export function symbolKind(
  slot: Slot,
  own: Pick<SymbolKind, 'form' | 'options'>,
  named: (domain: string, label: string, locale: string, state: MeasureState) => Denomination,
): SymbolKind {
  return {
    ...own,
    isGeneral: false,
    state: OPEN,
    options: { [slot.option]: slotOption(slot), ...own.options },
    operations: [],
    read(domain, input, { name, state }) {
      if (typeof input !== 'string' && !(input instanceof Denomination))
        throw invalidType(name, 'text', input);
      return new (domain as DomainConstructor<Symbolic, [Denomination]>)(
        CONSTRUCTOR_KEY,
        resolve(name, state, slot, input),
      );
    },
    parseLocalized(text, { locale }, { name, state }) {
      if (text.length > LONGEST_NAME) throw limitExceeded(name, LONGEST_NAME, 'characters');
      return named(name, labelOf(text), locale, state);
    },
    cast: (value) => (value as Symbolic)[UNIT],
    equals: (a, b) => a[UNIT].isSame(b[UNIT]),
  };
}
