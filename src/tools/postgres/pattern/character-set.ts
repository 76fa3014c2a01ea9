// Finds the characters that one element of a pattern matches. It runs the JavaScript engine on every character, so
// character classes and case folding are exactly those of JavaScript.
import { BoundedCache } from '../../../domain/cache.js';

/** Sorted ranges of code points, each as `[first, last]`. */
export type CharacterSet = readonly (readonly [number, number])[];

export const MAX_CODE_POINT = 0x10ffff;
export const HIGH_SURROGATES = [0xd800, 0xdbff] as const;
export const LOW_SURROGATES = [0xdc00, 0xdfff] as const;

interface Block {
  readonly first: number;
  /** The number of UTF-16 code units in each character. */
  readonly width: number;
  readonly text: string;
}

const BLOCK_SIZE = 0x800;
const sets = new BoundedCache<CharacterSet>(1000);
let blocks: WeakRef<readonly Block[]> | undefined;

/** Returns every code point, in blocks. The surrogates fill one block, where only the middle two make a pair. */
function getAllBlocks(): readonly Block[] {
  const all =
    blocks?.deref() ??
    Array.from({ length: (MAX_CODE_POINT + 1) / BLOCK_SIZE }, (_, index) => {
      const first = index * BLOCK_SIZE;
      const points: number[] = [];
      for (let point = first; point < first + BLOCK_SIZE; point++) points.push(point);
      return { first, width: first > 0xffff ? 2 : 1, text: String.fromCodePoint(...points) };
    });
  blocks = new WeakRef(all);
  return all;
}

/**
 * Returns what a one-character pattern matches: code points with the `u` or `v` flag, and otherwise UTF-16 code units.
 */
export function findMatchingCharacters(source: string, flags: string): CharacterSet {
  return sets.get(`${flags}/${source}`, () => {
    const isUnicode = /[uv]/.test(flags);
    const runs = new RegExp(`(?:${source})+`, `${flags}g`);
    const set: [number, number][] = [];
    for (const { first, width, text } of getAllBlocks()) {
      if (isUnicode ? first === HIGH_SURROGATES[0] : width === 2) continue;
      for (const { index, 0: run } of text.matchAll(runs)) {
        const [from, to] = [first + index / width, first + (index + run.length) / width - 1];
        const last = set.at(-1);
        if (last?.[1] === from - 1) last[1] = to;
        else set.push([from, to]);
      }
    }
    return set;
  });
}

/** Returns the part of a set between two code points, inclusive. */
export function sliceSet(set: CharacterSet, from: number, to: number): CharacterSet {
  return set.flatMap(([first, last]) =>
    last < from || first > to ? [] : [[Math.max(first, from), Math.min(last, to)] as const],
  );
}

/** Removes U+0000 and the surrogates, which text in a database can't contain. */
function removeUnstorable(set: CharacterSet): CharacterSet {
  return [
    ...sliceSet(set, 1, HIGH_SURROGATES[0] - 1),
    ...sliceSet(set, LOW_SURROGATES[1] + 1, MAX_CODE_POINT),
  ];
}

function invertSet(set: CharacterSet): CharacterSet {
  const starts = [0, ...set.map(([, last]) => last + 1)];
  return starts
    .map((start, index) => [start, (set[index]?.[0] ?? MAX_CODE_POINT + 1) - 1] as const)
    .filter(([first, last]) => first <= last);
}

function escapeCodePoint(point: number, special: RegExp): string {
  const hex = point.toString(16);
  if (point > 0xffff) return `\\U${hex.padStart(8, '0')}`;
  if (point < 0x20 || point > 0x7e) return `\\u${hex.padStart(4, '0')}`;
  return String.fromCharCode(point).replace(special, '\\$&');
}

function formatRanges(set: CharacterSet): string {
  const escape = (point: number): string => escapeCodePoint(point, /[\\\][^-]/);
  return set
    .map(([first, last]) =>
      first === last ? escape(first) : escape(first) + (last > first + 1 ? '-' : '') + escape(last),
    )
    .join('');
}

/** Formats the set in PostgreSQL's pattern syntax, without any class that depends on the locale. */
export function formatCharacterSet(set: CharacterSet): string {
  const [inside, outside] = [removeUnstorable(set), removeUnstorable(invertSet(set))];
  const [only] = inside;
  if (only === undefined) return `[^${formatRanges([[1, MAX_CODE_POINT]])}]`;
  if (outside.length === 0) return '.';
  if (inside.length === 1 && only[0] === only[1]) return escapeCodePoint(only[0], /[\\^$.*+?()[\]{}|]/);
  return outside.length < inside.length ? `[^${formatRanges(outside)}]` : `[${formatRanges(inside)}]`;
}
