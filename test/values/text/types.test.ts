import { CardNumber, Email, Enum, Text, Uuid, YesNo } from 'domain-values';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { codes } from '../../support/refusal.js';

class Status extends Enum.domain('Status', { values: ['Pending', 'Shipped', 'Lost'], default: 'Pending' }) {}
class Open extends Status.domain('Open', { values: ['Pending', 'Shipped'] }) {}
class Colour extends Enum.domain('Colour', { values: { Red: { code: 'R' }, Green: {} } }) {}
class Field extends Enum.domain('Field', { values: ['name', 'of', { value: 'age', label: 'Age' }] }) {}
class UserId extends Uuid.domain('UserId') {}
class OrderId extends Uuid.domain('OrderId', { version: 7 }) {}
class Login extends Email.domain('Login', { case: 'lower' }) {}
class Member extends YesNo.domain('Member') {}
class Ssn extends Text.domain('Ssn', {
  layout: { template: 'NNN-NN-NNNN', parts: ['area', 'group', 'serial'] },
  checks: { issued: { test: (ssn) => ssn.parts.area !== '000', message: 'Not issued.' } },
}) {}

describe('the types of enumerations', () => {
  it('know their values', () => {
    expectTypeOf(Status.parse('Lost').value).toEqualTypeOf<'Pending' | 'Shipped' | 'Lost'>();
    expectTypeOf(Open.Pending.toJSON()).toEqualTypeOf<'Pending' | 'Shipped'>();
    expectTypeOf(Colour.Red.reveal()).toEqualTypeOf<'Red' | 'Green'>();
    expectTypeOf(Field.age.value).toEqualTypeOf<'name' | 'of' | 'age'>();
    expectTypeOf(Status.domain('Same').Lost.value).toEqualTypeOf<'Pending' | 'Shipped' | 'Lost'>();
    expectTypeOf(Status.Pending).toExtend<Status>();
    expectTypeOf(Status.of('Lost')).toEqualTypeOf<Status>();
    expectTypeOf(Status.values()).toEqualTypeOf<Status[]>();
    expectTypeOf<Open>().toExtend<Status>();
    expectTypeOf<Status>().not.toExtend<Open>();
    expectTypeOf(Field.name).toEqualTypeOf<string>();
    expectTypeOf(Colour.Red.match({ Red: () => 1, Green: () => 'two' })).toEqualTypeOf<number | string>();
    expect(Open.of(Status.Pending)).toBe(Open.Pending);
  });

  it('refuse what the classes refuse', () => {
    // @ts-expect-error not a value
    expect(codes(() => Status.of('Sent'))).toEqual(['values']);
    // @ts-expect-error the child has no such constant
    expect(codes(() => Open.Lost)).toEqual(['values']);
    // @ts-expect-error a child only narrows
    expect(codes(() => Open.domain('Wide', { values: ['Lost'] }))).toEqual(['invalid_declaration']);
    // @ts-expect-error the default is not a value
    expect(codes(() => Enum.domain('Bad', { values: ['A'], default: 'B' }))).toEqual(['invalid_declaration']);
    // @ts-expect-error an enumeration needs its values
    expect(codes(() => Enum.domain('Bad', {}))).toEqual(['invalid_declaration']);
    // @ts-expect-error a case is missing
    expect(codes(() => Colour.Red.match({ Red: () => 1 }))).toEqual(['invalid_argument']);
    // @ts-expect-error another family
    expect(codes(() => Colour.Red.compare(Status.Lost))).toEqual(['domain_mismatch']);
    // @ts-expect-error another family
    expect(codes(() => Colour.of(Status.Lost))).toEqual(['domain_mismatch']);
  });
});

describe('the types of text', () => {
  it('name the parts of a layout, in children too', () => {
    expectTypeOf(Ssn.domain('Child').of('123456789').parts.serial).toEqualTypeOf<string>();
    // @ts-expect-error no such part
    expect(Ssn.of('123456789').parts.zone).toBeUndefined();
  });

  it('keep families apart', () => {
    expectTypeOf<UserId>().not.toExtend<OrderId>();
    expectTypeOf<Uuid>().not.toExtend<UserId>();
    expectTypeOf<Text>().not.toExtend<Uuid>();
    expectTypeOf<Login>().toExtend<Email>();
    expectTypeOf<Email>().not.toExtend<Login>();
    expectTypeOf<CardNumber>().not.toExtend<Email>();
    expectTypeOf<YesNo>().not.toExtend<Member>();
    expectTypeOf(OrderId.generate()).toEqualTypeOf<OrderId>();
    expectTypeOf(Login.parse('a@b.example')).toEqualTypeOf<Login>();
  });

  it('take only the options of their own built-in', () => {
    // @ts-expect-error an address has no layout
    expect(codes(() => Email.domain('Bad', { layout: 'NN' }))).toEqual(['invalid_declaration']);
    // @ts-expect-error a host is in lower case
    expect(codes(() => Email.domain('Bad', { case: 'upper' }))).toEqual(['invalid_declaration']);
    // @ts-expect-error only a UUID has a version
    expect(codes(() => Text.domain('Bad', { version: 4 }))).toEqual(['invalid_declaration']);
    // @ts-expect-error no such version
    expect(codes(() => Uuid.domain('Bad', { version: 9 }))).toEqual(['invalid_declaration']);
    // @ts-expect-error no such algorithm
    expect(codes(() => Text.domain('Bad', { checkDigit: 'crc' }))).toEqual(['invalid_declaration']);
    // @ts-expect-error an answer is a boolean
    expect(codes(() => Member.of(1))).toEqual(['invalid_type']);
  });
});
