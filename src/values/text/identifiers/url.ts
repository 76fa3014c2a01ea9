import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { tryRead, createError } from '../../../domain/errors/error.js';
import { invalidFormat, limitExceeded, formatList } from '../../../domain/errors/issues.js';
import type { StandardProps, TYPES } from '../../../domain/types.js';
import { syntaxKind } from '../syntax.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';
import { hasSoundLabels } from './punycode.js';

interface UrlOptions extends Pick<TextOptions, 'minLength' | 'maxLength' | 'pattern' | 'mask'> {
  /** The schemes allowed, in lower case and without the colon. By default, `http` and `https`. */
  readonly schemes?: readonly string[];
}

function allowing(schemes: readonly string[]): { schemes: readonly string[]; formatPattern: string } {
  return { schemes, formatPattern: `^(?:${schemes.join('|').replace(/[+.]/g, '\\$&')}):[ -~]*$` };
}

/** The parser turns the host of these schemes into ASCII, at a cost that grows with the square of its length. */
const AUTHORITY = /^(?:(?:https?|wss?|ftp):[/\\]*|file:[/\\]{2})([^/\\?#]*)/i;
const LONGEST_HOST = 1_000;

function parse(name: string, text: string): URL {
  // The parser would drop tabs and line breaks without a word, and so join what was not one URL.
  if (/\p{Cc}/u.test(text))
    throw invalidFormat(name, 'character', 'must not hold line breaks or other control characters');
  const authority = text.length > LONGEST_HOST ? (AUTHORITY.exec(text)?.[1] ?? '') : '';
  if (authority.slice(authority.lastIndexOf('@') + 1).length > LONGEST_HOST)
    throw limitExceeded(name, LONGEST_HOST, 'characters in its host');
  const url = tryRead(() => new URL(text)).value;
  if (url !== undefined && hasSoundLabels(url.hostname)) return url;
  throw invalidFormat(name, 'syntax', 'must be an absolute URL, such as https://example.com/page');
}

const urlKind = syntaxKind({
  // RFC 9110 asks every server to take 8,000 characters. A path in another Unicode form is another path.
  preset: { maxLength: 8_000, normalize: false },
  settings: { format: 'url', formatExact: false, ...allowing(['http', 'https']) },
  inherits: ['minLength', 'maxLength', 'pattern', 'mask'],
  options: {
    schemes(option, declaration) {
      const schemes = [
        ...new Set(declaration.readList(option).map((scheme) => declaration.readText(scheme))),
      ];
      if (!schemes.every((scheme) => /^[a-z][a-z0-9+.-]*$/.test(scheme))) {
        throw declaration.optionError("must be in lower case and have no colon, such as 'ftp'");
      }
      if (!schemes.every((scheme) => declaration.settings.schemes?.includes(scheme)))
        declaration.requireMayWiden();
      declaration.addSettings(allowing(schemes));
    },
  },
  canonical(text, { name, descriptor }) {
    const { href, protocol } = parse(name, text);
    const { schemes = [] } = descriptor.settings;
    if (schemes.includes(protocol.slice(0, -1))) return href;
    throw createError('schemes', `${name} must have one of the schemes ${formatList(schemes)}.`, {
      domain: name,
      schemes,
    });
  },
});

/** An absolute URL, held as the WHATWG standard writes it. It says nothing of whether it is safe to fetch. */
export class Url extends Text {
  declare readonly [TYPES]: { readonly family: 'Url'; readonly options: UrlOptions };
  declare static readonly '~standard': StandardProps<string, Url>;

  /** Without the colon. Throws `operation_not_allowed` if the domain has a mask. */
  get scheme(): string {
    return this.value.slice(0, this.value.indexOf(':'));
  }

  /** In ASCII, without the port. Throws `operation_not_allowed` if the domain has a mask. */
  get host(): string {
    return new URL(this.value).hostname;
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'Url', urlKind, {
      description: 'The address of a resource on the web.',
      examples: ['https://example.com/page'],
    });
  }
}
