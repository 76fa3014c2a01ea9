import { read } from '../../../domain/read.js';
import { definitionOf } from '../../../domain/brand.js';
import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { rulesOf } from '../../../domain/descriptor.js';
import { invalidFormat, invalidType, formatList } from '../../../domain/errors/issues.js';
import type { FormatOptions } from '../../../domain/locale.js';
import type { Domain, StandardProps, TYPES } from '../../../domain/types.js';
import { ALGORITHMS } from '../check-digit-algorithms.js';
import { WRONG_CHECK_DIGIT } from '../check-digit.js';
import { spaced, SPACES_AND_HYPHENS, subset, syntaxKind } from '../syntax.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';
import { BBAN_PATTERNS } from './iban-registry.js';

interface IbanOptions extends Pick<TextOptions, 'pattern' | 'mask'> {
  /** The countries allowed, such as `DE`. */
  readonly countries?: readonly string[];
}

const MAX_LENGTH = 34;
const FORMATS = new Map(Object.entries(BBAN_PATTERNS).map(([country, bban]) => [country, new RegExp(bban)]));

function checkDigits(country: string, bban: string): string | undefined {
  return ALGORITHMS['mod97-10'].compute(bban + country);
}

const ibanKind = syntaxKind({
  preset: { minLength: 15, maxLength: MAX_LENGTH },
  settings: {
    format: 'iban',
    formatPattern: '^[A-Z]{2}[0-9]{2}[A-Z0-9]+$',
    formatExact: false,
    bbanPatterns: BBAN_PATTERNS,
  },
  inherits: ['pattern', 'mask'],
  separators: SPACES_AND_HYPHENS,
  options: {
    countries(option, declaration) {
      const known = rulesOf(declaration, 'countries').at(-1)?.countries ?? [...FORMATS.keys()];
      const countries = subset(option, declaration, known);
      declaration.addRule(
        { kind: 'countries', countries, pattern: `^(?:${countries.join('|')})` },
        `must be of an account in ${formatList(countries)}`,
        (value) => countries.includes(value.reveal().slice(0, 2)),
      );
    },
  },
  declare(declaration) {
    declaration.addRule({ kind: 'checkDigit', algorithm: 'iban', length: 2 }, WRONG_CHECK_DIGIT, (value) => {
      const text = value.reveal();
      return checkDigits(text.slice(0, 2), text.slice(4)) === text.slice(2, 4);
    });
  },
  canonical(typed, { name }) {
    // Tested before the case is changed, which would turn ß into SS.
    if (!/^[A-Za-z]{2}[0-9]{2}[A-Za-z0-9]*$/.test(typed)) {
      throw invalidFormat(
        name,
        'syntax',
        'must be two letters, two digits and an account of letters and digits',
      );
    }
    const text = typed.toUpperCase();
    const format = FORMATS.get(text.slice(0, 2));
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

/** An international bank account number, of any country in the registry. It is held bare, in upper case. */
export class Iban extends Text {
  declare readonly [TYPES]: { readonly family: 'Iban'; readonly options: IbanOptions };
  declare static readonly '~standard': StandardProps<string, Iban>;

  /** From a country and its national account number. It computes the check digits. Throws `DomainError`. */
  static fromBban<T extends Iban>(this: Domain<T>, country: string, bban: string): T {
    const { name } = definitionOf(this);
    for (const part of [country, bban]) if (typeof part !== 'string') throw invalidType(name, 'text', part);
    const account = bban.replace(SPACES_AND_HYPHENS, '');
    // An account that has no check digits is no account, and reading it says why.
    const check = account.length <= MAX_LENGTH ? checkDigits(country, account) : undefined;
    return read(this, country + (check ?? '00') + account);
  }

  /** The first two letters. Throws `operation_not_allowed` if the domain has a mask. */
  get country(): string {
    return this.value.slice(0, 2);
  }

  /** The national account number. Throws `operation_not_allowed` if the domain has a mask. */
  get bban(): string {
    return this.value.slice(4);
  }

  /** In groups of four, as on paper. */
  override format(options?: FormatOptions): string;
  override format(): string {
    return spaced(this.toString(), [4, 8, 12, 16, 20, 24, 28, 32]);
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'Iban', ibanKind, {
      description: 'An international bank account number.',
      examples: ['DE89370400440532013000'],
    });
  }
}
