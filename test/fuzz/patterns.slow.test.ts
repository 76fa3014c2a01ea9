import { deepEqual } from 'node:assert';
import type { PGlite } from '@electric-sql/pglite';
import { afterAll, beforeAll } from 'vitest';
import { translatePattern } from '../../src/tools/postgres/pattern/translate.js';
import { createPglite } from '../support/pglite.js';
import { fuzz } from './fuzzer.js';

/** Each pattern, with a text that it matches. */
const PATTERNS: [RegExp, string][] = [
  [/^[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}$/, 'W1A 1AA'],
  [/^(?!admin)[a-z]+(?:-[a-z]+)*$/, 'a-slug'],
  [/^(?=.*\d)(?=.*[^\w\s]).{4,64}$/, 'pass1!'],
  [/\bcat\b|(?<!x)dog\.?$/, 'a cat'],
  [/^[\w.+-]+@[^@\s]+\.[a-z]{2,}$/, 'a@b.cd'],
  [/^(?<sign>[+-])?\d{1,3}(,\d{3})*$/, '-1,234'],
  [/^[\u00e0-\u00ff\x41\]\\^'-]+\n?$/, "é'A]"],
];

const TEXTS = PATTERNS.flatMap(([, text]) => [
  ...[text, text.toUpperCase(), text.toLowerCase(), text.slice(1), text.slice(0, -1)],
  ...[`${text}\n`, `\n${text}`, `${text} ${text}`, `${text}é`],
]).concat('', 'dog', 'xdog.', 'admin', '\u212a', 'ſ', '٣', '\\', '{', "'", '-');

const WORDS = String.raw`| ( ) (?: (?= (?<= (?<! [ [^ ] {0} {2,} {300} ? * + *? ^ $ . \b \B \W \S \D \1 \k \c \0 \8 \p{L} \u{e9} *** ''`;

let database: PGlite;
beforeAll(async () => {
  database = await createPglite();
});
afterAll(() => database.close());

function compiled(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

fuzz('patterns to SQL', {
  setting: (random) => random.pick(['', '', 'i', 'm', 's', 'u', 'iu']),
  seed: (random) => random.pick(PATTERNS)[0].source,
  words: WORDS.split(' '),
  cost: 10,
  batch: 40,
  async check(source, flags) {
    // Only a RegExp can be declared.
    const pattern = compiled(source, flags);
    const translation = pattern && translatePattern(pattern.source, flags);
    if (translation === undefined || translation.reason !== undefined) return false;
    const query = `SELECT t FROM unnest($1::text[]) t WHERE ${translation.matches('t')}`;
    const { rows } = await database.query<{ t: string }>(query, [TEXTS]);
    deepEqual(
      rows.map(({ t }) => t),
      TEXTS.filter((text) => pattern!.test(text)),
    );
    return true;
  },
});
