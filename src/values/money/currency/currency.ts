import { read } from '../../../domain/read.js';
import { definitionOf, CONSTRUCTOR_KEY } from '../../../domain/brand.js';
import { defineBuiltIn, deriveDomain } from '../../../domain/declare/derive.js';
import { invalidDeclaration } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import { type FormatOptions, resolveLocale } from '../../../domain/locale.js';
import { freezeValue } from '../../../domain/declare/subclass.js';
import type {
  Child,
  DerivedDomain,
  Domain,
  DomainOptions,
  StandardProps,
  TYPES,
  Widened,
} from '../../../domain/types.js';
import { ONE } from '../../number/arithmetic/fixed.js';
import { parseCurrencyLabel } from './currency-labels.js';
import { BUILT_IN_DENOMINATIONS, Denomination, UNIT } from '../../units/measure/denomination.js';
import {
  allowedDenominations,
  CURRENCY_SLOT,
  type MeasureState,
  readWithdrawnOption,
} from '../../units/measure/slot.js';
import { createSymbolKind, Symbolic } from '../../units/measure/symbol-kind.js';
import type { Allowed, Narrowed, SymbolsOf } from '../../units/measure/types.js';

/** The options that restrict which currencies a domain accepts. */
export interface CurrencyOptions<Choice> {
  /** The allowed ISO 4217 codes and custom currencies. By default, every ISO 4217 code is allowed. */
  readonly currencies?: readonly Choice[];
  /** Set to `false` to reject the codes that ISO has withdrawn, such as `DEM`. */
  readonly withdrawn?: boolean;
}

const currencyKind = createSymbolKind(
  CURRENCY_SLOT,
  {
    form: 'currency',
    options: { withdrawn: readWithdrawnOption },
  },
  parseCurrencyLabel,
);

/** A currency: a current or withdrawn ISO 4217 currency, or one created with `Currency.custom`. */
export class Currency<C extends string = string> extends Symbolic<C> {
  declare readonly [TYPES]: { readonly family: 'Currency'; readonly argument: C; readonly wide: Currency };
  declare static readonly '~standard': StandardProps<string, Currency>;

  /** Creates a child domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<
    D extends Domain<Currency>,
    const Name extends string,
    const Choice extends string | Currency = string,
  >(
    this: D,
    name: Name,
    options?: DomainOptions<Widened<D['prototype']>, string> & CurrencyOptions<Choice>,
  ): DerivedDomain<
    D,
    Child<Narrowed<D['prototype'], D['prototype']['value'], Currency<SymbolsOf<Choice>>>, Name>
  > {
    return deriveDomain(this, name, options);
  }

  /**
   * Creates a value from an uppercase code such as `'USD'`, or from a value of a related domain. Throws `DomainError`
   * if the input is invalid.
   */
  static of<T extends Currency, const C extends Allowed<T['value']>>(
    this: Domain<T>,
    code: C | Currency<C>,
  ): Narrowed<T, T['value'], Currency<C>> {
    return read(this, code) as never;
  }

  /**
   * Creates a currency that is not in ISO 4217. A domain accepts it only if the domain's options list it.
   * @example const BTC = Currency.custom('BTC', { digits: 8, symbol: '₿' });
   */
  static custom<const C extends string>(
    code: C,
    options: { readonly digits: number; readonly symbol?: string },
  ): Currency<C> {
    if (typeof code !== 'string' || !/^[A-Z][A-Z0-9]{1,11}$/.test(code) || BUILT_IN_DENOMINATIONS.has(code)) {
      throw invalidDeclaration(
        'a currency',
        'its code must be 2 to 12 capitals or digits, and not a built-in symbol',
      );
    }
    const { digits, symbol, ...others } = isRecord(options) ? options : ({} as typeof options);
    const isValidSymbol =
      symbol === undefined || (typeof symbol === 'string' && /^[^\s\p{N}()+−–/=-]{1,12}$/u.test(symbol));
    if (
      !Number.isInteger(digits) ||
      digits < 0 ||
      digits > 30 ||
      !isValidSymbol ||
      Object.keys(others).length > 0
    ) {
      throw invalidDeclaration(
        code,
        'it takes digits, from 0 to 30, and a short symbol with no digit, sign or space',
      );
    }
    return freezeValue(
      new Currency<C>(CONSTRUCTOR_KEY, new Denomination(code, 'money', ONE, { digits, sign: symbol })),
    );
  }

  /** Returns the currencies that the domain's `currencies` and `withdrawn` options allow, sorted by code. */
  static list<T extends Currency>(this: Domain<T>): Widened<T>[] {
    const allowed = allowedDenominations(definitionOf<T, MeasureState>(this).state, CURRENCY_SLOT);
    return allowed
      .toSorted((a, b) => (a.symbol < b.symbol ? -1 : 1))
      .map((each) => read(this, each) as Widened<T>);
  }

  /** The number of decimals of the minor unit: 2 for USD. It is `undefined` if there is none, as for gold (XAU). */
  get digits(): number | undefined {
    return this[UNIT].details.digits;
  }

  /** The three-digit ISO 4217 code, such as `'840'` for USD. */
  get numericCode(): string | undefined {
    return this[UNIT].details.numericCode;
  }

  /** Returns whether ISO has withdrawn this currency's code. */
  isWithdrawn(): boolean {
    return this[UNIT].details.withdrawn === true;
  }

  /** Returns the currency's name in the locale, or its code if the locale has no name for it. */
  format(options?: FormatOptions): string {
    const locale = resolveLocale(options?.locale);
    const { intl } = this[UNIT].details;
    return (intl && new Intl.DisplayNames(locale, { type: 'currency' }).of(intl)) ?? this.value;
  }

  static {
    defineBuiltIn<Symbolic, MeasureState>(this, 'Currency', currencyKind, {
      description: 'A currency, by its ISO 4217 code.',
      examples: ['USD'],
    });
  }
}
