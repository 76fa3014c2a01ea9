// Filters candidate inputs down to valid ones, and fails quickly if there are none.
import type { DomainError, Issue } from '../../../domain/errors/error.js';
import { invalidArgument } from '../../../domain/errors/issues.js';
import { type ChoiceSource, createSeededSource } from './choice-source.js';

export interface InputGeneratorOptions {
  readonly name: string;
  /** Candidate inputs that may be valid, the most typical first. */
  readonly known: readonly unknown[];
  readonly draw: (source: ChoiceSource) => unknown;
  /** Makes a small random change to a valid input. */
  readonly mutate?: ((input: unknown, source: ChoiceSource) => unknown) | undefined;
  readonly validate: (input: unknown) => readonly Issue[];
  /** Advice for the error message when no valid input is found: a sentence without a full stop. */
  readonly advice: string;
}

/** How many attempts are made to find the first valid input, and how many for each later draw. */
const FIRST_INPUT_TRIES = 2_000;
const TRIES_PER_DRAW = 100;

/** The search also stops after this many choices, so that it stays fast for large values. */
const MAX_SEARCH_CHOICES = 300_000;

export class InputGenerator {
  /** Valid inputs to use when random draws fail. There is always at least one. */
  readonly known: readonly unknown[];
  #lastIssue: Issue | undefined;

  /** Throws `invalid_argument` if it finds no valid input. */
  constructor(private readonly options: InputGeneratorOptions) {
    const known = options.known.filter((input) => this.#keepIfValid(input) !== undefined);
    const source = createSeededSource();
    for (let tries = 0; known.length === 0; tries++) {
      if (tries === FIRST_INPUT_TRIES || source.choices.length > MAX_SEARCH_CHOICES)
        throw this.#createNotFoundError(tries);
      const input = this.#keepIfValid(options.draw(source));
      if (input !== undefined) known.push(input);
    }
    this.known = known;
  }

  draw(source: ChoiceSource): unknown {
    const { draw, mutate } = this.options;
    const fallback = (): unknown => {
      const known = source.pick(this.known);
      return (
        (mutate && source.retry(TRIES_PER_DRAW, () => this.#keepIfValid(mutate(known, source)))) ?? known
      );
    };
    return source.retryOrFallBack(TRIES_PER_DRAW, () => this.#keepIfValid(draw(source)), fallback);
  }

  #keepIfValid(input: unknown): unknown {
    if (input === undefined) return undefined;
    const [issue] = this.options.validate(input);
    this.#lastIssue = issue ?? this.#lastIssue;
    return issue === undefined ? input : undefined;
  }

  #createNotFoundError(tries: number): DomainError {
    const { name, advice } = this.options;
    const { path = [], message } = this.#lastIssue ?? { message: undefined };
    const place = path.length > 0 ? ` at ${path.join('.')}` : '';
    const cause =
      message === undefined
        ? 'Nothing could be made from its rules'
        : `The last was refused${place}: "${message}"`;
    return invalidArgument(name, `has no value that ${tries} tries could find. ${cause}. ${advice}`);
  }
}
