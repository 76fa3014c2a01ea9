import { PartialType } from '@nestjs/mapped-types';
import { CalendarDate, Currency, Email, Enum, Integer, Money, Rate, Text, Unit } from 'domain-values';
import {
  applyPatch,
  decode,
  decodeAsync,
  DomainField,
  encode,
  Invariant,
  safeDecode,
  schemaOf,
} from 'domain-values/decorators';
import { describe, expect, it, vi } from 'vitest';
import { issuesOf, Line, Order, orderBody, ProductCode, Status } from '../support/order.js';
import { codes, refusal } from '../support/refusal.js';

describe('a conditional field', () => {
  class Kind extends Enum.domain('Kind', { values: ['Individual', 'Business'] }) {}
  class Party {
    @DomainField(Email, { optional: true, requiredIf: (party: Party) => party.kind.equals(Kind.Individual) })
    email?: Email;
    @DomainField(Kind) kind!: Kind;
  }

  it('is required only when its condition holds', () => {
    expect(safeDecode(Party, { kind: 'Business' }).success).toBe(true);
    expect(issuesOf(() => decode(Party, { kind: 'Individual' }))).toEqual(['email required']);
    expect(issuesOf(() => decode(Party, { kind: 'Robot' }))).toEqual(['kind values']);
    expect(safeDecode(Party, { kind: 'Individual' }, { partial: true }).success).toBe(true);
    expect(issuesOf(() => applyPatch(decode(Party, { kind: 'Business' }), { kind: 'Individual' }))).toEqual([
      'email required',
    ]);
  });
});

describe('an invariant', () => {
  it('runs only on valid fields', () => {
    expect(
      issuesOf(() => decode(Order, orderBody({ shippedAt: '2020-01-01T00:00:00Z', placed_at: 5 }))),
    ).toEqual(['placed_at invalid_type']);
  });

  it('fails, as does a domain’s check, when the input makes its comparison impossible', () => {
    const Small = Money.domain('Small', {
      checks: { small: { test: (money) => money.isLessThan(Money.of(9, 'USD')), message: 'No.' } },
    });
    class Band {
      @DomainField(Money) low!: Money;
      @DomainField(Money) high!: Money;
      @Invariant({ path: 'high', message: 'No.' }) isOrdered() {
        return this.high.isGreaterThan(this.low);
      }
    }
    expect(issuesOf(() => decode(Band, { low: '1 USD', high: '2 EUR' }))).toEqual(['high invariant']);
    expect(codes(() => Small.of(1, 'EUR'))).toEqual(['check']);
  });

  it('is the program’s fault when it throws', () => {
    class Broken {
      @DomainField(Text) name!: Text;
      @Invariant({ message: 'No.' }) isSound(): boolean {
        throw new Error('boom');
      }
    }
    expect(refusal(() => safeDecode(Broken, { name: 'a' }))).toMatchObject({
      code: 'faulty_check',
      cause: { message: 'boom' },
    });
  });
});

describe('a derived field', () => {
  class Person {
    @DomainField(CalendarDate) born!: CalendarDate;
    @DomainField(Integer) get age(): Integer {
      return Integer.of(this.born.ageOn(CalendarDate.of('2026-03-01')));
    }
  }

  it('is encoded, and never decoded', () => {
    expect(encode(decode(Person, { born: '2000-03-02', age: 99 }))).toEqual({ born: '2000-03-02', age: 25 });
  });
});

describe('a dependent field', () => {
  class CostRate extends Rate.domain('CostRate', {
    unit: 'money',
    per: ['h', 'unit'],
    minScale: 3,
    default: '0',
  }) {}
  class Subsidiary {
    @DomainField(Currency) currency!: Currency;
  }
  class Job {
    @DomainField(Money, { from: { currency: 'subsidiary.currency' } }) budget!: Money;
    @DomainField(CostRate, { from: { unit: 'subsidiary.currency', per: 'basis' } }) rate!: CostRate;
    @DomainField(() => Subsidiary) subsidiary!: Subsidiary;
    @DomainField(Unit) basis!: Unit;
  }
  const body = { subsidiary: { currency: 'EUR' }, basis: 'h' };

  it.each(['12.5', 12.5, { amount: '12.5' }, '12.5 EUR', { amount: '12.5', currency: 'EUR' }])(
    'completes or accepts %j',
    (budget) => {
      expect(decode(Job, { ...body, budget }).budget.toString()).toBe('12.50 EUR');
    },
  );

  it('takes a default once its units are known, and reads back what it writes', () => {
    const job = decode(Job, { ...body, budget: '1' });
    expect(job.rate.toString()).toBe('0.000 EUR per h');
    expect(decode(Job, encode(job))).toStrictEqual(job);
  });

  it.each([
    ['1.200,5', '1200.50 EUR'],
    ['1.200,5 €', '1200.50 EUR'],
    ['(5)', '-5.00 EUR'],
  ])('reads %s in a locale', (budget, expected) => {
    const job = decode(Job, { ...body, budget, rate: '85,5' }, { locale: 'de' });
    expect([job.budget, job.rate].map(String)).toEqual([expected, '85.500 EUR per h']);
  });

  it('refuses other units, however they come', () => {
    expect(issuesOf(() => decode(Job, { ...body, budget: '1 USD', rate: '1 EUR per unit' }))).toEqual([
      'budget unit_mismatch',
      'rate unit_mismatch',
    ]);
    const job = decode(Job, { ...body, budget: '1' });
    expect(issuesOf(() => applyPatch(job, { subsidiary: { currency: 'USD' }, rate: '2' }))).toEqual([
      'budget unit_mismatch',
    ]);
    expect(applyPatch(job, { budget: '7' }).budget.toString()).toBe('7.00 EUR');
    job.budget = Money.of(1, 'USD');
    expect(issuesOf(() => encode(job))).toEqual(['budget unit_mismatch']);
  });

  it('reports a bad or an absent source once', () => {
    expect(issuesOf(() => decode(Job, { ...body, subsidiary: { currency: 'X' }, budget: '1' }))).toEqual([
      'subsidiary.currency unknown_currency',
    ]);
    expect(refusal(() => decode(Job, { budget: '1' }, { partial: true })).message).toContain(
      'subsidiary.currency, which is absent',
    );
  });
});

describe('a display override', () => {
  class Summary {
    @DomainField(Money, {
      display: { decimals: 0, rounding: 'halfEven', reason: 'The board reads whole dollars.' },
    })
    total!: Money;
  }

  it('changes how the value is shown, and nothing else', () => {
    const { total } = decode(Summary, { total: '1234.56 USD' });
    expect(total.format({ locale: 'en-US' })).toBe('$1,235');
    expect(total).toEqual(Money.of('1234.56', 'USD'));
    expect(total.equals(Money.of('1234.56', 'USD'))).toBe(true);
  });
});

describe('a reference', () => {
  class Item {
    @DomainField(ProductCode, { references: 'products' }) product!: ProductCode;
  }
  class Basket {
    @DomainField(() => Item, { each: true }) items!: Item[];
    @DomainField(ProductCode, { each: true, references: 'products', default: [] }) gifts!: ProductCode[];
  }
  const body = { items: [{ product: 'abc' }, { product: 'xyz' }, { product: 'ABC' }], gifts: ['xyz', '!'] };
  const known = (wanted: ProductCode[]) => Promise.resolve(wanted.filter((code) => code.value !== 'XYZ'));

  it('is looked up once for a whole input, beside the other checks', async () => {
    const products = vi.fn(known);
    await expect(decodeAsync(Basket, body, { lookups: { products } })).rejects.toMatchObject({
      issues: [
        { path: ['gifts', 1], code: 'min_length' },
        { path: ['gifts', 1], code: 'pattern' },
        { path: ['items', 1, 'product'], code: 'reference' },
        { path: ['gifts', 0], code: 'reference' },
      ],
    });
    expect(products.mock.calls.map(String)).toEqual(['ABC,XYZ']);
    const basket = await decodeAsync(
      Basket,
      { items: [{ product: 'abc' }] },
      { lookups: { products: () => ['ABC'] } },
    );
    expect(basket.items[0]?.product.value).toBe('ABC');
  });

  it('is never skipped', async () => {
    expect(codes(() => safeDecode(Basket, { items: [] }))).toEqual(['async_required']);
    await expect(decodeAsync(Basket, { items: [] })).rejects.toMatchObject({ code: 'invalid_argument' });
    const down = new Error('The database is down.');
    await expect(
      decodeAsync(Basket, body, { lookups: { products: () => Promise.reject(down) } }),
    ).rejects.toBe(down);
    const verdict = await schemaOf(Item, { lookups: { products: known } })['~standard'].validate({
      product: 'xyz',
    });
    expect(verdict.issues).toHaveLength(1);
  });

  it('is checked in a patch, which waits outside the entity', async () => {
    const item = Object.assign(new Item(), { product: ProductCode.of('abc') });
    expect(codes(() => applyPatch(item, {}))).toEqual(['async_required']);
    await expect(
      applyPatch(item, { product: 'xyz' }, { lookups: { products: known } }),
    ).rejects.toMatchObject({ code: 'reference' });
    const patching = applyPatch(item, { product: 'def' }, { lookups: { products: known } });
    expect(item.product.value).toBe('ABC');
    expect((await patching).product.value).toBe('DEF');
  });
});

describe('applyPatch', () => {
  it('changes what it is given, merges a nested model and replaces a list', () => {
    const order = decode(Order, orderBody({ status: 'Shipped' }));
    const { customer } = order;
    expect(
      applyPatch(order, { customer: { member: true }, lines: [{ product: 'new', unit_price: '1 EUR' }] }),
    ).toBe(order);
    expect(order.customer).toBe(customer);
    expect(encode(order)).toMatchObject({
      status: 'Shipped',
      customer: { email: 'kim@example.com', member: true },
      items: 1,
    });
  });

  it.each([
    [{ placed_at: '2020-01-01T00:00:00Z' }, 'placed_at create_only'],
    [{ id: '2eb8aa08-aa98-11ea-b4aa-73b441d16380' }, 'id read_only'],
    [{ items: 7 }, 'items read_only'],
    [{ shippedAt: '2020-01-01T00:00:00Z' }, 'shippedAt invariant'],
    [{ card: null }, 'card invalid_type'],
    [{ lines: [{ product: 'abc' }] }, 'lines.0.unit_price required'],
  ])('changes nothing if any of it is refused: %j', (bad, expected) => {
    const order = decode(Order, orderBody());
    const before = encode(order, { reveal: true });
    expect(
      issuesOf(() =>
        applyPatch(order, {
          status: 'Shipped',
          customer: { email: 'lee@example.com', member: true },
          ...bad,
        }),
      ),
    ).toEqual([expected]);
    expect(encode(order, { reveal: true })).toStrictEqual(before);
  });

  it('takes back what it gave out, where that is unchanged', () => {
    const order = decode(Order, orderBody({ card: undefined }));
    applyPatch(order, {
      ...encode(order),
      status: 'Shipped',
      lines: [{ product: 'abc', count: 5, unit_price: '1 USD' }],
    });
    applyPatch(order, { placed_at: '2026-03-01T04:30:00-05:00' });
    expect([order.status, order.items.value]).toEqual([Status.Shipped, 5]);
  });

  it('reads a DTO by its own fields', () => {
    class Change extends PartialType(Line) {}
    const line = decode(Line, { product: 'abc', unit_price: '1 USD' });
    applyPatch(line, decode(Change, { unit_price: '2 USD' }), { unknownKeys: 'reject' });
    expect(line.price.toString()).toBe('2.00 USD');
  });

  it('keeps a list that comes back unchanged, and lets no other bring what the system sets', () => {
    class Item {
      @DomainField(Integer, { readOnly: true }) id!: Integer;
      @DomainField(Text) name!: Text;
    }
    class Box {
      @DomainField(() => Item, { each: true }) items!: Item[];
    }
    const box = decode(Box, { items: [{ name: 'a' }] });
    box.items[0]!.id = Integer.of(7);
    expect(applyPatch(box, encode(box)).items[0]?.id.value).toBe(7);
    expect(issuesOf(() => applyPatch(box, { items: [{ id: 7, name: 'b' }] }))).toEqual([
      'items.0.id read_only',
    ]);
  });

  it('refuses a mask that comes back', () => {
    const order = decode(Order, orderBody());
    expect(issuesOf(() => applyPatch(order, encode(order)))).toEqual(['card invalid_format']);
  });

  it('changes nothing if a property is not writable', () => {
    const line = Object.defineProperty(decode(Line, { product: 'abc', unit_price: '1 USD' }), 'price', {
      writable: false,
    });
    expect(codes(() => applyPatch(line, { product: 'new', unit_price: '2 USD' }))).toEqual([
      'invalid_argument',
    ]);
    expect(line.product.value).toBe('ABC');
  });

  it('refuses what is not an object, and unknown keys on request', () => {
    const order = decode(Order, orderBody());
    expect(issuesOf(() => applyPatch(order, []))).toEqual(['invalid_type']);
    expect(issuesOf(() => applyPatch(order, { colour: 1 }, { unknownKeys: 'reject' }))).toEqual([
      'colour unknown_key',
    ]);
  });
});
