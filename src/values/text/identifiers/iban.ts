import { read } from '../../../domain/read.js';
import { definitionOf } from '../../../domain/brand.js';
import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { rulesOf } from '../../../domain/descriptor.js';
import { invalidFormat, invalidType, formatList } from '../../../domain/errors/issues.js';
import type { FormatOptions } from '../../../domain/locale.js';
import type { Domain, StandardProps, TYPES } from '../../../domain/types.js';
import { CHECK_DIGIT_ALGORITHMS } from '../check-digit-algorithms.js';
import { CHECK_DIGIT_REQUIREMENT } from '../check-digit.js';
import { insertSpaces, SPACES_AND_HYPHENS, readCodeSubset, createSyntaxKind } from '../syntax.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';
import { BBAN_PATTERNS } from './iban-registry.js';

interface IbanOptions extends Pick<TextOptions, 'pattern' | 'mask'> {
  /** The allowed countries, such as `['DE', 'FR']`. */
  readonly countries?: readonly string[];
}

const MAX_IBAN_LENGTH = 34;
const BBAN_FORMATS = new Map(
  Object.entries(BBAN_PATTERNS).map(([country, bban]) => [country, new RegExp(bban)]),
);

function computeIbanCheckDigits(country: string, bban: string): string | undefined {
  return CHECK_DIGIT_ALGORITHMS['mod97-10'].compute(bban + country);
}

const ibanKind = createSyntaxKind({
  preset: { minLength: 15, maxLength: MAX_IBAN_LENGTH },
  settings: {
    format: 'iban',
    formatPattern: '^[A-Z]{2}[0-9]{2}[A-Z0-9]+$',
    formatExact: false,
    bbanPatterns: BBAN_PATTERNS,
  },
  childOptions: ['pattern', 'mask'],
  separators: SPACES_AND_HYPHENS,
  options: {
    countries(option, declaration) {
      const known = rulesOf(declaration, 'countries').at(-1)?.countries ?? [...BBAN_FORMATS.keys()];
      const countries = readCodeSubset(option, declaration, known);
      declaration.addRule(
        { kind: 'countries', countries, pattern: `^(?:${countries.join('|')})` },
        `must be of an account in ${formatList(countries)}`,
        (value) => countries.includes(value.reveal().slice(0, 2)),
      );
    },
  },
  declare(declaration) {
    declaration.addRule(
      { kind: 'checkDigit', algorithm: 'iban', length: 2 },
      CHECK_DIGIT_REQUIREMENT,
      (value) => {
        const text = value.reveal();
        return computeIbanCheckDigits(text.slice(0, 2), text.slice(4)) === text.slice(2, 4);
      },
    );
  },
  canonicalize(input, { name }) {
    // This test comes before the conversion to upper case, which would turn ß into SS.
    if (!/^[A-Za-z]{2}[0-9]{2}[A-Za-z0-9]*$/.test(input)) {
      throw invalidFormat(
        name,
        'syntax',
        'must be two letters, two digits and an account of letters and digits',
      );
    }
    const text = input.toUpperCase();
    const format = BBAN_FORMATS.get(text.slice(0, 2));
    if (format === undefined)
      throw invalidFormat(name, 'country', 'must start with the code of a country that uses IBANs');
    if (format.test(text.slice(4))) return text;
    throw invalidFormat(
      name,
      'structure',
      "must have its country's length and form: look for a missing or extra character",
    );
  },
});

/** An international bank account number of any country in the IBAN registry, stored in upper case without spaces. */
export class Iban extends Text {
  declare readonly [TYPES]: { readonly family: 'Iban'; readonly options: IbanOptions };
  declare static readonly '~standard': StandardProps<string, Iban>;

  /**
   * Creates an IBAN from a country and a national account number, and computes the check digits. Throws `DomainError`.
   */
  static fromBban<T extends Iban>(this: Domain<T>, country: string, bban: string): T {
    const { name } = definitionOf(this);
    for (const part of [country, bban]) if (typeof part !== 'string') throw invalidType(name, 'text', part);
    const account = bban.replace(SPACES_AND_HYPHENS, '');
    // If no check digits can be computed, the account number is invalid, and `read` reports the reason.
    const check = account.length <= MAX_IBAN_LENGTH ? computeIbanCheckDigits(country, account) : undefined;
    return read(this, country + (check ?? '00') + account);
  }

  /** The country code, which is the first two letters. Throws `operation_not_allowed` if the domain has a mask. */
  get country(): string {
    return this.value.slice(0, 2);
  }

  /** The national account number. Throws `operation_not_allowed` if the domain has a mask. */
  get bban(): string {
    return this.value.slice(4);
  }

  /** Returns the IBAN in groups of four characters, as it is printed on paper. */
  override format(options?: FormatOptions): string;
  override format(): string {
    return insertSpaces(this.toString(), [4, 8, 12, 16, 20, 24, 28, 32]);
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'Iban', ibanKind, {
      description: 'An international bank account number.',
      examples: ['DE89370400440532013000'],
    });
  }
}
