// Translates a JavaScript pattern to a PostgreSQL condition that matches exactly the same texts.
import { type AST, RegExpParser, visitRegExpAST } from '@eslint-community/regexpp';
import { quoteLiteral } from '../sql/quote.js';
import {
  formatCharacterSet,
  type CharacterSet,
  findMatchingCharacters,
  HIGH_SURROGATES,
  LOW_SURROGATES,
  sliceSet,
} from './character-set.js';

/** A translated pattern, or the reason why there is none. `isAscii` is true if only ASCII text can match. */
export type PatternTranslation =
  | { readonly matches: (subject: string) => string; readonly isAscii: boolean; readonly reason?: undefined }
  | { readonly reason: string };

/** The largest repeat count that PostgreSQL accepts in braces. */
const MAX_REPEATS = 255;

/** PostgreSQL expands repeats. Somewhat above these sizes, it rejects a pattern when the pattern is first used. */
const MAX_STEPS = 3000;
const MAX_ASSERTIONS = 24;

/** If a repeated element can be empty, PostgreSQL's time grows with the cube of the number of steps. */
const MAX_EMPTY_STEPS = 300;

const TOO_LARGE = 'it is too large for PostgreSQL to compile';

/**
 * Without the `u` flag, JavaScript sees a character above U+FFFF as two surrogates. The SQL replaces each such
 * character in the text with these two placeholders.
 */
const [HIGH_PLACEHOLDER, LOW_PLACEHOLDER] = [0x10000, 0x10001];
const SPLIT_PAIRS_ARGUMENTS = `${quoteLiteral('[\\U00010000-\\U0010ffff]')}, U&'\\+010000\\+010001', 'g'`;

class UntranslatableError extends Error {}

class Translator {
  /** Whether a match can start or end in the middle of a surrogate pair. */
  splitsPairs = false;
  isAscii = true;
  steps = 0;
  assertions = 0;
  private readonly isUnicode: boolean;

  constructor(private readonly flags: string) {
    this.isUnicode = /[uv]/.test(flags);
  }

  translateAlternatives(alternatives: readonly AST.Alternative[], times: number): string {
    return alternatives
      .map(({ elements }) => elements.map((each) => this.translateElement(each, times)).join(''))
      .join('|');
  }

  /** `times` is the number of copies of the element after the enclosing repeats are expanded. */
  private translateElement(node: AST.Element, times: number): string {
    this.steps += times;
    switch (node.type) {
      case 'Backreference':
        throw new UntranslatableError('PostgreSQL reads a back reference differently');
      case 'Assertion':
        this.assertions += times;
        return this.translateAssertion(node, times);
      case 'Quantifier':
        return this.translateQuantifier(node, times);
      case 'Group':
      case 'CapturingGroup':
        if (node.type === 'Group' && node.modifiers)
          throw new UntranslatableError('a group has flags of its own');
        return `(${this.translateAlternatives(node.alternatives, times)})`;
      case 'Character': {
        const hex = node.value.toString(16).padStart(4, '0');
        if (!this.flags.includes('i')) return this.translateSet([[node.value, node.value]]);
        return this.translateClass(this.isUnicode ? `\\u{${hex}}` : `\\u${hex}`);
      }
      default:
        rejectStringClasses(node);
        return this.translateClass(node.raw);
    }
  }

  private translateClass(source: string): string {
    return this.translateSet(findMatchingCharacters(source, this.flags.replace('m', '')));
  }

  private translateSet(set: CharacterSet): string {
    if ((set.at(-1)?.[1] ?? 0) > 0x7f) this.isAscii = false;
    if (this.isUnicode) return formatCharacterSet(set);
    const halves = [HIGH_SURROGATES, LOW_SURROGATES].flatMap(([from, to], index) => {
      const [run] = sliceSet(set, from, to);
      if (run === undefined) return [];
      if (run[0] !== from || run[1] !== to)
        throw new UntranslatableError('a character above U+FFFF needs the u flag');
      const placeholder = index === 0 ? HIGH_PLACEHOLDER : LOW_PLACEHOLDER;
      return [[placeholder, placeholder] as const];
    });
    if (halves.length > 0) this.splitsPairs = true;
    return formatCharacterSet([
      ...set,
      ...(halves.length === 2 ? [[HIGH_PLACEHOLDER, 0x10ffff] as const] : halves),
    ]);
  }

  private translateAssertion(node: AST.Assertion, times: number): string {
    if ('negate' in node && node.negate && !this.isUnicode) this.splitsPairs = true;
    if (node.kind === 'lookahead' || node.kind === 'lookbehind') {
      const sign = (node.kind === 'lookbehind' ? '<' : '') + (node.negate ? '!' : '=');
      const { isAscii } = this;
      const inner = this.translateAlternatives(node.alternatives, times);
      this.isAscii = isAscii;
      return `(?${sign}${inner})`;
    }
    if (node.kind === 'word') {
      this.assertions += 3 * times;
      const word = formatCharacterSet(findMatchingCharacters('\\w', this.flags.replace('m', '')));
      const [afterWord, afterOther] = node.negate ? ['=', '!'] : ['!', '='];
      return `((?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
    }
    if (!this.flags.includes('m')) return node.kind === 'start' ? '^' : '$';
    return `(?${node.kind === 'start' ? '<' : ''}![^\\n\\r\\u2028\\u2029])`;
  }

  /**
   * Greedy and lazy quantifiers are translated alike. They change which text matches, but not whether there is a match.
   */
  private translateQuantifier({ element, min, max }: AST.Quantifier, times: number): string {
    const [before, copies] = [this.steps, Math.max(1, max === Infinity ? min + 1 : max)];
    const inner = this.translateElement(element, times * copies);
    const isSlow = copies > 1 && canBeEmpty(element) && this.steps - before > MAX_EMPTY_STEPS;
    if (isSlow || this.steps > MAX_STEPS) throw new UntranslatableError(TOO_LARGE);
    const atom = element.type === 'Assertion' ? `(${inner})` : inner;

    let text = '';
    for (; min > MAX_REPEATS; min -= MAX_REPEATS, max -= MAX_REPEATS) text += `${atom}{${MAX_REPEATS}}`;
    if (max === Infinity) return text + atom + (['*', '+'][min] ?? `{${min},}`);
    for (; max > MAX_REPEATS; max -= MAX_REPEATS, min = 0) text += `${atom}{${min},${MAX_REPEATS}}`;
    return text + atom + (min === max ? `{${min}}` : `{${min},${max}}`);
  }
}

function canBeEmpty(node: AST.Element): boolean {
  if (node.type === 'Quantifier') return node.min === 0 || canBeEmpty(node.element);
  if (node.type !== 'Group' && node.type !== 'CapturingGroup') return node.type === 'Assertion';
  return node.alternatives.some(({ elements }) => elements.every(canBeEmpty));
}

function rejectStringClasses(node: AST.Node): void {
  const reject = (): never => {
    throw new UntranslatableError('a class holds strings');
  };
  visitRegExpAST(node, {
    onClassStringDisjunctionEnter: reject,
    onCharacterSetEnter(set) {
      if (set.kind === 'property' && set.strings) reject();
    },
  });
}

function isAnchored({ elements }: AST.Alternative): boolean {
  const isAssertion = (node: AST.Element | undefined, kind: string): boolean =>
    node?.type === 'Assertion' && node.kind === kind;
  return isAssertion(elements[0], 'start') && isAssertion(elements.at(-1), 'end');
}

export function translatePattern(source: string, flags: string): PatternTranslation {
  const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
  const translator = new Translator(flags);
  try {
    const { alternatives } = new RegExpParser().parsePattern(source, 0, source.length, mode);
    const pattern = quoteLiteral(translator.translateAlternatives(alternatives, 1));
    if (translator.steps > MAX_STEPS || translator.assertions > MAX_ASSERTIONS) return { reason: TOO_LARGE };
    return {
      matches: (subject) =>
        `${translator.splitsPairs ? `regexp_replace(${subject}, ${SPLIT_PAIRS_ARGUMENTS})` : subject} ~ ${pattern}`,
      isAscii: translator.isAscii && !flags.includes('m') && alternatives.every(isAnchored),
    };
  } catch (thrown) {
    if (thrown instanceof UntranslatableError || thrown instanceof SyntaxError)
      return { reason: thrown.message };
    throw thrown;
  }
}
