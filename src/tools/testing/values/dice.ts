// The one source of choices. A value is made from its rolls alone, and lower rolls make a simpler value.

/** Gives a whole number from 0 to `most`, each as likely as another. */
export type Chance = (most: bigint) => bigint;

/** Stands among the rolls where the tries for a value all failed. */
const FELL_BACK = -1n;

export class Dice {
  /** The rolls that made what has been drawn, without those of failed tries. */
  readonly rolls: bigint[] = [];

  /** Whether rolls that were played again failed to make a value. */
  hasMisplayed = false;

  /** With a list it plays those rolls again, and then zeros. */
  constructor(private readonly source: Chance | readonly bigint[]) {}

  /** From 0 to `count - 1`. */
  index(count: number): number {
    const most = BigInt(Math.max(0, count - 1));
    return Number(this.#roll(most, (chance) => chance(most)));
  }

  pick<T>(items: readonly T[]): T | undefined {
    return items[this.index(items.length)];
  }

  /** An item, more often one of the first. */
  early<T>(items: readonly T[]): T | undefined {
    return items[Number(this.size(BigInt(Math.max(0, items.length - 1))))];
  }

  /** True once in so many times. False is the simpler. */
  oneIn(times: number): boolean {
    return this.#roll(1n, (chance) => (chance(BigInt(times - 1)) === 0n ? 1n : 0n)) === 1n;
  }

  /** From 0 to `most`: of every order of magnitude, and often at either end. */
  size(most: bigint): bigint {
    return this.#roll(most, (chance) => {
      const manner = chance(9n);
      if (manner === 0n) return most - chance(most > 0n ? 1n : 0n);
      if (manner < 5n) return chance(most);
      const ceiling = (1n << chance(BigInt(most.toString(2).length))) - 1n;
      return chance(ceiling < most ? ceiling : most);
    });
  }

  /** The first result of so many tries. Rolls that are played again get one try. */
  first<T>(tries: number, attempt: () => T | undefined): T | undefined {
    const mark = this.rolls.length;
    for (let left = typeof this.source === 'function' ? tries : 1; left > 0; left--) {
      const result = attempt();
      if (result !== undefined) return result;
      this.rolls.length = mark;
    }
    return undefined;
  }

  /** As `first`, with something to fall back on. */
  firstOr<T>(tries: number, attempt: () => T | undefined, fallback: () => T): T {
    const { source, rolls } = this;
    if (typeof source === 'function' || source[rolls.length] !== FELL_BACK) {
      const result = this.first(tries, attempt);
      if (result !== undefined) return result;
      this.hasMisplayed = typeof source !== 'function';
    }
    rolls.push(FELL_BACK);
    return fallback();
  }

  #roll(most: bigint, random: (chance: Chance) => bigint): bigint {
    const { source, rolls } = this;
    const given = typeof source === 'function' ? random(source) : (source[rolls.length] ?? 0n);
    const roll = given < 0n ? 0n : given < most ? given : most;
    rolls.push(roll);
    return roll;
  }
}

/** Dice that make the simplest value. */
export function plainDice(): Dice {
  return new Dice([]);
}

/** Dice that roll the same in every run, by Marsaglia's xorshift. */
export function seededDice(): Dice {
  let state = 0x2545f491;
  const next = (): bigint => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return BigInt(state >>> 0);
  };
  return new Dice((most) => {
    let bits = next();
    for (let rest = most >> 16n; rest > 0n; rest >>= 32n) bits = (bits << 32n) | next();
    return bits % (most + 1n);
  });
}

/** Whether some rolls are fewer than others or, being as many, lower. */
export function areSimpler(rolls: readonly bigint[], others: readonly bigint[]): boolean {
  if (rolls.length !== others.length) return rolls.length < others.length;
  const index = rolls.findIndex((roll, place) => roll !== others[place]);
  return (rolls[index] ?? 0n) < (others[index] ?? 0n);
}

/** Rolls to try in place of these: all zeros, one of them lowered, or a run left out. */
export function* simplifications(rolls: readonly bigint[]): Generator<readonly bigint[]> {
  yield [];
  for (const [index, roll] of rolls.entries()) {
    for (let cut = roll; cut > 0n; cut /= 2n) yield rolls.with(index, roll - cut);
    if (roll <= 0n) continue;
    // A roll may count what follows it, or say that it is there, so the two must go together.
    for (let run = 1; run <= 8 && index + run < rolls.length; run++)
      yield rolls.toSpliced(index, run + 1, roll - 1n);
  }
  for (const run of [8, 4, 2, 1]) {
    for (let index = 0; index + run <= rolls.length; index += run) yield rolls.toSpliced(index, run);
  }
}
