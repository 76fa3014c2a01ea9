// Generates texts that pass a domain's length, pattern, case and check digit rules.
import { definitionOf } from '../../../domain/brand.js';
import { type Rule, rulesOf } from '../../../domain/descriptor.js';
import { tryRead } from '../../../domain/errors/error.js';
import type { Domain } from '../../../domain/types.js';
import type { DomainValue } from '../../../domain/value.js';
import { CHECK_DIGIT_ALGORITHMS } from '../../../values/text/check-digit-algorithms.js';
import { convertCase, isStorable } from '../../../values/text/normalise.js';
import type { TextState } from '../../../values/text/text-options.js';
import type { ChoiceSource } from '../values/choice-source.js';
import { Language } from './language.js';
import { type Automaton, compileAutomaton } from './automaton.js';
import { samplePatternsOf } from './text-formats.js';

/** If a domain has no `maxLength`, lengths are searched up to this far above its minimum. */
const LENGTH_SEARCH_RANGE = 2_000;

const TRIMMED = String.raw`^(?:\S(?:[^]*\S)?)?$`;

/** The texts that match one sample pattern, and the lengths of them that the domain allows, in ascending order. */
export interface TextShape {
  readonly language: Language;
  readonly lengths: readonly number[];
}

export class TextGenerator {
  readonly state: TextState;
  /** The minimum and maximum length that the rules set. */
  readonly min: number;
  readonly max: number;
  /** The automaton of each rule that has a pattern. */
  readonly patterns = new Map<Rule, Automaton>();
  readonly textShapes: readonly TextShape[];
  readonly #samplePatterns: readonly Automaton[];

  constructor(private readonly domain: Domain) {
    const { descriptor, state } = definitionOf<DomainValue, TextState>(domain);
    this.state = state;
    this.min = Math.max(0, ...rulesOf(descriptor, 'minLength').map(({ min }) => min));
    this.max = Math.min(...rulesOf(descriptor, 'maxLength').map(({ max }) => max));
    for (const rule of descriptor.rules) {
      if ('pattern' in rule)
        this.patterns.set(rule, compileAutomaton(rule.pattern, 'flags' in rule ? rule.flags : 'u'));
    }
    this.#samplePatterns = samplePatternsOf(descriptor).map((pattern) => compileAutomaton(pattern, 'u'));
    this.textShapes = [...this.textShapesFailing(undefined)];
  }

  /** Yields the texts that fail `failingRule` and match all other patterns. With no rule, they match every pattern. */
  *textShapesFailing(failingRule: Rule | undefined): Generator<TextShape> {
    const { trim, case: letterCase } = this.state;
    const conditions = [...this.patterns].map(([rule, automaton]) => ({
      automaton,
      mustFail: rule === failingRule,
    }));
    // No built-in format allows white space at either end, so only free text needs the extra pattern.
    const isFreeText = this.domain.descriptor.settings.formatPattern === undefined;
    const trimmed = trim && isFreeText ? [{ automaton: compileAutomaton(TRIMMED, 'u') }] : [];
    const allows = (character: string): boolean =>
      isStorable(character) && (letterCase === undefined || convertCase(character, letterCase) === character);
    const last = this.max === Infinity ? this.min + LENGTH_SEARCH_RANGE : this.max;
    for (const automaton of this.#samplePatterns) {
      const language = new Language([{ automaton }, ...conditions, ...trimmed], allows);
      const lengths: number[] = [];
      for (let length = this.min; length <= last; length++)
        if (language.hasLength(length)) lengths.push(length);
      if (lengths.length > 0) yield { language, lengths };
    }
  }

  /** Whether texts can be of any length: the longest one was found near the end of the searched range. */
  isUnbounded(longest: number): boolean {
    return this.max === Infinity && longest > this.min + 0.9 * LENGTH_SEARCH_RANGE;
  }

  /** Generates a text with a correct check digit. The language must have a text of this length. */
  generate(language: Language, length: number, source: ChoiceSource): string {
    return this.fixCheckDigits(language.generate(length, source));
  }

  /** Returns the text with its check digits corrected. It is unchanged if they cannot be computed. */
  fixCheckDigits(text: string): string {
    if (this.domain.descriptor.settings.format === 'iban') {
      const [country, account] = [text.slice(0, 2), text.slice(4)];
      return country + (CHECK_DIGIT_ALGORITHMS['mod97-10'].compute(account + country) ?? '00') + account;
    }
    const { checkDigit } = this.state;
    if (checkDigit === undefined || text.length <= checkDigit.length) return text;
    const payload = text.slice(0, -checkDigit.length);
    return payload + (tryRead(() => checkDigit.compute(payload)).value ?? text.slice(payload.length));
  }
}
