// The set of texts that match several patterns at once (a regular language). It is built as one deterministic
// automaton, which can tell which lengths are possible and can generate a text of any possible length.
import type { ChoiceSource } from '../values/choice-source.js';
import type { Automaton, MatchState } from './automaton.js';

/** A pattern that every text must match. If `mustFail` is true, no text may match it. */
export interface PatternCondition {
  readonly automaton: Automaton;
  readonly mustFail?: boolean;
}

interface DfaState {
  readonly accepts: boolean;
  readonly transitions: { readonly to: number; readonly characters: string[] }[];
}

/** The automaton stops growing at this many states. It then omits some valid texts, but it stays fast. */
const MAX_STATES = 4_000;

/** After this many characters, a text continues with the simplest ones. Each random choice is slow and is recorded. */
const MAX_RANDOM_CHARACTERS = 10_000;

/** The characters to try, simplest first. The last few are non-ASCII, and the emoji takes two UTF-16 code units. */
const COMMON_CHARACTERS = Array.from(
  'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789' +
    '-_.,:;!?@#$%&*+=/\\|^~\'"`()[]{}<> \n' +
    'éÉßжЖλ中ع٣😀',
);

/** Finds a few characters for a class that matches none of the common ones, such as `\p{Script=Thai}`. */
function findMatchingCharacters(atom: RegExp): string[] {
  const found: string[] = [];
  for (let code = 1; code < 0x20000 && found.length < 8; code++) {
    if (atom.test(String.fromCodePoint(code))) found.push(String.fromCodePoint(code));
  }
  return found;
}

/** Returns the characters to build texts from. Characters that every pattern treats alike are in one group. */
function buildAlphabet(
  conditions: readonly PatternCondition[],
  allows: (character: string) => boolean,
): string[][] {
  const atoms = conditions.flatMap(({ automaton }) => automaton.atoms);
  const usual = [...COMMON_CHARACTERS, ...conditions.flatMap(({ automaton }) => automaton.literals)];
  const rare = atoms
    .filter((atom) => !usual.some((character) => atom.test(character)))
    .flatMap(findMatchingCharacters);
  const groups = new Map<string, string[]>();
  for (const character of new Set([...usual, ...rare].filter(allows))) {
    const key = atoms.reduce((bits, atom) => bits + (atom.test(character) ? '1' : '0'), '');
    if (groups.get(key)?.push(character) === undefined) groups.set(key, [character]);
  }
  return [...groups.values()];
}

function buildStates(conditions: readonly PatternCondition[], alphabet: readonly string[][]): DfaState[] {
  /** One state of the combined automaton: the current state of each matcher. */
  type CombinedState = readonly MatchState[];
  const matchers = conditions.flatMap((condition) =>
    condition.automaton.matchers.map((matcher) => ({ ...matcher, condition })),
  );
  const mustMatch = matchers.map(({ negated, condition }) => !negated && condition.mustFail !== true);
  const isDead = (combined: CombinedState): boolean =>
    combined.some((matchState, index) => mustMatch[index] && matchState.isDead);
  const accepts = (combined: CombinedState): boolean => {
    const failed = matchers.filter(({ negated }, index) => combined[index]?.matches === negated);
    return conditions.every(
      (each) => failed.some(({ condition }) => condition === each) === (each.mustFail === true),
    );
  };

  const combinedStates: CombinedState[] = [matchers.map(({ start }) => start)];
  const indexes = new Map<string, number>();
  const findOrAddState = (combined: CombinedState): number | undefined => {
    const key = combined.map(({ id }) => id).join();
    if (!indexes.has(key) && combinedStates.length < MAX_STATES)
      indexes.set(key, combinedStates.push(combined) - 1);
    return indexes.get(key);
  };
  const states: DfaState[] = [];
  for (const combined of combinedStates) {
    const transitions: DfaState['transitions'] = [];
    for (const group of alphabet) {
      const next = combined.map((matchState) => matchState.advance(group[0] ?? ''));
      const to = isDead(next) ? undefined : findOrAddState(next);
      const transition = transitions.find((each) => each.to === to);
      if (transition !== undefined) transition.characters.push(...group);
      else if (to !== undefined) transitions.push({ to, characters: [...group] });
    }
    states.push({ accepts: accepts(combined), transitions });
  }
  return states;
}

export class Language {
  readonly #states: readonly DfaState[];
  /**
   * The transitions of each state, each repeated by the square root of its number of characters. With this weight, a
   * single character such as `@` is picked sometimes, but much less often than a letter.
   */
  readonly #weightedTransitions: readonly DfaState['transitions'][];
  /**
   * `#layers[n]` marks the states that can reach an accepting state in exactly `n` characters. The layers eventually
   * repeat, so only those up to the first repetition are stored.
   */
  readonly #layers: Uint8Array[];
  readonly #seen = new Map<string, number>();
  #repeatsFrom: number | undefined;

  constructor(conditions: readonly PatternCondition[], allows: (character: string) => boolean) {
    this.#states = buildStates(conditions, buildAlphabet(conditions, allows));
    this.#weightedTransitions = this.#states.map(({ transitions }) =>
      transitions.flatMap((transition) =>
        Array.from({ length: Math.ceil(Math.sqrt(transition.characters.length)) }, () => transition),
      ),
    );
    this.#layers = [Uint8Array.from(this.#states, ({ accepts }) => Number(accepts))];
  }

  /** Whether the language contains a text with this number of code points. */
  hasLength(length: number): boolean {
    return length >= 0 && this.#layer(length)[0] === 1;
  }

  /** Generates a text. `hasLength(length)` must be true. */
  generate(length: number, source: ChoiceSource): string {
    const characters: string[] = [];
    for (let state = 0, remaining = length - 1; remaining >= 0; remaining--) {
      const live = this.#layer(remaining);
      const isLive = ({ to }: { to: number }): boolean => live[to] === 1;
      const transitions = this.#weightedTransitions[state] ?? [];
      const isRandom = characters.length < MAX_RANDOM_CHARACTERS;
      const transition = isRandom ? source.pick(transitions.filter(isLive)) : transitions.find(isLive);
      characters.push(
        (isRandom ? source.pick(transition?.characters ?? []) : transition?.characters[0]) ?? '',
      );
      state = transition?.to ?? 0;
    }
    return characters.join('');
  }

  #layer(length: number): Uint8Array {
    const layers = this.#layers;
    while (this.#repeatsFrom === undefined && layers.length <= length) {
      const last = layers.at(-1);
      const layer = Uint8Array.from(this.#states, ({ transitions }) =>
        Number(transitions.some(({ to }) => last?.[to] === 1)),
      );
      const key = String.fromCharCode(...layer);
      this.#repeatsFrom = this.#seen.get(key);
      if (this.#repeatsFrom === undefined) this.#seen.set(key, layers.push(layer) - 1);
    }
    const from = this.#repeatsFrom ?? 0;
    return (layers[length] ?? layers[from + ((length - from) % (layers.length - from))]) as Uint8Array;
  }
}
