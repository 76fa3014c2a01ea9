import type { CheckDigitAlgorithm } from '../../domain/rules/text.js';

/** An algorithm that computes the last `length` characters of a text from the ones before them (the payload). */
export interface CheckDigit {
  readonly length: number;
  /** Returns the check characters, or `undefined` if the payload is not valid for this algorithm. */
  compute(payload: string): string | undefined;
}

/** Damm's quasigroup of order 10, row by row. */
const DAMM_TABLE =
  '0317598642709215486342068713591750983426612304597836742095815869720134894536201794386172052581436790';

/** Verhoeff's permutation. It is applied n times to the digit at position n. Applying it 8 times changes nothing. */
const VERHOEFF_PERMUTATION = '1576283094';

/** Multiplies in the dihedral group of order 10, where 0 to 4 are rotations and 5 to 9 are reflections. */
function multiplyDihedral(a: number, b: number): number {
  return ((a < 5 ? a + b : a - b + 10) % 5) + (a < 5 === b < 5 ? 0 : 5);
}

function computeVerhoeff(digits: number[]): number {
  const product = digits.reverse().reduce((total, digit, index) => {
    for (let turns = (index + 1) % 8; turns > 0; turns--) digit = Number(VERHOEFF_PERMUTATION[digit]);
    return multiplyDihedral(total, digit);
  }, 0);
  return product < 5 ? (5 - product) % 5 : product;
}

/** Returns the digit that makes the sum a multiple of 10. `weigh` applies to every second digit, from the last. */
function computeMod10(digits: number[], weigh: (digit: number) => number): number {
  const sum = digits.reverse().reduce((total, digit, index) => total + (index % 2 ? digit : weigh(digit)), 0);
  return (10 - (sum % 10)) % 10;
}

function createDigitAlgorithm(compute: (digits: number[]) => number): CheckDigit {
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
function computeMod97(payload: string): string | undefined {
  if (!/^[0-9A-Za-z]+$/.test(payload)) return undefined;
  let remainder = 0;
  for (const character of `${payload}00`) {
    const digitValue = parseInt(character, 36);
    remainder = (remainder * (digitValue < 10 ? 10 : 100) + digitValue) % 97;
  }
  return String(98 - remainder).padStart(2, '0');
}

export const CHECK_DIGIT_ALGORITHMS: Readonly<Record<CheckDigitAlgorithm, CheckDigit>> = {
  luhn: createDigitAlgorithm((digits) =>
    computeMod10(digits, (digit) => (digit < 5 ? digit * 2 : digit * 2 - 9)),
  ),
  verhoeff: createDigitAlgorithm(computeVerhoeff),
  damm: createDigitAlgorithm((digits) =>
    digits.reduce((row, digit) => Number(DAMM_TABLE[row * 10 + digit]), 0),
  ),
  'mod97-10': { length: 2, compute: computeMod97 },
  'mod11-2': createDigitAlgorithm(
    (digits) => (12 - digits.reduce((total, digit) => ((total + digit) * 2) % 11, 0)) % 11,
  ),
  'mod11-10': createDigitAlgorithm(
    (digits) => (11 - digits.reduce((total, digit) => (((total + digit) % 10 || 10) * 2) % 11, 10)) % 10,
  ),
  gs1: createDigitAlgorithm((digits) => computeMod10(digits, (digit) => digit * 3)),
};
