import { Text } from 'domain-values';
import { describe, expect, it } from 'vitest';
import { codes, refusal } from '../../support/refusal.js';
import { verdict } from './verdict.js';

const HEART = '\u2764\ufe0f';

describe('text', () => {
  it.each<[any, string, string]>([
    [{}, '  e\u0301 ', '\u00e9'],
    [{ trim: false, normalize: false }, ' e\u0301 ', ' e\u0301 '],
    [{}, 'a\ud800', '!character'],
    [{}, '\udc00a', '!character'],
    [{}, 'a\0b', '!character'],
    [{ maxLength: 3 }, HEART.repeat(3), '!max_length'],
    [{ maxLength: 3 }, '😀😀😀', '😀😀😀'],
    [{ minLength: 2 }, '😀', '!min_length'],
    [{ case: 'upper' }, 'straße', 'STRASSE'],
    [{ case: 'upper', maxLength: 6 }, 'straße', '!max_length'],
    [{ case: 'lower' }, 'ÀB', 'àb'],
    [{ case: 'upper', wrongCase: 'refuse' }, 'Ab', '!case'],
    [{ case: 'upper', wrongCase: 'refuse' }, 'AB-1', 'AB-1'],
    [{ characters: 'alphabetic' }, 'abC', 'abC'],
    [{ characters: 'alphabetic' }, 'é', '!characters'],
    [{ characters: 'alphabetic' }, 'a1', '!characters'],
    [{ characters: 'alphanumeric' }, 'a1', 'a1'],
    [{ characters: 'alphanumeric' }, 'a 1', '!characters'],
    [{ characters: 'digits' }, '007', '007'],
    [{ characters: 'digits' }, '٠٧', '!characters'],
    [{ characters: { set: 'digits', script: 'any' } }, '٠٧', '٠٧'],
    [{ characters: { set: 'digits', script: 'any' } }, '½', '!characters'],
    [{ characters: { set: 'alphabetic', script: 'any' } }, 'हिन्दी', 'हिन्दी'],
    [{ characters: { set: 'alphabetic', script: 'any', also: " -'" } }, "Zoë d'Arc-Li", "Zoë d'Arc-Li"],
    [{ characters: { set: 'digits', also: '+-/' } }, '1,2', '!characters'],
    [{ characters: { set: 'digits', also: '^]\\' } }, '1^]\\', '1^]\\'],
  ])('with %j reads %j as %j', (options, input, expected) => {
    expect(verdict(Text.domain('Sample', options), input)).toBe(expected);
  });

  it('is bounded, before and after it is normalised', () => {
    expect(Text.of('😀'.repeat(1_000_000)).value).toHaveLength(2_000_000);
    expect(verdict(Text, 'a'.repeat(1_000_001))).toBe('!limit_exceeded');
    expect(verdict(Text.domain('Upper', { case: 'upper' }), 'ß'.repeat(600_000))).toBe('!limit_exceeded');
    expect(verdict(Text, `a${'\u0301\u0323'.repeat(400_000)}`)).toBe('!limit_exceeded');
  });

  it('lets a child refuse the case that its parent converts, but not the reverse', () => {
    const Strict = Text.domain('Code', { case: 'upper' }).domain('Strict', { wrongCase: 'refuse' });
    expect(verdict(Strict, 'a')).toBe('!case');
    expect(Strict.descriptor.settings.wrongCase).toBe('refuse');
    expect(codes(() => Strict.domain('Lax', { wrongCase: 'convert' }))).toEqual(['invalid_declaration']);
  });

  it('can ignore case, and says so in its descriptor', () => {
    const Handle = Text.domain('Handle', { ignoreCase: true });
    expect(Handle.of('Émile').value).toBe('Émile');
    expect(Handle.of('Émile').equals(Handle.domain('Child').of('éMILE'))).toBe(true);
    expect(Handle.of('Émile').equals(Handle.of('Emile'))).toBe(false);
    expect(Text.of('a').equals(Text.of('A'))).toBe(false);
    expect(Handle.descriptor.settings.ignoreCase).toBe(true);
  });

  it.each<[string, any, any]>([
    ['needs a case', Text, { wrongCase: 'refuse' }],
    ['only directly on a built-in', Text.domain('Parent'), { ignoreCase: true }],
    ['must be one of alphabetic', Text, { characters: 'letters' }],
    ['needs capital letters', Text, { layout: '###-##' }],
    ['needs 2 different names', Text, { layout: { template: 'NN-NN', parts: ['a'] } }],
    ['needs 2 different names', Text, { layout: { template: 'NN-NN', parts: ['a', 'a'] } }],
    ["can't have L", Text, { layout: { template: 'NN', slots: { L: 'digits' } } }],
    ['composed form', Text, { layout: 'NN\0NN' }],
    ['composed form', Text, { layout: 'NN n\u0301 NN' }],
    ['draws masks', Text, { layout: 'NN*NN' }],
    ['4 slots', Text, { layout: 'NN-NN', maxLength: 3 }],
    ['is set by its parent', Text.domain('Parent', { layout: 'NN' }), { layout: 'N-N' }],
    ['is set by its parent', Text.domain('Parent', { checkDigit: 'luhn' }), { checkDigit: 'damm' }],
    ['needs a compute function', Text, { checkDigit: { length: 2 } }],
  ])('refuses a declaration: %s', (message, parent, options) => {
    const error = refusal(() => parent.domain('Bad', options));
    expect(error.code).toBe('invalid_declaration');
    expect(error.message).toContain(message);
  });
});

describe('a layout', () => {
  class Telephone extends Text.domain('Telephone', {
    layout: { template: 'AA-LLLL-NNNN xEEEE', parts: ['areaCode', 'locality', 'number', 'extension'] },
  }) {}
  const Ssn = Text.domain('Ssn', { layout: 'NNN-NN-NNNN' });
  const Local = Text.domain('Local', { layout: '(NNN) NNN-NNNN' });
  const Plate = Text.domain('Plate', {
    case: 'upper',
    layout: { template: 'LL-NNN', slots: { L: 'alphabetic' } },
  });
  const Invoice = Text.domain('Invoice', { layout: '\\I\\N\\V#YYYY/NN' });
  const Key = Text.domain('Key', { characters: 'alphanumeric', layout: 'KKxKKxKK' });

  it.each<[string, any, string, string?]>([
    ['02-9876-5432 x0101', Telephone, '02987654320101', '02-9876-5432 x0101'],
    ['02987654320101', Telephone, '02987654320101'],
    ['02 9876 5432 X 0101', Telephone, '02987654320101'],
    ['02-9876-5432-0101', Telephone, '02987654320101'],
    ['02-9876-5432', Telephone, '!layout'],
    ['02-9876-5432 y0101', Telephone, '!layout'],
    ['123-45-6789', Ssn, '123456789', '123-45-6789'],
    ['123–45–6789', Ssn, '123456789'],
    ['12-345-6789', Ssn, '!layout'],
    ['123-45-678a', Ssn, '!layout'],
    ['-123456789', Ssn, '!layout'],
    ['***-**-6789', Ssn, '!layout'],
    ['(202) 555-0143', Local, '2025550143', '(202) 555-0143'],
    ['202.555.0143', Local, '2025550143'],
    ['ab 123', Plate, 'AB123', 'AB-123'],
    ['12-123', Plate, '!layout'],
    ['inv#2026/07', Invoice, '202607', 'INV#2026/07'],
    ['2026/07', Invoice, '202607'],
    ['xxxxxxxx', Key, 'xxxxxx', 'xxxxxxxx'],
    ['abxxxcd', Key, '!layout'],
  ])('reads %j', (input, domain, bare, shown) => {
    expect(verdict(domain, input)).toBe(bare);
    if (shown !== undefined) expect(domain.of(bare).format()).toBe(shown);
  });

  it('gives the named parts, and is bare on the wire', () => {
    const telephone = Telephone.of('02-9876-5432 x0101');
    expect(telephone.parts).toEqual({ areaCode: '02', locality: '9876', number: '5432', extension: '0101' });
    expect(telephone.toJSON()).toBe('02987654320101');
  });

  it.each<[any, string, string]>([
    [{ keepLast: 4 }, '***-**-6789', '*****6789'],
    [{ keepFirst: 3 }, '123-**-****', '123******'],
    [{ hideLast: 4 }, '123-45-****', '12345****'],
    ['all', '***-**-****', '********'],
  ])('keeps its separators under the mask %j', (mask, shown, wire) => {
    const Masked = Ssn.domain('Masked', { mask });
    const value = Masked.of('123-45-6789');
    expect([value.format(), value.toJSON(), value.reveal()]).toEqual([shown, wire, '123456789']);
    expect([verdict(Masked, shown), verdict(Masked, wire)]).toEqual(['!mask', '!mask']);
    expect(codes(() => value.parts)).toEqual(['operation_not_allowed']);
  });

  it('is in the descriptor, with its bare pattern', () => {
    expect(Plate.descriptor.rules).toContainEqual({
      kind: 'layout',
      template: 'LL-NNN',
      length: 5,
      pattern: '^[A-Za-z]{2}[0-9]{3}$',
      parts: [],
    });
  });
});

describe('the JSON Schema of a pattern', () => {
  it.each([
    [/^[A-Z0-9.]+\.$/, true],
    [/^\d{5}(-\d{4})?$/, true],
    [/^\p{L}.$/u, true],
    [/^[a-z]+$/i, false],
    [/^..$/, false],
    [/^[^a]{2}$/, false],
    [/^a{$/, false],
  ])('has %s: %s', (pattern, kept) => {
    const schema = Text.domain('Sample', { pattern })['~standard'].jsonSchema.output({ target: 'draft-07' });
    expect(schema.pattern).toBe(kept ? pattern.source : undefined);
  });
});
