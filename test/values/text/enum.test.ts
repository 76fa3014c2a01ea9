import { Enum, YesNo } from 'domain-values';
import { describe, expect, it } from 'vitest';
import { codes, outcome, refusal } from '../../support/refusal.js';
import { verdict } from './verdict.js';

class Status extends Enum.domain('Status', {
  values: {
    Pending: { code: 'P', label: { en: 'Waiting', de: 'Offen', 'de-ch': 'Pendent', 'zh-Hant': '待處理' } },
    Shipped: { code: 'S', label: 'On its way', description: { en: 'It has left.', de: 'Es ist weg.' } },
    Lost: { code: 'L', label: { 'pt-BR': 'Extraviado' } },
  },
  default: 'Pending',
}) {
  get isFinal() {
    return this.value === 'Lost';
  }
}
class Open extends Status.domain('Open', { values: ['Shipped', 'Pending'] }) {}

describe('an enumeration', () => {
  it('interns its values, as constants of the user’s own class', () => {
    expect(Status.parse('Pending')).toBe(Status.Pending);
    expect(Status.fromCode('P')).toBe(Status.Pending);
    expect(Status.Pending.constructor).toBe(Status);
    expect(Open.Pending.constructor).toBe(Open);
    expect(Open.Pending.isFinal).toBe(false);
    expect(Open.Pending.equals(Status.Pending)).toBe(true);
    expect(Status.Pending).not.toEqual(Status.Lost);
    expect(Object.isFrozen(Status.Lost)).toBe(true);
    expect(() => Object.assign(Status, { Lost: 1 })).toThrow(TypeError);
  });

  it.each([
    ['Lost', 'Lost'],
    ['lost', '!values'],
    ['L', '!values'],
    ['constructor', '!values'],
    [0, '!invalid_type'],
    [null, '!invalid_type'],
  ])('reads %j as %s', (input, expected) => {
    expect(verdict(Status, input)).toBe(expected);
  });

  it('keeps the stored code off the wire', () => {
    expect([Status.Lost.code, JSON.stringify(Status.Lost)]).toEqual(['L', '"Lost"']);
    expect(refusal(() => Open.fromCode('L')).message).toBe('Open must be one of P, S.');
  });

  it('leaves alone the names that a class has', () => {
    const names = ['name', 'of', 'length', 'prototype', 'values', 'descriptor', '__proto__', 'toString'];
    const Field = Enum.domain('Field', { values: names });
    expect([Field.name, Field.descriptor.name]).toEqual(['Field', 'Field']);
    expect(names.map((name) => Field.of(name).value)).toEqual(names);
    expect(Field.values().map(String)).toEqual(names);
  });

  it('is in declared order, in a child too', () => {
    expect(Status.Shipped.isLessThan(Status.Lost)).toBe(true);
    expect(Open.Shipped.compare(Status.Pending)).toBe(1);
    expect(Open.values()).toEqual([Open.Pending, Open.Shipped]);
  });

  it.each([
    ['Pending', 'en-GB', 'Waiting'],
    ['Pending', 'de-AT', 'Offen'],
    ['Pending', 'de-CH', 'Pendent'],
    ['Pending', 'de-CH-u-nu-latn', 'Pendent'],
    ['Pending', 'zh-TW', '待處理'],
    ['Pending', 'fr', 'Waiting'],
    ['Shipped', 'de', 'On its way'],
    ['Lost', 'pt-PT', 'Extraviado'],
    ['Lost', 'en', 'Lost'],
  ])('shows %s in %s as %s, and reads that back', (value, locale, label) => {
    expect(Status.parse(value).format({ locale })).toBe(label);
    for (const typed of [label, ` ${label.toUpperCase()} `, value]) {
      expect(Status.parseLocale(typed, { locale }).value).toBe(value);
    }
  });

  it('does not guess at what is typed', () => {
    const Unit = Enum.domain('Unit', { values: ['mW', 'MW'] });
    expect(Unit.parseLocale('MW', { locale: 'en' })).toBe(Unit.MW);
    expect(refusal(() => Unit.parseLocale('mw', { locale: 'en' })).issues[0]?.params.reason).toBe(
      'ambiguous',
    );
    expect(refusal(() => Open.parseLocale('Off', { locale: 'de' })).message).toContain('Offen, On its way');
  });

  it('lists the choices for a form, without those that a check refuses', () => {
    expect(Open.choices({ locale: 'de' })).toStrictEqual([
      { value: 'Pending', label: 'Offen' },
      { value: 'Shipped', label: 'On its way', description: 'Es ist weg.' },
    ]);
    const Live = Status.domain('Live', { checks: { live: { test: (s) => !s.isFinal, message: 'Over.' } } });
    expect(Live.values().map(String)).toEqual(['Pending', 'Shipped']);
  });

  it('matches by calling one case', () => {
    expect(Open.Shipped.match({ Pending: () => 'wait', Shipped: (status) => status.code })).toBe('S');
  });

  it('says all of it in its descriptor', () => {
    expect(Open.descriptor).toMatchObject({
      form: 'enum',
      family: 'Status',
      default: 'Pending',
      rules: [{ values: ['Pending', 'Shipped', 'Lost'] }, { kind: 'values', values: ['Pending', 'Shipped'] }],
      settings: { choices: [{ value: 'Pending', code: 'P', label: { 'de-CH': 'Pendent' } }, { code: 'S' }] },
    });
    expect(Open['~standard'].jsonSchema.input({ target: 'draft-07' }).enum).toEqual(['Pending', 'Shipped']);
  });

  it.each<[string, any]>([
    ['must not be empty', []],
    ['same value twice', ['A', 'A']],
    ['same code twice', ['A', { value: 'B', code: 'A' }]],
    ['same label twice in de', { A: { label: { de: 'X' } }, B: { label: { de: 'X' } } }],
    ['loses the order', { 10: {}, 2: {} }],
    ['where a language tag', { A: { label: { en_US: 'a' } } }],
    ['must be text', [1]],
    ['must be an object', [null]],
    ["can't have lable", { A: { lable: 'a' } }],
    ['U+0000', ['\0']],
  ])('refuses a declaration: %s', (message, values) => {
    expect(refusal(() => Enum.domain('Bad', { values })).message).toContain(message);
  });

  it('has no values until it is derived', () => {
    expect(codes(() => Enum.of('A'))).toEqual(['operation_not_allowed']);
  });
});

describe('a yes or no', () => {
  class Member extends YesNo.domain('Member', {
    labels: { yes: { en: 'member', de: 'Mitglied' }, no: { en: 'not a member', de: 'kein Mitglied' } },
    default: false,
  }) {}

  it.each([
    [true, 'true'],
    ['false', 'false'],
    ['yes', '!syntax'],
    ['', '!syntax'],
    [0, '!invalid_type'],
    [null, '!invalid_type'],
  ])('reads %j as %s', (input, expected) => {
    expect(verdict(Member, input)).toBe(expected);
  });

  it.each([
    ['Not a  member', 'en', 'false'],
    ['Mitglied', 'de', 'true'],
    ['nein', 'de', 'false'],
    ['HAYIR', 'tr', 'false'],
    ['TRUE', 'tr', 'true'],
    ['0', 'en', 'false'],
    ['nein', 'en', '!invalid_format'],
    ['', 'en', '!invalid_format'],
  ])('reads the typed %j in %s as %s', (typed, locale, expected) => {
    expect(outcome(() => Member.parseLocale(typed, { locale }))).toBe(expected);
  });

  it('shows its labels, or the reader’s words', () => {
    expect(Member.of(true).not().format({ locale: 'de' })).toBe('kein Mitglied');
    expect(YesNo.of(true).format({ locale: 'fr-CA' })).toBe('Oui');
    expect(Member.choices({ locale: 'en' })).toEqual([
      { value: true, label: 'member' },
      { value: false, label: 'not a member' },
    ]);
  });

  it('starts a family', () => {
    expect(Member.of(true).equals(YesNo.of(true))).toBe(false);
    expect(Member.of(YesNo.of(true)).toJSON()).toBe(true);
    expect(Member.descriptor.default).toBe(false);
  });

  it.each<any>([{ yes: 'a' }, { yes: 'a', no: 'a' }])('refuses the labels %j', (labels) => {
    expect(codes(() => YesNo.domain('Bad', { labels }))).toEqual(['invalid_declaration']);
  });
});
