import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { rulesOf } from '../../../domain/descriptor.js';
import { invalidFormat, formatList } from '../../../domain/errors/issues.js';
import { type FormatOptions, resolveLocale } from '../../../domain/locale.js';
import type { StandardProps, TYPES } from '../../../domain/types.js';
import { syntaxKind } from '../syntax.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';

interface LanguageOptions extends Pick<TextOptions, 'maxLength' | 'pattern'> {
  /** The tags allowed. */
  readonly values?: readonly string[];
}

/** The grammar reserves longer first subtags, but no language has one: `english` is a mistake. */
const SHAPE = /^[a-z]{2,3}(?:-[A-Za-z0-9]{1,8})*$/;

function canonicalTag(name: string, text: string): string {
  try {
    const [tag = ''] = Intl.getCanonicalLocales(text);
    if (SHAPE.test(tag)) return tag;
  } catch {
    // The RangeError quotes the input, so the refusal below stands in for it.
  }
  throw invalidFormat(name, 'syntax', 'must be a language tag with hyphens, such as en, pt-BR or zh-Hant');
}

const languageKind = syntaxKind({
  preset: { minLength: 2, maxLength: 100 },
  settings: { format: 'language', formatPattern: SHAPE.source, formatExact: false },
  inherits: ['maxLength', 'pattern'],
  options: {
    values(option, declaration) {
      const known = rulesOf(declaration, 'values').at(-1)?.values;
      const values = declaration.readList(option).map((each) => {
        const tag = declaration.readValue(() => canonicalTag(declaration.name, declaration.readText(each)));
        return known ? declaration.readChoice(tag, known) : tag;
      });
      declaration.addRule(
        { kind: 'values', values: [...new Set(values)] },
        `must be one of ${formatList(values)}`,
        (value) => values.includes(value.reveal()),
      );
    },
  },
  canonical: (text, { name }) => canonicalTag(name, text),
});

/** A BCP 47 language tag, in the canonical form that `Intl` gives it. */
export class LanguageTag extends Text {
  declare readonly [TYPES]: { readonly family: 'LanguageTag'; readonly options: LanguageOptions };
  declare static readonly '~standard': StandardProps<string, LanguageTag>;

  /** The first subtag, such as `zh` of `zh-Hant-TW`. */
  get language(): string {
    return this.value.split('-')[0] ?? '';
  }

  get script(): string | undefined {
    return new Intl.Locale(this.value).script;
  }

  get region(): string | undefined {
    return new Intl.Locale(this.value).region;
  }

  /** The language's name in the reader's locale. `format` gives the tag, since a name can't be read back. */
  displayName(options?: FormatOptions): string {
    const names = new Intl.DisplayNames(resolveLocale(options?.locale), { type: 'language' });
    return names.of(new Intl.Locale(this.value).baseName) ?? this.value;
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'LanguageTag', languageKind, {
      description: 'A language, with its script and region where they matter, as a BCP 47 tag.',
      examples: ['en', 'pt-BR'],
    });
  }
}
