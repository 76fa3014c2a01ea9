import { limitExceeded, invalidFormat } from '../../domain/errors/issues.js';
import { MAX_CHARACTERS } from '../../domain/limits.js';

/** How a domain normalises its input. */
export interface Normalisation {
  trim: boolean;
  normalize: boolean;
  case: 'upper' | 'lower' | undefined;
  wrongCase: 'convert' | 'refuse';
}

/** Putting a run of combining marks in order takes time that grows with its square. */
const MAX_MARKS = 100;
const MARKS_AROUND = /(?<=(\p{M}{0,100}))\p{M}{1,101}/uy;

const BEYOND_PLAIN = /[^\t-~]/;
const UNSTORABLE = /[\0\p{Surrogate}]/u;

/** The number of code points in a well-formed text. */
export function lengthOf(text: string): number {
  let length = text.length;
  for (let index = 0; index < text.length; index++)
    if ((text.charCodeAt(index) & 0xfc00) === 0xdc00) length--;
  return length;
}

/** Whether a database can hold the text unchanged. */
export function isStorable(text: string): boolean {
  return !UNSTORABLE.test(text);
}

export function inCase(text: string, wanted: 'upper' | 'lower'): string {
  return wanted === 'upper' ? text.toUpperCase() : text.toLowerCase();
}

/** Trims, converts and composes a text, as its domain says. Throws `DomainError`. */
export function normalise(name: string, input: string, how: Normalisation): string {
  limitLength(name, input);
  let text = how.trim ? input.trim() : input;
  if (how.case !== undefined && how.wrongCase === 'convert') text = inCase(text, how.case);
  if (BEYOND_PLAIN.test(text)) {
    if (!isStorable(text))
      throw invalidFormat(name, 'character', 'must not hold U+0000 or half a surrogate pair');
    if (how.normalize) text = limitMarks(name, limitMarks(name, text).normalize('NFC'));
  }
  // Conversion and composition can both lengthen a text, and what is held must be readable again.
  limitLength(name, text);
  return text;
}

/** Throws `limit_exceeded` if a text has more code points than any may have. */
export function limitLength(name: string, text: string): void {
  if (text.length > MAX_CHARACTERS && (text.length > 2 * MAX_CHARACTERS || lengthOf(text) > MAX_CHARACTERS)) {
    throw limitExceeded(name, MAX_CHARACTERS, 'characters');
  }
}

function limitMarks(name: string, text: string): string {
  // Too long a run must cover one of these places, so the text between them need not be searched.
  for (let at = MAX_MARKS; at < text.length; at += MAX_MARKS) {
    MARKS_AROUND.lastIndex = at;
    const [after = '', before = ''] = MARKS_AROUND.exec(text) ?? [];
    if (lengthOf(before + after) > MAX_MARKS)
      throw limitExceeded(name, MAX_MARKS, 'combining marks in a row');
  }
  return text;
}
