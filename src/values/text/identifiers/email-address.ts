// Validates and normalises email addresses, using the mailbox syntax of RFC 5321.
import { invalidFormat } from '../../../domain/errors/issues.js';
import { hasValidPunycode, toAsciiHost } from './punycode.js';

const ATOM = "[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+";
const LABEL = '[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?';
/** The last label must start with a letter, so that an IP address does not match. */
const HOST = `(?:${LABEL}\\.)+[a-z](?:[a-z0-9-]{0,61}[a-z0-9])?`;

/** Matches every canonical address of a domain that does not set `unusual: true`. */
export const USUAL_EMAIL_PATTERN = `^(?=[^@]{1,64}@)${ATOM}(?:\\.${ATOM})*@${HOST}$`;

export const MAX_ADDRESS_LENGTH = 254;
const MAX_LOCAL_PART_BYTES = 64;

const DOT_STRING = new RegExp(`^${ATOM}(?:\\.${ATOM})*$`);
const HOST_NAME = new RegExp(`^${HOST}$`);
const QUOTED_STRING = /^"(?:[ !#-[\]-~]|\\[ -~])+"$/;
const IPV4 = /^(?:(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])(?:\.(?!$)|$)){4}$/;

const countUtf8Bytes = (text: string): number => new TextEncoder().encode(text).length;

function validateLocalPart(name: string, local: string, unusual: boolean): void {
  if (!DOT_STRING.test(local)) {
    // RFC 6531 allows non-ASCII characters wherever a letter is allowed.
    const asAscii = local.replace(/[^\p{ASCII}\p{C}\p{Z}]/gu, 'a');
    if (!DOT_STRING.test(asAscii) && !QUOTED_STRING.test(asAscii)) {
      throw invalidFormat(name, 'local_part', 'must have a name before the @, with no spaces or stray dots');
    }
    if (!unusual) throw invalidFormat(name, 'unusual', 'must have only ASCII, and no quotes, before the @');
  }
  if (local.length > MAX_LOCAL_PART_BYTES / 4 && countUtf8Bytes(local) > MAX_LOCAL_PART_BYTES) {
    throw invalidFormat(
      name,
      'local_part_length',
      `must have at most ${MAX_LOCAL_PART_BYTES} bytes before the @`,
    );
  }
}

function parseAddressLiteral(host: string): string | undefined {
  const inner = /^\[(.*)\]$/.exec(host)?.[1] ?? '';
  if (IPV4.test(inner)) return host;
  const address = /^IPv6:[0-9a-f:.]+$/i.test(inner) ? toAsciiHost(`[${inner.slice(5)}]`) : undefined;
  return address?.replace('[', '[IPv6:');
}

function parseHostName(host: string): string | undefined {
  // `URL` also accepts a port, a path, escapes and white space, so those are rejected first.
  if (!/^(?:[A-Za-z0-9.-]|[^\p{ASCII}\p{Z}])+$/u.test(host)) return undefined;
  const ascii = /[^ -~]|xn--/i.test(host) ? toAsciiHost(host) : host.toLowerCase();
  return ascii !== undefined && HOST_NAME.test(ascii) && hasValidPunycode(ascii) ? ascii : undefined;
}

/** Returns the address with its host in lower-case ASCII. Throws `invalid_format`. */
export function canonicalizeAddress(name: string, text: string, unusual: boolean): string {
  const at = text.lastIndexOf('@');
  if (at < 0) throw invalidFormat(name, 'syntax', 'must be an address such as name@example.com');
  const local = text.slice(0, at);
  validateLocalPart(name, local, unusual);
  const rawHost = text.slice(at + 1);
  const host = rawHost.startsWith('[') ? parseAddressLiteral(rawHost) : parseHostName(rawHost);
  if (host === undefined) {
    throw invalidFormat(name, 'host', 'must have a host with a dot after the @, such as example.com');
  }
  if (host.startsWith('[') && !unusual) {
    throw invalidFormat(name, 'unusual', 'must have a host name after the @, not an IP address');
  }
  const address = `${local}@${host}`;
  // The `maxLength` rule rejects an address with too many characters, so only the bytes are tested here.
  if (unusual && address.length <= MAX_ADDRESS_LENGTH && countUtf8Bytes(address) > MAX_ADDRESS_LENGTH) {
    throw invalidFormat(name, 'length', `must have at most ${MAX_ADDRESS_LENGTH} bytes`);
  }
  return address;
}
