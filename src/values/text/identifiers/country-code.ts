import { definitionOf } from '../../../domain/brand.js';
import { BoundedCache } from '../../../domain/cache.js';
import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { type Descriptor, rulesOf } from '../../../domain/descriptor.js';
import { invalidFormat, formatList } from '../../../domain/errors/issues.js';
import { type FormatOptions, resolveLocale } from '../../../domain/locale.js';
import type { Domain, StandardProps, TYPES } from '../../../domain/types.js';
import { readValidValues, type Choice } from '../enum/choices.js';
import { findByName } from '../enum/labels.js';
import { readCodeSubset, createSyntaxKind } from '../syntax.js';
import type { TextDeclaration, TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';
import { COUNTRIES } from './countries.js';

interface CountryOptions extends Pick<TextOptions, 'pattern'> {
  /** The allowed country codes, such as `['US', 'CA']`. */
  readonly values?: readonly string[];
}

const countryNameCache = new BoundedCache<ReadonlyMap<string, string | undefined>>(20);

function countryName(code: string, locale: string): string {
  const inLocale = countryNameCache.get(locale, () => {
    const display = new Intl.DisplayNames(locale, { type: 'region' });
    return new Map(COUNTRIES.map((each) => [each, display.of(each)]));
  });
  return inLocale.get(code) ?? code;
}

function allowedCountryCodes(source: Pick<Descriptor, 'rules'>): readonly string[] {
  return rulesOf(source, 'values').at(-1)?.values ?? COUNTRIES;
}

function addCountryRule(values: readonly string[], requirement: string, declaration: TextDeclaration): void {
  const allowed = new Set(values);
  declaration.addRule({ kind: 'values', values }, requirement, (value) => allowed.has(value.reveal()));
}

const countryKind = createSyntaxKind({
  preset: { minLength: 2, maxLength: 2 },
  settings: { format: 'country', formatPattern: '^[A-Z]{2}$', formatExact: true },
  childOptions: ['pattern'],
  options: {
    values(option, declaration) {
      const values = readCodeSubset(option, declaration, allowedCountryCodes(declaration));
      addCountryRule(values, `must be one of ${formatList(values)}`, declaration);
    },
  },
  declare(declaration) {
    addCountryRule(COUNTRIES, 'must be a code of ISO 3166-1, such as US or GB', declaration);
  },
  canonicalize(text, { name }) {
    if (/^[A-Za-z]{2}$/.test(text)) return text.toUpperCase();
    throw invalidFormat(name, 'syntax', 'must be a code of two letters, such as US or GB');
  },
  parseLocalized(text, { locale }, { name }) {
    const found = findByName(name, text, locale, COUNTRIES, [(code) => countryName(code, locale)]);
    if (found !== undefined || text.trim().length === 2) return found ?? text;
    throw invalidFormat(
      name,
      'syntax',
      `must be a country's code or name, such as GB or ${countryName('GB', locale)}`,
    );
  },
});

/** The two-letter ISO 3166-1 code of a country or territory, such as `US`. */
export class CountryCode extends Text {
  declare readonly [TYPES]: { readonly family: 'CountryCode'; readonly options: CountryOptions };
  declare static readonly '~standard': StandardProps<string, CountryCode>;

  /** Returns the allowed countries, sorted by their names in the given locale, for example for a select box. */
  static choices(this: Domain<CountryCode>, options?: FormatOptions): Choice[] {
    const locale = resolveLocale(options?.locale);
    const collator = new Intl.Collator(locale);
    return readValidValues(this, allowedCountryCodes(definitionOf(this).descriptor))
      .map(({ value }) => ({ value, label: countryName(value, locale) }))
      .sort((a, b) => collator.compare(a.label, b.label));
  }

  /** Returns the country's name in the given locale. */
  override format(options?: FormatOptions): string {
    return countryName(this.value, resolveLocale(options?.locale));
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'CountryCode', countryKind, {
      description: 'A country or territory, by its ISO 3166-1 code.',
      examples: ['US', 'DE'],
    });
  }
}
