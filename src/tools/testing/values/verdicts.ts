// Sorts proposed inputs by what the domain, or the model, makes of them.
import type { Issue, Path } from '../../../domain/errors/error.js';

/** An input that is refused. */
export interface Refused<Input = unknown> {
  readonly input: Input;
  /** The code of its first issue. */
  readonly code: string;
  /** Where that issue is, if it is in a part or a field. */
  readonly path?: Path;
}

/** Plain JSON inputs, on both sides of each limit. */
export interface Boundaries<Input = unknown> {
  readonly inside: Input[];
  readonly outside: Refused<Input>[];
}

/** The codes of the rules that are the user's own code, or that span several members. */
const OPAQUE = ['check', 'faulty_check', 'invariant', 'range_order', 'unit_mismatch'];

export class Verdicts {
  readonly boundaries: Boundaries = { inside: [], outside: [] };
  readonly #inputs = new Set<string>();
  readonly #faults = new Set<string>();

  /** `judge` gives the issues in an input. */
  constructor(private readonly judge: (input: unknown) => readonly Issue[]) {}

  add(input: unknown, issues?: readonly Issue[]): void {
    if (input === undefined) return;
    const text = JSON.stringify(input);
    if (this.#inputs.has(text)) return;
    this.#inputs.add(text);
    const [issue] = issues ?? this.judge(input);
    // A copy, so that a test which changes one input changes no other.
    const copy: unknown = JSON.parse(text);
    if (issue === undefined) return void this.boundaries.inside.push(copy);
    const { code, path } = issue;
    this.#faults.add(faultOf(issue));
    this.boundaries.outside.push({ input: copy, code, ...(path.length > 0 && { path }) });
  }

  /** Adds the first input whose issues, if it has any, are all at `key`. With no key, it must be valid. */
  addFirst(inputs: readonly unknown[], key?: string): void {
    for (const input of inputs) {
      const issues = this.judge(input);
      if (issues.every(({ path }) => key !== undefined && path[0] === key)) {
        this.add(input, issues);
        return;
      }
      this.#addNew(input, issues);
    }
  }

  /** Adds an input if it is the first to break some check or invariant, which no limit leads to. */
  addIfNew(input: unknown): void {
    if (input !== undefined) this.#addNew(input, this.judge(input));
  }

  #addNew(input: unknown, issues: readonly Issue[]): void {
    const [issue] = issues;
    if (issue === undefined || issues.length > 1 || this.#faults.has(faultOf(issue))) return;
    if (OPAQUE.includes(issue.code)) this.add(input, issues);
  }
}

function faultOf({ code, path, params }: Issue): string {
  return JSON.stringify([code, path.filter((step) => typeof step === 'string'), params.name]);
}
