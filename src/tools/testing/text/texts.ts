// The texts that keep a domain's lengths, patterns, case and check digit.
import { definitionOf } from '../../../domain/brand.js';
import { type Rule, rulesOf } from '../../../domain/descriptor.js';
import { tryRead } from '../../../domain/errors/error.js';
import type { Domain } from '../../../domain/types.js';
import type { DomainValue } from '../../../domain/value.js';
import { ALGORITHMS } from '../../../values/text/check-digit-algorithms.js';
import { inCase, isStorable } from '../../../values/text/normalise.js';
import type { TextState } from '../../../values/text/text-options.js';
import type { Dice } from '../values/dice.js';
import { Language } from './language.js';
import { type Machine, machineOf } from './machine.js';
import { shapesOf } from './syntaxes.js';

/** How far past its least length a text with no greatest is searched for one. */
const HORIZON = 2_000;

const TRIMMED = String.raw`^(?:\S(?:[^]*\S)?)?$`;

/** The texts of one shape, and those of their lengths that the domain allows, in order. */
export interface Strand {
  readonly language: Language;
  readonly lengths: readonly number[];
}

export class Texts {
  readonly state: TextState;
  /** The least and the greatest length that the rules state. */
  readonly min: number;
  readonly max: number;
  /** The rules that have a pattern. */
  readonly patterns = new Map<Rule, Machine>();
  readonly strands: readonly Strand[];
  readonly #shapes: readonly Machine[];

  constructor(private readonly domain: Domain) {
    const { descriptor, state } = definitionOf<DomainValue, TextState>(domain);
    this.state = state;
    this.min = Math.max(0, ...rulesOf(descriptor, 'minLength').map(({ min }) => min));
    this.max = Math.min(...rulesOf(descriptor, 'maxLength').map(({ max }) => max));
    for (const rule of descriptor.rules) {
      if ('pattern' in rule)
        this.patterns.set(rule, machineOf(rule.pattern, 'flags' in rule ? rule.flags : 'u'));
    }
    this.#shapes = shapesOf(descriptor).map((shape) => machineOf(shape, 'u'));
    this.strands = [...this.strandsBreaking(undefined)];
  }

  /** The texts that break one of the patterns, or none, and keep the others. */
  *strandsBreaking(broken: Rule | undefined): Generator<Strand> {
    const { trim, case: wanted } = this.state;
    const demands = [...this.patterns].map(([rule, machine]) => ({ machine, broken: rule === broken }));
    // No built-in syntax has white space at an end.
    const isFree = this.domain.descriptor.settings.formatPattern === undefined;
    const trimmed = trim && isFree ? [{ machine: machineOf(TRIMMED, 'u') }] : [];
    const allows = (character: string): boolean =>
      isStorable(character) && (wanted === undefined || inCase(character, wanted) === character);
    const last = this.max === Infinity ? this.min + HORIZON : this.max;
    for (const machine of this.#shapes) {
      const language = new Language([{ machine }, ...demands, ...trimmed], allows);
      const lengths: number[] = [];
      for (let length = this.min; length <= last; length++) if (language.has(length)) lengths.push(length);
      if (lengths.length > 0) yield { language, lengths };
    }
  }

  /** Whether nothing stops its texts at this length, which is the greatest that was found. */
  isEndless(longest: number): boolean {
    return this.max === Infinity && longest > this.min + 0.9 * HORIZON;
  }

  /** A text of a length that the language has, with the right check digit. */
  spell(language: Language, length: number, dice: Dice): string {
    return this.checked(language.spell(length, dice));
  }

  /** The text with its check characters put right, if it can have any. */
  checked(text: string): string {
    if (this.domain.descriptor.settings.format === 'iban') {
      const [country, account] = [text.slice(0, 2), text.slice(4)];
      return country + (ALGORITHMS['mod97-10'].compute(account + country) ?? '00') + account;
    }
    const { checkDigit } = this.state;
    if (checkDigit === undefined || text.length <= checkDigit.length) return text;
    const payload = text.slice(0, -checkDigit.length);
    return payload + (tryRead(() => checkDigit.compute(payload)).value ?? text.slice(payload.length));
  }
}
