import { type EntityManager, EntitySchema, MikroORM, type Options } from '@mikro-orm/libsql';
import { CardNumber, type Decimal, type Domain, Money, type MoneyBag, Quantity, Text } from 'domain-values';
import { Password } from 'domain-values/crypto';
import { DomainProperty, domainProperty, sumOf, withDomains } from 'domain-values/mikro-orm';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { Code, type Handle, Price } from '../../storage/domains.js';
import { refusal } from '../../support/refusal.js';
import { entities, Order } from './entities.js';

const options: Options = { dbName: ':memory:', connect: false };

describe('declaring', () => {
  it.each<[string, () => unknown, RegExp]>([
    ['a password', () => domainProperty(Password), /PasswordHash/],
    ['a masked key', () => domainProperty(CardNumber, { primary: true }), /masked domain is no key/],
    ['an optional key', () => domainProperty(Code, { primary: true, optional: true }), /always there/],
    ['an unknown option', () => domainProperty(Text, { fieldName: 'a' } as never), /no option fieldName/],
    ['a unique quantity in any unit', () => domainProperty(Quantity, { unique: true }), /60 min and 1 h/],
    ['a unique list', () => domainProperty(Text, { each: true, unique: true }), /JSON/],
    ['a default in SQL for two columns', () => domainProperty(Money, { sqlDefault: '0' }), /only one column/],
  ])('refuses %s', (_, call, message) => {
    const error = refusal(call);
    expect([error.code, error.message]).toEqual(['invalid_declaration', expect.stringMatching(message)]);
  });

  const start = (properties: object, ...others: EntitySchema[]): unknown => {
    const id = { type: 'integer', primary: true };
    const entity = new EntitySchema<any>({ name: 'Thing', properties: { id, ...properties } });
    return MikroORM.initSync(withDomains({ ...options, entities: [entity, ...others] }));
  };

  it('refuses a plain property for a currency, and an embeddable in JSON', () => {
    const plain = { total: domainProperty(Money), totalCurrency: { type: 'string' } };
    expect(refusal(() => start(plain)).message).toMatch(/Thing\.total.*Currency or Unit/);
    const part = new EntitySchema<any>({
      name: 'Part',
      embeddable: true,
      properties: { code: domainProperty(Code) },
    });
    const held = { part: { kind: 'embedded', entity: 'Part', object: true } };
    expect(refusal(() => start(held, part)).message).toMatch(/Thing\.part\.code.*Composite/);
  });

  it('checks the columns at both ends of a relation', () => {
    const referring = (domain: Domain | undefined, column = 'code') => {
      const properties = {
        code: domainProperty(Code, { primary: true }),
        card: domainProperty(CardNumber, { unique: true }),
      };
      const relation = { kind: 'm:1', entity: 'Owner', fieldNames: ['ref'], referencedColumnNames: [column] };
      return start(
        {
          owner: { ...relation, persist: domain === undefined },
          ...(domain && { ref: domainProperty(domain) }),
        },
        new EntitySchema<any>({ name: 'Owner', properties }),
      );
    };
    expect(refusal(() => referring(Text)).message).toMatch(
      /Thing\.ref: it refers to Owner\.code, and so must/,
    );
    expect(refusal(() => referring(CardNumber)).message).toMatch(/Thing\.ref: a masked domain is no key/);
    expect(refusal(() => referring(undefined, 'card')).message).toMatch(
      /Owner\.card: a masked domain is no key/,
    );
    for (const domain of [undefined, Code, Code.domain('ShortCode', { maxLength: 3 })])
      expect(() => referring(domain)).not.toThrow();
  });

  it('says that withDomains is missing', () => {
    expect(refusal(() => MikroORM.initSync({ ...options, entities })).message).toContain('withDomains');
  });

  it("keeps the options' own hooks", () => {
    const seen: string[] = [];
    const discovery = {
      onMetadata: () => void seen.push('each'),
      afterDiscovered: () => void seen.push('all'),
    };
    MikroORM.initSync(withDomains({ ...options, entities, discovery }));
    expect(seen).toEqual([...entities.map(() => 'each'), 'all']);
  });
});

describe('types', () => {
  it('holds a property to its domain, and a sum to what can be added', () => {
    expectTypeOf(async (em: EntityManager) => {
      class Wrong {
        // @ts-expect-error It is another domain's.
        @DomainProperty(Code) code!: Handle;
        // @ts-expect-error It can be null.
        @DomainProperty(Price, { nullable: true }) total!: Price;
        // @ts-expect-error There is no such option.
        @DomainProperty(Code, { fieldName: 'a' }) other!: Code;
      }
      expect(Wrong).toBeDefined();
      // @ts-expect-error A number is no operand for an amount.
      await em.find(Order, { total: { $gt: 5 } });
      // @ts-expect-error An enum has no sum.
      await sumOf(em, Order, 'status');
      return [await sumOf(em, Order, 'total'), await sumOf(em, Order, 'id')] as const;
    }).returns.resolves.toEqualTypeOf<readonly [MoneyBag, Decimal]>();
  });
});
