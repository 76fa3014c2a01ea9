// Formats and parses Money, Quantity and Rate as localized text.
import { tryRead } from '../../../domain/errors/error.js';
import type { Definition } from '../../../domain/declare/kind.js';
import type { ParseLocaleOptions } from '../../../domain/locale.js';
import { formatNumber, type NumberDisplay } from '../../number/locale/display.js';
import { type Fixed, ONE } from '../../number/arithmetic/fixed.js';
import type { NumberStyle } from '../../number/locale/notation.js';
import { isPercentSign } from '../../number/percentage.js';
import {
  normalizeLabel,
  toPlainDecimal,
  trySplitLocalized,
  splitLocalizedNumber,
} from '../../number/locale/parse.js';
import { parseCurrencyLabel, requireCurrencyLabel } from '../../money/currency/currency-labels.js';
import { type Denomination, PERCENT } from './denomination.js';
import { missingUnit, ambiguousSlash, wrongLayout } from './issues.js';
import { AmountInput } from './measure-kind.js';
import type { Measure } from './measure.js';
import {
  CURRENCY_SLOT,
  UNIT_SLOT,
  type MeasureState,
  RATE_PER_SLOT,
  RATE_UNIT_SLOT,
  resolveDenomination,
  type Slot,
  soleDenominationOf,
} from './slot.js';
import { isUniqueLabel, formatUnitLabel, parseUnitLabel, unitStyleOf } from '../unit-labels.js';

type MeasureDefinition = Definition<Measure, MeasureState>;

/** The ISO 4217 code for testing. `Intl` formats it in place of a custom currency, and it is replaced afterwards. */
const PLACEHOLDER_CURRENCY = 'XTS';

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
      { style: 'currency', currency: intl ?? PLACEHOLDER_CURRENCY, currencyDisplay },
      display,
    );
    // In a few locales, such as en-NL, ICU puts the name between the digits. Use the code there.
    if (currencyDisplay === 'name' && /\p{L}\d+$/u.test(text))
      return formatAmount(number, unit, locale, { ...display, currency: 'code' });
    return intl
      ? text
      : text.replace(PLACEHOLDER_CURRENCY, () =>
          display.currency === 'code' ? unit.symbol : (sign ?? unit.symbol),
        );
  }
  if (unit === PERCENT) return formatNumber(number, locale, { style: 'percent' }, display);
  const style = unitStyleOf(unit, display.unit);
  const text = style && formatNumber(number, locale, style, display);
  // Use the name only if it can be parsed again. Some languages have one short name for two units, or write "two hours"
  // as a word without a digit.
  if (text && isUniqueLabel(trySplitLocalized(unit.symbol, text, locale)?.label ?? '', unit, locale))
    return text;
  return `${formatNumber(number, locale, {}, display)}\u00a0${unit.symbol}`;
}

/**
 * Formats a rate, such as `$85.500/hr`. An exchange rate is written `€1 = $1.1684`, because people disagree on the
 * direction of `USD/EUR`.
 */
export function formatRate(
  number: Fixed,
  unit: Denomination,
  per: Denomination,
  locale: string,
  display: NumberDisplay,
): string {
  const amount = formatAmount(number, unit, locale, display);
  if (!per.isCurrency) return `${amount}/${formatUnitLabel(per, locale, display.unit)}`;
  if (!unit.isCurrency) return `${amount}/${per.symbol}`;
  return `${formatAmount(ONE, per, locale, { currency: display.currency ?? 'symbol' })} = ${amount}`;
}

export function parseLocalizedMoney(
  text: string,
  options: ParseLocaleOptions,
  definition: MeasureDefinition,
): AmountInput {
  return parseLocalizedAmount(text, options, definition, CURRENCY_SLOT);
}

export function parseLocalizedQuantity(
  text: string,
  options: ParseLocaleOptions,
  definition: MeasureDefinition,
): AmountInput {
  return parseLocalizedAmount(text, options, definition, UNIT_SLOT);
}

export function parseLocalizedRate(
  text: string,
  options: ParseLocaleOptions,
  definition: MeasureDefinition,
): AmountInput {
  const { name, state } = definition;
  const { locale } = options;
  splitLocalizedNumber(name, text, locale);
  const [left = '', right] = text.split('=');
  if (right !== undefined) {
    const one = parseLocalizedAmount(left, { locale }, definition, RATE_PER_SLOT);
    if (one.number !== '1' || text.length !== left.length + right.length + 1)
      throw wrongLayout(name, '"1 EUR = 1.1684 USD"');
    const { number, unit } = parseLocalizedAmount(right, options, definition, RATE_UNIT_SLOT);
    return new AmountInput(number, unit, one.unit);
  }
  const [, amount = text, mark, basis = ''] = /^(\P{N}*\p{N}.*)(\sper\s|\/)(.+)$/su.exec(text) ?? [];
  const { number, unit } = parseLocalizedAmount(amount, options, definition, RATE_UNIT_SLOT);
  const per = parseDenominationLabel(normalizeLabel(basis), locale, definition, RATE_PER_SLOT);
  if (mark === '/' && per.isCurrency && resolveDenomination(name, state, RATE_UNIT_SLOT, unit).isCurrency)
    throw ambiguousSlash(name);
  return new AmountInput(number, unit, per);
}

function parseLocalizedAmount(
  text: string,
  { locale, currency }: ParseLocaleOptions,
  definition: MeasureDefinition,
  slot: Slot,
): AmountInput {
  const { name, state } = definition;
  const localized = splitLocalizedNumber(name, text, locale);
  const given =
    currency !== undefined && slot !== UNIT_SLOT
      ? resolveDenomination(name, state, CURRENCY_SLOT, currency)
      : soleDenominationOf(state, slot);
  if (given?.isCurrency) requireCurrencyLabel(name, localized.label, given, locale, state);
  const unit = given?.isCurrency ? given : parseDenominationLabel(localized.label, locale, definition, slot);
  const style: NumberStyle = unit.isCurrency
    ? { style: 'currency', currency: unit.details.intl ?? PLACEHOLDER_CURRENCY }
    : unit === PERCENT
      ? { style: 'percent' }
      : {};
  return new AmountInput(toPlainDecimal(name, localized, locale, style), unit);
}

function parseDenominationLabel(
  label: string,
  locale: string,
  { name, state }: MeasureDefinition,
  slot: Slot,
): Denomination {
  if (label === '') {
    const sole = soleDenominationOf(state, slot);
    if (sole === undefined) throw missingUnit(name, slot === CURRENCY_SLOT ? 'currency' : 'unit');
    return sole;
  }
  if (slot === CURRENCY_SLOT) return parseCurrencyLabel(name, label, locale, state);
  if (slot === UNIT_SLOT) return parseUnitLabel(name, label, locale, state);
  if (isPercentSign(label)) return PERCENT;
  // Each side of a rate can be a unit or a currency, and a label such as "ft" or "K" can mean both.
  const unit = tryRead(() => parseUnitLabel(name, label, locale, state)).value;
  if (unit !== undefined && (state.allowed.get(slot)?.includes(unit) ?? true)) return unit;
  return (
    tryRead(() => parseCurrencyLabel(name, label, locale, state)).value ??
    parseUnitLabel(name, label, locale, state)
  );
}
