import { BoundedCache } from '../../../domain/cache.js';
import type { Declaration } from '../../../domain/declare/declaration.js';
import { invalidFormat } from '../../../domain/errors/issues.js';
import type { Label } from '../../../domain/rules/text.js';
import type { DomainValue } from '../../../domain/value.js';

const lookupOrderCache = new BoundedCache<readonly string[]>();

/** Returns the language tags to try for a locale, best match first. The last one is only the language. */
function lookupOrder(locale: string): readonly string[] {
  return lookupOrderCache.get(locale, () => {
    const { baseName, language, region } = new Intl.Locale(locale);
    const { script } = new Intl.Locale(locale).maximize();
    const subtagLists = [[script, region], [region], [script]].filter((tail) => !tail.includes(undefined));
    return [
      ...(region ? [baseName] : []),
      ...subtagLists.map((tail) => [language, ...tail].join('-')),
      language,
    ];
  });
}

/** Returns a label's text for a locale. It falls back to another variant of the same language, then to English. */
export function localizeLabel(label: Label | undefined, locale: string): string | undefined {
  if (typeof label !== 'object') return label;
  const tags = Object.keys(label);
  for (const order of [lookupOrder(locale), ['en']]) {
    const found =
      order.find((tag) => tags.includes(tag)) ?? tags.find((tag) => tag.split('-')[0] === order.at(-1));
    if (found !== undefined) return label[found];
  }
  return undefined;
}

/** Reads a label in an option, and converts its language tags to their canonical spelling. */
export function readLabel<V extends DomainValue, S>(option: unknown, declaration: Declaration<V, S>): Label {
  if (typeof option === 'string') return declaration.readText(option);
  const canonicalizeTag = (tag: string): string => {
    try {
      return new Intl.Locale(tag).baseName;
    } catch {
      throw declaration.optionError(`has ${tag} where a language tag such as 'de-CH' belongs`);
    }
  };
  return Object.fromEntries(
    Object.entries(declaration.readObject(option)).map(([tag, text]) => [
      canonicalizeTag(tag),
      declaration.readText(text),
    ]),
  );
}

/** Rejects labels that are identical in some locale. `fallback` is the text that is displayed if a label is missing. */
export function requireDistinctLabels<V extends DomainValue, S>(
  labels: readonly (readonly [label: Label | undefined, fallback: string])[],
  declaration: Declaration<V, S>,
): void {
  const locales = labels.flatMap(([label]) => (typeof label === 'object' ? Object.keys(label) : []));
  for (const locale of new Set(['en', ...locales])) {
    const shown = labels.map(([label, fallback]) => normaliseLabel(localizeLabel(label, locale) ?? fallback));
    if (new Set(shown).size < shown.length)
      throw declaration.optionError(`has the same label twice in ${locale}`);
  }
}

function normaliseLabel(text: string): string {
  return text.trim().replace(/\s+/g, ' ').normalize('NFC');
}

/**
 * Finds the item whose name a person entered. It tries each spelling in order, first case-sensitively and then ignoring
 * case. Throws `invalid_format` if several items match equally well.
 */
export function findByName<T>(
  domain: string,
  input: string,
  locale: string,
  items: readonly T[],
  spellings: readonly ((item: T) => string)[],
): T | undefined {
  const normalisers = [
    normaliseLabel,
    (text: string) => normaliseLabel(text).toLocaleLowerCase(locale).replaceAll('’', "'"),
  ];
  for (const spell of spellings) {
    const names = items.map(spell);
    // Text that is much longer than every name cannot match, so it is not normalised.
    if (!names.some((name) => input.trim().length <= 4 * name.length)) continue;
    for (const normalise of normalisers) {
      const wanted = normalise(input);
      const [found, ...others] = items.filter((_, index) => normalise(names[index] ?? '') === wanted);
      if (others.length > 0)
        throw invalidFormat(domain, 'ambiguous', 'has several values of this name: type one exactly');
      if (found !== undefined) return found;
    }
  }
  return undefined;
}
