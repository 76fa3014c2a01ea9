// The syntax of a mailbox, from RFC 5321.
import { invalidFormat } from '../../../domain/errors/issues.js';
import { hasSoundLabels, hostnameOf } from './punycode.js';

const ATOM = "[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+";
const LABEL = '[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?';
/** The last label starts with a letter, which tells a name from an IP address. */
const HOST = `(?:${LABEL}\\.)+[a-z](?:[a-z0-9-]{0,61}[a-z0-9])?`;

/** Every stored address that is not unusual. */
export const USUAL_PATTERN = `^(?=[^@]{1,64}@)${ATOM}(?:\\.${ATOM})*@${HOST}$`;

export const MAX_ADDRESS = 254;
const MAX_LOCAL_PART = 64;

const DOT_STRING = new RegExp(`^${ATOM}(?:\\.${ATOM})*$`);
const HOST_NAME = new RegExp(`^${HOST}$`);
const QUOTED_STRING = /^"(?:[ !#-[\]-~]|\\[ -~])+"$/;
const IPV4 = /^(?:(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])(?:\.(?!$)|$)){4}$/;

const bytesIn = (text: string): number => new TextEncoder().encode(text).length;

function checkLocalPart(name: string, local: string, unusual: boolean): void {
  if (!DOT_STRING.test(local)) {
    // RFC 6531 lets other scripts stand where a letter can.
    const asAscii = local.replace(/[^\p{ASCII}\p{C}\p{Z}]/gu, 'a');
    if (!DOT_STRING.test(asAscii) && !QUOTED_STRING.test(asAscii)) {
      throw invalidFormat(name, 'local_part', 'must have a name before the @, with no spaces or stray dots');
    }
    if (!unusual) throw invalidFormat(name, 'unusual', 'must have only ASCII, and no quotes, before the @');
  }
  if (local.length > MAX_LOCAL_PART / 4 && bytesIn(local) > MAX_LOCAL_PART) {
    throw invalidFormat(name, 'local_part_length', `must have at most ${MAX_LOCAL_PART} bytes before the @`);
  }
}

function addressLiteral(host: string): string | undefined {
  const inner = /^\[(.*)\]$/.exec(host)?.[1] ?? '';
  if (IPV4.test(inner)) return host;
  const address = /^IPv6:[0-9a-f:.]+$/i.test(inner) ? hostnameOf(`[${inner.slice(5)}]`) : undefined;
  return address?.replace('[', '[IPv6:');
}

function hostName(host: string): string | undefined {
  // `URL` would also take a port, a path, escapes and white space, so it sees only what a name can hold.
  if (!/^(?:[A-Za-z0-9.-]|[^\p{ASCII}\p{Z}])+$/u.test(host)) return undefined;
  const ascii = /[^ -~]|xn--/i.test(host) ? hostnameOf(host) : host.toLowerCase();
  return ascii !== undefined && HOST_NAME.test(ascii) && hasSoundLabels(ascii) ? ascii : undefined;
}

/** The address with its host in lower-case ASCII. Throws `invalid_format`. */
export function canonicalAddress(name: string, text: string, unusual: boolean): string {
  const at = text.lastIndexOf('@');
  if (at < 0) throw invalidFormat(name, 'syntax', 'must be an address such as name@example.com');
  const local = text.slice(0, at);
  checkLocalPart(name, local, unusual);
  const given = text.slice(at + 1);
  const host = given.startsWith('[') ? addressLiteral(given) : hostName(given);
  if (host === undefined) {
    throw invalidFormat(name, 'host', 'must have a host with a dot after the @, such as example.com');
  }
  if (host.startsWith('[') && !unusual) {
    throw invalidFormat(name, 'unusual', 'must have a host name after the @, not an IP address');
  }
  const address = `${local}@${host}`;
  // An ASCII address that is too long is left to the length rule.
  if (unusual && address.length <= MAX_ADDRESS && bytesIn(address) > MAX_ADDRESS) {
    throw invalidFormat(name, 'length', `must have at most ${MAX_ADDRESS} bytes`);
  }
  return address;
}
