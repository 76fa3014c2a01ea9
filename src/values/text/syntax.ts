// Builds the kinds of text built-ins such as Email and Iban. Each has a syntax, some preset options, and a few options
// that a child may set.
import { ruleIssue } from '../../domain/read.js';
import type { Rule, Settings } from '../../domain/descriptor.js';
import { DomainError } from '../../domain/errors/error.js';
import type { Kind, Origin } from '../../domain/declare/kind.js';
import { readRawText, constructText, textKind } from './text-kind.js';
import {
  type TextDeclaration,
  type TextDefinition,
  type TextOptionReader,
  type TextOptions,
  textOptions,
  type TextState,
  validateLengthRules,
} from './text-options.js';
import type { Text } from './text.js';

export interface Syntax {
  /** The built-in's own text options. */
  readonly preset: TextOptions;
  readonly settings: Settings;
  /** The text options that a child may set. */
  readonly childOptions: readonly (keyof TextOptions)[];
  /** The options that only this syntax has. */
  readonly options?: Readonly<Record<string, TextOptionReader>>;
  /** Matches the characters that are removed from anywhere in the input. It must have the `g` flag. */
  readonly separators?: RegExp;
  /** Adds the built-in's rules that cannot be expressed as text options. */
  declare?(declaration: TextDeclaration): void;
  /** Converts a normalised text to its canonical spelling. Throws `DomainError`. */
  canonicalize?(text: string, definition: TextDefinition, origin: Origin): string;
  readonly parseLocalized?: NonNullable<Kind<Text, TextState>['parseLocalized']>;
}

/** White space and hyphens, as between the groups of a printed number. */
export const SPACES_AND_HYPHENS = /[\s\u2010-\u2015-]/g;

/** Creates the kind of a text built-in that starts its own family. */
export function createSyntaxKind(syntax: Syntax): Kind<Text, TextState> {
  const { preset, childOptions, parseLocalized } = syntax;
  // A longer text cannot become short enough, so it is not parsed and the `maxLength` rule rejects it.
  const maxParsedLength = 4 * (preset.maxLength ?? Infinity);
  const readers = Object.entries(textOptions) as [keyof TextOptions, TextOptionReader][];
  return {
    ...textKind,
    ...(parseLocalized && { parseLocalized }),
    isGeneral: false,
    options: {
      ...Object.fromEntries(readers.filter(([key]) => childOptions.includes(key))),
      ...syntax.options,
    },
    checkOptions(declaration) {
      // This is true only for the built-in itself, because a child inherits the format.
      if (declaration.settings.format !== syntax.settings.format) {
        for (const [key, reader] of readers) if (key in preset) reader(preset[key], declaration);
        declaration.addSettings(syntax.settings);
        syntax.declare?.(declaration);
      }
      validateLengthRules(declaration);
    },
    read(domain, input, definition, origin) {
      const text = readRawText(input, definition, syntax.separators);
      const canonical =
        text.length > maxParsedLength ? undefined : syntax.canonicalize?.(text, definition, origin);
      return constructText(domain, canonical ?? text, definition);
    },
  };
}

/** The error for a rule that fails during parsing. The message is the domain's name followed by `requirement`. */
export function failedRuleError(name: string, rule: Rule, requirement: string): DomainError {
  return new DomainError([ruleIssue(name, { rule, requirement })]);
}

/** Reads an option that lists some of the `known` codes. For a child, `known` is the list that its parent allows. */
export function readCodeSubset(
  option: unknown,
  declaration: TextDeclaration,
  known: readonly string[],
): string[] {
  return [...new Set(declaration.readList(option).map((code) => declaration.readChoice(code, known)))];
}

/** Inserts a space at each of the given positions. */
export function insertSpaces(text: string, positions: readonly number[]): string {
  return [0, ...positions]
    .map((start, index) => text.slice(start, positions[index]))
    .filter((group) => group !== '')
    .join(' ');
}
