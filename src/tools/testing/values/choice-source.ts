// The only source of randomness in the test kit. A generated value depends only on its list of choices, and lower
// choices make a simpler value. Shrinking replays the list with lower or fewer choices.

/** Returns a uniformly random integer from 0 to `max`, inclusive. */
export type RandomInteger = (max: bigint) => bigint;

/** Recorded in place of a choice when every attempt failed and the fallback was used. */
const USED_FALLBACK = -1n;

export class ChoiceSource {
  /** The choices made so far. Choices of failed attempts are removed. */
  readonly choices: bigint[] = [];

  /** Whether replayed choices failed to produce a value. */
  replayFailed = false;

  /** Takes a random generator, or a list of choices to replay. After the end of the list, every choice is zero. */
  constructor(private readonly randomOrReplay: RandomInteger | readonly bigint[]) {}

  /** Picks an integer from 0 to `count - 1`. */
  pickIndex(count: number): number {
    const max = BigInt(Math.max(0, count - 1));
    return Number(this.#choose(max, (random) => random(max)));
  }

  pick<T>(items: readonly T[]): T | undefined {
    return items[this.pickIndex(items.length)];
  }

  /** Picks an item. Items near the start of the list are more likely. */
  pickPreferringFirst<T>(items: readonly T[]): T | undefined {
    return items[Number(this.pickSize(BigInt(Math.max(0, items.length - 1))))];
  }

  /** Returns true with a probability of 1 in `times`. It shrinks to false. */
  oneIn(times: number): boolean {
    return this.#choose(1n, (random) => (random(BigInt(times - 1)) === 0n ? 1n : 0n)) === 1n;
  }

  /** Picks an integer from 0 to `max`. Every order of magnitude is likely, and so are both ends of the range. */
  pickSize(max: bigint): bigint {
    return this.#choose(max, (random) => {
      const strategy = random(9n);
      if (strategy === 0n) return max - random(max > 0n ? 1n : 0n);
      if (strategy < 5n) return random(max);
      const ceiling = (1n << random(BigInt(max.toString(2).length))) - 1n;
      return random(ceiling < max ? ceiling : max);
    });
  }

  /** Calls `attempt` up to `tries` times, until it returns a result. A replay makes only one attempt. */
  retry<T>(tries: number, attempt: () => T | undefined): T | undefined {
    const startLength = this.choices.length;
    for (let remaining = typeof this.randomOrReplay === 'function' ? tries : 1; remaining > 0; remaining--) {
      const result = attempt();
      if (result !== undefined) return result;
      this.choices.length = startLength;
    }
    return undefined;
  }

  /** Works like `retry`, but calls `fallback` if every attempt fails. */
  retryOrFallBack<T>(tries: number, attempt: () => T | undefined, fallback: () => T): T {
    const { randomOrReplay, choices } = this;
    if (typeof randomOrReplay === 'function' || randomOrReplay[choices.length] !== USED_FALLBACK) {
      const result = this.retry(tries, attempt);
      if (result !== undefined) return result;
      this.replayFailed = typeof randomOrReplay !== 'function';
    }
    choices.push(USED_FALLBACK);
    return fallback();
  }

  #choose(max: bigint, drawRandom: (random: RandomInteger) => bigint): bigint {
    const { randomOrReplay, choices } = this;
    const raw =
      typeof randomOrReplay === 'function'
        ? drawRandom(randomOrReplay)
        : (randomOrReplay[choices.length] ?? 0n);
    const choice = raw < 0n ? 0n : raw < max ? raw : max;
    choices.push(choice);
    return choice;
  }
}

/** Creates a source whose choices are all zero, which produces the simplest value. */
export function createSimplestSource(): ChoiceSource {
  return new ChoiceSource([]);
}

/** Creates a source that makes the same random choices in every run. It uses Marsaglia's xorshift generator. */
export function createSeededSource(): ChoiceSource {
  let state = 0x2545f491;
  const next = (): bigint => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return BigInt(state >>> 0);
  };
  return new ChoiceSource((max) => {
    let bits = next();
    for (let rest = max >> 16n; rest > 0n; rest >>= 32n) bits = (bits << 32n) | next();
    return bits % (max + 1n);
  });
}

/** Whether `choices` is shorter than `others`, or has the same length and is lower at the first difference. */
export function areSimpler(choices: readonly bigint[], others: readonly bigint[]): boolean {
  if (choices.length !== others.length) return choices.length < others.length;
  const index = choices.findIndex((choice, position) => choice !== others[position]);
  return (choices[index] ?? 0n) < (others[index] ?? 0n);
}

/** Yields simpler lists to try: all zeros, a list with one choice lowered, or a list with some choices removed. */
export function* shrinkChoices(choices: readonly bigint[]): Generator<readonly bigint[]> {
  yield [];
  for (const [index, choice] of choices.entries()) {
    for (let decrease = choice; decrease > 0n; decrease /= 2n) yield choices.with(index, choice - decrease);
    if (choice <= 0n) continue;
    // A choice may be a list's length, or say that an optional value is present. So lower it and remove the following
    // choices in the same step.
    for (let runLength = 1; runLength <= 8 && index + runLength < choices.length; runLength++)
      yield choices.toSpliced(index, runLength + 1, choice - 1n);
  }
  for (const runLength of [8, 4, 2, 1]) {
    for (let index = 0; index + runLength <= choices.length; index += runLength)
      yield choices.toSpliced(index, runLength);
  }
}
