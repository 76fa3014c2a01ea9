// RFC 3492, decoding only: `URL` encodes a host, but no API that browsers share decodes one.

const LONGEST_LABEL = 63;

function nextBias(delta: number, length: number, first: boolean): number {
  let scaled = Math.floor(delta / (first ? 700 : 2));
  scaled += Math.floor(scaled / length);
  let bias = 0;
  for (; scaled > 455; bias += 36) scaled = Math.floor(scaled / 35);
  return bias + Math.floor((36 * scaled) / (scaled + 38));
}

function decode(encoded: string): string | undefined {
  const split = encoded.lastIndexOf('-');
  const characters = [...encoded.slice(0, Math.max(0, split))];
  // Here a to z are worth 0 to 25, and the digits come after them.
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

/** An ASCII host with its `xn--` labels in their own script. A label that can't be decoded stays as it is. */
export function unicodeHost(host: string): string {
  return host
    .split('.')
    .map((label) => (label.startsWith('xn--') ? (decode(label.slice(4)) ?? label) : label))
    .join('.');
}

/** The host as `URL` writes it, or `undefined` if `URL` refuses it. */
export function hostnameOf(host: string): string | undefined {
  try {
    return new URL(`http://${host}`).hostname;
  } catch {
    return undefined;
  }
}

/**
 * Whether each `xn--` label of an ASCII host is the spelling of a name. `URL` tests this on some runtimes and not
 * on others, but all of them test a name that is in its own script.
 */
export function hasSoundLabels(host: string): boolean {
  const labels = host.split('.').filter((label) => label.startsWith('xn--'));
  if (labels.length === 0) return true;
  if (labels.some((label) => label.length > LONGEST_LABEL)) return false;
  const readable = unicodeHost(host);
  return !/(?:^|\.)xn--/.test(readable) && hostnameOf(readable) === host;
}
