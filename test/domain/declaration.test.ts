import { Text } from 'domain-values';
import { describe, expect, it } from 'vitest';
import { codes, refusal } from '../support/refusal.js';

class Code extends Text.domain('Code', {
  description: 'A code.',
  case: 'upper',
  maxLength: 8,
  default: ' none ',
  examples: ['ab', 'abcdef'],
  nullable: false,
  checks: {
    notReserved: { test: (code) => code.value !== 'ADMIN', message: 'Reserved.', sql: "VALUE <> 'ADMIN'" },
  },
}) {}
class Short extends Code.domain('Short', { maxLength: 5 }) {}

describe('the descriptor', () => {
  it('holds the declaration as data, with the parent’s rules first', () => {
    expect(Short.descriptor).toMatchObject({
      name: 'Short',
      family: 'Code',
      form: 'text',
      builtIn: false,
      default: 'NONE',
      examples: ['AB'],
      nullable: false,
      description: undefined,
      rules: [
        { kind: 'case', case: 'upper' },
        { kind: 'maxLength', max: 8 },
        { kind: 'check', name: 'notReserved', message: 'Reserved.', sql: "VALUE <> 'ADMIN'" },
        { kind: 'maxLength', max: 5 },
      ],
    });
    expect(Short.descriptor.parent).toBe(Code.descriptor);
    expect(Code.descriptor.parent).toBe(Text.descriptor);
  });

  it('is frozen throughout', () => {
    const { descriptor } = Short;
    for (const part of [
      descriptor,
      descriptor.rules,
      descriptor.rules[0],
      descriptor.settings,
      descriptor.examples,
    ]) {
      expect(Object.isFrozen(part)).toBe(true);
    }
  });

  it('keeps a parent’s rule under a looser one', () => {
    expect(codes(() => Code.domain('Loose', { maxLength: 20 }).of('123456789'))).toEqual(['max_length']);
  });
});

describe('named checks', () => {
  it('bind children, and report their name and message', () => {
    expect(refusal(() => Short.of('admin')).issues).toEqual([
      { code: 'check', path: [], message: 'Reserved.', params: { domain: 'Short', name: 'notReserved' } },
    ]);
  });

  it('see only values that keep the rules, and are all reported', () => {
    const no = { test: () => false, message: 'No.' };
    const Never = Text.domain('Never', { minLength: 2, checks: { one: no, two: no } });
    expect(codes(() => Never.of('a'))).toEqual(['min_length']);
    expect(codes(() => Never.of('ab'))).toEqual(['check', 'check']);
  });

  it('are faulty when they throw or are async', () => {
    const boom = new Error('boom');
    const fails = () => {
      throw boom;
    };
    const Throws = Text.domain('Throws', { checks: { fails: { test: fails, message: 'No.' } } });
    expect(refusal(() => Throws.of('a'))).toMatchObject({ code: 'faulty_check', cause: boom });
    const Masked = Throws.domain('Masked', { mask: 'all' });
    expect(refusal(() => Masked.of('a')).cause).toBeUndefined();
    const late: any = () => Promise.reject(boom);
    expect(
      codes(() => Text.domain('Late', { checks: { late: { test: late, message: 'No.' } } }).of('a')),
    ).toEqual(['faulty_check']);
  });
});

describe('a declaration that contradicts itself', () => {
  it.each<[string, any, any]>([
    ["can't have maxlength", Text, { maxlength: 3 }],
    ['minLength 4 is above maxLength 3', Text, { minLength: 4, maxLength: 3 }],
    ['minLength 9 is above maxLength 8', Code, { minLength: 9 }],
    ['maxLength must be a whole number', Text, { maxLength: '3' }],
    ['default is not valid', Text, { minLength: 3, default: 'a' }],
    ["its parent's default is not valid", Code, { maxLength: 2 }],
    ['examples is not valid', Text, { minLength: 3, examples: ['a'] }],
    ['nullable is false in its parent', Code, { nullable: true }],
    ['only directly on a built-in', Code, { trim: false }],
    ['needs a test function', Text, { checks: { a: { message: 'No.' } } }],
    ['a check of its parent', Code, { checks: { notReserved: { test: () => true, message: 'No.' } } }],
    ['must be an object', Text, null],
  ])('throws: %s', (message, parent, options) => {
    const error = refusal(() => parent.domain('Bad', options));
    expect(error.code).toBe('invalid_declaration');
    expect(error.message).toContain(message);
  });

  it.each(['', 'two words', '1st', undefined])('throws for the name %j', (name: any) => {
    expect(codes(() => Text.domain(name))).toEqual(['invalid_declaration']);
  });

  it('does not throw where a child clears the default that it can’t keep', () => {
    expect(Code.domain('Tiny', { maxLength: 2, default: undefined }).descriptor.default).toBeUndefined();
  });
});
