import { deepStrictEqual, notDeepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import { Composite, Currency, DomainError, Enum, Integer, Money, Text } from 'domain-values';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { codes, refusal } from '../support/refusal.js';

class ProductCode extends Text.domain('ProductCode', {
  case: 'upper',
  minLength: 3,
  pattern: /^[A-Z0-9]+$/,
}) {
  get prefix() {
    return this.value.slice(0, 2);
  }
}
class ShortCode extends ProductCode.domain('ShortCode', { maxLength: 4 }) {}
class BinCode extends Text.domain('BinCode', { case: 'upper' }) {}

describe('the guard', () => {
  it('refuses new, and names of', () => {
    // @ts-expect-error the constructor is closed
    const error = refusal(() => new ProductCode('ABC'));
    expect(error.code).toBe('guarded_constructor');
    expect(error.message).toContain('ProductCode.of');
    // @ts-expect-error the constructor is closed
    expect(codes(() => new ProductCode())).toEqual(['guarded_constructor']);
    // @ts-expect-error the constructor is closed
    expect(codes(() => new Text())).toEqual(['guarded_constructor']);
  });

  it('takes no copy for a value', () => {
    const forged = Object.assign(Object.create(ProductCode.prototype), ProductCode.of('ABC'));
    expect(ProductCode.is(forged)).toBe(false);
    expect(ProductCode.of('ABC').equals(forged)).toBe(false);
    expect(codes(() => ProductCode.parse(forged))).toEqual(['invalid_type']);
  });

  it('says so when a copy is used as a value', () => {
    const copyOf = (value: object) => Object.assign(Object.create(Object.getPrototypeOf(value)), value);
    const money = Money.of('1', 'USD');
    for (const use of [
      () => copyOf(ProductCode.of('ABC')).value,
      () => copyOf(money).plus(money),
      () => copyOf(money).times(2),
      () => copyOf(money).format(),
    ])
      expect(use).toThrow('A copy of a value is not a value');
    expect(codes(() => money.plus(copyOf(money)))).toEqual(['invalid_type']);
    expect(codes(() => money.plus(Currency.of('USD') as never))).toEqual(['domain_mismatch']);
  });

  it('lets a subclass add a field', () => {
    class Fee extends Money.domain('Fee') {
      readonly doubled = this.times(2);
    }
    expect(['1', '2'].map((amount) => String(Fee.of(amount, 'USD').doubled))).toEqual([
      '2.00 USD',
      '4.00 USD',
    ]);
    expect(Fee.of('1', 'USD').toJSON()).toEqual({ amount: '1.00', currency: 'USD' });
  });

  it.each<[string, any, unknown, string]>([
    ['the scale of Money', Money.domain('Fee'), '12.50 USD', 'scale'],
    ['the scale of an Integer', Integer.domain('Count'), 4, 'scale'],
    ['a text', ProductCode, 'ABC', 'text'],
    ['the value of an Enum', Enum.domain('Size', { values: ['S', 'M'] }), 'S', 'value'],
    ['a part', Composite.domain('Tag', { parts: { name: Text } }), { name: 'a' }, 'name'],
    ['the parts of a Composite', Composite.domain('Tag', { parts: { name: Text } }), { name: 'a' }, 'extra'],
  ])('refuses a field that would change %s, each time', (_, parent, input, key) => {
    parent.parse(input);
    class Child extends parent {
      [key] = 5;
    }
    for (let turn = 0; turn < 2; turn++) {
      const error = refusal(() => Child.parse(input));
      expect([error.code, error.message]).toEqual([
        'invalid_declaration',
        expect.stringContaining(`field ${key}`),
      ]);
    }
  });

  it('freezes values', () => {
    const code = ProductCode.of('abc');
    expect(() => Object.assign(code, { text: 'x' })).toThrow(TypeError);
    expect(code.value).toBe('ABC');
  });

  it('throws on coercion, but not in a template', () => {
    const code: any = ProductCode.of('abc');
    expect(codes(() => code < code)).toEqual(['operation_not_allowed']);
    expect(codes(() => Number(code))).toEqual(['operation_not_allowed']);
    expect(String(code)).toBe('ABC');
    expect(inspect({ code })).toBe('{ code: ProductCode(ABC) }');
  });

  it('says what to write when a static is detached', () => {
    // @ts-expect-error it needs its this
    expect(refusal(() => ['ABC'].map(ProductCode.parse)).message).toContain('(x) => Code.parse(x)');
  });

  it('keeps the methods of the user’s class, in its children too', () => {
    expect(ShortCode.of('abc').prefix).toBe('AB');
    expectTypeOf(ShortCode.parse('abc')).toEqualTypeOf<ShortCode>();
  });
});

describe('families', () => {
  it('holds a child to be its parent, and strangers to be different', () => {
    expect(ShortCode.of('abc').equals(ProductCode.of('ABC'))).toBe(true);
    expect(ProductCode.is(ShortCode.of('abc'))).toBe(true);
    expect(ShortCode.is(ProductCode.of('abc'))).toBe(false);
    expect(BinCode.of('abc').equals(ProductCode.of('abc'))).toBe(false);
    expectTypeOf<ShortCode>().toExtend<ProductCode>();
    expectTypeOf<ProductCode>().not.toExtend<ShortCode>();
    expectTypeOf<ProductCode>().not.toExtend<BinCode>();
    expectTypeOf<Text>().not.toExtend<BinCode>();
  });

  it('casts between relatives, and checks again', () => {
    expect(ShortCode.of(ProductCode.of('abc'))).toBeInstanceOf(ShortCode);
    expect(codes(() => ShortCode.of(ProductCode.of('abcde')))).toEqual(['max_length']);
    expect(ProductCode.of(Text.of('abc')).value).toBe('ABC');
    expect(Text.of(ProductCode.of('abc')).constructor).toBe(Text);
    expect(codes(() => BinCode.of(ProductCode.of('abc')))).toEqual(['domain_mismatch']);
  });

  it('is honest under deep equality', () => {
    expect(ProductCode.of('abc')).toEqual(ProductCode.of('ABC'));
    expect(ProductCode.of('abc')).not.toEqual(ProductCode.of('abd'));
    expect(ProductCode.of('abc')).not.toEqual(BinCode.of('abc'));
    deepStrictEqual(ProductCode.of('abc'), ProductCode.of('ABC'));
    notDeepStrictEqual(ProductCode.of('abc'), ProductCode.of('abd'));
  });
});

describe('errors', () => {
  it('reports every broken rule as data, without the input', () => {
    const error = refusal(() => ProductCode.of('q!'));
    expect(error).toBeInstanceOf(Error);
    expect(error.name).toBe('DomainError');
    expect(error.code).toBe('min_length');
    expect(error.issues).toEqual([
      {
        code: 'min_length',
        path: [],
        message: 'ProductCode must have at least 3 characters.',
        params: { domain: 'ProductCode', min: 3 },
      },
      {
        code: 'pattern',
        path: [],
        message: 'ProductCode must match /^[A-Z0-9]+$/.',
        params: { domain: 'ProductCode', pattern: '^[A-Z0-9]+$', flags: '' },
      },
    ]);
  });

  it('checks a child’s length before its parent’s pattern', () => {
    expect(codes(() => ShortCode.of('!!!!!'))).toEqual(['max_length']);
  });

  it('never throws from safeParse', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    for (const input of [undefined, null, 1, 1n, Symbol('s'), [], {}, () => 'ABC', proxy]) {
      expect(ProductCode.safeParse(input).issues?.map((issue) => issue.code)).toEqual(['invalid_type']);
    }
    expect(ProductCode.safeParse('abc')).toEqual({ success: true, value: ProductCode.of('ABC') });
  });

  it('reports at most 100 issues', () => {
    const issue = { code: 'check', path: [], message: 'No.', params: {} };
    expect(new DomainError(Array.from({ length: 500 }, () => issue)).issues).toHaveLength(100);
  });

  it.each([undefined, 'xx', 'not a tag', 5])('refuses the locale %s', (locale: any) => {
    expect(codes(() => ProductCode.parseLocale('abc', { locale }))).toEqual(['invalid_argument']);
  });
});

describe('Standard Schema', () => {
  it('validates, and writes JSON Schema', () => {
    const { validate, jsonSchema } = ShortCode['~standard'];
    expect(validate('abc')).toStrictEqual({ value: ShortCode.of('ABC') });
    expect(validate('a')).toMatchObject({ issues: [{ code: 'min_length', path: [] }] });
    expect(jsonSchema.output({ target: 'draft-07' })).toMatchObject({
      type: 'string',
      minLength: 3,
      maxLength: 4,
    });
    expect(codes(() => jsonSchema.input({ target: 'draft-04' }))).toEqual(['invalid_argument']);
  });
});
