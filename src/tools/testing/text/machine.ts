// A regular expression as a machine that reads one character at a time.
import { type AST, RegExpParser, visitRegExpAST } from '@eslint-community/regexpp';
import { tryRead } from '../../../domain/errors/error.js';

/** A place in a pattern. Those after it are made when they are reached, since counts can multiply. */
class Step {
  static #count = 0;
  readonly id = Step.#count++;
  #next: readonly Step[] | undefined;

  /** `needs` is the character that it takes, or the end of the text at which it must stand. */
  constructor(
    private readonly follow: () => readonly Step[],
    readonly needs?: RegExp | 'start' | 'end',
  ) {}

  get next(): readonly Step[] {
    return (this.#next ??= this.follow());
  }
}

/** Where a match is complete, whatever follows. */
const MATCHED = new Step(() => []);

const ANY = /[^]/u;
const REST = new Step(() => [MATCHED], ANY);

export interface Machine {
  /** A text matches if each of these does, or does not where it is negated. */
  readonly threads: readonly { readonly start: Position; readonly negated: boolean }[];
  /** The tests of one character that it makes. */
  readonly atoms: readonly RegExp[];
  /** The characters that it names. */
  readonly named: readonly string[];
}

/**
 * It is exact but for back-references, word boundaries, look-behinds, and look-aheads that are not at the start.
 * For those it takes more than the pattern does.
 */
export function machineOf(source: string, given: string): Machine {
  // With no u flag an emoji is two halves, of which no text can be spelled.
  const needsFlag = /[^\0-\uffff]/u.test(source) && tryRead(() => new RegExp(source, `${given}u`)).success;
  const flags = needsFlag ? `${given}u` : given;
  const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
  const pattern = new RegExpParser().parsePattern(source, 0, source.length, mode);
  const atoms = new Map<string, RegExp>();
  const named: string[] = [];
  const note = ({ raw, parent }: AST.Node): void => {
    if (!/^(?:Alternative|Quantifier)$/.test(parent?.type ?? '')) return;
    atoms.set(raw, new RegExp(`^(?:${raw})$`, flags.replace('m', '')));
  };
  visitRegExpAST(pattern, {
    onCharacterEnter: (node) => (note(node), named.push(String.fromCodePoint(node.value))),
    onCharacterClassEnter: note,
    onCharacterSetEnter: note,
    onExpressionCharacterClassEnter: note,
  });

  const either = ({ alternatives }: { alternatives: AST.Alternative[] }, then: Step): Step =>
    new Step(() =>
      alternatives.map(({ elements }) => elements.reduceRight((next, each) => stepOf(each, next), then)),
    );
  const repeated = (node: AST.Quantifier, count: number, then: Step): Step => {
    if (count >= node.max) return then;
    const loops = count >= node.min && node.max === Infinity;
    const step: Step = new Step(() => [
      stepOf(node.element, loops ? step : repeated(node, count + 1, then)),
      ...(count >= node.min ? [then] : []),
    ]);
    return step;
  };
  const stepOf = (node: AST.Element, then: Step): Step => {
    switch (node.type) {
      case 'Group':
      case 'CapturingGroup':
        return either(node, then);
      case 'Quantifier':
        return repeated(node, 0, then);
      case 'Assertion':
        return node.kind === 'start' || node.kind === 'end' ? new Step(() => [then], node.kind) : then;
      case 'Backreference': {
        const group = [node.resolved].flat().find(({ end }) => end <= node.start);
        return group === undefined ? then : either(group, then);
      }
      default:
        return new Step(() => [then], atoms.get(node.raw));
    }
  };

  const search: Step = new Step(() => [either(pattern, MATCHED), new Step(() => [search], ANY)]);
  const ahead = leadingLookaheads(pattern).map((node) => ({
    start: Position.from([either(node, MATCHED)]),
    negated: node.negate,
  }));
  return {
    threads: [{ start: Position.from([search]), negated: false }, ...ahead],
    atoms: [...atoms.values()],
    named,
  };
}

/** Those of `^(?=.*\d)(?!admin).+$`, each of which is a pattern for the same text. */
function leadingLookaheads({ alternatives }: AST.Pattern): AST.LookaheadAssertion[] {
  const elements = alternatives.length === 1 ? (alternatives[0]?.elements ?? []) : [];
  const end = elements.findIndex(({ type }) => type !== 'Assertion');
  const assertions = elements.slice(0, end < 0 ? undefined : end) as AST.Assertion[];
  if (!assertions.some(({ kind }) => kind === 'start')) return [];
  return assertions.filter((node) => node.kind === 'lookahead');
}

/** Where one thread stands between two characters. There is one object for each, which remembers its moves. */
export class Position {
  static #count = 0;
  readonly id = Position.#count++;
  readonly #moves = new Map<string, Position>();

  private constructor(
    /** The steps that wait for a character. */
    private readonly waiting: readonly Step[],
    /** Whether it has matched if the text ends here. */
    readonly matches: boolean,
    private readonly known: Map<string, Position>,
  ) {}

  /** Follows some steps as far as they go without a character. With no `known` positions, the text starts here. */
  static from(steps: readonly Step[], known?: Map<string, Position>): Position {
    const reached = (atEnd: boolean): Set<Step> => {
      const seen = new Set(steps);
      for (const step of seen) {
        const { needs } = step;
        const passes = needs === undefined || (needs === 'start' && !known) || (needs === 'end' && atEnd);
        if (passes) for (const next of step.next) seen.add(next);
      }
      return seen;
    };
    const within = reached(false);
    const waiting = within.has(MATCHED) ? [REST] : [...within].filter(({ needs }) => needs instanceof RegExp);
    const matches = reached(true).has(MATCHED);
    const key = `${waiting
      .map(({ id }) => id)
      .sort()
      .join()} ${String(matches)}`;
    const all = known ?? new Map<string, Position>();
    const position = all.get(key) ?? new Position(waiting, matches, all);
    all.set(key, position);
    return position;
  }

  /** Whether no more characters can make it match. */
  get isLost(): boolean {
    return !this.matches && this.waiting.length === 0;
  }

  after(character: string): Position {
    const takes = ({ needs }: Step): boolean => (needs as RegExp).test(character);
    const next =
      this.#moves.get(character) ??
      Position.from(
        this.waiting.filter(takes).flatMap((step) => step.next),
        this.known,
      );
    this.#moves.set(character, next);
    return next;
  }
}
