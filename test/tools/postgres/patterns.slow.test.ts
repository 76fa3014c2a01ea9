import { Text } from 'domain-values';
import { createDomainSql } from 'domain-values/postgres';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { translatePattern } from '../../../src/tools/postgres/pattern/translate.js';
import { onEach, type Session } from './session.js';

const ATOMS =
  String.raw`a b A k s é ß 1 _ - \n \. \\ \] \^ \x20 ' . \d \D \w \W \s \S [ab] [^ab] [a-z] [^\W\d] [\]\\^-] [] [^] [\b] \u212a \cJ \0 😀`.split(
    ' ',
  );
const UNICODE_ATOMS = String.raw`\p{Lu} \P{L} [😀-😎] [^😀] \u{10400} \p{Script=Greek}`.split(' ');

function sources(atoms: readonly string[]): fc.Arbitrary<string> {
  return fc.letrec<Record<string, string>>((tie) => ({
    pattern: fc
      .array(fc.array(tie('term'), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
      .map((ways) => ways.map((terms) => terms.join('')).join('|')),
    group: fc
      .tuple(fc.constantFrom('(', '(?:', '(?=', '(?!', '(?<=', '(?<!'), tie('pattern'))
      .map(([open, inner]) => `${open}${inner})`),
    term: fc.oneof(
      { weight: 1, arbitrary: fc.constantFrom('^', '$', '\\b', '\\B') },
      {
        weight: 4,
        arbitrary: fc
          .tuple(
            fc.oneof(
              { maxDepth: 2, depthIdentifier: 'group' },
              fc.constantFrom(...atoms),
              fc.constantFrom(...atoms),
              tie('group'),
            ),
            fc.constantFrom('', '', '', '*', '+', '?', '*?', '{2}', '{0}', '{1,2}', '{2,}'),
          )
          .map(([atom, count]) => atom + (/^\(\?<?[=!]/.test(atom) ? '' : count)),
      },
    ),
  })).pattern!;
}

const patterns = fc
  .constantFrom('', '', 'i', 'm', 's', 'u', 'iu', 'msu', 'v')
  .chain((flags) =>
    fc.tuple(
      sources(/[uv]/.test(flags) ? [...ATOMS, ...UNICODE_ATOMS] : ATOMS),
      fc.boolean(),
      fc.constant(flags),
    ),
  )
  // Node 20 matches [^]+ against only one character under the v flag.
  .filter(([source, , flags]) => !(flags === 'v' && source.includes('[^]')))
  .map(([source, isAnchored, flags]) => [isAnchored ? `^(?:${source})$` : source, flags] as const);
const texts = fc.array(
  fc.string({
    unit: fc.constantFrom(..."aaabbAkKsſéÉß1٣_- \n\r\u2028\u00a0.\\]^'\b\u212aΣ😀𐐀𐐨"),
    maxLength: 4,
  }),
  { minLength: 40, maxLength: 40 },
);

/** The specification starts a match with the `u` flag only between characters. V8 also tries inside a pair. */
function matches(source: string, flags: string, text: string): boolean {
  if (!/[uv]/.test(flags)) return new RegExp(source, flags).test(text);
  const sticky = new RegExp(source, `${flags}y`);
  const starts = [...text, ''].map((_, index, all) => all.slice(0, index).join('').length);
  return starts.some((lastIndex) => Object.assign(sticky, { lastIndex }).test(text));
}

async function compare(
  session: Session,
  source: string,
  flags: string,
  samples: readonly string[],
): Promise<boolean> {
  const translation = translatePattern(source, flags);
  if (translation.reason !== undefined) return false;
  const query = `SELECT ${translation.matches('t')} FROM json_array_elements_text($1) WITH ORDINALITY s (t, place) ORDER BY place`;
  const theirs = await session.column(query, [JSON.stringify(samples)]);
  expect(samples.filter((text, index) => theirs[index] !== matches(source, flags, text))).toEqual([]);
  if (translation.isAscii)
    expect(samples.filter((text, index) => theirs[index] && /[^\0-\x7f]/.test(text))).toEqual([]);
  return true;
}

onEach((session) => {
  it('matches what JavaScript matches, for generated patterns', { timeout: 3_000_000 }, async () => {
    let [tried, translated] = [0, 0];
    await fc.assert(
      fc.asyncProperty(patterns, texts, async ([source, flags], samples) => {
        tried++;
        if (await compare(session, source, flags, samples)) translated++;
      }),
    );
    expect(translated / tried).toBeGreaterThan(0.8);
  });

  it.each<[RegExp, ...string[]]>([
    [/\bcat\b/, 'a cat.', 'cats', 'écat'],
    [/^a.b$/, 'a-b', 'a\nb', 'a😀b'],
    [/^\d+$/, '12', '١٢', '12\n'],
    [/^(?<word>\p{L}+)$/u, 'Zoë', '𐐀', 'a1'],
    [/^k$/iu, 'K', '\u212a'],
    [/^k$/i, 'K', '\u212a'],
    [/^a{300}$/, ...[299, 300, 301].map((count) => 'a'.repeat(count))],
    [/^[a-z]{256,1000}$/, ...[255, 256, 510, 511, 1000, 1001].map((count) => 'a'.repeat(count))],
    [/^(?:ab){260,}$/, ...[259, 260, 600].map((count) => 'ab'.repeat(count))],
    [/^.{0,2000}$/su, ...[0, 2000, 2001].map((count) => '😀'.repeat(count))],
    [/^(?=.*[A-Z])(?=.*\d)(?!.*\s).{8,64}$/, 'Password1', 'password1', 'Pass word1'],
    [new RegExp('^[\\p{L}--[a-z]]$', 'v'), 'a', 'A', 'é'],
    [new RegExp('^\\*\\*\\*=a{,2}]$'), '***=a{,2}]', 'a'],
  ])('translates %s', async ({ source, flags }, ...samples) => {
    expect(await compare(session, source, flags, samples)).toBe(true);
  });
});

it.each<[RegExp, string]>([
  [/^(a)\1$/, 'back reference'],
  [/^😀$/, 'u flag'],
  [/^a{1,100000}$/, 'too large'],
  [/^(?:a?){700}$/, 'too large'],
  [new RegExp('^\\p{RGI_Emoji}$', 'v'), 'strings'],
])('lists %s as unenforced', (pattern, reason) => {
  const { statements, unenforced } = createDomainSql([Text.domain('Odd', { pattern })]);
  expect(unenforced).toEqual([{ domain: 'Odd', rule: 'pattern', reason: expect.stringContaining(reason) }]);
  expect(statements.join('')).not.toContain('odd_pattern');
});
