// Normalises localized input and a locale's words in the same way, so that they can be compared.
import { limitExceeded } from '../../../domain/errors/issues.js';
import { MAX_TIME_TEXT_LENGTH } from '../iso/parse.js';

const DIGIT = /\p{Nd}/u;
const WORD = /[\p{L}\p{M}\d]+/gu;
const HAN_DIGITS = '〇一二三四五六七八九';

/** The space and all ASCII punctuation except `+`. `foldText` converts the rest, which keeps patterns small. */
export const PUNCTUATION = ' -*,-/:-@[-`{-~';

/** Matches the punctuation between two fields. Its length is limited, so that no input can make a pattern slow. */
export const GAP_PATTERN = `[${PUNCTUATION}]{0,5}?`;

/** Converts a digit of any script to ASCII. Unicode stores the digits of each script in order, from zero to nine. */
function toAsciiDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let before = 0;
  while (DIGIT.test(String.fromCodePoint(code - before - 1))) before++;
  return String(before % 10);
}

/** Converts text to lower case, removes direction marks, and converts digits, spaces and punctuation to ASCII. */
export function foldText(text: string, locale: string): string {
  const withAsciiDigits = locale.includes('-hanidec')
    ? text.replace(/[〇一二三四五六七八九]/g, (digit) => String(HAN_DIGITS.indexOf(digit)))
    : text;
  return withAsciiDigits
    .normalize('NFKC')
    .toLowerCase()
    .replace(/i\u0307|ı/g, 'i')
    .replaceAll('ς', 'σ')
    .replace(/\p{Cf}/gu, '')
    .replace(/(?!\d)\p{Nd}/gu, toAsciiDigit)
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/\s+/g, ' ')
    .replaceAll('٫', '.')
    .replace(/[^ -~\p{L}\p{M}]/gu, '~')
    .trim();
}

/** Applies `foldText` to input. Throws `limit_exceeded` if the input is too long to be a date or time. */
export function foldInput(domain: string, text: string, locale: string): string {
  if (text.length > 2 * MAX_TIME_TEXT_LENGTH)
    throw limitExceeded(domain, 2 * MAX_TIME_TEXT_LENGTH, 'characters');
  return foldText(text, locale);
}

/** Splits a folded text into words of letters and digits. They are safe to put in a pattern without escaping. */
export function splitWords(folded: string): string[] {
  return folded.match(WORD) ?? [];
}

/** Returns a pattern that matches any of the folded phrases. Punctuation is optional, so `p. m.` also matches `pm`. */
export function anyPhrasePattern(phrases: Iterable<string>): string {
  const patterns = new Set([...phrases].map((phrase) => splitWords(phrase).join(GAP_PATTERN)));
  patterns.delete('');
  const longestFirst = [...patterns].sort((a, b) => b.length - a.length);
  return patterns.size === 0 ? '(?!)' : `(?:${longestFirst.join('|')})(?!(?<=\\d)\\d)`;
}

/** Maps phrases to numbers, such as "march" to 3. One phrase may have several meanings. */
export class Lexicon {
  readonly #phrases = new Set<string>();
  readonly #meanings = new Map<string, Set<number>>();

  add(phrase: string, meaning: number): void {
    const key = splitWords(phrase).join('');
    this.#phrases.add(phrase);
    this.#meanings.set(key, (this.#meanings.get(key) ?? new Set<number>()).add(meaning));
  }

  meanings(phrase: string): number[] {
    return [...(this.#meanings.get(splitWords(phrase).join('')) ?? [])];
  }

  get pattern(): string {
    return anyPhrasePattern(this.#phrases);
  }
}
