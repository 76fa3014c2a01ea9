// A JavaScript pattern as a condition in PostgreSQL that holds of exactly the same texts.
import { type AST, RegExpParser, visitRegExpAST } from '@eslint-community/regexpp';
import { literal } from '../sql/quote.js';
import {
  bracketed,
  type CharacterSet,
  charactersOf,
  HIGH_SURROGATES,
  LOW_SURROGATES,
  within,
} from './character-set.js';

/** `isAscii` says that no text with any other character matches. */
export type Translation =
  | { readonly matches: (subject: string) => string; readonly isAscii: boolean; readonly reason?: undefined }
  | { readonly reason: string };

/** The greatest count that PostgreSQL takes in braces. */
const MOST_REPEATS = 255;

/** PostgreSQL writes repeats out, and gives up on a pattern, at its first use, some way above these sizes. */
const MOST_STEPS = 3000;
const MOST_ASSERTIONS = 24;

/** To repeat what can be empty takes it a time that grows with the cube of the steps. */
const MOST_EMPTY_STEPS = 300;

const TOO_LARGE = 'it is too large for PostgreSQL to compile';

/** Without the `u` flag a character above U+FFFF is two steps, so the subject gets these two in its place. */
const [HIGH, LOW] = [0x10000, 0x10001];
const PAIRS = `${literal('[\\U00010000-\\U0010ffff]')}, U&'\\+010000\\+010001', 'g'`;

class Untranslatable extends Error {}

class Translator {
  /** Whether a match can start or end between the halves of a character. */
  splitsPairs = false;
  isAscii = true;
  steps = 0;
  assertions = 0;
  private readonly isUnicode: boolean;

  constructor(private readonly flags: string) {
    this.isUnicode = /[uv]/.test(flags);
  }

  alternatives(alternatives: readonly AST.Alternative[], times: number): string {
    return alternatives
      .map(({ elements }) => elements.map((each) => this.element(each, times)).join(''))
      .join('|');
  }

  /** `times` is how often the repeats around the element write it out. */
  private element(node: AST.Element, times: number): string {
    this.steps += times;
    switch (node.type) {
      case 'Backreference':
        throw new Untranslatable('PostgreSQL reads a back reference differently');
      case 'Assertion':
        this.assertions += times;
        return this.assertion(node, times);
      case 'Quantifier':
        return this.repeated(node, times);
      case 'Group':
      case 'CapturingGroup':
        if (node.type === 'Group' && node.modifiers) throw new Untranslatable('a group has flags of its own');
        return `(${this.alternatives(node.alternatives, times)})`;
      case 'Character': {
        const hex = node.value.toString(16).padStart(4, '0');
        if (!this.flags.includes('i')) return this.step([[node.value, node.value]]);
        return this.oneOf(this.isUnicode ? `\\u{${hex}}` : `\\u${hex}`);
      }
      default:
        refuseStrings(node);
        return this.oneOf(node.raw);
    }
  }

  private oneOf(source: string): string {
    return this.step(charactersOf(source, this.flags.replace('m', '')));
  }

  private step(set: CharacterSet): string {
    if ((set.at(-1)?.[1] ?? 0) > 0x7f) this.isAscii = false;
    if (this.isUnicode) return bracketed(set);
    const halves = [HIGH_SURROGATES, LOW_SURROGATES].flatMap(([from, to], index) => {
      const [run] = within(set, from, to);
      if (run === undefined) return [];
      if (run[0] !== from || run[1] !== to)
        throw new Untranslatable('a character above U+FFFF needs the u flag');
      const standIn = index === 0 ? HIGH : LOW;
      return [[standIn, standIn] as const];
    });
    if (halves.length > 0) this.splitsPairs = true;
    return bracketed([...set, ...(halves.length === 2 ? [[HIGH, 0x10ffff] as const] : halves)]);
  }

  private assertion(node: AST.Assertion, times: number): string {
    if ('negate' in node && node.negate && !this.isUnicode) this.splitsPairs = true;
    if (node.kind === 'lookahead' || node.kind === 'lookbehind') {
      const sign = (node.kind === 'lookbehind' ? '<' : '') + (node.negate ? '!' : '=');
      const { isAscii } = this;
      const inner = this.alternatives(node.alternatives, times);
      this.isAscii = isAscii;
      return `(?${sign}${inner})`;
    }
    if (node.kind === 'word') {
      this.assertions += 3 * times;
      const word = bracketed(charactersOf('\\w', this.flags.replace('m', '')));
      const [afterWord, afterOther] = node.negate ? ['=', '!'] : ['!', '='];
      return `((?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
    }
    if (!this.flags.includes('m')) return node.kind === 'start' ? '^' : '$';
    return `(?${node.kind === 'start' ? '<' : ''}![^\\n\\r\\u2028\\u2029])`;
  }

  /** Greed decides which text is matched, but never whether one is. */
  private repeated({ element, min, max }: AST.Quantifier, times: number): string {
    const [before, copies] = [this.steps, Math.max(1, max === Infinity ? min + 1 : max)];
    const inner = this.element(element, times * copies);
    const isSlow = copies > 1 && canBeEmpty(element) && this.steps - before > MOST_EMPTY_STEPS;
    if (isSlow || this.steps > MOST_STEPS) throw new Untranslatable(TOO_LARGE);
    const atom = element.type === 'Assertion' ? `(${inner})` : inner;

    let text = '';
    for (; min > MOST_REPEATS; min -= MOST_REPEATS, max -= MOST_REPEATS) text += `${atom}{${MOST_REPEATS}}`;
    if (max === Infinity) return text + atom + (['*', '+'][min] ?? `{${min},}`);
    for (; max > MOST_REPEATS; max -= MOST_REPEATS, min = 0) text += `${atom}{${min},${MOST_REPEATS}}`;
    return text + atom + (min === max ? `{${min}}` : `{${min},${max}}`);
  }
}

function canBeEmpty(node: AST.Element): boolean {
  if (node.type === 'Quantifier') return node.min === 0 || canBeEmpty(node.element);
  if (node.type !== 'Group' && node.type !== 'CapturingGroup') return node.type === 'Assertion';
  return node.alternatives.some(({ elements }) => elements.every(canBeEmpty));
}

function refuseStrings(node: AST.Node): void {
  const refuse = (): never => {
    throw new Untranslatable('a class holds strings');
  };
  visitRegExpAST(node, {
    onClassStringDisjunctionEnter: refuse,
    onCharacterSetEnter(set) {
      if (set.kind === 'property' && set.strings) refuse();
    },
  });
}

function isAnchored({ elements }: AST.Alternative): boolean {
  const is = (node: AST.Element | undefined, kind: string): boolean =>
    node?.type === 'Assertion' && node.kind === kind;
  return is(elements[0], 'start') && is(elements.at(-1), 'end');
}

export function translate(source: string, flags: string): Translation {
  const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
  const translator = new Translator(flags);
  try {
    const { alternatives } = new RegExpParser().parsePattern(source, 0, source.length, mode);
    const pattern = literal(translator.alternatives(alternatives, 1));
    if (translator.steps > MOST_STEPS || translator.assertions > MOST_ASSERTIONS)
      return { reason: TOO_LARGE };
    return {
      matches: (subject) =>
        `${translator.splitsPairs ? `regexp_replace(${subject}, ${PAIRS})` : subject} ~ ${pattern}`,
      isAscii: translator.isAscii && !flags.includes('m') && alternatives.every(isAnchored),
    };
  } catch (thrown) {
    if (thrown instanceof Untranslatable || thrown instanceof SyntaxError) return { reason: thrown.message };
    throw thrown;
  }
}
