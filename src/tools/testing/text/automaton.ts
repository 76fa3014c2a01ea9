// Compiles a regular expression to an automaton that reads one character at a time.
import { type AST, RegExpParser, visitRegExpAST } from '@eslint-community/regexpp';
import { tryRead } from '../../../domain/errors/error.js';

/**
 * A node of the nondeterministic automaton. Its successors are created on first use, because nested counts such as
 * `(a{100}){100}` multiply the number of nodes.
 */
class NfaNode {
  static #count = 0;
  readonly id = NfaNode.#count++;
  #next: readonly NfaNode[] | undefined;

  /** `needs` is the character class that the node consumes, or the anchor (`^` or `$`) that it requires. */
  constructor(
    private readonly createNext: () => readonly NfaNode[],
    readonly needs?: RegExp | 'start' | 'end',
  ) {}

  get next(): readonly NfaNode[] {
    return (this.#next ??= this.createNext());
  }
}

/** The final node. Once it is reached, the pattern has matched, whatever text follows. */
const MATCHED = new NfaNode(() => []);

const ANY = /[^]/u;
const AFTER_MATCH = new NfaNode(() => [MATCHED], ANY);

export interface Automaton {
  /** The pattern and its leading lookaheads. A text must match each one, or must not match it if it is `negated`. */
  readonly matchers: readonly { readonly start: MatchState; readonly negated: boolean }[];
  /** The single-character tests in the pattern, such as `a`, `\d` and `[A-Z]`. */
  readonly atoms: readonly RegExp[];
  /** The characters that are written literally in the pattern. */
  readonly literals: readonly string[];
}

/**
 * Compiles a pattern. The automaton is exact except for backreferences, word boundaries, lookbehinds, and lookaheads
 * that are not at the start. With those, it accepts more texts than the pattern does.
 */
export function compileAutomaton(source: string, declaredFlags: string): Automaton {
  // Without the `u` flag, an emoji is parsed as two surrogates, and no valid text can be built from those.
  const needsFlag =
    /[^\0-\uffff]/u.test(source) && tryRead(() => new RegExp(source, `${declaredFlags}u`)).success;
  const flags = needsFlag ? `${declaredFlags}u` : declaredFlags;
  const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
  const pattern = new RegExpParser().parsePattern(source, 0, source.length, mode);
  const atoms = new Map<string, RegExp>();
  const literals: string[] = [];
  const recordAtom = ({ raw, parent }: AST.Node): void => {
    if (!/^(?:Alternative|Quantifier)$/.test(parent?.type ?? '')) return;
    atoms.set(raw, new RegExp(`^(?:${raw})$`, flags.replace('m', '')));
  };
  visitRegExpAST(pattern, {
    onCharacterEnter: (node) => (recordAtom(node), literals.push(String.fromCodePoint(node.value))),
    onCharacterClassEnter: recordAtom,
    onCharacterSetEnter: recordAtom,
    onExpressionCharacterClassEnter: recordAtom,
  });

  const compileAlternatives = (
    { alternatives }: { alternatives: AST.Alternative[] },
    successor: NfaNode,
  ): NfaNode =>
    new NfaNode(() =>
      alternatives.map(({ elements }) =>
        elements.reduceRight((next, each) => compileElement(each, next), successor),
      ),
    );
  const compileQuantifier = (node: AST.Quantifier, count: number, successor: NfaNode): NfaNode => {
    if (count >= node.max) return successor;
    const loops = count >= node.min && node.max === Infinity;
    const nfaNode: NfaNode = new NfaNode(() => [
      compileElement(node.element, loops ? nfaNode : compileQuantifier(node, count + 1, successor)),
      ...(count >= node.min ? [successor] : []),
    ]);
    return nfaNode;
  };
  const compileElement = (node: AST.Element, successor: NfaNode): NfaNode => {
    switch (node.type) {
      case 'Group':
      case 'CapturingGroup':
        return compileAlternatives(node, successor);
      case 'Quantifier':
        return compileQuantifier(node, 0, successor);
      case 'Assertion':
        return node.kind === 'start' || node.kind === 'end'
          ? new NfaNode(() => [successor], node.kind)
          : successor;
      case 'Backreference': {
        const group = [node.resolved].flat().find(({ end }) => end <= node.start);
        return group === undefined ? successor : compileAlternatives(group, successor);
      }
      default:
        return new NfaNode(() => [successor], atoms.get(node.raw));
    }
  };

  const search: NfaNode = new NfaNode(() => [
    compileAlternatives(pattern, MATCHED),
    new NfaNode(() => [search], ANY),
  ]);
  const lookaheads = findLeadingLookaheads(pattern).map((node) => ({
    start: MatchState.from([compileAlternatives(node, MATCHED)]),
    negated: node.negate,
  }));
  return {
    matchers: [{ start: MatchState.from([search]), negated: false }, ...lookaheads],
    atoms: [...atoms.values()],
    literals,
  };
}

/**
 * Returns the lookaheads at the start of a pattern, such as the two in `^(?=.*\d)(?!admin).+$`. Each one works as a
 * separate pattern for the whole text.
 */
function findLeadingLookaheads({ alternatives }: AST.Pattern): AST.LookaheadAssertion[] {
  const elements = alternatives.length === 1 ? (alternatives[0]?.elements ?? []) : [];
  const end = elements.findIndex(({ type }) => type !== 'Assertion');
  const assertions = elements.slice(0, end < 0 ? undefined : end) as AST.Assertion[];
  if (!assertions.some(({ kind }) => kind === 'start')) return [];
  return assertions.filter((node) => node.kind === 'lookahead');
}

/** The state of one matcher between two characters. Equal states share one object, which caches its transitions. */
export class MatchState {
  static #count = 0;
  readonly id = MatchState.#count++;
  readonly #transitions = new Map<string, MatchState>();

  private constructor(
    /** The nodes that are waiting for a character. */
    private readonly waiting: readonly NfaNode[],
    /** Whether the pattern matches if the text ends here. */
    readonly matches: boolean,
    private readonly known: Map<string, MatchState>,
  ) {}

  /**
   * Returns the state that these nodes reach without consuming a character. `known` caches the matcher's states. It is
   * omitted only at the start of the text.
   */
  static from(nfaNodes: readonly NfaNode[], known?: Map<string, MatchState>): MatchState {
    const findReachable = (atEnd: boolean): Set<NfaNode> => {
      const seen = new Set(nfaNodes);
      for (const nfaNode of seen) {
        const { needs } = nfaNode;
        const passes = needs === undefined || (needs === 'start' && !known) || (needs === 'end' && atEnd);
        if (passes) for (const next of nfaNode.next) seen.add(next);
      }
      return seen;
    };
    const reachable = findReachable(false);
    const waiting = reachable.has(MATCHED)
      ? [AFTER_MATCH]
      : [...reachable].filter(({ needs }) => needs instanceof RegExp);
    const matches = findReachable(true).has(MATCHED);
    const key = `${waiting
      .map(({ id }) => id)
      .sort()
      .join()} ${String(matches)}`;
    const all = known ?? new Map<string, MatchState>();
    const state = all.get(key) ?? new MatchState(waiting, matches, all);
    all.set(key, state);
    return state;
  }

  /** Whether a match is now impossible, whatever characters follow. */
  get isDead(): boolean {
    return !this.matches && this.waiting.length === 0;
  }

  advance(character: string): MatchState {
    const accepts = ({ needs }: NfaNode): boolean => (needs as RegExp).test(character);
    const next =
      this.#transitions.get(character) ??
      MatchState.from(
        this.waiting.filter(accepts).flatMap((nfaNode) => nfaNode.next),
        this.known,
      );
    this.#transitions.set(character, next);
    return next;
  }
}
