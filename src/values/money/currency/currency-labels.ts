// Finds the currency for a localized label, such as `$` or `US dollars`.
import { BoundedCache } from '../../../domain/cache.js';
import { unitMismatch } from '../../number/issues.js';
import { normalizeLabel, strayText } from '../../number/locale/parse.js';
import { BUILT_IN_DENOMINATIONS, type Denomination } from '../../units/measure/denomination.js';
import { ambiguousSymbol } from '../../units/measure/issues.js';
import { indexByLabel, listIntlLabels } from '../../units/measure/labels.js';
import {
  allowedDenominations,
  CURRENCY_SLOT,
  type MeasureState,
  UNRESTRICTED_STATE,
} from '../../units/measure/slot.js';

const currencyLabelCache = new BoundedCache<readonly string[]>();
const currencyIndexCache = new BoundedCache<ReadonlyMap<string, readonly Denomination[]>>(40);

/** Returns the label that `format` uses by default, as a list of one. */
function defaultLabelOf({ symbol }: Denomination, locale: string): readonly string[] {
  return listIntlLabels(locale, { style: 'currency', currency: symbol });
}

function allLabelsOf(currency: Denomination, locale: string): readonly string[] {
  const { symbol, details } = currency;
  if (details.intl === undefined) return [normalizeLabel(details.sign ?? symbol)];
  return currencyLabelCache.get(`${locale} ${symbol}`, () => [
    ...(['symbol', 'narrowSymbol', 'name'] as const).flatMap((currencyDisplay) =>
      listIntlLabels(locale, { style: 'currency', currency: symbol, currencyDisplay }),
    ),
    normalizeLabel(new Intl.DisplayNames(locale, { type: 'currency' }).of(symbol) ?? symbol),
    // International English adds labels such as US$, which people write in every locale.
    ...defaultLabelOf(currency, 'en-001'),
  ]);
}

/** Finds the currencies that have this label. The index is cached, because it takes about 300 formatters to build. */
function findCurrenciesByLabel(
  label: string,
  locale: string,
  table: 'usual' | 'all',
): readonly Denomination[] {
  const labelsOf = table === 'usual' ? defaultLabelOf : allLabelsOf;
  const buildIndex = () =>
    indexByLabel(allowedDenominations(UNRESTRICTED_STATE, CURRENCY_SLOT), (each) => labelsOf(each, locale));
  return currencyIndexCache.get(`${locale} ${table}`, buildIndex).get(label) ?? [];
}

/**
 * Finds the currencies that have this label as their code or default symbol. In en-US, `$` finds only the US dollar,
 * although many other currencies use that sign.
 */
function findByCodeOrSymbol(
  label: string,
  locale: string,
  { custom }: MeasureState,
): readonly Denomination[] {
  const byCode = BUILT_IN_DENOMINATIONS.get(label.toUpperCase()) ?? custom.get(label.toUpperCase());
  if (byCode?.isCurrency && byCode.symbol === label) return [byCode];
  const customMatches = [...custom.values()].filter(
    (each) => each.isCurrency && allLabelsOf(each, locale).includes(label),
  );
  const found = [...customMatches, ...findCurrenciesByLabel(label, locale, 'usual')];
  return found.length === 0 && byCode?.isCurrency ? [byCode] : found;
}

/** Returns the currency that a label means. Throws `DomainError` if the label is unknown or ambiguous. */
export function parseCurrencyLabel(
  domain: string,
  label: string,
  locale: string,
  state: MeasureState,
): Denomination {
  const preferred = findByCodeOrSymbol(label, locale, state);
  const found = preferred.length > 0 ? preferred : findCurrenciesByLabel(label, locale, 'all');
  if (found.length === 0) throw strayText(domain, locale);
  const [only, other] =
    found.length === 1
      ? found
      : found.filter((each) => allowedDenominations(state, CURRENCY_SLOT).includes(each));
  if (only === undefined || other !== undefined) throw ambiguousSymbol(domain);
  return only;
}

/** Throws `DomainError` unless the label is empty, or is a code, symbol or name of `currency`. */
export function requireCurrencyLabel(
  domain: string,
  label: string,
  currency: Denomination,
  locale: string,
  state: MeasureState,
): void {
  if (
    label === '' ||
    label.toUpperCase() === currency.symbol ||
    allLabelsOf(currency, locale).includes(label)
  )
    return;
  const [otherCurrency] = findByCodeOrSymbol(label, locale, state);
  if (otherCurrency === undefined && !/^\p{L}{0,3}\p{Sc}$/u.test(label)) throw strayText(domain, locale);
  throw unitMismatch(
    currency.symbol,
    otherCurrency?.symbol ?? 'another currency',
    'The symbol contradicts the currency.',
  );
}
