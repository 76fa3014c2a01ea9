import { deepStrictEqual } from 'node:assert';
import { Bench } from 'tinybench';

export interface Entrant {
  name: string;
  /** Does the work on every input. */
  run: () => unknown;
  /** Turns what `run` gives into data that every entrant must agree on. Without it, the entrant is only a floor. */
  answer?: (result: any) => unknown;
  /** How many times as fast as this peer the library is to be. */
  goal?: number;
}

export interface Contest {
  work: string;
  /** How many inputs one run takes. */
  size: number;
  /** The library first, and then its peers. */
  entrants: Entrant[];
}

const ROUNDS = 5;

const median = (numbers: number[]) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]!;

/** Checks that the entrants agree, and then times them in turns, so that a busy moment falls on all alike. */
export async function hold({ work, size, entrants }: Contest): Promise<void> {
  const answers = [];
  for (const { run, answer } of entrants) if (answer) answers.push(answer(await run()));
  for (const answer of answers) deepStrictEqual(answer, answers[0], `The answers differ in: ${work}`);

  const rounds: number[][] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const bench = new Bench({ time: 150, warmupTime: 50, iterations: 3, warmupIterations: 1, throws: true });
    for (const { name, run } of entrants) bench.add(name, run);
    await bench.run();
    rounds.push(bench.tasks.map(({ result }: any) => (result.latency.p50 * 1e6) / size));
  }

  console.log(`\n${work}`);
  entrants.forEach(({ name, goal }, index) => {
    const time = median(rounds.map((times) => times[index]!));
    const ratio = median(rounds.map((times) => times[index]! / times[0]!));
    const verdict =
      goal === undefined ? '' : `  goal ${goal.toFixed(2)}×  ${ratio >= goal ? 'met' : 'MISSED'}`;
    console.log(
      `  ${name.padEnd(38)}${time.toFixed(0).padStart(7)} ns${index === 0 ? '' : `${ratio.toFixed(2).padStart(8)}×`}${verdict}`,
    );
  });
}

/** The same inputs on every run. */
export function inputs<T>(count: number, make: (random: (below: number) => number) => T): T[] {
  let state = 20_260_301;
  const random = (below: number) => (state = (state * 48_271) % 2_147_483_647) % below;
  // Text from JSON is flat, as a service's input is. Text made by joining is not, and reads more slowly.
  return JSON.parse(JSON.stringify(Array.from({ length: count }, () => make(random))));
}
