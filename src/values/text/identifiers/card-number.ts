import creditCardType from 'credit-card-type';
import { definitionOf } from '../../../domain/brand.js';
import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { invalidFormat } from '../../../domain/errors/issues.js';
import type { FormatOptions } from '../../../domain/locale.js';
import type { StandardProps, TYPES } from '../../../domain/types.js';
import { spaced, SPACES_AND_HYPHENS, syntaxKind } from '../syntax.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';

type CardOptions = Pick<TextOptions, 'minLength' | 'maxLength' | 'pattern' | 'mask'>;

const cardKind = syntaxKind({
  preset: { minLength: 12, maxLength: 19, checkDigit: 'luhn', mask: { keepLast: 4 } },
  settings: { format: 'card', formatPattern: '^[0-9]+$', formatExact: true },
  inherits: ['minLength', 'maxLength', 'pattern', 'mask'],
  separators: SPACES_AND_HYPHENS,
  canonical(text, { name }) {
    if (/^[0-9]*$/.test(text)) return text;
    throw invalidFormat(name, 'syntax', 'must hold only digits, with spaces or hyphens between them');
  },
});

function issuerOf(digits: string): { readonly type: string; readonly gaps: number[] } | undefined {
  const [found, ...others] = creditCardType(digits);
  return others.length === 0 ? found : undefined;
}

/** The number of a payment card: 12 to 19 digits that pass Luhn's check. It shows only its last four. */
export class CardNumber extends Text {
  declare readonly [TYPES]: { readonly family: 'CardNumber'; readonly options: CardOptions };
  declare static readonly '~standard': StandardProps<string, CardNumber>;

  /** Such as `visa` or `american-express`. It is only advice: a number of no known brand is as valid. */
  get brand(): string | undefined {
    return issuerOf(this.reveal())?.type;
  }

  /** The masked number, in the groups that are printed on the card. */
  override format(options?: FormatOptions): string;
  override format(): string {
    if (definitionOf(this).descriptor.mask === 'all') return this.toString();
    return spaced(this.toString(), issuerOf(this.reveal())?.gaps ?? [4, 8, 12]);
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'CardNumber', cardKind, {
      description: 'The number of a payment card.',
      examples: ['4111111111111111'],
    });
  }
}
