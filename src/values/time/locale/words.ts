// Typed text and a locale's words, brought to one spelling so that they can be compared.
import { limitExceeded } from '../../../domain/errors/issues.js';
import { LONGEST } from '../iso/parse.js';

const DIGIT = /\p{Nd}/u;
const WORD = /[\p{L}\p{M}\d]+/gu;
const HAN_DIGITS = '〇一二三四五六七八九';

/** Space, and ASCII's punctuation but for the plus sign. `fold` leaves no other, which keeps patterns small. */
export const PUNCTUATION = ' -*,-/:-@[-`{-~';

/** What may stand between two fields. It is bounded, so no text makes a pattern slow. */
export const GAP = `[${PUNCTUATION}]{0,5}?`;

/** Unicode keeps every script's digits in runs of ten, from zero. */
function digitValue(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let before = 0;
  while (DIGIT.test(String.fromCodePoint(code - before - 1))) before++;
  return String(before % 10);
}

/** The text in lower case, with no marks of direction, and with digits, spaces and punctuation in ASCII. */
export function fold(text: string, locale: string): string {
  const numbered = locale.includes('-hanidec')
    ? text.replace(/[〇一二三四五六七八九]/g, (digit) => String(HAN_DIGITS.indexOf(digit)))
    : text;
  return numbered
    .normalize('NFKC')
    .toLowerCase()
    .replace(/i\u0307|ı/g, 'i')
    .replaceAll('ς', 'σ')
    .replace(/\p{Cf}/gu, '')
    .replace(/(?!\d)\p{Nd}/gu, digitValue)
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/\s+/g, ' ')
    .replaceAll('٫', '.')
    .replace(/[^ -~\p{L}\p{M}]/gu, '~')
    .trim();
}

/** As `fold`, for input. Throws `limit_exceeded` if it is too long to be a time. */
export function foldInput(domain: string, text: string, locale: string): string {
  if (text.length > 2 * LONGEST) throw limitExceeded(domain, 2 * LONGEST, 'characters');
  return fold(text, locale);
}

/** The runs of letters and digits in a folded text. None needs escaping in a pattern. */
export function wordsIn(folded: string): string[] {
  return folded.match(WORD) ?? [];
}

/** The pattern of any of some folded phrases, with or without their punctuation: `p. m.` is also `pm`. */
export function anyOf(phrases: Iterable<string>): string {
  const patterns = new Set([...phrases].map((phrase) => wordsIn(phrase).join(GAP)));
  patterns.delete('');
  const longestFirst = [...patterns].sort((a, b) => b.length - a.length);
  return patterns.size === 0 ? '(?!)' : `(?:${longestFirst.join('|')})(?!(?<=\\d)\\d)`;
}

/** Phrases and what they mean. One phrase may have several meanings. */
export class Lexicon {
  readonly #phrases = new Set<string>();
  readonly #meanings = new Map<string, Set<number>>();

  add(phrase: string, meaning: number): void {
    const key = wordsIn(phrase).join('');
    this.#phrases.add(phrase);
    this.#meanings.set(key, (this.#meanings.get(key) ?? new Set<number>()).add(meaning));
  }

  meanings(phrase: string): number[] {
    return [...(this.#meanings.get(wordsIn(phrase).join('')) ?? [])];
  }

  get pattern(): string {
    return anyOf(this.#phrases);
  }
}
