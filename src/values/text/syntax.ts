// What the built-in text domains share: each is a syntax, some fixed options, and a few that a child may set.
import { ruleIssue } from '../../domain/read.js';
import type { Rule, Settings } from '../../domain/descriptor.js';
import { DomainError } from '../../domain/errors/error.js';
import type { Kind, Origin } from '../../domain/declare/kind.js';
import { bareText, makeText, textKind } from './text-kind.js';
import {
  type TextDeclaration,
  type TextDefinition,
  type TextOptionReader,
  type TextOptions,
  textOptions,
  type TextState,
  verifyLengths,
} from './text-options.js';
import type { Text } from './text.js';

export interface Syntax {
  /** The built-in's own text options. */
  readonly preset: TextOptions;
  readonly settings: Settings;
  /** The text options that a child may set. */
  readonly inherits: readonly (keyof TextOptions)[];
  /** The options that only this syntax has. */
  readonly options?: Readonly<Record<string, TextOptionReader>>;
  /** What may be typed anywhere in the text, and is not kept. It has the `g` flag. */
  readonly separators?: RegExp;
  /** Adds the built-in's rules that no text option gives. */
  declare?(declaration: TextDeclaration): void;
  /** The one spelling of a normalised text. Throws `DomainError`. */
  canonical?(text: string, definition: TextDefinition, origin: Origin): string;
  readonly readLocale?: NonNullable<Kind<Text, TextState>['parseLocalized']>;
}

/** White space and hyphens, as between the groups of a printed number. */
export const SPACES_AND_HYPHENS = /[\s\u2010-\u2015-]/g;

/** The kind of a built-in text domain that heads a family. */
export function syntaxKind(syntax: Syntax): Kind<Text, TextState> {
  const { preset, inherits, readLocale } = syntax;
  // A text beyond this has no canonical form that is short enough, so it goes unparsed to the length rule.
  const longest = 4 * (preset.maxLength ?? Infinity);
  const readers = Object.entries(textOptions) as [keyof TextOptions, TextOptionReader][];
  return {
    ...textKind,
    ...(readLocale && { parseLocalized: readLocale }),
    isGeneral: false,
    options: { ...Object.fromEntries(readers.filter(([key]) => inherits.includes(key))), ...syntax.options },
    checkOptions(declaration) {
      // Only the built-in itself does not yet have its format.
      if (declaration.settings.format !== syntax.settings.format) {
        for (const [key, reader] of readers) if (key in preset) reader(preset[key], declaration);
        declaration.addSettings(syntax.settings);
        syntax.declare?.(declaration);
      }
      verifyLengths(declaration);
    },
    read(domain, input, definition, origin) {
      const text = bareText(input, definition, syntax.separators);
      const canonical = text.length > longest ? undefined : syntax.canonical?.(text, definition, origin);
      return makeText(domain, canonical ?? text, definition);
    },
  };
}

/** The error for a rule that is found broken while the text is read. `requirement` completes "<domain> ...". */
export function broken(name: string, rule: Rule, requirement: string): DomainError {
  return new DomainError([ruleIssue(name, { rule, requirement })]);
}

/** Reads an option that lists some of the `known` codes, or of those that its parent allows. */
export function subset(option: unknown, declaration: TextDeclaration, known: readonly string[]): string[] {
  return [...new Set(declaration.readList(option).map((code) => declaration.readChoice(code, known)))];
}

/** The text with a space at each of the places. */
export function spaced(text: string, places: readonly number[]): string {
  return [0, ...places]
    .map((start, index) => text.slice(start, places[index]))
    .filter((group) => group !== '')
    .join(' ');
}
