// Amounts and rates as text for people, in both directions.
import { tryRead } from '../../../domain/errors/error.js';
import type { Definition } from '../../../domain/declare/kind.js';
import type { ParseLocaleOptions } from '../../../domain/locale.js';
import { formatNumber, type NumberDisplay } from '../../number/locale/display.js';
import { type Fixed, ONE } from '../../number/arithmetic/fixed.js';
import type { Style } from '../../number/locale/notation.js';
import { isPercentSign } from '../../number/percentage.js';
import { labelOf, plainText, splitTyped, typedNumber } from '../../number/locale/parse.js';
import { currencyNamed, requireLabel } from '../../money/currency/currency-labels.js';
import { type Denomination, PERCENT } from './denomination.js';
import { missingUnit, slashedPair, wrongShape } from './issues.js';
import { Parts } from './measure-kind.js';
import type { Measure } from './measure.js';
import {
  CURRENCY,
  MEASURE,
  type MeasureState,
  RATE_BASIS,
  RATE_UNIT,
  resolve,
  type Slot,
  soleChoice,
} from './slot.js';
import { namesOnly, unitLabel, unitNamed, unitStyle } from '../unit-labels.js';

type Reader = Definition<Measure, MeasureState>;

/** ISO's code for tests, which stands in for a custom currency so that `Intl` finds its place in the text. */
const STAND_IN = 'XTS';

export function formatAmount(
  number: Fixed,
  unit: Denomination,
  locale: string,
  display: NumberDisplay,
): string {
  const { intl, sign } = unit.details;
  if (unit.isCurrency) {
    const currencyDisplay = intl === undefined ? 'code' : (display.currency ?? 'symbol');
    const text = formatNumber(
      number,
      locale,
      { style: 'currency', currency: intl ?? STAND_IN, currencyDisplay },
      display,
    );
    // ICU puts the name among the digits in a few locales, such as en-NL.
    if (currencyDisplay === 'name' && /\p{L}\d+$/u.test(text))
      return formatAmount(number, unit, locale, { ...display, currency: 'code' });
    return intl
      ? text
      : text.replace(STAND_IN, () => (display.currency === 'code' ? unit.symbol : (sign ?? unit.symbol)));
  }
  if (unit === PERCENT) return formatNumber(number, locale, { style: 'percent' }, display);
  const style = unitStyle(unit, display.unit);
  const text = style && formatNumber(number, locale, style, display);
  // Some languages have one short name for two units, or a word with no digit for "two hours".
  if (text && namesOnly(splitTyped(unit.symbol, text, locale)?.label ?? '', unit, locale)) return text;
  return `${formatNumber(number, locale, {}, display)}\u00a0${unit.symbol}`;
}

/** `$85.500/hr`. An exchange rate is `€1 = $1.1684`, since a slash between currencies is read in opposite ways. */
export function formatRate(
  number: Fixed,
  unit: Denomination,
  per: Denomination,
  locale: string,
  display: NumberDisplay,
): string {
  const amount = formatAmount(number, unit, locale, display);
  if (!per.isCurrency) return `${amount}/${unitLabel(per, locale, display.unit)}`;
  if (!unit.isCurrency) return `${amount}/${per.symbol}`;
  return `${formatAmount(ONE, per, locale, { currency: display.currency ?? 'symbol' })} = ${amount}`;
}

export function readTypedMoney(text: string, options: ParseLocaleOptions, reader: Reader): Parts {
  return readTypedAmount(text, options, reader, CURRENCY);
}

export function readTypedQuantity(text: string, options: ParseLocaleOptions, reader: Reader): Parts {
  return readTypedAmount(text, options, reader, MEASURE);
}

export function readTypedRate(text: string, options: ParseLocaleOptions, reader: Reader): Parts {
  const { name, state } = reader;
  const { locale } = options;
  typedNumber(name, text, locale);
  const [left = '', right] = text.split('=');
  if (right !== undefined) {
    const one = readTypedAmount(left, { locale }, reader, RATE_BASIS);
    if (one.number !== '1' || text.length !== left.length + right.length + 1)
      throw wrongShape(name, '"1 EUR = 1.1684 USD"');
    const { number, unit } = readTypedAmount(right, options, reader, RATE_UNIT);
    return new Parts(number, unit, one.unit);
  }
  const [, amount = text, mark, basis = ''] = /^(\P{N}*\p{N}.*)(\sper\s|\/)(.+)$/su.exec(text) ?? [];
  const { number, unit } = readTypedAmount(amount, options, reader, RATE_UNIT);
  const per = denominationNamed(labelOf(basis), locale, reader, RATE_BASIS);
  if (mark === '/' && per.isCurrency && resolve(name, state, RATE_UNIT, unit).isCurrency)
    throw slashedPair(name);
  return new Parts(number, unit, per);
}

function readTypedAmount(
  text: string,
  { locale, currency }: ParseLocaleOptions,
  reader: Reader,
  slot: Slot,
): Parts {
  const { name, state } = reader;
  const typed = typedNumber(name, text, locale);
  const given =
    currency !== undefined && slot !== MEASURE
      ? resolve(name, state, CURRENCY, currency)
      : soleChoice(state, slot);
  if (given?.isCurrency) requireLabel(name, typed.label, given, locale, state);
  const unit = given?.isCurrency ? given : denominationNamed(typed.label, locale, reader, slot);
  const style: Style = unit.isCurrency
    ? { style: 'currency', currency: unit.details.intl ?? STAND_IN }
    : unit === PERCENT
      ? { style: 'percent' }
      : {};
  return new Parts(plainText(name, typed, locale, style), unit);
}

function denominationNamed(label: string, locale: string, { name, state }: Reader, slot: Slot): Denomination {
  if (label === '') {
    const sole = soleChoice(state, slot);
    if (sole === undefined) throw missingUnit(name, slot === CURRENCY ? 'currency' : 'unit');
    return sole;
  }
  if (slot === CURRENCY) return currencyNamed(name, label, locale, state);
  if (slot === MEASURE) return unitNamed(name, label, locale, state);
  if (isPercentSign(label)) return PERCENT;
  // Either side of a rate can be a unit or a currency, and a label such as "ft" or "K" may be both.
  const unit = tryRead(() => unitNamed(name, label, locale, state)).value;
  if (unit !== undefined && (state.allowed.get(slot)?.includes(unit) ?? true)) return unit;
  return (
    tryRead(() => currencyNamed(name, label, locale, state)).value ?? unitNamed(name, label, locale, state)
  );
}
