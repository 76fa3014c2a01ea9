// The characters that one step of a pattern matches. JavaScript is asked, so classes and case are its own.
import { BoundedCache } from '../../../domain/cache.js';

/** Runs of code points, in order, each with its first and its last. */
export type CharacterSet = readonly (readonly [number, number])[];

export const LAST = 0x10ffff;
export const HIGH_SURROGATES = [0xd800, 0xdbff] as const;
export const LOW_SURROGATES = [0xdc00, 0xdfff] as const;

interface Block {
  readonly first: number;
  /** The UTF-16 units of each character. */
  readonly width: number;
  readonly text: string;
}

const BLOCK = 0x800;
const sets = new BoundedCache<CharacterSet>(1000);
let blocks: WeakRef<readonly Block[]> | undefined;

/** Every code point. The surrogates are one block, in which they stand unpaired but for the middle two. */
function everyCharacter(): readonly Block[] {
  const all =
    blocks?.deref() ??
    Array.from({ length: (LAST + 1) / BLOCK }, (_, index) => {
      const first = index * BLOCK;
      const points: number[] = [];
      for (let point = first; point < first + BLOCK; point++) points.push(point);
      return { first, width: first > 0xffff ? 2 : 1, text: String.fromCodePoint(...points) };
    });
  blocks = new WeakRef(all);
  return all;
}

/** What a pattern of one character matches: code points under the `u` or `v` flag, and UTF-16 units otherwise. */
export function charactersOf(source: string, flags: string): CharacterSet {
  return sets.get(`${flags}/${source}`, () => {
    const isUnicode = /[uv]/.test(flags);
    const runs = new RegExp(`(?:${source})+`, `${flags}g`);
    const set: [number, number][] = [];
    for (const { first, width, text } of everyCharacter()) {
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

/** The part of a set that lies between two code points. */
export function within(set: CharacterSet, from: number, to: number): CharacterSet {
  return set.flatMap(([first, last]) =>
    last < from || first > to ? [] : [[Math.max(first, from), Math.min(last, to)] as const],
  );
}

/** Without U+0000 and the surrogates, which no text in a database holds. */
function storable(set: CharacterSet): CharacterSet {
  return [...within(set, 1, HIGH_SURROGATES[0] - 1), ...within(set, LOW_SURROGATES[1] + 1, LAST)];
}

function complement(set: CharacterSet): CharacterSet {
  const starts = [0, ...set.map(([, last]) => last + 1)];
  return starts
    .map((start, index) => [start, (set[index]?.[0] ?? LAST + 1) - 1] as const)
    .filter(([first, last]) => first <= last);
}

function written(point: number, special: RegExp): string {
  const hex = point.toString(16);
  if (point > 0xffff) return `\\U${hex.padStart(8, '0')}`;
  if (point < 0x20 || point > 0x7e) return `\\u${hex.padStart(4, '0')}`;
  return String.fromCharCode(point).replace(special, '\\$&');
}

function listed(set: CharacterSet): string {
  const one = (point: number): string => written(point, /[\\\][^-]/);
  return set
    .map(([first, last]) =>
      first === last ? one(first) : one(first) + (last > first + 1 ? '-' : '') + one(last),
    )
    .join('');
}

/** The set in PostgreSQL's syntax, with no class whose meaning depends on a locale. */
export function bracketed(set: CharacterSet): string {
  const [inside, outside] = [storable(set), storable(complement(set))];
  const [only] = inside;
  if (only === undefined) return `[^${listed([[1, LAST]])}]`;
  if (outside.length === 0) return '.';
  if (inside.length === 1 && only[0] === only[1]) return written(only[0], /[\\^$.*+?()[\]{}|]/);
  return outside.length < inside.length ? `[^${listed(outside)}]` : `[${listed(inside)}]`;
}
