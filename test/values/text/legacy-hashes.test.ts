import { inspect } from 'node:util';
import bcrypt from 'bcryptjs';
import { jsonSchema } from 'domain-values';
import { Password, PasswordHash } from 'domain-values/crypto';
import { describe, expect, it } from 'vitest';
import { outcome, refusal } from '../../support/refusal.js';

class Hash extends PasswordHash.domain('Hash', { cost: { ln: 4 }, legacy: { verify: bcrypt.compare } }) {}

const stored = bcrypt.hashSync('secret', 4);

describe('a stored bcrypt hash', () => {
  it('loads unchanged and masked, verifies, and needs a rehash', async () => {
    const hash = Hash.parse(stored);
    expect([hash.reveal(), hash.toJSON(), hash.needsRehash()]).toEqual([stored, '********', true]);
    expect([await hash.verify('secret'), await hash.verify('Secret')]).toEqual([true, false]);
    expect(stored).toMatch(new RegExp(jsonSchema(Hash).pattern as string, 'u'));
  });

  it.each(['NFD', 'NFC'])('verifies a login with a separate accent, if it was made from %s', async (form) => {
    const sent = 'cafe\u0301 au lait';
    expect(await Hash.parse(bcrypt.hashSync(sent.normalize(form), 4)).verify(sent)).toBe(true);
  });

  it('is replaced by a hash that needs no rehash', async () => {
    const hash = await Hash.create(Password.of('plum ladder orbit'));
    expect(hash.reveal()).toMatch(/^\$scrypt\$/);
    expect([await hash.verify('plum ladder orbit'), hash.needsRehash()]).toEqual([true, false]);
  });

  it('is rejected without the option, by a message that names it', () => {
    expect(refusal(() => PasswordHash.parse(stored)).message).toContain('the option legacy');
  });

  it('is accepted by a child domain', async () => {
    expect(await Hash.domain('AdminHash').parse(stored).verify('secret')).toBe(true);
  });
});

describe('the option legacy', () => {
  it.each([
    ['$argon2id$v=19$m=65536,t=3,p=4$c29tZXNhbHQ$RdescudvJCsgt3ub', '********'],
    ['a plain password', '!invalid_format'],
    ['$ecret$', '!invalid_format'],
    ['********', '!invalid_format'],
    [`$scrypt$ln=30,r=8,p=1$${'A'.repeat(22)}$${'A'.repeat(43)}`, '!limit_exceeded'],
  ])('reads %s as %s', (text, result) => {
    expect(outcome(() => Hash.parse(text))).toBe(result);
  });

  it('takes a pattern for other formats', () => {
    const Django = PasswordHash.domain('Django', { legacy: { verify: () => false, pattern: /^pbkdf2_/g } });
    const texts = ['pbkdf2_sha256$1$a$b', 'pbkdf2_sha256$1$a$b', stored];
    expect(texts.map((text) => Django.safeParse(text).success)).toEqual([true, true, false]);
  });

  it.each([
    ['throws', (password: string, hash: string) => Promise.reject(new Error(password + hash))],
    ['returns text', () => 'false' as never],
  ])('fails with hash_failed, and no secret, if verify %s', async (_, verify) => {
    const hash = PasswordHash.domain('Broken', { legacy: { verify } }).parse(stored);
    const error: unknown = await hash.verify('secret').catch((thrown: unknown) => thrown);
    expect(error).toMatchObject({ code: 'hash_failed' });
    expect(inspect(error)).not.toMatch(/secret|\$2/);
  });

  it.each([[{}], [{ verify: bcrypt.compare, pattern: '^x' }], [bcrypt.compare]])('rejects %o', (legacy) => {
    expect(outcome(() => PasswordHash.domain('Bad', { legacy } as never))).toBe('!invalid_declaration');
  });
});
