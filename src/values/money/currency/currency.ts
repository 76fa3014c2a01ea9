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
import { currencyNamed } from './currency-labels.js';
import { BUILT_IN, Denomination, UNIT } from '../../units/measure/denomination.js';
import { choices, CURRENCY, type MeasureState, withdrawnOption } from '../../units/measure/slot.js';
import { symbolKind, Symbolic } from '../../units/measure/symbol-kind.js';
import type { Allowed, Narrowed, SymbolsOf } from '../../units/measure/types.js';

/** The options that say which currencies a domain takes. */
export interface CurrencyOptions<Choice> {
  /** ISO codes and custom currencies. Without it, every ISO code. */
  readonly currencies?: readonly Choice[];
  /** `false` refuses the codes that ISO has withdrawn. */
  readonly withdrawn?: boolean;
}

const currencyKind = symbolKind(
  CURRENCY,
  {
    form: 'currency',
    options: { withdrawn: withdrawnOption },
  },
  currencyNamed,
);

/** A currency of ISO 4217, current or withdrawn, or a custom one. */
export class Currency<C extends string = string> extends Symbolic<C> {
  declare readonly [TYPES]: { readonly family: 'Currency'; readonly argument: C; readonly wide: Currency };
  declare static readonly '~standard': StandardProps<string, Currency>;

  /** Derives a domain. Throws `invalid_declaration` if the options contradict each other. */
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

  /** From a code in capitals, or from a value of a related domain. Throws `DomainError`. */
  static of<T extends Currency, const C extends Allowed<T['value']>>(
    this: Domain<T>,
    code: C | Currency<C>,
  ): Narrowed<T, T['value'], Currency<C>> {
    return read(this, code) as never;
  }

  /**
   * A currency that ISO 4217 lacks. Only the domains that list it take it.
   * @example const BTC = Currency.custom('BTC', { digits: 8, symbol: '₿' });
   */
  static custom<const C extends string>(
    code: C,
    options: { readonly digits: number; readonly symbol?: string },
  ): Currency<C> {
    if (typeof code !== 'string' || !/^[A-Z][A-Z0-9]{1,11}$/.test(code) || BUILT_IN.has(code)) {
      throw invalidDeclaration(
        'a currency',
        'its code must be 2 to 12 capitals or digits, and not a built-in symbol',
      );
    }
    const { digits, symbol, ...others } = isRecord(options) ? options : ({} as typeof options);
    const signFits =
      symbol === undefined || (typeof symbol === 'string' && /^[^\s\p{N}()+−–/=-]{1,12}$/u.test(symbol));
    if (
      !Number.isInteger(digits) ||
      digits < 0 ||
      digits > 30 ||
      !signFits ||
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

  /** The currencies that the domain's `currencies` and `withdrawn` allow, in the order of their codes. */
  static list<T extends Currency>(this: Domain<T>): Widened<T>[] {
    const allowed = choices(definitionOf<T, MeasureState>(this).state, CURRENCY);
    return allowed
      .toSorted((a, b) => (a.symbol < b.symbol ? -1 : 1))
      .map((each) => read(this, each) as Widened<T>);
  }

  /** The decimals of its minor unit, or `undefined` if it has none, as gold has not. */
  get digits(): number | undefined {
    return this[UNIT].details.digits;
  }

  /** ISO's three digits, such as `'840'`. */
  get numericCode(): string | undefined {
    return this[UNIT].details.numericCode;
  }

  /** Whether ISO has withdrawn the code. */
  isWithdrawn(): boolean {
    return this[UNIT].details.withdrawn === true;
  }

  /** Its name in the locale, or its code where the locale has none. */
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
