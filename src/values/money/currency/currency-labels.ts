// The symbols and names of currencies in a locale.
import { BoundedCache } from '../../../domain/cache.js';
import { unitMismatch } from '../../number/issues.js';
import { labelOf, strayText } from '../../number/locale/parse.js';
import { BUILT_IN, type Denomination } from '../../units/measure/denomination.js';
import { ambiguousSymbol } from '../../units/measure/issues.js';
import { byLabel, printedLabels } from '../../units/measure/labels.js';
import { choices, CURRENCY, type MeasureState, OPEN } from '../../units/measure/slot.js';

const labels = new BoundedCache<readonly string[]>();
const meanings = new BoundedCache<ReadonlyMap<string, readonly Denomination[]>>(40);

/** The one label that `format` prints by default. */
function usualLabel({ symbol }: Denomination, locale: string): readonly string[] {
  return printedLabels(locale, { style: 'currency', currency: symbol });
}

function allLabels(currency: Denomination, locale: string): readonly string[] {
  const { symbol, details } = currency;
  if (details.intl === undefined) return [labelOf(details.sign ?? symbol)];
  return labels.get(`${locale} ${symbol}`, () => [
    ...(['symbol', 'narrowSymbol', 'name'] as const).flatMap((currencyDisplay) =>
      printedLabels(locale, { style: 'currency', currency: symbol, currencyDisplay }),
    ),
    labelOf(new Intl.DisplayNames(locale, { type: 'currency' }).of(symbol) ?? symbol),
    // Such as US$, which people write everywhere.
    ...usualLabel(currency, 'en-001'),
  ]);
}

/** The currencies for which a locale has a label. Each table takes some 300 formats to make, so it is kept. */
function lookUp(label: string, locale: string, table: 'usual' | 'all'): readonly Denomination[] {
  const labelsOf = table === 'usual' ? usualLabel : allLabels;
  const make = () => byLabel(choices(OPEN, CURRENCY), (each) => labelsOf(each, locale));
  return meanings.get(`${locale} ${table}`, make).get(label) ?? [];
}

/** The currencies whose code or usual symbol a label is. In en-US, $ is the US dollar, though many are written so. */
function plainMeanings(label: string, locale: string, { custom }: MeasureState): readonly Denomination[] {
  const coded = BUILT_IN.get(label.toUpperCase()) ?? custom.get(label.toUpperCase());
  if (coded?.isCurrency && coded.symbol === label) return [coded];
  const own = [...custom.values()].filter(
    (each) => each.isCurrency && allLabels(each, locale).includes(label),
  );
  const found = [...own, ...lookUp(label, locale, 'usual')];
  return found.length === 0 && coded?.isCurrency ? [coded] : found;
}

/** The currency that a label stands for. Throws `DomainError` if there is none, or more than one. */
export function currencyNamed(
  domain: string,
  label: string,
  locale: string,
  state: MeasureState,
): Denomination {
  const plain = plainMeanings(label, locale, state);
  const found = plain.length > 0 ? plain : lookUp(label, locale, 'all');
  if (found.length === 0) throw strayText(domain, locale);
  const [only, other] =
    found.length === 1 ? found : found.filter((each) => choices(state, CURRENCY).includes(each));
  if (only === undefined || other !== undefined) throw ambiguousSymbol(domain);
  return only;
}

/** Throws `DomainError` unless the label is blank, or a way to write the currency. */
export function requireLabel(
  domain: string,
  label: string,
  currency: Denomination,
  locale: string,
  state: MeasureState,
): void {
  if (label === '' || label.toUpperCase() === currency.symbol || allLabels(currency, locale).includes(label))
    return;
  const [meant] = plainMeanings(label, locale, state);
  if (meant === undefined && !/^\p{L}{0,3}\p{Sc}$/u.test(label)) throw strayText(domain, locale);
  throw unitMismatch(
    currency.symbol,
    meant?.symbol ?? 'another currency',
    'The symbol contradicts the currency.',
  );
}
