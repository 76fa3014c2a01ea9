import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { rulesOf } from '../../../domain/descriptor.js';
import { invalidFormat, formatList } from '../../../domain/errors/issues.js';
import { type FormatOptions, resolveLocale } from '../../../domain/locale.js';
import type { StandardProps, TYPES } from '../../../domain/types.js';
import { createSyntaxKind } from '../syntax.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';

interface LanguageOptions extends Pick<TextOptions, 'maxLength' | 'pattern'> {
  /** The allowed language tags, such as `['en', 'pt-BR']`. */
  readonly values?: readonly string[];
}

/** BCP 47 reserves first subtags of more than three letters, but no language uses one. So `english` is rejected. */
const LANGUAGE_TAG = /^[a-z]{2,3}(?:-[A-Za-z0-9]{1,8})*$/;

function canonicalizeLanguageTag(name: string, text: string): string {
  try {
    const [tag = ''] = Intl.getCanonicalLocales(text);
    if (LANGUAGE_TAG.test(tag)) return tag;
  } catch {
    // The RangeError quotes the input, so it is replaced by the error below.
  }
  throw invalidFormat(name, 'syntax', 'must be a language tag with hyphens, such as en, pt-BR or zh-Hant');
}

const languageKind = createSyntaxKind({
  preset: { minLength: 2, maxLength: 100 },
  settings: { format: 'language', formatPattern: LANGUAGE_TAG.source, formatExact: false },
  childOptions: ['maxLength', 'pattern'],
  options: {
    values(option, declaration) {
      const known = rulesOf(declaration, 'values').at(-1)?.values;
      const values = declaration.readList(option).map((each) => {
        const tag = declaration.readValue(() =>
          canonicalizeLanguageTag(declaration.name, declaration.readText(each)),
        );
        return known ? declaration.readChoice(tag, known) : tag;
      });
      declaration.addRule(
        { kind: 'values', values: [...new Set(values)] },
        `must be one of ${formatList(values)}`,
        (value) => values.includes(value.reveal()),
      );
    },
  },
  canonicalize: (text, { name }) => canonicalizeLanguageTag(name, text),
});

/** A BCP 47 language tag such as `pt-BR`, in the canonical spelling of `Intl`. */
export class LanguageTag extends Text {
  declare readonly [TYPES]: { readonly family: 'LanguageTag'; readonly options: LanguageOptions };
  declare static readonly '~standard': StandardProps<string, LanguageTag>;

  /** The language subtag, such as `zh` in `zh-Hant-TW`. */
  get language(): string {
    return this.value.split('-')[0] ?? '';
  }

  get script(): string | undefined {
    return new Intl.Locale(this.value).script;
  }

  get region(): string | undefined {
    return new Intl.Locale(this.value).region;
  }

  /** Returns the language's name in the given locale. `format` returns the tag, because a name cannot be parsed. */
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
