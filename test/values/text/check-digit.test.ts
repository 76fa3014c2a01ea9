import { Text } from 'domain-values';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { codes, refusal } from '../../support/refusal.js';
import { verdict } from './verdict.js';

const checked = (checkDigit: any) => Text.domain('Checked', { checkDigit });
const digits = fc.stringMatching(/^[0-9]{2,30}$/);

describe('check digits', () => {
  it.each([
    ['luhn', '7992739871', '3'],
    ['verhoeff', '236', '3'],
    ['verhoeff', '12345', '1'],
    ['verhoeff', '8473643095483728456789', '2'],
    ['damm', '572', '4'],
    ['mod97-10', '794', '44'],
    ['mod97-10', '5493001KJTIIGC8Y1R', '12'],
    ['mod11-2', '000000021825009', '7'],
    ['mod11-2', '000000021694233', 'X'],
    ['mod11-10', '0794', '5'],
    ['mod11-10', '6943515153', '0'],
    ['gs1', '400638133393', '1'],
    ['gs1', '03600029145', '2'],
  ])('%s of %s is %s', (algorithm, payload, check) => {
    const Checked = checked(algorithm);
    expect(Checked.checkDigitOf(payload)).toBe(check);
    expect(Checked.withCheckDigit(payload).value).toBe(payload + check);
  });

  it.each(['luhn', 'verhoeff', 'damm', 'mod97-10', 'mod11-2', 'mod11-10', 'gs1'])(
    '%s finds every single wrong digit',
    (algorithm) => {
      const Checked = checked(algorithm);
      fc.assert(
        fc.property(digits, fc.nat(), fc.integer({ min: 1, max: 9 }), (payload, place, change) => {
          const typed = [...Checked.withCheckDigit(payload).value];
          const at = place % payload.length;
          typed[at] = String((Number(typed[at]) + change) % 10);
          expect(verdict(Checked, typed.join(''))).toBe('!check_digit');
        }),
      );
    },
  );

  it.each(['verhoeff', 'damm', 'mod97-10', 'mod11-2'])('%s finds every swap of neighbours', (algorithm) => {
    const Checked = checked(algorithm);
    for (let pair = 0; pair < 100; pair++) {
      const [a, b] = [pair % 10, Math.floor(pair / 10)];
      for (let zeros = 0; zeros < 9 && a !== b; zeros++) {
        const tail = '0'.repeat(zeros);
        expect(Checked.checkDigitOf(`${a}${b}${tail}`)).not.toBe(Checked.checkDigitOf(`${b}${a}${tail}`));
      }
    }
  });

  it('refuse what has no payload, or no digits', () => {
    expect(['', '0', '1a8'].map((text) => verdict(checked('luhn'), text))).toEqual(
      Array(3).fill('!check_digit'),
    );
    expect(codes(() => checked('luhn').checkDigitOf('12-3'))).toEqual(['invalid_format']);
    expect(codes(() => Text.checkDigitOf('123'))).toEqual(['operation_not_allowed']);
  });

  it('are of the bare text of a layout', () => {
    const Orcid = Text.domain('Orcid', {
      case: 'upper',
      layout: { template: 'NNNN-NNNN-NNNN-NNNC', slots: { C: 'alphanumeric' } },
      checkDigit: 'mod11-2',
    });
    expect(Orcid.of('0000-0002-1694-233x').format()).toBe('0000-0002-1694-233X');
    expect(verdict(Orcid, '0000-0002-1694-2331')).toBe('!check_digit');
  });
});

describe('a check digit of your own', () => {
  const Membership = Text.domain('Membership', {
    characters: 'digits',
    maxLength: 16,
    checkDigit(payload) {
      expect(payload).toMatch(/^[0-9]{1,15}$/);
      const all = Array.from(payload.padStart(15, '0'), Number);
      const odd = all.reduce((sum, digit, index) => sum + (index % 2 ? 0 : digit), 0);
      const even = all.reduce((sum, digit, index) => sum + (index % 2 ? digit : 0), 0);
      return (odd * even + odd + even + 7) % 10;
    },
  });

  // In 12345, ODD is 9 and EVEN is 6.
  it.each([
    ['123456', '123456'],
    ['0000000000123456', '0000000000123456'],
    ['123457', '!check_digit'],
    ['12x456', '!characters'],
    ['00000000000123456', '!max_length'],
  ])('sees only text that keeps the other rules: %s', (input, expected) => {
    expect(verdict(Membership, input)).toBe(expected);
  });

  it('can be longer, and say its SQL', () => {
    const Belgian = checked({
      compute: (payload: string) => Number(payload) % 97 || 97,
      length: 2,
      sql: 'true',
    });
    expect(Belgian.withCheckDigit('100').value).toBe('10003');
    expect(Belgian.descriptor.rules).toEqual([
      { kind: 'checkDigit', algorithm: 'custom', length: 2, sql: 'true' },
    ]);
  });

  it('may find that a payload has none', () => {
    const Eleven = checked((payload: string) => Number(payload) % 11);
    expect(codes(() => Eleven.withCheckDigit('10'))).toEqual(['invalid_format']);
    expect(verdict(Eleven, '100')).toBe('!check_digit');
  });

  it('is faulty if it throws, and what it threw is dropped', () => {
    const error = refusal(() => checked((payload: string) => BigInt(payload)).of('secret'));
    expect([error.code, error.cause]).toEqual(['faulty_check', undefined]);
  });
});
