import type { CheckDigitAlgorithm } from '../../domain/rules/text.js';

/** How the last characters of a text follow from the others. */
export interface CheckDigit {
  readonly length: number;
  /** The check characters, or `undefined` if the payload can have none. */
  compute(payload: string): string | undefined;
}

/** Damm's quasigroup of order 10, row by row. */
const DAMM =
  '0317598642709215486342068713591750983426612304597836742095815869720134894536201794386172052581436790';

/** Verhoeff's permutation. It is applied once more at each place, and eight times is the identity. */
const SHUFFLE = '1576283094';

/** The product in the dihedral group of order 10, where 0 to 4 are rotations and 5 to 9 reflections. */
function dihedral(a: number, b: number): number {
  return ((a < 5 ? a + b : a - b + 10) % 5) + (a < 5 === b < 5 ? 0 : 5);
}

function verhoeff(digits: number[]): number {
  const product = digits.reverse().reduce((sofar, digit, index) => {
    for (let turns = (index + 1) % 8; turns > 0; turns--) digit = Number(SHUFFLE[digit]);
    return dihedral(sofar, digit);
  }, 0);
  return product < 5 ? (5 - product) % 5 : product;
}

/** What brings a sum to a multiple of 10, when the last digit and every second one before it are weighed. */
function toTen(digits: number[], weigh: (digit: number) => number): number {
  const sum = digits.reverse().reduce((sofar, digit, index) => sofar + (index % 2 ? digit : weigh(digit)), 0);
  return (10 - (sum % 10)) % 10;
}

function ofDigits(compute: (digits: number[]) => number): CheckDigit {
  return {
    length: 1,
    compute(payload) {
      if (!/^[0-9]+$/.test(payload)) return undefined;
      const check = compute(Array.from(payload, Number));
      return check === 10 ? 'X' : String(check);
    },
  };
}

/** Letters count as 10 to 35, as they do in an IBAN or an LEI. */
function mod97(payload: string): string | undefined {
  if (!/^[0-9A-Za-z]+$/.test(payload)) return undefined;
  let remainder = 0;
  for (const character of `${payload}00`) {
    const worth = parseInt(character, 36);
    remainder = (remainder * (worth < 10 ? 10 : 100) + worth) % 97;
  }
  return String(98 - remainder).padStart(2, '0');
}

export const ALGORITHMS: Readonly<Record<CheckDigitAlgorithm, CheckDigit>> = {
  luhn: ofDigits((digits) => toTen(digits, (digit) => (digit < 5 ? digit * 2 : digit * 2 - 9))),
  verhoeff: ofDigits(verhoeff),
  damm: ofDigits((digits) => digits.reduce((row, digit) => Number(DAMM[row * 10 + digit]), 0)),
  'mod97-10': { length: 2, compute: mod97 },
  'mod11-2': ofDigits((digits) => (12 - digits.reduce((sofar, digit) => ((sofar + digit) * 2) % 11, 0)) % 11),
  'mod11-10': ofDigits(
    (digits) => (11 - digits.reduce((sofar, digit) => (((sofar + digit) % 10 || 10) * 2) % 11, 10)) % 10,
  ),
  gs1: ofDigits((digits) => toTen(digits, (digit) => digit * 3)),
};
