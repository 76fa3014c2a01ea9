import { secretOf } from '../../../domain/brand.js';
import { defineBuiltIn } from '../../../domain/declare/derive.js';
import type { Kind } from '../../../domain/declare/kind.js';
import type { FormatOptions } from '../../../domain/locale.js';
import type { StandardProps, TYPES } from '../../../domain/types.js';
import { syntaxKind } from '../syntax.js';
import { makeText } from '../text-kind.js';
import { type TextOptions, textOptions, type TextState } from '../text-options.js';
import { Text } from '../text.js';
import { canonicalAddress, MAX_ADDRESS, USUAL_PATTERN } from './email-address.js';
import { unicodeHost } from './punycode.js';

interface EmailOptions extends Pick<
  TextOptions,
  'minLength' | 'maxLength' | 'pattern' | 'ignoreCase' | 'mask'
> {
  /** Converts the part before the @ too. The host is always in lower case. */
  readonly case?: 'lower';
  /** `true` also takes quoted and non-ASCII local parts, and IP addresses in brackets. */
  readonly unusual?: boolean;
}

/** Most addresses. One that is too short to break a limit needs no more than its domain's case. */
const PLAIN = /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-z0-9]+(?:-[a-z0-9]+)*\.)+[a-z]+$/;

const general = syntaxKind({
  preset: { maxLength: MAX_ADDRESS },
  settings: { format: 'email', formatPattern: USUAL_PATTERN, formatExact: false, unusual: false },
  inherits: ['minLength', 'maxLength', 'pattern', 'ignoreCase', 'mask'],
  options: {
    case(option, declaration) {
      textOptions.case(declaration.readChoice(option, ['lower']), declaration);
    },
    unusual(option, declaration) {
      const unusual = declaration.readBoolean(option);
      if (unusual && declaration.settings.unusual !== true) declaration.requireMayWiden();
      declaration.addSettings({ unusual, formatPattern: unusual ? '^[^\\n]+@[^@]+$' : USUAL_PATTERN });
    },
  },
  canonical(text, { name, state, descriptor }) {
    const address = canonicalAddress(name, text, descriptor.settings.unusual === true);
    // The tag of an IPv6 literal has capitals.
    return state.case === undefined ? address : address.toLowerCase();
  },
});

const emailKind: Kind<Text, TextState> = {
  ...general,
  read: (domain, input, definition, origin) =>
    typeof input === 'string' && input.length <= 64 && PLAIN.test(input)
      ? makeText(domain, definition.state.case === undefined ? input : input.toLowerCase(), definition)
      : general.read(domain, input, definition, origin),
};

/** An email address. Its host is held in lower-case ASCII, as mail servers take it. */
export class Email extends Text {
  declare readonly [TYPES]: { readonly family: 'Email'; readonly options: EmailOptions };
  declare static readonly '~standard': StandardProps<string, Email>;

  /** What comes before the @. Throws `operation_not_allowed` if the domain has a mask. */
  get localPart(): string {
    return this.value.slice(0, this.value.lastIndexOf('@'));
  }

  /** What comes after the @. Throws `operation_not_allowed` if the domain has a mask. */
  get host(): string {
    return this.value.slice(this.value.lastIndexOf('@') + 1);
  }

  /** The address with an international host in its own script. */
  override format(options?: FormatOptions): string;
  override format(): string {
    return secretOf(this) === undefined ? `${this.localPart}@${unicodeHost(this.host)}` : this.toString();
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'Email', emailKind, {
      description: 'An email address.',
      examples: ['kim@example.com'],
    });
  }
}
