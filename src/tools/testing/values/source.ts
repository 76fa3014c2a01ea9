// Turns proposals into valid inputs, and says so quickly where there are none.
import type { DomainError, Issue } from '../../../domain/errors/error.js';
import { invalidArgument } from '../../../domain/errors/issues.js';
import { type Dice, seededDice } from './dice.js';

export interface Proposals {
  readonly name: string;
  /** Inputs that may be valid, the most typical first. */
  readonly known: readonly unknown[];
  readonly draw: (dice: Dice) => unknown;
  /** Another input like a valid one. */
  readonly vary?: ((input: unknown, dice: Dice) => unknown) | undefined;
  readonly judge: (input: unknown) => readonly Issue[];
  /** What would help, as a sentence with no full stop. */
  readonly advice: string;
}

/** The tries to find that there is any value, and then those to find each one. */
const SEARCH = 2_000;
const TRIES = 100;

/** Large values get fewer tries, so that the search still ends soon. */
const MOST_ROLLS = 300_000;

export class Source {
  /** Valid inputs to fall back on. There is at least one. */
  readonly known: readonly unknown[];
  #objection: Issue | undefined;

  /** Throws `invalid_argument` if it finds no valid input. */
  constructor(private readonly proposals: Proposals) {
    const known = proposals.known.filter((input) => this.#valid(input) !== undefined);
    const dice = seededDice();
    for (let tries = 0; known.length === 0; tries++) {
      if (tries === SEARCH || dice.rolls.length > MOST_ROLLS) throw this.#nothing(tries);
      const input = this.#valid(proposals.draw(dice));
      if (input !== undefined) known.push(input);
    }
    this.known = known;
  }

  draw(dice: Dice): unknown {
    const { draw, vary } = this.proposals;
    const fallback = (): unknown => {
      const known = dice.pick(this.known);
      return (vary && dice.first(TRIES, () => this.#valid(vary(known, dice)))) ?? known;
    };
    return dice.firstOr(TRIES, () => this.#valid(draw(dice)), fallback);
  }

  #valid(input: unknown): unknown {
    if (input === undefined) return undefined;
    const [issue] = this.proposals.judge(input);
    this.#objection = issue ?? this.#objection;
    return issue === undefined ? input : undefined;
  }

  #nothing(tries: number): DomainError {
    const { name, advice } = this.proposals;
    const { path = [], message } = this.#objection ?? { message: undefined };
    const place = path.length > 0 ? ` at ${path.join('.')}` : '';
    const cause =
      message === undefined
        ? 'Nothing could be made from its rules'
        : `The last was refused${place}: "${message}"`;
    return invalidArgument(name, `has no value that ${tries} tries could find. ${cause}. ${advice}`);
  }
}
