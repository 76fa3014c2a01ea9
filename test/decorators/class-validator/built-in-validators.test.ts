import { PartialType, PickType } from '@nestjs/mapped-types';
import { Exclude, Expose, instanceToPlain, plainToInstance } from 'class-transformer';
import * as cv from 'class-validator';
import { Currency, Email, Integer, Money, Text, Timestamp, YesNo } from 'domain-values';
import { decode, DomainField, encode, safeDecode } from 'domain-values/decorators';
import { describe, expect, it } from 'vitest';
import { refusal } from '../../support/refusal.js';

/** A class whose property `x` has these decorators, applied from left to right. */
function classWith(...decorators: any[]): new () => any {
  class Dto {}
  for (const decorate of decorators) decorate(Dto.prototype, 'x');
  return Dto;
}

const failed = (instance: object, options?: cv.ValidatorOptions) =>
  cv.validateSync(instance, options).flatMap(({ constraints = {} }) => Object.keys(constraints));

const WORKING = [
  'IsDefined',
  'IsNotEmpty',
  'IsArray',
  'IsObject',
  'IsInstance',
  'ArrayNotEmpty',
  'ArrayMinSize',
  'ArrayMaxSize',
];
const NOT_VALIDATORS = /^(Allow|IsOptional|Validat.*|MetadataStorage)$/;
const BUILT_IN = Object.keys(cv).filter((name) => /^[A-Z][a-z]/.test(name) && !NOT_VALIDATORS.test(name));

class Note {
  @DomainField(Text) text!: Text;
}

describe('a built-in validator that would test the value object', () => {
  const refused = BUILT_IN.filter((name) => !WORKING.includes(name));

  it('is most of them', () => {
    expect(refused.length).toBeGreaterThan(90);
  });

  it.each(refused)('@%s is refused', (name) => {
    for (const each of [false, true]) {
      const Dto = classWith((cv as any)[name]([]), DomainField(Text, { each }));
      // The position of the options differs from one decorator to the next.
      for (const metadata of cv.getMetadataStorage().getTargetValidationMetadatas(Dto, '', false, false))
        if (metadata.name !== 'domainField') metadata.each = each;
      for (const use of [() => decode(Dto, {}), () => plainToInstance(Dto, {})]) {
        expect(refusal(use)).toMatchObject({
          code: 'invalid_declaration',
          message: expect.stringContaining(`@${name} can't work beside @DomainField. `),
        });
      }
    }
  });

  it.each([
    ['@IsObject on Email', cv.IsObject(), DomainField(Email)],
    ['@IsObject on each Text', cv.IsObject({ each: true }), DomainField(Text, { each: true })],
    ['@IsInstance(Date) on Timestamp', cv.IsInstance(Date), DomainField(Timestamp)],
  ])('%s is refused', (_title, validator, field) => {
    expect(refusal(() => decode(classWith(validator, field), {})).message).toContain('Remove it: ');
  });
});

describe('a built-in validator that works', () => {
  const usd = { amount: '1.00', currency: 'USD' };
  const validators: [string, () => PropertyDecorator][] = [false, true].flatMap((each) =>
    (
      [
        ['IsDefined'],
        ['IsNotEmpty'],
        ['IsArray'],
        ['ArrayNotEmpty'],
        ['ArrayMinSize', 2],
        ['ArrayMaxSize', 1],
        ['Allow'],
        ['ValidatePromise'],
      ] as const
    ).map(([name, ...args]): [string, () => PropertyDecorator] => [
      `@${name}${each ? ' with each' : ''}`,
      () => (cv as any)[name](...args, { each }),
    ]),
  );
  const fields: [target: any, each: boolean, inputs: unknown[]][] = [
    [Text, false, ['', 'a']],
    [Text.domain('Hint', { mask: 'all' }), false, ['', 'a']],
    [Integer, false, [0]],
    [YesNo, false, [false]],
    [Money, false, [usd]],
    [Text, true, [[], [''], ['a'], ['a', ''], ['a', 'b']]],
    [() => Note, false, [{ text: 'a' }]],
    [() => Note, true, [[], [{ text: 'a' }]]],
  ];

  function expectPlainResult(
    validator: () => PropertyDecorator,
    target: any,
    each: boolean,
    inputs: unknown[],
  ) {
    const field = () => DomainField(target, { each, optional: true, nullable: true });
    const Plain = classWith(validator());
    for (const Dto of [classWith(validator(), field()), classWith(field(), validator())]) {
      for (const x of [...inputs, null, undefined]) {
        const expected = failed(plainToInstance(Plain, { x }));
        const found = failed(plainToInstance(Dto, { x })).filter((name) => name !== 'nestedValidation');
        const decoded = safeDecode(Dto, { x }).issues?.map(({ code }) => code.replaceAll('_', '')) ?? [];
        expect({ x, found, decoded }).toEqual({
          x,
          found: expected,
          decoded: expected.map((name) => name.toLowerCase()),
        });
      }
    }
  }

  it.each(validators)('%s gives its result on a plain property', (_title, validator) => {
    for (const [target, each, inputs] of fields) expectPlainResult(validator, target, each, inputs);
  });

  it('@IsObject gives its result on a plain property', () => {
    expectPlainResult(() => cv.IsObject(), Money, false, [usd]);
    expectPlainResult(() => cv.IsObject(), Text, true, [['a']]);
    expectPlainResult(
      () => cv.IsObject(),
      () => Note,
      false,
      [{ text: 'a' }],
    );
    expectPlainResult(() => cv.IsObject({ each: true }), Money, true, [[usd]]);
  });

  it.each([Email, Text])('@IsInstance($name) is given the value', (type) => {
    const Dto = classWith(cv.IsInstance(type as any), DomainField(Email));
    expect(failed(decode(Dto, { x: 'kim@example.com' }))).toEqual([]);
  });

  it('tests an instance that code has filled, on first use and in either order', () => {
    for (const Dto of [
      classWith(cv.IsNotEmpty(), DomainField(Text)),
      classWith(DomainField(Text), cv.IsNotEmpty()),
    ])
      expect(failed(Object.assign(new Dto(), { x: Text.of('') }))).toEqual(['isNotEmpty']);
  });

  it('keeps its message and groups, also in a subclass and a mapped type', () => {
    const Dto = classWith(DomainField(Text), cv.IsNotEmpty({ message: 'mustBeFilled', groups: ['create'] }));
    for (const model of [PartialType(Dto), PickType(Dto, ['x']), class extends Dto {}, Dto] as any[]) {
      const dto = plainToInstance<object, object>(model, { x: ' ' });
      expect(cv.validateSync(dto, { groups: ['create'] })[0]?.constraints).toEqual({
        isNotEmpty: 'mustBeFilled',
      });
      expect(failed(dto, { groups: ['update'] })).toEqual([]);
    }
  });

  it('does not blame a list for an item that the domain refuses', () => {
    const Dto = classWith(cv.IsArray(), cv.ArrayMinSize(1), DomainField(Email, { each: true }));
    expect(failed(plainToInstance(Dto, { x: ['kim'] }))).toEqual(['domainField']);
  });

  it('is skipped by @IsOptional and PartialType, unless the field has a value', () => {
    const field = () => DomainField(Text, { nullable: true });
    const bodies = [{}, { x: null }, { x: '' }];
    for (const Dto of [
      classWith(cv.IsOptional(), cv.IsNotEmpty(), field()),
      PartialType(classWith(cv.IsNotEmpty(), field())),
    ]) {
      expect(bodies.map((body) => failed(plainToInstance(Dto, body)))).toEqual([[], [], ['isNotEmpty']]);
      expect(bodies.map((body) => safeDecode(Dto, body).success)).toEqual([true, true, false]);
    }
  });

  it.each(['isNotEmpty', 'isUuid'])('is not confused with a user’s validator named %s', (name) => {
    const own = cv.ValidateBy({ name, validator: { validate: (text: Text) => text.value === 'a' } });
    const Dto = classWith(own, DomainField(Text));
    expect(['a', 'b'].map((x) => failed(plainToInstance(Dto, { x })))).toEqual([[], [name]]);
  });
});

describe('@Exclude and @Expose', () => {
  describe.each<{ name?: string; readOnly?: boolean }>([
    {},
    { readOnly: false },
    { name: 'y' },
    { name: 'y', readOnly: false },
  ])('with %j', (options) => {
    const key = options.name ?? 'x';
    const inGroup = () => Expose({ groups: ['admin'], ...(options.name && { name: key }) });
    const body = { x: 'a', y: 'a' };

    it.each([
      ['@Exclude()', () => Exclude(), false, false],
      ['@Exclude({ toClassOnly })', () => Exclude({ toClassOnly: true }), false, true],
      ['@Exclude({ toPlainOnly })', () => Exclude({ toPlainOnly: true }), true, false],
      ['@Expose({ groups })', inGroup, false, false],
    ])('%s decides what is read and written', (_title, decorator, isRead, isWritten) => {
      const Dto = classWith(DomainField(Text, options), decorator());
      for (const dto of [plainToInstance(Dto, body), decode(Dto, body)])
        expect(dto.x?.value).toBe(isRead ? 'a' : undefined);
      const filled = Object.assign(new Dto(), { x: Text.of('a') });
      for (const data of [instanceToPlain(filled), encode(filled)])
        expect(data).toEqual(isWritten ? { [key]: 'a' } : {});
    });

    it('@Expose({ groups }) is read for its group only', () => {
      const Dto = classWith(DomainField(Text, options), inGroup());
      expect(plainToInstance(Dto, body, { groups: ['admin'] }).x.value).toBe('a');
      expect(plainToInstance(Dto, body, { groups: ['guest'] }).x).toBeUndefined();
    });
  });

  it('keep the input from an excluded field that `from` reads', () => {
    class Bill {
      @Exclude() @DomainField(Currency) currency: Currency = Currency.of('USD');
      @DomainField(Money, { from: { currency: 'currency' } }) total!: Money;
    }
    expect(String(plainToInstance(Bill, { currency: 'EUR', total: '5' }).total)).toBe('5.00 USD');
  });
});
