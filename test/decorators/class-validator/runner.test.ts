import { OmitType, PartialType, PickType } from '@nestjs/mapped-types';
import { Exclude, Expose, instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
import {
  ArrayMinSize,
  IsDate,
  IsInt,
  IsOptional,
  IsString,
  MaxLength,
  Validate,
  ValidateBy,
  ValidateIf,
  ValidateNested,
  validateSync,
  ValidatorConstraint,
} from 'class-validator';
import { Secret, Text } from 'domain-values';
import { applyPatch, decode, decodeAsync, DomainField, encode, safeDecode } from 'domain-values/decorators';
import { describe, expect, it } from 'vitest';
import { issuesOf, Line, Order, orderBody, Price } from '../../support/order.js';
import { codes, refusal } from '../../support/refusal.js';

class Box {
  @IsInt() size!: number;
  @DomainField(Price, { optional: true }) cost?: Price;
}

class Shipment {
  @DomainField(Price) total!: Price;
  @IsString()
  @MaxLength(5)
  @Transform(({ value }) => (typeof value === 'string' ? value.trim() : value))
  note!: string;
  @IsOptional() @IsDate() @Type(() => Date) @Expose({ name: 'due_at' }) dueAt?: Date;
  @ValidateNested() @Type(() => Box) boxes: Box[] = [];
  @IsOptional() @IsString() @Exclude({ toPlainOnly: true }) token?: string;
  @DomainField(Secret, { optional: true }) @Exclude({ toPlainOnly: true }) key?: Secret;
  @Exclude() internal = 'kept in';
  @Expose() get label() {
    return `${this.note}!`;
  }
}

const body = {
  total: '5 USD',
  note: ' hi ',
  due_at: '2026-03-01T00:00:00Z',
  boxes: [{ size: 1, cost: '1 USD', junk: 1 }],
  token: 't',
  key: 'k',
  internal: 'x',
  label: 'x',
  junk: 1,
};

describe('stock decorators on other properties', () => {
  it('keep working in decode and encode', () => {
    const shipment = decode(Shipment, body);
    expect(shipment).toMatchObject({
      note: 'hi',
      dueAt: new Date('2026-03-01T00:00:00Z'),
      token: 't',
      internal: 'kept in',
    });
    expect(shipment.key?.reveal()).toBe('k');
    expect(shipment.boxes[0]).toStrictEqual(decode(Box, { size: 1, cost: '1 USD' }));
    expect(encode(shipment)).toStrictEqual({
      total: { amount: '5.00', currency: 'USD' },
      note: 'hi',
      due_at: '2026-03-01T00:00:00.000Z',
      boxes: [{ size: 1, cost: { amount: '1.00', currency: 'USD' } }],
      label: 'hi!',
    });
    expect(JSON.parse(JSON.stringify(instanceToPlain(shipment)))).toEqual(encode(shipment));
  });

  it('give issues like any other', () => {
    expect(
      issuesOf(() =>
        decode(Shipment, {
          total: '-1 USD',
          note: 'too long',
          due_at: 'x',
          boxes: [{ size: 'x', cost: '-1 USD' }],
        }),
      ),
    ).toEqual(['total min', 'note max_length', 'due_at is_date', 'boxes.0.size is_int', 'boxes.0.cost min']);
    expect(
      issuesOf(() =>
        decode(
          Shipment,
          { total: '1 USD', note: '', boxes: [{ size: 1, junk: 1 }] },
          { unknownKeys: 'reject' },
        ),
      ),
    ).toEqual(['boxes.0.junk unknown_key']);
  });

  it('are skipped only where a patch leaves them out', () => {
    expect(safeDecode(Shipment, {}, { partial: true }).value?.boxes).toBeUndefined();
    expect(issuesOf(() => decode(Shipment, { note: 5 }, { partial: true }))).toContain('note is_string');
    const shipment = decode(Shipment, body);
    expect(issuesOf(() => applyPatch(shipment, { total: '9 USD', note: 'too long' }))).toEqual([
      'note max_length',
    ]);
    expect(applyPatch(shipment, { note: ' ok ' })).toMatchObject({
      note: 'ok',
      token: 't',
      total: Price.of(5, 'USD'),
    });
  });

  it('blame only their own key when a transform throws', () => {
    expect(issuesOf(() => decode(Shipment, { ...body, due_at: { toString: 1, valueOf: 1 } }))).toEqual([
      'due_at invalid_type',
    ]);
  });

  it('refuse an option that could not reach a model under @Type', () => {
    const shipment = decode(Shipment, body);
    for (const call of [
      () => decode(Shipment, { ...body, total: '5 $' }, { locale: 'de' }),
      () => decode(Shipment, body, { partial: true }),
      () => applyPatch(shipment, { boxes: [{ size: 2 }] }),
      () => encode(shipment, { reveal: true }),
    ]) {
      expect(refusal(call).message).toContain("can't reach the Box under @Type");
    }
  });

  it('are kept from a body that is too deep', () => {
    const deep = JSON.parse('['.repeat(5000) + ']'.repeat(5000));
    expect(issuesOf(() => decode(Shipment, { ...body, note: deep, total: deep, junk: deep }))).toEqual([
      'total invalid_type',
      'note limit_exceeded',
    ]);
  });

  it.each([
    ['items', new Array(100_001).fill(1)],
    ['keys', [Object.fromEntries(Array.from({ length: 10_001 }, (_, index) => [`key${index}`, 1]))]],
  ])('are kept from a value with too many %s', (of, note) => {
    expect(refusal(() => decode(Shipment, { ...body, note })).issues).toMatchObject([
      { code: 'limit_exceeded', path: ['note'], params: { of } },
    ]);
  });
});

describe('an async stock validator', () => {
  @ValidatorConstraint({ name: 'isFree', async: true })
  class IsFree {
    validate(name: Text) {
      return Promise.resolve(name.value !== 'taken');
    }
  }
  class Account {
    @DomainField(Text) @Validate(IsFree) name!: Text;
  }
  class Undeclared {
    @ValidateBy({ name: 'late', validator: { validate: () => Promise.resolve(false) } }) name!: string;
  }

  it('needs decodeAsync, even if it does not say that it is async', async () => {
    expect(codes(() => decode(Account, { name: 'free' }))).toEqual(['async_required']);
    expect(codes(() => decode(Undeclared, { name: 'a' }))).toEqual(['async_required']);
    await expect(decodeAsync(Account, { name: 'taken' })).rejects.toMatchObject({
      issues: [{ code: 'is_free', path: ['name'] }],
    });
    await expect(decodeAsync(Account, { name: 5 })).rejects.toMatchObject({
      issues: [{ code: 'invalid_type' }],
    });
    await expect(decodeAsync(Account, {})).rejects.toMatchObject({ issues: [{ code: 'required' }] });
    expect((await decodeAsync(Account, { name: 'free' })).name.value).toBe('free');
  });
});

describe('a stock decorator beside @DomainField', () => {
  it.each<[string, PropertyDecorator]>([
    ['@MaxLength', MaxLength(3)],
    ['@ValidateIf', ValidateIf((object) => object.other === 1)],
    ['@ValidateIf', ValidateIf((_object, value) => typeof value === 'string')],
    ['@ValidateNested', ValidateNested()],
    ['@Type', Type(() => String)],
    ['@Transform', Transform(({ value }) => value)],
    ['@Expose', Expose({ name: 'other' })],
  ])('%s is an error that says what to write, in either order', (name, stock) => {
    const ours: any = DomainField(Text);
    for (const decorators of [
      [stock, ours],
      [ours, stock],
    ]) {
      const error = refusal(() => {
        class Mixed {}
        for (const decorate of decorators) decorate(Mixed.prototype, 'field');
        decode(Mixed, {});
      });
      expect(error.code).toBe('invalid_declaration');
      expect(error.message).toContain(`${name} can't work beside @DomainField.`);
    }
  });

  it('works where it means the same', () => {
    class Tagged {
      @ArrayMinSize(2) @DomainField(Text, { each: true }) tags!: Text[];
      @IsOptional() @DomainField(Text) note?: Text;
    }
    expect(issuesOf(() => decode(Tagged, { tags: ['a'], note: null }))).toEqual([
      'note invalid_type',
      'tags array_min_size',
    ]);
    expect(safeDecode(Tagged, { tags: ['a', 'b'] }).success).toBe(true);
  });

  it('can’t displace an inherited field unnoticed', () => {
    class Child extends Line {}
    ArrayMinSize(1)(Child.prototype, 'product');
    expect(refusal(() => plainToInstance(Child, { product: 'abc' })).message).toContain('Repeat it here');
  });
});

describe('mapped types', () => {
  const both = (model: any, input: object) => {
    const instance = plainToInstance<object, object>(model, input);
    const decoded = safeDecode<object>(model, input);
    expect(validateSync(instance).length === 0).toBe(decoded.success);
    if (decoded.success) expect(encode(instance)).toEqual(encode(decoded.value));
    return decoded.success ? encode(decoded.value) : decoded.issues.map(({ code }) => code);
  };

  it.each([{}, { skipNullProperties: false }])(
    'PartialType with %j fires no default, and lets no null through',
    (options) => {
      class Patch extends PartialType(Order, options) {}
      expect(both(Patch, {})).toEqual({});
      expect(both(Patch, { shippedAt: '2020-01-01T00:00:00Z' })).toEqual({
        shippedAt: '2020-01-01T00:00:00.000Z',
      });
      expect(both(Patch, { status: null })).toEqual(['invalid_type']);
    },
  );

  it('PickType and OmitType keep their fields', () => {
    class Picked extends PickType(Order, ['status', 'placedAt']) {}
    expect(both(Picked, { placed_at: '2026-03-01T09:30:00Z' })).toEqual({
      status: 'Pending',
      placed_at: '2026-03-01T09:30:00.000Z',
    });
    class Omitted extends OmitType(Order, ['card']) {}
    expect(both(Omitted, orderBody({ card: undefined, shippedAt: '2020-01-01T00:00:00Z' }))).toEqual([
      'invariant',
    ]);
    class Undated extends OmitType(Order, ['placedAt']) {}
    expect(
      both(Undated, orderBody({ placed_at: undefined, shippedAt: '2020-01-01T00:00:00Z' })),
    ).toMatchObject({ status: 'Pending' });
  });
});
