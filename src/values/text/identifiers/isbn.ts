import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { invalidFormat } from '../../../domain/errors/issues.js';
import type { StandardProps, TYPES } from '../../../domain/types.js';
import { ALGORITHMS } from '../check-digit-algorithms.js';
import { WRONG_CHECK_DIGIT } from '../check-digit.js';
import { broken, SPACES_AND_HYPHENS, syntaxKind } from '../syntax.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';

type IsbnOptions = Pick<TextOptions, 'pattern' | 'mask'>;

/** Numbers that start 9790 are for printed music, not books. */
const THIRTEEN = /^97(?:8[0-9]|9[1-9])[0-9]{9}$/;

function tenthDigit(nine: string): string {
  const check = Array.from(nine, Number).reduce((sum, digit, index) => sum + digit * (index + 1), 0) % 11;
  return check === 10 ? 'X' : String(check);
}

const isbnKind = syntaxKind({
  preset: { minLength: 13, maxLength: 13, checkDigit: 'gs1' },
  settings: { format: 'isbn', formatPattern: THIRTEEN.source, formatExact: true },
  inherits: ['pattern', 'mask'],
  separators: SPACES_AND_HYPHENS,
  canonical(text, { name }) {
    if (THIRTEEN.test(text)) return text;
    if (!/^[0-9]{9}[0-9Xx]$/.test(text)) {
      throw invalidFormat(
        name,
        'syntax',
        'must be 13 digits that start with 978 or 979, or an older ISBN of 10',
      );
    }
    const nine = text.slice(0, 9);
    if (tenthDigit(nine) !== text.slice(9).toUpperCase()) {
      throw broken(name, { kind: 'checkDigit', algorithm: 'gs1', length: 1 }, WRONG_CHECK_DIGIT);
    }
    return `978${nine}${ALGORITHMS.gs1.compute(`978${nine}`) ?? ''}`;
  },
});

/** The number of a book. An ISBN-10 is held as its ISBN-13, so that one book has one value. */
export class Isbn extends Text {
  declare readonly [TYPES]: { readonly family: 'Isbn'; readonly options: IsbnOptions };
  declare static readonly '~standard': StandardProps<string, Isbn>;

  /** The older form, which only numbers that start 978 have. Throws `operation_not_allowed` under a mask. */
  get isbn10(): string | undefined {
    const nine = this.value.slice(3, 12);
    return this.value.startsWith('978') ? nine + tenthDigit(nine) : undefined;
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'Isbn', isbnKind, {
      description: 'The international standard number of a book.',
      examples: ['9780306406157'],
    });
  }
}
