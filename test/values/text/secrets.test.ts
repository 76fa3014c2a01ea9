import { Secret, Text } from 'domain-values';
import { Password, PasswordHash } from 'domain-values/crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { codes } from '../../support/refusal.js';
import { table } from '../table.js';
import { verdict } from './verdict.js';

describe('a mask under another', () => {
  it("refuses what its ancestors' masks draw, since a child only narrows", () => {
    const Tail = Text.domain('Tail', { mask: { keepLast: 2 } });
    const Hidden = Tail.domain('Short', { mask: { keepLast: 1 } }).domain('Hidden', { mask: 'all' });
    for (const text of ['**12', '***2', '****'])
      expect(Hidden.safeParse(text)).toMatchObject({ issues: [{ params: { reason: 'mask' } }] });
    expect(Hidden.of('*112').reveal()).toBe('*112');
    expect(Text.domain('Whole', { mask: 'all' }).of('**12').reveal()).toBe('**12');
  });
});

describe('Secret', () => {
  it('is held as given, and wholly masked', () => {
    const secret = Secret.of(' e\u0301 ');
    expect([secret.reveal(), secret.toJSON(), secret.format()]).toEqual([
      ' e\u0301 ',
      '********',
      '********',
    ]);
    expect([verdict(Secret, secret.toJSON()), verdict(Secret, '')]).toEqual(['!mask', '!min_length']);
    expect(codes(() => secret.value)).toEqual(['operation_not_allowed']);
    expect(codes(() => Text.of(secret))).toEqual(['domain_mismatch']);
  });

  it('can’t be unmasked or trimmed by a child', () => {
    // @ts-expect-error a secret takes no mask
    expect(codes(() => Secret.domain('Bad', { mask: { keepLast: 4 } }))).toEqual(['invalid_declaration']);
    // @ts-expect-error a secret is never trimmed
    expect(codes(() => Secret.domain('Bad', { trim: true }))).toEqual(['invalid_declaration']);
  });

  it('equals exactly the same text, and never a different one under deep equality', () => {
    const text = fc.stringMatching(/^[ab]{1,4}$/);
    fc.assert(
      fc.property(text, text, (a, b) => {
        expect(Secret.of(a).equals(Secret.of(b))).toBe(a === b);
        if (a !== b) expect(Secret.of(a)).not.toEqual(Secret.of(b));
      }),
    );
  });
});

describe('Password', () => {
  table([
    ['1234567', '!min_length'],
    [' spaces  ', ' spaces  '],
    ['cafe\u0301 noir', 'caf\u00e9 noir'],
    ['a'.repeat(1_025), '!max_length'],
    ['********', '!mask'],
  ])('reads $1', (input, expected) => {
    expect(verdict(Password, input)).toBe(expected);
  });

  it('is shorter than 8 characters only with allowShort', () => {
    const Short = Password.domain('Short', { minLength: 6, allowShort: true });
    expect(Short.confirm('secret', 'secret').reveal()).toBe('secret');
    expect(codes(() => Short.of('short'))).toEqual(['min_length']);
    expect(codes(() => Password.domain('Plain', { minLength: 6 }).of('secret'))).toEqual(['min_length']);
    expect(codes(() => Password.domain('Any', { allowShort: true }))).toEqual(['invalid_declaration']);
    expect(codes(() => Short.domain('Less', { minLength: 4, allowShort: true }))).toEqual([
      'invalid_declaration',
    ]);
  });

  it('is checked against its second entry', () => {
    const Strong = Password.domain('Strong', { minLength: 12 });
    expect(Strong.confirm('plum ladder orbit', 'plum ladder orbit').reveal()).toBe('plum ladder orbit');
    expect(codes(() => Strong.confirm('plum ladder orbit', 'plum'))).toEqual(['confirmation']);
    expect(codes(() => Strong.confirm('plum ladder', 'plum ladder'))).toEqual(['min_length']);
    expect(Strong.of('plum ladder orbit').matches(Password.of('plum ladder orbit'))).toBe(true);
  });

  it('may never be stored', () => {
    expect(Password.domain('Child').descriptor.settings.storable).toBe(false);
    expect(PasswordHash.descriptor.settings.storable).toBeUndefined();
  });
});

describe('PasswordHash', () => {
  class Quick extends PasswordHash.domain('Quick', { cost: { ln: 4 } }) {}
  const password = Password.of('caf\u00e9 au lait');
  const phc = (cost: string, salt = 'c2FsdHNhbHRzYWx0c2FsdA') => `$scrypt$${cost}$${salt}$${'A'.repeat(43)}`;

  it('verifies its password alone, and is salted', async () => {
    const hash = Quick.parse((await Quick.create(password)).reveal());
    const attempts = [
      password,
      'cafe\u0301 au lait',
      'caf\u00e9 au lait ',
      'short',
      '',
      'caf\u00e9 au lait\0',
    ];
    expect(await Promise.all(attempts.map((each) => hash.verify(each)))).toEqual([
      true,
      true,
      false,
      false,
      false,
      false,
    ]);
    expect(hash.equals(await Quick.create(password))).toBe(false);
    expect(hash.toJSON()).toBe('********');
  });

  it('tells apart passwords that differ only after byte 72', async () => {
    const hash = await Quick.create(Password.of(`${'a'.repeat(72)}1`));
    expect(await hash.verify(`${'a'.repeat(72)}2`)).toBe(false);
  });

  it('verifies the third vector of RFC 7914', async () => {
    const key = Buffer.from('7023bdcb3afd7348461c06cd81fd38ebfda8fbba904f8e3ea9b543f6545da1f2', 'hex');
    const text = `$scrypt$ln=14,r=8,p=1$${btoa('SodiumChloride')}$${key.toString('base64')}`.replace(
      /=(?=\$|$)/g,
      '',
    );
    expect(await PasswordHash.of(text).verify('pleaseletmein')).toBe(true);
  });

  it('hashes at its default cost, and knows when another is wanted', async () => {
    const hash = await PasswordHash.create(password);
    expect(hash.reveal()).toMatch(/^\$scrypt\$ln=17,r=8,p=1\$[^$]{22}\$[^$]{43}$/);
    expect([hash.needsRehash(), Quick.of(hash).needsRehash()]).toEqual([false, true]);
    expect(PasswordHash.of(phc('ln=17,r=8,p=1', 'TmFDbA')).needsRehash()).toBe(true);
  });

  it.each([
    [phc('ln=31,r=8,p=1'), '!limit_exceeded'],
    [phc('ln=17,r=8,p=64'), '!limit_exceeded'],
    [phc('ln=1,r=999999999,p=1'), '!limit_exceeded'],
    [phc('ln=16,r=1,p=1'), '!limit_exceeded'],
    [phc('ln=0,r=8,p=1'), '!syntax'],
    [phc('ln=4,r=8,p=1', 'TmFDbB'), '!syntax'],
    ['a plain password', '!syntax'],
  ])('refuses %s', (text, expected) => {
    expect(verdict(PasswordHash, text)).toBe(expected);
  });

  it('refuses an absurd cost in a declaration, and what is no password', async () => {
    expect(codes(() => PasswordHash.domain('Bad', { cost: { ln: 30 } }))).toEqual(['invalid_declaration']);
    // @ts-expect-error a new password must have passed its rules
    await expect(Quick.create('plain text')).rejects.toMatchObject({ code: 'invalid_type' });
    // @ts-expect-error an attempt is text
    await expect(Quick.of(phc('ln=4,r=8,p=1')).verify(null)).rejects.toMatchObject({ code: 'invalid_type' });
  });
});
