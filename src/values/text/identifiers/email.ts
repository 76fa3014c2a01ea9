import { secretOf } from '../../../domain/brand.js';
import { defineBuiltIn } from '../../../domain/declare/derive.js';
import type { Kind } from '../../../domain/declare/kind.js';
import type { FormatOptions } from '../../../domain/locale.js';
import type { StandardProps, TYPES } from '../../../domain/types.js';
import { createSyntaxKind } from '../syntax.js';
import { constructText } from '../text-kind.js';
import { type TextDeclaration, type TextOptions, textOptions, type TextState } from '../text-options.js';
import { Text } from '../text.js';
import { canonicalizeAddress, MAX_ADDRESS_LENGTH, USUAL_EMAIL_PATTERN } from './email-address.js';
import { toUnicodeHost } from './punycode.js';

interface EmailOptions extends Pick<
  TextOptions,
  'minLength' | 'maxLength' | 'pattern' | 'ignoreCase' | 'mask'
> {
  /** Also converts the part before the @ to lower case. By default, only the host is converted. */
  readonly case?: 'lower';
  /** If `true`, also accepts quoted or non-ASCII text before the @, and an IP address in brackets after it. */
  readonly unusual?: boolean;
  /**
   * If `false`, an address is validated but its spelling is kept: `Kim@Bücher.example` does not become
   * `Kim@xn--bcher-kva.example`. Use it for a table that already has addresses, so that look-ups still find them.
   */
  readonly normalize?: boolean;
}

/** The fast path for common addresses. A match that is too short to exceed a limit needs only case conversion. */
const SIMPLE_ADDRESS = /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-z0-9]+(?:-[a-z0-9]+)*\.)+[a-z]+$/;

function updateFormatPattern(declaration: TextDeclaration): void {
  const { unusual, normalize } = declaration.settings;
  const isUsual = unusual !== true && normalize !== false;
  declaration.addSettings({ formatPattern: isUsual ? USUAL_EMAIL_PATTERN : '^[^\\n]+@[^@]+$' });
}

const baseEmailKind = createSyntaxKind({
  preset: { maxLength: MAX_ADDRESS_LENGTH },
  settings: { format: 'email', formatPattern: USUAL_EMAIL_PATTERN, formatExact: false, unusual: false },
  childOptions: ['minLength', 'maxLength', 'pattern', 'ignoreCase', 'mask'],
  options: {
    case(option, declaration) {
      textOptions.case(declaration.readChoice(option, ['lower']), declaration);
    },
    unusual(option, declaration) {
      const unusual = declaration.readBoolean(option);
      if (unusual && declaration.settings.unusual !== true) declaration.requireMayWiden();
      declaration.addSettings({ unusual });
      updateFormatPattern(declaration);
    },
    normalize(option, declaration) {
      textOptions.normalize(option, declaration);
      updateFormatPattern(declaration);
    },
  },
  canonicalize(text, { name, state, descriptor }) {
    const address = canonicalizeAddress(name, text, descriptor.settings.unusual === true);
    if (!state.normalize) return text;
    // The prefix of an `[IPv6:...]` host contains capital letters, so the case is converted again.
    return state.case === undefined ? address : address.toLowerCase();
  },
});

const emailKind: Kind<Text, TextState> = {
  ...baseEmailKind,
  read: (domain, input, definition, origin) =>
    typeof input === 'string' && input.length <= 64 && SIMPLE_ADDRESS.test(input)
      ? constructText(domain, definition.state.case === undefined ? input : input.toLowerCase(), definition)
      : baseEmailKind.read(domain, input, definition, origin),
};

/** An email address. By default, the host is stored in lower-case ASCII, which is what mail servers expect. */
export class Email extends Text {
  declare readonly [TYPES]: { readonly family: 'Email'; readonly options: EmailOptions };
  declare static readonly '~standard': StandardProps<string, Email>;

  /** The text before the @. Throws `operation_not_allowed` if the domain has a mask. */
  get localPart(): string {
    return this.value.slice(0, this.value.lastIndexOf('@'));
  }

  /** The text after the @. Throws `operation_not_allowed` if the domain has a mask. */
  get host(): string {
    return this.value.slice(this.value.lastIndexOf('@') + 1);
  }

  /** Returns the address with an international host in Unicode, such as `kim@münchen.de`. */
  override format(options?: FormatOptions): string;
  override format(): string {
    return secretOf(this) === undefined ? `${this.localPart}@${toUnicodeHost(this.host)}` : this.toString();
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'Email', emailKind, {
      description: 'An email address.',
      examples: ['kim@example.com'],
    });
  }
}
