// Compares Email with @IsEmail, whose addresses a service has already stored. docs/adopting.md lists the differences.
import { isEmail } from 'class-validator';
import { Email, jsonSchema } from 'domain-values';
import { verifyDomain } from 'domain-values/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { outcome } from '../../support/refusal.js';

class UserEmail extends Email.domain('UserEmail', { unusual: true, normalize: false }) {}

describe('an address that @IsEmail accepted', () => {
  it.each([
    ['josé1@example.com', '!invalid_format'],
    ['jose\u0301@example.com', '!invalid_format'],
    ['"kim lee"@example.com', '!invalid_format'],
    ['用户@例子.广告', '!invalid_format'],
    ['Kim@Example.COM', 'Kim@example.com'],
    ['kim@bücher.example', 'kim@xn--bcher-kva.example'],
  ])('%s is kept as it is, where plain Email gives %s', (address, plain) => {
    expect(isEmail(address)).toBe(true);
    expect(UserEmail.of(address).value).toBe(address);
    expect(outcome(() => Email.of(address))).toBe(plain);
  });

  it.each([
    ['ki\u200bm@example.com', 'local_part'],
    ['ki\u2003m@example.com', 'local_part'],
    ['"kim\nlee"@example.com', 'local_part'],
    ['""@example.com', 'local_part'],
    ['"@example.com', 'local_part'],
    ['kim@xn--a.example', 'host'],
    ['kim@a\u2028b.example', 'host'],
    [`kim@${'ü'.repeat(60)}.example`, 'host'],
  ])('%j is still rejected, for its %s', (address, reason) => {
    expect(isEmail(address)).toBe(true);
    expect(UserEmail.safeParse(address).issues?.[0]?.params.reason).toBe(reason);
  });

  it('is kept as it is, unless it has an invisible character, empty quotes or an invalid host', () => {
    const units = [...'aZ09._+-\'!"\\ (,@éßİ用א😀\u0301\u00a0\u200b\t'];
    const local = fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 5 });
    const label = fc.string({ unit: fc.constantFrom(...'aZ09-éß例'), minLength: 1, maxLength: 5 });
    const address = fc
      .tuple(local, fc.boolean(), label, fc.constantFrom('com', 'CO.uk', 'xn--p1ai', 'рф'))
      .map(([name, quoted, host, top]) => `${quoted ? `"${name}"` : name}@${host}.${top}`)
      .filter((text) => isEmail(text) && !/[\p{C}\u00a0]|^""?@/u.test(text));
    fc.assert(
      fc.property(address, (text) => UserEmail.safeParse(text).value?.value === text),
      { numRuns: 3_000 },
    );
  });
});

describe('normalize: false', () => {
  it('still validates, and still converts the case if asked', () => {
    const Lower = UserEmail.domain('Lower', { case: 'lower' });
    expect(Lower.of('Kim@BÜCHER.example').value).toBe('kim@bücher.example');
    expect(outcome(() => Lower.of('kim@localhost'))).toBe('!invalid_format');
  });

  it('cannot be set below a domain that normalises', () => {
    expect(outcome(() => Email.domain('Work').domain('Kept', { normalize: false }))).toBe(
      '!invalid_declaration',
    );
  });

  it('has a schema that allows the kept spelling', () => {
    const schema = jsonSchema(Email.domain('Kept', { normalize: false }));
    expect(schema.format).toBeUndefined();
    expect('Kim@Bücher.example').toMatch(new RegExp(schema.pattern as string, 'u'));
  });

  it('passes the laws of every domain', () => {
    expect(() => verifyDomain(UserEmail)).not.toThrow();
  });
});
