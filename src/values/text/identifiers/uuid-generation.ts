// Generates UUIDs as RFC 9562 specifies.

function randomHex(bytes: number): string {
  const random = crypto.getRandomValues(new Uint8Array(bytes));
  return Array.from(random, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Builds a UUID from the first 15 hex digits of `head`, the version, the variant and 62 random bits. */
function buildUuid(head: string, version: 4 | 7): string {
  const tail = randomHex(8);
  const variant = (8 + (parseInt(tail.charAt(0), 16) & 3)).toString(16);
  const [first, second, third] = [head.slice(0, 8), head.slice(8, 12), head.slice(12, 15)];
  return `${first}-${second}-${version}${third}-${variant}${tail.slice(1, 4)}-${tail.slice(4)}`;
}

export function generateUuidV4(): string {
  return buildUuid(randomHex(8), 4);
}

/** The last millisecond used, followed by a 12-bit counter. */
let lastTick = 0n;

/** Each result is greater than the previous one, even in the same millisecond or after the clock moves back. */
export function generateUuidV7(): string {
  const tick = BigInt(Date.now()) << 12n;
  lastTick = tick > lastTick ? tick : lastTick + 1n;
  return buildUuid(lastTick.toString(16).padStart(15, '0'), 7);
}
