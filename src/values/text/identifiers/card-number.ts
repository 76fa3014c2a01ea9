import creditCardType from 'credit-card-type';
import { definitionOf } from '../../../domain/brand.js';
import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { invalidFormat } from '../../../domain/errors/issues.js';
import type { FormatOptions } from '../../../domain/locale.js';
import type { StandardProps, TYPES } from '../../../domain/types.js';
import { insertSpaces, SPACES_AND_HYPHENS, createSyntaxKind } from '../syntax.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';

type CardOptions = Pick<TextOptions, 'minLength' | 'maxLength' | 'pattern' | 'mask'>;

const cardKind = createSyntaxKind({
  preset: { minLength: 12, maxLength: 19, checkDigit: 'luhn', mask: { keepLast: 4 } },
  settings: { format: 'card', formatPattern: '^[0-9]+$', formatExact: true },
  childOptions: ['minLength', 'maxLength', 'pattern', 'mask'],
  separators: SPACES_AND_HYPHENS,
  canonicalize(text, { name }) {
    if (/^[0-9]*$/.test(text)) return text;
    throw invalidFormat(name, 'syntax', 'must hold only digits, with spaces or hyphens between them');
  },
});

function issuerOf(digits: string): { readonly type: string; readonly gaps: number[] } | undefined {
  const [found, ...others] = creditCardType(digits);
  return others.length === 0 ? found : undefined;
}

/** A payment card number: 12 to 19 digits that pass the Luhn check. By default all but the last four are masked. */
export class CardNumber extends Text {
  declare readonly [TYPES]: { readonly family: 'CardNumber'; readonly options: CardOptions };
  declare static readonly '~standard': StandardProps<string, CardNumber>;

  /** The card's brand, such as `visa` or `american-express`. It is only a hint: a number of unknown brand is valid. */
  get brand(): string | undefined {
    return issuerOf(this.reveal())?.type;
  }

  /** Returns the masked number, in the same groups of digits as on the card. */
  override format(options?: FormatOptions): string;
  override format(): string {
    if (definitionOf(this).descriptor.mask === 'all') return this.toString();
    return insertSpaces(this.toString(), issuerOf(this.reveal())?.gaps ?? [4, 8, 12]);
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'CardNumber', cardKind, {
      description: 'The number of a payment card.',
      examples: ['4111111111111111'],
    });
  }
}
