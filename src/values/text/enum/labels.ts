import { BoundedCache } from '../../../domain/cache.js';
import type { Declaration } from '../../../domain/declare/declaration.js';
import { invalidFormat } from '../../../domain/errors/issues.js';
import type { Label } from '../../../domain/rules/text.js';
import type { DomainValue } from '../../../domain/value.js';

const lookups = new BoundedCache<readonly string[]>();

/** The tags that can serve a reader, best first. The last is the language alone. */
function lookupOrder(locale: string): readonly string[] {
  return lookups.get(locale, () => {
    const { baseName, language, region } = new Intl.Locale(locale);
    const { script } = new Intl.Locale(locale).maximize();
    const finer = [[script, region], [region], [script]].filter((tail) => !tail.includes(undefined));
    return [...(region ? [baseName] : []), ...finer.map((tail) => [language, ...tail].join('-')), language];
  });
}

/** A label in the reader's locale, else in their language as written elsewhere, else in English. */
export function labelIn(label: Label | undefined, locale: string): string | undefined {
  if (typeof label !== 'object') return label;
  const tags = Object.keys(label);
  for (const order of [lookupOrder(locale), ['en']]) {
    const found =
      order.find((tag) => tags.includes(tag)) ?? tags.find((tag) => tag.split('-')[0] === order.at(-1));
    if (found !== undefined) return label[found];
  }
  return undefined;
}

/** Reads a label within an option, and makes its language tags canonical. */
export function readLabel<V extends DomainValue, S>(option: unknown, declaration: Declaration<V, S>): Label {
  if (typeof option === 'string') return declaration.readText(option);
  const canonical = (tag: string): string => {
    try {
      return new Intl.Locale(tag).baseName;
    } catch {
      throw declaration.optionError(`has ${tag} where a language tag such as 'de-CH' belongs`);
    }
  };
  return Object.fromEntries(
    Object.entries(declaration.readObject(option)).map(([tag, text]) => [
      canonical(tag),
      declaration.readText(text),
    ]),
  );
}

/** Refuses labels that a reader could not tell apart. Each comes with what stands in when it is missing. */
export function verifyDistinct<V extends DomainValue, S>(
  labels: readonly (readonly [label: Label | undefined, fallback: string])[],
  declaration: Declaration<V, S>,
): void {
  const locales = labels.flatMap(([label]) => (typeof label === 'object' ? Object.keys(label) : []));
  for (const locale of new Set(['en', ...locales])) {
    const shown = labels.map(([label, fallback]) => tidy(labelIn(label, locale) ?? fallback));
    if (new Set(shown).size < shown.length)
      throw declaration.optionError(`has the same label twice in ${locale}`);
  }
}

function tidy(text: string): string {
  return text.trim().replace(/\s+/g, ' ').normalize('NFC');
}

/**
 * The item that a person named. Each spelling is tried in turn, first as it is and then in any case.
 * Throws `invalid_format` if the text fits several items equally well.
 */
export function findNamed<T>(
  domain: string,
  typed: string,
  locale: string,
  items: readonly T[],
  spellings: readonly ((item: T) => string)[],
): T | undefined {
  const folds = [tidy, (text: string) => tidy(text).toLocaleLowerCase(locale).replaceAll('’', "'")];
  for (const spell of spellings) {
    const names = items.map(spell);
    // Only a text about as long as some name is worth normalising.
    if (!names.some((name) => typed.trim().length <= 4 * name.length)) continue;
    for (const fold of folds) {
      const wanted = fold(typed);
      const [found, ...others] = items.filter((_, index) => fold(names[index] ?? '') === wanted);
      if (others.length > 0)
        throw invalidFormat(domain, 'ambiguous', 'has several values of this name: type one exactly');
      if (found !== undefined) return found;
    }
  }
  return undefined;
}
