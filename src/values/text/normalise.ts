import { limitExceeded, invalidFormat } from '../../domain/errors/issues.js';
import { MAX_CHARACTERS } from '../../domain/limits.js';

/** How a domain normalises its input. */
export interface Normalisation {
  trim: boolean;
  normalize: boolean;
  case: 'upper' | 'lower' | undefined;
  wrongCase: 'convert' | 'refuse';
}

/** Consecutive combining marks are limited, because Unicode normalisation sorts them in quadratic time. */
const MAX_MARKS = 100;
const MARKS_AROUND = /(?<=(\p{M}{0,100}))\p{M}{1,101}/uy;

const NEEDS_UNICODE_HANDLING = /[^\t-~]/;
const UNSTORABLE = /[\0\p{Surrogate}]/u;

/** Returns the number of code points in a well-formed text. */
export function countCodePoints(text: string): number {
  let length = text.length;
  for (let index = 0; index < text.length; index++)
    if ((text.charCodeAt(index) & 0xfc00) === 0xdc00) length--;
  return length;
}

/** Whether a database can store the text unchanged: it contains no U+0000 and no unpaired surrogate. */
export function isStorable(text: string): boolean {
  return !UNSTORABLE.test(text);
}

export function convertCase(text: string, letterCase: 'upper' | 'lower'): string {
  return letterCase === 'upper' ? text.toUpperCase() : text.toLowerCase();
}

/**
 * Trims a text, converts its case and normalises it to NFC, according to the domain's options. Throws `DomainError`.
 */
export function normalise(name: string, input: string, options: Normalisation): string {
  enforceLengthLimit(name, input);
  let text = options.trim ? input.trim() : input;
  if (options.case !== undefined && options.wrongCase === 'convert') text = convertCase(text, options.case);
  if (NEEDS_UNICODE_HANDLING.test(text)) {
    if (!isStorable(text))
      throw invalidFormat(name, 'character', 'must not hold U+0000 or half a surrogate pair');
    if (options.normalize) text = enforceMarkLimit(name, enforceMarkLimit(name, text).normalize('NFC'));
  }
  // Case conversion and NFC can both make a text longer, and the result must still be valid input.
  enforceLengthLimit(name, text);
  return text;
}

/** Throws `limit_exceeded` if a text has more than `MAX_CHARACTERS` code points. */
export function enforceLengthLimit(name: string, text: string): void {
  if (
    text.length > MAX_CHARACTERS &&
    (text.length > 2 * MAX_CHARACTERS || countCodePoints(text) > MAX_CHARACTERS)
  ) {
    throw limitExceeded(name, MAX_CHARACTERS, 'characters');
  }
}

function enforceMarkLimit(name: string, text: string): string {
  // A run of more than MAX_MARKS marks must include one of these positions, so only they are tested.
  for (let at = MAX_MARKS; at < text.length; at += MAX_MARKS) {
    MARKS_AROUND.lastIndex = at;
    const [after = '', before = ''] = MARKS_AROUND.exec(text) ?? [];
    if (countCodePoints(before + after) > MAX_MARKS)
      throw limitExceeded(name, MAX_MARKS, 'combining marks in a row');
  }
  return text;
}
