import { CardNumber, Composite, Enum, Integer, Money, Secret, Text, YesNo } from 'domain-values';
import { DomainField, DomainModel, Invariant } from 'domain-values/decorators';
import { dataDictionary } from 'domain-values/dictionary';
import fc from 'fast-check';
import { marked } from 'marked';
import { describe, expect, it } from 'vitest';
import { TABLE } from '../testing/declarations.js';
import * as shop from '../testing/shop.js';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"' };

/** What a reader sees, with a bar between cells. */
function textOf(html: string): string {
  return html
    .replace(/<style>[^]*<\/style>/, '')
    .replace(/<\/t[hd]>\s*/g, ' | ')
    .replace(/<br>|<\/(?:dt|li)>/g, '\n')
    .replace(/<[^>]*>/g, '')
    .replace(/&(?:#(\d+)|(\w+));/g, (_, code, name) => ENTITIES[name] ?? String.fromCodePoint(Number(code)));
}

const tagsOf = (html: string) => html.match(/<\/?[a-z][a-z0-9]*/gi)?.filter((tag) => !/br|code/.test(tag));

const FORMATS = {
  html: (declarations: object, options = {}) => dataDictionary(declarations, { ...options, format: 'html' }),
  markdown: (declarations: object, options = {}) => marked.parse(dataDictionary(declarations, options)),
};

describe.each(Object.entries(FORMATS))('in %s', (_format, pageOf) => {
  const page = pageOf(shop);
  const text = textOf(page);

  it.each([
    /Someone who buys\.\s+Also called:?\s+Client, Account\s+Identified by:?\s+id, or by email/,
    /Rules:?\s+An order ships after it is placed\./,
    /Used in:?\s+Customer.id, Customer.referrer, Profile.customer/,
    'id | Names a customer. | CustomerId | Yes |  |  | Never changed',
    'party | What sort of customer it is. | Party | Yes |  | The sign-up form | May be changed',
    'taxNumber |  | Text | In some cases',
    'count | How many. | Count | Has a default | 1 |',
    'Line (a list of 1 to 3 items)',
    'What the carrier charges. Its currency comes from buyer.currency.',
    'Carriers ask for codes',
    'Timestamp | Yes |  | System | System only',
    'Calculated | Recalculated',
    'Person | Private | P | A consumer.',
    'Exactly 2 capital letters, then “-”, then 3 to 5 digits',
    'Test for equality, add, multiply, put in order.',
    'Not allowed: subtract, divide',
    'Confidential: stars hide all but its last 4 characters.',
    'Each Order holds 1 to 3 Line records, in lines.',
    'Each Customer refers to at most 1 Customer record, in referrer.',
    'Each Line refers to exactly 1 Product record, in product.',
  ])('says %s', (expected) => expect(text).toMatch(expected));

  it('has an entry for each link, and for each domain of the wide table', () => {
    const wide = pageOf([shop, TABLE.map(({ domain }) => domain)]);
    const ids = [...wide.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id);
    expect(new Set(ids).size).toBe(ids.length);
    expect(ids).toEqual(
      expect.arrayContaining([...new Set([...wide.matchAll(/href="#?([^"]*)"/g)].map(([, id]) => id))]),
    );
    expect(ids).toEqual(expect.arrayContaining(TABLE.map(({ name }) => `domain-${name.toLowerCase()}`)));
    expect(textOf(wide)).not.toMatch(/undefined|NaN|Infinity|\[object/);
  });

  it("keeps the user's text as text", () => {
    const pageWith = (words: string) => {
      const checks = { any: { test: () => true, message: words } };
      const Note = Text.domain('Note', { description: words, examples: [words], default: words, checks });
      const Choice = Enum.domain('Choice', {
        values: [{ value: 'A', code: words, label: words, description: words }],
      });
      @DomainModel({ name: words, description: words, aliases: [words], identifiers: [words] })
      class Model {
        @DomainField(Note, { description: words, source: words }) note!: (typeof Note)['prototype'];
        @DomainField(() => Model, { optional: true }) other?: Model;
        @Invariant({ message: words }) holds(): boolean {
          return true;
        }
      }
      return pageOf([Model, Choice, YesNo.domain('Flag', { labels: { yes: words, no: 'no' } })], {
        title: words,
      });
    };
    const plain = pageWith('WORDS');
    const pieces = fc.constantFrom(
      ...[
        '<script>',
        '</svg>',
        '<img src=x>',
        '&amp;',
        '"',
        "'",
        '|',
        '\\',
        '`',
        '```',
        '*a*',
        '_a_',
        '~~a~~',
        '# ',
      ],
      ...[
        '[a](b)',
        '![a](b)',
        '- ',
        '+ ',
        '1. ',
        '> ',
        '---',
        '===',
        '\n',
        '\n\n',
        '    ',
        'a',
        'www.example.com',
        'https://example.com',
      ],
    );
    const outsideMermaid = (html: string) => textOf(html.replace(/<pre>[^]*?<\/pre>/, ''));
    fc.assert(
      fc.property(fc.array(pieces, { minLength: 1, maxLength: 4 }), (chosen) => {
        const words = chosen.join('').trim();
        fc.pre(words !== '');
        const page = pageWith(words);
        expect(tagsOf(page)).toEqual(tagsOf(plain));
        expect(outsideMermaid(page)).toBe(outsideMermaid(plain).replaceAll('WORDS', () => words));
      }),
      { numRuns: 100 },
    );
  });

  it('shows no masked example or default raw', () => {
    const Key = Secret.domain('Key', { examples: ['example-7731'], default: 'default-7731' });
    const Login = Composite.domain('Login', { parts: { key: Key }, examples: [{ key: 'part-7731' }] });
    class Inner {
      @DomainField(Key, { each: true, default: ['list-7731'] }) keys!: (typeof Key)['prototype'][];
    }
    class Outer {
      @DomainField(Secret) token = Secret.of('initial-7731');
      @DomainField(CardNumber, { reveal: true, default: '4012888888881881' }) card!: CardNumber;
      @DomainField(Key, { default: () => 'function-7731' }) key!: (typeof Key)['prototype'];
      @DomainField(() => Inner, { default: { keys: ['nested-7731'] } }) inner!: Inner;
    }
    const masked = textOf(pageOf([Outer, Login]));
    expect(masked).not.toMatch(/7731|4012|4111/);
    expect(masked).toContain('Secret | Has a default | A preset value');
    expect(masked).toContain('**** **** **** 1881');
  });
});

describe('dataDictionary', () => {
  it('draws relationships, with their cardinalities, in Mermaid', () => {
    expect(
      dataDictionary(shop)
        .match(/^ {2}\w+ \S+ \w+ : .*/gm)
        ?.map((line) => line.replaceAll('model_', '').trim()),
    ).toEqual([
      'customer }o..o| customer : "referrer"',
      'line }o..|| product : "product"',
      'order }o--|| customer : "buyer"',
      'order ||--|{ line : "lines"',
      'product }o--o{ product : "parts"',
      'profile |o..|| customer : "customer"',
    ]);
  });

  it('draws boxes that do not overlap, and lines that start and end on them', () => {
    const page = dataDictionary(shop, { format: 'html' });
    const boxes = [...page.matchAll(/<rect x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"/g)].map(
      (found) => {
        const [x = 0, y = 0, width = 0, height = 0] = found.slice(1).map(Number);
        return { x, y, right: x + width, bottom: y + height };
      },
    );
    expect(boxes).toHaveLength(5);
    for (const a of boxes) {
      expect(boxes.filter((b) => a.x < b.right && b.x < a.right && a.y < b.bottom && b.y < a.bottom)).toEqual(
        [a],
      );
    }
    const paths = [...page.matchAll(/ d="M(.*?)"/g)].map(([, path]) => path!);
    expect(paths).toHaveLength(6);
    for (const path of paths) {
      const numbers = path.match(/[\d.]+/g)!.map(Number);
      const last = path.includes('V') ? numbers.slice(-2) : numbers.slice(-2).reverse();
      for (const [x = 0, y = 0] of [numbers, last]) {
        expect(
          boxes.some((box) => x > box.x - 1 && x < box.right + 1 && y > box.y - 1 && y < box.bottom + 1),
        ).toBe(true);
      }
    }
  });

  it('makes a page that loads nothing, whatever the order of the declarations', () => {
    const page = dataDictionary(shop, { format: 'html' });
    expect(page).not.toMatch(/<script|<link|src=|@import|href="(?!#)|url\((?!#)/);
    expect(dataDictionary(Object.values(shop).reverse(), { format: 'html' })).toBe(page);
  });

  it('states only the tighter of two bounds', () => {
    const Child = Integer.domain('Parent', { min: 1, max: 100 }).domain('Child', { min: 5, max: 500 });
    const [, entry = ''] = dataDictionary([Child]).split('### ');
    expect(entry.match(/At (?:least|most) \d+/g)).toEqual(['At most 100', 'At least 5']);
  });

  it('shows examples and labels in a locale', () => {
    expect(dataDictionary(shop, { locale: 'de' })).toMatch(/Privat \|[^]*12,50\s\$/);
  });

  it('refuses what it cannot describe', () => {
    class Bad {
      @DomainField(Money, { from: { currency: 'nowhere' } }) fee!: Money;
    }
    expect(() => dataDictionary([Bad])).toThrow(/Cannot declare Bad.fee/);
    expect(() => dataDictionary([])).toThrow(/must hold a domain or a model/);
    expect(() => dataDictionary(shop, { format: 'pdf' as never })).toThrow(/markdown or html/);
  });
});
