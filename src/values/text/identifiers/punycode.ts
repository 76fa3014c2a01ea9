// Decodes Punycode (RFC 3492). `URL` can encode a host, but browsers have no common API to decode one.

const MAX_LABEL_LENGTH = 63;

function nextBias(delta: number, length: number, first: boolean): number {
  let scaled = Math.floor(delta / (first ? 700 : 2));
  scaled += Math.floor(scaled / length);
  let bias = 0;
  for (; scaled > 455; bias += 36) scaled = Math.floor(scaled / 35);
  return bias + Math.floor((36 * scaled) / (scaled + 38));
}

function decodePunycode(encoded: string): string | undefined {
  const split = encoded.lastIndexOf('-');
  const characters = [...encoded.slice(0, Math.max(0, split))];
  // In Punycode, a to z have the values 0 to 25, and 0 to 9 have the values 26 to 35.
  const digits = Array.from(encoded.slice(split + 1), (digit) => (parseInt(digit, 36) + 26) % 36);
  let [point, place, bias] = [128, 0, 72];
  for (let first = true; digits.length > 0; first = false) {
    let delta = 0;
    for (let weight = 1, level = 36; ; level += 36) {
      const digit = digits.shift();
      if (digit === undefined) return undefined;
      delta += digit * weight;
      const threshold = Math.min(26, Math.max(1, level - bias));
      if (digit < threshold) break;
      weight *= 36 - threshold;
    }
    const length = characters.length + 1;
    bias = nextBias(delta, length, first);
    point += Math.floor((place + delta) / length);
    if (point > 0x10ffff) return undefined;
    place = (place + delta) % length;
    characters.splice(place++, 0, String.fromCodePoint(point));
  }
  return characters.join('');
}

/** Decodes the `xn--` labels of an ASCII host to Unicode. A label that cannot be decoded is left unchanged. */
export function toUnicodeHost(host: string): string {
  return host
    .split('.')
    .map((label) => (label.startsWith('xn--') ? (decodePunycode(label.slice(4)) ?? label) : label))
    .join('.');
}

/** Returns the host as `URL` normalises it, or `undefined` if `URL` rejects it. */
export function toAsciiHost(host: string): string | undefined {
  try {
    return new URL(`http://${host}`).hostname;
  } catch {
    return undefined;
  }
}

/**
 * Whether every `xn--` label of an ASCII host encodes a valid name. Only some runtimes validate such labels in `URL`,
 * but all validate a Unicode host. So this function decodes the host and lets `URL` encode it again.
 */
export function hasValidPunycode(host: string): boolean {
  const labels = host.split('.').filter((label) => label.startsWith('xn--'));
  if (labels.length === 0) return true;
  if (labels.some((label) => label.length > MAX_LABEL_LENGTH)) return false;
  const unicodeHost = toUnicodeHost(host);
  return !/(?:^|\.)xn--/.test(unicodeHost) && toAsciiHost(unicodeHost) === host;
}
