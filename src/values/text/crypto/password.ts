import { read } from '../../../domain/read.js';
import { definitionOf, domainOf } from '../../../domain/brand.js';
import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { rulesOf } from '../../../domain/descriptor.js';
import { tryRead, createError } from '../../../domain/errors/error.js';
import type { Domain, StandardProps, TYPES } from '../../../domain/types.js';
import { createSyntaxKind } from '../syntax.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';

type PasswordOptions = Pick<TextOptions, 'minLength' | 'maxLength' | 'pattern' | 'characters'> & {
  /** Allows a `minLength` below 8, for a service that already accepts shorter passwords. */
  readonly allowShort?: boolean;
};

const passwordKind = createSyntaxKind({
  // Passwords are normalised to NFC, as RFC 8265 requires, because keyboards encode accented letters differently.
  preset: { trim: false, minLength: 8, maxLength: 1_024, mask: 'all' },
  settings: { format: 'password', storable: false },
  childOptions: ['minLength', 'maxLength', 'pattern', 'characters'],
  options: {
    allowShort(option, declaration) {
      if (!declaration.readBoolean(option)) return;
      declaration.requireMayWiden();
      const [builtInMinimum, ownMinimum] = rulesOf(declaration, 'minLength');
      if (builtInMinimum === undefined || ownMinimum === undefined || ownMinimum.min < 1)
        throw declaration.optionError('needs a minLength of at least 1');
      declaration.removeRule(builtInMinimum);
    },
  },
});

/**
 * A password of 8 to 1,024 characters. It is always fully masked. It cannot be stored in a column: store its
 * `PasswordHash` instead.
 */
export class Password extends Text {
  declare readonly [TYPES]: { readonly family: 'Password'; readonly options: PasswordOptions };
  declare static readonly '~standard': StandardProps<string, Password>;

  /** Creates a password that the user entered twice. Throws `confirmation` if the two entries differ. */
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

  /** Whether `secondEntry` is the same password. An invalid entry returns `false` and does not throw. */
  matches(secondEntry: string | Password): boolean {
    return this.equals(tryRead(() => read(domainOf(this), secondEntry)).value);
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'Password', passwordKind, {
      description: 'A password, which is never shown or stored.',
      examples: ['plum ladder orbit seven'],
    });
  }
}
