import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { invalidFormat } from '../../../domain/errors/issues.js';
import type { StandardProps, TYPES } from '../../../domain/types.js';
import { CHECK_DIGIT_ALGORITHMS } from '../check-digit-algorithms.js';
import { CHECK_DIGIT_REQUIREMENT } from '../check-digit.js';
import { failedRuleError, SPACES_AND_HYPHENS, createSyntaxKind } from '../syntax.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';

type IsbnOptions = Pick<TextOptions, 'pattern' | 'mask'>;

/** Matches an ISBN-13. It excludes the prefix 9790, which is for printed music. */
const ISBN_13 = /^97(?:8[0-9]|9[1-9])[0-9]{9}$/;

function computeIsbn10CheckDigit(payload: string): string {
  const check = Array.from(payload, Number).reduce((sum, digit, index) => sum + digit * (index + 1), 0) % 11;
  return check === 10 ? 'X' : String(check);
}

const isbnKind = createSyntaxKind({
  preset: { minLength: 13, maxLength: 13, checkDigit: 'gs1' },
  settings: { format: 'isbn', formatPattern: ISBN_13.source, formatExact: true },
  childOptions: ['pattern', 'mask'],
  separators: SPACES_AND_HYPHENS,
  canonicalize(text, { name }) {
    if (ISBN_13.test(text)) return text;
    if (!/^[0-9]{9}[0-9Xx]$/.test(text)) {
      throw invalidFormat(
        name,
        'syntax',
        'must be 13 digits that start with 978 or 979, or an older ISBN of 10',
      );
    }
    const payload = text.slice(0, 9);
    if (computeIsbn10CheckDigit(payload) !== text.slice(9).toUpperCase()) {
      throw failedRuleError(
        name,
        { kind: 'checkDigit', algorithm: 'gs1', length: 1 },
        CHECK_DIGIT_REQUIREMENT,
      );
    }
    return `978${payload}${CHECK_DIGIT_ALGORITHMS.gs1.compute(`978${payload}`) ?? ''}`;
  },
});

/** An international standard book number. An ISBN-10 is converted to ISBN-13, so that each book has one value. */
export class Isbn extends Text {
  declare readonly [TYPES]: { readonly family: 'Isbn'; readonly options: IsbnOptions };
  declare static readonly '~standard': StandardProps<string, Isbn>;

  /**
   * The ISBN-10, or `undefined` if the number does not start with 978. Throws `operation_not_allowed` if the domain has
   * a mask.
   */
  get isbn10(): string | undefined {
    const payload = this.value.slice(3, 12);
    return this.value.startsWith('978') ? payload + computeIsbn10CheckDigit(payload) : undefined;
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'Isbn', isbnKind, {
      description: 'The international standard number of a book.',
      examples: ['9780306406157'],
    });
  }
}
