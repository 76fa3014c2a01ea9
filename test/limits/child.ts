// Runs every case, and prints a line of JSON for each. The test starts it with a small heap.
import 'reflect-metadata';
import { ACCEPTED } from './case.js';
import { MODEL_CASES } from './models.js';
import { VALUE_CASES } from './values.js';

export interface Outcome {
  readonly group: string;
  readonly name: string;
  readonly wanted: { readonly code: string; readonly issues: number };
  readonly found: { readonly code: string; readonly issues: number };
  /** The longest message, and the longest issue as JSON. */
  readonly message: string;
  readonly size: number;
  /** Processor time, for a reader. Nothing asserts it. */
  readonly milliseconds: number;
}

for (const [group, cases] of Object.entries({ ...VALUE_CASES, ...MODEL_CASES })) {
  for (const { name, run, code, issues = code === ACCEPTED ? 0 : 1 } of cases()) {
    const start = process.cpuUsage();
    const found = run();
    const { user, system } = process.cpuUsage(start);
    const outcome: Outcome = {
      group,
      name,
      wanted: { code, issues },
      found: { code: found[0]?.code ?? ACCEPTED, issues: found.length },
      message: found.map(({ message }) => message).sort((a, b) => b.length - a.length)[0] ?? '',
      size: Math.max(0, ...found.map((issue) => JSON.stringify(issue).length)),
      milliseconds: Math.round((user + system) / 1_000),
    };
    console.log(JSON.stringify(outcome));
  }
}
