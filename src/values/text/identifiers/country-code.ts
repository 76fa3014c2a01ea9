import { definitionOf } from '../../../domain/brand.js';
import { BoundedCache } from '../../../domain/cache.js';
import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { type Descriptor, rulesOf } from '../../../domain/descriptor.js';
import { invalidFormat, formatList } from '../../../domain/errors/issues.js';
import { type FormatOptions, resolveLocale } from '../../../domain/locale.js';
import type { Domain, StandardProps, TYPES } from '../../../domain/types.js';
import { accepted, type Choice } from '../enum/choices.js';
import { findNamed } from '../enum/labels.js';
import { subset, syntaxKind } from '../syntax.js';
import type { TextDeclaration, TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';
import { COUNTRIES } from './countries.js';

interface CountryOptions extends Pick<TextOptions, 'pattern'> {
  /** The codes allowed. */
  readonly values?: readonly string[];
}

const names = new BoundedCache<ReadonlyMap<string, string | undefined>>(20);

function nameOf(code: string, locale: string): string {
  const inLocale = names.get(locale, () => {
    const display = new Intl.DisplayNames(locale, { type: 'region' });
    return new Map(COUNTRIES.map((each) => [each, display.of(each)]));
  });
  return inLocale.get(code) ?? code;
}

function codesOf(holder: Pick<Descriptor, 'rules'>): readonly string[] {
  return rulesOf(holder, 'values').at(-1)?.values ?? COUNTRIES;
}

function allow(values: readonly string[], requirement: string, declaration: TextDeclaration): void {
  const allowed = new Set(values);
  declaration.addRule({ kind: 'values', values }, requirement, (value) => allowed.has(value.reveal()));
}

const countryKind = syntaxKind({
  preset: { minLength: 2, maxLength: 2 },
  settings: { format: 'country', formatPattern: '^[A-Z]{2}$', formatExact: true },
  inherits: ['pattern'],
  options: {
    values(option, declaration) {
      const values = subset(option, declaration, codesOf(declaration));
      allow(values, `must be one of ${formatList(values)}`, declaration);
    },
  },
  declare(declaration) {
    allow(COUNTRIES, 'must be a code of ISO 3166-1, such as US or GB', declaration);
  },
  canonical(text, { name }) {
    if (/^[A-Za-z]{2}$/.test(text)) return text.toUpperCase();
    throw invalidFormat(name, 'syntax', 'must be a code of two letters, such as US or GB');
  },
  readLocale(text, { locale }, { name }) {
    const found = findNamed(name, text, locale, COUNTRIES, [(code) => nameOf(code, locale)]);
    if (found !== undefined || text.trim().length === 2) return found ?? text;
    throw invalidFormat(
      name,
      'syntax',
      `must be a country's code or name, such as GB or ${nameOf('GB', locale)}`,
    );
  },
});

/** A country or territory, by its two-letter code in ISO 3166-1. */
export class CountryCode extends Text {
  declare readonly [TYPES]: { readonly family: 'CountryCode'; readonly options: CountryOptions };
  declare static readonly '~standard': StandardProps<string, CountryCode>;

  /** The domain's countries, in the order of their names in the reader's locale: the list for a form. */
  static choices(this: Domain<CountryCode>, options?: FormatOptions): Choice[] {
    const locale = resolveLocale(options?.locale);
    const collator = new Intl.Collator(locale);
    return accepted(this, codesOf(definitionOf(this).descriptor))
      .map(({ value }) => ({ value, label: nameOf(value, locale) }))
      .sort((a, b) => collator.compare(a.label, b.label));
  }

  /** The country's name in the reader's locale. */
  override format(options?: FormatOptions): string {
    return nameOf(this.value, resolveLocale(options?.locale));
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'CountryCode', countryKind, {
      description: 'A country or territory, by its ISO 3166-1 code.',
      examples: ['US', 'DE'],
    });
  }
}
