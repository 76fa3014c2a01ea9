// The texts that match several patterns at once. It knows their lengths, and spells one of any of them.
import type { Dice } from '../values/dice.js';
import type { Machine, Position } from './machine.js';

/** A pattern that each text must match or, if it is `broken`, must not. */
export interface Demand {
  readonly machine: Machine;
  readonly broken?: boolean;
}

interface State {
  readonly accepts: boolean;
  readonly moves: { readonly to: number; readonly characters: string[] }[];
}

/** Beyond so many states it gives up some texts, rather than take long. */
const MOST_STATES = 4_000;

/** Past so many characters a text goes on in the simplest way, since each roll is slow and is remembered. */
const MOST_ROLLED = 10_000;

/** The simplest first. The last are of other scripts, and one is beyond the Basic Multilingual Plane. */
const EVERYDAY = Array.from(
  'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789' +
    '-_.,:;!?@#$%&*+=/\\|^~\'"`()[]{}<> \n' +
    'éÉßжЖλ中ع٣😀',
);

/** A few characters for a test that no everyday one passes, such as `\p{Script=Thai}`. */
function membersOf(atom: RegExp): string[] {
  const found: string[] = [];
  for (let code = 1; code < 0x20000 && found.length < 8; code++) {
    if (atom.test(String.fromCodePoint(code))) found.push(String.fromCodePoint(code));
  }
  return found;
}

/** The characters to spell with, in groups that no pattern tells apart. */
function alphabetOf(demands: readonly Demand[], allows: (character: string) => boolean): string[][] {
  const atoms = demands.flatMap(({ machine }) => machine.atoms);
  const usual = [...EVERYDAY, ...demands.flatMap(({ machine }) => machine.named)];
  const rare = atoms.filter((atom) => !usual.some((character) => atom.test(character))).flatMap(membersOf);
  const groups = new Map<string, string[]>();
  for (const character of new Set([...usual, ...rare].filter(allows))) {
    const key = atoms.reduce((bits, atom) => bits + (atom.test(character) ? '1' : '0'), '');
    if (groups.get(key)?.push(character) === undefined) groups.set(key, [character]);
  }
  return [...groups.values()];
}

function statesOf(demands: readonly Demand[], alphabet: readonly string[][]): State[] {
  /** The position of each thread. */
  type Place = readonly Position[];
  const threads = demands.flatMap((requirement) =>
    requirement.machine.threads.map((thread) => ({ ...thread, requirement })),
  );
  const mustMatch = threads.map(({ negated, requirement }) => !negated && requirement.broken !== true);
  const isLost = (place: Place): boolean =>
    place.some((position, index) => mustMatch[index] && position.isLost);
  const accepts = (place: Place): boolean => {
    const failed = threads.filter(({ negated }, index) => place[index]?.matches === negated);
    return demands.every(
      (each) => failed.some(({ requirement }) => requirement === each) === (each.broken === true),
    );
  };

  const places: Place[] = [threads.map(({ start }) => start)];
  const numbers = new Map<string, number>();
  const numberOf = (place: Place): number | undefined => {
    const key = place.map(({ id }) => id).join();
    if (!numbers.has(key) && places.length < MOST_STATES) numbers.set(key, places.push(place) - 1);
    return numbers.get(key);
  };
  const states: State[] = [];
  for (const place of places) {
    const moves: State['moves'] = [];
    for (const group of alphabet) {
      const next = place.map((position) => position.after(group[0] ?? ''));
      const to = isLost(next) ? undefined : numberOf(next);
      const move = moves.find((each) => each.to === to);
      if (move !== undefined) move.characters.push(...group);
      else if (to !== undefined) moves.push({ to, characters: [...group] });
    }
    states.push({ accepts: accepts(place), moves });
  }
  return states;
}

export class Language {
  readonly #states: readonly State[];
  /** Each move as often as the root of its size, so that a lone @ is neither lost among letters nor half the text. */
  readonly #weighted: readonly State['moves'][];
  /** For each number of characters, the states from which just so many can end a text. In time it repeats. */
  readonly #layers: Uint8Array[];
  readonly #seen = new Map<string, number>();
  #repeatsFrom: number | undefined;

  constructor(demands: readonly Demand[], allows: (character: string) => boolean) {
    this.#states = statesOf(demands, alphabetOf(demands, allows));
    this.#weighted = this.#states.map(({ moves }) =>
      moves.flatMap((move) =>
        Array.from({ length: Math.ceil(Math.sqrt(move.characters.length)) }, () => move),
      ),
    );
    this.#layers = [Uint8Array.from(this.#states, ({ accepts }) => Number(accepts))];
  }

  /** Whether it has a text of so many code points. */
  has(length: number): boolean {
    return length >= 0 && this.#layer(length)[0] === 1;
  }

  /** A text of a length that it has. */
  spell(length: number, dice: Dice): string {
    const characters: string[] = [];
    for (let state = 0, left = length - 1; left >= 0; left--) {
      const live = this.#layer(left);
      const isLive = ({ to }: { to: number }): boolean => live[to] === 1;
      const moves = this.#weighted[state] ?? [];
      const rolls = characters.length < MOST_ROLLED;
      const move = rolls ? dice.pick(moves.filter(isLive)) : moves.find(isLive);
      characters.push((rolls ? dice.pick(move?.characters ?? []) : move?.characters[0]) ?? '');
      state = move?.to ?? 0;
    }
    return characters.join('');
  }

  #layer(length: number): Uint8Array {
    const layers = this.#layers;
    while (this.#repeatsFrom === undefined && layers.length <= length) {
      const last = layers.at(-1);
      const layer = Uint8Array.from(this.#states, ({ moves }) =>
        Number(moves.some(({ to }) => last?.[to] === 1)),
      );
      const key = String.fromCharCode(...layer);
      this.#repeatsFrom = this.#seen.get(key);
      if (this.#repeatsFrom === undefined) this.#seen.set(key, layers.push(layer) - 1);
    }
    const from = this.#repeatsFrom ?? 0;
    return (layers[length] ?? layers[from + ((length - from) % (layers.length - from))]) as Uint8Array;
  }
}
