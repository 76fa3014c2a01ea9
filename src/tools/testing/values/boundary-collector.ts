// Validates candidate inputs, and sorts them into valid and invalid ones.
import type { Issue, Path } from '../../../domain/errors/error.js';

/** An input that the domain or model rejects. */
export interface Refused<Input = unknown> {
  readonly input: Input;
  /** The error code of the input's first issue. */
  readonly code: string;
  /** The path of the first issue, if that issue is in a part or a field. */
  readonly path?: Path;
}

/** Plain JSON test inputs on both sides of each bound. Those in `inside` are valid, and those in `outside` are not. */
export interface Boundaries<Input = unknown> {
  readonly inside: Input[];
  readonly outside: Refused<Input>[];
}

/** The codes of rules that have no bound to test: the user's own code, and rules that involve several members. */
const CODES_WITHOUT_BOUNDS = ['check', 'faulty_check', 'invariant', 'range_order', 'unit_mismatch'];

export class BoundaryCollector {
  readonly boundaries: Boundaries = { inside: [], outside: [] };
  readonly #inputs = new Set<string>();
  readonly #issueKeys = new Set<string>();

  /** `validate` returns the issues of an input. */
  constructor(private readonly validate: (input: unknown) => readonly Issue[]) {}

  add(input: unknown, issues?: readonly Issue[]): void {
    if (input === undefined) return;
    const text = JSON.stringify(input);
    if (this.#inputs.has(text)) return;
    this.#inputs.add(text);
    const [issue] = issues ?? this.validate(input);
    // Store a copy, so that a test that modifies one input does not affect the others.
    const copy: unknown = JSON.parse(text);
    if (issue === undefined) return void this.boundaries.inside.push(copy);
    const { code, path } = issue;
    this.#issueKeys.add(issueKeyOf(issue));
    this.boundaries.outside.push({ input: copy, code, ...(path.length > 0 && { path }) });
  }

  /** Adds the first input that has no issue outside `key`. Without `key`, it adds the first valid input. */
  addFirst(inputs: readonly unknown[], key?: string): void {
    for (const input of inputs) {
      const issues = this.validate(input);
      if (issues.every(({ path }) => key !== undefined && path[0] === key)) {
        this.add(input, issues);
        return;
      }
      this.#addNew(input, issues);
    }
  }

  /** Adds an input only if it is the first to fail some check or invariant. Testing the bounds does not find these. */
  addIfNew(input: unknown): void {
    if (input !== undefined) this.#addNew(input, this.validate(input));
  }

  #addNew(input: unknown, issues: readonly Issue[]): void {
    const [issue] = issues;
    if (issue === undefined || issues.length > 1 || this.#issueKeys.has(issueKeyOf(issue))) return;
    if (CODES_WITHOUT_BOUNDS.includes(issue.code)) this.add(input, issues);
  }
}

function issueKeyOf({ code, path, params }: Issue): string {
  return JSON.stringify([code, path.filter((step) => typeof step === 'string'), params.name]);
}
