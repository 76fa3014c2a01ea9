import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { tryRead, createError } from '../../../domain/errors/error.js';
import { invalidFormat, limitExceeded, formatList } from '../../../domain/errors/issues.js';
import type { StandardProps, TYPES } from '../../../domain/types.js';
import { createSyntaxKind } from '../syntax.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';
import { hasValidPunycode } from './punycode.js';

interface UrlOptions extends Pick<TextOptions, 'minLength' | 'maxLength' | 'pattern' | 'mask'> {
  /** The allowed schemes, in lower case and without the colon. The default is `['http', 'https']`. */
  readonly schemes?: readonly string[];
}

function schemeSettings(schemes: readonly string[]): { schemes: readonly string[]; formatPattern: string } {
  return { schemes, formatPattern: `^(?:${schemes.join('|').replace(/[+.]/g, '\\$&')}):[ -~]*$` };
}

/** For these schemes `URL` converts the host to ASCII in quadratic time, so the host's length is limited first. */
const AUTHORITY = /^(?:(?:https?|wss?|ftp):[/\\]*|file:[/\\]{2})([^/\\?#]*)/i;
const MAX_HOST_LENGTH = 1_000;

function parseUrl(name: string, text: string): URL {
  // `URL` silently drops tabs and line breaks, which could join separate lines into one URL.
  if (/\p{Cc}/u.test(text))
    throw invalidFormat(name, 'character', 'must not hold line breaks or other control characters');
  const authority = text.length > MAX_HOST_LENGTH ? (AUTHORITY.exec(text)?.[1] ?? '') : '';
  if (authority.slice(authority.lastIndexOf('@') + 1).length > MAX_HOST_LENGTH)
    throw limitExceeded(name, MAX_HOST_LENGTH, 'characters in its host');
  const url = tryRead(() => new URL(text)).value;
  if (url !== undefined && hasValidPunycode(url.hostname)) return url;
  throw invalidFormat(name, 'syntax', 'must be an absolute URL, such as https://example.com/page');
}

const urlKind = createSyntaxKind({
  // RFC 9110 recommends support for 8,000 characters. Unicode normalisation is off, because it would change the path.
  preset: { maxLength: 8_000, normalize: false },
  settings: { format: 'url', formatExact: false, ...schemeSettings(['http', 'https']) },
  childOptions: ['minLength', 'maxLength', 'pattern', 'mask'],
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
      declaration.addSettings(schemeSettings(schemes));
    },
  },
  canonicalize(text, { name, descriptor }) {
    const { href, protocol } = parseUrl(name, text);
    const { schemes = [] } = descriptor.settings;
    if (schemes.includes(protocol.slice(0, -1))) return href;
    throw createError('schemes', `${name} must have one of the schemes ${formatList(schemes)}.`, {
      domain: name,
      schemes,
    });
  },
});

/** An absolute URL, normalised as in the WHATWG URL standard. A valid URL is not necessarily safe to fetch. */
export class Url extends Text {
  declare readonly [TYPES]: { readonly family: 'Url'; readonly options: UrlOptions };
  declare static readonly '~standard': StandardProps<string, Url>;

  /** The scheme without the colon, such as `https`. Throws `operation_not_allowed` if the domain has a mask. */
  get scheme(): string {
    return this.value.slice(0, this.value.indexOf(':'));
  }

  /** The host name in ASCII, without the port. Throws `operation_not_allowed` if the domain has a mask. */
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
