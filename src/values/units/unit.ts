import { read } from '../../domain/read.js';
import { CONSTRUCTOR_KEY } from '../../domain/brand.js';
import { defineBuiltIn, deriveDomain } from '../../domain/declare/derive.js';
import { tryRead } from '../../domain/errors/error.js';
import { invalidDeclaration } from '../../domain/errors/issues.js';
import { isRecord } from '../../domain/json.js';
import { type FormatOptions, resolveLocale } from '../../domain/locale.js';
import { freezeValue } from '../../domain/declare/subclass.js';
import type {
  Child,
  DerivedDomain,
  Domain,
  DomainOptions,
  StandardProps,
  TYPES,
  Widened,
} from '../../domain/types.js';
import { ONE, times } from '../number/arithmetic/fixed.js';
import { type NumberLiteral, readNumber } from '../number/read-number.js';
import { sign } from '../number/arithmetic/whole.js';
import { BUILT_IN_DENOMINATIONS, Denomination, UNIT } from './measure/denomination.js';
import { denominationOf, UNIT_SLOT, type MeasureState } from './measure/slot.js';
import { createSymbolKind, Symbolic } from './measure/symbol-kind.js';
import type { Allowed, AnyUnit, Narrowed, SymbolsOf, UnitChoice } from './measure/types.js';
import { formatUnitLabel, parseUnitLabel } from './unit-labels.js';

/** The definition of a custom unit: a multiple of another unit, or the base unit of a new dimension. */
type CustomUnit =
  { readonly size: NumberLiteral; readonly of: AnyUnit | Unit } | { readonly dimension: string };

const unitKind = createSymbolKind(
  UNIT_SLOT,
  {
    form: 'unit',
    options: {},
  },
  parseUnitLabel,
);

/** A unit of measure: a built-in unit such as `kg`, or one created with `Unit.custom`. */
export class Unit<U extends string = string> extends Symbolic<U> {
  declare readonly [TYPES]: { readonly family: 'Unit'; readonly argument: U; readonly wide: Unit };
  declare static readonly '~standard': StandardProps<string, Unit>;

  /** Creates a child domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<Unit>, const Name extends string, const Choice extends UnitChoice = string>(
    this: D,
    name: Name,
    options?: DomainOptions<Widened<D['prototype']>, string> & {
      readonly units?: Choice | readonly Choice[];
    },
  ): DerivedDomain<
    D,
    Child<Narrowed<D['prototype'], D['prototype']['value'], Unit<SymbolsOf<Choice>>>, Name>
  > {
    return deriveDomain(this, name, options);
  }

  /**
   * Creates a value from a symbol such as `'kg'`, or from a value of a related domain. Throws `DomainError` if the
   * input is invalid.
   */
  static of<T extends Unit, const U extends Allowed<T['value']>>(
    this: Domain<T>,
    symbol: U | Unit<U>,
  ): Narrowed<T, T['value'], Unit<U>> {
    return read(this, symbol) as never;
  }

  /**
   * Creates a custom unit. A domain accepts it only if the domain's options list it.
   * @example const PALLET = Unit.custom('pallet', { size: 48, of: 'unit' });
   * @example const SEAT = Unit.custom('seat', { dimension: 'licences' });
   */
  static custom<const U extends string>(symbol: U, definition: CustomUnit): Unit<U> {
    if (!isValidCustomName(symbol)) {
      throw invalidDeclaration(
        'a unit',
        'its symbol must be one word with a small letter, and not a built-in name',
      );
    }
    return freezeValue(
      new Unit<U>(CONSTRUCTOR_KEY, readCustomUnit(symbol, isRecord(definition) ? definition : {})),
    );
  }

  /** What the unit measures, such as `mass`. */
  get dimension(): string {
    return this[UNIT].dimension;
  }

  /** Returns the unit's short name in the locale, or its symbol if the locale has no name for it. */
  format(options?: FormatOptions): string {
    return formatUnitLabel(this[UNIT], resolveLocale(options?.locale), 'short');
  }

  static {
    defineBuiltIn<Symbolic, MeasureState>(this, 'Unit', unitKind, {
      description: 'A unit of measure.',
      examples: ['kg'],
    });
  }
}

/**
 * Tests a name for a custom unit or dimension. An uppercase name is rejected, because it looks like a currency code.
 */
function isValidCustomName(name: unknown): name is string {
  if (typeof name !== 'string' || !/^\p{L}[\p{L}\p{N}_]{0,31}$/u.test(name) || name === name.toUpperCase())
    return false;
  return ![...BUILT_IN_DENOMINATIONS.values()].some(
    ({ symbol, dimension }) => name === symbol || name === dimension,
  );
}

function readCustomUnit(symbol: string, definition: Readonly<Record<string, unknown>>): Denomination {
  const { dimension, size, of } = definition;
  const keys = Object.keys(definition).length;
  if (keys === 1 && isValidCustomName(dimension) && dimension !== symbol)
    return new Denomination(symbol, dimension, ONE);
  const base = typeof of === 'string' ? BUILT_IN_DENOMINATIONS.get(of) : denominationOf(of);
  const number = tryRead(() => readNumber(symbol, size)).value;
  if (keys === 2 && base && UNIT_SLOT.accepts(base) && number && sign(number.unscaled) > 0) {
    return new Denomination(symbol, base.dimension, times(number, base.factor));
  }
  throw invalidDeclaration(
    symbol,
    'it takes a size above zero and the unit that it is of, or the name of a new dimension',
  );
}
