// Mutates valid texts, and then those of the mutants that are accepted. FUZZ_RUNS and FUZZ_SEED make another run.
import { DomainError } from 'domain-values';
import { expect, it } from 'vitest';

const RUNS = Number(process.env.FUZZ_RUNS ?? 1_000);
const SEED = Number(process.env.FUZZ_SEED ?? 20_260_301);

export class Random {
  #state = (Math.abs(SEED) % 2_147_483_646) + 1;

  below(count: number): number {
    this.#state = (this.#state * 48_271) % 2_147_483_647;
    return this.#state % count;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }

  digits(count: number): string {
    return Array.from({ length: count }, () => this.below(10)).join('');
  }
}

const EDGES = '0 00 1 9 12 13 23 24 28 29 30 31 32 59 60 61 99 000 0000 0001 1582 1900 2000 9999 10000'
  .concat(' 999999999 9007199254740991 9007199254740993 1000000000000000000000')
  .split(' ');

const ODD = [
  ...' \t\n\0.,:;/\\+-()[]{}*%$€@\'"_=eETZ',
  ...'\u00a0\u202f\u200b\u200e\u2212\u2013\u2019\u0301\u066b\u066c\ufeff\ufdfa\udc00\ud800٣५０𝟗²½İıßſ\u212a😀',
  ...['__proto__', 'constructor', 'NaN', 'Infinity', '0x', 'null'],
];

const tokensOf = (text: string): string[] => text.match(/\p{Nd}+|[\p{L}\p{M}]+|[^]/gu) ?? [];

/** One change: to a number, a word or a mark as a whole, or to one character. `other` is a text of the same grammar. */
function mutate(text: string, other: string, words: readonly string[], random: Random): string {
  const parts = random.below(4) === 0 ? [...text] : tokensOf(text);
  const [at, to] = [random.below(parts.length + 1), random.below(parts.length + 1)];
  const part = parts[at] ?? '';
  const theirs = tokensOf(other);
  const word = () => random.pick(random.pick([ODD, words, theirs].filter(({ length }) => length > 0)));
  const put = (made: string) => parts.toSpliced(at, 1, made).join('');
  const number = (made: (digits: string) => string) => {
    const runs = [...text.matchAll(/\d+/g)];
    const run = runs[random.below(runs.length + 1)] ?? runs[0];
    return run
      ? text.slice(0, run.index) + made(run[0]) + text.slice(run.index + run[0].length)
      : put(word());
  };
  return random.pick([
    () => put(''),
    () => put(word()),
    () => put(word() + part),
    () => put(part.repeat(random.pick([2, 2, 3, 10, part.length < 5 ? 120 : 2]))),
    () => put(part === part.toLowerCase() ? part.toUpperCase() : part.toLowerCase()),
    () => parts.map((each, index) => (index === at ? parts[to] : index === to ? part : each)).join(''),
    () => parts.slice(0, at).join('') + theirs.slice(random.below(2) ? at : to).join(''),
    () => parts.slice(Math.min(at, to), Math.max(at, to)).join(''),
    () => number(() => random.pick(EDGES)),
    () => number((digits) => random.digits(digits.length)),
    () => number((digits) => String(BigInt(digits) + random.pick([1n, -1n])).padStart(digits.length, '0')),
  ])();
}

/** What a reading gives, or `undefined` if it is refused. It throws if the refusal only hides a stray error. */
export function accepted<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    if (!(thrown instanceof DomainError) || thrown.message.includes('threw an error')) throw thrown;
    return undefined;
  }
}

export interface Target<Setting> {
  /** What holds for a batch of texts, such as their locale. */
  readonly setting?: (random: Random) => Setting;
  /** A valid text. */
  readonly seed: (random: Random, setting: Setting) => string;
  /** Pieces of the grammar that the seeds may lack. */
  readonly words?: readonly string[];
  /** Whether the text is accepted. It throws if a property is broken. */
  readonly check: (text: string, setting: Setting) => boolean | Promise<boolean>;
  /** How many times as costly as most a run is. */
  readonly cost?: number;
  readonly batch?: number;
}

export function fuzz<Setting = undefined>(name: string, target: Target<Setting>): void {
  const { seed, check, words = [], cost = 1, batch = 250 } = target;
  it(name, { timeout: 120_000 + 20 * RUNS }, async () => {
    const random = new Random();
    const failures: string[] = [];
    let [tried, taken] = [0, 0];
    while (tried < RUNS / cost && failures.length < 20) {
      const setting = target.setting?.(random) as Setting;
      const pool = Array.from({ length: 8 }, () => seed(random, setting));
      for (let left = batch; left > 0; left--, tried++) {
        let text = random.pick(pool);
        for (let changes = random.pick([0, 1, 1, 1, 1, 2, 2, 4]); changes > 0; changes--)
          text = mutate(text, random.pick(pool), words, random);
        try {
          if (!(await check(text, setting))) continue;
          taken++;
          if (text.length < 200) pool.push(text);
        } catch (thrown) {
          failures.push(`${JSON.stringify([text, setting])}: ${String(thrown)}`);
          break;
        }
      }
    }
    if (process.env.FUZZ_RUNS) console.log(`${name}: ${tried} tried, ${taken} accepted`);
    expect(failures).toEqual([]);
    // A fuzzer whose texts are all refused, or all accepted, has tested little.
    expect(taken / tried).toBeGreaterThan(0.05);
    expect(taken).toBeLessThan(tried);
  });
}
