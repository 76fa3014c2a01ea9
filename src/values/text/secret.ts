import { defineBuiltIn } from '../../domain/declare/derive.js';
import type { StandardProps, TYPES } from '../../domain/types.js';
import { createSyntaxKind } from './syntax.js';
import type { TextOptions, TextState } from './text-options.js';
import { Text } from './text.js';

type SecretOptions = Pick<TextOptions, 'minLength' | 'maxLength' | 'pattern' | 'characters'>;

const secretKind = createSyntaxKind({
  preset: { trim: false, normalize: false, minLength: 1, mask: 'all' },
  settings: { format: 'secret' },
  childOptions: ['minLength', 'maxLength', 'pattern', 'characters'],
});

/** A key or token. It is stored exactly as given, is always fully masked, and is compared in constant time. */
export class Secret extends Text {
  declare readonly [TYPES]: { readonly family: 'Secret'; readonly options: SecretOptions };
  declare static readonly '~standard': StandardProps<string, Secret>;

  static {
    defineBuiltIn<Text, TextState>(this, 'Secret', secretKind, {
      description: 'A key or token that is never shown.',
      examples: ['an-example-token'],
    });
  }
}
