// New UUIDs, as RFC 9562 lays them out.

function randomHex(bytes: number): string {
  const random = crypto.getRandomValues(new Uint8Array(bytes));
  return Array.from(random, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** `head` is 15 hex digits. The version, the variant and 62 random bits make up the rest. */
function assemble(head: string, version: 4 | 7): string {
  const tail = randomHex(8);
  const variant = (8 + (parseInt(tail.charAt(0), 16) & 3)).toString(16);
  const [first, second, third] = [head.slice(0, 8), head.slice(8, 12), head.slice(12, 15)];
  return `${first}-${second}-${version}${third}-${variant}${tail.slice(1, 4)}-${tail.slice(4)}`;
}

export function randomUuid(): string {
  return assemble(randomHex(8), 4);
}

/** The last millisecond used, followed by a 12-bit counter. */
let lastTick = 0n;

/** Each is greater than the one before, within one millisecond too, and when the clock steps back. */
export function timeOrderedUuid(): string {
  const tick = BigInt(Date.now()) << 12n;
  lastTick = tick > lastTick ? tick : lastTick + 1n;
  return assemble(lastTick.toString(16).padStart(15, '0'), 7);
}
