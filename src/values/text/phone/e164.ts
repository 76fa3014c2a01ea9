import {
  type CountryCode,
  parsePhoneNumberFromString,
  validatePhoneNumberLength,
} from 'libphonenumber-js/max';
import { invalidFormat } from '../../../domain/errors/issues.js';

export const E164 = /^\+[1-9][0-9]{3,14}$/;

/** Matches the digits that libphonenumber-js parses (ASCII, Arabic, Persian, full-width) and common separators. */
const PHONE_CHARACTERS = /^\+?[0-9\u0660-\u0669\u06f0-\u06f9\uff10-\uff19 ()./\u2010-\u2015-]+$/;

/** The Unicode direction marks that address books put around a copied number. */
const DIRECTION_MARKS = /[\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;

const LENGTH_PROBLEMS = {
  NOT_A_NUMBER: ['syntax', 'must be a telephone number and nothing else, such as +1 202 555 0143'],
  INVALID_COUNTRY: ['calling_code', "must start with + and a country's calling code"],
  TOO_SHORT: ['length', 'has too few digits for its country'],
  TOO_LONG: ['length', 'has too many digits for its country'],
  INVALID_LENGTH: ['length', 'has the wrong number of digits for its country'],
} as const;

/** Converts a number to E.164. Throws `invalid_format` if it is not valid in its country's numbering plan. */
export function toE164(name: string, input: string, defaultRegion: string | undefined): string {
  const text = input
    .replace(DIRECTION_MARKS, '')
    .replace(/\s/g, ' ')
    .trim()
    .replace(/^(\(?)[+\uff0b]/, '+$1');
  const options = { extract: false, ...(defaultRegion && { defaultCountry: defaultRegion as CountryCode }) };
  const number = parsePhoneNumberFromString(text, options);
  if (number?.ext !== undefined) {
    throw invalidFormat(name, 'extension', 'has no place for an extension: keep it in a field of its own');
  }
  const hasOnlyPhoneCharacters = PHONE_CHARACTERS.test(text);
  if (hasOnlyPhoneCharacters && number?.isValid() === true && E164.test(number.number)) return number.number;
  const problem = hasOnlyPhoneCharacters ? validatePhoneNumberLength(text, options) : 'NOT_A_NUMBER';
  if (problem === undefined)
    throw invalidFormat(name, 'unassigned', "is not in its country's numbering plan");
  const [reason, requirement] = LENGTH_PROBLEMS[problem];
  throw invalidFormat(name, reason, requirement);
}
