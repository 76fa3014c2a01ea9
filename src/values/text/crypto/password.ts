import { read } from '../../../domain/read.js';
import { definitionOf } from '../../../domain/brand.js';
import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { tryRead, createError } from '../../../domain/errors/error.js';
import type { Domain, StandardProps, TYPES } from '../../../domain/types.js';
import { syntaxKind } from '../syntax.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';

type PasswordOptions = Pick<TextOptions, 'minLength' | 'maxLength' | 'pattern' | 'characters'>;

const passwordKind = syntaxKind({
  // It stays in NFC, as RFC 8265 has it, since keyboards differ in how they send an accented letter.
  preset: { trim: false, minLength: 8, maxLength: 1_024, mask: 'all' },
  settings: { format: 'password', storable: false },
  inherits: ['minLength', 'maxLength', 'pattern', 'characters'],
});

/** A password of 8 to 1,024 characters, always wholly masked. No column may hold one: store its `PasswordHash`. */
export class Password extends Text {
  declare readonly [TYPES]: { readonly family: 'Password'; readonly options: PasswordOptions };
  declare static readonly '~standard': StandardProps<string, Password>;

  /** A password that was typed twice. Throws `confirmation` if the two entries differ. */
  static confirm<T extends Password>(
    this: Domain<T>,
    entry: string | Password,
    secondEntry: string | Password,
  ): T {
    const password = read(this, entry);
    if (password.matches(secondEntry)) return password;
    const { name } = definitionOf(this);
    throw createError('confirmation', `${name} must be the same in both entries.`, { domain: name });
  }

  /** Whether a second entry, valid or not, is this password. */
  matches(secondEntry: string | Password): boolean {
    return this.equals(tryRead(() => read(Password, secondEntry)).value);
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'Password', passwordKind, {
      description: 'A password, which is never shown or stored.',
      examples: ['plum ladder orbit seven'],
    });
  }
}
